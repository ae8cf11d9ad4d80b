//! The loads that follow strengthening.

use crate::analyses::lining_forces::fields::load;
use crate::format::field::{Field, group, list, number};
use crate::inputs::lining::stage_fields::{INTERFACE, STAGE_LAYERS};

pub static STRENGTHENING: Field = group("strengthening", "Later loads", &[&LATER_STAGES, &INTERFACE]);
pub static LATER_STAGES: Field = list("stages", "Later stages", &LATER_STAGE, 100)
    .help("Give unfactored loads. They are added to those that the first layer carries alone.");
pub static LATER_STAGE: Field = group("", "Later stage", &[&STAGE_LAYERS, &AGE, &VERTICAL, &HORIZONTAL, &FLOOR]);
pub static AGE: Field = number("age_h", "Age of the newest layer", 0.01, 1e7)
    .symbol("t", "h")
    .if_absent("hard")
    .help("This is its age when the load arrives. The layer must then have a hardening curve.");
pub static VERTICAL: Field =
    load("vertical_load_mpa", "Added vertical load", "Δq_v").starter(0.06).help("It acts over the full width.");
pub static HORIZONTAL: Field = load("horizontal_load_mpa", "Added horizontal load", "Δq_h")
    .starter(0.03)
    .help("It acts over the same height as the first horizontal load.");
pub static FLOOR: Field = load("floor_load_mpa", "Added floor load", "Δq_f").default(0.0).help("It acts upwards.");
