//! The classes of Hoek and Marinos 2000, by the strain of the unsupported tunnel.

use serde::Serialize;

/// From the mildest to the most severe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum SqueezingClass {
    A,
    B,
    C,
    D,
    E,
}

/// The strain in per cent below which each holds. The last class has no bound.
const CLASSES: [(f64, SqueezingClass); 4] =
    [(1.0, SqueezingClass::A), (2.5, SqueezingClass::B), (5.0, SqueezingClass::C), (10.0, SqueezingClass::D)];

/// How hard the ground squeezes.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Squeezing {
    /// Infinite if the ground does not stand.
    pub strain_percent: f64,
    pub class: SqueezingClass,
}

impl Squeezing {
    /// The class of a wall displacement, given in per cent of the radius.
    pub fn of(strain_percent: f64) -> Self {
        let below = CLASSES.into_iter().find(|(limit_percent, _)| strain_percent < *limit_percent);
        Self { strain_percent, class: below.map_or(SqueezingClass::E, |(_, class)| class) }
    }
}
