//! Which inputs a study may vary, and how it sets them. Nothing here solves anything.

use crate::analyses::lining_forces::fields::{HRM, RATINGS};
use crate::analyses::monitoring::fields::{MONITORING, SEGMENTS};
use crate::case::edit::keep_cover;
use crate::case::fields::field_at;
use crate::case::intake::Intake;
use crate::format::json::number;
use crate::format::path::{self, path_of};
use crate::inputs::lining::fields::{LINING, THICKNESS};
use serde_json::{Value, json};

/// Whether a path is that of a layer's thickness, with which the layer's bars move.
pub(super) fn is_layer_thickness(at: &str) -> bool {
    field_at(at) == Some(&THICKNESS)
}

/// Sets a number as the form would: bars keep their cover when a thickness changes.
pub(super) fn set_number(case: &mut Value, at: &str, value: f64) {
    let before = is_layer_thickness(at).then(|| json!({ LINING.key: case.get(LINING.key) }));
    path::set(case, at, number(value));
    if let Some(before) = before {
        keep_cover(case, &before, at);
    }
}

/// Whether an analysis depends on an input. Ratings only feed the estimates of loads, and readings are facts.
pub(super) fn is_used(intake: &Intake, at: &str) -> bool {
    let never_varied = [path_of!(HRM, RATINGS), path_of!(MONITORING, SEGMENTS)];
    !never_varied.iter().any(|group| path::is_within(at, group))
        && intake.readings.iter().any(|reading| reading.record.uses.contains_key(at))
}
