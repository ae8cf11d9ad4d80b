//! The forces and stresses of both rings after each step.

use super::input::Contact;
use crate::mechanics::ccm;
use crate::mechanics::ccm::Safety;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::numerics::{lower, worse};
use serde::{Deserialize, Serialize};

/// A moment at which the lining carries load.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// Infinite at equilibrium, like the age.
    pub distance_m: f64,
    pub age_h: f64,
    pub pressure_mpa: f64,
    pub strength_mpa: f64,
    /// The share of the final strength.
    pub maturity: f64,
    /// Of the ground reaction's ring, which does not bend.
    pub ccm_safety: f64,
}

/// The forces and the movement at one node, summed over the steps so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub axial_kn_per_m: f64,
    pub moment_knm_per_m: f64,
    pub shear_kn_per_m: f64,
    pub displacement_mm: f64,
}

/// One ring after one step.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RingState {
    /// At [`Results::angles_deg`].
    pub points: Vec<Point>,
    /// The largest at any node.
    pub compression_mpa: f64,
    pub tension_mpa: f64,
}

impl RingState {
    /// `points` are all nodes of the quarter, and `kept` the indices of those to store.
    pub(super) fn new(points: &[Point], kept: &[usize], thickness_m: f64) -> Self {
        let largest_mpa = |axial_sign: f64| {
            let at_face = |at: &Point| axial_sign * at.axial_kn_per_m + 6.0 * at.moment_knm_per_m.abs() / thickness_m;
            points.iter().map(at_face).fold(0.0, worse) / thickness_m / 1000.0
        };
        let points = kept.iter().map(|&node| points[node]).collect();
        Self { points, compression_mpa: largest_mpa(1.0), tension_mpa: largest_mpa(-1.0) }
    }
}

/// One ring through all steps.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ring {
    /// One for each step.
    pub states: Vec<RingState>,
    /// Of the final state, over the half ring.
    pub min: Point,
    pub max: Point,
}

impl Ring {
    /// At any node, after any step.
    pub fn largest_tension_mpa(&self) -> f64 {
        self.states.iter().map(|state| state.tension_mpa).fold(0.0, worse)
    }
}

/// The upper quarter stands for the whole: the lower one is its mirror image, with shear of the other sign.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    /// Above the springline, rising to 90° at the crown.
    pub angles_deg: Vec<f64>,
    /// Empty if the lining takes no load. The last is the equilibrium.
    pub steps: Vec<Step>,
    /// In the order of [`Contact::ALL`].
    pub rings: [Ring; 2],
}

impl Step {
    /// The step that ends in a state of the ground reaction.
    pub(super) fn new(lining: &Shotcrete, state: &ccm::State) -> Self {
        let strength_mpa = lining.strength_at_mpa(state.age_h);
        Self {
            distance_m: state.distance_m,
            age_h: state.age_h,
            pressure_mpa: state.lining_pressure_mpa,
            strength_mpa,
            maturity: strength_mpa / lining.strength_at_mpa(f64::INFINITY),
            ccm_safety: state.safety(),
        }
    }
}

impl Results {
    /// The bonded or the frictionless one.
    pub fn ring(&self, contact: Contact) -> &Ring {
        let [bonded, frictionless] = &self.rings;
        match contact {
            Contact::Bonded => bonded,
            Contact::Frictionless => frictionless,
        }
    }

    /// A ring's safety factor after each step.
    pub fn factors(&self, contact: Contact) -> impl Iterator<Item = f64> + Clone {
        self.steps.iter().zip(&self.ring(contact).states).map(|(step, state)| step.strength_mpa / state.compression_mpa)
    }

    /// A ring's final and lowest factor of strength over compression.
    pub fn safety(&self, contact: Contact) -> Safety {
        Safety::of(
            self.steps.iter().zip(self.factors(contact)).map(|(step, factor)| (step.distance_m, step.age_h, factor)),
        )
    }
}

/// The least and the greatest of each quantity over the half ring, from its upper quarter.
pub(super) fn extremes(quarter: &[Point]) -> (Point, Point) {
    let extreme = |pick: fn(f64, f64) -> f64| {
        let of = |value: fn(&Point) -> f64| quarter.iter().map(value).reduce(pick).unwrap_or(0.0);
        Point {
            axial_kn_per_m: of(|at| at.axial_kn_per_m),
            moment_knm_per_m: of(|at| at.moment_knm_per_m),
            shear_kn_per_m: of(|at| at.shear_kn_per_m.abs()),
            displacement_mm: of(|at| at.displacement_mm),
        }
    };
    let greatest = extreme(worse);
    (Point { shear_kn_per_m: -greatest.shear_kn_per_m, ..extreme(lower) }, greatest)
}
