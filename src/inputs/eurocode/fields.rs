//! The factors of Eurocode 2 on computed forces.

use crate::format::field::{Field, group, number};
use crate::mechanics::ultimate::Factors;

/// Those of EN 1990 for permanent loads.
pub(super) const USUAL_FACTORS: Factors = Factors { load: 1.35, favourable: 1.0, steel_sets: 1.0 };

pub static ULTIMATE: Field = group("ultimate", "Eurocode 2 check", &[&LOAD_FACTOR, &FAVOURABLE_FACTOR, &GAMMA_SETS])
    .help("It replaces the allowable stresses of the primary lining. The permanent lining is always checked, and takes these factors.");
pub static LOAD_FACTOR: Field = number("load_factor", "Load factor", 0.1, 10.0)
    .symbol("γ", "")
    .default(USUAL_FACTORS.load)
    .usual(1.0, 2.0)
    .help("It multiplies the forces in the lining. The ground is never factored.");
pub static FAVOURABLE_FACTOR: Field = number("favourable_factor", "Favourable factor", 0.1, 10.0)
    .symbol("γ_f", "")
    .default(USUAL_FACTORS.favourable)
    .usual(0.8, 1.0)
    .help("It multiplies an axial force that helps the section.");
pub static GAMMA_SETS: Field = number("gamma_steel_sets", "Partial factor of sets", 1.0, 10.0)
    .symbol("γ_M", "")
    .default(USUAL_FACTORS.steel_sets)
    .usual(1.0, 1.25)
    .help("The yield strength of the steel sets is divided by it.");
