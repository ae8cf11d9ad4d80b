//! From a file's bytes to rows of cells.

use super::{MAX_COLUMNS, MAX_HEAD_LINES, MAX_ROWS, Row, TOO_LONG, numbers, too_wide};
use crate::format::bytes::text_of;

/// Enough to tell the separator.
const SAMPLED_LINES: usize = 200;

/// With every line ending in a line feed.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = text_of(bytes);
    if text.contains('\0') {
        return Err("This is not a text file.".into());
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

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

/// Without the spaces around it, and with the full-width letters and digits of Japanese keyboards as plain ones.
pub(super) fn cell(text: &str) -> String {
    let plain = |letter: char| match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        _ => letter,
    };
    text.trim().chars().map(plain).collect()
}

/// `None` splits at runs of spaces.
fn split(text: &str, separator: Option<u8>) -> Box<dyn Iterator<Item = Row> + '_> {
    let Some(separator) = separator else {
        let row = |(index, line): (usize, &str)| Row { line: index + 1, cells: words(line) };
        return Box::new(text.lines().enumerate().map(row));
    };
    let mut format = csv::ReaderBuilder::new();
    format.has_headers(false).flexible(true).delimiter(separator);
    // The reader's own count of lines leaves out empty ones before a record.
    let row = move |record: csv::StringRecord| {
        let (line, start) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let empty_lines = text.as_bytes().iter().skip(start).take_while(|byte| **byte == b'\n').count();
        Row { line: line + empty_lines, cells: record.iter().take(MAX_COLUMNS + 1).map(cell).collect() }
    };
    Box::new(format.from_reader(text.as_bytes()).into_records().map_while(Result::ok).map(row))
}

/// The separator that makes the most rows of numbers. A comma comes late, since it may mark decimals.
fn separator(text: &str) -> Option<u8> {
    let score = |separator: &Option<u8>| {
        let sample = split(text, *separator).filter(|row| row.filled().next().is_some()).take(SAMPLED_LINES);
        // Cutting "1,5  2,5" at its commas leaves numbers on both sides of spaces.
        let is_torn = |row: &Row| *separator == Some(b',') && row.cells.iter().any(|cell| numbers::are_several(cell));
        sample.filter(|row| row.is_data() && !is_torn(row)).count() as f64
    };
    crate::mechanics::numerics::greatest_by([Some(b'\t'), Some(b';'), Some(b'|'), Some(b','), None], score).flatten()
}

/// Every row that is not empty.
pub(super) fn rows(bytes: &[u8]) -> Result<Vec<Row>, String> {
    let text = decode(bytes)?;
    let mut rows = Vec::new();
    for row in split(&text, separator(&text)) {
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
