//! Studies in words and tables.

use super::study::Results;
use super::trial::{Trial, passing_ranges};
use super::variants::left_out_sentences;
use super::{names, search, sweep, table};
use crate::analyses::ground_reaction::fields::{CCM, INSTALL_DISTANCE};
use crate::analyses::sequence::fields::{self as sequence, SEQUENCE};
use crate::case::fields::field_at;
use crate::case::plans::study::RATING;
use crate::format::path::path_of;
use crate::format::text::{exact, figure, quantity, rounded, with_unit};
use crate::inputs::advance::fields::{ADVANCE, DEAD_TIME, RATE, ROUND_LENGTH};
use crate::view::table::{Sheet, Table};
use std::cmp::Reverse;

/// A map lists no more of the checks and causes that govern.
const MOST_CAUSES: usize = 20;

/// What a study found, in a sentence.
pub fn sentence(results: &Results) -> String {
    match results {
        Results::Search(search) => search_sentence(search) + &left_out_sentences(&search.left_out),
        Results::Sweep(sweep) => sweep_sentence(sweep) + &left_out_sentences(&sweep.left_out),
        Results::Table(table) => table_sentence(table),
    }
}

/// What a study rests on, and its tables.
pub fn sheet(results: &Results) -> Sheet {
    match results {
        Results::Search(search) => search_sheet(search),
        Results::Sweep(sweep) => sweep_sheet(sweep),
        Results::Table(table) => table_sheet(table),
    }
}

/// Such as "0.2 to 0.3 m".
fn span(from: f64, to: f64, unit: &str) -> String {
    let end = with_unit(&exact(to), unit);
    if from == to { end } else { format!("{} to {end}", exact(from)) }
}

fn search_sentence(search: &search::Results) -> String {
    let (name, unit) = names::input(&search.path);
    if search.passing_ranges.is_empty() {
        let scanned = span(search.values[0], search.values[search.values.len() - 1], unit);
        return format!("{name}: nothing passes from {scanned}.");
    }
    let ranges: Vec<_> = search.passing_ranges.iter().map(|[from, to]| span(*from, *to, unit)).collect();
    let with_bars = |value: f64| {
        let size = exact(search.bar_diameter_mm(value)?);
        Some(format!(" The thinnest, {}, needs bars of Ø{size}.", with_unit(&exact(value), unit)))
    };
    format!(
        "{name}: the case passes at {}.{}",
        ranges.join(", and at "),
        search.choice.and_then(with_bars).unwrap_or_default()
    )
}

/// The row of a map in which the second input is as typed, with the words that say so.
fn row_as_typed(y: &sweep::Varied) -> Option<(usize, String)> {
    let own = y.current?;
    let (name, unit) = names::input(&y.path);
    let row = y.values.iter().position(|value| (value - own).abs() <= 1e-9 * own.abs())?;
    Some((row, format!(", with {} {}", name.to_lowercase(), with_unit(&exact(own), unit))))
}

/// Where a sweep passes along its first input, with the second as typed.
fn passing_along_x(sweep: &sweep::Results) -> Option<String> {
    let (row, at_y) = match &sweep.y {
        None => (0, String::new()),
        Some(y) => row_as_typed(y)?,
    };
    let (name, unit) = names::input(&sweep.x.path);
    let ranges = passing_ranges(&sweep.x.values, &sweep.points[row]);
    let ranges: Vec<_> = ranges.iter().map(|[from, to]| span(rounded(*from, 4), rounded(*to, 4), unit)).collect();
    (!ranges.is_empty()).then(|| format!("{name}: the case passes at {}{at_y}.", ranges.join(", and at ")))
}

fn sweep_sentence(sweep: &sweep::Results) -> String {
    let passing = sweep.trials().filter(|trial| trial.passes()).count();
    let unsolved = sweep.trials().filter(|trial| trial.error.is_some()).count();
    let mut sentences = Vec::from_iter(passing_along_x(sweep));
    sentences.push(format!("{passing} of {} points pass.", sweep.trials().count()));
    if unsolved > 0 {
        sentences.push(format!("{unsolved} have no solution."));
    }
    sentences.join(" ")
}

/// The sentence of a map of which only a coarse grid has been run. It is no ground for a passing range.
pub(super) fn coarse_sentence(coarse: &sweep::Results, all_points: usize) -> String {
    format!("A coarse first look, at {} of {all_points} points. The others are still to come.", coarse.trials().count())
}

fn table_sentence(table: &table::Results) -> String {
    let cells = table.cells.iter().flatten().flatten().flatten();
    let held = cells.clone().filter(|cell| cell.support.is_some()).count();
    format!("A support holds in {held} of {} cells.", cells.count())
}

fn utilisation_text(trial: &Trial) -> String {
    if trial.utilisation.is_infinite() { "∞".into() } else { figure(trial.utilisation) }
}

/// A row for each stretch of values with one verdict and one governing check.
fn stretches(at: &str, values: &[f64], points: &[Trial]) -> Table {
    let (name, unit) = names::input(at);
    let mut table = Table::new("What governs", &["Check", name, "Verdict", "Utilisation"]);
    let scanned: Vec<_> = values.iter().zip(points).collect();
    for stretch in scanned.chunk_by(|(_, one), (_, next)| {
        one.word() == next.word() && one.governing == next.governing && one.bar_diameter_mm == next.bar_diameter_mm
    }) {
        let (from, first) = stretch[0];
        let (to, last) = stretch[stretch.len() - 1];
        let mut utilisations = vec![utilisation_text(first), utilisation_text(last)];
        utilisations.dedup();
        let bars = first.bar_diameter_mm.map(|diameter_mm| format!(", Ø{}", exact(diameter_mm))).unwrap_or_default();
        let values = span(rounded(*from, 4), rounded(*to, 4), unit) + &bars;
        table.rows.push(vec![first.cause().into(), values, first.word().into(), utilisations.join(" to ")]);
    }
    table
}

/// The checks that each point is run through.
fn checks_words(left_out: &[String]) -> &'static str {
    if left_out.is_empty() { "every check of the case" } else { "the checks of the design, without the readings" }
}

fn search_sheet(search: &search::Results) -> Sheet {
    let caveat = if field_at(&search.path) == Some(&sequence::BEHIND) {
        "The ring is closed when the last part is lined, one installation distance after this lag. The ground does not \
         weaken with time in this model, and the bearing of the feet is not checked."
    } else {
        "Typed and imported forces stay as they are. Buckling of the arch is not checked, and loose blocks only on \
         request, so a high factor does not justify a very thin lining."
    };
    let bars = if search.points.iter().any(|trial| trial.bar_diameter_mm.is_some()) {
        " All rows get the lightest bars that pass, from 0.2 to 2\u{a0}% of the layer, and keep their spacing."
    } else {
        ""
    };
    let basis = format!("Each value is run through {}.{bars} {caveat}", checks_words(&search.left_out));
    Sheet { basis, tables: vec![stretches(&search.path, &search.values, &search.points)] }
}

fn sweep_basis(sweep: &sweep::Results) -> String {
    let varies = |at: &str| sweep.inputs().any(|input| input.path == at);
    // The ground curve rewards these, at the expense of the face.
    let delays = [
        path_of!(ADVANCE, RATE),
        path_of!(ADVANCE, ROUND_LENGTH),
        path_of!(ADVANCE, DEAD_TIME),
        path_of!(CCM, INSTALL_DISTANCE),
        path_of!(SEQUENCE, sequence::INSTALL_DISTANCE),
    ];
    let scope = format!("Each point is run through {}; all other inputs stay as typed.", checks_words(&sweep.left_out));
    let mut sentences = vec![scope.as_str()];
    if delays.iter().any(|at| varies(at)) {
        sentences
            .push("A longer, later or faster round unloads the lining at the cost of the face. Only the face check sees that.");
    }
    if sweep.keeps_typed_modulus {
        sentences.push("The ground's modulus is typed, and does not follow the rating.");
    }
    if varies(RATING) {
        sentences.push(
            "The rating replaces the ground's modulus, strength and dilatancy, by correlations that are not verified.",
        );
    }
    sentences.join(" ")
}

/// How many points of a map have each cause and verdict, the most first.
fn causes(sweep: &sweep::Results) -> Table {
    let mut counts: Vec<(&Trial, usize)> = Vec::new();
    for trial in sweep.trials() {
        match counts.iter_mut().find(|(known, _)| known.cause() == trial.cause() && known.word() == trial.word()) {
            Some((_, count)) => *count += 1,
            None => counts.push((trial, 1)),
        }
    }
    counts.sort_by_key(|(_, count)| Reverse(*count));
    let mut table = Table::new("What governs", &["Check", "Verdict", "Points"]);
    for (trial, count) in counts.into_iter().take(MOST_CAUSES) {
        table.rows.push(vec![trial.cause().into(), trial.word().into(), count.to_string()]);
    }
    table
}

fn sweep_sheet(sweep: &sweep::Results) -> Sheet {
    let table = match sweep.y {
        None => stretches(&sweep.x.path, &sweep.x.values, &sweep.points[0]),
        Some(_) => causes(sweep),
    };
    Sheet { basis: sweep_basis(sweep), tables: vec![table] }
}

/// The size and load ratio of one table.
pub(super) fn block_name(results: &table::Results, size: usize, ratio: usize) -> String {
    format!("{} wide, k = {}", quantity(results.widths_m[size], "m"), exact(results.load_ratios[ratio]))
}

fn cell_text(results: &table::Results, cell: &table::Cell) -> String {
    match cell.support {
        Some(support) => results.supports[support].clone(),
        None if cell.error.is_some() => "no solution".into(),
        None => "none".into(),
    }
}

/// A row for each ground, and a column for each load.
fn lightest_supports(results: &table::Results, size: usize, ratio: usize) -> Table {
    let mut table = Table::new(format!("Lightest support: {}", block_name(results, size, ratio)), &["Vertical load"]);
    table.columns.extend(results.vertical_loads_mpa.iter().map(|load_mpa| with_unit(&exact(*load_mpa), "MPa")));
    for (ground, cells) in results.grounds.iter().zip(&results.cells[size][ratio]) {
        table
            .rows
            .push([ground.clone()].into_iter().chain(cells.iter().map(|cell| cell_text(results, cell))).collect());
    }
    table
}

/// What each support's name stands for.
fn support_sizes(results: &table::Results) -> Table {
    let mut table = Table::new("Supports", &["Support", "Shotcrete, m", "Area of a set, cm²", "Sets at, m"]);
    for (index, name) in results.supports.iter().enumerate() {
        let area_cm2 = results.set_areas_m2[index].map_or(f64::NAN, |area_m2| 1e4 * area_m2);
        let spacing_m = results.set_spacings_m[index].unwrap_or(f64::NAN);
        table.rows.push(vec![name.clone(), figure(results.thicknesses_m[index]), figure(area_cm2), figure(spacing_m)]);
    }
    table
}

fn table_sheet(results: &table::Results) -> Sheet {
    let basis = "The table uses unfactored loads and allowable stresses, as the paper does. It is not a Eurocode check. Shape, feet and the \
        extent of the horizontal load are those of Lining forces. There is no floor load and no confinement.";
    let mut tables = Vec::new();
    for size in 0..results.sizes.len() {
        tables.extend((0..results.load_ratios.len()).map(|ratio| lightest_supports(results, size, ratio)));
    }
    tables.push(support_sizes(results));
    Sheet { basis: basis.into(), tables }
}
