//! Which inputs a study may vary, and how it sets them. Nothing here solves anything.

use crate::analyses::lining_forces::fields::{HRM, RATINGS, VERTICAL_LOAD};
use crate::analyses::monitoring::fields::{CHAINAGE, MONITORING, SEGMENTS, TARGETS};
use crate::case::edit::move_bars;
use crate::case::fields::field_at;
use crate::case::intake::Intake;
use crate::format::json::number;
use crate::format::path::{self, path_of};
use crate::inputs::lining::fields::THICKNESS;
use serde_json::Value;

/// Whether a path is that of a layer's thickness, with which the layer's bars move.
pub(super) fn is_layer_thickness(at: &str) -> bool {
    field_at(at) == Some(&THICKNESS)
}

/// Sets a number as the form would: bars keep their cover when a thickness changes.
pub(super) fn set_number(case: &mut Value, at: &str, value: f64) {
    let group = path::split(at).0;
    let before = path::get(case, group).filter(|_| is_layer_thickness(at)).cloned();
    path::set(case, at, number(value));
    if let Some((layer, before)) = path::get_mut(case, group).zip(before) {
        move_bars(layer, &before);
    }
}

/// Whether an analysis depends on an input. Readings are facts, and ratings count only while the loads follow them.
pub(super) fn is_used(intake: &Intake, at: &str) -> bool {
    let are_loads_linked = || intake.derived().contains_key(&path_of!(HRM, VERTICAL_LOAD));
    ![&SEGMENTS, &TARGETS].iter().any(|list| path::is_within(at, &path_of!(MONITORING, *list)))
        && at != CHAINAGE.key
        && (!path::is_within(at, &path_of!(HRM, RATINGS)) || are_loads_linked())
        && intake.readings.iter().any(|reading| reading.record.uses.contains_key(at))
}
