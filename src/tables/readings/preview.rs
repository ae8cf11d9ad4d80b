//! The steps from files to their readings, in order.

use super::interview::{ANY, Answers, Interview, Question, Stop, Topic, Wanted, ask_all};
use super::model::Section;
use super::series::Gathered;
use super::site::{Remembered, Site};
use super::vocabulary::{Heading, Role};
use super::wording::{quoted, some_quoted};
use super::{blocks, changes, columns, duplicates, gather, roles, sections};
use crate::format::text::excerpt;
use crate::tables::file::read_all;
use crate::tables::grid::Grid;
use crate::tables::limits::{MAX_BYTES, TOO_LARGE};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

const PREVIEW_ROWS: usize = 4;

/// A file, or a pasted table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TableFile {
    /// Among several files, it names the section of one that does not name its own.
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// How tables are read with the answers so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The first table, with its first rows only.
    pub given: Grid,
    /// Of all tables.
    pub row_count: usize,
    pub questions: Vec<Question>,
    /// Whatever was left out or taken in a certain way.
    pub notes: Vec<String>,
    /// Whether a column that is not read holds the settlement of a target.
    pub leaves_out_targets: bool,
    /// The answers to keep for the next table.
    pub learnt: Vec<Remembered>,
    pub sections: Result<Vec<Section>, Stop>,
}

/// One table, and the name of its file if there are several.
struct Table {
    file: String,
    grid: Grid,
}

impl Table {
    /// Such as "“a.xlsx”, sheet “120”: ", or nothing for the only table.
    fn place(&self, is_one_of_several: bool) -> String {
        let file = (!self.file.is_empty()).then(|| quoted(&self.file));
        let sheet =
            (is_one_of_several && self.grid.sheets.len() > 1).then(|| format!("Sheet {}", quoted(&self.grid.sheet)));
        file.into_iter().chain(sheet).map(|part| part + ": ").collect()
    }

    fn holds_readings(&self) -> bool {
        let headings = roles::read_columns(&self.grid, true);
        let has = |is_wanted: fn(Role) -> bool| headings.iter().any(|heading| is_wanted(heading.role));
        has(Role::is_measured) && has(|role| matches!(role, Role::Age | Role::Date))
    }
}

/// Keeps the sheet that is chosen or, if every section is wanted, all that hold readings.
fn choose_sheets(tables: &mut Vec<Table>, interview: &mut Interview) -> Result<(), Stop> {
    let mut names: Vec<_> =
        tables.iter().map(|table| table.grid.sheet.clone()).filter(|name| !name.is_empty()).collect();
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    if names.len() < 2 && (names.is_empty() || interview.answer(&Topic::Sheet.into()).is_none()) {
        return Ok(());
    }
    let mut options: Vec<_> = names.iter().map(|name| (name.clone(), excerpt(name))).collect();
    let mut shown = Err(format!("The workbook has tables on {}.", some_quoted(&names)));
    if interview.wants_targets {
        options.push((ANY.into(), "All, each as a section".into()));
        shown = Ok(names.len());
    }
    if let Some(chosen) = names.get(interview.pick(Topic::Sheet.into(), "Sheet", options, shown)?) {
        tables.retain(|table| table.grid.sheet == *chosen);
    } else if tables.iter().any(Table::holds_readings) {
        let others = tables.extract_if(.., |table| !table.grid.sheet.is_empty() && !table.holds_readings());
        let others: Vec<_> = others.map(|table| table.grid.sheet).collect();
        if !others.is_empty() {
            interview.note(format!("Sheets whose headings name no readings are left out: {}.", some_quoted(&others)));
        }
    }
    Ok(())
}

/// The same headings give the same text, by which a site's answers are kept.
fn checksum(grid: &Grid) -> String {
    let headings =
        grid.headings.iter().filter(|heading| !heading.is_empty()).fold(String::new(), |all, one| all + one + "|");
    format!("{:08x}", miniz_oxide::mz_adler32_oxide(1, headings.to_lowercase().as_bytes()))
}

fn read_table(table: &Table, interview: &mut Interview) -> Result<Vec<Gathered>, Stop> {
    if table.grid.title_lines > 0 {
        interview.note(format!("Lines above the headings that hold no readings: {}.", table.grid.title_lines));
    }
    let file_stem = table.file.rsplit_once('.').map_or(&*table.file, |(stem, _)| stem);
    interview.layout = checksum(&table.grid);
    let mut sections = Vec::new();
    for grid in blocks::side_by_side(&table.grid) {
        let is_of_targets = || roles::read_columns(&grid, true).iter().any(|heading| heading.role.is_movement());
        if !interview.wants_targets && grid.headings != table.grid.headings && is_of_targets() {
            continue;
        }
        let layout = columns::layout(&grid, interview)?;
        let gathered = gather::gather(&grid, file_stem, &layout, interview)?;
        sections::check_movement(&gathered, &layout.passed_over)?;
        sections.extend(gathered);
    }
    Ok(sections)
}

fn read_sections(tables: &mut Vec<Table>, interview: &mut Interview) -> Result<Vec<Section>, Stop> {
    choose_sheets(tables, interview)?;
    interview.has_several_tables = tables.len() > 1;
    let read = |table: &Table| {
        let place = table.place(interview.has_several_tables);
        let earlier_notes = interview.notes.len();
        let sections = read_table(table, interview);
        // A note on lines is of one table. One on columns is the same for all.
        for note in interview.notes[earlier_notes..].iter_mut().filter(|note| note.contains(" line")) {
            note.insert_str(0, &place);
        }
        sections.map_err(|stop| Stop { cause: place + &stop.cause, ..stop })
    };
    let mut gathered = blocks::joined(ask_all(tables.iter().map(read))?.into_iter().flatten().collect());
    if gathered.is_empty() {
        return Err("The table holds no segments.".to_string().into());
    }
    duplicates::settle(&mut gathered, interview)?;
    changes::settle(&mut gathered, interview)?;
    sections::finish(gathered, interview)
}

/// Reads files as far as the answers allow. The error says why one of them holds no table at all.
pub fn preview(files: &[TableFile], answers: &Answers, site: &Site, wanted: Wanted) -> Result<Preview, String> {
    let mut interview = Interview::new(answers, site, wanted);
    if files.iter().map(|file| file.bytes.len()).sum::<usize>() > MAX_BYTES {
        return Err(TOO_LARGE.into());
    }
    let mut tables = Vec::new();
    for TableFile { name, bytes } in files {
        let file = if files.len() > 1 { name.clone() } else { String::new() };
        let grids = read_all(bytes, interview.answer(&Topic::Sheet.into()));
        let grids =
            grids.map_err(|cause| if file.is_empty() { cause } else { format!("{}: {cause}", quoted(&file)) })?;
        tables.extend(grids.into_iter().map(|grid| Table { file: file.clone(), grid }));
    }
    let sections = read_sections(&mut tables, &mut interview);
    let row_count = tables.iter().map(|table| table.grid.rows.len()).sum();
    let mut given = tables.into_iter().next().map(|table| table.grid).unwrap_or_default();
    let is_settlement = |heading: &Heading| heading.role == Role::Settlement;
    let leaves_out_targets = wanted == Wanted::Segments && roles::read_columns(&given, true).iter().any(is_settlement);
    given.rows.truncate(PREVIEW_ROWS);
    let Interview { questions, mut notes, learnt, .. } = interview;
    let mut seen = HashSet::new();
    notes.retain(|note| seen.insert(note.clone()));
    Ok(Preview { given, row_count, questions, notes, leaves_out_targets, learnt, sections })
}
