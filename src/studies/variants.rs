//! Runs variants of one case in turn, without solving again what a variant leaves alone.

use crate::analyses::about::Cost;
use crate::analyses::calculation::Calculation;
use crate::analyses::{ALL_SOLVERS, AnalysisId};
use crate::case::fields::MARKS;
use crate::case::intake::Plans;
use crate::case::outcome::{Outcome, Scope};
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::format::path;
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The case that a study varies, without what has no part in its points. `named` has the paths that the study varies
/// or follows.
pub(super) fn base_case(case: &Value, named: &[&str]) -> Value {
    let mut case = case.clone();
    for field in [&STUDIES, &UNCERTAINTY].into_iter().chain(MARKS) {
        path::remove(&mut case, field.key);
    }
    // Readings tell of the lining as built, and say nothing of another. They count only where the study names them.
    for key in AnalysisId::all().filter(|analysis| analysis.about().is_as_built).map(AnalysisId::key) {
        if !named.iter().any(|at| path::is_within(at, key)) {
            path::remove(&mut case, key);
        }
    }
    case
}

/// The keys of the analyses that a case has, and its `base` has not.
pub(super) fn left_out(case: &Value, base: &Value) -> Vec<String> {
    AnalysisId::all_in(case).filter(|analysis| !analysis.is_in(base)).map(|analysis| analysis.key().into()).collect()
}

/// A sentence for each analysis that is left out, to follow another sentence.
pub(super) fn left_out_sentences(keys: &[String]) -> String {
    let titles = keys.iter().filter_map(|key| AnalysisId::from_key(key)).map(AnalysisId::title);
    titles.map(|title| format!(" {title} is left out, since it tells only of the lining as it was built.")).collect()
}

/// A case, and what was solved for its latest variants.
pub(super) struct Variants<'a> {
    base: &'a Value,
    of_last: Vec<Arc<Calculation>>,
    /// Of the latest point in each column of a map. Only quick analyses are kept, as their results are small.
    by_column: BTreeMap<usize, Vec<Arc<Calculation>>>,
}

impl<'a> Variants<'a> {
    pub(super) fn of(base: &'a Value) -> Self {
        Self { base, of_last: Vec::new(), by_column: BTreeMap::new() }
    }

    /// Runs the case with one change.
    pub(super) fn run(&mut self, change: impl FnOnce(&mut Value)) -> Outcome {
        let mut variant = self.base.clone();
        change(&mut variant);
        let scope = Scope { solvers: &ALL_SOLVERS, known: &self.of_last, wants_long: &|_| true, plans: Plans::of };
        let outcome = Outcome::within(&scope, &variant, &mut |_| {});
        self.of_last = outcome.calculations();
        outcome
    }

    /// The same for a point of a map, where an analysis may also be that of the point in the row before.
    pub(super) fn run_in_column(&mut self, column: usize, change: impl FnOnce(&mut Value)) -> Outcome {
        self.of_last.extend(self.by_column.remove(&column).unwrap_or_default());
        let outcome = self.run(change);
        let quick = outcome.runs.iter().filter(|run| run.analysis.about().cost == Cost::Keystroke);
        self.by_column.insert(column, quick.filter_map(|run| run.calculation().cloned()).collect());
        outcome
    }
}
