//! Counts what became of every sample, for the case and for each of its checks.

use crate::analyses::{AnalysisId, COUNT};
use crate::case::outcome::Outcome;
use crate::case::run::Run;
use crate::mechanics::numerics::statistics::probability_bounds;
use crate::view::verdict::{Check, Kind, Status};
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

/// How often one check, or the whole case, fails.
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

#[derive(Serialize, Deserialize)]
struct CheckTally {
    analysis: AnalysisId,
    id: String,
    label: String,
    /// Whether it stands for an analysis with no solution, and so is a check only in the samples that have none.
    is_no_solution: bool,
    failures: usize,
    out_of_range: usize,
    /// In how many of the samples that may have cut its analysis short it was still made.
    reached: usize,
}

/// The counts of a range of samples. Causes and checks are in the order in which they were first met.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Tally {
    pub counts: Counts,
    pub causes: Vec<Cause>,
    failures: usize,
    checks: Vec<CheckTally>,
    /// By analysis: the samples that are refused, unsolved or failed, and so may lack later checks.
    cut_short: [usize; COUNT],
}

impl Counts {
    fn add(&mut self, outcome: &Outcome) {
        let count = if !outcome.refusals.is_empty() {
            &mut self.refused
        } else if outcome.runs.iter().any(|run| run.no_solution().is_some()) {
            &mut self.no_solution
        } else {
            match outcome.status() {
                Some(Status::Pass) => &mut self.pass,
                Some(Status::Fail) => &mut self.fail,
                Some(Status::OutOfRange) => &mut self.out_of_range,
                Some(Status::Information) | None => &mut self.unchecked,
            }
        };
        *count += 1;
    }

    fn plus(self, other: Self) -> Self {
        Self {
            pass: self.pass + other.pass,
            fail: self.fail + other.fail,
            out_of_range: self.out_of_range + other.out_of_range,
            no_solution: self.no_solution + other.no_solution,
            refused: self.refused + other.refused,
            unchecked: self.unchecked + other.unchecked,
        }
    }
}

impl Chance {
    fn new(id: &str, name: String, failures: usize, undecided: usize, samples: usize) -> Self {
        let (least, _) = probability_bounds(failures, samples);
        let (_, most) = probability_bounds(failures + undecided, samples);
        Self { id: id.into(), name, failures, undecided, pf: failures as f64 / samples as f64, pf_range: [least, most] }
    }
}

impl CheckTally {
    /// With nothing counted.
    fn new(analysis: AnalysisId, check: &Check) -> Self {
        Self {
            analysis,
            id: check.id.clone(),
            label: check.label.clone(),
            is_no_solution: check.kind == Kind::NoSolution,
            failures: 0,
            out_of_range: 0,
            reached: 0,
        }
    }
}

impl Tally {
    /// Knows the checks of an outcome, and has counted nothing.
    pub(super) fn with_checks_of(outcome: &Outcome) -> Self {
        let mut tally = Self::default();
        for run in &outcome.runs {
            for check in run.checks() {
                tally.add_check(CheckTally::new(run.analysis, check));
            }
        }
        tally
    }

    fn add_check(&mut self, check: CheckTally) {
        match self.checks.iter_mut().find(|known| known.id == check.id) {
            Some(known) => {
                known.failures += check.failures;
                known.out_of_range += check.out_of_range;
                known.reached += check.reached;
            }
            None => self.checks.push(check),
        }
    }

    fn add_cause(&mut self, cause: Cause) {
        match self.causes.iter_mut().find(|known| known.code == cause.code && known.path == cause.path) {
            Some(known) => known.samples += cause.samples,
            None => self.causes.push(cause),
        }
    }

    fn add_run(&mut self, run: &Run, is_refused: bool) {
        let has_failed = run.checks().iter().any(|check| check.status() == Status::Fail);
        let is_cut_short = is_refused || run.no_solution().is_some() || has_failed;
        self.cut_short[run.analysis.index()] += usize::from(is_cut_short);
        if is_refused {
            return;
        }
        for check in run.checks() {
            self.add_check(CheckTally {
                failures: usize::from(check.status() == Status::Fail),
                out_of_range: usize::from(check.status() == Status::OutOfRange),
                reached: usize::from(is_cut_short),
                ..CheckTally::new(run.analysis, check)
            });
        }
    }

    /// Counts one more sample.
    pub(super) fn add(&mut self, outcome: &Outcome) {
        self.counts.add(outcome);
        self.failures += usize::from(outcome.status() == Some(Status::Fail));
        if let Some(note) = outcome.refusals.first().or_else(|| outcome.runs.iter().find_map(Run::no_solution)) {
            self.add_cause(Cause {
                code: note.code.into(),
                path: note.path.clone(),
                message: note.message.clone(),
                samples: 1,
            });
        }
        for run in &outcome.runs {
            self.add_run(run, !outcome.refusals.is_empty());
        }
    }

    /// Counts the samples that come next.
    pub(super) fn append(&mut self, next: Self) {
        self.counts = self.counts.plus(next.counts);
        self.failures += next.failures;
        for cause in next.causes {
            self.add_cause(cause);
        }
        for check in next.checks {
            self.add_check(check);
        }
        for (count, more) in self.cut_short.iter_mut().zip(next.cut_short) {
            *count += more;
        }
    }

    /// `None` if no sample had anything to check.
    pub(super) fn of_case(&self, samples: usize) -> Option<Chance> {
        let undecided = samples - self.counts.pass - self.counts.unchecked - self.failures;
        (!self.checks.is_empty()).then(|| Chance::new("case", "Any check".into(), self.failures, undecided, samples))
    }

    pub(super) fn of_checks(&self, samples: usize) -> Vec<Chance> {
        self.checks.iter().map(|check| self.of_check(check, samples)).collect()
    }

    fn of_check(&self, check: &CheckTally, samples: usize) -> Chance {
        let unreached = if check.is_no_solution {
            self.counts.refused
        } else {
            self.cut_short[check.analysis.index()] - check.reached
        };
        let name = format!("{}, {}", check.analysis.title(), check.label);
        Chance::new(&check.id, name, check.failures, check.out_of_range + unreached, samples)
    }
}
