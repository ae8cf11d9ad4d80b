//! The side of an N-M envelope on which more thrust gives more moment. A section can turn as a hinge only there.

use super::layers::Forces;
use crate::mechanics::numerics::{greatest_by, interpolate};

/// One side of an envelope, from uniform tension up to the balance point, where its moment is greatest.
pub struct DuctileBranch {
    /// Each over the thrust.
    moments_knm_per_m: Vec<(f64, f64)>,
    curvatures_per_m: Vec<(f64, f64)>,
}

impl DuctileBranch {
    /// `side` has the forces and the curvature at each point from tension to compression. `sign` is that of its moments.
    pub(super) fn new(side: Vec<(Forces, f64)>, sign: f64) -> Self {
        let balance = greatest_by(0..side.len(), |index| sign * side[*index].0.moment_knm_per_m).unwrap_or(0);
        let rising = || side.iter().take(balance + 1);
        Self {
            moments_knm_per_m: rising().map(|(at, _)| (at.axial_kn_per_m, sign * at.moment_knm_per_m)).collect(),
            curvatures_per_m: rising().map(|(at, curvature_per_m)| (at.axial_kn_per_m, *curvature_per_m)).collect(),
        }
    }

    /// The size of the moment at a thrust. Past the balance point it stays at its peak.
    pub fn moment_knm_per_m(&self, axial_kn_per_m: f64) -> f64 {
        interpolate(&self.moments_knm_per_m, axial_kn_per_m)
    }

    /// The curvature at which the section fails under a thrust. `None` past the balance point.
    pub fn curvature_per_m(&self, axial_kn_per_m: f64) -> Option<f64> {
        let (balance_kn_per_m, _) = *self.curvatures_per_m.last()?;
        (axial_kn_per_m <= balance_kn_per_m).then(|| interpolate(&self.curvatures_per_m, axial_kn_per_m))
    }
}
