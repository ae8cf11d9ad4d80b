//! Eurocode 2 on computed and imported forces. Effects are factored, never the ground.
//!
//! How the standard is applied to these forces is our decision, not a clause of it.

pub mod beams;
pub mod imported;
mod layered;
mod resistance;
pub mod rings;
pub mod strengthening;

pub use layered::StageUse;
pub use resistance::{Aged, Resistance, Usage};

use crate::mechanics::section::{Bar, Forces, Layer, Section, TOKEN_FIBRES_MPA, TOKEN_STEEL};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    /// γ.
    pub load: f64,
    /// γf, on an axial force that helps.
    pub favourable: f64,
    pub steel_sets: f64,
}

/// N, M and V at one place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Effects {
    pub forces: Forces,
    pub shear_kn_per_m: f64,
}

/// The layers to check, as they were typed, and the factors on their load.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub section: Section,
    pub factors: Factors,
}

impl Effects {
    pub fn new(axial_kn_per_m: f64, moment_knm_per_m: f64, shear_kn_per_m: f64) -> Self {
        Self { forces: Forces::new(axial_kn_per_m, moment_knm_per_m), shear_kn_per_m }
    }

    /// With one factor on N, and another on M and V.
    pub fn factored(self, on_axial: f64, on_bending: f64) -> Self {
        let Forces { axial_kn_per_m, moment_knm_per_m } = self.forces;
        Self::new(on_axial * axial_kn_per_m, on_bending * moment_knm_per_m, on_bending * self.shear_kn_per_m)
    }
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

/// A layer without token reinforcement, which must not turn a fail into a pass.
pub fn counted(layer: &Layer) -> Layer {
    let steel_ratio = layer.bars.iter().map(|bar| bar.area_cm2_per_m).sum::<f64>() * 1e-4 / layer.thickness_m;
    let mut layer = layer.clone();
    layer.bars.retain(|bar| bar.area_cm2_per_m > 0.0 && steel_ratio >= TOKEN_STEEL - 1e-12);
    if layer.concrete.fibre_tension_mpa < TOKEN_FIBRES_MPA {
        layer.concrete.fibre_tension_mpa = 0.0;
    }
    layer
}

/// The depth of a row of bars in a layer of another thickness: it keeps its cover to the nearer face.
pub fn moved_depth_m(depth_m: f64, from_thickness_m: f64, to_thickness_m: f64) -> f64 {
    let middle_m = 0.5 * to_thickness_m;
    match depth_m - 0.5 * from_thickness_m {
        off_m if off_m.abs() < 1e-9 => middle_m,
        off_m if off_m < 0.0 => depth_m.min(middle_m),
        _ => (to_thickness_m - (from_thickness_m - depth_m)).max(middle_m),
    }
}

/// A section as it counts where its first layer is `thickness_m` thick, as in an invert of its own.
pub fn counted_at(section: &Section, thickness_m: f64) -> Section {
    let mut layers = section.layers.clone();
    if let Some(first) = layers.first_mut().filter(|first| first.thickness_m != thickness_m) {
        let moved = |bar: &Bar| Bar { depth_m: moved_depth_m(bar.depth_m, first.thickness_m, thickness_m), ..*bar };
        *first = Layer { thickness_m, bars: first.bars.iter().map(moved).collect(), ..first.clone() };
    }
    Section { layers: layers.iter().map(counted).collect(), ..*section }
}
