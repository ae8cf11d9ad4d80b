//! Gives inputs their first distributions.

use crate::case::edit::field_at;
use crate::case::edit::starters::mark_starter;
use crate::case::plans::uncertainty_fields::{SD, UNCERTAINTY};
use crate::format::field::{Absent, Kind};
use crate::format::json::number as json_number;
use crate::format::text::rounded;
use crate::format::{derived, path};
use serde_json::{Value, json};

/// Few enough to answer in seconds, and enough to see the spread.
const FIRST_SAMPLES: usize = 200;
/// Usually the least known first.
const FIRST_INPUTS: [&str; 7] = [
    "ground.modulus_mpa",
    "ground.strength.gsi",
    "ground.strength.cohesion_mpa",
    "hrm.vertical_load_mpa",
    "lining.layers.0.thickness_m",
    "lining.layers.0.fck_mpa",
    "ground.stress_mpa",
];

/// The value of an input: typed, derived, or its default.
pub fn number_at(case: &Value, at: &str) -> Option<f64> {
    let default = || if let Absent::Default(value) = field_at(at)?.absent { Some(value) } else { None };
    let derived = || Some(derived::of(case).get(at)?.value).filter(|value| value.is_finite());
    path::get(case, at).and_then(Value::as_f64).or_else(derived).or_else(default)
}

/// The limits of an input that can take any value between them.
pub fn varying_limits(at: &str) -> Option<(f64, f64)> {
    match field_at(at)?.kind {
        Kind::Number { least, most, whole: false } => Some((least, most)),
        _ => None,
    }
}

/// Makes the item at `item` that of an input, with a spread for the user to replace.
pub fn set_uncertain_input(case: &mut Value, item: &str, input: &str) {
    let mean = number_at(case, input).unwrap_or_default();
    let is_skewed = mean > 0.0 && (input.ends_with("_mpa") || input.ends_with("_per_h"));
    let (distribution, share) = if is_skewed { ("lognormal", 0.2) } else { ("normal", 0.1) };
    let sd = json_number(rounded(share * mean.abs(), 2));
    path::set(case, item, json!({ "path": input, "distribution": distribution, "sd": sd }));
    mark_starter(case, path::join(item, SD.key));
}

/// Adds the block, on a few of the inputs that `is_used` accepts.
pub fn add_uncertainty(case: &mut Value, is_used: impl Fn(&str) -> bool) {
    path::set(case, UNCERTAINTY.key, json!({ "samples": FIRST_SAMPLES }));
    let inputs =
        FIRST_INPUTS.into_iter().filter(|at| is_used(at) && number_at(case, at).is_some_and(|mean| mean > 0.0));
    for (index, input) in inputs.take(3).collect::<Vec<_>>().into_iter().enumerate() {
        set_uncertain_input(case, &format!("uncertainty.inputs.{index}"), input);
    }
}
