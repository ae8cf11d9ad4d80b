//! Studies in words and tables.

use super::study::Results;
use super::trial::{Trial, passing_ranges};
use super::{names, search, sweep, table};
use crate::case::plans::study::RATING;
use crate::format::text::{exact, figure, quantity, rounded, with_unit};
use crate::view::table::{Sheet, Table};

/// The ground curve rewards these, at the expense of a face that is not checked.
const DELAYS: [&str; 4] =
    ["advance.rate_m_per_day", "advance.round_length_m", "advance.dead_time_h", "ccm.install_distance_m"];

fn span(from: f64, to: f64, unit: &str) -> String {
    if from == to { with_unit(&exact(to), unit) } else { format!("{} to {}", exact(from), with_unit(&exact(to), unit)) }
}

/// Where a sweep passes along its first input, with the second as typed.
fn along_x(sweep: &sweep::Results) -> Option<String> {
    let (row, at_y) = match &sweep.y {
        None => (0, String::new()),
        Some(y) => {
            let (own, (name, unit)) = (y.current?, names::input(&y.path));
            let row = y.values.iter().position(|value| (value - own).abs() <= 1e-9 * own.abs())?;
            (row, format!(", with {} {}", name.to_lowercase(), with_unit(&exact(own), unit)))
        }
    };
    let (name, unit) = names::input(&sweep.x.path);
    let ranges = passing_ranges(&sweep.x.values, &sweep.points[row]);
    let ranges: Vec<_> = ranges.iter().map(|[from, to]| span(rounded(*from, 4), rounded(*to, 4), unit)).collect();
    (!ranges.is_empty()).then(|| format!("{name}: the case passes at {}{at_y}. ", ranges.join(", and at ")))
}

/// What a study found, in a sentence.
pub fn sentence(results: &Results) -> String {
    match results {
        Results::Search(search) => {
            let (name, unit) = names::input(&search.path);
            let ranges: Vec<_> = search.passing_ranges.iter().map(|[from, to]| span(*from, *to, unit)).collect();
            let scanned = span(search.values[0], search.values[search.values.len() - 1], unit);
            match ranges.is_empty() {
                true => format!("{name}: nothing passes from {scanned}."),
                false => format!("{name}: the case passes at {}.", ranges.join(", and at ")),
            }
        }
        Results::Sweep(sweep) => {
            let points = || sweep.points.iter().flatten();
            let unsolved = points().filter(|trial| trial.error.is_some()).count();
            let unsolved = if unsolved > 0 { format!(" {unsolved} have no solution.") } else { String::new() };
            let along = along_x(sweep).unwrap_or_default();
            format!(
                "{along}{} of {} points pass.{unsolved}",
                points().filter(|trial| trial.passes()).count(),
                points().count()
            )
        }
        Results::Table(table) => {
            let cells = || table.cells.iter().flatten().flatten().flatten();
            format!(
                "A support holds in {} of {} cells.",
                cells().filter(|cell| cell.support.is_some()).count(),
                cells().count()
            )
        }
    }
}

/// The sentence of a map of which only a coarse grid has been run. It is no ground for a passing range.
pub(super) fn coarse_sentence(coarse: &sweep::Results, all_points: usize) -> String {
    format!("A coarse first look, at {} of {all_points} points. The others are still to come.", coarse.trials().count())
}

pub fn sheet(results: &Results) -> Sheet {
    match results {
        Results::Search(search) => searched(search),
        Results::Sweep(sweep) => swept(sweep),
        Results::Table(table) => tabled(table),
    }
}

/// A row for each stretch of values with one verdict and one governing check.
fn stretches(at: &str, values: &[f64], points: &[Trial]) -> Table {
    let (name, unit) = names::input(at);
    let mut table = Table::new("What governs", &["Check", name, "Verdict", "Utilisation"]);
    let scanned: Vec<_> = values.iter().zip(points).collect();
    for run in scanned.chunk_by(|one, next| (one.1.word(), &one.1.governing) == (next.1.word(), &next.1.governing)) {
        let ((from, first), (to, last)) = (run[0], run[run.len() - 1]);
        let ends = [first, last]
            .map(|trial| if trial.utilisation.is_infinite() { "∞".into() } else { figure(trial.utilisation) });
        let [from, to] = [from, to].map(|value| rounded(*value, 4));
        table.rows.push(vec![
            first.error.clone().unwrap_or_else(|| first.governing_name.clone()),
            span(from, to, unit),
            first.word().into(),
            if ends[0] == ends[1] { ends[0].clone() } else { ends.join(" to ") },
        ]);
    }
    table
}

fn searched(search: &search::Results) -> Sheet {
    let basis = "Each value is run through every check of the case. Typed and imported forces stay as they are. Loose \
        blocks and buckling are not checked, so a high factor does not justify a very thin lining.";
    Sheet { basis: basis.into(), tables: vec![stretches(&search.path, &search.values, &search.points)] }
}

fn swept(sweep: &sweep::Results) -> Sheet {
    let varies = |paths: &[&str]| [&sweep.x].into_iter().chain(&sweep.y).any(|varied| paths.contains(&&*varied.path));
    let notes = [
        (true, "Each point is run through every check of the case; all other inputs stay as typed."),
        (
            varies(&DELAYS),
            " A longer, later or faster round unloads the lining at the cost of the face, which is not checked.",
        ),
        (varies(&["ground.strength.gsi"]), " The ground's modulus does not follow GSI."),
        (
            varies(&[RATING]),
            " The rating replaces the ground's modulus, strength and dilatancy, by correlations that are not verified.",
        ),
    ];
    let basis = notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect();
    if sweep.y.is_none() {
        return Sheet { basis, tables: vec![stretches(&sweep.x.path, &sweep.x.values, &sweep.points[0])] };
    }
    let mut counts: Vec<((&str, &str), usize)> = Vec::new();
    for trial in sweep.points.iter().flatten() {
        let kind = (trial.error.as_deref().unwrap_or(&trial.governing_name), trial.word());
        match counts.iter_mut().find(|(other, _)| *other == kind) {
            Some((_, count)) => *count += 1,
            None => counts.push((kind, 1)),
        }
    }
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let mut table = Table::new("What governs", &["Check", "Verdict", "Points"]);
    table.rows.extend(
        counts.iter().take(20).map(|((name, word), count)| vec![name.to_string(), word.to_string(), count.to_string()]),
    );
    Sheet { basis, tables: vec![table] }
}

/// The size and load ratio of one table.
pub fn block_name(results: &table::Results, size: usize, ratio: usize) -> String {
    format!("{} wide, k = {}", quantity(results.widths_m[size], "m"), exact(results.load_ratios[ratio]))
}

fn tabled(results: &table::Results) -> Sheet {
    let basis = "Unfactored loads and allowable stresses, as in the paper; not a Eurocode check. Shape, feet and the extent of \
        the horizontal load are those of Lining forces. No floor load or confinement.";
    let loads = results.vertical_loads_mpa.iter().map(|load_mpa| with_unit(&exact(*load_mpa), "MPa"));
    let columns: Vec<_> = ["Vertical load".to_string()].into_iter().chain(loads).collect();
    let cell = |cell: &table::Cell| match cell.support {
        Some(support) => results.supports[support].clone(),
        None => if cell.error.is_some() { "no solution" } else { "none" }.into(),
    };
    let mut tables = Vec::new();
    for (size, blocks) in results.cells.iter().enumerate() {
        for (ratio, block) in blocks.iter().enumerate() {
            let row = |(ground, cells): (&String, &Vec<_>)| {
                [ground.clone()].into_iter().chain(cells.iter().map(cell)).collect()
            };
            let title = format!("Lightest support: {}", block_name(results, size, ratio));
            tables.push(Table {
                title,
                columns: columns.clone(),
                rows: results.grounds.iter().zip(block).map(row).collect(),
            });
        }
    }
    let mut key = Table::new("Supports", &["Support", "Shotcrete, m", "Area of a set, cm²", "Sets at, m"]);
    for (index, name) in results.supports.iter().enumerate() {
        let area_cm2 = results.set_areas_m2[index].map(|area_m2| 1e4 * area_m2);
        let figures = [Some(results.thicknesses_m[index]), area_cm2, results.set_spacings_m[index]];
        key.rows
            .push([name.clone()].into_iter().chain(figures.map(|value| figure(value.unwrap_or(f64::NAN)))).collect());
    }
    tables.push(key);
    Sheet { basis: basis.into(), tables }
}
