//! Tables of ground zones: a name, two chainages, perhaps a class, and any number of ground values.

use super::grid::{Grid, Row, names_a_sum};
use super::numbers::{is_blank, not_a_number};
use super::readings::chainage_m;
use crate::format::decimal_mark::DecimalMark;

const FROM_WORDS: [&str; 5] = ["from", "start", "begin", "von", "de"];
const TO_WORDS: [&str; 4] = ["to", "end", "bis", "until"];
const NAME_WORDS: [&str; 5] = ["zone", "name", "domain", "section", "unit"];
const CLASS_WORDS: [&str; 1] = ["class"];
const AMBIGUOUS: &str = "A comma before three digits can mark decimals or thousands. Write the numbers with a point.";

/// One row of the table.
#[derive(Clone, Debug, PartialEq)]
pub struct ZoneRow {
    pub line: usize,
    pub name: String,
    /// The lower chainage first.
    pub from_m: f64,
    pub to_m: f64,
    pub class: String,
    /// By the index of their columns. Empty cells are left out.
    pub values: Vec<(usize, f64)>,
}

/// The columns that every table of zones may have.
pub struct Columns {
    from: usize,
    to: usize,
    name: Option<usize>,
    class: Option<usize>,
}

/// The words of a heading, in lower case.
pub fn words_of(heading: &str) -> Vec<String> {
    heading
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

impl Columns {
    /// The error names the column that is missing.
    pub fn of(grid: &Grid) -> Result<Self, String> {
        let has = |heading: &str, words: &[&str]| words_of(heading).iter().any(|own| words.contains(&own.as_str()));
        // "Depth to axis" is no chainage, so the word must stand first or last, or before the unit.
        let is_end = |heading: &str, words: &[&str]| {
            let is_plain = |own: &String| {
                words.contains(&own.as_str()) || ["chainage", "ch", "station", "m", "km"].contains(&own.as_str())
            };
            has(heading, words) && words_of(heading).iter().all(is_plain)
        };
        let end = |words: &[&str], name: &str| {
            grid.only_column(|heading| is_end(heading, words))
                .ok_or(format!("The table needs one column with the heading “{name}”."))
        };
        Ok(Self {
            from: end(&FROM_WORDS, "From")?,
            to: end(&TO_WORDS, "To")?,
            name: grid.headings.iter().position(|heading| has(heading, &NAME_WORDS) && !has(heading, &["weight"])),
            class: grid.only_column(|heading| has(heading, &CLASS_WORDS) && !has(heading, &["rock", "ground"])),
        })
    }

    /// Whether a column is one of these.
    pub fn holds(&self, column: usize) -> bool {
        [Some(self.from), Some(self.to), self.name, self.class].contains(&Some(column))
    }

    /// Every zone, with its numbers in the columns `wanted`. The error names the line.
    pub fn rows(&self, grid: &Grid, wanted: &[usize]) -> Result<Vec<ZoneRow>, String> {
        let numeric = || wanted.iter().chain([&self.from, &self.to]);
        let mark = DecimalMark::of(numeric().flat_map(|column| grid.filled_cells(*column))).ok_or(AMBIGUOUS)?;
        let zones = grid.rows.iter().filter(|row| !row.filled().any(|cell| names_a_sum(cell)));
        zones.map(|row| self.row(grid, row, wanted, mark)).collect()
    }

    fn row(&self, grid: &Grid, row: &Row, wanted: &[usize], mark: DecimalMark) -> Result<ZoneRow, String> {
        let unreadable = |column: usize| not_a_number(row.line, &grid.column_names()[column], row.cell(column));
        let end_m = |column: usize| {
            let cell =
                mark.parse(row.cell(column)).map_or_else(|| row.cell(column).into(), |number| number.to_string());
            let unit = if words_of(&grid.headings[column]).contains(&"km".into()) { "km" } else { "m" };
            chainage_m(&cell, &format!("Chainage ({unit})")).ok_or_else(|| unreadable(column))
        };
        let (one_m, other_m) = (end_m(self.from)?, end_m(self.to)?);
        let value = |column: &usize| Ok((*column, mark.parse(row.cell(*column)).ok_or_else(|| unreadable(*column))?));
        let values =
            wanted.iter().filter(|column| !is_blank(row.cell(**column))).map(value).collect::<Result<_, String>>()?;
        let text = |column: Option<usize>| {
            column.map(|column| row.cell(column)).filter(|cell| !is_blank(cell)).unwrap_or_default().into()
        };
        Ok(ZoneRow {
            line: row.line,
            name: text(self.name),
            from_m: one_m.min(other_m),
            to_m: one_m.max(other_m),
            class: text(self.class),
            values,
        })
    }
}
