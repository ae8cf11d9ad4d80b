//! Keeps the open project and its record in step. A tab replaces only the versions that it has seen, so when two tabs
//! edit one project, both versions are kept.

use super::saved::{self, Failure, Head};
use super::store::{Message, Store};
use super::texts;
use crate::browser;
use intrados::Project;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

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

/// A project, and what this tab knows of its record.
#[derive(Clone)]
pub struct Tie {
    /// See [`Store::opening`].
    opening: u64,
    pub id: String,
    /// As it was last read, or last sent to the storage.
    pub project: Project,
    /// Of the version that is stored, and then of those that are on their way.
    keys: Vec<String>,
    is_copy: bool,
    status: Status,
}

/// Saves the open project in the browser as it changes.
#[derive(Clone, Copy)]
pub struct Autosave {
    store: Store,
    tie: RwSignal<Tie>,
    /// How many writes have begun, and how many of them have ended.
    writes: StoredValue<(u64, u64)>,
    pub status: Memo<Status>,
    /// The name of the open project's record, whether or not that is written yet.
    pub id: Memo<String>,
    /// See [`Head::is_copy`].
    pub is_copy: Memo<bool>,
    /// The saved project that has the title with which the open one came.
    pub namesake: RwSignal<Option<Head>>,
    /// Of every record, as they were last read.
    pub heads: RwSignal<Vec<Head>>,
    /// The projects that could not be saved before another was opened. They last as long as the tab.
    pub unsaved: RwSignal<Vec<Tie>>,
}

impl Tie {
    fn unlisted(store: Store) -> Self {
        let (opening, project) = (store.opening.get_untracked(), store.project.get_untracked());
        Self { opening, id: saved::new_id(), project, keys: Vec::new(), is_copy: false, status: Status::Unlisted }
    }
}

impl Autosave {
    /// The store's first project then needs [`Self::tie_to`] or [`Self::meet`].
    pub fn start(store: Store) -> Self {
        let tie = RwSignal::new(Tie::unlisted(store));
        let autosave = Self {
            store,
            tie,
            writes: StoredValue::default(),
            status: Memo::new(move |_| tie.read().status),
            id: Memo::new(move |_| tie.read().id.clone()),
            is_copy: Memo::new(move |_| tie.read().is_copy),
            namesake: RwSignal::default(),
            heads: RwSignal::default(),
            unsaved: RwSignal::default(),
        };
        browser::react(move || {
            store.project.track();
            store.opening.track();
            if !store.is_typing.get() {
                untrack(|| autosave.reconcile());
            }
        });
        // A phone may end a hidden page without another word.
        for event in ["intrados:stored", "visibilitychange", "pagehide", "pageshow"] {
            window_event_listener_untyped(event, move |_| untrack(|| autosave.reconcile()));
        }
        autosave
    }

    /// Whether the open project has edits that the browser would not save.
    pub fn has_failed(self) -> bool {
        matches!(self.status.get(), Status::Failed(_))
    }

    /// Shows a saved project. Its edits go to its record.
    pub async fn open(self, id: String) {
        let Some(head) = saved::heads().await.into_iter().find(|head| head.id == id) else { return };
        match head.project().await {
            Ok(project) => {
                self.store.open(project, 0, self.store.page.get_untracked());
                self.store.message.set(None);
                self.tie_to(head);
            }
            refused => self.store.open_named("Saved project", refused),
        }
    }

    /// Shows one of [`Self::unsaved`] again.
    pub fn reopen(self, left: Tie) {
        self.unsaved.write().retain(|other| other.id != left.id);
        self.store.open(left.project.clone(), 0, self.store.page.get_untracked());
        self.replace_tie(Tie { opening: self.store.opening.get_untracked(), ..left });
    }

    /// The project that has just been opened is that of this record.
    pub fn tie_to(self, Head { key, id, is_copy, .. }: Head) {
        self.replace_tie(Tie { id, keys: vec![key], is_copy, status: Status::Saved, ..Tie::unlisted(self.store) });
    }

    /// The project that has just been opened is a new one. With `is_worth_keeping` it is saved at once, unless it is
    /// damaged or has the title of a saved one: an old link must not pass for the latest work.
    pub fn meet(self, is_worth_keeping: bool) {
        let met = Tie::unlisted(self.store);
        self.replace_tie(met.clone());
        spawn_local(async move {
            let has_same_title = |head: &Head| {
                head.id != met.id && head.cases > 0 && head.title == met.project.title().unwrap_or_default()
            };
            let namesake = saved::heads().await.into_iter().find(has_same_title);
            if self.tie.read_untracked().opening != met.opening {
                return;
            }
            if namesake.is_some() {
                self.tie.write().is_copy = true;
                self.namesake.set(namesake);
            } else if is_worth_keeping && met.project.faults().is_empty() {
                self.save();
            }
        });
    }

    fn replace_tie(self, next: Tie) {
        let left = std::mem::replace(&mut *self.tie.write(), next);
        self.namesake.set(None);
        let closed = self.store.closed.write_value().take();
        if let Some(project) = closed.filter(|project| *project != left.project) {
            self.write(Tie { project, ..left });
        } else if matches!(left.status, Status::Failed(_)) {
            self.keep_unsaved(left);
        }
    }

    fn keep_unsaved(self, left: Tie) {
        let mut unsaved = self.unsaved.write();
        unsaved.retain(|other| other.id != left.id);
        unsaved.push(left);
    }

    /// Saves what was edited here, or takes up what was edited elsewhere.
    pub fn reconcile(self) {
        let tie = self.tie.get_untracked();
        if tie.opening != self.store.opening.get_untracked() {
            self.meet(true);
        } else if self.is_edited() || matches!(tie.status, Status::Failed(_)) {
            self.save();
        } else {
            spawn_local(self.look());
        }
    }

    fn is_edited(self) -> bool {
        self.tie.read_untracked().project != *self.store.project.read_untracked()
    }

    fn save(self) {
        let sent = self.write(Tie { project: self.store.project.get_untracked(), ..self.tie.get_untracked() });
        self.tie.set(sent);
    }

    /// Starts to write a project, and gives its tie with the key of the new version.
    fn write(self, mut sent: Tie) -> Tie {
        let head = Head::now(&sent.id, &sent.project, sent.is_copy);
        let written = head.write(&texts::text_of(&sent.project), &sent.keys);
        sent.keys.push(head.key.clone());
        let tie = sent.clone();
        self.writes.write_value().0 += 1;
        spawn_local(async move {
            let outcome = written.await;
            self.writes.write_value().1 += 1;
            let status = outcome.map_or_else(Status::Failed, |()| Status::Saved);
            if self.tie.read_untracked().opening == sent.opening {
                let mut tie = self.tie.write();
                tie.status = status;
                tie.keys.retain(|key| {
                    if outcome.is_ok() { *key == head.key || !sent.keys.contains(key) } else { *key != head.key }
                });
            } else if outcome.is_err() {
                self.keep_unsaved(Tie { status, ..sent });
            }
            if outcome.is_ok() {
                browser::ask_to_keep_storage();
            }
            self.look().await;
        });
        tie
    }

    /// Reads the list of records, and follows what other tabs have done to that of the open project.
    async fn look(self) {
        let (tie, writes) = (self.tie.get_untracked(), self.writes.get_value());
        // An edit or an opening makes the answer useless, and brings a look of its own.
        let is_outdated = move || {
            self.writes.get_value() != (writes.0, writes.0)
                || self.store.opening.get_untracked() != tie.opening
                || self.is_edited()
        };
        let heads = saved::heads().await;
        let own = heads.iter().find(|head| tie.keys.contains(&head.key)).cloned();
        let newer = heads.iter().find(|head| head.id == tie.id).cloned();
        self.heads.set(heads);
        if is_outdated() || matches!(tie.status, Status::Failed(_)) {
            return;
        }
        match (own, newer) {
            (Some(own), _) if own.id == tie.id => {}
            (Some(own), _) => {
                self.tie.write().id = own.id;
                self.store.message.set(Some(Message::Failed(PARTED.into())));
            }
            (None, None) => self.tie.update(|tie| (tie.keys, tie.status) = (Vec::new(), Status::Unlisted)),
            (None, Some(newer)) => {
                // What a newer release wrote stays unseen, so that an edit here will not replace it.
                let Some(project) = newer.project().await.ok().filter(|_| !is_outdated()) else { return };
                if project != *self.store.project.read_untracked() {
                    self.store.take_up(project);
                    self.store.message.set(Some(Message::Done(FOLLOWED.into())));
                }
                self.tie_to(newer);
            }
        }
    }
}
