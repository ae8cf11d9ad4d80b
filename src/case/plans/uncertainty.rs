//! Reads which inputs are uncertain, and how. Whether the case uses them is found out when it runs.

use super::uncertainty_fields::*;
use crate::case::derived::number_at;
use crate::case::fields::varying_limits;
use crate::format::choice::Choice;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::{excerpt, figure};
use crate::mechanics::numerics::distribution::Distribution;
use crate::mechanics::numerics::dot;
use serde_json::Value;

/// Every sampled input and result is kept until the end, at 8 bytes each.
const MOST_VALUES: f64 = 1e8;
/// A smaller share of the mean is lost in round-off.
const LEAST_SPREAD: f64 = 1e-9;
/// A pivot this near zero belongs to a correlation of ±1.
const ROUND_OFF: f64 = 1e-9;

/// Which inputs of a case scatter, how they are sampled, and which results are followed.
#[derive(Clone, Debug, PartialEq)]
pub struct Uncertainty {
    pub samples: usize,
    pub seed: u64,
    pub is_latin: bool,
    pub inputs: Vec<UncertainInput>,
    /// The rows of L, where L·Lᵀ is the matrix of correlations; `None` without any.
    pub mixing: Option<Vec<Vec<f64>>>,
    pub outputs: Vec<String>,
}

/// One input that scatters about the case's value.
#[derive(Clone, Debug, PartialEq)]
pub struct UncertainInput {
    pub path: String,
    pub mean: f64,
    /// `None` if it has no spread.
    pub distribution: Option<Distribution>,
    pub distribution_name: &'static str,
    /// The input's own, or narrower.
    pub limits: (f64, f64),
}

/// The least and the greatest value of an input, where they are typed.
#[derive(Clone, Copy)]
struct Ends {
    min: Option<f64>,
    max: Option<f64>,
}

impl Ends {
    /// Both ends, if both are typed and the mean lies between them.
    fn around(self, mean: f64) -> Option<(f64, f64)> {
        self.min.zip(self.max).filter(|(min, max)| *min < mean && mean < *max)
    }
}

/// An entry below the diagonal of the matrix of correlations.
struct Correlation {
    row: usize,
    column: usize,
    coefficient: f64,
}

/// Reads a case's uncertainty. `node` is the place of `case`, whose values are the means.
pub fn uncertainty(node: &Node, case: &Value) -> Uncertainty {
    let node = node.group(&UNCERTAINTY);
    let inputs = inputs(&node, case);
    let outputs: Vec<_> = node.items(&OUTPUTS).iter().map(output).collect();
    let samples = node.number(&SAMPLES);
    if samples * (inputs.len() + outputs.len() + 1) as f64 > MOST_VALUES {
        node.refuse(&SAMPLES, "Samples times inputs and results is past the limit of 100 million.");
    }
    Uncertainty {
        samples: samples as usize,
        seed: node.number(&SEED) as u64,
        is_latin: match node.choice(&METHOD) {
            Some(SamplingMethod::LatinHypercube) => true,
            // With a refused method, nothing is sampled.
            Some(SamplingMethod::MonteCarlo) | None => false,
        },
        mixing: mixing(&node, &inputs),
        inputs,
        outputs,
    }
}

fn output(item: &Node) -> String {
    let path = item.as_text(&OUTPUT).unwrap_or_default();
    if path.is_empty() {
        item.refuse_this("A result is needed.");
    }
    path.into()
}

fn inputs(node: &Node, case: &Value) -> Vec<UncertainInput> {
    let mut inputs: Vec<UncertainInput> = Vec::new();
    for item in node.needed_items(&INPUTS) {
        let input = input(&item, case);
        if !input.path.is_empty() && inputs.iter().any(|earlier| earlier.path == input.path) {
            item.refuse(&PATH, "This input already has a distribution.");
        }
        inputs.push(input);
    }
    inputs
}

fn input(node: &Node, case: &Value) -> UncertainInput {
    let path = node.text(&PATH);
    let own_limits = path.and_then(varying_limits);
    let mean = path.filter(|_| own_limits.is_some()).and_then(|path| number_at(case, path));
    if let Some(path) = path.map(excerpt) {
        if own_limits.is_none() {
            node.refuse(&PATH, format!("“{path}” is not the path of a number that can vary."));
        } else if mean.is_none() {
            node.refuse(&PATH, format!("The case has no value at {path} to take as the mean."));
        }
    }
    let mean = mean.unwrap_or(f64::NAN);
    let kind = node.choice(&DISTRIBUTION);
    let ends = ends(node, mean);
    let (least, most) = own_limits.unwrap_or((f64::NAN, f64::NAN));
    UncertainInput {
        path: path.unwrap_or_default().into(),
        mean,
        distribution: distribution(node, kind, mean, ends),
        distribution_name: kind.map_or("", DistributionKind::label),
        limits: (ends.min.map_or(least, |min| min.max(least)), ends.max.map_or(most, |max| max.min(most))),
    }
}

fn ends(node: &Node, mean: f64) -> Ends {
    let min = node.optional_number(&MIN);
    let max = node.optional_number(&MAX);
    if min.is_some_and(|min| min >= mean) {
        node.refuse(&MIN, format!("Least must be below the case's value, {}.", figure(mean)));
    }
    if max.is_some_and(|max| max <= mean) {
        node.refuse(&MAX, format!("Greatest must be above the case's value, {}.", figure(mean)));
    }
    Ends { min, max }
}

/// `None` if the input has no spread, or is refused.
fn distribution(node: &Node, kind: Option<DistributionKind>, mean: f64, ends: Ends) -> Option<Distribution> {
    match kind {
        Some(DistributionKind::Normal) => Some(Distribution::Normal { mean, sd: standard_deviation(node, mean)? }),
        Some(DistributionKind::Lognormal) => lognormal(node, mean),
        Some(DistributionKind::Uniform) => Some(Distribution::uniform(mean, standard_deviation(node, mean)?)),
        Some(DistributionKind::Triangular) => triangular(node, mean, ends),
        Some(DistributionKind::Beta) => beta(node, mean, ends),
        None => {
            // The standard deviation stays on the form until a valid distribution is chosen.
            node.number(&SD);
            None
        }
    }
}

/// `None` if it is too small to count, or if there is no mean.
fn standard_deviation(node: &Node, mean: f64) -> Option<f64> {
    let sd = node.number(&SD);
    let least = (LEAST_SPREAD * mean.abs()).max(1e-30);
    (sd > least && !mean.is_nan()).then_some(sd)
}

fn lognormal(node: &Node, mean: f64) -> Option<Distribution> {
    let sd = standard_deviation(node, mean)?;
    if mean < 1e-30 {
        node.refuse(&DISTRIBUTION, "A lognormal input needs a value above 0.");
        return None;
    }
    Some(Distribution::lognormal(mean, sd))
}

/// Symmetric if it has a standard deviation, and otherwise from one end to the other.
fn triangular(node: &Node, mean: f64, ends: Ends) -> Option<Distribution> {
    let has_both_ends = ends.min.is_some() && ends.max.is_some();
    if !has_both_ends || node.optional_number(&SD).is_some() {
        return Some(Distribution::even_triangle(mean, standard_deviation(node, mean)?));
    }
    let triangle = Distribution::triangle(mean, ends.around(mean)?);
    if triangle.is_none() {
        let message = "Without a standard deviation, the case's value must lie in the middle third between the ends.";
        node.refuse(&MAX, message);
    }
    triangle
}

fn beta(node: &Node, mean: f64, ends: Ends) -> Option<Distribution> {
    for (field, end) in [(&MIN, ends.min), (&MAX, ends.max)] {
        if end.is_none() {
            node.missing(field, " for a beta distribution");
        }
    }
    let sd = standard_deviation(node, mean)?;
    let (from, to) = ends.around(mean)?;
    let widest = ((mean - from) * (to - mean)).sqrt();
    // Narrower than this, it is a normal distribution, and its own function loses accuracy.
    let narrowest = 1e-3 * widest;
    let beta = Distribution::beta(mean, sd, (from, to)).filter(|_| sd >= narrowest);
    if beta.is_none() {
        let range = format!("{} and {}", figure(narrowest), figure(widest));
        node.refuse(&SD, format!("With these ends, the standard deviation must lie between {range}."));
    }
    beta
}

fn mixing(node: &Node, inputs: &[UncertainInput]) -> Option<Vec<Vec<f64>>> {
    let given = correlations(node, inputs);
    if given.is_empty() {
        return None;
    }
    let factor = cholesky(inputs.len(), |row, column| coefficient_at(&given, row, column).unwrap_or(0.0));
    if factor.is_none() {
        node.refuse(&CORRELATIONS, "These correlations contradict one another. A pair that is not listed counts as 0.");
    }
    factor
}

/// Those that are not refused.
fn correlations(node: &Node, inputs: &[UncertainInput]) -> Vec<Correlation> {
    let mut given = Vec::new();
    for item in node.items(&CORRELATIONS) {
        let first = position_of_input(&item, &FIRST, inputs);
        let second = position_of_input(&item, &SECOND, inputs);
        let coefficient = item.number(&COEFFICIENT);
        let Some((first, second)) = first.zip(second) else { continue };
        let row = first.max(second);
        let column = first.min(second);
        if row == column {
            item.refuse(&SECOND, "The two inputs must differ.");
        } else if coefficient_at(&given, row, column).is_some() {
            item.refuse(&SECOND, "This pair already has a correlation.");
        } else if !coefficient.is_nan() {
            given.push(Correlation { row, column, coefficient });
        }
    }
    given
}

fn coefficient_at(given: &[Correlation], row: usize, column: usize) -> Option<f64> {
    given.iter().find(|entry| entry.row == row && entry.column == column).map(|entry| entry.coefficient)
}

/// Where the input that `field` names stands among the uncertain inputs.
fn position_of_input(item: &Node, field: &Field, inputs: &[UncertainInput]) -> Option<usize> {
    let path = item.text(field)?;
    let position = inputs.iter().position(|input| input.path == path);
    if position.is_none() {
        item.refuse(field, format!("“{}” is not one of the uncertain inputs.", excerpt(path)));
    }
    position
}

/// The rows of L, for a matrix with ones on its diagonal and `entry` below it. `None` if there is no such L.
/// Unlike nalgebra's, it takes a singular matrix, which a correlation of ±1 gives.
fn cholesky(size: usize, entry: impl Fn(usize, usize) -> f64) -> Option<Vec<Vec<f64>>> {
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for index in 0..size {
        let mut row: Vec<f64> = Vec::new();
        for (column, above) in rows.iter().enumerate() {
            let rest = entry(index, column) - dot(&row, above);
            row.push(if above[column] > 0.0 { rest / above[column] } else { (rest.abs() < 1e-4).then_some(0.0)? });
        }
        let pivot = 1.0 - dot(&row, &row);
        row.push(if pivot > ROUND_OFF { pivot.sqrt() } else { (pivot > -ROUND_OFF).then_some(0.0)? });
        rows.push(row);
    }
    Some(rows)
}
