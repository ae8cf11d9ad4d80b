//! The open project, the place in it, and the one way in which it changes.

use super::history::{History, Snapshot};
use super::page::{Page, Tab};
use crate::{crash, turns};
use intrados::analyses::AnalysisId;
use intrados::case::edit;
use intrados::case::intake::Intake;
use intrados::format::cases::{add_variant, set_alignment, set_title};
use intrados::format::document::{CaseHandle, NAME};
use intrados::format::edit::{Shelf, input_text};
use intrados::format::link::Chosen;
use intrados::format::path;
use intrados::format::text::excerpt;
use intrados::view::offer::Change;
use intrados::{Project, Refusal};
use leptos::prelude::*;
use serde_json::Value;
use std::sync::Arc;
use std::time::Duration;

/// A gap between keystrokes after which slow work may start.
const PAUSE: Duration = Duration::from_millis(300);

const LEFT_ITS_BASE: &str =
    "This setting cannot be stored as a change to another case. So this case now has all its own values, and no base.";

/// Of a file that is not opened.
const MOST_REASONS: usize = 3;

/// Something to tell the user about what they just did.
#[derive(Clone, PartialEq)]
pub enum Message {
    Done(String),
    Failed(String),
}

/// What takes the code of every analysis, and so comes with the app's second file.
#[derive(Clone, Copy)]
pub struct Editor {
    pub read: fn(&Value) -> Intake,
    pub type_text: fn(Store, &str, String),
    pub accept: fn(Store, &Change),
    pub edit: fn(Store, CaseEdit),
    pub switch_on: fn(&mut Value, &str, &mut Shelf),
    pub switch_off: fn(&mut Value, &str, &mut Shelf),
}

/// A change to a case, with the values that were switched off in it.
pub type CaseEdit = Box<dyn FnOnce(&mut Value, &mut Shelf)>;

/// An edit that was made outside the forms, before the editor had arrived.
type WaitingEdit = Box<dyn FnOnce(Editor) + Send + Sync>;

/// Every part of the page reads the project from here, and changes it through these methods.
#[derive(Clone, Copy)]
pub struct Store {
    pub project: RwSignal<Project>,
    /// Goes up whenever another project is opened in this tab.
    pub opening: RwSignal<u64>,
    pub case_index: RwSignal<usize>,
    pub page: RwSignal<Page>,
    /// The study, the compared cases and the like, which a link keeps.
    pub chosen: RwSignal<Chosen>,
    /// The case that is shown, with all that it inherits.
    pub case: Memo<Arc<Value>>,
    /// Goes up whenever another case or project takes the place of the one that is shown.
    pub visit: RwSignal<u64>,
    /// The path that was typed into last, and the text as it was typed, such as "1.".
    draft: RwSignal<(String, String)>,
    pub is_typing: RwSignal<bool>,
    pub message: RwSignal<Option<Message>>,
    /// The project that was open before this one, with its last keystroke.
    pub closed: StoredValue<Option<Project>>,
    pub editor: RwSignal<Option<Editor>>,
    waiting_edit: RwSignal<Option<(u64, WaitingEdit)>>,
    history: RwSignal<History>,
    pause_timer: StoredValue<Option<TimeoutHandle>>,
}

impl Store {
    /// Starts with nothing to undo.
    pub fn new(project: Project, case_index: usize, page: Page) -> Self {
        let case_index = RwSignal::new(case_index.min(project.cases().len() - 1));
        crash::remember(&project);
        let project = RwSignal::new(project);
        let handle = Memo::new(move |_| project.read().handles().nth(case_index.get()));
        Self {
            project,
            opening: RwSignal::new(0),
            case_index,
            page: RwSignal::new(page),
            case: Memo::new(move |_| handle.read().as_ref().map(CaseHandle::whole).unwrap_or_default()),
            chosen: RwSignal::default(),
            visit: RwSignal::new(0),
            draft: RwSignal::default(),
            is_typing: RwSignal::new(false),
            message: RwSignal::new(None),
            closed: StoredValue::default(),
            editor: RwSignal::new(None),
            waiting_edit: RwSignal::new(None),
            history: RwSignal::default(),
            pause_timer: StoredValue::new(None),
        }
    }

    /// Makes an edit as soon as the editor is there. Only the latest one waits.
    pub fn with_editor(self, edit: impl FnOnce(Editor) + Send + Sync + 'static) {
        match self.editor.get_untracked() {
            Some(editor) => edit(editor),
            None => self.waiting_edit.set(Some((self.visit.get_untracked(), Box::new(edit)))),
        }
    }

    /// Whether the shown case cannot be read, or an edit made, without the editor.
    pub fn needs_editor(self) -> bool {
        self.waiting_edit.read().is_some() || !Intake::first_reads_all(&self.case.read())
    }

    /// Makes the edit that waits, if its case is still shown.
    pub fn receive(self, editor: Editor) {
        self.editor.set(Some(editor));
        let waiting = self.waiting_edit.write_untracked().take();
        if let Some((_, edit)) = waiting.filter(|(visit, _)| *visit == self.visit.get_untracked()) {
            edit(editor);
        }
    }

    /// The pages that the shown case has under a tab.
    pub fn pages_under(self, tab: Tab) -> Vec<Page> {
        tab.pages(&self.case.read(), &self.project.read(), self.page.get())
    }

    /// Reads a value of the shown case.
    pub fn with_value<T>(self, at: &str, read: impl FnOnce(Option<&Value>) -> T) -> T {
        read(path::get(&self.case.read(), at))
    }

    /// The text of the input at a path. What was typed shows only while it stands for the value that is used.
    pub fn text_at(self, at: &str) -> String {
        let (typed_at, typed) = &*self.draft.read();
        if typed_at == at && edit::is_typed_as(&self.case.read(), at, typed) {
            typed.clone()
        } else {
            self.with_value(at, input_text)
        }
    }

    fn snapshot(self) -> Snapshot {
        Snapshot {
            project: self.project.get_untracked(),
            case_index: self.case_index.get_untracked(),
            page: self.page.get_untracked(),
        }
    }

    fn show(self, Snapshot { project, case_index, page }: Snapshot) {
        self.follow_compared_cases(&project);
        self.case_index.set(case_index.min(project.cases().len() - 1));
        crash::remember(&project);
        self.project.set(project);
        self.go_to_page(page);
    }

    /// A tick stays with its case when others come or go.
    fn follow_compared_cases(self, next: &Project) {
        let Some(ticked) = self.chosen.read_untracked().compared.clone() else { return };
        let before = self.project.read_untracked();
        if next.cases().len() != before.cases().len() {
            let place = |case| next.cases().iter().position(|other| Arc::ptr_eq(case, other));
            let moved = ticked.iter().filter_map(|index| place(before.cases().get(*index)?));
            self.chosen.write().compared = Some(moved.collect());
        }
    }

    /// Makes a step that can be undone. Typing in one field stays one step.
    fn change(self, typed_field: Option<&str>, change: impl FnOnce(&mut Snapshot)) {
        let before = self.snapshot();
        let mut after = before.clone();
        change(&mut after);
        if after.project != before.project {
            self.history.write().record(before, after.clone(), typed_field);
        }
        self.set_typing(typed_field.is_some());
        self.show(after);
    }

    fn change_case(self, typed_field: Option<&str>, change: impl FnOnce(&mut Value, &mut Shelf)) {
        self.change(typed_field, |state| {
            let had_base = state.project.base_of(state.case_index).is_some();
            state.project.change_case(state.case_index, change);
            if had_base && state.project.base_of(state.case_index).is_none() {
                self.message.set(Some(Message::Done(LEFT_ITS_BASE.into())));
            }
        });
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

    fn begin_visit(self) {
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
        self.change_case(Some(at), |case, shelf| edit::type_text(case, at, &text, shelf));
        self.draft.set((at.into(), text));
    }

    /// The same for the case's name.
    pub fn type_name(self, name: &str) {
        self.change_case(Some(NAME.key), |case, _| path::set(case, NAME.key, name.into()));
    }

    /// The same for the project's title.
    pub fn type_title(self, title: &str) {
        self.change(Some("title"), |state| set_title(&mut state.project, title));
    }

    /// Changes the zones and classes. Typing in the one field `typed_field` stays one step.
    pub fn edit_alignment(self, typed_field: Option<&str>, change: impl FnOnce(&mut Value)) {
        self.change(typed_field, |state| {
            let mut alignment = state.project.alignment().cloned().unwrap_or_default();
            change(&mut alignment);
            set_alignment(&mut state.project, Some(alignment).filter(|alignment| !alignment.is_null()));
        });
    }

    /// Ends the step that typing began, and lets slow work start.
    pub fn finish_typing(self) {
        self.history.write_untracked().end_step();
        self.set_typing(false);
    }

    /// Takes back what has been typed since the field was entered.
    pub fn cancel_typing(self) {
        if let Some(before) = self.history.try_update(History::cancel_typing).flatten() {
            self.show(before);
        }
        self.finish_typing();
    }

    /// Changes the shown case, and fills in whatever that makes necessary.
    pub fn edit(self, change: impl FnOnce(&mut Value, &mut Shelf)) {
        self.change_case(None, |case, shelf| edit::with_starters(case, |case| change(case, shelf)));
    }

    /// The same from outside the forms, where the editor may not have arrived.
    pub fn edit_soon(self, change: impl FnOnce(Editor, &mut Value, &mut Shelf) + Send + Sync + 'static) {
        self.with_editor(move |editor| (editor.edit)(self, Box::new(move |case, shelf| change(editor, case, shelf))));
    }

    /// Does what the button of an offer stands for.
    pub fn accept(self, change: &Change) {
        if let Some(words) = &change.in_a_copy {
            self.edit_project(|project, index| {
                let Some(copy) = add_variant(project, index, words) else { return index };
                project.change_case(copy, |case, _| change.apply(case));
                copy
            });
        } else {
            self.change_case(None, |case, shelf| edit::accept(case, change, shelf));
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
                Message::Done(format!("Opened “{name}”. Your other work is under Projects."))
            }
            Err(refusal) => {
                let reasons: Vec<_> = refusal.notes.iter().take(MOST_REASONS).map(ToString::to_string).collect();
                Message::Failed(format!("“{name}” was not opened. {}", reasons.join(" ")))
            }
        };
        self.message.set(Some(message));
    }

    /// Takes an item out of its list, and says what else had to go with it.
    pub fn remove_item(self, at: &str) {
        let mut others = Vec::new();
        self.edit(|case, shelf| others = edit::remove_item(case, at, shelf));
        if !others.is_empty() {
            let others = others.join(", ").to_ascii_lowercase();
            let text = format!("What referred to it was removed too: {others}. Undo brings it all back.");
            self.message.set(Some(Message::Done(text)));
        }
    }

    /// Changes more than one case can hold. `change` returns the case to show next.
    pub fn edit_project(self, change: impl FnOnce(&mut Project, usize) -> usize) {
        self.change(None, |state| state.case_index = change(&mut state.project, state.case_index));
        self.begin_visit();
    }

    /// Shows another project, with nothing to undo. It stays on its page only if that has something to show.
    pub fn open(self, project: Project, case_index: usize, page: Page) {
        let has_page = |analysis: &AnalysisId| analysis.is_in(&project.whole_case(case_index));
        let page = if page.analysis().is_none_or(|analysis| has_page(&analysis)) { page } else { Page::Overview };
        self.history.set(History::default());
        self.closed.set_value(Some(self.project.get_untracked()));
        self.chosen.set(Chosen::default());
        *self.opening.write() += 1;
        self.show(Snapshot { project, case_index, page });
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
