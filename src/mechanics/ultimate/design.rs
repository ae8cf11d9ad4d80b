//! The section to check, and the reinforcement that counts in it.

use super::effects::Factors;
use crate::mechanics::section::{Bar, Layer, Section, TOKEN_FIBRES_MPA, TOKEN_STEEL};

/// The layers to check, as they were typed, and the factors on their load.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub section: Section,
    pub factors: Factors,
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
