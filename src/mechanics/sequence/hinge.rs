//! The moment at which the lining forms a hinge, and how far that hinge may turn. These rules are ours.

use crate::mechanics::section::DuctileBranch;
use crate::mechanics::ultimate::{Aged, Factors};

/// The design envelope of one age, as far as it is ductile.
pub(super) struct Hinge {
    /// Under a positive and a negative moment.
    branches: [DuctileBranch; 2],
    factors: Factors,
}

impl Hinge {
    /// `None` for plain concrete, which cannot form one.
    pub fn new(aged: &Aged, factors: Factors) -> Option<Self> {
        Some(Self { branches: aged.ductile_branches()?, factors })
    }

    fn branch(&self, sign: f64) -> &DuctileBranch {
        &self.branches[usize::from(sign < 0.0)]
    }

    /// The least and the greatest unfactored moment: those of the envelope over γ, at the lesser factored thrust.
    pub fn moment_range_knm_per_m(&self, axial_kn_per_m: f64) -> [f64; 2] {
        let thrust_kn_per_m = self.factors.favourable * axial_kn_per_m;
        [-1.0, 1.0].map(|sign| sign * self.branch(sign).moment_knm_per_m(thrust_kn_per_m).max(0.0) / self.factors.load)
    }

    /// The envelope's curvature at γN, on the side of `sign`. `None` above the balance point, where it is brittle.
    pub fn curvature_per_m(&self, axial_kn_per_m: f64, sign: f64) -> Option<f64> {
        self.branch(sign).curvature_per_m(self.factors.load * axial_kn_per_m)
    }
}
