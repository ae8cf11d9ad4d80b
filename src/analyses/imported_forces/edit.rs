//! Puts a table of forces into a case.

use super::fields::{AXIS, HOLDS, IMPORTED, TABLE, TABLE_FACTOR, TABLE_STAGES};
use crate::format::path::path_of;
use crate::format::starters::{confirm_starters, mark_starter};
use crate::format::{json, path};
use crate::inputs::lining::fields::{LAYERS, LINING};
use crate::inputs::lining::stage_fields::STAGE_LAYERS;
use crate::tables::forces::Converted;
use serde_json::Value;

/// Puts in a converted table, with a stage for each of its own. Later stages start with every layer present.
/// `holds` and `axis` are keys of those two choices.
pub fn import_forces(case: &mut Value, table: &Converted, (holds, axis): (&str, &str), load_factor: f64) {
    let layers = path::length(case, &path_of!(LINING, LAYERS)).max(1);
    path::set(case, &path_of!(IMPORTED, TABLE), table.text.as_str().into());
    for (at, key) in [(path_of!(IMPORTED, HOLDS), holds), (path_of!(IMPORTED, AXIS), axis)] {
        path::set(case, &at, key.into());
        confirm_starters(case, |starter| starter == at);
    }
    path::set(case, &path_of!(IMPORTED, TABLE_FACTOR), json::number(load_factor));
    let stages = path_of!(IMPORTED, TABLE_STAGES);
    if path::length(case, &stages) == table.stages.len() {
        return;
    }
    path::set(case, &stages, Value::Array(Vec::new()));
    for index in 0..table.stages.len() {
        let at = path_of!(stages, index, STAGE_LAYERS);
        path::set(case, &at, if index == 0 { 1 } else { layers }.into());
        if layers > 1 {
            mark_starter(case, at);
        }
    }
}
