//! A table as rows of text, whatever file it came from.

use super::{dates, numbers};
use crate::format::text::excerpt;
use serde::{Deserialize, Serialize};

/// A table, with its headings set apart from its rows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// One for each column, with its unit row if there is one; empty where there is none.
    pub headings: Vec<String>,
    /// Up to two lines above the headings, the nearest first, which may name groups of columns.
    pub tiers: Vec<Vec<String>>,
    /// Each label above the table, with the cell beside or below it.
    pub properties: Vec<(String, String)>,
    /// How many lines above the headings were passed over.
    pub title_lines: usize,
    /// Without the empty ones.
    pub rows: Vec<Row>,
    /// The sheets of a workbook that hold a table.
    pub sheets: Vec<String>,
    /// The one that this is from; empty for a text file.
    pub sheet: String,
    /// The lines that a workbook hides, in order.
    pub hidden_lines: Vec<usize>,
}

/// The cells of one line, without the spaces around them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// In the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// The text in a column, which is empty past the end of a short row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The cells that are not empty.
    pub(super) fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    /// Whether it holds two numbers, a date or a time and a number, or two chainages such as 1+250.
    pub(super) fn is_data(&self) -> bool {
        let is_time = |cell: &String| dates::looks_like_one(cell) || numbers::duration_h(cell).is_some();
        let number_count = self.filled().filter(|cell| numbers::looks_like_a_value(cell)).take(2).count();
        let chainages = self.filled().filter(|cell| numbers::looks_like_a_chainage(cell));
        number_count == 2 || number_count == 1 && self.filled().any(is_time) || chainages.take(2).count() == 2
    }
}

/// Whether a cell is the label of a row that sums the others up.
pub(super) fn names_a_sum(cell: &str) -> bool {
    ["total", "totals", "sum", "mean", "average", "summe"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

impl Grid {
    /// What to call each column in a message: its heading, or else its number.
    pub fn column_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for (index, heading) in self.headings.iter().enumerate() {
            names.push(if heading.is_empty() { format!("Column {}", index + 1) } else { excerpt(heading) });
        }
        names
    }

    /// The cells of a column that are not empty.
    pub(super) fn filled_cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// The column whose heading fits. Two that fit, such as N and Nmax, are for the user to choose between.
    pub(super) fn only_column(&self, fits: impl Fn(&str) -> bool) -> Option<usize> {
        let mut fitting = (0..self.headings.len()).filter(|column| fits(&self.headings[*column]));
        let first = fitting.next()?;
        fitting.next().is_none().then_some(first)
    }
}
