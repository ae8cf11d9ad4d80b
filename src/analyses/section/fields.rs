//! The inputs of the Eurocode 2 section: its stages, strain limit and joint.

use crate::format::field::{Field, flag, group, list, number};
use crate::inputs::lining::stage_fields::{INTERFACE, STAGE_LAYERS, TENSION_LIMIT, TENSION_LIMIT_STRAIN};

const fn force(key: &'static str, label: &'static str, symbol: &'static str, unit: &'static str, usual: f64) -> Field {
    number(key, label, -1e9, 1e9).symbol(symbol, unit).usual(-usual, usual)
}

pub static SECTION: Field =
    group("section", "Design forces", &[&STAGES, &INTERFACE, &TENSION_LIMIT, &TENSION_LIMIT_STRAIN]);
pub static STAGES: Field = list("stages", "Stages", &STAGE, 100).help(
    "Give the factored forces that each stage adds. Moments are about the mid-depth of the layers that are present.",
);
pub static STAGE: Field = group("", "Stage", &[&STAGE_LAYERS, &AXIAL, &MOMENT, &SHEAR, &SIZE_BARS]);
pub static AXIAL: Field = force("axial_kn_per_m", "Added axial force", "ΔN", "kN/m", 50_000.0)
    .starter(500.0)
    .help("Compression is positive.");
pub static MOMENT: Field = force("moment_knm_per_m", "Added moment", "ΔM", "kNm/m", 10_000.0)
    .starter(20.0)
    .help("It is positive when the inner face is in tension.");
pub static SHEAR: Field =
    force("shear_kn_per_m", "Added shear", "ΔV", "kN/m", 10_000.0).default(0.0).help("With 0, shear is not checked.");
pub static SIZE_BARS: Field = flag("size_bars", "Find the required steel")
    .help("All bars of the innermost layer are scaled together, until the utilisation is 1.");
