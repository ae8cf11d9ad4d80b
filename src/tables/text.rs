//! From the bytes of a text file to rows of cells.

use super::grid::Row;
use super::limits::{MAX_COLUMNS, MAX_HEAD_LINES, MAX_ROWS, TOO_LONG, too_wide};
use super::{dates, numbers, quotes};
use crate::format::bytes::text_of;
use std::cmp::Reverse;

/// Enough to tell the separator.
const SAMPLED_LINES: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Sign(u8),
    Spaces,
}

/// Of two that do equally well, the earlier holds. A comma comes late, since it may mark decimals.
const SEPARATORS: [Separator; 5] =
    [Separator::Sign(b'\t'), Separator::Sign(b';'), Separator::Sign(b'|'), Separator::Sign(b','), Separator::Spaces];

/// The cells of a line that is set out with spaces. A unit in brackets stays with the name before it.
fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match cells.last_mut().filter(|name| word.starts_with(['[', '(']) && !name.ends_with([']', ')'])) {
            Some(name) => *name = format!("{name} {word}"),
            None => cells.push(cell(word)),
        }
    }
    cells
}

/// A full-width letter or digit of a Japanese keyboard as the plain one.
fn plain_letter(letter: char) -> char {
    match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        _ => letter,
    }
}

/// In plain letters, and without the spaces around it.
pub(super) fn cell(text: &str) -> String {
    text.trim().chars().map(plain_letter).collect()
}

fn row_of(record: &csv::StringRecord, text: &str) -> Row {
    let line = record.position().map_or(0, |at| at.line() as usize);
    let start = record.position().map_or(0, |at| at.byte() as usize);
    // The reader's own count of lines leaves out empty ones before a record.
    let empty_lines = text.as_bytes().iter().skip(start).take_while(|byte| **byte == b'\n').count();
    Row { line: line + empty_lines, cells: record.iter().take(MAX_COLUMNS + 1).map(cell).collect() }
}

fn records(text: &str, sign: u8) -> impl Iterator<Item = csv::StringRecord> {
    let mut format = csv::ReaderBuilder::new();
    format.has_headers(false).flexible(true).delimiter(sign);
    format.from_reader(text.as_bytes()).into_records().map_while(Result::ok)
}

fn split(text: &str, separator: Separator) -> Box<dyn Iterator<Item = Row> + '_> {
    match separator {
        Separator::Spaces => {
            Box::new(text.lines().enumerate().map(|(index, line)| Row { line: index + 1, cells: words(line) }))
        }
        Separator::Sign(sign) => Box::new(records(text, sign).map(|record| row_of(&record, text))),
    }
}

/// The first line on which a quote takes later rows into one cell.
fn swallowing_line(text: &str, separator: Separator) -> Option<usize> {
    let Separator::Sign(sign) = separator else { return None };
    let swallows = |record: &csv::StringRecord| record.iter().any(|cell| quotes::has_swallowed_rows(cell, sign.into()));
    records(text, sign).find(swallows).map(|record| row_of(&record, text).line)
}

/// The text with no quote that hides a row, and its separator.
fn with_every_row(text: String) -> Result<(String, Separator), String> {
    if !text.contains('"') {
        let separator = best_separator(&text);
        return Ok((text, separator));
    }
    let mended = quotes::without_lone_quotes(&text);
    let separator = best_separator(&mended);
    if swallowing_line(&text, separator).is_none() {
        return Ok((text, separator));
    }
    swallowing_line(&mended, separator).map_or(Ok((mended, separator)), |line| Err(quotes::unclosed(line)))
}

/// Whether a cell is really two numbers or more, with spaces between.
fn has_several_numbers(cell: &str) -> bool {
    cell.split_whitespace().filter(|word| numbers::looks_like_one(word)).count() > 1 && !dates::looks_like_one(cell)
}

/// How many of the first lines a separator makes into rows of numbers.
fn count_data_rows(text: &str, separator: Separator) -> usize {
    let sample = split(text, separator).filter(|row| row.filled().next().is_some()).take(SAMPLED_LINES);
    // Cutting "1,5  2,5" at its commas leaves numbers on both sides of spaces.
    let is_torn = |row: &Row| separator == Separator::Sign(b',') && row.filled().any(|cell| has_several_numbers(cell));
    sample.filter(|row| row.is_data() && !is_torn(row)).count()
}

/// The separator that makes the most rows of numbers.
fn best_separator(text: &str) -> Separator {
    let mut ranked = SEPARATORS;
    ranked.sort_by_cached_key(|separator| Reverse(count_data_rows(text, *separator)));
    ranked[0]
}

/// The text of a file, with one kind of line end.
pub(super) fn decoded(bytes: &[u8]) -> Result<String, String> {
    let text = text_of(bytes).replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\0') { Err("This is not a text file.".into()) } else { Ok(text) }
}

/// Every row that is not empty.
pub(super) fn rows(text: String) -> Result<Vec<Row>, String> {
    let (text, separator) = with_every_row(text)?;
    let mut rows = Vec::new();
    for row in split(&text, separator) {
        if row.cells.len() > MAX_COLUMNS {
            return Err(too_wide(row.line));
        } else if rows.len() > MAX_ROWS + MAX_HEAD_LINES {
            return Err(TOO_LONG.into());
        } else if row.filled().next().is_some() {
            rows.push(row);
        }
    }
    Ok(rows)
}
