//! The value of any input of a case, whether it is typed or follows from others.

use super::fields::field_at;
use super::plans::study_plan::StudyPlan;
use crate::analyses::AnalysisId;
use crate::format::derived::Derivations;
use crate::format::field::Absent;
use crate::format::{path, reader};
use serde_json::Value;

/// The derived inputs of every analysis and study of a case.
pub fn of(case: &Value) -> Derivations {
    let mut derived = Derivations::new();
    for analysis in AnalysisId::all_in(case) {
        derived.extend(reader::read(case, analysis.form().read).1.derived);
    }
    for plan in StudyPlan::all(case).0 {
        derived.extend(plan.derived);
    }
    derived
}

/// The value of an input: typed, derived, or its default.
pub fn number_at(case: &Value, at: &str) -> Option<f64> {
    let default = || if let Absent::Default(value) = field_at(at)?.absent { Some(value) } else { None };
    let derived = || Some(of(case).get(at)?.value).filter(|value| value.is_finite());
    path::get(case, at).and_then(Value::as_f64).or_else(derived).or_else(default)
}
