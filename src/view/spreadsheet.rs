//! Tables for a spreadsheet: as a CSV file, or as text to paste.
//!
//! Numbers take the reader's decimal mark. With the other one, 1.250 would be read as 1250, or as a date.

use crate::format::decimal_mark::DecimalMark;
use crate::format::text::{NO_VALUE, exact};
use crate::view::chart::{Chart, Column, Reading};
use crate::view::table::Table;

#[derive(Clone, Debug, PartialEq)]
enum Cell {
    /// With a decimal point and a plain minus sign.
    Number(String),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cells(Vec<Vec<Cell>>);

impl Cell {
    /// A number if it is written as one.
    fn read(text: &str) -> Self {
        let plain = text.replace('−', "-");
        match plain.parse::<f64>() {
            Ok(number) if number.is_finite() && !plain.starts_with('+') => Self::Number(plain),
            _ => Self::Text(if text == NO_VALUE { String::new() } else { text.replace('\u{a0}', " ") }),
        }
    }

    /// The number and the unit of a quantity, or else the text.
    fn read_with_unit(text: &str) -> [Self; 2] {
        let (number, unit) = text.split_at(text.find(['\u{a0}', '°']).unwrap_or(text.len()));
        match Self::read(number) {
            Self::Number(number) => [Self::Number(number), Self::read(unit.trim())],
            Self::Text(_) => [Self::read(text), Self::Text(String::new())],
        }
    }

    fn written(&self, mark: DecimalMark) -> String {
        match self {
            Self::Number(number) if mark == DecimalMark::Comma => number.replace('.', ","),
            Self::Number(number) => number.clone(),
            // A spreadsheet would take it for a formula.
            Self::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => format!("'{text}"),
            Self::Text(text) => text.clone(),
        }
    }
}

impl Cells {
    /// Every reading, in full precision.
    pub fn of_chart(chart: &Chart) -> Self {
        let is_named = chart.has_named_readings();
        let name = |name: &str| is_named.then(|| Cell::Text(name.into()));
        let number =
            |value: &f64| if value.is_finite() { Cell::Number(exact(*value)) } else { Cell::Text(String::new()) };
        let heading = name("Point").into_iter().chain(chart.columns.iter().map(Column::heading).map(Cell::Text));
        let row =
            |reading: &Reading| name(&reading.name).into_iter().chain(reading.values.iter().map(number)).collect();
        Self([heading.collect()].into_iter().chain(chart.readings.iter().map(row)).collect())
    }

    /// As it is shown. In a list of names and values, units get a column of their own.
    pub fn of_table(table: &Table) -> Self {
        let text = |text: &String| Cell::Text(text.replace('\u{a0}', " "));
        if table.columns.is_empty() {
            let heading = [&table.title, &"Value".into(), &"Unit".into()].map(text).into();
            let row = |row: &Vec<String>| {
                row.iter()
                    .take(1)
                    .map(text)
                    .chain(row.iter().skip(1).flat_map(|cell| Cell::read_with_unit(cell)))
                    .collect()
            };
            return Self([heading].into_iter().chain(table.rows.iter().map(row)).collect());
        }
        let rows = table.rows.iter().map(|row| row.iter().map(|cell| Cell::read(cell)).collect());
        Self([table.columns.iter().map(text).collect()].into_iter().chain(rows).collect())
    }

    fn separated(&self, separator: char, mark: DecimalMark) -> String {
        let field = |cell: &Cell| match cell.written(mark) {
            // Whichever separator the reader takes, no part of a name can start a cell.
            text if matches!(cell, Cell::Text(_)) && text.contains([',', ';', '\t', '"', '\n', '\r']) => {
                format!("\"{}\"", text.replace('"', "\"\""))
            }
            text => text,
        };
        self.0.iter().map(|row| row.iter().map(field).collect::<Vec<_>>().join(&separator.to_string()) + "\n").collect()
    }

    /// The byte-order mark makes spreadsheets read the units' signs. Decimal commas bring semicolons.
    pub fn csv(&self, mark: DecimalMark) -> String {
        format!("\u{feff}{}", self.separated(if mark == DecimalMark::Comma { ';' } else { ',' }, mark))
    }

    pub fn for_clipboard(&self, mark: DecimalMark) -> String {
        self.separated('\t', mark)
    }
}
