//! The tunnel, its ground and its support, and the order in which it is dug.

use super::at_rest::StressAtRest;
use crate::mechanics::ccm::{Advance, PressureLaw};
use crate::mechanics::ground::Strength;
use crate::mechanics::lining::{Shotcrete, SteelSets};
use crate::mechanics::outline::Tunnel;
use crate::mechanics::ultimate::Design;

/// The most parts in which a section is dug.
pub const MOST_PARTS: usize = 4;

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub tunnel: Tunnel,
    pub ground: Ground,
    /// From the top down; never empty.
    pub parts: Vec<Part>,
    /// Of lining and bolts, behind each part's own face.
    pub install_distance_m: f64,
    pub face_law: PressureLaw,
    /// It is there if the lining hardens, creeps or shrinks.
    pub advance: Option<Advance>,
    pub lining: Option<Lining>,
    pub bolts: Option<Bolts>,
    /// Of a fixed base under the invert; `None` for the usual depth.
    pub base_below_m: Option<f64>,
    pub is_fine: bool,
}

/// Elastic, perfectly plastic ground.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ground {
    pub at_rest: StressAtRest,
    pub modulus_mpa: f64,
    pub poisson: f64,
    pub dilatancy_deg: f64,
    pub strength: Strength,
}

/// A top heading, a bench, an invert or the full face.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Part {
    /// Its floor, below the crown; `None` for the last part, which goes to the bottom.
    pub down_to_m: Option<f64>,
    /// How far its face follows the first.
    pub behind_m: f64,
    /// The share of the stress that is gone when it is lined, in place of the face law's.
    pub relaxation: Option<f64>,
    /// Of the lining where it ends in this part.
    pub foot_width_m: f64,
}

/// The first layer of shotcrete, with its steel sets.
#[derive(Clone, Debug, PartialEq)]
pub struct Lining {
    pub shotcrete: Shotcrete,
    /// That of an invert of its own, which has no sets.
    pub invert: Option<Shotcrete>,
    pub sets: Option<Sets>,
    pub creep: Option<Creep>,
    pub shrinkage: Option<Shrinkage>,
    /// For Eurocode 2.
    pub design: Option<Design>,
    /// Only with a design that has bars or fibres.
    pub has_hinges: bool,
}

/// Steel sets and their strength.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sets {
    pub profile: SteelSets,
    pub yield_mpa: f64,
}

/// A Kelvin unit: creep grows to `coefficient` times the elastic strain, and reaches 63 % of that after `time_h`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Creep {
    pub coefficient: f64,
    pub time_h: f64,
}

/// ε∞·t/(t + `half_time_h`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shrinkage {
    pub strain_permille: f64,
    pub half_time_h: f64,
}

/// A pattern of fully grouted bolts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bolts {
    pub length_m: f64,
    pub ring_spacing_m: f64,
    pub axial_spacing_m: f64,
    pub diameter_mm: f64,
    pub capacity_kn: f64,
}

/// The greater of half the width and half the height, m.
pub fn size_m(tunnel: &Tunnel) -> f64 {
    0.5 * tunnel.width_m().max(tunnel.height_m())
}

impl Input {
    /// The level of the axis: halfway between the crown and the bottom, m.
    pub fn axis_y_m(&self) -> f64 {
        self.tunnel.crown_y_m() - 0.5 * self.tunnel.height_m()
    }

    /// Whether it has a lining or bolts.
    pub fn is_supported(&self) -> bool {
        self.lining.is_some() || self.bolts.is_some()
    }

    /// How far the first face has gone past the section when a part is lined, m.
    pub fn lined_at_m(&self, part: usize) -> f64 {
        self.parts[part].behind_m + self.install_distance_m
    }

    /// The age of a part's lining when the first face has gone `distance_m` past the section. Without an advance, the
    /// shotcrete is hard from the start, and its age is infinite.
    pub fn age_h(&self, part: usize, distance_m: f64) -> f64 {
        let since_m = (distance_m - self.lined_at_m(part)).max(0.0);
        self.advance.map_or(f64::INFINITY, |advance| advance.age_after_h(since_m))
    }
}

impl Lining {
    /// Whether it hardens, creeps or shrinks.
    pub fn changes_with_age(&self) -> bool {
        self.shotcrete.hardening.is_some() || self.creep.is_some() || self.shrinkage.is_some()
    }

    /// The shotcrete of the invert, or of the rest.
    pub fn shotcrete_of(&self, is_invert: bool) -> Shotcrete {
        self.invert.filter(|_| is_invert).unwrap_or(self.shotcrete)
    }

    /// The sets in the invert, or in the rest.
    pub fn sets_of(&self, is_invert: bool) -> Option<Sets> {
        self.sets.filter(|_| !(is_invert && self.invert.is_some()))
    }
}

impl Shrinkage {
    /// The shortening at an age, which may be infinite.
    pub fn strain_at(&self, age_h: f64) -> f64 {
        self.strain_permille / 1000.0 / (1.0 + self.half_time_h / age_h)
    }
}
