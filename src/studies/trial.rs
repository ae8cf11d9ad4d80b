//! What a study keeps of the case at one of its points.

use crate::analyses::AnalysisId;
use crate::analyses::ground_reaction::GroundReaction;
use crate::analyses::judgement::TOKEN_STEEL;
use crate::analyses::sequence::Sequence;
use crate::case::outcome::Outcome;
use crate::mechanics::numerics::min_max;
use crate::view::verdict::{self, Check, Kind, Status, Utilisation};
use serde::{Deserialize, Serialize};

/// The case at one point of a study. A number that is not finite is written as null.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub status: Option<Status>,
    /// The highest of any check; NaN if there is none.
    pub utilisation: f64,
    /// The lowest unfactored safety factor of the shotcrete, with the early-age rings if the case has them.
    pub safety: f64,
    /// The id of the check that decides the status, and its name for people.
    pub governing: Option<String>,
    pub governing_name: String,
    /// The other two measures of the advance, where the case has one.
    pub cycle_time_h: Option<f64>,
    pub achieved_m_per_day: Option<f64>,
    /// The size that a search for thickness and bars has given the bars here.
    pub bar_diameter_mm: Option<f64>,
    /// Why the input was refused, or has no solution.
    pub error: Option<String>,
}

impl Trial {
    pub(crate) fn of(outcome: &Outcome) -> Self {
        let checks = outcome.checks().filter(|_| outcome.refusals.is_empty());
        let deciding = verdict::deciding(checks.clone());
        let error = outcome.refusals.first().or_else(|| outcome.runs.iter().find_map(|run| run.no_solution()));
        let governing = verdict::governing(checks.clone()).filter(|_| error.is_none());
        let is_safety = |check: &&Check| check.kind == Kind::RingSafety && check.status() != Status::Information;
        let (safety, _) = min_max(checks.filter(is_safety).map(|check| check.value));
        let of_sequence = || outcome.input::<Sequence>()?.input.advance;
        let advance = outcome.input::<GroundReaction>().and_then(|case| case.input.advance).or_else(of_sequence);
        Self {
            status: outcome.status(),
            utilisation: governing.and_then(Check::utilisation).map_or(f64::NAN, Utilisation::ratio),
            safety,
            governing: deciding.map(|check| check.id.clone()),
            governing_name: deciding.map(|check| full_name(check, outcome)).unwrap_or_default(),
            cycle_time_h: advance.map(|advance| advance.cycle_time_h()),
            achieved_m_per_day: advance.map(|advance| advance.achieved_m_per_day()),
            bar_diameter_mm: None,
            error: error.map(|note| note.message.clone()),
        }
    }

    /// Whether the case has checks here, and all of them pass.
    pub fn passes(&self) -> bool {
        self.status == Some(Status::Pass)
    }

    /// Whether it has a utilisation, and that alone would fail it.
    pub fn is_overloaded(&self) -> bool {
        !self.utilisation.is_nan() && Utilisation::from(self.utilisation).status() == Status::Fail
    }

    /// Its verdict in a few words.
    pub fn word(&self) -> &'static str {
        if self.error.is_some() { "No solution" } else { self.status.map_or("Nothing to check", Status::word) }
    }

    /// Why it has no solution, or else the name of the check that decides.
    pub fn cause(&self) -> &str {
        self.error.as_ref().unwrap_or(&self.governing_name)
    }
}

/// A check's label, after the name of its analysis.
fn full_name(check: &Check, outcome: &Outcome) -> String {
    let run = AnalysisId::from_key(check.block).and_then(|analysis| outcome.run(analysis));
    let is_factored = matches!(check.kind, Kind::FactoredShotcrete | Kind::FactoredSets);
    let has_token_bars = run.is_some_and(|run| run.judgement.warnings.iter().any(|note| note.code == TOKEN_STEEL));
    // Without these words, the jump where a mesh stops counting would look like a fault.
    let bars = if is_factored && has_token_bars { " (bars under 0.2\u{a0}% count as none)" } else { "" };
    format!("{}, {}{bars}", run.map_or("", |run| run.analysis.title()), check.label.to_lowercase())
}

/// From the first to the last passing value of each unbroken run.
pub(super) fn passing_ranges(values: &[f64], points: &[Trial]) -> Vec<[f64; 2]> {
    let mut ranges: Vec<[f64; 2]> = Vec::new();
    let mut was_passing = false;
    for (&value, trial) in values.iter().zip(points) {
        if trial.passes() {
            match ranges.last_mut().filter(|_| was_passing) {
                Some([_, end]) => *end = value,
                None => ranges.push([value, value]),
            }
        }
        was_passing = trial.passes();
    }
    ranges
}
