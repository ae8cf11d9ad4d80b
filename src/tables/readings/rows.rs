//! Which rows hold readings, and to which section, name and time each belongs.

use super::columns::{Column, Layout};
use super::faults::Faults;
use super::interview::{ANY, Choice, Interview, Stop, Topic};
use super::names::Names;
use super::vocabulary::Role;
use super::wording::{on_lines, quoted, some_quoted};
use crate::format::text::excerpt;
use crate::tables::grid::{Grid, Row, names_a_sum};
use crate::tables::numbers;

/// What becomes of a row with an empty name or date.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    RepeatAbove,
    LeaveOut,
}

const GAPS: [Choice<Gap>; 2] =
    [("above", "Repeat the cell above", Gap::RepeatAbove), ("skip", "Leave the row out", Gap::LeaveOut)];

/// A row, with the cells that say where and when.
pub(super) struct PlacedRow<'a> {
    pub row: &'a Row,
    /// An index into the names of the sections.
    pub section: usize,
    /// Of its segment or target; empty in a wide table.
    pub name: &'a str,
    /// Its age or date.
    pub when: &'a str,
    pub time: &'a str,
}

/// Whether a cell is empty, or has a dash for a value that was not measured.
pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

/// Refuses a row of sums, the headings again, or a row whose cells have slipped.
fn check_row(row: &Row, grid: &Grid, layout: &Layout) -> Result<(), String> {
    for column in layout.all(Role::Section).chain(layout.one(Role::Name)) {
        let cell = row.cell(column.index);
        let is_heading = !cell.is_empty() && cell == grid.headings[column.index];
        if is_heading || names_a_sum(cell) {
            return Err(format!("Line {}: {} is a heading or a sum, not a reading.", row.line, quoted(cell)));
        }
    }
    let Some(last_headed) = grid.headings.iter().rposition(|heading| !heading.is_empty()) else { return Ok(()) };
    let is_read = |index: usize| layout.measured().chain(&layout.others).any(|column| column.index == index);
    if (last_headed + 1..row.cells.len()).any(|index| numbers::looks_like_one(row.cell(index)) && !is_read(index)) {
        return Err(format!("Line {}: it has more numbers than there are headings.", row.line));
    }
    Ok(())
}

/// The cells that say where and when, each as it was last filled on the way down the table.
struct Labels<'a> {
    /// The age or date, then the name if there is one, then those of the section.
    columns: Vec<&'a Column>,
    cells: Vec<&'a str>,
    has_name: bool,
    time_column: Option<&'a Column>,
    time: &'a str,
}

impl<'a> Labels<'a> {
    fn new(layout: &'a Layout) -> Self {
        let when = layout.one(Role::Age).or(layout.one(Role::Date));
        let name = layout.one(Role::Name);
        let columns: Vec<_> = when.into_iter().chain(name).chain(layout.all(Role::Section)).collect();
        let cells = vec![""; columns.len()];
        Self { columns, cells, has_name: name.is_some(), time_column: layout.one(Role::Time), time: "" }
    }

    fn move_to(&mut self, row: &'a Row) {
        // A time of day is not carried on to another date.
        let time = self.time_column.map_or("", |column| row.cell(column.index));
        if !time.is_empty() || !row.cell(self.columns[0].index).is_empty() {
            self.time = time;
        }
        for (kept, column) in self.cells.iter_mut().zip(&self.columns) {
            if !row.cell(column.index).is_empty() {
                *kept = row.cell(column.index);
            }
        }
    }

    /// The role of the first label that a row leaves empty.
    fn empty_in(&self, row: &Row) -> Option<Role> {
        self.columns.iter().find(|column| row.cell(column.index).is_empty()).map(|column| column.role)
    }

    fn place(&self, row: &'a Row, sections: &mut Names) -> Result<PlacedRow<'a>, String> {
        let (name, section) = self.cells[1..].split_at(usize::from(self.has_name));
        Ok(PlacedRow {
            row,
            section: sections.index(&section.join(" / "), row.line)?,
            name: name.first().copied().unwrap_or(""),
            when: self.cells[0],
            time: self.time,
        })
    }
}

/// The rows that hold a value, and the names of their sections.
pub(super) fn place<'a>(
    grid: &'a Grid,
    layout: &'a Layout,
    faults: &mut Faults,
    interview: &mut Interview,
) -> Result<(Vec<PlacedRow<'a>>, Vec<String>), Stop> {
    let mut labels = Labels::new(layout);
    let mut sections = Names::default();
    let mut rows = Vec::new();
    let mut gap = None;
    let mut lines_with_gaps = Vec::new();
    let mut lines_without_values = Vec::new();
    for row in &grid.rows {
        if faults.keep(row.line, check_row(row, grid, layout)).is_none() {
            continue;
        }
        labels.move_to(row);
        if layout.measured().all(|column| is_blank(row.cell(column.index))) {
            lines_without_values.push(row.line);
            continue;
        }
        if let Some(role) = labels.empty_in(row) {
            let cause = format!("Line {}: the {} is empty.", row.line, role.word());
            if gap.is_none() {
                gap = Some(interview.choose(Topic::EmptyCells, "An empty name or date", &GAPS, Err(cause.clone()))?);
            }
            lines_with_gaps.push(row.line);
            if gap == Some(Gap::LeaveOut) {
                continue;
            } else if labels.cells.contains(&"") {
                return Err(format!("{cause} No cell above it has one.").into());
            }
        }
        rows.push(labels.place(row, &mut sections)?);
    }
    if !lines_without_values.is_empty() {
        interview.note(format!("No values on {}.", on_lines(lines_without_values)));
    }
    if let Some(gap) = gap {
        let done = match gap {
            Gap::RepeatAbove => "Filled in from above",
            Gap::LeaveOut => "Left out, for an empty name or date",
        };
        interview.note(format!("{done}: {}.", on_lines(lines_with_gaps)));
    }
    Ok((rows, sections.finish(interview)))
}

/// Keeps the rows of the section that is chosen, or of all.
pub(super) fn choose_section(
    rows: &mut Vec<PlacedRow>,
    sections: &mut Vec<String>,
    interview: &mut Interview,
) -> Result<(), Stop> {
    let mut options: Vec<_> = sections.iter().map(|name| (name.clone(), excerpt(name))).collect();
    if sections.len() > 1 {
        options.push((ANY.into(), "All, each in its own case".into()));
    } else if interview.answer(&Topic::Section.into()) == Some(ANY) {
        return Ok(());
    }
    let shown = match rows.iter().find(|placed| placed.section > 0) {
        None => Ok(0),
        Some(placed) => Err(format!(
            "Line {}: a second section starts. The table holds {}, which must not be mixed.",
            placed.row.line,
            some_quoted(sections.iter())
        )),
    };
    let chosen = interview.pick(Topic::Section.into(), "Section", options, shown)?;
    if chosen < sections.len() {
        rows.retain(|placed| placed.section == chosen);
        rows.iter_mut().for_each(|placed| placed.section = 0);
        *sections = vec![sections.swap_remove(chosen)];
    }
    Ok(())
}
