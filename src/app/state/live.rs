//! The shown case: what the page reads of it at once, and the view of its results that a worker sends.

use super::page::Page;
use super::remote::{Query, Question, Remote};
use super::shared::Shared;
use super::store::Store;
use super::thread::{Errand, Program};
use crate::browser;
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::case::intake::Intake;
use intrados::case::view::{AnalysisView, CaseView, Focus, Remark, Request};
use intrados::format::starters::STARTER_VALUE;
use intrados::jobs::messages::Task;
use intrados::view::gallery::Picks;
use intrados::view::offer::{Offer, Place};
use intrados::view::packed::PackedJson;
use leptos::prelude::*;
use serde_json::Value;
use std::sync::Arc;

/// A view, and what it is of.
struct Shown {
    /// See [`Store::visit`].
    visit: u64,
    view: CaseView,
}

/// Follows each keystroke. While a view is on its way, the one before stays.
#[derive(Clone, Copy)]
pub struct Live {
    store: Store,
    intake: Memo<Shared<Intake>>,
    shown: Memo<Option<Shared<Shown>>>,
    pub remote: Remote,
    /// What the user has picked of the charts on this page.
    pub picks: RwSignal<Picks>,
    /// What is wrong with the project outside its cases.
    pub project_refusals: Memo<Vec<Note>>,
    /// What is wrong with the case.
    pub refusals: Memo<Vec<Note>>,
    /// A button that was pressed while its values were still on their way.
    pressed: RwSignal<Option<Offer>>,
}

fn focus_of(page: Page, case: &Value) -> Option<Focus> {
    match page {
        Page::Overview => Some(Focus::Overview),
        Page::Analysis(analysis) => analysis.is_in(case).then_some(Focus::Analysis(analysis)),
        Page::Design | Page::Uncertainty => Some(Focus::Study),
        Page::Drive | Page::Compare | Page::Tunnel | Page::Add | Page::Document(_) | Page::Verification => None,
    }
}

/// Where a new view has nothing yet for an analysis, the old one's parts stay, so that the page does not jump.
fn filled_in(mut view: CaseView, earlier: &CaseView, is_whole: bool) -> CaseView {
    for new in &mut view.analyses {
        let Some(old) = earlier.analyses.iter().find(|old| old.analysis == new.analysis) else { continue };
        new.sketch = new.sketch.take().or_else(|| old.sketch.clone());
        new.gallery = new.gallery.take().or_else(|| old.gallery.clone());
        if !is_whole && new.verdict.is_none() {
            new.warnings = old.warnings.clone();
        }
    }
    if !is_whole && view.offers.len() < earlier.offers.len() {
        view.offers = earlier.offers.clone();
    }
    if !is_whole && view.result_paths.len() < earlier.result_paths.len() {
        view.result_paths = earlier.result_paths.clone();
    }
    view
}

fn is_refused(intake: &Intake, analysis: AnalysisId) -> bool {
    intake.reading(analysis).is_none_or(|reading| !reading.is_accepted)
}

/// Keeps a worker on the view of the shown case and page.
fn ask_for_views(store: Store, intake: Memo<Shared<Intake>>, picks: RwSignal<Picks>) -> Query<CaseView> {
    let accepted = StoredValue::new(None::<(u64, Focus, Arc<Value>)>);
    let wanted = move || {
        let case = store.case.get();
        let visit = store.visit.get();
        let focus = focus_of(store.page.get(), &case)?;
        let mut request = Request { case: PackedJson::of(&case), focus, picks: picks.get(), last_accepted: None };
        let mut program = if focus == Focus::Study { Program::Full } else { Program::for_case(&case) };
        if !matches!(focus, Focus::Analysis(analysis) if is_refused(&intake.read(), analysis)) {
            accepted.set_value(Some((visit, focus, case)));
        } else if let Some((.., earlier)) = accepted.get_value().filter(|kept| (kept.0, kept.1) == (visit, focus)) {
            request.last_accepted = Some(PackedJson::of(&earlier));
            program = program.max(Program::for_case(&earlier));
        }
        Some(Question::Job(Errand::of(request.job(), program), visit))
    };
    Query::asking(wanted, None)
}

impl Live {
    /// Starts to follow the store.
    pub fn new(store: Store) -> Self {
        let intake = Memo::new(move |_| {
            let case = store.case.read();
            Shared::new(store.editor.get().map_or_else(|| Intake::of_first(&case), |editor| (editor.read)(&case)))
        });
        let picks = RwSignal::new(Picks::default());
        let query = ask_for_views(store, intake, picks);
        let latest = Memo::new(move |earlier: Option<&Option<Shared<Shown>>>| {
            let (question, view, is_whole) = query.latest()?;
            let Question::Job(_, visit) = *question else { return None };
            let view = match earlier.and_then(Option::as_ref).filter(|earlier| earlier.visit == visit) {
                Some(earlier) => filled_in(CaseView::clone(&view), &earlier.view, is_whole),
                None => CaseView::clone(&view),
            };
            Some(Shared::new(Shown { visit, view }))
        });
        // The results of another case bridge a short wait, but must not linger, not even marked.
        let stays = move |shown: &Shared<Shown>| shown.visit == store.visit.get() || !query.remote.is_old();
        let shown = Memo::new(move |_| latest.get().filter(stays));
        let refusals = Memo::new(move |_| {
            let late = shown.get().filter(|shown| shown.visit == store.visit.get());
            let late = late.iter().flat_map(|shown| &shown.view.late_refusals);
            let as_note = |remark: &Remark| Note::new("conflict", &remark.path, &remark.message);
            intake.read().refusals.iter().cloned().chain(late.map(as_note)).collect()
        });
        let project_refusals = Memo::new(move |_| store.project.read().own_refusals());
        let pressed = RwSignal::new(None);
        let live = Self { store, intake, shown, remote: query.remote, picks, project_refusals, refusals, pressed };
        browser::react(move || live.finish_pressing());
        browser::react(move || {
            store.page.track();
            if picks.with_untracked(|picks| *picks != Picks::default()) {
                picks.set(Picks::default());
            }
        });
        live
    }

    /// What can be said of the case as it is now, without solving it.
    pub fn intake(self) -> Shared<Intake> {
        self.intake.get()
    }

    /// The visit that the latest view is of, if there is a view.
    pub fn visit_shown(self) -> Option<u64> {
        self.shown.get().map(|shown| shown.visit)
    }

    /// Reads the latest view, current or not.
    pub fn with_view<T>(self, read: impl FnOnce(&CaseView) -> Option<T>) -> Option<T> {
        read(&self.shown.get()?.view)
    }

    /// Reads one analysis of the latest view.
    pub fn with_analysis<T>(self, analysis: AnalysisId, read: impl FnOnce(&AnalysisView) -> Option<T>) -> Option<T> {
        self.with_view(|view| read(view.analyses.iter().find(|shown| shown.analysis == analysis)?))
    }

    /// Whether the verdict of an analysis is that of the case as it is now.
    pub fn is_current(self, analysis: AnalysisId) -> bool {
        self.remote.is_to_the_point()
            && self.with_analysis(analysis, |shown| shown.verdict.as_ref().map(drop)).is_some()
    }

    /// Whether an analysis has no results for the case as it is now, and will get none.
    pub fn is_refused(self, analysis: AnalysisId) -> bool {
        is_refused(&self.intake.read(), analysis) || (self.remote.is_current() && !self.is_current(analysis))
    }

    /// Whether anything in the project or the case stands in the way of a verdict.
    pub fn has_refusals(self) -> bool {
        !self.project_refusals.read().is_empty() || !self.refusals.read().is_empty()
    }

    /// The warnings that bear on one analysis, but for those on starter values.
    pub fn warnings(self, analysis: AnalysisId) -> Vec<Remark> {
        self.with_analysis(analysis, |shown| Some(shown.warnings.clone())).unwrap_or_default()
    }

    /// The warnings on the starter values that an analysis uses.
    pub fn starters(self, analysis: AnalysisId) -> Vec<Remark> {
        let intake = self.intake.read();
        let is_own = |note: &&Note| note.code == STARTER_VALUE && intake.is_used_by(analysis, &note.path);
        intake.value_warnings.iter().filter(is_own).map(Remark::from).collect()
    }

    /// The buttons that belong at a place.
    pub fn offers(self, place: &Place) -> Vec<Offer> {
        let at_place =
            |view: &CaseView| Some(view.offers.iter().filter(|offer| offer.place == *place).cloned().collect());
        self.with_view(at_place).unwrap_or_default()
    }

    /// Presses a button. It takes effect with the values of the case as it is now, so it may have to wait for them.
    pub fn press(self, offer: &Offer) {
        self.pressed.set(Some(offer.clone()));
    }

    fn finish_pressing(self) {
        let Some(pressed) = self.pressed.get().filter(|_| !self.remote.is_busy()) else { return };
        self.pressed.write_untracked().take();
        let offer = self.offers(&pressed.place).into_iter().find(|offer| offer.button == pressed.button);
        if let Some(change) = offer.filter(|_| self.remote.is_current()).and_then(|offer| offer.change) {
            untrack(|| self.store.with_editor(move |editor| (editor.accept)(self.store, &change)));
        }
    }
}
