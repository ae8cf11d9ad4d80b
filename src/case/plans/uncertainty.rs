//! Reads which inputs are uncertain, and how. Whether the case uses them is found out when it runs.

use crate::case::edit::{number_at, varying_limits};
use crate::case::plans::uncertainty_fields::*;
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

/// `node` is the case, whose values are the means.
pub fn uncertainty(node: &Node, case: &Value) -> Uncertainty {
    let node = node.group(&UNCERTAINTY);
    let (items, mut inputs) = (node.needed_items(&INPUTS), Vec::<UncertainInput>::new());
    for item in &items {
        let input = input(item, case);
        if !input.path.is_empty() && inputs.iter().any(|earlier| earlier.path == input.path) {
            item.refuse(&PATH, "This input already has a distribution.");
        }
        inputs.push(input);
    }
    let output = |item: &Node| {
        if item.as_choice(&OUTPUT).is_empty() {
            item.refuse_this("A result is needed.");
        }
        item.as_choice(&OUTPUT).to_string()
    };
    let (outputs, samples): (Vec<_>, _) = (node.items(&OUTPUTS).iter().map(output).collect(), node.number(&SAMPLES));
    if samples * (inputs.len() + outputs.len() + 1) as f64 > MOST_VALUES {
        node.refuse(&SAMPLES, "Samples times inputs and results is past the limit of 100 million.");
    }
    Uncertainty {
        samples: samples as usize,
        seed: node.number(&SEED) as u64,
        is_latin: node.choice(&METHOD) == "latin_hypercube",
        mixing: mixing(&node, &inputs),
        inputs,
        outputs,
    }
}

fn input(node: &Node, case: &Value) -> UncertainInput {
    let at = node.text(&PATH);
    let own_limits = at.and_then(varying_limits);
    let mean = at.filter(|_| own_limits.is_some()).and_then(|at| number_at(case, at));
    match (at.map(excerpt), own_limits, mean) {
        (Some(at), None, _) => node.refuse(&PATH, format!("“{at}” is not the path of a number that can vary.")),
        (Some(at), _, None) => node.refuse(&PATH, format!("The case has no value at {at} to take as the mean.")),
        _ => {}
    }
    let (kind, mean) = (node.choice(&DISTRIBUTION), mean.unwrap_or(f64::NAN));
    let (min, max) = (node.optional_number(&MIN), node.optional_number(&MAX));
    if min.is_some_and(|min| min >= mean) {
        node.refuse(&MIN, format!("Least must be below the case's value, {}.", figure(mean)));
    }
    if max.is_some_and(|max| max <= mean) {
        node.refuse(&MAX, format!("Greatest must be above the case's value, {}.", figure(mean)));
    }
    let (least, most) = own_limits.unwrap_or((f64::NAN, f64::NAN));
    UncertainInput {
        path: at.unwrap_or_default().into(),
        mean,
        distribution: distribution(node, kind, mean, (min, max)),
        distribution_name: DISTRIBUTION.choice_label(kind),
        limits: (min.map_or(least, |min| min.max(least)), max.map_or(most, |max| max.min(most))),
    }
}

fn distribution(node: &Node, kind: &str, mean: f64, (min, max): (Option<f64>, Option<f64>)) -> Option<Distribution> {
    let refused = |field, message: String| {
        node.refuse(field, message);
        None
    };
    let ends = min.zip(max).filter(|(min, max)| *min < mean && mean < *max);
    if kind == "triangular" && min.and(max).is_some() && node.optional_number(&SD).is_none() {
        let message = "Without a standard deviation, the case's value must lie in the middle third between the ends.";
        return Distribution::triangle(mean, ends?).or_else(|| refused(&MAX, message.into()));
    }
    if kind == "beta" {
        let missing = [(&MIN, min), (&MAX, max)].into_iter().filter(|(_, end)| end.is_none());
        missing.for_each(|(field, _)| node.missing(field, " for a beta distribution"));
    }
    let sd = Some(node.number(&SD)).filter(|sd| *sd > (LEAST_SPREAD * mean.abs()).max(1e-30) && !mean.is_nan())?;
    match kind {
        "lognormal" if mean < 1e-30 => refused(&DISTRIBUTION, "A lognormal input needs a value above 0.".into()),
        "lognormal" => Some(Distribution::lognormal(mean, sd)),
        "uniform" => Some(Distribution::uniform(mean, sd)),
        "triangular" => Some(Distribution::even_triangle(mean, sd)),
        "beta" => {
            let (from, to) = ends?;
            let widest = ((mean - from) * (to - mean)).sqrt();
            // Narrower than this, it is a normal distribution, and its own function loses accuracy.
            let beta = Distribution::beta(mean, sd, (from, to)).filter(|_| sd >= 1e-3 * widest);
            let range = format!("{} and {}", figure(1e-3 * widest), figure(widest));
            beta.or_else(|| refused(&SD, format!("With these ends, the standard deviation must lie between {range}.")))
        }
        _ => Some(Distribution::Normal { mean, sd }),
    }
}

fn mixing(node: &Node, inputs: &[UncertainInput]) -> Option<Vec<Vec<f64>>> {
    let mut given = Vec::new();
    for item in node.items(&CORRELATIONS) {
        let position = |field| {
            let at = item.text(field)?;
            let found = inputs.iter().position(|input| input.path == at);
            if found.is_none() {
                item.refuse(field, format!("“{}” is not one of the uncertain inputs.", excerpt(at)));
            }
            found
        };
        let (pair, coefficient) = (position(&FIRST).zip(position(&SECOND)), item.number(&COEFFICIENT));
        match pair.map(|(first, second)| (first.max(second), first.min(second))) {
            Some((row, column)) if row == column => item.refuse(&SECOND, "The two inputs must differ."),
            Some(pair) if given.iter().any(|(earlier, _)| *earlier == pair) => {
                item.refuse(&SECOND, "This pair already has a correlation.")
            }
            pair => given.extend(pair.filter(|_| !coefficient.is_nan()).map(|pair| (pair, coefficient))),
        }
    }
    given.first()?;
    let entry = |row: usize, column: usize| {
        given.iter().find(|(pair, _)| *pair == (row, column)).map_or(f64::from(row == column), |(_, value)| *value)
    };
    let factor = cholesky(inputs.len(), entry);
    if factor.is_none() {
        node.refuse(&CORRELATIONS, "These correlations contradict one another. A pair that is not listed counts as 0.");
    }
    factor
}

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
