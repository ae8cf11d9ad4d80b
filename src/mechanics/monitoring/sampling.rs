//! Monte Carlo over thickness, material and survey errors.
//!
//! Samples run in batches, a reading at a time, in loops without branches that the compiler turns into vector code.
//! Each batch has a stream of its own, so a new reading changes no earlier result.

use super::forces::{Arc, CentreLine, increment};
use super::input::{Model, NoSolution};
use super::limit_state::Plain;
use super::survey::{Errors, Reading};
use crate::mechanics::numerics::statistics::{normal_quantile, probability_bounds};
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;
use serde::{Deserialize, Serialize};
use std::array::from_fn;

const BATCH: usize = 256;
/// Thickness and material factors are never below this share of their mean.
const FLOOR: f64 = 0.01;
/// Up to this argument, four terms of the series give the arc tangent to round-off.
const SERIES_LIMIT: f64 = 0.01;

/// One value for each sample of a batch. A sample's place in it is called its lane.
type Lanes = [f64; BATCH];

/// The chance of failure at one reading. An infinite value is written as null.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Estimate {
    pub failures: usize,
    /// Those of the failures that crush. The rest crack.
    pub crushed: usize,
    pub samples: usize,
    pub pf: f64,
    pub beta: f64,
    /// One-sided 95 % bounds.
    pub beta_range: [f64; 2],
    pub pf_so_far: f64,
}

/// Counts of failed samples at one reading.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    failures: usize,
    crushed: usize,
    so_far: usize,
}

/// Each inner list has one estimate for each of [`Model::correlations`].
pub(super) struct Sampled {
    /// For every reading but the first.
    pub readings: Vec<Vec<Estimate>>,
    /// At the last reading, for each creep coefficient that was asked for.
    pub creep: Vec<Vec<Estimate>>,
}

impl Model {
    /// Of modulus with strength: proportional, independent, and the user's own.
    fn correlations(&self) -> impl Iterator<Item = f64> {
        [1.0, 0.0].into_iter().chain(self.modulus_correlation)
    }
}

impl Tally {
    fn estimate(&self, samples: usize) -> Estimate {
        let pf = self.failures as f64 / samples as f64;
        let (least, most) = probability_bounds(self.failures, samples);
        Estimate {
            failures: self.failures,
            crushed: self.crushed,
            samples,
            pf,
            beta: -normal_quantile(pf),
            beta_range: [most, least].map(|chance| -normal_quantile(chance)),
            pf_so_far: self.so_far as f64 / samples as f64,
        }
    }
}

/// Samples of one segment, as they stand after some reading.
struct Batch {
    random: Xoshiro256PlusPlus,
    /// Lanes past this count are computed too. Their strength is NaN, which no load exceeds.
    count: usize,
    thickness_m: Lanes,
    strength_factor: Lanes,
    /// For each correlation: the factors on the modulus, and 1 for each sample that has failed so far.
    materials: Vec<(Lanes, [u64; BATCH])>,
    length_m: Lanes,
    curvature_per_m: Lanes,
    /// At the mean modulus.
    axial_mn: Lanes,
    moment_mnm: Lanes,
}

/// Draws a standard normal number for each lane, by the ziggurat method, which rarely needs a logarithm.
fn normals(random: &mut Xoshiro256PlusPlus) -> Lanes {
    // A copy of the state can stay in registers.
    let mut local = random.clone();
    let lanes = from_fn(|_| StandardNormal.sample(&mut local));
    *random = local;
    lanes
}

impl Batch {
    fn new(model: &Model, index: usize) -> Self {
        // There are fewer than 2¹⁶ batches, so no two seeds share a stream.
        let mut random = Xoshiro256PlusPlus::seed_from_u64(model.seed << 16 | index as u64);
        let [thickness, strength, own] = from_fn(|_| normals(&mut random));
        let factor = |cov: f64, normal: f64| (1.0 + cov * normal).max(FLOOR);
        let material = |correlation: f64| {
            let rest = (1.0 - correlation * correlation).sqrt();
            (from_fn(|lane| factor(model.material_cov, correlation * strength[lane] + rest * own[lane])), [0; BATCH])
        };
        let count = BATCH.min(model.samples - index * BATCH);
        Self {
            random,
            count,
            thickness_m: thickness.map(|normal| model.shotcrete.thickness_m * factor(model.thickness_cov, normal)),
            strength_factor: from_fn(
                |lane| if lane < count { factor(model.material_cov, strength[lane]) } else { f64::NAN },
            ),
            materials: model.correlations().map(material).collect(),
            length_m: [1.0; BATCH],
            curvature_per_m: [0.0; BATCH],
            axial_mn: [0.0; BATCH],
            moment_mnm: [0.0; BATCH],
        }
    }

    /// Draws the errors of a reading, and adds the forces of the interval that it ends.
    fn read(&mut self, reading: &Reading, errors: &Errors, modulus_mpa: f64) {
        let rise = normals(&mut self.random);
        let span = normals(&mut self.random);
        let spans_m: Lanes = from_fn(|lane| reading.span_m + errors.span_m * span[lane]);
        let slopes: Lanes = from_fn(|lane| 2.0 * (reading.rise_m + errors.rise_m * rise[lane]) / spans_m[lane]);
        let quarters_rad = arc_tangents(&slopes, 2.0 * reading.rise_m / reading.span_m);
        for lane in 0..BATCH {
            let arc = Arc::with_quarter_angle(spans_m[lane], slopes[lane], quarters_rad[lane]);
            let line = arc.centre_line(self.thickness_m[lane]);
            let before = CentreLine { length_m: self.length_m[lane], curvature_per_m: self.curvature_per_m[lane] };
            let unit = increment(before, line, self.thickness_m[lane]);
            self.length_m[lane] = line.length_m;
            self.curvature_per_m[lane] = line.curvature_per_m;
            self.axial_mn[lane] += modulus_mpa * unit.axial_mn;
            self.moment_mnm[lane] += modulus_mpa * unit.moment_mnm;
        }
    }

    /// Counts the failures under each correlation, with the measured forces times `scale`.
    fn judge(&mut self, mean: &Plain, initial_mn: f64, scale: f64, tallies: &mut [Tally]) {
        for ((modulus_factor, has_failed), tally) in self.materials.iter_mut().zip(tallies) {
            let mut failures = 0;
            let mut crushed = 0;
            let mut so_far = 0;
            for lane in 0..BATCH {
                let section = Plain {
                    thickness_m: self.thickness_m[lane],
                    strength_mpa: mean.strength_mpa * self.strength_factor[lane],
                    tensile_strength_mpa: mean.tensile_strength_mpa * self.strength_factor[lane],
                    ..*mean
                };
                let factor = scale * modulus_factor[lane];
                let (is_crushing, resistance_mn, load_mn) =
                    section.balance_mn(initial_mn + factor * self.axial_mn[lane], factor * self.moment_mnm[lane]);
                let fails = resistance_mn < load_mn;
                has_failed[lane] |= u64::from(fails);
                failures += u64::from(fails);
                crushed += u64::from(fails & is_crushing);
                so_far += has_failed[lane];
            }
            tally.failures += failures as usize;
            tally.crushed += crushed as usize;
            tally.so_far += so_far as usize;
        }
    }

    /// A force that was once not finite stays so, and one look at the end finds it.
    fn is_finite(&self) -> bool {
        (0..self.count).all(|lane| self.axial_mn[lane].is_finite() && self.moment_mnm[lane].is_finite())
    }
}

/// By atan u = atan u₀ + atan((u − u₀)/(1 + u·u₀)), where the slopes lie close around `centre`.
fn arc_tangents(slopes: &Lanes, centre: f64) -> Lanes {
    let offsets: Lanes = slopes.map(|slope| (slope - centre) / (1.0 + slope * centre));
    let is_close = |(offset, slope): (&f64, &f64)| (offset.abs() < SERIES_LIMIT) & (slope * centre > -1.0);
    if !offsets.iter().zip(slopes).fold(true, |all, pair| all & is_close(pair)) {
        return slopes.map(f64::atan);
    }
    let centre_rad = centre.atan();
    offsets.map(|offset| {
        let squared = offset * offset;
        centre_rad + offset * (1.0 - squared * (1.0 / 3.0 - squared * (0.2 - squared * (1.0 / 7.0))))
    })
}

/// There must be two readings or more. N is `initial_mn` at the first.
pub(super) fn sample(
    model: &Model,
    (readings, errors): (&[Reading], &Errors),
    initial_mn: f64,
    creep_coefficients: &[f64],
    progress: &mut dyn FnMut(f64),
) -> Result<Sampled, NoSolution> {
    let interval = |pair: &[Reading]| (model.modulus_mpa(&pair[0], &pair[1]), model.section_at(pair[1].age_h));
    let intervals: Vec<_> = readings.windows(2).map(interval).collect();
    // No load compares as greater than a strength of NaN, so every sample would count as safe.
    if intervals.iter().any(|(_, section)| (section.strength_mpa + section.tensile_strength_mpa).is_nan()) {
        return Err(NoSolution::NotFinite);
    }
    let tallies = |count: usize| vec![vec![Tally::default(); model.correlations().count()]; count];
    let mut by_reading = tallies(intervals.len());
    let mut by_creep = tallies(creep_coefficients.len());
    let last = model.section_at(readings[intervals.len()].age_h);
    let batches = model.samples.div_ceil(BATCH);
    for index in 0..batches {
        progress(index as f64 / batches as f64);
        let mut batch = Batch::new(model, index);
        batch.read(&readings[0], errors, 0.0);
        for ((reading, (modulus_mpa, section)), tallies) in readings[1..].iter().zip(&intervals).zip(&mut by_reading) {
            batch.read(reading, errors, *modulus_mpa);
            batch.judge(section, initial_mn, 1.0, tallies);
        }
        for (coefficient, tallies) in creep_coefficients.iter().zip(&mut by_creep) {
            batch.judge(&last, initial_mn, (1.0 + model.creep_coefficient) / (1.0 + coefficient), tallies);
        }
        if !batch.is_finite() {
            return Err(NoSolution::NotFinite);
        }
    }
    let estimates = |tallies: &Vec<Tally>| tallies.iter().map(|tally| tally.estimate(model.samples)).collect();
    Ok(Sampled {
        readings: by_reading.iter().map(estimates).collect(),
        creep: by_creep.iter().map(estimates).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_gives_the_arc_tangent_to_round_off() {
        for (centre, spread) in [(0.0, 0.009), (0.577, 0.012), (-3.0, 0.09), (0.2, 0.5), (300.0, 600.0)] {
            let slopes: Lanes = from_fn(|lane| centre + spread * (2.0 * lane as f64 / BATCH as f64 - 1.0));
            for (angle, slope) in arc_tangents(&slopes, centre).iter().zip(slopes) {
                assert!((angle - slope.atan()).abs() < 1e-15, "at {slope}");
            }
        }
    }
}
