//! Runs the samples, in ranges that can be run apart and then joined.

use super::band::Curves;
use super::results::{Plots, Results, Summary};
use super::sampling;
use super::spread::{Shape, Spread};
use super::tally::Tally;
use crate::analyses::analysis::Progress;
use crate::case::outcome::Outcome;
use crate::case::plans::uncertainty::{UncertainInput, Uncertainty};
use crate::case::plans::uncertainty_fields::{INPUTS, OUTPUTS, PATH, UNCERTAINTY};
use crate::case::plans::uncertainty_plan::UncertaintyPlan;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::excerpt;
use crate::studies::inputs::{is_layer_thickness, is_used, set_number};
use crate::studies::measures::{UTILISATION, measure};
use crate::studies::trial::Trial;
use crate::studies::variants::{Variants, base_case, left_out};
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::ops::Range;

/// Samples come in random order, so these stand for all in a scatter plot.
const MOST_PLOTTED: usize = 2000;

/// A case with its plan of samples.
pub struct Experiment {
    left_out: Vec<String>,
    pub base: Value,
    pub plan: Uncertainty,
}

/// What the case gives with every input at its mean.
pub struct AsTyped {
    /// Its checks, with nothing counted yet.
    tally: Tally,
    /// Each followed result; NaN if it has none.
    results: Vec<f64>,
}

/// What came of one range of samples.
#[derive(Default, Serialize, Deserialize)]
pub struct Part {
    /// A column for each followed result.
    results: Vec<Vec<f64>>,
    /// Of the samples that are plotted.
    statuses: Vec<Option<Status>>,
    tally: Tally,
    curves: Curves,
}

/// `None` if the case has no uncertainty, or it is refused already. The error refuses a path that the case does not
/// have. `progress` is told the share that is done.
pub fn run(case: &Value, progress: Progress) -> Result<Option<Results>, Note> {
    Experiment::of(case).map(|experiment| experiment.run_all(progress)).transpose()
}

/// The utilisation, then the outputs.
fn followed(plan: &Uncertainty) -> Vec<&str> {
    [UTILISATION].into_iter().chain(plan.outputs.iter().map(String::as_str)).collect()
}

/// The name of an input's distribution, and the share of it that the limits cut off.
fn described(input: &UncertainInput) -> (String, f64) {
    let (least, most) = input.limits;
    let kept = input.distribution.map_or(1.0, |whole| whole.cdf(most) - whole.cdf(least));
    (input.distribution_name.into(), 1.0 - kept)
}

fn first_rows(columns: &[Vec<f64>]) -> Vec<Vec<f64>> {
    columns.iter().map(|column| column.iter().copied().take(MOST_PLOTTED).collect()).collect()
}

impl Part {
    /// How many samples it holds.
    pub fn samples(&self) -> usize {
        self.results.first().map_or(0, Vec::len)
    }

    /// With the range of samples that comes next.
    pub fn followed_by(mut self, next: Self) -> Self {
        for (column, more) in self.results.iter_mut().zip(next.results) {
            column.extend(more);
        }
        self.statuses.extend(next.statuses);
        self.tally.append(next.tally);
        self.curves.append(next.curves);
        self
    }
}

impl Experiment {
    /// `None` if the case has no uncertainty, or it is refused.
    pub fn of(case: &Value) -> Option<Self> {
        let plan = UncertaintyPlan::of(case)?.uncertainty?;
        let named: Vec<_> = plan.inputs.iter().map(|input| input.path.as_str()).chain(followed(&plan)).collect();
        let base = base_case(case, &named);
        Some(Self { left_out: left_out(case, &base), base, plan })
    }

    /// How many inputs and results all of its samples have together.
    pub fn value_count(&self) -> usize {
        self.plan.samples * (self.plan.inputs.len() + followed(&self.plan).len())
    }

    /// Runs the case itself. The error refuses an input that it does not use, or a result that it does not have.
    pub fn run_as_typed(&self) -> Result<AsTyped, Note> {
        let outcome = Outcome::new(&self.base, None);
        for (index, input) in self.plan.inputs.iter().enumerate() {
            if !is_used(&outcome.intake, &input.path) {
                let message = format!("No analysis of this case uses {}.", excerpt(&input.path));
                return Err(Note::new("conflict", path_of!(UNCERTAINTY, INPUTS, index, PATH), message));
            }
        }
        let trial = Trial::of(&outcome);
        let results = measure(&followed(&self.plan), &outcome, &trial);
        for (index, (output, value)) in self.plan.outputs.iter().zip(&results[1..]).enumerate() {
            // An analysis with no solution has no keys, but its samples may.
            if value.is_none() && trial.error.is_none() {
                let message = format!("The results of this case have no number at {}.", excerpt(output));
                return Err(Note::new("conflict", path_of!(UNCERTAINTY, OUTPUTS, index), message));
            }
        }
        let results = results.into_iter().map(|value| value.unwrap_or(f64::NAN)).collect();
        Ok(AsTyped { tally: Tally::with_checks_of(&outcome), results })
    }

    /// Runs one range of the samples. They are drawn from the seed, so they are the same in whatever range they lie.
    pub fn run_samples(&self, range: Range<usize>, progress: Progress) -> Part {
        let followed = followed(&self.plan);
        let inputs = sampling::samples_in(&self.plan, range.clone());
        let mut changes: Vec<_> = self.plan.inputs.iter().map(|input| &input.path).zip(&inputs).collect();
        // A thickness moves its bars, so it goes before a depth that is itself uncertain.
        changes.sort_by_key(|(at, _)| !is_layer_thickness(at));

        let mut variants = Variants::of(&self.base);
        let mut part = Part { results: vec![Vec::new(); followed.len()], ..Part::default() };
        for (row, sample) in range.clone().enumerate() {
            progress(row as f64 / range.len() as f64);
            let outcome =
                variants.run(|case| changes.iter().for_each(|(at, column)| set_number(case, at, column[row])));
            let trial = Trial::of(&outcome);
            for (column, value) in part.results.iter_mut().zip(measure(&followed, &outcome, &trial)) {
                column.push(value.filter(|_| outcome.refusals.is_empty()).unwrap_or(f64::NAN));
            }
            if sample < MOST_PLOTTED {
                part.statuses.push(trial.status);
            }
            part.tally.add(&outcome);
            part.curves.add(sample, &outcome);
        }
        part
    }

    /// Runs every sample in one range.
    pub fn run_all(&self, progress: Progress) -> Result<Results, Note> {
        let as_typed = self.run_as_typed()?;
        Ok(self.summarise(as_typed, self.run_samples(0..self.plan.samples, progress)))
    }

    /// `all` holds every sample.
    pub fn summarise(&self, as_typed: AsTyped, all: Part) -> Results {
        let plan = &self.plan;
        let inputs = sampling::samples(plan);
        // The checks of the case as typed come first, in their order.
        let mut tally = as_typed.tally;
        tally.append(all.tally);
        let results = followed(plan).into_iter().zip(&all.results);
        let mut spreads: Vec<_> = results.map(|(at, values)| Spread::of(at, values, &inputs)).collect();
        let summary = Summary {
            samples: plan.samples,
            counts: tally.counts,
            case: tally.of_case(plan.samples),
            checks: tally.of_checks(plan.samples),
            causes: tally.causes,
            inputs: plan
                .inputs
                .iter()
                .zip(&inputs)
                .map(|(input, values)| Spread::of(&input.path, values, &[]))
                .collect(),
            utilisation: spreads.remove(0),
            outputs: spreads,
            left_out: self.left_out.clone(),
        };
        let plots = Plots {
            is_latin: plan.is_latin,
            seed: plan.seed,
            distributions: plan.inputs.iter().map(described).collect(),
            typed: as_typed.results,
            shapes: all.results.iter().map(|values| Shape::of(values)).collect(),
            inputs: first_rows(&inputs),
            results: first_rows(&all.results),
            statuses: all.statuses,
            band: all.curves.band(),
        };
        Results { summary, plots }
    }
}
