//! The working of a panel's safety factors.

use crate::mechanics::loose_blocks::{Input, Mode, SHOTCRETE_KN_PER_M3};
use crate::view::working::Working;

const SOURCE: &str = "After Barrett and McCreath (1995); not verified against the paper. Unfactored.";

/// From the weight of the block to the safety factor in one mode.
pub(super) fn safety(input: &Input, mode: Mode) -> Working {
    let load = Working::after(SOURCE)
        .given("s", "Bolt spacing", input.bolt_spacing_m, "m")
        .given("d", "Thickness", input.thickness_m, "m")
        .given("γ", "Unit weight of the rock", input.unit_weight_kn_per_m3, "kN/m³")
        .given("γ_c", "Unit weight of the shotcrete", SHOTCRETE_KN_PER_M3, "kN/m³")
        .given("θ", "Side angle of the block", input.side_angle_deg, "°")
        .then("W", "Weight of block and panel", "γ·s³·tan(θ)/6 + γ_c·s²·d", "kN");
    with_capacity(load, input, mode).then("F", "Safety factor", "C/W", "")
}

/// Adds the strength of a mode, and ends in C.
fn with_capacity(load: Working, input: &Input, mode: Mode) -> Working {
    const CAPACITY: &str = "Load at failure";
    match mode {
        Mode::Adhesion => load
            .given("σ_a", "Adhesion", input.adhesion_mpa, "MPa")
            .given("z_a", "Bond width", input.bond_width_m, "m")
            .then("C", CAPACITY, "4000·s·z_a·σ_a", "kN"),
        Mode::DirectShear => {
            let load = load.given("τ", "Direct shear strength", input.shear_strength_mpa, "MPa");
            load.then("C", CAPACITY, "4000·s·d·τ", "kN")
        }
        Mode::Flexure => load
            .given("c", "Plate width", input.plate_width_m, "m")
            .given("σ_f", "Flexural strength", input.flexural_strength_mpa, "MPa")
            .then("M_R", "Moment that the strip over the bolts resists", "1000·σ_f·d²/6·s/2", "kNm")
            .then("C", CAPACITY, "8·s·M_R/(s − c)²", "kN"),
        Mode::Punching => load
            .given("c", "Plate width", input.plate_width_m, "m")
            .given("σ_dt", "Diagonal tensile strength", input.diagonal_tension_mpa, "MPa")
            .then("C", CAPACITY, "4000·(c + d)·d·σ_dt/(1 − c²/s²)", "kN"),
    }
}
