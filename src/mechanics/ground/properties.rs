//! The stress, stiffness and strength of the ground.

use super::strength::Strength;

/// Elastic, brittle-plastic ground under equal stress all round.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Ground {
    /// p0, MPa.
    pub stress_mpa: f64,
    pub modulus_mpa: f64,
    pub poisson: f64,
    pub dilatancy_deg: f64,
    pub strength: Strength,
    /// Whether its curve allows for the shrinking of the opening.
    pub is_large_strain: bool,
}
