//! Hyperbolic ground springs that only push (Oreste 2007, section 3).

use crate::mechanics::ground::MohrCoulomb;
use serde::Serialize;

/// The ground's reaction to a lining that moves into it: p = η0·δ/(1 + η0·δ/p_lim).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Springs {
    /// η0, at first contact.
    pub stiffness_mpa_per_m: f64,
    /// p_lim, which the pressure approaches; infinite for linear springs.
    pub limit_mpa: f64,
}

impl Springs {
    /// η0 = 1.5·E/D, MPa/m, with the diameter of the circle of equal area.
    pub fn ground_stiffness_mpa_per_m(modulus_mpa: f64, diameter_m: f64) -> f64 {
        1.5 * modulus_mpa / diameter_m
    }

    /// The ground's strength under a confinement, MPa.
    pub fn ground_limit_mpa(strength: &MohrCoulomb, confinement_mpa: f64) -> f64 {
        confinement_mpa + strength.deviator_mpa(confinement_mpa)
    }

    fn is_linear(&self) -> bool {
        self.limit_mpa == f64::INFINITY
    }

    /// The pressure on a lining that has moved this far into the ground, MPa.
    pub fn pressure_mpa(&self, penetration_m: f64) -> f64 {
        if penetration_m <= 0.0 {
            return 0.0;
        }
        let linear_mpa = self.stiffness_mpa_per_m * penetration_m;
        if self.is_linear() { linear_mpa } else { linear_mpa / (1.0 + linear_mpa / self.limit_mpa) }
    }

    /// The slope of that pressure, MPa/m. A spring that just touches counts as in contact.
    pub(super) fn tangent_mpa_per_m(&self, penetration_m: f64) -> f64 {
        if penetration_m < 0.0 {
            return 0.0;
        }
        if self.is_linear() {
            return self.stiffness_mpa_per_m;
        }
        let softening = 1.0 + self.stiffness_mpa_per_m * penetration_m / self.limit_mpa;
        self.stiffness_mpa_per_m / (softening * softening)
    }
}
