//! The classes of Hoek and Marinos 2000, by the strain of the unsupported tunnel.

use serde::Serialize;

/// The strain in per cent below which each holds.
const CLASSES: [(f64, &str, &str); 4] = [
    (1.0, "A", "few support problems"),
    (2.5, "B", "minor squeezing"),
    (5.0, "C", "severe squeezing"),
    (10.0, "D", "very severe squeezing"),
];

/// How hard the ground squeezes, from class A to class E.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Squeezing {
    /// Infinite if the ground does not stand.
    pub strain_percent: f64,
    pub class: &'static str,
    #[serde(skip)]
    pub meaning: &'static str,
}

impl Squeezing {
    /// The class of a wall displacement, given in per cent of the radius.
    pub fn of(strain_percent: f64) -> Self {
        let below = CLASSES.into_iter().find(|(limit_percent, ..)| strain_percent < *limit_percent);
        let (_, class, meaning) = below.unwrap_or((f64::INFINITY, "E", "extreme squeezing"));
        Self { strain_percent, class, meaning }
    }
}
