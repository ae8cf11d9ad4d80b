//! How much worse than the best a fit may be and still count as fitting: the profile-likelihood rule.

use crate::mechanics::numerics::is_worse;
use crate::mechanics::numerics::statistics::{chi_squared_cdf, normal_quantile, student_squared};

/// The share of cases in which a band or a range should hold the truth.
pub const CONFIDENCE: f64 = 0.9;
/// Stands in for a survey error of zero, by which nothing can be divided.
pub(super) const LEAST_ERROR_MM: f64 = 1e-3;

/// Which fits count as being as good as the best.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tolerance {
    /// The highest sum of squared misfits, in survey errors, that still fits.
    pub level: f64,
    /// Whether the misfit is more than the survey errors explain. The misfit itself then stands in for them.
    pub is_poor: bool,
}

impl Tolerance {
    /// From the least sum of squares, and the number of readings beyond the number of unknowns.
    pub fn new(least: f64, freedoms: usize) -> Self {
        let is_poor = freedoms > 0 && is_worse(chi_squared_cdf(least, freedoms), 0.95);
        let allowance = match is_poor {
            true => student_squared(CONFIDENCE, freedoms) * least / freedoms as f64,
            false => normal_quantile(0.5 + 0.5 * CONFIDENCE).powi(2),
        };
        Self { level: least + allowance, is_poor }
    }
}

/// Takes the mean away. The first reading has an error like any other, so every fit is free to shift.
pub(super) fn centred(mut values: Vec<f64>) -> Vec<f64> {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter_mut().for_each(|value| *value -= mean);
    values
}
