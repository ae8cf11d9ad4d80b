//! Studies vary a case and run it, whole, at every point. A point without a solution does not stop the rest.

pub mod charts;
pub mod compare;
pub mod names;
pub mod presets;
pub mod search;
pub mod summary;
pub mod sweep;
pub mod table;
pub mod uncertainty;
pub mod work;

use crate::analyses::AnalysisId;
use crate::analyses::ground_reaction::GroundReaction;
use crate::analyses::judgement::TOKEN_STEEL;
use crate::case::outcome::Outcome;
use crate::case::plans::study::Study;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::case::run::Run;
use crate::format::path;
use crate::format::starters::STARTERS;
use crate::mechanics::numerics::min_max;
use crate::view::verdict;
use crate::view::verdict::{Kind, Status, Utilisation};
use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Results {
    Search(search::Results),
    Sweep(sweep::Results),
    Table(table::Results),
}

/// The case at one point of a study. A number that is not finite is written as null.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub status: Option<Status>,
    /// The highest of any check.
    pub utilisation: f64,
    /// The lowest unfactored safety factor of the shotcrete, with the early-age rings if the case has them.
    pub safety: f64,
    /// The id of the check that decides the status, and its name for people.
    pub governing: Option<String>,
    pub governing_name: String,
    /// The other two measures of the advance, where the case has one.
    pub cycle_time_h: Option<f64>,
    pub achieved_m_per_day: Option<f64>,
    /// Why the input was refused, or has no solution.
    pub error: Option<String>,
}

impl Trial {
    fn of(outcome: &Outcome) -> Self {
        let checks = || outcome.checks().filter(|_| outcome.refusals.is_empty());
        let deciding = verdict::deciding(checks());
        let error = outcome.refusals.first().or_else(|| outcome.runs.iter().find_map(|run| run.no_solution()));
        let utilisation = verdict::governing(checks())
            .filter(|_| error.is_none())
            .and_then(|check| check.utilisation())
            .map(Utilisation::ratio);
        let advance = outcome.input::<GroundReaction>().and_then(|case| case.input.advance);
        Self {
            cycle_time_h: advance.map(|advance| advance.cycle_time_h()),
            achieved_m_per_day: advance.map(|advance| advance.achieved_m_per_day()),
            status: outcome.status(),
            utilisation: utilisation.unwrap_or(f64::NAN),
            safety: min_max(checks().filter(|check| check.kind == Kind::RingSafety).map(|check| check.value)).0,
            governing: deciding.map(|check| check.id.clone()),
            governing_name: deciding.map_or(String::new(), |check| {
                let run = AnalysisId::from_key(check.block).and_then(|analysis| outcome.run(analysis));
                let is_token = |run: &Run| run.judgement.warnings.iter().any(|note| note.code == TOKEN_STEEL);
                // Without these words, the jump where a mesh stops counting would look like a fault.
                let bars = if matches!(check.kind, Kind::FactoredShotcrete | Kind::FactoredSets)
                    && run.is_some_and(is_token)
                {
                    " (bars under 0.2\u{a0}% count as none)"
                } else {
                    ""
                };
                format!("{}, {}{bars}", run.map_or("", |run| run.analysis.title()), check.label.to_lowercase())
            }),
            error: error.map(|note| note.message.clone()),
        }
    }

    pub fn passes(&self) -> bool {
        self.status == Some(Status::Pass)
    }

    /// Its verdict in a few words.
    pub fn word(&self) -> &'static str {
        if self.error.is_some() { "No solution" } else { self.status.map_or("Nothing to check", Status::word) }
    }
}

/// Runs variants of one case in turn. Analyses that a variant leaves alone are not solved again.
struct Bench<'a> {
    case: Value,
    last: Outcome,
    done: usize,
    total: usize,
    progress: &'a mut dyn FnMut(f64),
}

impl<'a> Bench<'a> {
    /// `named` has the paths that the study varies or follows.
    fn new(case: &Value, named: &[&str], progress: &'a mut dyn FnMut(f64)) -> Self {
        let mut case = case.clone();
        for key in [STUDIES.key, UNCERTAINTY.key, STARTERS.key] {
            path::remove(&mut case, key);
        }
        // Readings tell of the lining as built, and say nothing of another. They count only where the study names them.
        for key in AnalysisId::all().filter(|analysis| analysis.about().is_as_built).map(AnalysisId::key) {
            if !named.iter().any(|at| path::is_within(at, key)) {
                path::remove(&mut case, key);
            }
        }
        Self { last: Outcome::quick(&case, &[]), case, done: 0, total: 1, progress }
    }

    fn run(&mut self, change: impl FnOnce(&mut Value)) -> &Outcome {
        (self.progress)(self.done as f64 / self.total as f64);
        self.done += 1;
        let mut variant = self.case.clone();
        change(&mut variant);
        self.last = Outcome::new(&variant, Some(&self.last));
        &self.last
    }
}

/// The error says what the case lacks for this study. `progress` is told the share that is done.
pub fn run(case: &Value, study: &Study, progress: &mut dyn FnMut(f64)) -> Result<Results, String> {
    let named = match study {
        Study::Sweep(sweep) => vec![&*sweep.x.path, sweep.y.as_ref().map_or("", |y| &y.path), &sweep.result],
        _ => Vec::new(),
    };
    let bench = Bench::new(case, &named, progress);
    Ok(match study {
        Study::Search(search) => Results::Search(search::run(bench, search)?),
        Study::Sweep(sweep) => Results::Sweep(sweep::run(bench, sweep)?),
        Study::Table(table) => Results::Table(table::run(bench, table)?),
    })
}

/// From the first to the last passing value of each unbroken run.
pub fn passing_ranges(values: &[f64], points: &[Trial]) -> Vec<[f64; 2]> {
    let scanned: Vec<_> = values.iter().copied().zip(points.iter().map(Trial::passes)).collect();
    scanned
        .chunk_by(|one, next| one.1 == next.1)
        .filter(|run| run[0].1)
        .map(|run| [run[0].0, run[run.len() - 1].0])
        .collect()
}

/// Sets a number as the form would: bars keep their cover when a thickness changes.
fn set_number(case: &mut Value, at: &str, value: f64) {
    let before = serde_json::json!({ "lining": case.get("lining") });
    path::set(case, at, crate::format::json::number(value));
    crate::case::edit::keep_cover(case, &before, at);
}

fn is_used(intake: &crate::case::intake::Intake, at: &str) -> bool {
    let is_varied = !path::is_within(at, "hrm.ratings") && !path::is_within(at, "monitoring.segments");
    is_varied && intake.readings.iter().any(|reading| reading.record.uses.contains_key(at))
}
