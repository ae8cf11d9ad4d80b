//! From a table's rows to the series of each segment or target.

use super::columns::{Column, Group, Layout};
use super::face;
use super::faults::Faults;
use super::interview::{Interview, Stop};
use super::names::Names;
use super::places::{begin_sections, unnamed_section};
use super::rows::{self, PlacedRow};
use super::series::{Gathered, Sample, Series};
use super::times::{self, Ages};
use super::values::{ask_mark, number};
use super::vocabulary::Role;
use super::wording::{name_key, on_lines, some_quoted};
use crate::format::decimal_mark::DecimalMark;
use crate::tables::grid::{Grid, Row};
use crate::tables::numbers::is_blank;
use std::collections::BTreeMap;

/// A row with its age, and with the face distance that a chainage gives.
#[derive(Clone, Copy)]
struct TimedRow<'a> {
    row: &'a Row,
    age_h: f64,
    face_distance_m: Option<f64>,
}

/// The rows of one section, by the index of their name and that of the group of columns that holds their values.
struct SectionRows<'a> {
    names: Names,
    series: BTreeMap<(usize, usize), Vec<TimedRow<'a>>>,
}

fn series_name<'a>(placed: &PlacedRow<'a>, group: &'a Group) -> &'a str {
    let unnamed = if group.columns[0].role.is_movement() { "Target 1" } else { "Segment 1" };
    [&group.name, placed.name].into_iter().find(|name| !name.is_empty()).unwrap_or(unnamed)
}

/// Sorts the rows that have an age by their section and name.
fn sort_rows<'a>(
    rows: &[PlacedRow<'a>],
    ages: &Ages,
    distances_m: &[Option<f64>],
    layout: &'a Layout,
    interview: &mut Interview,
) -> Result<Vec<SectionRows<'a>>, Stop> {
    let empty = |_| SectionRows { names: Names::new(name_key), series: BTreeMap::new() };
    let mut sections: Vec<_> = ages.sprayed_at.iter().map(empty).collect();
    let mut lines_with_gaps = Vec::new();
    for ((placed, age_h), &face_distance_m) in rows.iter().zip(&ages.of_rows_h).zip(distances_m) {
        let Some(age_h) = *age_h else { continue };
        let section = &mut sections[placed.section];
        for (index, group) in layout.groups.iter().enumerate() {
            if !group.columns.iter().all(|column| is_blank(placed.row.cell(column.index))) {
                let name = section.names.index(series_name(placed, group), placed.row.line)?;
                let timed = TimedRow { row: placed.row, age_h, face_distance_m };
                section.series.entry((name, index)).or_default().push(timed);
            } else if placed.name.is_empty() {
                lines_with_gaps.push(placed.row.line);
            }
        }
    }
    if !lines_with_gaps.is_empty() {
        interview.note(format!("Not everything was measured on {}.", on_lines(lines_with_gaps)));
    }
    Ok(sections)
}

/// Reads the values of each series, and keeps what is to be said about them.
struct SeriesReader<'a> {
    layout: &'a Layout,
    mark: DecimalMark,
    faults: Faults,
    names_without_rise: Vec<String>,
}

impl SeriesReader<'_> {
    fn sample(&self, TimedRow { row, age_h, face_distance_m }: TimedRow, columns: &[Column]) -> Result<Sample, String> {
        let read = |column: &Column| number(row.line, row.cell(column.index), column, self.mark);
        let values_m = columns.iter().map(read).collect::<Result<_, _>>()?;
        let typed = self.layout.one(Role::Face).filter(|face| !is_blank(row.cell(face.index)));
        let face_distance_m = typed.map(read).transpose()?.or(face_distance_m);
        Ok(Sample { line: row.line, age_h, face_distance_m, values_m })
    }

    fn series(&mut self, name: String, group: &Group, rows: Vec<TimedRow>) -> Series {
        let mut columns = group.columns.clone();
        if columns[0].role == Role::Rise && rows.iter().all(|timed| is_blank(timed.row.cell(columns[0].index))) {
            columns.remove(0);
            self.names_without_rise.push(name.clone());
        }
        let mut samples = Vec::new();
        for timed in rows {
            let sample = self.sample(timed, &columns);
            samples.extend(self.faults.keep(timed.row.line, sample));
        }
        Series { name, columns, samples }
    }

    /// The series that have a sample.
    fn section(&mut self, section: SectionRows, interview: &mut Interview) -> Vec<Series> {
        let (names, groups) = (section.names.finish(interview), &self.layout.groups);
        let read = |((name, group), rows): ((usize, usize), _)| self.series(names[name].clone(), &groups[group], rows);
        section.series.into_iter().map(read).filter(|series| !series.samples.is_empty()).collect()
    }

    fn finish(self, interview: &mut Interview) -> Result<(), Stop> {
        self.faults.settle(interview)?;
        if !self.names_without_rise.is_empty() {
            let listed = some_quoted(&self.names_without_rise);
            interview.note(format!("With no rise, and so taken as a tape line: {listed}."));
        }
        Ok(())
    }
}

/// Some exports fill the columns that a section does not use with zeros.
fn drop_spare_columns(grid: &Grid, layout: &Layout, section: &mut Gathered, interview: &mut Interview) {
    let is_zero = |series: &Series| series.samples.iter().all(|sample| sample.values_m == [0.0]);
    if layout.one(Role::Name).is_some() || section.series.iter().all(is_zero) {
        return;
    }
    let is_spare = |series: &mut Series| {
        let Column { role, index, .. } = series.columns[0];
        let is_numbered = role == Role::Settlement || role == Role::Convergence && !grid.headings[index].is_ascii();
        let is_known = section.known.target(&series.name).is_some() || section.known.segment(&series.name).is_some();
        is_numbered && !is_known && series.samples.len() > 1 && is_zero(series)
    };
    let names: Vec<_> = section.series.extract_if(.., is_spare).map(|series| series.name).collect();
    if !names.is_empty() {
        interview.note(format!("Always zero, and so taken as not in use: {}.", some_quoted(&names)));
    }
}

/// The sections that hold a reading, with their samples as the table orders them. `origin` names a section that has no
/// other name, and may be empty.
pub(super) fn gather(
    grid: &Grid,
    origin: &str,
    layout: &Layout,
    interview: &mut Interview,
) -> Result<Vec<Gathered>, Stop> {
    let mut faults = Faults::default();
    let (mut rows, mut names) = rows::place(grid, layout, &unnamed_section(grid, origin), &mut faults, interview)?;
    if layout.naming_sections().next().is_some() && !rows.is_empty() && !interview.has_several_tables {
        rows::choose_section(&mut rows, &mut names, interview)?;
    }
    let mut gathered = begin_sections(grid, layout, (&rows, names), interview)?;
    // Dates need no decimal mark, so their questions are put even while this one is open.
    let mark = ask_mark(&rows, layout, interview);
    let ages = match layout.one(Role::Age) {
        Some(column) => times::given_ages(&rows, gathered.len(), column, mark.clone()?, &mut faults),
        None => times::ages_from_dates(grid, &rows, &gathered, layout, &mut faults, interview)?,
    };
    let chainages_m: Vec<_> = gathered.iter().map(|section| section.chainage_m).collect();
    let distances_m = face::distances_m(grid, layout, &rows, &chainages_m, interview);
    let sorted = sort_rows(&rows, &ages, &distances_m, layout, interview)?;

    let mut reader = SeriesReader { layout, mark: mark?, faults, names_without_rise: Vec::new() };
    for ((section, sprayed_at), rows) in gathered.iter_mut().zip(ages.sprayed_at).zip(sorted) {
        section.sprayed_at = sprayed_at;
        section.series = reader.section(rows, interview);
        drop_spare_columns(grid, layout, section, interview);
    }
    reader.finish(interview)?;
    gathered.retain(|section| !section.series.is_empty());
    if gathered.is_empty() { Err("The table holds no readings.".to_string().into()) } else { Ok(gathered) }
}
