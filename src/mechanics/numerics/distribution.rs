//! Distributions of one number, by their mean and spread, and their quantiles once they are truncated.

use super::arithmetic::lerp;
use super::roots::rising_root;
use statrs::distribution::{Beta, ContinuousCDF, LogNormal, Normal, Triangular, Uniform};

/// How an uncertain input scatters, in that input's own unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Distribution {
    Normal {
        mean: f64,
        sd: f64,
    },
    /// By the mean and the standard deviation of its logarithm.
    Lognormal {
        log_mean: f64,
        log_sd: f64,
    },
    Uniform {
        from: f64,
        to: f64,
    },
    Triangular {
        from: f64,
        peak: f64,
        to: f64,
    },
    Beta {
        from: f64,
        to: f64,
        shapes: (f64, f64),
    },
}

impl Distribution {
    /// `mean` must be above zero.
    pub fn lognormal(mean: f64, sd: f64) -> Self {
        let log_variance = (sd / mean).powi(2).ln_1p();
        Self::Lognormal { log_mean: mean.ln() - 0.5 * log_variance, log_sd: log_variance.sqrt() }
    }

    /// It reaches √3 standard deviations to each side.
    pub fn uniform(mean: f64, sd: f64) -> Self {
        let half = 3f64.sqrt() * sd;
        Self::Uniform { from: mean - half, to: mean + half }
    }

    /// It peaks at the mean, and reaches √6 standard deviations to each side.
    pub fn even_triangle(mean: f64, sd: f64) -> Self {
        let half = 6f64.sqrt() * sd;
        Self::Triangular { from: mean - half, peak: mean, to: mean + half }
    }

    /// `None` unless the mean is in the middle third.
    pub fn triangle(mean: f64, (from, to): (f64, f64)) -> Option<Self> {
        let peak = 3.0 * mean - from - to;
        let slack = 1e-9 * (to - from);
        (peak >= from - slack && peak <= to + slack).then(|| Self::Triangular {
            from,
            peak: peak.max(from).min(to),
            to,
        })
    }

    /// By the method of moments. `None` unless sd² < (mean − from)(to − mean).
    pub fn beta(mean: f64, sd: f64, (from, to): (f64, f64)) -> Option<Self> {
        let share = (mean - from) / (to - from);
        let sum = (mean - from) * (to - mean) / sd.powi(2) - 1.0;
        (sum > 0.0).then_some(Self::Beta { from, to, shapes: (share * sum, (1.0 - share) * sum) })
    }

    /// The chance of a value up to this one. NaN if the distribution has no spread.
    pub fn cdf(&self, value: f64) -> f64 {
        let chance = match *self {
            _ if value.is_nan() => None,
            Self::Normal { mean, sd } => Normal::new(mean, sd).ok().map(|law| law.cdf(value)),
            Self::Lognormal { log_mean, log_sd } => LogNormal::new(log_mean, log_sd).ok().map(|law| law.cdf(value)),
            Self::Uniform { from, to } => Uniform::new(from, to).ok().map(|law| law.cdf(value)),
            Self::Triangular { from, peak, to } => Triangular::new(from, to, peak).ok().map(|law| law.cdf(value)),
            Self::Beta { from, to, shapes } => {
                Beta::new(shapes.0, shapes.1).ok().map(|law| law.cdf((value - from) / (to - from)))
            }
        };
        chance.unwrap_or(f64::NAN)
    }

    /// The inverse of [`Self::cdf`]. NaN for a chance outside 0 to 1, on which statrs would panic.
    fn quantile(&self, chance: f64) -> f64 {
        let value = match *self {
            _ if !(0.0..=1.0).contains(&chance) => None,
            Self::Normal { mean, sd } => Normal::new(mean, sd).ok().map(|law| law.inverse_cdf(chance)),
            Self::Lognormal { log_mean, log_sd } => {
                LogNormal::new(log_mean, log_sd).ok().map(|law| law.inverse_cdf(chance))
            }
            Self::Uniform { from, to } => Uniform::new(from, to).ok().map(|law| law.inverse_cdf(chance)),
            Self::Triangular { from, peak, to } => {
                Triangular::new(from, to, peak).ok().map(|law| law.inverse_cdf(chance))
            }
            // The inverse in statrs is off in the sixth digit for a narrow beta distribution.
            Self::Beta { from, to, .. } => {
                Some(rising_root(|value| self.cdf(value) - chance, from, to, 1e-12 * (to - from)))
            }
        };
        value.unwrap_or(f64::NAN)
    }

    /// The quantile function of what lies within `limits`.
    pub fn truncated(self, (least, most): (f64, f64)) -> impl Fn(f64) -> f64 {
        let below = self.cdf(least);
        let up_to = self.cdf(most);
        move |chance| self.quantile(lerp(below, up_to, chance).clamp(0.0, 1.0)).max(least).min(most)
    }
}
