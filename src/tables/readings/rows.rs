//! Which rows hold readings, and to which section, name and time each belongs.

use super::chainage::section_key;
use super::columns::{Column, Layout};
use super::faults::Faults;
use super::interview::{ANY, Interview, Stop, Topic};
use super::names::Names;
use super::vocabulary::Role;
use super::wording::{Choice, on_lines, quoted, some_quoted};
use crate::format::text::excerpt;
use crate::tables::grid::{Grid, Row, names_a_sum};
use crate::tables::numbers::{self, is_blank};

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
    // The cells of a workbook cannot slip, so one that stands apart is only a stray.
    let mut beyond =
        (last_headed + 1..row.cells.len()).take_while(|at| grid.sheet.is_empty() || !row.cell(*at).is_empty());
    if beyond.any(|index| numbers::looks_like_one(row.cell(index)) && !is_read(index)) {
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
        let columns: Vec<_> = when.into_iter().chain(name).chain(layout.naming_sections()).collect();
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

    /// `unnamed` is the section of a table that has no column for it.
    fn place(&self, row: &'a Row, sections: &mut Names, unnamed: &str) -> Result<PlacedRow<'a>, String> {
        let (name, section) = self.cells[1..].split_at(usize::from(self.has_name));
        Ok(PlacedRow {
            row,
            section: sections
                .index(&if section.is_empty() { unnamed.into() } else { section.join(" / ") }, row.line)?,
            name: name.first().copied().unwrap_or(""),
            when: self.cells[0],
            time: self.time,
        })
    }
}

/// The lines that are left out because a workbook hides them.
fn hidden_lines(grid: &Grid, interview: &mut Interview) -> Result<Vec<usize>, Stop> {
    let mut lines: Vec<_> = grid.rows.iter().map(|row| row.line).collect();
    lines.retain(|line| grid.hidden_lines.binary_search(line).is_ok());
    let choices = [("skip", "Leave them out", true), ("read", "Read them", false)];
    if lines.is_empty() || !interview.choose(Topic::HiddenRows, "Hidden rows", &choices, Ok(true))? {
        return Ok(Vec::new());
    }
    interview.note(format!("Hidden rows are left out: {}.", on_lines(lines.clone())));
    Ok(lines)
}

/// The rows that hold a value, and the names of their sections.
pub(super) fn place<'a>(
    grid: &'a Grid,
    layout: &'a Layout,
    unnamed: &str,
    faults: &mut Faults,
    interview: &mut Interview,
) -> Result<(Vec<PlacedRow<'a>>, Vec<String>), Stop> {
    let mut labels = Labels::new(layout);
    let mut sections = Names::new(section_key);
    let mut rows = Vec::new();
    let mut gap = None;
    let mut lines_with_gaps = Vec::new();
    let mut lines_without_values = Vec::new();
    let hidden = hidden_lines(grid, interview)?;
    for row in grid.rows.iter().filter(|row| hidden.binary_search(&row.line).is_err()) {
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
        rows.push(labels.place(row, &mut sections, unnamed)?);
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
    if let Some(answer) = interview.answer(&Topic::Section.into()) {
        let spelt_otherwise = options.iter_mut().find(|(name, _)| section_key(name) == section_key(answer));
        spelt_otherwise.into_iter().for_each(|(name, _)| *name = answer.into());
    }
    if sections.len() > 1 {
        options.push((ANY.into(), "All, each in its own case".into()));
    } else if interview.answer(&Topic::Section.into()) == Some(ANY) {
        return Ok(());
    }
    let shown = match rows.iter().find(|placed| placed.section > 0) {
        None => Ok(0),
        Some(_) if interview.wants_targets => Ok(sections.len()),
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
