//! The forces at one place, and the partial factors on them.

use crate::mechanics::section::Forces;
use serde::{Deserialize, Serialize};

/// The partial factors on the effects of loads, and on the strength of steel sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    /// γ.
    pub load: f64,
    /// γf, on an axial force that helps.
    pub favourable: f64,
    pub steel_sets: f64,
}

impl Factors {
    /// The axial force as a load, and as a help.
    pub fn combinations(&self, effects: Effects) -> [Effects; 2] {
        [effects.factored(self.load, self.load), effects.factored(self.favourable, self.load)]
    }

    /// The utilisation of sets whose unfactored stress is this share of their yield strength.
    pub fn of_sets(&self, share_of_yield: f64) -> f64 {
        self.load * self.steel_sets * share_of_yield
    }
}

/// N, M and V at one place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Effects {
    pub forces: Forces,
    pub shear_kn_per_m: f64,
}

impl Effects {
    /// N, M and V, in that order.
    pub fn new(axial_kn_per_m: f64, moment_knm_per_m: f64, shear_kn_per_m: f64) -> Self {
        Self { forces: Forces::new(axial_kn_per_m, moment_knm_per_m), shear_kn_per_m }
    }

    /// With one factor on N, and another on M and V.
    pub fn factored(self, on_axial: f64, on_bending: f64) -> Self {
        let Forces { axial_kn_per_m, moment_knm_per_m } = self.forces;
        Self::new(on_axial * axial_kn_per_m, on_bending * moment_knm_per_m, on_bending * self.shear_kn_per_m)
    }
}
