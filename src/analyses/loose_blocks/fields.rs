//! The inputs of the check of loose blocks between bolts.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, group, number};

pub static LOOSE_BLOCKS: Field = group(
    "loose_blocks",
    "Loose blocks",
    &[
        &SPACING,
        &PLATE,
        &UNIT_WEIGHT,
        &HELD_BY,
        &ADHESION,
        &SHEAR_STRENGTH,
        &FLEXURAL_STRENGTH,
        &DIAGONAL_TENSION,
        &REQUIRED_SAFETY,
        &SIDE_ANGLE,
        &BOND_WIDTH,
    ],
)
.help("This checks a block of rock between the bolts of the roof. Give the strengths at the age that matters.");

pub static SPACING: Field = number("bolt_spacing_m", "Bolt spacing", 0.1, 20.0)
    .symbol("s", "m")
    .usual(0.75, 3.0)
    .starter(1.5)
    .help("The bolts stand on a square grid. For any other grid, give the wider spacing.");
pub static PLATE: Field = number("plate_width_m", "Plate width", 0.0, 5.0)
    .symbol("c", "m")
    .usual(0.08, 0.4)
    .starter(0.15)
    .help("The plate is square. It must bear on the shotcrete, or be tied into it.");
pub static UNIT_WEIGHT: Field = number("unit_weight_kn_per_m3", "Unit weight of the rock", 1.0, 100.0)
    .symbol("γ", "kN/m³")
    .usual(18.0, 32.0)
    .starter(26.0)
    .help("It gives the weight of the block.");

choices! {
    /// What holds up the shotcrete under a loose block.
    pub enum HeldBy {
        Bolts => "The bolts, with no bond",
        Adhesion => "Adhesion to the rock",
    }
}
pub static HELD_BY: Field = choice::<HeldBy>("held_by", "The block is held by")
    .default_first()
    .help("Rely on adhesion only on clean, sound rock, and with tests.");

const fn strength(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 0.0, 100.0).symbol(symbol, "MPa")
}

pub static ADHESION: Field = strength("adhesion_mpa", "Adhesion", "σ_a")
    .usual(0.0, 2.0)
    .starter(0.5)
    .help("This is the tensile strength of the bond to the rock.");
pub static SHEAR_STRENGTH: Field = strength("shear_strength_mpa", "Direct shear strength", "τ")
    .usual(0.0, 8.0)
    .starter(2.0)
    .help("The shotcrete is sheared along the edge of the block.");
pub static FLEXURAL_STRENGTH: Field = strength("flexural_strength_mpa", "Flexural strength", "σ_f")
    .usual(0.0, 8.0)
    .starter(2.5)
    .help("With fibres, give the residual strength.");
pub static DIAGONAL_TENSION: Field = strength("diagonal_tension_mpa", "Diagonal tensile strength", "σ_dt")
    .usual(0.0, 3.0)
    .starter(1.0)
    .help("It resists punching round the plate.");
pub static REQUIRED_SAFETY: Field = number("required_safety", "Required safety factor", 1.0, 100.0)
    .symbol("F", "")
    .usual(1.2, 5.0)
    .starter(2.0)
    .help("Weights and strengths are taken as typed, with no other factor.");
pub static SIDE_ANGLE: Field = number("side_angle_deg", "Side angle of the block", 1.0, 89.0)
    .symbol("θ", "°")
    .default(60.0)
    .usual(45.0, 80.0)
    .expert()
    .help("Measure it from the lining. A steeper side makes a heavier block.");
pub static BOND_WIDTH: Field = number("bond_width_m", "Bond width", 0.001, 1.0)
    .symbol("z_a", "m")
    .default(0.03)
    .usual(0.01, 0.05)
    .expert()
    .help("Adhesion acts on a band of this width round the block.");
