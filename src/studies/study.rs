//! Any study, as numbered points that can be run apart and then joined.

use super::trial::Trial;
use super::variants::{base_case, left_out};
use super::{search, sweep, table};
use crate::analyses::analysis::Progress;
use crate::case::plans::study::Study;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The error for parts that do not add up to the work, which is a fault of the program.
pub(super) const INCOMPLETE: &str = "Some of its points were not run.";

/// What a study found, by its kind.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Results {
    Search(search::Results),
    Sweep(sweep::Results),
    Table(table::Results),
}

/// Some points of a study, in the order in which they were run. Only the list of the study's own kind is filled.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Part {
    of_search: Vec<Trial>,
    of_sweep: Vec<sweep::Point>,
    of_table: Vec<table::Cell>,
}

/// Runs every point. The error says what the case lacks for this study. `progress` is told the share that is done.
pub fn run(case: &Value, study: &Study, progress: Progress) -> Result<Results, String> {
    let points: Vec<_> = (0..point_count(study)).collect();
    let part = run_points(case, study, &points, progress)?;
    join(case, study, vec![part])
}

fn point_count(study: &Study) -> usize {
    match study {
        Study::Search(search) => search.values.len(),
        Study::Sweep(sweep) => sweep::point_count(sweep),
        Study::Table(table) => table::cell_count(table),
    }
}

/// The numbers of the points of each round. Only a large map has more than one.
pub(super) fn rounds(study: &Study) -> Vec<Vec<usize>> {
    match study {
        Study::Sweep(sweep) => sweep::rounds(sweep),
        Study::Search(_) | Study::Table(_) => vec![(0..point_count(study)).collect()],
    }
}

/// The case that this study varies.
pub(super) fn base_of(case: &Value, study: &Study) -> Value {
    match study {
        Study::Sweep(sweep) => {
            let second = sweep.y.as_ref().map_or("", |y| &y.path);
            base_case(case, &[&sweep.x.path, second, &sweep.result])
        }
        Study::Search(_) | Study::Table(_) => base_case(case, &[]),
    }
}

/// Runs the points with these numbers.
pub(super) fn run_points(case: &Value, study: &Study, points: &[usize], progress: Progress) -> Result<Part, String> {
    let base = base_of(case, study);
    let points = points.iter().enumerate().map(|(done, &point)| {
        progress(done as f64 / points.len() as f64);
        point
    });
    let mut part = Part::default();
    match study {
        Study::Search(search) => part.of_search = search::run_points(&base, search, points)?,
        Study::Sweep(sweep) => part.of_sweep = sweep::run_points(&base, sweep, points)?,
        Study::Table(table) => part.of_table = table::run_cells(&base, table, points)?,
    }
    Ok(part)
}

/// Joins the parts of whole rounds, in the order of their points.
pub(super) fn join(case: &Value, study: &Study, parts: Vec<Part>) -> Result<Results, String> {
    let base = base_of(case, study);
    let mut all = Part::default();
    for part in parts {
        all.of_search.extend(part.of_search);
        all.of_sweep.extend(part.of_sweep);
        all.of_table.extend(part.of_table);
    }
    let is_whole = all.of_search.len() + all.of_sweep.len() + all.of_table.len() == point_count(study);
    let left_out = left_out(case, &base);
    let of_sweep = |found| Results::Sweep(sweep::Results { left_out: left_out.clone(), ..found });
    match study {
        Study::Search(search) if is_whole => Ok(Results::Search(search::join(&base, search, all.of_search, left_out))),
        Study::Table(table) if is_whole => table::join(&base, table, &all.of_table).map(Results::Table),
        Study::Sweep(sweep) if is_whole => sweep::join(&base, sweep, all.of_sweep).map(of_sweep),
        Study::Sweep(sweep) => sweep::join_coarse(&base, sweep, all.of_sweep).map(of_sweep).ok_or(INCOMPLETE.into()),
        Study::Search(_) | Study::Table(_) => Err(INCOMPLETE.into()),
    }
}
