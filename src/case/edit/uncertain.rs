//! Gives inputs their first distributions.

use crate::analyses::final_lining::fields::{self as final_lining, FINAL_LINING};
use crate::analyses::lining_forces::fields::{HRM, VERTICAL_LOAD};
use crate::analyses::ratings::fields::{Q, RATINGS};
use crate::analyses::sequence::fields::{FOOT_WIDTH, PARTS, SEQUENCE};
use crate::analyses::settlement::fields::{SETTLEMENT, TROUGH_FACTOR, VOLUME_LOSS};
use crate::case::derived::number_at;
use crate::case::fields::field_at;
use crate::case::plans::uncertainty_fields::{INPUTS, SD, UNCERTAINTY};
use crate::format::path::path_of;
use crate::format::starters::mark_starter;
use crate::format::text::rounded;
use crate::format::{json, path};
use crate::inputs::ground::fields::{COHESION, GROUND, GSI, MODULUS, STRENGTH, STRESS};
use crate::inputs::lining::fields::{FCK, LAYERS, LINING, THICKNESS};
use serde_json::{Value, json};

/// Few enough to answer in seconds, and enough to see the spread.
const FIRST_SAMPLES: usize = 200;

/// Usually the least known first.
fn first_inputs() -> [String; 12] {
    [
        path_of!(SETTLEMENT, VOLUME_LOSS),
        path_of!(FINAL_LINING, final_lining::VERTICAL_LOAD),
        path_of!(GROUND, MODULUS),
        path_of!(GROUND, STRENGTH, GSI),
        path_of!(GROUND, STRENGTH, COHESION),
        path_of!(SEQUENCE, PARTS, 0, FOOT_WIDTH),
        path_of!(HRM, VERTICAL_LOAD),
        path_of!(LINING, LAYERS, 0, THICKNESS),
        path_of!(LINING, LAYERS, 0, FCK),
        path_of!(GROUND, STRESS),
        path_of!(SETTLEMENT, TROUGH_FACTOR),
        path_of!(RATINGS, Q),
    ]
}

/// Makes the item at `item` that of an input, with a spread for the user to replace.
pub fn set_uncertain_input(case: &mut Value, item: &str, input: &str) {
    let mean = number_at(case, input).unwrap_or_default();
    let is_skewed =
        mean > 0.0 && field_at(input).is_some_and(|field| ["MPa", "1/h", "%"].contains(&field.unit) || *field == Q);
    let (distribution, share) = if is_skewed { ("lognormal", 0.2) } else { ("normal", 0.1) };
    let sd = json::number(rounded(share * mean.abs(), 2));
    path::set(case, item, json!({ "path": input, "distribution": distribution, "sd": sd }));
    mark_starter(case, path_of!(item, SD));
}

/// Adds the block, on a few of the inputs that `is_used` accepts.
pub fn add_uncertainty(case: &mut Value, is_used: impl Fn(&str) -> bool) {
    path::set(case, UNCERTAINTY.key, json!({ "samples": FIRST_SAMPLES }));
    let can_vary = |at: &String| is_used(at) && number_at(case, at).is_some_and(|mean| mean > 0.0);
    let inputs: Vec<_> = first_inputs().into_iter().filter(can_vary).take(3).collect();
    for (index, input) in inputs.iter().enumerate() {
        set_uncertain_input(case, &path_of!(UNCERTAINTY, INPUTS, index), input);
    }
}
