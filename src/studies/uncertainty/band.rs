//! The band in which the ground and support curves of the samples lie.

use super::spread::{quantile, sorted};
use crate::analyses::ground_reaction::GroundReaction;
use crate::case::outcome::Outcome;
use crate::mechanics::ccm::{SMALL_STRAIN_LIMIT, State};
use crate::mechanics::ground::GroundCurve;
use crate::mechanics::numerics::lerp;
use serde::{Deserialize, Serialize};

/// Samples come in random order, so the first few hundred stand for all.
const MOST_CURVES: usize = 400;
const STEPS: usize = 80;

/// The percentiles of the ground and support curves, over the wall displacement.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Band {
    /// How many samples were looked at, and how many of those have curves.
    pub samples: (usize, usize),
    pub displacements_mm: Vec<f64>,
    /// At each displacement, the pressure that 5, 50 and 95 % of the curves stay below.
    pub ground_mpa: Vec<[f64; 3]>,
    /// Empty without a support.
    pub support_mpa: Vec<[f64; 3]>,
    /// Displacement in mm and pressure in MPa.
    pub equilibria: Vec<(f64, f64)>,
}

/// The curves of a range of samples.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Curves {
    seen: usize,
    grounds: Vec<GroundCurve>,
    /// Displacement in m and the pressure on all supports, up to equilibrium.
    supports: Vec<Vec<(f64, f64)>>,
    /// How far each needs to be drawn, m.
    reaches_m: Vec<f64>,
}

/// Nothing before its start, and level after its end.
fn pressure_mpa(line: &[(f64, f64)], displacement_m: f64) -> f64 {
    let next = line.partition_point(|point| point.0 <= displacement_m);
    match (next.checked_sub(1).map(|last| line[last]), line.get(next)) {
        (Some(from), Some(to)) => lerp(from.1, to.1, (displacement_m - from.0) / (to.0 - from.0)),
        (from, _) => from.map_or(0.0, |from| from.1),
    }
}

fn percentiles(values: Vec<f64>) -> [f64; 3] {
    let values = sorted(&values);
    [0.05, 0.5, 0.95].map(|share| quantile(&values, share))
}

impl Curves {
    /// Takes the curves of the sample with this number, if it is among the first.
    pub(super) fn add(&mut self, sample: usize, outcome: &Outcome) {
        if sample >= MOST_CURVES {
            return;
        }
        self.seen += 1;
        let solved = outcome.solved::<GroundReaction>().filter(|_| outcome.refusals.is_empty());
        let Some((case, results)) = solved else { return };
        let point = |state: &State| (state.displacement_m, (state.pressure_mpa - state.face_pressure_mpa).max(0.0));
        let line: Vec<_> = results.trace(case).iter().map(point).collect();
        let unsupported_m = results.unsupported.map_or(f64::INFINITY, |point| point.displacement_mm / 1000.0);
        self.reaches_m.push(line.last().map_or(unsupported_m.min(SMALL_STRAIN_LIMIT * results.radius_m), |end| end.0));
        self.grounds.push(results.ground_curve);
        self.supports.extend((!line.is_empty()).then_some(line));
    }

    /// Takes the curves of the samples that come next.
    pub(super) fn append(&mut self, next: Self) {
        self.seen += next.seen;
        self.grounds.extend(next.grounds);
        self.supports.extend(next.supports);
        self.reaches_m.extend(next.reaches_m);
    }

    /// `None` if no sample has curves.
    pub(super) fn band(&self) -> Option<Band> {
        let most_m = Some(1.3 * quantile(&sorted(&self.reaches_m), 0.95)).filter(|most_m| *most_m > 0.0)?;
        let at_m = || (0..=STEPS).map(|step| most_m * step as f64 / STEPS as f64);
        let ground = |at_m| percentiles(self.grounds.iter().map(|curve| curve.pressure_mpa(at_m).max(0.0)).collect());
        let support = |at_m| percentiles(self.supports.iter().map(|line| pressure_mpa(line, at_m)).collect());
        Some(Band {
            samples: (self.seen, self.grounds.len()),
            displacements_mm: at_m().map(|at_m| 1000.0 * at_m).collect(),
            ground_mpa: at_m().map(ground).collect(),
            support_mpa: at_m().filter(|_| !self.supports.is_empty()).map(support).collect(),
            equilibria: self
                .supports
                .iter()
                .filter_map(|line| line.last())
                .map(|end| (1000.0 * end.0, end.1))
                .collect(),
        })
    }
}
