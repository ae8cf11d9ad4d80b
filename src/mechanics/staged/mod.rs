//! The load steps of the ground reaction on a beam-spring ring (Oreste, Spagnoli and Luna Ramos).
//!
//! Signs are those of [`crate::mechanics::hrm`].

mod ring;

use crate::mechanics::ccm::Safety;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::numerics::{lower, worse};
use crate::mechanics::{ccm, hrm};
use ring::QuarterRing;
use serde::{Deserialize, Serialize};

/// With more elements than this on the quarter, only some nodes are kept for drawing.
const MOST_KEPT_ELEMENTS: usize = 45;
/// A smaller share of the load so far waits for the next step: on its own it would drown in round-off.
const LEAST_STEP: f64 = 1e-9;

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub ccm: ccm::Input,
    /// That of `ccm`, which must have one.
    pub lining: Shotcrete,
    pub k0: f64,
    /// On the half ring; even.
    pub elements: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum NoSolution {
    #[error(transparent)]
    Ground(#[from] ccm::NoSolution),
    #[error(transparent)]
    Ring(#[from] hrm::NoSolution),
}

/// How the ring meets the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    Bonded,
    Frictionless,
}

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

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ring {
    /// One for each step.
    pub states: Vec<RingState>,
    /// Of the final state, over the half ring.
    pub min: Point,
    pub max: Point,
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

impl Contact {
    pub const ALL: [Self; 2] = [Self::Bonded, Self::Frictionless];

    pub fn key(self) -> &'static str {
        ["bonded", "frictionless"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Bonded", "Frictionless"][self as usize]
    }
}

impl Results {
    pub fn ring(&self, contact: Contact) -> &Ring {
        &self.rings[contact as usize]
    }

    /// A ring's safety factor after each step.
    pub fn factors(&self, contact: Contact) -> impl Iterator<Item = f64> + Clone {
        self.steps.iter().zip(&self.ring(contact).states).map(|(step, state)| step.strength_mpa / state.compression_mpa)
    }

    pub fn safety(&self, contact: Contact) -> Safety {
        Safety::of(
            self.steps.iter().zip(self.factors(contact)).map(|(step, factor)| (step.distance_m, step.age_h, factor)),
        )
    }
}

/// Each loaded step, with the mean modulus at which the lining took its load.
fn steps(input: &Input) -> Result<Vec<(Step, f64)>, NoSolution> {
    let (lining, solved) = (input.lining, ccm::solve(&input.ccm)?.states);
    // A hard ring needs no steps, but its user wants to see them.
    let states = if lining.hardening.is_some() { solved } else { ccm::trace(&input.ccm) };
    if states.iter().any(|state| state.lining_pressure_mpa.is_nan()) {
        return Err(hrm::NoSolution::NotConverged.into());
    }
    let step = |pair: &[ccm::State]| {
        let (before, now) = (pair[0], pair[1]);
        let strength_mpa = lining.strength_at_mpa(now.age_h);
        let step = Step {
            distance_m: now.distance_m,
            age_h: now.age_h,
            pressure_mpa: now.lining_pressure_mpa,
            strength_mpa,
            maturity: strength_mpa / lining.strength_at_mpa(f64::INFINITY),
            ccm_safety: now.safety(),
        };
        (step, 0.5 * (lining.modulus_at_mpa(before.age_h) + lining.modulus_at_mpa(now.age_h)))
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
    let (steps, mesh, count) = (steps(input)?, ring::mesh(input), input.elements / 2);
    let kept: Vec<_> = (0..count).step_by(count.div_ceil(MOST_KEPT_ELEMENTS)).chain([count]).collect();
    let mut rings = [Ring::default(), Ring::default()];
    for (contact, ring) in Contact::ALL.into_iter().zip(&mut rings) {
        let (mut model, mut applied_mpa) = (QuarterRing::new(input, &mesh, contact), 0.0);
        let mut points = Vec::new();
        for (step, modulus_mpa) in &steps {
            if step.pressure_mpa - applied_mpa > LEAST_STEP * applied_mpa {
                model.load(step.pressure_mpa - applied_mpa, *modulus_mpa)?;
                (applied_mpa, points) = (step.pressure_mpa, model.points());
            }
            progress(0.5 * (contact as usize as f64 + ring.states.len() as f64 / steps.len() as f64));
            watch(contact, step, &points);
            ring.states.push(RingState::new(&points, &kept, input.lining.thickness_m));
        }
        (ring.min, ring.max) = extremes(&points);
    }
    let angles_deg = kept.iter().map(|&node| 90.0 * node as f64 / count as f64).collect();
    Ok(Results { angles_deg, steps: steps.into_iter().map(|(step, _)| step).collect(), rings })
}

impl Ring {
    /// At any node, after any step.
    pub fn largest_tension_mpa(&self) -> f64 {
        self.states.iter().map(|state| state.tension_mpa).fold(0.0, worse)
    }
}

impl RingState {
    fn new(points: &[Point], kept: &[usize], thickness_m: f64) -> Self {
        let largest_mpa = |axial_sign: f64| {
            let at_face = |at: &Point| axial_sign * at.axial_kn_per_m + 6.0 * at.moment_knm_per_m.abs() / thickness_m;
            points.iter().map(at_face).fold(0.0, worse) / thickness_m / 1000.0
        };
        let points = kept.iter().map(|&node| points[node]).collect();
        Self { points, compression_mpa: largest_mpa(1.0), tension_mpa: largest_mpa(-1.0) }
    }
}

/// The least and the greatest of each quantity over the half ring, from its upper quarter.
fn extremes(quarter: &[Point]) -> (Point, Point) {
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
