//! What a lining is made of: hardening shotcrete and steel sets.

mod shotcrete;
mod steel_sets;

pub use shotcrete::{Hardening, Shotcrete, StrengthLaw, chang_strength_mpa};
pub use steel_sets::SteelSets;
