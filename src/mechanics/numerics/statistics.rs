//! Probabilities: the normal distribution, and what a count of failures says of their chance.
//!
//! The beta function of statrs is inverted here by bracketing. Its own inverse, on which its Student's t also rests, is
//! good to only six digits, and stalls for a few failures in ten million samples.

use super::roots::rising_root;
use statrs::distribution::{ChiSquared, ContinuousCDF, Normal};
use statrs::function::beta::beta_reg;

/// Φ(z).
pub fn normal_cdf(z: f64) -> f64 {
    Normal::standard().cdf(z)
}

/// Φ⁻¹(p); infinite at 0 and 1, and NaN beyond them.
pub fn normal_quantile(probability: f64) -> f64 {
    if (0.0..=1.0).contains(&probability) { Normal::standard().inverse_cdf(probability) } else { f64::NAN }
}

/// The two one-sided 95 % bounds on a probability, after Clopper and Pearson (1934).
pub fn probability_bounds(failures: usize, samples: usize) -> (f64, f64) {
    (least_probability(failures, samples), 1.0 - least_probability(samples - failures, samples))
}

/// The probability under which `count` or more events in `samples` have a chance of 5 %.
fn least_probability(count: usize, samples: usize) -> f64 {
    if count == 0 {
        return 0.0;
    }
    let tail = |chance: f64| beta_reg(count as f64, (samples - count + 1) as f64, chance) - 0.05;
    rising_root(tail, 0.0, count as f64 / samples as f64, 0.0)
}

/// The chance that a sum of `freedoms` squared standard normals is below `sum`.
pub fn chi_squared_cdf(sum: f64, freedoms: usize) -> f64 {
    ChiSquared::new(freedoms as f64).map_or(f64::NAN, |law| law.cdf(sum))
}

/// The square of Student's t that is exceeded with the chance `1 − confidence`.
pub fn student_squared(confidence: f64, freedoms: usize) -> f64 {
    let share = rising_root(|share| beta_reg(0.5, 0.5 * freedoms as f64, share) - confidence, 0.0, 1.0, 0.0);
    freedoms as f64 * share / (1.0 - share)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_near(actual: f64, expected: f64) {
        assert!((actual - expected).abs() <= 1e-6 * expected.abs(), "{actual} is not {expected}");
    }

    /// The expected values are SciPy's.
    #[test]
    fn quantiles_match_scipy() {
        assert_near(normal_quantile(1e-5), -4.264890793922825);
        assert_near(normal_cdf(-2.0), 0.02275013194817921);
        assert_near(chi_squared_cdf(18.307038053275146, 10), 0.95);
        assert_near(student_squared(0.9, 4).sqrt(), 2.131846786326649);
    }

    /// The expected values are SciPy's.
    #[test]
    fn bounds_match_scipy_up_to_the_sample_limit() {
        let cases = [
            (7, 100_000, 3.285360286e-05, 0.0001314770962),
            (0, 100_000, 0.0, 2.995687402e-05),
            (4_250, 100_000, 0.041455538, 0.04356413342),
            (5_000_000, 10_000_000, 0.4997398758, 0.5002601242),
            (1, 10_000_000, 5.129329426e-09, 4.74386363e-07),
            (1_000, 1_000, 0.9970087505, 1.0),
        ];
        for (failures, samples, least, most) in cases {
            let bounds = probability_bounds(failures, samples);
            assert_near(bounds.0, least);
            assert_near(bounds.1, most);
        }
    }
}
