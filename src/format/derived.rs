//! Inputs that follow from others, such as the stress from the depth. A typed value takes their place.

use crate::case::analysis::Analysis;
use crate::case::calculation::Input;
use crate::case::plans::plan::StudyPlan;
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Derived {
    /// NaN while its source is incomplete.
    pub value: f64,
    /// Words that can follow "from". They hold no typed number, so that they change only with the source.
    pub source: String,
    /// Whether a typed value is used instead.
    pub overridden: bool,
}

/// By path.
pub type Derivations = BTreeMap<String, Derived>;

/// Those of every analysis and study of a case, without solving any.
pub fn of(case: &Value) -> Derivations {
    let present = Analysis::ALL.into_iter().filter(|analysis| analysis.is_in(case));
    let of_analyses = present.flat_map(|analysis| Input::read(analysis, case).1.derived);
    of_analyses.chain(StudyPlan::all(case).0.into_iter().flat_map(|plan| plan.derived)).collect()
}
