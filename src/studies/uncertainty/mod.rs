//! Runs a case, whole, on samples of its uncertain inputs. No sample is dropped.

mod band;
pub mod charts;
pub mod sampling;
mod spread;
pub mod summary;
mod tally;

pub use band::Band;
pub use spread::{Shape, Spread, order};
pub use tally::{Cause, Chance, Counts};

use super::sweep::{UTILISATION, measure};
use super::{Bench, Trial, is_used, set_number};
use crate::case::plans::uncertainty::{UncertainInput, Uncertainty};
use crate::case::plans::uncertainty_plan::UncertaintyPlan;
use crate::format::note::Note;
use crate::format::text::excerpt;
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Samples come in random order, so these stand for all in a scatter plot.
const MOST_PLOTTED: usize = 2000;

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

fn described(input: &UncertainInput) -> (String, f64) {
    let kept = input.distribution.map_or(1.0, |whole| whole.cdf(input.limits.1) - whole.cdf(input.limits.0));
    (input.distribution_name.into(), 1.0 - kept)
}

/// `None` if the case has no uncertainty, or it is refused already. The error refuses a path that the case does not
/// have. `progress` is told the share that is done.
pub fn run(case: &Value, progress: &mut dyn FnMut(f64)) -> Result<Option<Results>, Note> {
    UncertaintyPlan::of(case).and_then(|plan| plan.uncertainty).map(|plan| sample(case, &plan, progress)).transpose()
}

fn sample(case: &Value, plan: &Uncertainty, progress: &mut dyn FnMut(f64)) -> Result<Results, Note> {
    let followed: Vec<_> = [UTILISATION].into_iter().chain(plan.outputs.iter().map(String::as_str)).collect();
    let named: Vec<_> = plan.inputs.iter().map(|input| &*input.path).chain(followed.iter().copied()).collect();
    let mut bench = Bench { total: plan.samples + 1, ..Bench::new(case, &named, progress) };
    let as_typed = bench.run(|_| {});
    if let Some(index) = plan.inputs.iter().position(|input| !is_used(&as_typed.intake, &input.path)) {
        let message = format!("No analysis of this case uses {}.", excerpt(&plan.inputs[index].path));
        return Err(Note::new("conflict", format!("uncertainty.inputs.{index}.path"), message));
    }
    let (mut tally, trial) = (tally::Tally::new(as_typed), Trial::of(as_typed));
    let typed: Vec<_> = followed.iter().map(|at| measure(at, as_typed, &trial)).collect();
    // An analysis with no solution has no keys, but its samples may.
    if let Some(index) = typed.iter().position(Option::is_none).filter(|_| trial.error.is_none()) {
        let message = format!("The results of this case have no number at {}.", excerpt(followed[index]));
        return Err(Note::new("conflict", format!("uncertainty.outputs.{}", index - 1), message));
    }

    let inputs = sampling::samples(plan);
    let (mut results, mut statuses) = (vec![Vec::with_capacity(plan.samples); followed.len()], Vec::new());
    let mut curves = band::Curves::default();
    // A thickness moves its bars, so it goes before a depth that is itself uncertain.
    let mut changes: Vec<_> = plan.inputs.iter().map(|input| &input.path).zip(&inputs).collect();
    changes.sort_by_key(|(at, _)| !at.ends_with(".thickness_m"));
    for sample in 0..plan.samples {
        let outcome = bench.run(|case| changes.iter().for_each(|(at, column)| set_number(case, at, column[sample])));
        let trial = Trial::of(outcome);
        for (column, at) in results.iter_mut().zip(&followed) {
            column.push(measure(at, outcome, &trial).filter(|_| outcome.refusals.is_empty()).unwrap_or(f64::NAN));
        }
        statuses.extend((sample < MOST_PLOTTED).then_some(trial.status));
        tally.add(outcome);
        curves.add(outcome);
    }

    let mut spreads: Vec<_> =
        followed.iter().zip(&results).map(|(at, values)| Spread::of(at, values, &inputs)).collect();
    let first = |columns: &[Vec<f64>]| columns.iter().map(|column| column[..statuses.len()].to_vec()).collect();
    let summary = Summary {
        samples: plan.samples,
        counts: tally.counts,
        case: tally.of_case(plan.samples),
        checks: tally.of_checks(plan.samples),
        causes: tally.causes,
        inputs: plan.inputs.iter().zip(&inputs).map(|(input, values)| Spread::of(&input.path, values, &[])).collect(),
        utilisation: spreads.remove(0),
        outputs: spreads,
    };
    let plots = Plots {
        is_latin: plan.is_latin,
        seed: plan.seed,
        distributions: plan.inputs.iter().map(described).collect(),
        typed: typed.into_iter().map(|value| value.unwrap_or(f64::NAN)).collect(),
        shapes: results.iter().map(|values| Shape::of(values)).collect(),
        inputs: first(&inputs),
        results: first(&results),
        statuses,
        band: curves.band(),
    };
    Ok(Results { summary, plots })
}
