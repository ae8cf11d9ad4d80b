//! Pass or fail, and the one rule that tells them apart.

use crate::format::text::figure_against;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// Neither a pass nor a fail: a better model of the same load gives the verdict.
    Information,
    Pass,
    /// The numbers would pass, but their method does not hold here.
    OutOfRange,
    Fail,
}

impl Status {
    /// As a verdict shows it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Information => "Information",
            Self::Pass => "Pass",
            Self::OutOfRange => "Out of range",
            Self::Fail => "Fail",
        }
    }

    /// The same, where there may be no verdict.
    pub fn word_of(status: Option<Self>) -> &'static str {
        status.map_or("No verdict", Self::word)
    }
}

/// Demand over capacity. It is finite or unbounded, and never NaN.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "f64")]
pub struct Utilisation(f64);

impl Utilisation {
    /// There is no capacity, or the calculation gave no number.
    pub const UNBOUNDED: Self = Self(f64::INFINITY);

    /// Zero without demand, and unbounded without capacity or if either is NaN.
    pub fn of(demand: f64, capacity: f64) -> Self {
        if demand.is_nan() || capacity.is_nan() {
            Self::UNBOUNDED
        } else {
            Self::from(crate::mechanics::numerics::utilisation(demand, capacity))
        }
    }

    /// The number, which may be infinite.
    pub fn ratio(self) -> f64 {
        self.0
    }

    /// The rule of every check: up to 1 passes.
    pub fn status(self) -> Status {
        if self.0 <= 1.0 { Status::Pass } else { Status::Fail }
    }

    /// With the digits that tell it from 1.
    pub fn text(self) -> String {
        match self.0 {
            f64::INFINITY => "∞".into(),
            clear if clear < 0.99 => format!("{clear:.2}"),
            near_the_limit => figure_against(near_the_limit, 1.0),
        }
    }
}

impl From<f64> for Utilisation {
    fn from(ratio: f64) -> Self {
        if ratio.is_nan() { Self::UNBOUNDED } else { Self(ratio.abs()) }
    }
}

impl Eq for Utilisation {}

impl Ord for Utilisation {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Utilisation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
