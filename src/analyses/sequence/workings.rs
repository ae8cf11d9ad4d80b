//! The working of the checks that only the sequence has.

use crate::analyses::ground_reaction::workings::strength;
use crate::analyses::shared::set_workings::sets_by_stress;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::section::Section;
use crate::mechanics::sequence::Sets;
use crate::mechanics::sequence::checks::{HINGE_THICKNESSES, MOST_OPENING_STRAIN, Use};
use crate::mechanics::ultimate::{Factors, Usage};
use crate::view::working::Working;

const OUR_RULE: &str = "This program's rule, on the design values of EN 1992-1-1:2004.";
const UNFACTORED: &str = "The forces of the mesh. Mean strength, unfactored load.";

/// The turn and the opening within the length of one hinge.
pub(super) fn rotation(section: &Section, used: &Use) -> Working {
    Working::after(OUR_RULE)
        .given("h", "Thickness", section.depth_m(), "m")
        .given("n", "Length of a hinge, in thicknesses", HINGE_THICKNESSES, "")
        .given("N_Ed", "Factored axial force", used.usage.design.forces.axial_kn_per_m, "kN/m")
        .given("κ_u", "Curvature of the envelope at that force and age", used.turn.curvature_per_m, "1/m")
        .given("θ", "Plastic rotation within that length", used.turn.rotation_rad, "rad")
        .given("w", "Opening within that length", 1000.0 * used.turn.opening_m, "mm")
        .given("ε_u", "Opening that is allowed", 1000.0 * MOST_OPENING_STRAIN, "‰")
        .then("u", "Utilisation", "θ/(n·h·κ_u) + w/(n·h·ε_u)", "")
}

/// Shear where the fibres alone resist the most.
pub(super) fn shear_by_fibres(section: &Section, usage: Usage) -> Option<Working> {
    let working = Working::after(OUR_RULE)
        .given(
            "V_Ed",
            "Design shear force, as the mean over two thicknesses",
            usage.design.shear_kn_per_m.abs(),
            "kN/m",
        )
        .given("h", "Thickness", section.depth_m(), "m")
        .given("f_Ftud", "Fibre tension, at its age", section.weakest_concrete()?.fibre_tension_mpa, "MPa")
        .then("V_Rd", "Resistance", "1000·h·f_Ftud/1.5", "kN/m");
    Some(working.then("u", "Utilisation", "V_Ed/V_Rd", ""))
}

/// It ends in σ. `usage` has the forces in one set.
fn flange_stress(sets: &Sets, usage: Usage) -> Working {
    Working::after(UNFACTORED)
        .given("N", "Axial force in one set", usage.design.forces.axial_kn_per_m, "kN")
        .given("M", "Moment in one set", usage.design.forces.moment_knm_per_m, "kNm")
        .given("A", "Area", 1e4 * sets.profile.area_m2, "cm²")
        .given("W", "Section modulus", 2e6 * sets.profile.inertia_m4 / sets.profile.height_m, "cm³")
        .then("σ", "Stress at the flange", "10·|N|/A + 1000·|M|/W", "MPa")
}

/// The sets under the factors of Eurocode 2.
pub(super) fn factored_sets(sets: &Sets, usage: Usage, factors: &Factors) -> Working {
    Working { source: OUR_RULE, ..sets_by_stress(flange_stress(sets, usage), sets.yield_mpa, factors) }
}

/// The safety factor of the sets.
pub(super) fn unfactored_sets(sets: &Sets, usage: Usage) -> Working {
    flange_stress(sets, usage).given("f_y", "Yield strength", sets.yield_mpa, "MPa").then(
        "F_s",
        "Safety factor",
        "f_y/σ",
        "",
    )
}

fn with_forces(working: Working, shotcrete: &Shotcrete, usage: Usage) -> Working {
    working
        .given("N", "Axial force", usage.design.forces.axial_kn_per_m, "kN/m")
        .given("M", "Moment", usage.design.forces.moment_knm_per_m, "kNm/m")
        .given("d", "Thickness", shotcrete.thickness_m, "m")
}

/// The safety factor of the shotcrete at an age.
pub(super) fn safety(shotcrete: &Shotcrete, usage: Usage, age_h: f64) -> Working {
    let forces = with_forces(Working::after(UNFACTORED), shotcrete, usage);
    let stress = forces.then("σ", "Compression at the face", "(N/d + 6·|M|/d²)/1000", "MPa");
    strength(stress, shotcrete, age_h).then("F_s", "Safety factor", "σ_c/σ", "")
}

/// The tension in the shotcrete. `strength_mpa` is its final tensile strength.
pub(super) fn tension(shotcrete: &Shotcrete, usage: Usage, maturity: f64, strength_mpa: f64) -> Working {
    let allowed = Working::after(UNFACTORED)
        .given("σ_t", "Final tensile strength", strength_mpa, "MPa")
        .given("m", "Share of the final strength at that age", maturity, "")
        .then("σ_allowed", "Tensile strength at that age", "m·σ_t", "MPa");
    with_forces(allowed, shotcrete, usage).then("σ", "Tension at the face", "max(0, 6·|M|/d² − N/d)/1000", "MPa")
}
