//! Keeps the open project and its record in step. A record is only ever replaced by a tab that has seen it as it is.

use super::saved;
use super::saved::{Failure, Record};
use super::store::{Message, Store};
use crate::browser;
use intrados::Project;
use intrados::case::examples::EXAMPLES;
use leptos::prelude::*;

const FOLLOWED: &str = "This project was changed in another tab. You now see it as it is there.";
const PARTED: &str = "Another tab has changed this project too. Projects now lists both versions.";

/// How the open project stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// It has no record, and gets one with the next edit.
    Unlisted,
    Saved,
    Failed(Failure),
}

/// A project's record, as this tab last saw it.
#[derive(Clone)]
struct Tie {
    id: String,
    project: Project,
    text: Option<String>,
}

/// Saves the open project in the browser as it changes.
#[derive(Clone, Copy)]
pub struct Autosave {
    store: Store,
    /// By [`Store::opening`].
    ties: StoredValue<Vec<(u64, Tie)>>,
    pub status: Memo<Status>,
    /// The name of the open project's record, whether or not that is written yet.
    pub id: Memo<String>,
    standing: RwSignal<(String, Status)>,
    /// Fires whenever a record may have changed.
    pub changes: Trigger,
}

impl Autosave {
    /// `id` names the record that the store's project belongs to.
    pub fn start(store: Store, id: Option<String>) -> Self {
        let standing = RwSignal::new((String::new(), Status::Unlisted));
        let autosave = Self {
            store,
            ties: StoredValue::default(),
            status: Memo::new(move |_| standing.read().1),
            id: Memo::new(move |_| standing.read().0.clone()),
            standing,
            changes: Trigger::new(),
        };
        id.inspect(|id| autosave.tie_to(id));
        browser::react(move || {
            store.project.track();
            store.opening.track();
            if !store.is_typing.get() {
                autosave.reconcile();
            }
        });
        // A phone may end a hidden page without another word.
        for event in ["storage", "visibilitychange", "pagehide", "pageshow"] {
            window_event_listener_untyped(event, move |_| autosave.reconcile());
        }
        autosave
    }

    /// Shows a saved project. Its edits go to its record.
    pub fn open(self, id: &str, project: Project) {
        self.store.open(project, 0, self.store.page.get_untracked());
        self.tie_to(id);
    }

    fn tie_to(self, id: &str) {
        let text = Record::read(id).map(|record| record.text);
        self.set_tie(Tie { id: id.into(), project: self.store.project.get_untracked(), text });
    }

    fn set_tie(self, tie: Tie) {
        let opening = self.store.opening.get_untracked();
        let mut ties = self.ties.write_value();
        ties.retain(|(other, _)| *other != opening);
        ties.push((opening, tie));
    }

    fn tie(self) -> Option<Tie> {
        let opening = self.store.opening.get_untracked();
        self.ties.read_value().iter().find(|(other, _)| *other == opening).map(|(_, tie)| tie.clone())
    }

    /// Saves what was edited here, or takes up what was edited elsewhere.
    pub fn reconcile(self) {
        let project = self.store.project.get_untracked();
        let outcome = match self.tie() {
            Some(tie) if tie.project == project => Ok(self.follow(tie)),
            Some(tie) => self.save(tie, project),
            None => meet(project),
        };
        match outcome {
            Ok(tie) => {
                self.standing.set((tie.id.clone(), if tie.text.is_some() { Status::Saved } else { Status::Unlisted }));
                self.set_tie(tie);
            }
            Err(failure) => self.standing.set((String::new(), Status::Failed(failure))),
        }
        self.changes.notify();
    }

    fn follow(self, tie: Tie) -> Tie {
        match Record::read(&tie.id) {
            None => Tie { text: None, ..tie },
            Some(record) if tie.text.as_ref() == Some(&record.text) => tie,
            Some(record) => {
                // What a newer release wrote stays unseen, so that an edit here will not replace it.
                let Ok(project) = record.project() else { return tie };
                if project != tie.project {
                    self.store.take_up(project.clone());
                    self.store.message.set(Some(Message::Done(FOLLOWED.into())));
                }
                Tie { project, text: Some(record.text), ..tie }
            }
        }
    }

    fn save(self, tie: Tie, project: Project) -> Result<Tie, Failure> {
        let text = project.to_compact_json();
        let is_contested =
            Record::read(&tie.id).is_some_and(|record| record.text != text && Some(record.text) != tie.text);
        let saved = write(if is_contested { saved::new_id() } else { tie.id }, project, text)?;
        if is_contested {
            self.store.message.set(Some(Message::Failed(PARTED.into())));
        }
        browser::ask_to_keep_storage();
        Ok(saved)
    }
}

/// A link, file or example gets a record of its own: at once, unless it is damaged or in a list already.
fn meet(project: Project) -> Result<Tie, Failure> {
    let text = project.to_compact_json();
    let can_wait = !project.faults().is_empty()
        || EXAMPLES.iter().any(|example| example.project().is_ok_and(|example| example == project))
        || saved::all().iter().any(|record| record.text == text);
    if can_wait { Ok(Tie { id: saved::new_id(), project, text: None }) } else { write(saved::new_id(), project, text) }
}

fn write(id: String, project: Project, text: String) -> Result<Tie, Failure> {
    let record = Record::now(id, text);
    record.write()?;
    Ok(Tie { id: record.id, project, text: Some(record.text) })
}
