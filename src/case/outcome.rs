//! One case, run to its verdict.

use crate::analyses::lining_forces::loads;
use crate::analyses::lining_forces::read::HrmCase;
use crate::case::analysis::Analysis;
use crate::case::calculation::{Calculation, Input, Solved};
use crate::case::edit;
use crate::case::fields::CASE;
use crate::case::plans::plan::{StudyPlan, UncertaintyPlan};
use crate::case::run::Run;
use crate::format::derived::Derivations;
use crate::format::note::Note;
use crate::format::path;
use crate::format::reader::Use;
use crate::format::validate::Findings;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::mechanics::hrm;
use crate::mechanics::hrm::Loads;
use crate::mechanics::monitoring::Light;
use crate::view::verdict;
use crate::view::verdict::{Check, Status};
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The code of the warning on a value that the app put in.
pub const STARTER_VALUE: &str = "starter_value";

/// Paths start from the case.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub name: Option<String>,
    /// While there is one, the case has no verdict.
    pub refusals: Vec<Note>,
    /// One for each block that is present.
    pub runs: Vec<Run>,
    pub studies: Vec<StudyPlan>,
    pub uncertainty: Option<UncertaintyPlan>,
    /// Each stops its own study, or the uncertainty analysis, and nothing else.
    pub study_refusals: Vec<Note>,
    pub has_ultimate: bool,
    /// About single values, whichever analysis uses them.
    value_warnings: Vec<Note>,
}

/// Several analyses can find the same thing.
fn distinct<'a>(notes: impl Iterator<Item = &'a Note>) -> Vec<Note> {
    let mut seen = std::collections::HashSet::new();
    notes.filter(|note| seen.insert((note.code, &note.path, &note.message))).cloned().collect()
}

/// What is wrong with a case, as far as can be told without solving it.
pub(crate) fn refusals(case: &Value) -> Vec<Note> {
    let present = Analysis::ALL.into_iter().filter(|analysis| analysis.is_in(case));
    let read: Vec<_> = present.flat_map(|analysis| Input::read(analysis, case).1.refusals).collect();
    let of_uncertainty = UncertaintyPlan::of(case).map(|plan| plan.refusals).unwrap_or_default();
    distinct(
        Findings::of(&CASE, case).refusals.iter().chain(&read).chain(&StudyPlan::all(case).1).chain(&of_uncertainty),
    )
}

impl Outcome {
    /// Runs every analysis whose input is valid. Those unchanged since `earlier` are not solved again.
    pub fn new(case: &Value, earlier: Option<&Self>) -> Self {
        Self::solving(case, &earlier.map(Self::calculations).unwrap_or_default(), true)
    }

    /// The same, but a long analysis waits unless one of `known` has its input.
    pub fn quick(case: &Value, known: &[Arc<Calculation>]) -> Self {
        Self::solving(case, known, false)
    }

    pub fn calculations(&self) -> Vec<Arc<Calculation>> {
        self.runs.iter().filter_map(|run| run.calculation.clone()).collect()
    }

    fn solving(case: &Value, known: &[Arc<Calculation>], solves_long: bool) -> Self {
        let (findings, (studies, of_studies)) = (Findings::of(&CASE, case), StudyPlan::all(case));
        let run = |analysis| Run::new(analysis, case, known, solves_long);
        let runs: Vec<_> = Analysis::ALL.into_iter().filter(|analysis| analysis.is_in(case)).map(run).collect();
        let uncertainty = UncertaintyPlan::of(case);
        let is_of_a_study = |note: &Note| {
            (note.path.starts_with("studies.") || note.path.starts_with("uncertainty.")) && note.code != "unknown_key"
        };
        let (in_studies, in_case): (Vec<_>, Vec<_>) = findings.refusals.into_iter().partition(is_of_a_study);
        let mut outcome = Self {
            name: case.get("name").and_then(Value::as_str).map(String::from),
            refusals: distinct(in_case.iter().chain(runs.iter().flat_map(|run| &run.refusals))),
            runs,
            studies,
            study_refusals: distinct(
                in_studies.iter().chain(&of_studies).chain(uncertainty.iter().flat_map(|plan| &plan.refusals)),
            ),
            uncertainty,
            has_ultimate: case.get(ULTIMATE.key).is_some_and(Value::is_object),
            value_warnings: findings.warnings,
        };
        let is_used = |at: &String| path::get(case, at).is_some() && outcome.uses().any(|uses| uses.contains_key(at));
        let starter = |at: String| {
            let message = format!("{} is a starter value.", edit::path_in_words(&at).unwrap_or_default());
            Note::new(STARTER_VALUE, at, message)
        };
        let starters: Vec<_> = edit::starters(case).into_iter().filter(is_used).map(starter).collect();
        outcome.value_warnings.extend(starters);
        if outcome.runs.is_empty() {
            outcome.value_warnings.push(Note::new("no_analysis", "", "This case has no analysis to run."));
        }
        outcome.value_warnings.extend(loads::warning(case, &outcome));
        outcome.judge_movement();
        outcome.judge_strength();
        outcome.judge_shape();
        outcome
    }

    fn uses(&self) -> impl Iterator<Item = &BTreeMap<String, Use>> {
        let of_studies =
            self.studies.iter().map(|plan| &plan.uses).chain(self.uncertainty.iter().map(|plan| &plan.uses));
        self.runs.iter().map(|run| &run.uses).chain(of_studies)
    }

    /// The keys that any analysis or study asked for, some of them more than once.
    pub fn used_paths(&self) -> impl Iterator<Item = &String> {
        self.uses().flat_map(BTreeMap::keys)
    }

    pub fn run(&self, analysis: Analysis) -> Option<&Run> {
        self.runs.iter().find(|run| run.analysis == analysis)
    }

    /// The inputs of its analyses that have a source.
    pub fn derived(&self) -> Derivations {
        self.runs.iter().flat_map(|run| run.derived.clone()).collect()
    }

    pub fn checks_loose_blocks(&self) -> bool {
        self.run(Analysis::LooseBlocks).is_some()
    }

    pub fn checks(&self) -> impl Iterator<Item = &Check> + Clone {
        self.runs.iter().flat_map(Run::checks)
    }

    /// The run of an analysis, after that of the one that it builds on.
    fn runs_for(&self, analysis: Analysis) -> impl Iterator<Item = &Run> + Clone {
        analysis.builds_on().into_iter().chain([analysis]).filter_map(|analysis| self.run(analysis))
    }

    /// The checks that decide one analysis's verdict.
    pub fn checks_for(&self, analysis: Analysis) -> impl Iterator<Item = &Check> + Clone {
        self.runs_for(analysis).flat_map(Run::checks)
    }

    /// `None` if input was refused, an analysis is waiting, or there is nothing to check.
    pub fn status(&self) -> Option<Status> {
        verdict::status(self.checks())
            .filter(|_| self.refusals.is_empty() && self.runs.iter().all(|run| run.waiting.is_none()))
    }

    /// The light of a monitored section; `None` while any input is refused.
    pub fn light(&self) -> Option<Light> {
        let Solved::Monitoring(_, results) = self.run(Analysis::Monitoring)?.solved()? else { return None };
        results.light.filter(|_| self.refusals.is_empty())
    }

    pub fn warnings(&self) -> Vec<Note> {
        distinct(self.value_warnings.iter().chain(self.runs.iter().flat_map(|run| &run.judgement.warnings)))
    }

    /// The warnings that bear on one analysis.
    pub fn warnings_of(&self, run: &Run) -> Vec<Note> {
        let on_its_input = self.value_warnings.iter().filter(|note| run.uses.contains_key(&note.path));
        distinct(on_its_input.chain(self.runs_for(run.analysis).flat_map(|run| &run.judgement.warnings)))
    }

    /// The ground-curve pressure as loads for the beam model, if a closed lining carries any.
    pub fn ground_curve_loads(&self) -> Option<Loads> {
        let Solved::Ccm(case, results) = self.run(Analysis::Ccm)?.solved()? else { return None };
        (case.tunnel.is_closed() && case.input.lining.is_some())
            .then(|| crate::analyses::ground_reaction::checks::as_loads(case, results))
    }

    /// Whether the beam model is loaded with at least that pressure.
    pub fn carries_ground_curve_loads(&self) -> bool {
        match (self.run(Analysis::Hrm).and_then(Run::solved), self.ground_curve_loads()) {
            (Some(Solved::Hrm(case, _)), Some(needed)) => {
                crate::analyses::ground_reaction::checks::covers(&case.input.loads, &needed)
            }
            _ => false,
        }
    }

    /// More load on one side can take bending away, so the pressure is also tried as it is.
    fn holds_ground_curve_loads(&self) -> bool {
        let beams = self.run(Analysis::Hrm).and_then(Run::solved).zip(self.ground_curve_loads());
        let Some((Solved::Hrm(case, _), loads)) = beams else { return false };
        let case = HrmCase { input: hrm::Input { loads, ..case.input.clone() }, ..case.clone() };
        let status = |results| verdict::status(&crate::analyses::lining_forces::checks::judge(&case, &results).checks);
        hrm::solve(&case.input).ok().and_then(status) == Some(Status::Pass)
    }

    /// The rings take their load from the ground reaction, and are no better than it.
    fn judge_movement(&mut self) {
        let is_too_far = |note: &&Note| note.code == "large_movement" && note.path == Analysis::Ccm.key();
        let too_far = self.run(Analysis::Ccm).and_then(|run| run.judgement.warnings.iter().find(is_too_far)).cloned();
        if let Some((note, rings)) = too_far.zip(self.runs.iter_mut().find(|run| run.analysis == Analysis::Staged)) {
            rings.judgement.put_out_of_range(note.code, &note.path, &note.message);
        }
    }

    /// The young lining keeps a pass only if its margin covers what the tests fall short of its strength.
    fn judge_strength(&mut self) {
        let Some(Solved::Shotcrete(tests, _)) = self.run(Analysis::Shotcrete).and_then(Run::solved) else { return };
        let Some((times, reason)) = crate::analyses::shotcrete_tests::checks::overrating(tests) else { return };
        let is_of_shotcrete =
            |check: &Check| !["supports", "steel_sets", "round_length"].iter().any(|other| check.id.contains(other));
        let young = self.runs.iter_mut().filter(|run| matches!(run.analysis, Analysis::Ccm | Analysis::Staged));
        for check in young.flat_map(|run| &mut run.judgement.checks) {
            if is_of_shotcrete(check) && check.utilisation * times > 1.0 {
                check.put_out_of_range(&reason);
            }
        }
    }

    /// On any shape but a circle, ground reaction and rings pass only with the beam model's help.
    fn judge_shape(&mut self) {
        let Some(Solved::Ccm(case, _)) = self.run(Analysis::Ccm).and_then(Run::solved) else { return };
        let tunnel = case.tunnel;
        if tunnel.is_circle() {
            return;
        }
        let beams_pass = self.run(Analysis::Hrm).and_then(|run| verdict::status(run.checks())) == Some(Status::Pass);
        let is_confirmed = beams_pass && self.carries_ground_curve_loads() && self.holds_ground_curve_loads();
        let on_the_circle = |run: &&mut Run| matches!(run.analysis, Analysis::Ccm | Analysis::Staged);
        for run in self.runs.iter_mut().filter(on_the_circle).filter(|run| run.waiting.is_none()) {
            if is_confirmed || run.checks().is_empty() {
                let message = "The ground reaction is that of the circle of equal area.";
                run.judgement.warnings.push(Note::new("not_a_circle", "tunnel.shape", message));
            } else {
                let message = if tunnel.is_closed() {
                    crate::analyses::ground_reaction::checks::NOT_A_CIRCLE
                } else {
                    crate::analyses::ground_reaction::checks::OPEN_SHAPE
                };
                run.judgement.put_out_of_range("not_a_circle", "tunnel.shape", message);
            }
        }
    }
}
