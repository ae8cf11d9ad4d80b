//! What the ground reaction is given: the ground, the supports, and when they go in.

use super::face::FaceProfile;
use super::schedule::Advance;
use super::support::{Support, Yielding};
use crate::mechanics::ground::Ground;
use crate::mechanics::lining::Shotcrete;

/// When the lining goes in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Installation {
    /// This far behind the face, m.
    DistanceM(f64),
    /// After this much wall displacement, m. Only for a hard lining with no other support.
    DisplacementM(f64),
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub radius_m: f64,
    pub ground: Ground,
    /// The ground after it has degraded.
    pub long_term: Option<Ground>,
    /// Whether that is a clay which has drained. It may then be the better ground of the two.
    pub drains: bool,
    pub lining: Option<Shotcrete>,
    /// Elements in the shotcrete ring.
    pub yielding: Option<Yielding>,
    pub installation: Installation,
    /// Needed if the lining hardens.
    pub advance: Option<Advance>,
    pub face_profile: FaceProfile,
    pub steel_sets: Option<Support>,
    pub supports: Vec<Support>,
    /// Pressures at which to report the ground curve.
    pub curve_pressures_mpa: Vec<f64>,
}

impl Input {
    /// The supports beside the shotcrete: the listed ones, then the steel sets.
    pub fn all_supports(&self) -> impl Iterator<Item = &Support> {
        self.supports.iter().chain(&self.steel_sets)
    }

    /// The shotcrete's strength when the face first moves on, MPa.
    pub fn reentry_strength_mpa(&self) -> Option<f64> {
        Some(self.lining?.strength_at_mpa(self.advance?.dead_time_h))
    }

    /// What holds the wall until the lining goes in, and the sets if they go in `with_sets`.
    pub fn without_lining(&self, with_sets: bool) -> Self {
        Self { lining: None, steel_sets: self.steel_sets.filter(|_| !with_sets), ..self.clone() }
    }

    /// Whether anything holds the wall.
    pub fn is_supported(&self) -> bool {
        self.lining.is_some() || self.all_supports().next().is_some()
    }
}
