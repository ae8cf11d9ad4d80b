//! The shear of a ring, from a finer one.
//!
//! Shear peaks where the ring lifts off the ground, over a length that is shorter than a usual element. So no mean of
//! the elements finds it. A finer ring does, and it needs few load steps: while the modulus stays the same, every
//! force grows in proportion to the pressure.

use super::input::{Contact, Input};
use super::results::Step;
use super::ring::{self, QuarterRing};
use crate::mechanics::hrm::NoSolution;
use crate::mechanics::numerics::{is_worse, lerp};

/// The fine ring has at least this many elements on the half ring.
const FINE_ELEMENTS: usize = 180;
/// Steps are taken together until the modulus has grown by this factor.
const MOST_STIFFENING: f64 = 1.2;

/// The shear at each node of the quarter, as the pressure rises.
pub(super) struct ShearHistory {
    /// By rising pressure, from zero.
    states: Vec<ShearState>,
}

struct ShearState {
    pressure_mpa: f64,
    shears_kn_per_m: Vec<f64>,
}

impl ShearHistory {
    /// Loads the fine ring. `steps` are those of the ring itself, each with its mean modulus.
    pub fn new(input: &Input, contact: Contact, steps: &[(Step, f64)]) -> Result<Self, NoSolution> {
        let parts = FINE_ELEMENTS.div_ceil(input.elements);
        let fine = Input { elements: parts * input.elements, ..input.clone() };
        let mesh = ring::mesh(&fine);
        let mut model = QuarterRing::new(&fine, &mesh, contact);
        let mut states = vec![ShearState { pressure_mpa: 0.0, shears_kn_per_m: vec![0.0; input.elements / 2 + 1] }];
        let mut applied_mpa = 0.0;
        // Whoever asks for a fine ring gets every step of it too.
        let stiffening = if parts == 1 { 1.0 } else { MOST_STIFFENING };
        for (pressure_mpa, modulus_mpa) in merged(steps, stiffening) {
            if ring::is_worth_a_step(pressure_mpa, applied_mpa) {
                model.load(pressure_mpa - applied_mpa, modulus_mpa)?;
                applied_mpa = pressure_mpa;
                states.push(ShearState { pressure_mpa, shears_kn_per_m: at_nodes(&model.shears_kn_per_m(), parts) });
            }
        }
        Ok(Self { states })
    }

    /// At each node, under a pressure that the lining reaches.
    pub fn under(&self, pressure_mpa: f64) -> impl Iterator<Item = f64> {
        let next = self.states.partition_point(|state| state.pressure_mpa < pressure_mpa).min(self.states.len() - 1);
        let from = &self.states[next.saturating_sub(1)];
        let to = &self.states[next];
        let share = (pressure_mpa - from.pressure_mpa) / (to.pressure_mpa - from.pressure_mpa);
        from.shears_kn_per_m.iter().zip(&to.shears_kn_per_m).map(move |(from, to)| lerp(*from, *to, share))
    }
}

/// The pressure after each group of steps, and the modulus at which the lining takes the group's load on average.
fn merged(steps: &[(Step, f64)], stiffening: f64) -> Vec<(f64, f64)> {
    let mut groups = Vec::new();
    let mut reached_mpa = 0.0;
    let mut rest = steps;
    while let Some((_, first_modulus_mpa)) = rest.first() {
        let count = rest.partition_point(|(_, modulus_mpa)| *modulus_mpa <= stiffening * first_modulus_mpa);
        let (group, later) = rest.split_at(count.max(1));
        let start_mpa = reached_mpa;
        let mut weighted_mpa2 = 0.0;
        for (step, modulus_mpa) in group {
            weighted_mpa2 += (step.pressure_mpa - reached_mpa) * modulus_mpa;
            reached_mpa = step.pressure_mpa;
        }
        groups.push((reached_mpa, weighted_mpa2 / (reached_mpa - start_mpa)));
        rest = later;
    }
    groups
}

/// From the shear in each fine element to that at each node, `parts` of them apart. A peak between two nodes is given
/// to the nearer one. The ends are planes of symmetry, and have none.
fn at_nodes(fine: &[f64], parts: usize) -> Vec<f64> {
    let last = fine.len() / parts;
    let mut shears = vec![0.0; last + 1];
    for node in 1..last {
        shears[node] = 0.5 * (fine[node * parts - 1] + fine[node * parts]);
    }
    for (element, &shear) in fine.iter().enumerate() {
        let neighbours = &fine[element.saturating_sub(1)..fine.len().min(element + 2)];
        let is_peak = !neighbours.iter().any(|other| other.abs() > shear.abs());
        let node = ((element + parts / 2) / parts).clamp(1, last - 1);
        if is_peak && is_worse(shear.abs(), shears[node].abs()) {
            shears[node] = shear;
        }
    }
    shears
}
