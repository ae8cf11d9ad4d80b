//! From a table's rows to the series of each segment or target, in metres and hours.

use super::columns::{Column, Group, Layout};
use super::interview::{Choice, Interview};
use super::times::Ages;
use super::vocabulary::Role;
use super::{ANY, Stop, Topic, name_key, on_lines, quoted, some_of, times};
use crate::format::text::{exact, excerpt, parse_number, tidy};
use crate::tables::{DecimalMark, Grid, Row, not_a_number, numbers};
use std::collections::HashMap;

/// As many as a project has cases, and a case segments.
const MOST_NAMES: usize = 1000;
/// Past any coordinate in metres, or age in hours.
const LARGEST_NUMBER: f64 = 1e9;
const MARKS: [Choice<DecimalMark>; 2] =
    [("point", "Point: 1.5", DecimalMark::Point), ("comma", "Comma: 1,5", DecimalMark::Comma)];
const FILLS: [Choice<bool>; 2] = [("above", "Repeat the cell above", true), ("skip", "Leave the row out", false)];
const SUMMARIES: [&str; 6] = ["total", "totals", "sum", "mean", "average", "summe"];

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sample {
    pub line: usize,
    pub age_h: f64,
    pub face_distance_m: Option<f64>,
    /// One for each column of its series.
    pub values_m: Vec<f64>,
}

pub(super) struct Series {
    pub name: String,
    pub columns: Vec<Column>,
    pub samples: Vec<Sample>,
}

pub(super) struct Gathered {
    pub name: String,
    pub sprayed_at: Option<String>,
    pub series: Vec<Series>,
}

impl Series {
    pub fn is_target(&self) -> bool {
        self.columns[0].role.is_coordinate()
    }

    pub fn is_convergence(&self) -> bool {
        self.columns[0].role == Role::Convergence
    }
}

pub(super) fn every_series(sections: &mut [Gathered]) -> impl Iterator<Item = &mut Series> {
    sections.iter_mut().flat_map(|section| &mut section.series)
}

/// A row, with the cells that say where and when.
pub(super) struct Cells<'a> {
    pub row: &'a Row,
    pub section: usize,
    name: &'a str,
    /// Its age or date.
    pub when: &'a str,
    pub time: &'a str,
}

/// The lines that cannot be read, and the cause for the first.
#[derive(Default)]
pub(super) struct Faults {
    lines: Vec<usize>,
    first: Option<(usize, String)>,
}

impl Faults {
    pub fn keep<T>(&mut self, line: usize, read: Result<T, String>) -> Option<T> {
        let note = |cause| {
            self.lines.push(line);
            if self.first.as_ref().is_none_or(|(first, _)| line < *first) {
                self.first = Some((line, cause));
            }
        };
        read.map_err(note).ok()
    }

    fn settle(self, interview: &mut Interview) -> Result<(), Stop> {
        let Some((_, cause)) = self.first else { return Ok(()) };
        interview.choose(Topic::Unreadable, "What cannot be read", &[("skip", "Leave it out", ())], Err(cause))?;
        interview.note(format!("Left out, as it cannot be read: {}.", on_lines(self.lines)));
        Ok(())
    }
}

/// Numbers names in the order in which they come. Two spellings of one name share a number.
#[derive(Default)]
struct Names {
    by_key: HashMap<String, usize>,
    /// Of each name, with how often they come.
    spellings: Vec<Vec<(String, usize)>>,
}

impl Names {
    fn index(&mut self, name: &str, line: usize) -> Result<usize, String> {
        const MOST_SPELLINGS: usize = 10;
        let index = *self.by_key.entry(name_key(name)).or_insert(self.spellings.len());
        if index >= MOST_NAMES {
            return Err(format!("Line {line}: {} is past the limit of {MOST_NAMES} different names.", quoted(name)));
        }
        self.spellings.resize_with(self.by_key.len(), Vec::new);
        let known = &mut self.spellings[index];
        match known.iter().position(|(spelling, _)| spelling == name) {
            Some(at) => known[at].1 += 1,
            None if known.len() < MOST_SPELLINGS => known.push((name.into(), 1)),
            None => {}
        }
        Ok(index)
    }

    /// The commonest spelling of each.
    fn finish(self, interview: &mut Interview) -> Vec<String> {
        let commonest = |mut spellings: Vec<(String, usize)>| {
            spellings.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
            if spellings.len() > 1 {
                interview
                    .note(format!("Taken as one name: {}.", some_of(spellings.iter().map(|(name, _)| quoted(name)))));
            }
            spellings.swap_remove(0).0
        };
        self.spellings.into_iter().map(commonest).collect()
    }
}

fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

/// A row of sums, the headings again, or a row whose cells have slipped.
fn stray(row: &Row, grid: &Grid, layout: &Layout) -> Result<(), String> {
    let headed = grid.headings.iter().rposition(|heading| !heading.is_empty()).map_or(usize::MAX, |last| last + 1);
    let is_read = |index: &usize| {
        layout.groups.iter().flat_map(|group| &group.columns).chain(&layout.others).any(|column| column.index == *index)
    };
    let mut labels =
        layout.all(Role::Section).chain(layout.one(Role::Name)).map(|column| (column.index, row.cell(column.index)));
    let is_no_name = |(index, cell): &(usize, &str)| {
        !cell.is_empty() && *cell == grid.headings[*index]
            || SUMMARIES.iter().any(|word| cell.eq_ignore_ascii_case(word))
    };
    if let Some((_, cell)) = labels.find(is_no_name) {
        Err(format!("Line {}: {} is a heading or a sum, not a reading.", row.line, quoted(cell)))
    } else if (headed..row.cells.len()).any(|index| numbers::looks_like_one(row.cell(index)) && !is_read(&index)) {
        Err(format!("Line {}: it has more numbers than there are headings.", row.line))
    } else {
        Ok(())
    }
}

/// The rows that hold a value, and the names of their sections.
fn place<'a>(
    grid: &'a Grid,
    layout: &Layout,
    faults: &mut Faults,
    interview: &mut Interview,
) -> Result<(Vec<Cells<'a>>, Vec<String>), Stop> {
    let when = layout.one(Role::Age).or(layout.one(Role::Date));
    let labels: Vec<_> = when.into_iter().chain(layout.one(Role::Name)).chain(layout.all(Role::Section)).collect();
    let (mut above, mut time_above) = (vec![""; labels.len()], "");
    let (mut rows, mut sections, mut fills) = (Vec::new(), Names::default(), None);
    let (mut without_values, mut with_gaps) = (Vec::new(), Vec::new());
    for row in grid.rows.iter().filter(|row| faults.keep(row.line, stray(row, grid, layout)).is_some()) {
        let gap = labels.iter().find(|column| row.cell(column.index).is_empty());
        let time = layout.one(Role::Time).map_or("", |column| row.cell(column.index));
        if !time.is_empty() || !row.cell(labels[0].index).is_empty() {
            time_above = time;
        }
        for (kept, cell) in above.iter_mut().zip(labels.iter().map(|column| row.cell(column.index))) {
            *kept = if cell.is_empty() { kept } else { cell };
        }
        if layout.groups.iter().flat_map(|group| &group.columns).all(|column| is_blank(row.cell(column.index))) {
            without_values.push(row.line);
            continue;
        } else if let Some(gap) = gap {
            let cause = format!("Line {}: the {} is empty.", row.line, gap.role.word());
            if fills.is_none() {
                fills =
                    Some(interview.choose(Topic::EmptyCells, "An empty name or date", &FILLS, Err(cause.clone()))?);
            }
            with_gaps.push(row.line);
            if fills == Some(false) {
                continue;
            } else if above.contains(&"") {
                return Err(format!("{cause} No cell above it has one.").into());
            }
        }
        let (name, section) = above[1..].split_at(usize::from(layout.one(Role::Name).is_some()));
        let (section, name) = (sections.index(&section.join(" / "), row.line)?, name.first().copied().unwrap_or(""));
        rows.push(Cells { row, section, name, when: above[0], time: time_above });
    }
    if !without_values.is_empty() {
        interview.note(format!("No values on {}.", on_lines(without_values)));
    }
    if let Some(fills) = fills {
        let done = if fills { "Filled in from above" } else { "Left out, for an empty name or date" };
        interview.note(format!("{done}: {}.", on_lines(with_gaps)));
    }
    Ok((rows, sections.finish(interview)))
}

/// Keeps the rows of the section that is chosen, or of all.
fn choose_section(rows: &mut Vec<Cells>, sections: &mut Vec<String>, interview: &mut Interview) -> Result<(), Stop> {
    let every = (sections.len() > 1).then(|| (ANY.to_string(), "All, each in its own case".to_string()));
    let is_any = interview.answer(&Topic::Section.into()) == Some(ANY);
    if every.is_none() && is_any {
        return Ok(());
    }
    let options = sections.iter().map(|name| (name.clone(), excerpt(name))).chain(every).collect();
    let shown = match rows.iter().find(|cells| cells.section > 0) {
        None => Ok(0),
        Some(cells) => Err(format!(
            "Line {}: a second section starts. The table holds {}, which must not be mixed.",
            cells.row.line,
            some_of(sections.iter().map(|name| quoted(name)))
        )),
    };
    let chosen = interview.pick(Topic::Section.into(), "Section", options, shown)?;
    if chosen < sections.len() {
        rows.retain(|cells| cells.section == chosen);
        rows.iter_mut().for_each(|cells| cells.section = 0);
        *sections = vec![sections.swap_remove(chosen)];
    }
    Ok(())
}

fn ask_mark(rows: &[Cells], layout: &Layout, interview: &mut Interview) -> Result<DecimalMark, Stop> {
    let measured = layout.groups.iter().flat_map(|group| &group.columns);
    let columns: Vec<_> = measured.chain(layout.one(Role::Age)).chain(layout.one(Role::Face)).collect();
    let cells =
        || rows.iter().flat_map(|cells| columns.iter().map(|column| (cells.row.line, cells.row.cell(column.index))));
    let shown = DecimalMark::of(cells().map(|(_, cell)| cell)).ok_or_else(|| {
        let (line, cell) = cells().find(|(_, cell)| cell.contains(',')).unwrap_or_default();
        format!("Line {line}: the comma in {} could mark decimals or thousands.", quoted(cell))
    });
    let mark = interview.choose(Topic::DecimalMark, "Decimal mark", &MARKS, shown)?;
    let thousands = if mark == DecimalMark::Point { ',' } else { '.' };
    let grouped = cells().filter(|(_, cell)| cell.contains(thousands) && parse_number(cell).is_some());
    if let Some((line, cell, value)) = grouped.filter_map(|(line, cell)| Some((line, cell, mark.parse(cell)?))).next() {
        interview.note(format!("Line {line}: {} is read as {}.", quoted(cell), exact(value)));
    }
    Ok(mark)
}

fn number(line: usize, cell: &str, column: &Column, mark: DecimalMark) -> Result<f64, String> {
    let name = if column.role == Role::Face {
        "the distance to the face".into()
    } else {
        format!("the {}", column.role.word())
    };
    let value = mark.parse(cell).ok_or_else(|| not_a_number(line, &name, cell))? * column.factor;
    match column.role {
        _ if value.abs() > LARGEST_NUMBER => {
            Err(format!("Line {line}: {name} is past the limit of {LARGEST_NUMBER:e}."))
        }
        Role::Age | Role::Face if value < 0.0 => Err(format!("Line {line}: {name} is negative.")),
        _ if column.factor == 1.0 => Ok(value + 0.0),
        _ => Ok(tidy(value) + 0.0),
    }
}

/// The rows of one segment or target, each with its age.
type Dated<'a> = Vec<(&'a Row, f64)>;

struct Reader<'a> {
    face: Option<&'a Column>,
    mark: DecimalMark,
    faults: Faults,
    without_rise: Vec<String>,
}

impl Reader<'_> {
    fn series(&mut self, name: String, group: &Group, rows: &Dated) -> Series {
        let mut columns = group.columns.clone();
        if columns[0].role == Role::Rise && rows.iter().all(|(row, _)| is_blank(row.cell(columns[0].index))) {
            columns.remove(0);
            self.without_rise.push(quoted(&name));
        }
        let sample = |(row, age_h): &(&Row, f64)| {
            let read = |column: &Column| number(row.line, row.cell(column.index), column, self.mark);
            let face = self.face.filter(|face| !is_blank(row.cell(face.index))).map(read).transpose();
            let values_m = self.faults.keep(row.line, columns.iter().map(read).collect())?;
            Some(Sample { line: row.line, age_h: *age_h, face_distance_m: self.faults.keep(row.line, face)?, values_m })
        };
        let samples = rows.iter().filter_map(sample).collect();
        Series { name, columns, samples }
    }
}

pub(super) fn gather(grid: &Grid, layout: &Layout, interview: &mut Interview) -> Result<Vec<Gathered>, Stop> {
    let mut faults = Faults::default();
    let (mut rows, mut sections) = place(grid, layout, &mut faults, interview)?;
    if layout.one(Role::Section).is_some() && !rows.is_empty() {
        choose_section(&mut rows, &mut sections, interview)?;
    }
    let mark = ask_mark(&rows, layout, interview);
    let Ages { of_rows_h, sprayed_at } = match layout.one(Role::Age) {
        Some(column) => {
            let mark = mark.clone()?;
            let age_h = |cells: &Cells| faults.keep(cells.row.line, number(cells.row.line, cells.when, column, mark));
            Ages { of_rows_h: rows.iter().map(age_h).collect(), sprayed_at: vec![None; sections.len()] }
        }
        None => times::ages(&rows, &sections, layout, &mut faults, interview)?,
    };
    let mut sorted: Vec<(Names, Vec<(&Group, Dated)>)> = sections.iter().map(|_| Default::default()).collect();
    let mut with_gaps = Vec::new();
    for (cells, age_h) in rows.iter().zip(of_rows_h).filter_map(|(cells, age_h)| Some((cells, age_h?))) {
        let (names, series) = &mut sorted[cells.section];
        for group in &layout.groups {
            if group.columns.iter().all(|column| is_blank(cells.row.cell(column.index))) {
                with_gaps.push(cells.row.line);
                continue;
            }
            let index = names.index(
                [cells.name, &group.name].into_iter().find(|name| !name.is_empty()).unwrap_or("Segment 1"),
                cells.row.line,
            )?;
            series.resize_with(series.len().max(index + 1), || (group, Vec::new()));
            series[index].1.push((cells.row, age_h));
        }
    }
    if !with_gaps.is_empty() {
        interview.note(format!("Not everything was measured on {}.", on_lines(with_gaps)));
    }
    let mut reader = Reader { face: layout.one(Role::Face), mark: mark?, faults, without_rise: Vec::new() };
    let section = |((name, sprayed_at), (names, series)): (_, (Names, Vec<(&Group, Dated)>))| {
        let named = names.finish(interview).into_iter().zip(series);
        let series = named.map(|(name, (group, rows))| reader.series(name, group, &rows));
        Gathered { name, sprayed_at, series: series.filter(|series| !series.samples.is_empty()).collect() }
    };
    let mut gathered: Vec<_> = sections.into_iter().zip(sprayed_at).zip(sorted).map(section).collect();
    reader.faults.settle(interview)?;
    if !reader.without_rise.is_empty() {
        interview
            .note(format!("With no rise, and so taken as a tape line: {}.", some_of(reader.without_rise.into_iter())));
    }
    gathered.retain(|section| !section.series.is_empty());
    if gathered.is_empty() { Err("The table holds no readings.".to_string().into()) } else { Ok(gathered) }
}
