//! The loads that follow strengthening.

use crate::analyses::lining_forces::fields::load;
use crate::format::field::{Field, group, list, number};
use crate::inputs::lining::stage_fields::{INTERFACE, STAGE_LAYERS};

pub static STRENGTHENING: Field = group("strengthening", "Later loads", &[&LATER_STAGES, &INTERFACE]);
pub static LATER_STAGES: Field = list("stages", "Later stages", &LATER_STAGE, 100)
    .help("Unfactored loads, added to those that the first layer carries alone.");
pub static LATER_STAGE: Field = group("", "Later stage", &[&STAGE_LAYERS, &AGE, &VERTICAL, &HORIZONTAL, &FLOOR]);
pub static AGE: Field = number("age_h", "Age of the newest layer", 0.01, 1e7)
    .symbol("t", "h")
    .if_absent("hard")
    .help("When this load arrives. It needs that layer's hardening.");
pub static VERTICAL: Field =
    load("vertical_load_mpa", "Added vertical load", "Δq_v").starter(0.06).help("Over the full width.");
pub static HORIZONTAL: Field = load("horizontal_load_mpa", "Added horizontal load", "Δq_h")
    .starter(0.03)
    .help("Over the same extent as the first.");
pub static FLOOR: Field = load("floor_load_mpa", "Added floor load", "Δq_f").default(0.0).help("Upwards.");
