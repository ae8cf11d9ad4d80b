//! Convergence-confinement with a hardening shotcrete lining (Oreste 2003).
//!
//! A deep circular tunnel in plane strain. Compression and inward movement are positive.

mod face;
mod march;
mod results;
mod schedule;
mod support;
mod wall;

pub use face::{FaceProfile, PressureLaw, panet_share};
pub use march::State;
pub use results::{Equilibrium, Results, Safety, SupportLoad};
pub use schedule::Advance;
pub use support::{AnchoredBolts, Blocks, Support, Yielding};
pub use wall::{distance_at_m, wall_profile};

use crate::mechanics::ground::{Ground, GroundCurve};
use crate::mechanics::lining::Shotcrete;

/// Movement past this share of the radius is outside small-strain theory.
pub const SMALL_STRAIN_LIMIT: f64 = 0.1;

/// The large-strain curve has no limit of its own. Past this share, what is left is another tunnel.
const LARGE_STRAIN_LIMIT: f64 = 0.3;

/// The share of the radius up to which the movement of a ground is in range.
pub fn movement_limit(ground: &Ground) -> f64 {
    if ground.is_large_strain { LARGE_STRAIN_LIMIT } else { SMALL_STRAIN_LIMIT }
}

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

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, thiserror::Error)]
pub enum NoSolution {
    #[error(
        "This face profile scales the displacement of the unsupported tunnel, which here is above \
         10 % of the radius (30 % with large strain). The Oreste profile does not need it."
    )]
    ProfileOutOfRange,
    #[error("The opening closes: the ground curve runs away before the supports can hold it.")]
    Collapse,
    #[error(
        "The long-term ground moves less than the short-term ground under the same pressure. \
         It must not be the stronger or the stiffer of the two."
    )]
    LongTermStronger,
}

/// Follows the ground and its supports from the face to equilibrium.
pub fn solve(input: &Input) -> Result<Results, NoSolution> {
    let curve = GroundCurve::new(input.ground, input.radius_m);
    let history = input.is_supported().then(|| march::run(input, &curve, &[])).transpose()?;
    Ok(Results::new(input, curve, history))
}

fn drawing_stops_m(radius_m: f64) -> Vec<f64> {
    (0..150).map(|step| 0.01 * radius_m * 1.07f64.powi(step)).collect()
}

/// The states of [`solve`], with enough more between them to draw. Hard supports need no steps
/// to reach the right equilibrium, so `solve` takes none.
pub fn trace(input: &Input) -> Vec<State> {
    let stops_m = drawing_stops_m(input.radius_m);
    let curve = GroundCurve::new(input.ground, input.radius_m);
    let history = input.is_supported().then(|| march::run(input, &curve, &stops_m).ok()).flatten();
    history.map_or(Vec::new(), |history| history.states)
}
