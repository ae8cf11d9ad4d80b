//! Counts what became of every sample, for the case and for each of its checks.

use crate::analyses::AnalysisId;
use crate::case::outcome::Outcome;
use crate::case::run::Run;
use crate::mechanics::numerics::statistics::probability_bounds;
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};

/// Each sample is in one of these.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Counts {
    pub pass: usize,
    pub fail: usize,
    pub out_of_range: usize,
    pub no_solution: usize,
    /// Its values do not go together, such as a residual strength above the peak.
    pub refused: usize,
    /// The case has nothing to check.
    pub unchecked: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Chance {
    /// That of a check, or `case`.
    pub id: String,
    pub name: String,
    pub failures: usize,
    /// The samples in which it neither passed nor failed.
    pub undecided: usize,
    pub pf: f64,
    /// The upper bound takes every undecided sample for a failure.
    pub pf_range: [f64; 2],
}

/// Why samples were refused or have no solution.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cause {
    pub code: String,
    pub path: String,
    /// Of the first such sample.
    pub message: String,
    pub samples: usize,
}

struct CheckTally {
    analysis: AnalysisId,
    id: String,
    label: String,
    failures: usize,
    out_of_range: usize,
    /// In how many of the samples that may have cut its analysis short it was still made.
    reached: usize,
}

#[derive(Default)]
pub(super) struct Tally {
    pub counts: Counts,
    pub causes: Vec<Cause>,
    failures: usize,
    checks: Vec<CheckTally>,
    /// By analysis: the samples that are refused, unsolved or failed, and so may lack later checks.
    cut_short: [usize; crate::analyses::COUNT],
}

impl Chance {
    fn new(id: &str, name: String, (failures, undecided): (usize, usize), samples: usize) -> Self {
        let pf_range = [probability_bounds(failures, samples).0, probability_bounds(failures + undecided, samples).1];
        Self { id: id.into(), name, failures, undecided, pf: failures as f64 / samples as f64, pf_range }
    }
}

impl Tally {
    /// The checks of the case as typed come first, in their order.
    pub fn new(typed: &Outcome) -> Self {
        let mut tally = Self::default();
        typed.runs.iter().for_each(|run| tally.add_checks(run, false));
        tally.checks.iter_mut().for_each(|check| (check.failures, check.out_of_range) = (0, 0));
        tally
    }

    fn add_checks(&mut self, run: &Run, is_cut_short: bool) {
        for check in run.checks() {
            let index = self.checks.iter().position(|known| known.id == check.id).unwrap_or(self.checks.len());
            if index == self.checks.len() {
                let (analysis, id, label) = (run.analysis, check.id.clone(), check.label.clone());
                self.checks.push(CheckTally { analysis, id, label, failures: 0, out_of_range: 0, reached: 0 });
            }
            let tally = &mut self.checks[index];
            tally.failures += usize::from(check.status() == Status::Fail);
            tally.out_of_range += usize::from(check.status() == Status::OutOfRange);
            tally.reached += usize::from(is_cut_short);
        }
    }

    pub fn add(&mut self, outcome: &Outcome) {
        let (refusal, status) = (outcome.refusals.first(), outcome.status());
        let unsolved = outcome.runs.iter().find_map(|run| run.no_solution());
        *match status {
            _ if refusal.is_some() => &mut self.counts.refused,
            _ if unsolved.is_some() => &mut self.counts.no_solution,
            Some(Status::Pass) => &mut self.counts.pass,
            Some(Status::Fail) => &mut self.counts.fail,
            Some(Status::OutOfRange) => &mut self.counts.out_of_range,
            None => &mut self.counts.unchecked,
        } += 1;
        self.failures += usize::from(status == Some(Status::Fail));
        if let Some(note) = refusal.or(unsolved) {
            match self.causes.iter_mut().find(|cause| cause.code == note.code && cause.path == note.path) {
                Some(cause) => cause.samples += 1,
                None => {
                    let (code, path, message) = (note.code.into(), note.path.clone(), note.message.clone());
                    self.causes.push(Cause { code, path, message, samples: 1 });
                }
            }
        }
        for run in &outcome.runs {
            let has_failed = run.checks().iter().any(|check| check.status() == Status::Fail);
            let is_cut_short = refusal.is_some() || run.no_solution().is_some() || has_failed;
            self.cut_short[run.analysis.index()] += usize::from(is_cut_short);
            if refusal.is_none() {
                self.add_checks(run, is_cut_short);
            }
        }
    }

    /// `None` if no sample had anything to check.
    pub fn of_case(&self, samples: usize) -> Option<Chance> {
        let undecided = samples - self.counts.pass - self.counts.unchecked - self.failures;
        (!self.checks.is_empty()).then(|| Chance::new("case", "Any check".into(), (self.failures, undecided), samples))
    }

    pub fn of_checks(&self, samples: usize) -> Vec<Chance> {
        let chance = |check: &CheckTally| {
            // "No solution" is a check only in the samples that have none.
            let is_of_solving = check.id == check.analysis.key();
            let unreached = if is_of_solving {
                self.counts.refused
            } else {
                self.cut_short[check.analysis.index()] - check.reached
            };
            let name = format!("{}, {}", check.analysis.title(), check.label);
            Chance::new(&check.id, name, (check.failures, check.out_of_range + unreached), samples)
        };
        self.checks.iter().map(chance).collect()
    }
}
