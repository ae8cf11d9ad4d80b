//! The uncertainty analysis in words and tables.

use super::results::{Results, Summary};
use super::spread::{Spread, order};
use super::tally::Chance;
use crate::case::fields::path_in_words;
use crate::format::text::{figure, with_unit};
use crate::studies::names;
use crate::studies::variants::left_out_sentences;
use crate::view::chart::Column;
use crate::view::table::{Sheet, Table};

/// Cutting off more than this share moves the mean enough to say so.
const NOTABLE_CUT: f64 = 0.01;

fn per_cent(share: f64) -> String {
    figure(100.0 * share)
}

/// With its groups, since many inputs share a label.
pub fn input_column(at: &str) -> Column {
    let (label, unit) = names::input(at);
    Column::new(path_in_words(at).unwrap_or(label.into()), unit)
}

/// The name and the unit of a followed result.
pub fn result_column(at: &str) -> Column {
    let (name, unit) = names::result(at);
    Column::new(name, unit)
}

/// A rank correlation below this may be chance: twice its standard error.
pub fn noise(summary: &Summary, result: &Spread) -> f64 {
    2.0 / ((summary.samples - result.missing).max(1) as f64).sqrt()
}

/// The input with the strongest bearing on a result.
pub fn strongest(result: &Spread) -> usize {
    by_strength(result).first().copied().unwrap_or(0)
}

/// The chance of failing, and the input that matters most.
pub fn sentence(Results { summary, .. }: &Results) -> String {
    let samples = summary.samples;
    let left_out = left_out_sentences(&summary.left_out);
    let Some(Chance { failures, undecided, pf, pf_range: [least, most], .. }) = summary.case else {
        return format!("{samples} samples were run. There is nothing to check.{left_out}");
    };
    let [pf, most] = [pf, most].map(|share| with_unit(&per_cent(share), "%"));
    let chance = match failures {
        0 => format!("No check fails in {samples} samples: the chance is below {most}."),
        _ => format!("A check fails in {failures} of {samples} samples: {pf}, between {} and {most}.", per_cent(least)),
    };
    let undecided = match undecided {
        0 => String::new(),
        1 => " One sample neither passes nor fails, and counts as a failure in the upper bound.".into(),
        _ => format!(" {undecided} samples neither pass nor fail, and count as failures in the upper bound."),
    };
    let index = strongest(&summary.utilisation);
    let is_clear =
        summary.inputs.len() > 1 && summary.utilisation.sensitivity[index].abs() > noise(summary, &summary.utilisation);
    let matters = is_clear.then(|| format!(" {} matters most.", input_column(&summary.inputs[index].path).name));
    chance + &undecided + &matters.unwrap_or_default() + &left_out
}

/// How the samples were drawn, and the tables of what came of them.
pub fn sheet(Results { summary, plots }: &Results) -> Sheet {
    let method = if plots.is_latin { "Latin hypercube" } else { "Monte Carlo" };
    let mut basis = format!(
        "{method}, seed {}. To fail is to miss a check's required value, factors included: it is not collapse. \
         Each bound holds with 95\u{a0}% confidence, and covers the sampling alone.",
        plots.seed
    );
    let mut inputs = Table::new(
        "Inputs, as sampled",
        &["Input", "Distribution", "Mean", "Standard deviation", "5 %", "95 %", "Cut off, %"],
    );
    for (input, (name, cut)) in summary.inputs.iter().zip(&plots.distributions) {
        let column = input_column(&input.path);
        if *cut > NOTABLE_CUT {
            basis += &format!(
                " Limits cut {}\u{a0}% off {}, which changes its mean or spread.",
                per_cent(*cut),
                column.name
            );
        }
        let numbers = [input.mean, input.sd, input.p05, input.p95, (1e4 * cut).round() / 100.0].map(figure);
        inputs.rows.push([column.heading(), name.clone()].into_iter().chain(numbers).collect());
    }
    let mut tables = vec![chances(summary), results(summary, &plots.typed), ranking(summary), inputs, counts(summary)];
    tables.retain(|table| !table.rows.is_empty());
    Sheet { basis, tables }
}

fn chances(summary: &Summary) -> Table {
    let columns = ["Check", "Failures", "Undecided", "Chance, %", "At least, %", "At most, %"];
    let row = |chance: &Chance| {
        let words = [chance.name.clone(), chance.failures.to_string(), chance.undecided.to_string()];
        words.into_iter().chain([chance.pf, chance.pf_range[0], chance.pf_range[1]].map(per_cent)).collect()
    };
    Table {
        rows: summary.case.iter().chain(&summary.checks).map(row).collect(),
        ..Table::new("Chance of failing", &columns)
    }
}

fn results(summary: &Summary, typed: &[f64]) -> Table {
    let columns = ["Result", "As typed", "Mean", "Standard deviation", "5 %", "50 %", "95 %", "Samples without"];
    let row = |(result, typed): (&Spread, &f64)| {
        let numbers = [*typed, result.mean, result.sd, result.p05, result.p50, result.p95].map(figure);
        [result_column(&result.path).heading()].into_iter().chain(numbers).chain([result.missing.to_string()]).collect()
    };
    let shown = summary.results().zip(typed).skip(usize::from(summary.case.is_none()));
    Table { rows: shown.map(row).collect(), ..Table::new("Spread of the results", &columns) }
}

fn ranking(summary: &Summary) -> Table {
    let results: Vec<_> = summary.results().filter(|result| result.missing < summary.samples).collect();
    let mut table = Table::new("Which inputs matter: rank correlation", &["Input"]);
    table.columns.extend(results.iter().map(|result| result_column(&result.path).name.into_owned()));
    let Some(first) = results.first() else { return table };
    for index in by_strength(first) {
        let cells = results.iter().map(|result| format!("{:.2}", result.sensitivity[index]).replace('-', "−"));
        table
            .rows
            .push([input_column(&summary.inputs[index].path).name.into_owned()].into_iter().chain(cells).collect());
    }
    table
}

/// The inputs, from the one with the strongest bearing on a result down.
pub fn by_strength(result: &Spread) -> Vec<usize> {
    let weakness: Vec<_> = result.sensitivity.iter().map(|value| -value.abs()).collect();
    order(&weakness)
}

fn counts(Summary { counts, causes, .. }: &Summary) -> Table {
    let mut table = Table::new("What became of the samples", &[]);
    let kinds = [
        ("Pass", counts.pass),
        ("Fail", counts.fail),
        ("Out of range", counts.out_of_range),
        ("No solution; a collapse counts as a failure", counts.no_solution),
        ("Refused: values that do not go together", counts.refused),
    ];
    let unchecked = (counts.unchecked > 0).then_some(("Nothing to check", counts.unchecked));
    for (name, count) in kinds.into_iter().chain(unchecked) {
        table.text(name, count.to_string());
    }
    for cause in causes {
        table.text(format!("of them, such as: {}", cause.message), cause.samples.to_string());
    }
    table
}
