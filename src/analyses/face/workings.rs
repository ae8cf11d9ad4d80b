//! The working of the safety factor of the face.

use crate::mechanics::face::{Input, Method};
use crate::view::working::Working;

const UNDRAINED: &str = "Davis et al. (1980), not verified against the paper. The rule between their bounds is ours.";
const DRAINED: &str = "Vermeer, Ruse and Marcher (2002), not verified against the paper.";

fn given(source: &'static str, input: &Input) -> Working {
    Working::after(source)
        .given("D", "Diameter of the circle of equal area", input.diameter_m, "m")
        .given("P", "Open length", input.open_length_m, "m")
        .given("p_s", "Support pressure", input.support_pressure_mpa, "MPa")
        .given("p_b", "Capacity of the bolts over the area of the face", input.bolt_pressure_mpa, "MPa")
}

/// It ends in N.
pub(super) fn stability_number(input: &Input) -> Working {
    given(UNDRAINED, input)
        .given("C", "Cover", input.cover_m, "m")
        .given("σ_v", "Vertical stress at the axis", input.stress_mpa, "MPa")
        .given("c_u", "Undrained strength", input.strength.cohesion_mpa, "MPa")
        .then("L", "Logarithm of the cover", "ln(2·C/D + 1)", "")
        .then("N_0", "Bound of a heading that is lined to its face", "max(4·L, 2 + 2·L)", "")
        .then("N_c", "Critical number", "min(9, 2·L + (N_0 − 2·L)/(1 + P/D))", "")
        .then("N", "Stability number, inwards or outwards", "max(σ_v − p_s − p_b, p_s − σ_v, 0)/c_u", "")
}

/// It ends in F, which is `safety`.
pub(super) fn safety(input: &Input, safety: f64) -> Working {
    match input.method() {
        Method::Undrained => stability_number(input).then("F", "Safety factor", "N_c/N", ""),
        Method::Drained => given(DRAINED, input)
            .given("q", "Surcharge that reaches the face", input.felt_surcharge_mpa(), "MPa")
            .given("γ", "Unit weight", input.unit_weight_kn_per_m3, "kN/m³")
            .given("c", "Cohesion", input.strength.cohesion_mpa, "MPa")
            .given("φ", "Friction angle", input.strength.friction_deg, "°")
            .then("A", "Resistance", "max(0, 0.9·tan(φ) + 18000·(c + (p_s + p_b − q)·tan(φ))/(γ·D))", "")
            .given("η", "Safety factor, found by iteration", safety, "")
            .then("F", "The same, from the formula", "A/(2 + 3·(P/D)^(6·tan(φ)/η))", ""),
    }
}
