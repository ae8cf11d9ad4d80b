//! Where the method stops being valid, and why it may have no result.

use crate::mechanics::ground::Ground;

/// Movement past this share of the radius is outside small-strain theory.
pub const SMALL_STRAIN_LIMIT: f64 = 0.1;
/// The share of the radius up to which the movement of a ground is in range.
pub fn movement_limit(ground: &Ground) -> f64 {
    if ground.is_large_strain { LARGE_STRAIN_LIMIT } else { SMALL_STRAIN_LIMIT }
}

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum NoSolution {
    /// The face profile scales a displacement of the unsupported tunnel that is itself out of range.
    ProfileOutOfRange,
    /// The ground curve runs away before the supports can hold it.
    Collapse,
    /// The long-term ground moves less than the short-term ground.
    LongTermStronger,
}

/// The large-strain curve has no limit of its own. Past this share, what is left is another tunnel.
const LARGE_STRAIN_LIMIT: f64 = 0.3;
