//! What a column of sampled values amounts to. NaN stands for a sample with no value.

use crate::mechanics::numerics::{dot, lerp};
use serde::{Deserialize, Serialize};

const BINS: usize = 30;
const CURVE_STEPS: usize = 200;
/// A histogram of a long tail would be one bar, so it leaves out this share at each end.
const TAIL: f64 = 0.005;

/// Of the samples that have a value. An infinite one leaves no mean.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Spread {
    pub path: String,
    pub mean: f64,
    pub sd: f64,
    pub p05: f64,
    pub p50: f64,
    pub p95: f64,
    /// The samples that have none.
    pub missing: usize,
    /// For a result, its rank correlation with each input.
    pub sensitivity: Vec<f64>,
}

/// A result's distribution, cut down to what its charts need.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Shape {
    /// At even steps of the share of samples, from the least to the greatest.
    pub quantiles: Vec<f64>,
    /// What the equal bins cover; not finite if no sample has a finite value.
    pub range: (f64, f64),
    pub counts: Vec<usize>,
}

/// The indices, from that of the least value up.
pub(super) fn order(values: &[f64]) -> Vec<usize> {
    let mut indices: Vec<_> = (0..values.len()).collect();
    indices.sort_by(|&one, &other| values[one].total_cmp(&values[other]));
    indices
}

/// Rising, and without NaN.
pub(super) fn sorted(values: &[f64]) -> Vec<f64> {
    order(values).into_iter().map(|index| values[index]).filter(|value| !value.is_nan()).collect()
}

/// Interpolates between the order statistics, as spreadsheets and NumPy do.
pub(super) fn quantile(sorted: &[f64], share: f64) -> f64 {
    let Some(last) = sorted.len().checked_sub(1) else { return f64::NAN };
    let position = share * last as f64;
    let below = sorted[position.floor() as usize];
    let above = sorted[position.ceil() as usize];
    if below == above { below } else { lerp(below, above, position.fract()) }
}

/// About their mean. Equal values share one.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for equal in order(values).chunk_by(|&one, &next| values[one] == values[next]) {
        for &index in equal {
            ranks[index] = below as f64 + 0.5 * (equal.len() as f64 - values.len() as f64);
        }
        below += equal.len();
    }
    ranks
}

/// Spearman's coefficient, over the samples that have a result; 0 if either does not vary.
fn rank_correlation(input: &[f64], result: &[f64]) -> f64 {
    let pairs = input.iter().copied().zip(result.iter().copied()).filter(|(_, result)| !result.is_nan());
    let (input, result): (Vec<_>, Vec<_>) = pairs.unzip();
    let input = ranks(&input);
    let result = ranks(&result);
    let size = (dot(&input, &input) * dot(&result, &result)).sqrt();
    if size > 0.0 { dot(&input, &result) / size } else { 0.0 }
}

impl Spread {
    pub(super) fn of(path: &str, values: &[f64], inputs: &[Vec<f64>]) -> Self {
        let known = sorted(values);
        let mean = known.iter().sum::<f64>() / known.len() as f64;
        let squares: f64 = known.iter().map(|value| (value - mean).powi(2)).sum();
        let [p05, p50, p95] = [0.05, 0.5, 0.95].map(|share| quantile(&known, share));
        Self {
            path: path.into(),
            mean,
            sd: (squares / known.len().saturating_sub(1) as f64).sqrt(),
            p05,
            p50,
            p95,
            missing: values.len() - known.len(),
            sensitivity: inputs.iter().map(|input| rank_correlation(input, values)).collect(),
        }
    }
}

/// What a histogram of these finite, rising values covers.
fn histogram_range(sorted: &[f64]) -> (f64, f64) {
    let low = quantile(sorted, TAIL);
    let high = quantile(sorted, 1.0 - TAIL);
    let spare = 0.15 * (high - low);
    let from = quantile(sorted, 0.0).max(low - spare);
    let to = quantile(sorted, 1.0).min(high + spare);
    let is_constant = to - from <= 1e-9 * to.abs();
    let half = if is_constant { 0.05 * to.abs().max(1e-3) } else { 0.0 };
    (from - half, to + half)
}

impl Shape {
    pub(super) fn of(values: &[f64]) -> Self {
        let mut known = sorted(values);
        let quantiles = (0..=CURVE_STEPS).map(|step| quantile(&known, step as f64 / CURVE_STEPS as f64)).collect();
        known.retain(|value| value.is_finite());
        let (from, to) = histogram_range(&known);
        // An odd number, so that a constant lies in the middle of one.
        let bins = ((known.len() as f64).sqrt() as usize).clamp(5, BINS) | 1;
        let mut counts = vec![0; bins];
        for value in known.iter().filter(|value| (from..=to).contains(*value)) {
            let bin = ((value - from) / (to - from) * bins as f64) as usize;
            counts[bin.min(bins - 1)] += 1;
        }
        Self { quantiles, range: (from, to), counts }
    }
}
