//! All that the page shows of a case's results, as plain data. A worker makes it, and the page only draws it.

use super::finding::{CheckLine, Finding};
use super::intake::Plans;
use super::outcome::{Outcome, Scope};
use super::run::Run;
use crate::analyses::analysis::Progress;
use crate::analyses::calculation::{Calculation, Solution};
use crate::analyses::{ALL_SOLVERS, AnalysisId, COUNT, FIRST_SOLVERS, Solvers};
use crate::format::note::Note;
use crate::format::path;
use crate::format::starters::STARTER_VALUE;
use crate::view::gallery::{Gallery, PackedChart, Picks};
use crate::view::headline::Headline;
use crate::view::offer::Offer;
use crate::view::packed::PackedJson;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::Arc;

/// Of a long list in the results, a study is offered only this many items.
const MOST_OFFERED_ITEMS: usize = 4;

/// What the page is showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Focus {
    /// One analysis, in full.
    Analysis(AnalysisId),
    /// Every analysis, each with one chart.
    Overview,
    /// The verdict of the case, beside a study of it.
    Study,
}

/// What the page asks of a worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub case: PackedJson,
    pub focus: Focus,
    pub picks: Picks,
    /// While the input of the analysis in focus is refused: the case as it was when it was last accepted.
    pub last_accepted: Option<PackedJson>,
}

/// A note on its way to the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    pub code: String,
    pub path: String,
    pub message: String,
}

/// The answer to a [`Request`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CaseView {
    /// Those that solving brought to light. The page finds the others itself.
    pub late_refusals: Vec<Remark>,
    /// Those in focus.
    pub analyses: Vec<AnalysisView>,
    pub offers: Vec<Offer>,
    /// `None` while any analysis waits.
    pub finding: Option<Finding>,
    /// Beside a study: the path of each number in the results.
    pub result_paths: Vec<String>,
}

/// One analysis of the case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnalysisView {
    pub analysis: AnalysisId,
    pub sketch: Option<PackedChart>,
    /// Without those on starter values, which the page finds itself.
    pub warnings: Vec<Remark>,
    /// `None` while it waits, or its input is refused.
    pub verdict: Option<AnalysisVerdict>,
    /// While its input is refused, this is of the case that was last accepted. `None` while it waits.
    pub gallery: Option<Gallery>,
}

/// The verdict of one analysis, with the checks behind it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnalysisVerdict {
    pub headline: Headline,
    pub checks: Vec<CheckLine>,
}

impl From<&Note> for Remark {
    fn from(note: &Note) -> Self {
        Self { code: note.code.into(), path: note.path.clone(), message: note.message.clone() }
    }
}

impl Focus {
    fn shows(self, analysis: AnalysisId) -> bool {
        match self {
            Self::Analysis(shown) => shown == analysis,
            Self::Overview => true,
            Self::Study => false,
        }
    }

    /// Whether the page needs an analysis to be solved, however long that takes.
    fn needs(self, analysis: AnalysisId) -> bool {
        match self {
            Self::Analysis(shown) => shown == analysis || shown.builds_on() == Some(analysis),
            Self::Overview | Self::Study => true,
        }
    }
}

/// Answers requests. It keeps the latest calculation of each analysis, so that another tab, step or page is drawn
/// from results that are already there.
pub struct Viewer {
    pub solvers: &'static Solvers,
    pub plans: fn(&Value) -> Plans,
    result_paths: fn(&Outcome) -> Vec<String>,
    latest: [Option<Arc<Calculation>>; COUNT],
}

impl Viewer {
    /// For the first worker. It serves no study, and so needs no code for the results' JSON.
    pub fn first() -> Self {
        Self {
            solvers: &FIRST_SOLVERS,
            plans: Plans::unread,
            result_paths: |_| Vec::new(),
            latest: [const { None }; COUNT],
        }
    }

    /// For the full worker.
    pub fn full() -> Self {
        Self { solvers: &ALL_SOLVERS, plans: Plans::of, result_paths, latest: [const { None }; COUNT] }
    }

    /// If a long analysis has to be solved, `meanwhile` first gets the view without it.
    pub fn view(&mut self, request: &Request, meanwhile: &mut dyn FnMut(CaseView), progress: Progress) -> CaseView {
        let case = request.case.unpack();
        let mut outcome = self.solve(&case, &|_| false, progress);
        let is_needed = |analysis| request.focus.needs(analysis);
        if outcome.runs.iter().any(|run| run.is_waiting() && is_needed(run.analysis)) {
            meanwhile(self.view_of(&outcome, &case, request));
            outcome = self.solve(&case, &is_needed, progress);
        }
        let mut view = self.view_of(&outcome, &case, request);
        if let Some(last_accepted) = &request.last_accepted {
            let outcome = self.solve(&last_accepted.unpack(), &is_needed, progress);
            for refused in view.analyses.iter_mut().filter(|shown| shown.gallery.is_none()) {
                refused.gallery = outcome.run(refused.analysis).and_then(|run| gallery(run, request));
            }
        }
        view
    }

    fn solve(&mut self, case: &Value, wants_long: &dyn Fn(AnalysisId) -> bool, progress: Progress) -> Outcome {
        let known: Vec<_> = self.latest.iter().flatten().cloned().collect();
        let outcome = Outcome::within(
            &Scope { solvers: self.solvers, known: &known, wants_long, plans: self.plans },
            case,
            progress,
        );
        for run in &outcome.runs {
            if let Some(calculation) = run.calculation() {
                self.latest[run.analysis.index()] = Some(calculation.clone());
            }
        }
        outcome
    }

    fn view_of(&self, outcome: &Outcome, case: &Value, request: &Request) -> CaseView {
        let late_refusals = outcome.refusals.iter().filter(|note| !outcome.intake.refusals.contains(note));
        let shown = outcome.runs.iter().filter(|run| request.focus.shows(run.analysis));
        let mut view = CaseView {
            late_refusals: late_refusals.map(Remark::from).collect(),
            analyses: shown.map(|run| analysis_view(outcome, run, request)).collect(),
            ..CaseView::default()
        };
        if !matches!(request.focus, Focus::Analysis(_)) {
            view.finding = (!outcome.is_waiting()).then(|| Finding::new(outcome));
        }
        match request.focus {
            Focus::Analysis(_) | Focus::Overview => view.offers = outcome.offers(self.solvers, case),
            Focus::Study => view.result_paths = (self.result_paths)(outcome),
        }
        view
    }
}

fn analysis_view(outcome: &Outcome, run: &Run, request: &Request) -> AnalysisView {
    let warnings = outcome.warnings_of(run.analysis);
    let verdict = |_| AnalysisVerdict {
        headline: outcome.headline(run),
        checks: CheckLine::all(outcome.checks_for(run.analysis)),
    };
    let sketched = run.problem().filter(|_| request.focus != Focus::Overview);
    AnalysisView {
        analysis: run.analysis,
        sketch: sketched.and_then(|problem| problem.sketch()).map(PackedChart::of),
        warnings: warnings.iter().filter(|note| note.code != STARTER_VALUE).map(Remark::from).collect(),
        verdict: run.calculation().map(verdict),
        gallery: gallery(run, request),
    }
}

/// An analysis with no solution has an empty one.
fn gallery(run: &Run, request: &Request) -> Option<Gallery> {
    let Ok(solution) = &run.calculation()?.solution else { return Some(Gallery::default()) };
    Some(match request.focus {
        Focus::Analysis(_) => Gallery::of(&**solution, solution.sheet(), &request.picks),
        Focus::Overview | Focus::Study => glance(run.analysis, &**solution),
    })
}

/// The most telling chart alone.
fn glance(analysis: AnalysisId, solution: &dyn Solution) -> Gallery {
    let panels = solution.governing_panels();
    let panel = analysis.about().glance.iter().find_map(|key| panels.iter().find(|panel| panel.key == *key));
    Gallery { cards: panel.and_then(|panel| panel.card(&Picks::default())).into_iter().collect(), ..Gallery::default() }
}

fn result_paths(outcome: &Outcome) -> Vec<String> {
    let mut paths = Vec::new();
    add_number_paths(&outcome.result_blocks().into(), String::new(), &mut paths);
    paths
}

fn add_number_paths(value: &Value, at: String, found: &mut Vec<String>) {
    match value {
        Value::Number(_) => found.push(at),
        Value::Object(group) => {
            for (key, value) in group {
                add_number_paths(value, path::join(&at, key), found);
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().take(MOST_OFFERED_ITEMS).enumerate() {
                add_number_paths(item, path::join(&at, index), found);
            }
        }
        Value::Null | Value::Bool(_) | Value::String(_) => {}
    }
}
