//! The inputs of the cross-check with Barton's Q.

use crate::format::field::{Field, group, number};

pub static RATINGS: Field = group("ratings", "Rock rating", &[&Q, &SUPPORT_RATIO]);
pub static Q: Field = number("q", "Rock mass quality", 0.001, 1000.0)
    .symbol("Q", "")
    .starter(1.0)
    .help("Give Barton's Q, with its factors for water and stress.");
pub static SUPPORT_RATIO: Field = number("excavation_support_ratio", "Excavation support ratio", 0.1, 10.0)
    .symbol("ESR", "")
    .default(1.0)
    .usual(0.5, 5.0)
    .help(
        "It is 1.0 for a main road or railway tunnel, 1.3 for an access tunnel, and 1.6 for a water tunnel or an adit.",
    );
