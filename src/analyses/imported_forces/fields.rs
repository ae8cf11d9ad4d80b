//! The inputs of forces from a table.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, group, list, number, text};
use crate::inputs::lining::stage_fields::{INTERFACE, STAGE_LAYERS, TENSION_LIMIT, TENSION_LIMIT_STRAIN};

pub static IMPORTED: Field = group(
    "imported",
    "Forces from a table",
    &[&TABLE, &HOLDS, &AXIS, &TABLE_FACTOR, &TABLE_STAGES, &INTERFACE, &TENSION_LIMIT, &TENSION_LIMIT_STRAIN],
);
pub static TABLE: Field = text("table", "Table of forces").needed().help(
    "The table is CSV, with the columns label, stage (from 1), axial_kn_per_m, moment_knm_per_m and shear_kn_per_m.",
);

choices! {
    /// Whether a row's forces include those of earlier stages.
    pub enum RowContent {
        Totals => "Totals so far",
        Increments => "What its stage adds",
    }
}
pub static HOLDS: Field =
    choice::<RowContent>("holds", "Each row holds").help("Finite-element programs mostly give totals.");

choices! {
    /// The layers about whose mid-depth a table's moments are taken.
    pub enum MomentAxis {
        MidDepth => "The layers present",
        FirstLayer => "The first layer",
    }
}
pub static AXIS: Field = choice::<MomentAxis>("axis", "Moments are about")
    .help("Say about which mid-depth the moments are taken. It matters once a second layer is added.");
pub static TABLE_FACTOR: Field = number("load_factor", "Factor on the table", 0.1, 10.0)
    .symbol("γ", "")
    .default(1.0)
    .usual(1.0, 2.0)
    .help("It multiplies N, M and V alike. Use 1 if the table holds design values.");
pub static TABLE_STAGES: Field =
    list("stages", "Stages", &TABLE_STAGE, 100).help("Add one for each stage of the table.");
pub static TABLE_STAGE: Field = group("", "Stage", &[&STAGE_LAYERS]);
