//! From a table's rows to the series of each segment or target.

use super::columns::{Column, Group, Layout};
use super::faults::Faults;
use super::interview::{Interview, Stop};
use super::names::Names;
use super::rows::{self, PlacedRow, is_blank};
use super::series::{Gathered, Sample, Series};
use super::times::{self, Ages};
use super::values::{ask_mark, number};
use super::vocabulary::Role;
use super::wording::{on_lines, some_quoted};
use crate::format::decimal_mark::DecimalMark;
use crate::tables::grid::{Grid, Row};

/// The rows of one segment or target, and the columns that hold its values.
struct SeriesRows<'a> {
    group: &'a Group,
    /// Each with its age in hours.
    rows: Vec<(&'a Row, f64)>,
}

/// The rows of one section, with a series for each name.
#[derive(Default)]
struct SectionRows<'a> {
    names: Names,
    series: Vec<SeriesRows<'a>>,
}

impl<'a> SectionRows<'a> {
    fn add(&mut self, placed: &PlacedRow<'a>, age_h: f64, group: &'a Group) -> Result<(), String> {
        let name = [placed.name, &group.name].into_iter().find(|name| !name.is_empty()).unwrap_or("Segment 1");
        let index = self.names.index(name, placed.row.line)?;
        if index == self.series.len() {
            self.series.push(SeriesRows { group, rows: Vec::new() });
        }
        self.series[index].rows.push((placed.row, age_h));
        Ok(())
    }
}

/// Sorts the rows that have an age by their section and name.
fn sort_rows<'a>(
    rows: &[PlacedRow<'a>],
    ages: &Ages,
    layout: &'a Layout,
    interview: &mut Interview,
) -> Result<Vec<SectionRows<'a>>, Stop> {
    let mut sections: Vec<_> = ages.sprayed_at.iter().map(|_| SectionRows::default()).collect();
    let mut lines_with_gaps = Vec::new();
    for (placed, age_h) in rows.iter().zip(&ages.of_rows_h) {
        let Some(age_h) = *age_h else { continue };
        for group in &layout.groups {
            if group.columns.iter().all(|column| is_blank(placed.row.cell(column.index))) {
                lines_with_gaps.push(placed.row.line);
            } else {
                sections[placed.section].add(placed, age_h, group)?;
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
    face: Option<&'a Column>,
    mark: DecimalMark,
    faults: Faults,
    names_without_rise: Vec<String>,
}

impl SeriesReader<'_> {
    fn sample(&self, row: &Row, age_h: f64, columns: &[Column]) -> Result<Sample, String> {
        let read = |column: &Column| number(row.line, row.cell(column.index), column, self.mark);
        let values_m = columns.iter().map(read).collect::<Result<_, _>>()?;
        let face_distance_m = self.face.filter(|face| !is_blank(row.cell(face.index))).map(read).transpose()?;
        Ok(Sample { line: row.line, age_h, face_distance_m, values_m })
    }

    fn series(&mut self, name: String, SeriesRows { group, rows }: SeriesRows) -> Series {
        let mut columns = group.columns.clone();
        if columns[0].role == Role::Rise && rows.iter().all(|(row, _)| is_blank(row.cell(columns[0].index))) {
            columns.remove(0);
            self.names_without_rise.push(name.clone());
        }
        let mut samples = Vec::new();
        for (row, age_h) in rows {
            let sample = self.sample(row, age_h, &columns);
            samples.extend(self.faults.keep(row.line, sample));
        }
        Series { name, columns, samples }
    }

    /// The series that have a sample.
    fn section(&mut self, section: SectionRows, interview: &mut Interview) -> Vec<Series> {
        let named = section.names.finish(interview).into_iter().zip(section.series);
        named.map(|(name, rows)| self.series(name, rows)).filter(|series| !series.samples.is_empty()).collect()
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

/// The sections that hold a reading, with their samples as the table orders them.
pub(super) fn gather(grid: &Grid, layout: &Layout, interview: &mut Interview) -> Result<Vec<Gathered>, Stop> {
    let mut faults = Faults::default();
    let (mut rows, mut section_names) = rows::place(grid, layout, &mut faults, interview)?;
    if layout.one(Role::Section).is_some() && !rows.is_empty() {
        rows::choose_section(&mut rows, &mut section_names, interview)?;
    }
    // Dates need no decimal mark, so their questions are put even while this one is open.
    let mark = ask_mark(&rows, layout, interview);
    let ages = match layout.one(Role::Age) {
        Some(column) => times::given_ages(&rows, section_names.len(), column, mark.clone()?, &mut faults),
        None => times::ages_from_dates(&rows, &section_names, layout, &mut faults, interview)?,
    };
    let sections = sort_rows(&rows, &ages, layout, interview)?;

    let mut reader = SeriesReader { face: layout.one(Role::Face), mark: mark?, faults, names_without_rise: Vec::new() };
    let mut gathered = Vec::new();
    for ((name, sprayed_at), section) in section_names.into_iter().zip(ages.sprayed_at).zip(sections) {
        gathered.push(Gathered { name, sprayed_at, series: reader.section(section, interview) });
    }
    reader.finish(interview)?;
    gathered.retain(|section| !section.series.is_empty());
    if gathered.is_empty() { Err("The table holds no readings.".to_string().into()) } else { Ok(gathered) }
}
