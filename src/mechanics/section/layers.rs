//! Bonded layers, each with its own strain plane, and the forces that they carry.

use super::materials::{Concrete, PEAK_STRAIN_PERMILLE, Rebar, TensionLimit};
use crate::mechanics::numerics::lerp;
use serde::{Deserialize, Serialize};
use std::ops::{Add, Sub};

/// A force below this is round-off, kN/m or kNm/m.
const ROUND_OFF: f64 = 1e-6;

/// A linear strain distribution, by its values at two faces.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    pub outer_permille: f64,
    pub inner_permille: f64,
}

/// N and M on one metre of tunnel. N is positive in compression, and M with the inner face in tension.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Forces {
    pub axial_kn_per_m: f64,
    pub moment_knm_per_m: f64,
}

/// A row of bars.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// From the outer face of its own layer.
    pub depth_m: f64,
    pub area_cm2_per_m: f64,
}

/// Concrete that was placed at one time, with its bars.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub thickness_m: f64,
    pub concrete: Concrete,
    pub bars: Vec<Bar>,
    /// What it has so far, at its own faces.
    pub strain: Plane,
}

/// Layers from the ground side. Concrete counts with its gross area.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub layers: Vec<Layer>,
    /// `None` if there is no steel.
    pub rebar: Option<Rebar>,
    pub tension_limit: TensionLimit,
}

impl Plane {
    /// The strain `fraction` of the way from the outer face to the inner.
    pub fn at(&self, fraction: f64) -> f64 {
        lerp(self.outer_permille, self.inner_permille, fraction)
    }

    /// The plane `fraction` of the way to another.
    pub(super) fn towards(self, other: Self, fraction: f64) -> Self {
        Self {
            outer_permille: lerp(self.outer_permille, other.outer_permille, fraction),
            inner_permille: lerp(self.inner_permille, other.inner_permille, fraction),
        }
    }
}

/// Zero for a force that is only round-off.
pub(crate) fn significant(force: f64) -> f64 {
    if force.abs() < ROUND_OFF { 0.0 } else { force }
}

impl Forces {
    /// N first, then M.
    pub fn new(axial_kn_per_m: f64, moment_knm_per_m: f64) -> Self {
        Self { axial_kn_per_m, moment_knm_per_m }
    }

    /// With zero in place of round-off.
    pub(crate) fn significant(self) -> Self {
        Self::new(significant(self.axial_kn_per_m), significant(self.moment_knm_per_m))
    }

    /// The forces `fraction` of the way to others.
    pub(super) fn towards(self, other: Self, fraction: f64) -> Self {
        let change = other - self;
        self + Self::new(fraction * change.axial_kn_per_m, fraction * change.moment_knm_per_m)
    }

    /// Positive if `other` lies anticlockwise of this, with N across and M up.
    pub(super) fn cross(self, other: Self) -> f64 {
        self.axial_kn_per_m * other.moment_knm_per_m - self.moment_knm_per_m * other.axial_kn_per_m
    }

    /// The same forces about an axis that lies `shift_m` deeper.
    pub(crate) fn about_deeper_axis(self, shift_m: f64) -> Self {
        self + Self::new(0.0, self.axial_kn_per_m * shift_m)
    }
}

impl Add for Forces {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.axial_kn_per_m + other.axial_kn_per_m, self.moment_knm_per_m + other.moment_knm_per_m)
    }
}

impl Sub for Forces {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.axial_kn_per_m - other.axial_kn_per_m, self.moment_knm_per_m - other.moment_knm_per_m)
    }
}

impl Layer {
    /// The rows that have steel in them.
    pub fn steel(&self) -> impl Iterator<Item = &Bar> {
        self.bars.iter().filter(|bar| bar.area_cm2_per_m > 0.0)
    }

    /// The strain so far at one of its rows, ‰; positive in compression.
    pub fn bar_strain_permille(&self, bar: &Bar) -> f64 {
        self.strain.at(bar.depth_m / self.thickness_m)
    }

    /// Its forces under a strain, about its own outer face.
    fn forces(&self, strain: Plane, rebar: Option<&Rebar>) -> Forces {
        let mut sum = Forces::default();
        let mut add = |force_kn: f64, depth_m: f64| sum = sum + Forces::new(force_kn, -force_kn * depth_m);
        // Between the cuts the stress is at most quadratic, so two Gauss points are exact.
        let slope = strain.inner_permille - strain.outer_permille;
        let cut = |at: f64| if slope == 0.0 { 0.0 } else { ((at - strain.outer_permille) / slope).clamp(0.0, 1.0) };
        let neutral_axis = cut(0.0);
        let parabola_end = cut(PEAK_STRAIN_PERMILLE);
        for (from, to) in [
            (0.0, neutral_axis.min(parabola_end)),
            (neutral_axis.min(parabola_end), neutral_axis.max(parabola_end)),
            (neutral_axis.max(parabola_end), 1.0),
        ] {
            let half = 0.5 * (to - from);
            for offset in [-half / 3f64.sqrt(), half / 3f64.sqrt()] {
                let fraction = from + half + offset;
                let stress_mpa = self.concrete.stress_mpa(strain.at(fraction));
                add(1000.0 * stress_mpa * half * self.thickness_m, fraction * self.thickness_m);
            }
        }
        for bar in &self.bars {
            let stress_mpa = rebar.map_or(0.0, |steel| steel.stress_mpa(strain.at(bar.depth_m / self.thickness_m)));
            add(0.1 * stress_mpa * bar.area_cm2_per_m, bar.depth_m);
        }
        sum
    }
}

impl Section {
    /// h, the thickness of all layers together, m.
    pub fn depth_m(&self) -> f64 {
        self.layers.iter().map(|layer| layer.thickness_m).sum()
    }

    /// Each layer with the depth of its outer face, m.
    pub fn placed(&self) -> impl Iterator<Item = (f64, &Layer)> {
        self.layers.iter().scan(0.0, |top_m, layer| Some((std::mem::replace(top_m, *top_m + layer.thickness_m), layer)))
    }

    /// Every row of bars, with its depth in the whole section.
    pub fn bars(&self) -> impl Iterator<Item = Bar> {
        self.placed()
            .flat_map(|(top_m, layer)| layer.bars.iter().map(move |bar| Bar { depth_m: top_m + bar.depth_m, ..*bar }))
    }

    /// Steel over gross area.
    pub fn steel_ratio(&self) -> f64 {
        self.bars().map(|bar| bar.area_cm2_per_m).sum::<f64>() * 1e-4 / self.depth_m()
    }

    /// Whether the concrete of any layer carries tension.
    pub fn has_fibres(&self) -> bool {
        self.layers.iter().any(|layer| layer.concrete.fibre_tension_mpa > 0.0)
    }

    /// Whether any layer has a pre-strain.
    pub fn is_strained(&self) -> bool {
        self.layers.iter().any(|layer| layer.strain != Plane::default())
    }

    /// Whether any bar of a layer is past its yield strain.
    pub fn has_yielded(&self, layer: &Layer) -> bool {
        let yielded = |bar, rebar: Rebar| layer.bar_strain_permille(bar).abs() > rebar.yield_strain_permille();
        layer.steel().any(|bar| self.rebar.is_some_and(|rebar| yielded(bar, rebar)))
    }

    /// The first `count` layers alone.
    pub fn first(&self, count: usize) -> Self {
        Self { layers: self.layers.iter().take(count).cloned().collect(), ..*self }
    }

    /// Each layer's strain after one more plane over the whole depth.
    fn strains_after(&self, increment: Plane) -> impl Iterator<Item = Plane> {
        let depth_m = self.depth_m();
        self.placed().map(move |(top_m, layer)| Plane {
            outer_permille: layer.strain.outer_permille + increment.at(top_m / depth_m),
            inner_permille: layer.strain.inner_permille + increment.at((top_m + layer.thickness_m) / depth_m),
        })
    }

    /// The total forces after an increment, about the mid-depth.
    pub(super) fn forces(&self, increment: Plane) -> Forces {
        let middle_m = 0.5 * self.depth_m();
        self.placed().zip(self.strains_after(increment)).fold(Forces::default(), |sum, ((top_m, layer), strain)| {
            sum + layer.forces(strain, self.rebar.as_ref()).about_deeper_axis(middle_m - top_m)
        })
    }

    /// The increment that undoes the first layer's strain, and leaves no other layer compressed.
    pub(super) fn relief(&self) -> Plane {
        let Some(first) = self.layers.first() else { return Plane::default() };
        let outer = first.strain.at(0.0);
        let inner = first.strain.at(self.depth_m() / first.thickness_m);
        let left = self.strains_after(Plane { outer_permille: -outer, inner_permille: -inner });
        let most = left.map(|strain| strain.outer_permille.max(strain.inner_permille)).fold(0.0, f64::max);
        Plane { outer_permille: -outer - most, inner_permille: -inner - most }
    }

    /// The same section after one more plane of strain over its whole depth.
    pub(super) fn strained_by(&self, increment: Plane) -> Self {
        self.with_strains(self.strains_after(increment))
    }

    /// The same section with no strain in the first `count` layers.
    pub(super) fn unstrained(&self, count: usize) -> Self {
        let strain = |(index, layer): (usize, &Layer)| if index < count { Plane::default() } else { layer.strain };
        self.with_strains(self.layers.iter().enumerate().map(strain))
    }

    fn with_strains(&self, strains: impl Iterator<Item = Plane>) -> Self {
        let layers = self.layers.iter().zip(strains).map(|(layer, strain)| Layer { strain, ..layer.clone() });
        Self { layers: layers.collect(), ..*self }
    }
}
