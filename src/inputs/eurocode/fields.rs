//! The factors of Eurocode 2 on computed forces.

use crate::format::field::{Field, group, number};

pub static ULTIMATE: Field = group("ultimate", "Eurocode 2 check", &[&LOAD_FACTOR, &FAVOURABLE_FACTOR, &GAMMA_SETS])
    .help("On the forces of Lining forces and Early age. It replaces the allowable stresses.");
pub static LOAD_FACTOR: Field = number("load_factor", "Load factor", 0.1, 10.0)
    .symbol("γ", "")
    .default(1.35)
    .usual(1.0, 2.0)
    .help("On the forces, never on the ground.");
pub static FAVOURABLE_FACTOR: Field = number("favourable_factor", "Favourable factor", 0.1, 10.0)
    .symbol("γ_f", "")
    .default(1.0)
    .usual(0.8, 1.0)
    .help("On an axial force that helps.");
pub static GAMMA_SETS: Field = number("gamma_steel_sets", "Partial factor of sets", 1.0, 10.0)
    .symbol("γ_M", "")
    .default(1.0)
    .usual(1.0, 1.25)
    .help("On their yield strength.");
