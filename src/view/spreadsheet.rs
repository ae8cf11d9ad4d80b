//! Tables for a spreadsheet: as a CSV file, or as text to paste.
//!
//! Numbers take the reader's decimal mark. With the other one, 1.250 would be read as 1250, or as a date.

use crate::format::decimal_mark::DecimalMark;
use crate::format::direction::plain;
use crate::format::text::{NO_VALUE, exact};
use crate::view::chart::Chart;
use crate::view::table::Table;

#[derive(Clone, Debug, PartialEq)]
enum Cell {
    /// With a decimal point and a plain minus sign.
    Number(String),
    /// Our own words around numbers, such as a range. They too take the reader's mark.
    Figures(String),
    Text(String),
}

/// Rows of numbers and text, with the headings first.
#[derive(Clone, Debug, PartialEq)]
pub struct Cells(Vec<Vec<Cell>>);

impl Cell {
    /// Text that is never taken for a number.
    fn text(text: &str) -> Self {
        Self::Text(text.replace('\u{a0}', " "))
    }

    /// In full precision, and empty where there is no value.
    fn number(value: f64) -> Self {
        if value.is_finite() { Self::Number(exact(value)) } else { Self::text("") }
    }

    /// A number if it is written as one.
    fn read(text: &str) -> Self {
        let plain = text.replace('−', "-");
        if plain.parse().is_ok_and(f64::is_finite) && !plain.starts_with('+') {
            Self::Number(plain)
        } else if text.contains(['\u{a0}', '°']) {
            Self::Figures(text.replace('\u{a0}', " "))
        } else {
            Self::text(if text == NO_VALUE { "" } else { text })
        }
    }

    /// The number and the unit of a quantity, or else the text.
    fn read_with_unit(text: &str) -> [Self; 2] {
        let (number, unit) = text.split_at(text.find(['\u{a0}', '°']).unwrap_or(text.len()));
        match Self::read(number) {
            Self::Number(number) => [Self::Number(number), Self::read(unit.trim())],
            Self::Figures(_) | Self::Text(_) => [Self::read(text), Self::text("")],
        }
    }

    fn written(&self, mark: DecimalMark) -> String {
        match (self, mark) {
            (Self::Number(number), DecimalMark::Point) => number.clone(),
            (Self::Number(number), DecimalMark::Comma) => number.replace('.', ","),
            (Self::Figures(text), DecimalMark::Comma) => guarded(&plain(&with_decimal_commas(text))),
            (Self::Figures(text) | Self::Text(text), _) => guarded(&plain(text)),
        }
    }
}

fn with_decimal_commas(text: &str) -> String {
    let is_digit_at =
        |index: Option<usize>| index.and_then(|index| text.as_bytes().get(index)).is_some_and(u8::is_ascii_digit);
    let marked = |(index, letter): (usize, char)| {
        if letter == '.' && is_digit_at(index.checked_sub(1)) && is_digit_at(Some(index + 1)) { ',' } else { letter }
    };
    text.char_indices().map(marked).collect()
}

/// Text that a spreadsheet can take neither for a formula nor for several cells.
fn guarded(text: &str) -> String {
    let text = if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.into() };
    // Whichever separator the reader takes, no part of a name can start a cell.
    if text.contains([',', ';', '\t', '"', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// A name, and then each value with its unit in a cell of its own.
fn name_and_values(row: &[String]) -> Vec<Cell> {
    let Some((name, values)) = row.split_first() else { return Vec::new() };
    let mut cells = vec![Cell::text(name)];
    cells.extend(values.iter().flat_map(|value| Cell::read_with_unit(value)));
    cells
}

impl Cells {
    /// Every reading, in full precision.
    pub fn of_chart(chart: &Chart) -> Self {
        let is_named = chart.has_named_readings();
        let start_row = |name: &str| if is_named { vec![Cell::Text(name.into())] } else { Vec::new() };
        let mut headings = start_row("Point");
        headings.extend(chart.columns.iter().map(|column| Cell::Text(column.heading())));
        let mut rows = vec![headings];
        for reading in &chart.readings {
            let mut row = start_row(&reading.name);
            row.extend(reading.values.iter().copied().map(Cell::number));
            rows.push(row);
        }
        Self(rows)
    }

    /// As it is shown. The unit or the word after a number gets a column of its own.
    pub fn of_table(table: &Table) -> Self {
        let mut rows = Vec::new();
        if table.columns.is_empty() {
            rows.push(vec![Cell::text(&table.title), Cell::text("Value"), Cell::text("Unit")]);
            rows.extend(table.rows.iter().map(|row| name_and_values(row)));
        } else {
            rows = vec![Vec::new(); 1 + table.rows.len()];
            for (column, heading) in table.columns.iter().enumerate() {
                let texts = table.rows.iter().map(|row| row.get(column).map_or("", String::as_str));
                let cells: Vec<_> = texts.clone().map(Cell::read_with_unit).collect();
                let has_units = column > 0 && cells.iter().any(|[_, unit]| *unit != Cell::text(""));
                rows[0].push(Cell::text(heading));
                rows[0].extend(has_units.then(|| Cell::text("Unit or remark")));
                for ((row, split), text) in rows[1..].iter_mut().zip(cells).zip(texts) {
                    if has_units { row.extend(split) } else { row.push(Cell::read(text)) }
                }
            }
        }
        Self(rows)
    }

    fn separated(&self, separator: &str, mark: DecimalMark) -> String {
        let mut text = String::new();
        for row in &self.0 {
            text += &row.iter().map(|cell| cell.written(mark)).collect::<Vec<_>>().join(separator);
            text.push('\n');
        }
        text
    }

    /// The byte-order mark makes spreadsheets read the units' signs. Decimal commas bring semicolons.
    pub fn csv(&self, mark: DecimalMark) -> String {
        let separator = match mark {
            DecimalMark::Point => ",",
            DecimalMark::Comma => ";",
        };
        format!("\u{feff}{}", self.separated(separator, mark))
    }

    /// With tabs between the cells, as a spreadsheet pastes them.
    pub fn for_clipboard(&self, mark: DecimalMark) -> String {
        self.separated("\t", mark)
    }
}
