//! The load steps of the ground reaction on a beam-spring ring (Oreste, Spagnoli and Luna Ramos).
//!
//! Signs are those of [`crate::mechanics::hrm`].

mod input;
mod results;
mod ring;
mod shear;

pub use input::{Contact, Input};
pub use results::{Point, Results, Ring, RingState, Step};

use crate::mechanics::{ccm, hrm};
use results::extremes;
use ring::QuarterRing;
use serde::{Deserialize, Serialize};
use shear::ShearHistory;

/// With more elements than this on the quarter, only some nodes are kept for drawing.
const MOST_KEPT_ELEMENTS: usize = 45;

/// Whether the ground reaction or a ring has no result, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoSolution {
    Ground(ccm::NoSolution),
    Ring(hrm::NoSolution),
}

impl From<ccm::NoSolution> for NoSolution {
    fn from(cause: ccm::NoSolution) -> Self {
        Self::Ground(cause)
    }
}

impl From<hrm::NoSolution> for NoSolution {
    fn from(cause: hrm::NoSolution) -> Self {
        Self::Ring(cause)
    }
}

/// Each loaded step, with the mean modulus at which the lining took its load.
fn steps(input: &Input) -> Result<Vec<(Step, f64)>, NoSolution> {
    let lining = input.lining;
    let solved = ccm::solve(&input.ccm)?.states;
    // A hard ring needs no steps, but its user wants to see them.
    let states = if lining.hardening.is_some() { solved } else { ccm::trace(&input.ccm) };
    if states.iter().any(|state| state.lining_pressure_mpa.is_nan()) {
        return Err(hrm::NoSolution::NotConverged.into());
    }
    let step = |pair: &[ccm::State]| {
        let mean_modulus_mpa = 0.5 * (lining.modulus_at_mpa(pair[0].age_h) + lining.modulus_at_mpa(pair[1].age_h));
        (Step::new(&lining, &pair[1]), mean_modulus_mpa)
    };
    Ok(states.windows(2).map(step).filter(|(step, _)| step.pressure_mpa > 0.0 && step.age_h > 0.0).collect())
}

/// Loads both rings step by step. `watch` sees every node of the quarter after every step,
/// and `progress` is told the share that is done.
pub fn solve(
    input: &Input,
    mut watch: impl FnMut(Contact, &Step, &[Point]),
    progress: &mut dyn FnMut(f64),
) -> Result<Results, NoSolution> {
    let steps = steps(input)?;
    let mesh = ring::mesh(input);
    let count = input.elements / 2;
    let kept: Vec<_> = (0..count).step_by(count.div_ceil(MOST_KEPT_ELEMENTS)).chain([count]).collect();
    let mut rings = [Ring::default(), Ring::default()];
    for (rings_done, (contact, ring)) in Contact::ALL.into_iter().zip(&mut rings).enumerate() {
        let mut model = QuarterRing::new(input, &mesh, contact);
        let shears = ShearHistory::new(input, contact, &steps)?;
        let mut applied_mpa = 0.0;
        let mut points = Vec::new();
        for (step, modulus_mpa) in &steps {
            if ring::is_worth_a_step(step.pressure_mpa, applied_mpa) {
                model.load(step.pressure_mpa - applied_mpa, *modulus_mpa)?;
                applied_mpa = step.pressure_mpa;
                points = model.points(shears.under(applied_mpa));
            }
            progress(0.5 * (rings_done as f64 + ring.states.len() as f64 / steps.len() as f64));
            watch(contact, step, &points);
            ring.states.push(RingState::new(&points, &kept, input.lining.thickness_m));
        }
        (ring.min, ring.max) = extremes(&points);
    }
    let angles_deg = kept.iter().map(|&node| 90.0 * node as f64 / count as f64).collect();
    Ok(Results { angles_deg, steps: steps.into_iter().map(|(step, _)| step).collect(), rings })
}
