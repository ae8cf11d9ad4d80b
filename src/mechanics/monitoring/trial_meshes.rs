//! What a mesh would predict with any ground modulus, from the few moduli that it was solved with.
//!
//! Moduli are given by their logarithms. Movement times modulus changes slowly, so that is what is interpolated.

use crate::mechanics::numerics::lerp;

/// A mesh must have been solved within this of the best modulus.
const NEAR_THE_BEST: f64 = 0.01;
/// And within this of each end of its range.
const NEAR_AN_END: f64 = 0.15;
/// A second mesh within this shows how fast the prediction changes with the modulus.
const FOR_THE_SLOPE: f64 = 0.3;

/// The meshes that have been solved.
pub(super) struct TrialMeshes {
    /// In order of their moduli, and never empty.
    solved: Vec<(f64, Vec<f64>)>,
    /// The highest modulus with which the tunnel did not come to rest.
    failed: f64,
}

impl TrialMeshes {
    /// With the first one.
    pub fn new(log_modulus: f64, predicted: Vec<f64>) -> Self {
        Self { solved: vec![(log_modulus, predicted)], failed: f64::NEG_INFINITY }
    }

    /// `predicted` is `None` if the tunnel did not come to rest.
    pub fn add(&mut self, log_modulus: f64, predicted: Option<Vec<f64>>) {
        match predicted {
            Some(predicted) => self.solved.insert(self.after(log_modulus), (log_modulus, predicted)),
            None => self.failed = self.failed.max(log_modulus),
        }
    }

    fn after(&self, log_modulus: f64) -> usize {
        self.solved.partition_point(|(solved, _)| *solved < log_modulus)
    }

    /// Whether softer ground than this could not be tried, because the tunnel fails in it.
    pub fn is_beside_a_failure(&self, log_modulus: f64) -> bool {
        log_modulus - self.failed < 2.0 * NEAR_AN_END
    }

    /// `None` for ground in which the tunnel is known to fail.
    pub fn predict(&self, log_modulus: f64) -> Option<Vec<f64>> {
        let next = self.after(log_modulus);
        let (low, softer) = &self.solved[next.max(1) - 1];
        let (high, stiffer) = &self.solved[next.min(self.solved.len() - 1)];
        let share = if high > low { (log_modulus - low) / (high - low) } else { 0.0 };
        let [from_low, from_high] = [low, high].map(|solved| (solved - log_modulus).exp());
        let between = softer.iter().zip(stiffer).map(|(one, other)| lerp(from_low * one, from_high * other, share));
        (log_modulus > self.failed + NEAR_AN_END).then(|| between.collect())
    }

    /// The modulus that a fit still needs a mesh for, if any.
    pub fn next_to_solve(&self, best: f64, [least, most]: [f64; 2]) -> Option<f64> {
        let near = |at: f64, reach: f64| self.solved.iter().filter(|(solved, _)| (solved - at).abs() <= reach).count();
        let wanted = [
            (best, near(best, NEAR_THE_BEST) == 0),
            (best + 0.5 * FOR_THE_SLOPE, near(best, FOR_THE_SLOPE) < 2),
            (least, near(least, NEAR_AN_END) == 0),
            (most, near(most, NEAR_AN_END) == 0),
        ];
        wanted.into_iter().find(|(_, is_needed)| *is_needed).map(|(log_modulus, _)| log_modulus)
    }
}
