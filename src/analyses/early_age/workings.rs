//! The working of the checks on the early-age rings.

use crate::analyses::ground_reaction::workings::strength;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::staged;
use crate::mechanics::staged::{Contact, RingState, Step};
use crate::view::working::Working;

const BEAM_RING: &str = "Oreste, Spagnoli and Luna Ramos. Mean strength, unfactored load.";

/// The stress at a face of a ring, where it is largest. `axial_sign` is −1 for tension.
fn face_stress(state: &RingState, thickness_m: f64, axial_sign: f64) -> Working {
    let (symbol, meaning, formula, largest_mpa) = if axial_sign > 0.0 {
        ("σ", "Compression at the face", "(N/d + 6·|M|/d²)/1000", state.compression_mpa)
    } else {
        ("σ", "Tension at the face", "max(0, 6·|M|/d² − N/d)/1000", state.tension_mpa)
    };
    let stress_mpa = |at: &&staged::Point| {
        (axial_sign * at.axial_kn_per_m + 6.0 * at.moment_knm_per_m.abs() / thickness_m) / thickness_m / 1000.0
    };
    // A fine ring keeps only some of its nodes, and the worst may not be among them.
    match greatest_by(&state.points, stress_mpa).filter(|at| stress_mpa(at).max(0.0) >= largest_mpa * (1.0 - 1e-9)) {
        Some(at) => Working::after(BEAM_RING)
            .given("N", "Axial force", at.axial_kn_per_m, "kN/m")
            .given("M", "Moment", at.moment_knm_per_m, "kNm/m")
            .given("d", "Thickness", thickness_m, "m")
            .then(symbol, meaning, formula, "MPa"),
        None => Working::after(BEAM_RING).given(symbol, meaning, largest_mpa, "MPa"),
    }
}

/// A ring's safety factor at the step in which it is lowest.
pub fn staged_safety(lining: &Shotcrete, results: &staged::Results, contact: Contact) -> Working {
    let steps = results.steps.iter().zip(&results.ring(contact).states);
    let worst = greatest_by(steps.rev(), |(step, state)| state.compression_mpa / step.strength_mpa);
    let Some((step, state)) = worst else { return Working::default() };
    let stress = face_stress(state, lining.thickness_m, 1.0);
    strength(stress, lining, step.age_h).then("F_s", "Safety factor", "σ_c/σ", "")
}

/// The tension after one step. `strength_mpa` is the final tensile strength.
pub fn staged_tension(lining: &Shotcrete, step: &Step, state: &RingState, strength_mpa: f64) -> Working {
    let mut working = Working::after(BEAM_RING)
        .given("σ_t", "Final tensile strength", strength_mpa, "MPa")
        .given("m", "Share of the final strength at that age", step.maturity, "")
        .then("σ_allowed", "Tensile strength at that age", "m·σ_t", "MPa");
    working.lines.extend(face_stress(state, lining.thickness_m, -1.0).lines);
    working
}
