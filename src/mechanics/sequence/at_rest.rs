//! The stress in the ground before anything is dug.

use crate::mechanics::ground::Strength;
use crate::mechanics::numerics::roots::rising_root;

/// The stresses at rest differ by at most this share of what the strength can hold. Without such a limit, clay of one
/// strength would yield all over the deep part of the mesh.
const MOST_SHARE_OF_STRENGTH: f64 = 0.95;

/// Both horizontal stresses are `k0` times the vertical one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StressAtRest {
    /// At the axis, with any surcharge.
    pub vertical_mpa: f64,
    pub k0: f64,
    /// Without it the ground has no weight and no surface.
    pub overburden: Option<Overburden>,
}

/// The ground between the surface and the axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overburden {
    pub depth_m: f64,
    pub unit_weight_kn_per_m3: f64,
}

/// The least and the greatest horizontal stress that may go with a vertical one, MPa.
pub fn horizontal_range_mpa(strength: &Strength, vertical_mpa: f64) -> (f64, f64) {
    let reserve_mpa = |minor_mpa: f64| minor_mpa + strength.peak_deviator_mpa(minor_mpa) - vertical_mpa;
    // Where the ground stands without any confinement, the line through its uniaxial strength goes on below zero.
    let fall_mpa = vertical_mpa - rising_root(reserve_mpa, 0.0, vertical_mpa, 1e-9) + reserve_mpa(0.0).max(0.0);
    let rise_mpa = strength.peak_deviator_mpa(vertical_mpa);
    (vertical_mpa - MOST_SHARE_OF_STRENGTH * fall_mpa, vertical_mpa + MOST_SHARE_OF_STRENGTH * rise_mpa)
}

impl StressAtRest {
    /// Zero without an overburden.
    pub fn unit_weight_mn_per_m3(&self) -> f64 {
        self.overburden.map_or(0.0, |overburden| overburden.unit_weight_kn_per_m3 / 1000.0)
    }

    /// The horizontal and the vertical stress at a height above the axis, MPa.
    pub(super) fn at_mpa(&self, strength: &Strength, above_axis_m: f64) -> [f64; 2] {
        let vertical_mpa = (self.vertical_mpa - self.unit_weight_mn_per_m3() * above_axis_m).max(0.0);
        let horizontal_mpa = self.k0 * vertical_mpa;
        let strength_mpa = strength.peak_deviator_mpa(horizontal_mpa.min(vertical_mpa));
        if (horizontal_mpa - vertical_mpa).abs() <= 0.5 * strength_mpa {
            return [horizontal_mpa, vertical_mpa];
        }
        let (least_mpa, most_mpa) = horizontal_range_mpa(strength, vertical_mpa);
        [horizontal_mpa.max(least_mpa).min(most_mpa), vertical_mpa]
    }
}
