//! The working of Eurocode factors on steel sets.

use crate::mechanics::ultimate::Factors;
use crate::view::working::Working;

pub(crate) const SETS_SOURCE: &str = "Oreste (2007) for the stress; the factors are applied by this program's rule.";
pub(crate) fn factors(working: Working, factors: &Factors) -> Working {
    Working { source: SETS_SOURCE, ..working }.given("γ", "Load factor", factors.load, "").given(
        "γ_M",
        "Partial factor of sets",
        factors.steel_sets,
        "",
    )
}

/// `stress` ends in σ.
pub fn sets_by_stress(stress: Working, yield_mpa: f64, partial: &Factors) -> Working {
    factors(stress, partial).given("f_y", "Yield strength", yield_mpa, "MPa").then(
        "u",
        "Utilisation",
        "γ·γ_M·σ/f_y",
        "",
    )
}

/// `safety` ends in F_s.
pub fn sets_by_safety(safety: Working, partial: &Factors) -> Working {
    let working = factors(safety, partial).then("u", "Utilisation", "γ·γ_M/F_s", "");
    Working { source: "The factors of Eurocode 2, applied by this program's rule.", ..working }
}
