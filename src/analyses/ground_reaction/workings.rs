//! The working of the checks on the ground reaction and the early-age rings.

use crate::mechanics::ccm::{Advance, Input, Results, SupportLoad};
use crate::mechanics::ground::Ground;
use crate::mechanics::lining::{Hardening, Shotcrete, StrengthLaw};
use crate::mechanics::numerics::greatest_by;
use crate::view::working::Working;

const HARDENING_RING: &str = "Oreste (2003), with Lamé's thick ring. Mean strength, unfactored load.";

/// Adds the shotcrete's strength at an age, and so ends in σ_c.
pub(crate) fn strength(working: Working, lining: &Shotcrete, age_h: f64) -> Working {
    const MEANING: &str = "Strength at that age";
    let Some(Hardening { modulus_rate_per_h, strength_law }) = lining.hardening.filter(|_| age_h.is_finite()) else {
        return working.given("σ_c", "Strength of the hard shotcrete", lining.strength_at_mpa(f64::INFINITY), "MPa");
    };
    let working = working.given("t", "Age", age_h, "h");
    match strength_law {
        StrengthLaw::Exponential { rate_per_h } => working
            .given("σ_0", "Final strength", lining.strength_mpa, "MPa")
            .given("β", "Strength rate", rate_per_h, "1/h")
            .then("σ_c", MEANING, "σ_0·(1 − exp(−β·t))", "MPa"),
        StrengthLaw::Chang => working
            .given("E_0", "Final modulus", lining.modulus_mpa, "MPa")
            .given("α", "Modulus rate", modulus_rate_per_h, "1/h")
            .then("σ_c", MEANING, "(E_0·(1 − exp(−α·t))/3860)^(1/0.6)", "MPa"),
    }
}

/// The shotcrete's safety factor under a pressure, at an age that may be infinite.
pub fn safety(input: &Input, results: &Results, pressure_mpa: f64, age_h: f64) -> Working {
    let Some((lining, ring)) = input.lining.as_ref().zip(results.lining) else { return Working::default() };
    let working = Working::after(HARDENING_RING)
        .given("p_lin", "Pressure on the shotcrete", pressure_mpa, "MPa")
        .given("R", "Radius", ring.radius_m, "m")
        .given("d", "Thickness", lining.thickness_m, "m")
        .then("σ", "Stress at the intrados", "2·p_lin/(1 − (1 − d/R)²)", "MPa");
    strength(working, lining, age_h).then("F_s", "Safety factor", "σ_c/σ", "")
}

/// The same at the state of the march in which it is lowest.
pub fn lowest_safety(input: &Input, results: &Results) -> Working {
    let worst = greatest_by(results.states.iter().rev(), |state| -state.safety());
    worst.map(|state| safety(input, results, state.lining_pressure_mpa, state.age_h)).unwrap_or_default()
}

/// The safety factor of a support beside the shotcrete. It ends in F_s.
pub fn support(load: &SupportLoad) -> Working {
    Working::after("Convergence-confinement: each support against its own capacity, unfactored.")
        .given("p_max", "Capacity, as a pressure on the wall", load.capacity_mpa, "MPa")
        .given("p", "Pressure on it", load.pressure_mpa, "MPa")
        .then("F_s", "Safety factor", "p_max/p", "")
}

/// The strength of the ground over the stress at its wall, with no support.
pub fn ground(ground: &Ground) -> Working {
    Working::after("Kirsch's hoop stress, with the greater in-situ stress all round. Unfactored.")
        .given("σ_cm", "Uniaxial strength of the ground", ground.strength.peak_deviator_mpa(0.0), "MPa")
        .given("p_0", "In-situ stress", ground.stress_mpa, "MPa")
        .then("F", "Strength over stress", "σ_cm/(2·p_0)", "")
}

/// The round length as it was typed.
pub fn round_length(advance: &Advance) -> Working {
    Working::after("The designer's limit.").given("δ", "Round length", advance.round_length_m, "m")
}

/// The strength at the end of the first stop.
pub fn reentry(input: &Input) -> Working {
    let working = Working::after("Oreste (2003) for the hardening; the limit is the designer's.");
    input.lining.zip(input.advance).map(|(lining, at)| strength(working, &lining, at.dead_time_h)).unwrap_or_default()
}
