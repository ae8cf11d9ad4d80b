//! The working of Eurocode factors on steel sets.

use crate::mechanics::ultimate::Factors;
use crate::view::working::Working;

const BY_STRESS: &str = "Oreste (2007) for the stress; the factors are applied by this program's rule.";
const BY_SAFETY: &str = "The factors of Eurocode 2, applied by this program's rule.";

/// Adds both factors, and names the source of the whole working.
fn with_factors(working: Working, source: &'static str, factors: &Factors) -> Working {
    let working = Working { source, ..working }.given("γ", "Load factor", factors.load, "");
    working.given("γ_M", "Partial factor of sets", factors.steel_sets, "")
}

/// The utilisation from an unfactored stress. `stress` must end in σ.
pub(crate) fn sets_by_stress(stress: Working, yield_mpa: f64, factors: &Factors) -> Working {
    let working = with_factors(stress, BY_STRESS, factors).given("f_y", "Yield strength", yield_mpa, "MPa");
    working.then("u", "Utilisation", "γ·γ_M·σ/f_y", "")
}

/// The utilisation from an unfactored safety factor. `safety` must end in F_s.
pub(crate) fn sets_by_safety(safety: Working, factors: &Factors) -> Working {
    with_factors(safety, BY_SAFETY, factors).then("u", "Utilisation", "γ·γ_M/F_s", "")
}
