//! Judges the shotcrete under a loose block.

use crate::analyses::judgement::Judgement;
use crate::mechanics::loose_blocks::{Input, Mode, Results, SHOTCRETE_KN_PER_M3};
use crate::view::verdict::Check;
use crate::view::working::Working;

const SOURCE: &str = "After Barrett and McCreath (1995); not verified against the paper. Unfactored.";

fn working(input: &Input, mode: Mode) -> Working {
    let load = Working::after(SOURCE)
        .given("s", "Bolt spacing", input.bolt_spacing_m, "m")
        .given("d", "Thickness", input.thickness_m, "m")
        .given("γ", "Unit weight of the rock", input.unit_weight_kn_per_m3, "kN/m³")
        .given("γ_c", "Unit weight of the shotcrete", SHOTCRETE_KN_PER_M3, "kN/m³")
        .given("θ", "Side angle of the block", input.side_angle_deg, "°")
        .then("W", "Weight of block and panel", "γ·s³·tan(θ)/6 + γ_c·s²·d", "kN");
    let with_plate = |load: Working| load.given("c", "Plate width", input.plate_width_m, "m");
    let (given, capacity) = match mode {
        Mode::Adhesion => (
            load.given("σ_a", "Adhesion", input.adhesion_mpa, "MPa").given(
                "z_a",
                "Bond width",
                input.bond_width_m,
                "m",
            ),
            "4000·s·z_a·σ_a",
        ),
        Mode::DirectShear => (load.given("τ", "Direct shear strength", input.shear_strength_mpa, "MPa"), "4000·s·d·τ"),
        Mode::Flexure => (
            with_plate(load).given("σ_f", "Flexural strength", input.flexural_strength_mpa, "MPa").then(
                "M_R",
                "Moment that the strip over the bolts resists",
                "1000·σ_f·d²/6·s/2",
                "kNm",
            ),
            "8·s·M_R/(s − c)²",
        ),
        Mode::Punching => (
            with_plate(load).given("σ_dt", "Diagonal tensile strength", input.diagonal_tension_mpa, "MPa"),
            "4000·(c + d)·d·σ_dt/(1 − c²/s²)",
        ),
    };
    given.then("C", "Load at failure", capacity, "kN").then("F", "Safety factor", "C/W", "")
}

pub fn judge(input: &Input, results: &Results) -> Judgement {
    let check = |mode: Mode| {
        let (id, name) = (format!("loose_blocks.{}.safety", mode.key()), mode.name().to_lowercase());
        let label = format!("Loose block: safety factor in {name}");
        Check::at_least(id, label, results.of(mode).safety, input.required_safety, "").worked(working(input, mode))
    };
    Judgement {
        checks: Mode::ALL.into_iter().filter(|mode| input.counts(*mode)).map(check).collect(),
        ..Judgement::default()
    }
}
