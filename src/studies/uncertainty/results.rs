//! What the samples of a case amount to.

use super::band::Band;
use super::spread::{Shape, Spread};
use super::tally::{Cause, Chance, Counts};
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};

/// The block of the results, and what its charts need beside it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub summary: Summary,
    pub plots: Plots,
}

/// The block of the results. A number that is not finite is written as null.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Summary {
    pub samples: usize,
    pub counts: Counts,
    pub causes: Vec<Cause>,
    pub case: Option<Chance>,
    pub checks: Vec<Chance>,
    /// As they were sampled.
    pub inputs: Vec<Spread>,
    /// The highest of any check.
    pub utilisation: Spread,
    pub outputs: Vec<Spread>,
    /// The keys of the case's analyses that have no part in the samples.
    pub left_out: Vec<String>,
}

/// What only charts and words need. Lists of results have the utilisation first, then the outputs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Plots {
    pub is_latin: bool,
    pub seed: u64,
    /// For each input, the name of its distribution and the share of it that its limits cut off.
    pub distributions: Vec<(String, f64)>,
    /// Each result of the case as typed.
    pub typed: Vec<f64>,
    pub shapes: Vec<Shape>,
    /// Of the first samples.
    pub inputs: Vec<Vec<f64>>,
    pub results: Vec<Vec<f64>>,
    pub statuses: Vec<Option<Status>>,
    pub band: Option<Band>,
}

impl Summary {
    /// The utilisation, then the outputs.
    pub fn results(&self) -> impl Iterator<Item = &Spread> + Clone {
        [&self.utilisation].into_iter().chain(&self.outputs)
    }
}
