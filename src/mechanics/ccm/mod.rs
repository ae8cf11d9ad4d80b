//! Convergence-confinement with a hardening shotcrete lining (Oreste 2003).
//!
//! A deep circular tunnel in plane strain. Compression and inward movement are positive.

mod face;
mod input;
mod limits;
mod march;
mod results;
mod schedule;
mod support;
mod wall;

pub use face::{FaceProfile, PressureLaw, panet_share};
pub use input::{Input, Installation};
pub use limits::{NoSolution, SMALL_STRAIN_LIMIT, movement_limit};
pub use march::State;
pub use results::{Equilibrium, Results, Safety, SupportLoad};
pub use schedule::Advance;
pub use support::{AnchoredBolts, Blocks, Support, Yielding};
pub use wall::{distance_at_m, first_support_m, wall_profile};

use crate::mechanics::ground::GroundCurve;
use march::Fineness;

/// Follows the ground and its supports from the face to equilibrium.
pub fn solve(input: &Input) -> Result<Results, NoSolution> {
    solve_with(input, Fineness::FULL)
}

/// The same in fewer steps, for answers that are only shown beside the chosen one.
pub fn estimate(input: &Input) -> Result<Results, NoSolution> {
    solve_with(input, Fineness::COARSE)
}

fn solve_with(input: &Input, fineness: Fineness) -> Result<Results, NoSolution> {
    let curve = GroundCurve::new(input.ground, input.radius_m);
    let history = input.is_supported().then(|| march::run(input, &curve, &[], fineness)).transpose()?;
    Ok(Results::new(input, curve, history))
}

/// The states of [`solve`], with enough more between them to draw. Hard supports need no steps
/// to reach the right equilibrium, so `solve` takes none.
pub fn trace(input: &Input) -> Vec<State> {
    let stops_m = march::drawing_stops_m(input.radius_m);
    let curve = GroundCurve::new(input.ground, input.radius_m);
    let history = input.is_supported().then(|| march::run(input, &curve, &stops_m, Fineness::FULL).ok()).flatten();
    history.map_or(Vec::new(), |history| history.states)
}
