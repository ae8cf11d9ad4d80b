//! Distributions of one number, by their mean and spread, and their quantiles once they are truncated.

use super::lerp;
use super::roots::rising_root;
use super::statistics::{normal_cdf, normal_quantile};
use statrs::function::beta::beta_reg;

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

    pub fn uniform(mean: f64, sd: f64) -> Self {
        let half = 3f64.sqrt() * sd;
        Self::Uniform { from: mean - half, to: mean + half }
    }

    pub fn even_triangle(mean: f64, sd: f64) -> Self {
        let half = 6f64.sqrt() * sd;
        Self::Triangular { from: mean - half, peak: mean, to: mean + half }
    }

    /// `None` unless the mean is in the middle third.
    pub fn triangle(mean: f64, (from, to): (f64, f64)) -> Option<Self> {
        let (peak, slack) = (3.0 * mean - from - to, 1e-9 * (to - from));
        (peak >= from - slack && peak <= to + slack).then(|| Self::Triangular {
            from,
            peak: peak.max(from).min(to),
            to,
        })
    }

    /// By the method of moments. `None` unless sd² < (mean − from)(to − mean).
    pub fn beta(mean: f64, sd: f64, (from, to): (f64, f64)) -> Option<Self> {
        let (share, sum) = ((mean - from) / (to - from), (mean - from) * (to - mean) / sd.powi(2) - 1.0);
        (sum > 0.0).then_some(Self::Beta { from, to, shapes: (share * sum, (1.0 - share) * sum) })
    }

    pub fn cdf(&self, value: f64) -> f64 {
        let share = |from: f64, to: f64| ((value - from) / (to - from)).clamp(0.0, 1.0);
        match *self {
            Self::Normal { mean, sd } => normal_cdf((value - mean) / sd),
            Self::Lognormal { log_mean, log_sd } => normal_cdf((value.max(0.0).ln() - log_mean) / log_sd),
            Self::Uniform { from, to } => share(from, to),
            Self::Triangular { from, to, .. } if value <= from || value >= to => share(from, to),
            Self::Triangular { from, peak, to } if value < peak => share(from, to) * share(from, peak),
            Self::Triangular { from, peak, to } => 1.0 - share(to, from) * share(to, peak),
            Self::Beta { from, to, shapes } => beta_reg(shapes.0, shapes.1, share(from, to)),
        }
    }

    fn quantile(&self, chance: f64) -> f64 {
        match *self {
            Self::Normal { mean, sd } => mean + sd * normal_quantile(chance),
            Self::Lognormal { log_mean, log_sd } => (log_mean + log_sd * normal_quantile(chance)).exp(),
            Self::Uniform { from, to } => lerp(from, to, chance),
            Self::Triangular { from, peak, to } if chance * (to - from) < peak - from => {
                from + (chance * (to - from) * (peak - from)).sqrt()
            }
            Self::Triangular { from, peak, to } => to - ((1.0 - chance) * (to - from) * (to - peak)).sqrt(),
            Self::Beta { from, to, .. } => rising_root(|value| self.cdf(value) - chance, from, to, 1e-12 * (to - from)),
        }
    }

    /// The quantile function of what lies within `limits`.
    pub fn truncated(self, (least, most): (f64, f64)) -> impl Fn(f64) -> f64 {
        let (below, up_to) = (self.cdf(least), self.cdf(most));
        move |chance| self.quantile(lerp(below, up_to, chance).clamp(0.0, 1.0)).max(least).min(most)
    }
}
