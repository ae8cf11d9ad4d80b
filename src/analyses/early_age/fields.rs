//! The inputs of the early-age rings.

use crate::analyses::ground_reaction::fields::RINGS_KEY;
use crate::format::field::{Field, count, group};

pub static STAGED: Field = group(RINGS_KEY, "Ring model", &[&ELEMENTS])
    .help("Each load step of the ground reaction is put on two rings. One is bonded to the ground, and the other slides on it.");
pub static ELEMENTS: Field = count("elements", "Elements", 4, 5000)
    .symbol("n", "")
    .default(36.0)
    .usual(24.0, 5000.0)
    .expert()
    .help("Give an even number, for half of the ring.");
