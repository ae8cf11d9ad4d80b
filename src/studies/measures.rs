//! The results that a study can follow: the two numbers of a trial, or any number of the results.

use super::trial::Trial;
use crate::case::outcome::Outcome;
use crate::format::path;
use serde_json::{Map, Value};

/// In place of the path of a result: the highest utilisation of any check.
pub const UTILISATION: &str = "utilisation";
/// In place of the path of a result: the lowest safety factor of the shotcrete.
pub const SAFETY: &str = "safety";

/// The value of each of `followed`. It is `None` if the results have no such key, and NaN if that holds null.
pub(super) fn measure(followed: &[&str], outcome: &Outcome, trial: &Trial) -> Vec<Option<f64>> {
    let paths: Vec<_> = followed.iter().copied().filter(|at| ![UTILISATION, SAFETY].contains(at)).collect();
    let blocks = if outcome.refusals.is_empty() { blocks_holding(&paths, outcome).into() } else { Value::Null };
    let value = |at: &&str| match *at {
        UTILISATION => Some(trial.utilisation),
        SAFETY => Some(trial.safety),
        at => number_in(&blocks, at),
    };
    followed.iter().map(value).collect()
}

fn number_in(blocks: &Value, at: &str) -> Option<f64> {
    let value = path::get(blocks.is_object().then_some(blocks)?, at)?;
    if value.is_null() { Some(f64::NAN) } else { value.as_f64() }
}

/// Writing out every result at every point would be slow, so an analysis that no path leads into is left out.
fn blocks_holding(paths: &[&str], outcome: &Outcome) -> Map<String, Value> {
    let mut blocks = Map::new();
    for at in paths {
        let Some(run) = outcome.runs.iter().find(|run| path::is_within(at, run.analysis.key())) else {
            return outcome.result_blocks();
        };
        blocks.entry(run.analysis.key()).or_insert_with(|| run.results_json());
    }
    blocks
}
