//! The open project, the place in it, and the one way in which it changes.

use super::history::{History, Snapshot};
use super::page::Page;
use crate::{crash, turns};
use intrados::analyses::AnalysisId;
use intrados::case::edit;
use intrados::case::fields::field_at;
use intrados::format::cases::{add_variant, set_title};
use intrados::format::edit::Shelf;
use intrados::format::path;
use intrados::format::text::excerpt;
use intrados::inputs::lining::fields::{BAR_DEPTH, THICKNESS};
use intrados::view::offer::Change;
use intrados::{Project, Refusal};
use leptos::prelude::*;
use serde_json::Value;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

/// A gap between keystrokes after which slow work may start.
const PAUSE: Duration = Duration::from_millis(300);

/// Of a file that is not opened.
const MOST_REASONS: usize = 3;

/// Something to tell the user about what they just did.
#[derive(Clone, PartialEq)]
pub enum Message {
    Done(String),
    Failed(String),
}

/// Every part of the page reads the project from here, and changes it through these methods.
#[derive(Clone, Copy)]
pub struct Store {
    pub project: RwSignal<Project>,
    /// Tells apart the projects that were opened in this tab. Edits keep it, and undo restores it.
    pub opening: RwSignal<u64>,
    pub case_index: RwSignal<usize>,
    pub page: RwSignal<Page>,
    /// The study that the Design page shows; `None` for its gallery.
    pub study: RwSignal<Option<usize>>,
    /// The case that is shown.
    pub case: Memo<Arc<Value>>,
    /// Goes up whenever another case or project takes the place of the one that is shown.
    pub visit: RwSignal<u64>,
    /// Numbers as they were typed, such as "1.", by path.
    pub drafts: RwSignal<HashMap<String, String>>,
    pub is_typing: RwSignal<bool>,
    pub message: RwSignal<Option<Message>>,
    history: RwSignal<History>,
    shelf: StoredValue<Shelf>,
    pause_timer: StoredValue<Option<TimeoutHandle>>,
}

impl Store {
    /// Starts with nothing to undo.
    pub fn new(project: Project, case_index: usize, page: Page) -> Self {
        let case_index = RwSignal::new(case_index.min(project.cases().len() - 1));
        crash::remember(&project);
        let project = RwSignal::new(project);
        Self {
            project,
            opening: RwSignal::new(0),
            case_index,
            page: RwSignal::new(page),
            case: Memo::new(move |_| project.read().cases().get(case_index.get()).cloned().unwrap_or_default()),
            study: RwSignal::new(Some(0)),
            visit: RwSignal::new(0),
            drafts: RwSignal::default(),
            is_typing: RwSignal::new(false),
            message: RwSignal::new(None),
            history: RwSignal::default(),
            shelf: StoredValue::default(),
            pause_timer: StoredValue::new(None),
        }
    }

    /// Reads a value of the shown case.
    pub fn with_value<T>(self, at: &str, read: impl FnOnce(Option<&Value>) -> T) -> T {
        read(path::get(&self.case.read(), at))
    }

    fn snapshot(self) -> Snapshot {
        Snapshot {
            project: self.project.get_untracked(),
            opening: self.opening.get_untracked(),
            case_index: self.case_index.get_untracked(),
            page: self.page.get_untracked(),
        }
    }

    fn show(self, Snapshot { project, opening, case_index, page }: Snapshot) {
        self.opening.set(opening);
        self.case_index.set(case_index.min(project.cases().len() - 1));
        crash::remember(&project);
        self.project.set(project);
        self.go_to_page(page);
    }

    /// Makes a step that can be undone. Typing in one field stays one step.
    fn change(self, typed_field: Option<&str>, change: impl FnOnce(&mut Snapshot)) {
        let before = self.snapshot();
        let mut after = before.clone();
        change(&mut after);
        if after.project != before.project || after.opening != before.opening {
            self.history.write().record(before, after.clone(), typed_field);
        }
        self.set_typing(typed_field.is_some());
        self.show(after);
    }

    fn change_case(self, typed_field: Option<&str>, change: impl FnOnce(&mut Value)) {
        self.change(typed_field, |state| state.project.case_mut(state.case_index).map_or((), change));
    }

    fn set_typing(self, is_typing: bool) {
        if let Some(timer) = self.pause_timer.get_value() {
            timer.clear();
        }
        self.is_typing.set(is_typing);
        if is_typing {
            self.pause_timer.set_value(set_timeout_with_handle(move || self.is_typing.set(false), PAUSE).ok());
        }
    }

    /// Forgets what belonged to the case that was shown.
    fn begin_visit(self) {
        self.drafts.write().clear();
        self.shelf.write_value().clear();
        self.finish_typing();
        *self.visit.write() += 1;
    }

    /// Tells the user that a download failed.
    pub fn report_not_saved(self, file_name: &str) {
        self.message.set(Some(Message::Failed(format!("The browser did not save {file_name}."))));
    }

    /// Shows a page from its top. It is no step to undo.
    pub fn go_to_page(self, page: Page) {
        if page != self.page.get_untracked() {
            // Taking the old page down may use up the turn.
            turns::begin();
            self.page.set(page);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }

    /// Shows another case. It is no step to undo.
    pub fn go_to_case(self, index: usize) {
        if index != self.case_index.get_untracked() {
            self.case_index.set(index);
            self.begin_visit();
        }
    }

    /// Puts what has been typed so far into the input at a path.
    pub fn type_text(self, at: &str, text: String) {
        let before = self.history.read_untracked().case_before_typing(at).unwrap_or_else(|| self.case.get_untracked());
        self.change_case(Some(at), |case| {
            edit::type_text(case, at, &text);
            edit::keep_cover(case, &before, at);
        });
        // Bars may have moved.
        if field_at(at) == Some(&THICKNESS) {
            self.drafts.write().retain(|draft, _| field_at(draft) != Some(&BAR_DEPTH));
        }
        self.drafts.write().insert(at.into(), text);
    }

    /// The same for the project's title.
    pub fn type_title(self, title: &str) {
        self.change(Some("title"), |state| set_title(&mut state.project, title));
    }

    /// Ends the step that typing began, and lets slow work start.
    pub fn finish_typing(self) {
        self.history.write_untracked().end_step();
        self.set_typing(false);
    }

    /// Changes the shown case at or below a path, and fills in whatever that makes necessary.
    pub fn edit(self, at: &str, change: impl FnOnce(&mut Value, &mut Shelf)) {
        self.change_case(None, |case| edit::with_starters(case, |case| change(case, &mut self.shelf.write_value())));
        self.drafts.write().retain(|draft, _| !path::is_within(draft, at));
    }

    /// Does what the button of an offer stands for.
    pub fn accept(self, change: &Change) {
        if let Some(words) = &change.in_a_copy {
            self.edit_project(|project, index| {
                add_variant(project, index, words).map_or(index, |copy| {
                    change.apply(copy);
                    index + 1
                })
            });
        } else {
            self.change_case(None, |case| edit::accept(case, change));
            self.drafts.write().retain(|draft, _| change.values.iter().all(|(at, _)| at != draft));
        }
        if let Some(key) = &change.then_show {
            self.go_to_page(Page::from_key(key));
        }
        if let Some(done) = &change.done {
            self.message.set(Some(Message::Done(done.clone())));
        }
    }

    /// Replaces the project by the one called `name`, or says why not and leaves it as it is.
    pub fn open_named(self, name: &str, project: Result<Project, Refusal>) {
        let name = excerpt(name);
        let message = match project {
            Ok(project) => {
                self.open(project, 0, self.page.get_untracked());
                Message::Done(format!("Opened “{name}”. Undo brings back what was there."))
            }
            Err(refusal) => {
                let reasons: Vec<_> = refusal.notes.iter().take(MOST_REASONS).map(ToString::to_string).collect();
                Message::Failed(format!("“{name}” was not opened. {}", reasons.join(" ")))
            }
        };
        self.message.set(Some(message));
    }

    /// Later items move up, so no draft below the list holds any longer.
    pub fn remove_item(self, at: &str) {
        self.edit(path::split(at).0, |case, shelf| edit::remove_item(case, at, shelf));
    }

    /// Changes more than one case can hold. `change` returns the case to show next.
    pub fn edit_project(self, change: impl FnOnce(&mut Project, usize) -> usize) {
        self.change(None, |state| state.case_index = change(&mut state.project, state.case_index));
        self.begin_visit();
    }

    /// Replaces the project. It stays on its page only if that has something to show.
    pub fn open(self, project: Project, case_index: usize, page: Page) {
        let has_page = |analysis: &AnalysisId| project.cases().get(case_index).is_some_and(|case| analysis.is_in(case));
        let page = if page.analysis().is_none_or(|analysis| has_page(&analysis)) { page } else { Page::Overview };
        let opening = self.visit.get_untracked() + 1;
        self.change(None, |state| *state = Snapshot { project, opening, case_index, page });
        self.begin_visit();
    }

    /// Shows the project as another tab left it. Undo ends here, since it would take back that tab's edits.
    pub fn take_up(self, project: Project) {
        self.history.set(History::default());
        self.show(Snapshot { project, ..self.snapshot() });
        self.begin_visit();
    }

    /// Whether there is a step to take back.
    pub fn can_undo(self) -> bool {
        self.history.read().can_undo()
    }

    /// Whether there is a step to take again.
    pub fn can_redo(self) -> bool {
        self.history.read().can_redo()
    }

    /// Takes the last step back, and shows where it was made.
    pub fn undo(self) {
        self.travel(History::undo);
    }

    /// Takes that step again.
    pub fn redo(self) {
        self.travel(History::redo);
    }

    fn travel(self, step: fn(&mut History) -> Option<Snapshot>) {
        if let Some(snapshot) = self.history.try_update(step).flatten() {
            self.show(snapshot);
            self.begin_visit();
            self.message.set(None);
        }
    }
}
