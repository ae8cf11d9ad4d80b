//! Tables as people paste and save them: text with any separator, encoding, title rows and decimal mark, or a workbook.

mod dates;
pub mod forces;
mod headings;
mod numbers;
pub mod readings;
pub mod strength_tests;
mod text;
mod workbook;

pub use numbers::DecimalMark;

use crate::format::text::excerpt;
use serde::{Deserialize, Serialize};

pub const MAX_BYTES: usize = 50_000_000;
const MAX_ROWS: usize = 1_000_000;
const MAX_COLUMNS: usize = 500;
/// Room for titles and headings, which do not count as rows.
const MAX_HEAD_LINES: usize = 50;
const TOO_LARGE: &str = "The table is larger than the limit of 50 MB.";
const TOO_LONG: &str = "The table has more than the limit of 1 million rows.";
const NO_TABLE: &str = "No row holds two numbers, or a date and a number.";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// One for each column, with its unit row if there is one; empty where there is none.
    pub headings: Vec<String>,
    /// The line above the headings, which may name groups of columns.
    pub groups: Vec<String>,
    /// How many lines above the headings were passed over.
    pub title_lines: usize,
    /// Without the empty ones.
    pub rows: Vec<Row>,
    /// The sheets of a workbook that hold a table.
    pub sheets: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// In the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    fn is_data(&self) -> bool {
        match self.filled().filter(|cell| numbers::looks_like_one(cell)).take(2).count() {
            1 => self.filled().any(|cell| dates::looks_like_one(cell)),
            numbers => numbers > 1,
        }
    }
}

impl Grid {
    pub fn column_names(&self) -> Vec<String> {
        let name = |(index, heading): (usize, &String)| {
            if heading.is_empty() { format!("Column {}", index + 1) } else { excerpt(heading) }
        };
        self.headings.iter().enumerate().map(name).collect()
    }
}

fn too_wide(line: usize) -> String {
    format!("Line {line} has more than the limit of {MAX_COLUMNS} columns.")
}

fn not_a_number(line: usize, name: &str, cell: &str) -> String {
    let found =
        if cell.is_empty() { "empty".into() } else { format!("“{}”, which is not a number", excerpt(cell)) };
    format!("Line {line}: {name} is {found}.")
}

/// Reads a pasted or saved table. The error says why it is none.
pub fn read(bytes: &[u8]) -> Result<Grid, String> {
    read_sheet(bytes, None)
}

/// Of a workbook, reads the sheet of that name, or else the first that holds a table.
pub fn read_sheet(bytes: &[u8], sheet: Option<&str>) -> Result<Grid, String> {
    if bytes.len() > MAX_BYTES {
        return Err(TOO_LARGE.into());
    }
    let (rows, sheets) =
        if workbook::is_one(bytes) { workbook::rows(bytes, sheet)? } else { (text::rows(bytes)?, Vec::new()) };
    let grid = Grid { sheets, ..headings::set_apart(rows).ok_or(NO_TABLE)? };
    if grid.rows.len() > MAX_ROWS { Err(TOO_LONG.into()) } else { Ok(grid) }
}
