//! The cells of an xlsx workbook, as the text that a clean CSV file would hold.

use super::grid::Row;
use super::limits::{MAX_BYTES, MAX_COLUMNS, MAX_HEAD_LINES, MAX_ROWS, TOO_LONG, too_wide};
use super::text;
use crate::format::text::{exact, excerpt, rounded};
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, Xlsx};
use std::io;
use std::io::{Cursor, Read};

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of xls files, and of xlsx files with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const MOST_SHEETS: usize = 1000;
const TOO_LARGE: &str = "Unpacked, the workbook is larger than the limit of 50 MB. Save the sheet as CSV.";

/// Whether a file starts as a workbook does, of the old kind or the new.
pub(super) fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged<E>(_: E) -> String {
    "This is not an xlsx workbook, or it is damaged. Save it as xlsx or CSV, or paste its cells.".into()
}

/// Unpacks into nothing, because the sizes that an archive declares can be false.
fn check_size(bytes: &[u8]) -> Result<(), String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or(TOO_LARGE)?;
    }
    Ok(())
}

fn date_text(moment: &ExcelDateTime) -> String {
    const LAST_SERIAL: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as i64;
        return format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    } else if !(1.0..=LAST_SERIAL).contains(&days) {
        return exact(days);
    }
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let date = format!("{year}-{month:02}-{day:02}");
    if days.fract() == 0.0 {
        date
    } else if milli == 0 {
        format!("{date} {hour:02}:{minute:02}:{second:02}")
    } else {
        format!("{date} {hour:02}:{minute:02}:{second:02}.{milli:03}")
    }
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        // A spreadsheet shows 15 digits; the rest is the round-off of its formulas.
        DataRef::Float(number) => exact(rounded(*number, 15)),
        DataRef::SharedString(words) => text::cell(words),
        DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => text::cell(words),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(moment) => date_text(moment),
        DataRef::Error(error) => error.to_string(),
    }
}

/// `room` is what is left of the limit. Shared text and gaps take more of it than of the file.
fn sheet_rows(book: &mut Xlsx<Cursor<&[u8]>>, name: &str, room: &mut usize) -> Result<Vec<Row>, String> {
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let mut rows: Vec<Row> = Vec::new();
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let text = cell_text(cell.get_value());
        let (row, column) = cell.get_position();
        let line = (row as usize).saturating_add(1);
        let column = column as usize;
        if text.is_empty() {
            continue;
        } else if column >= MAX_COLUMNS {
            return Err(too_wide(line));
        } else if rows.len() > MAX_ROWS + MAX_HEAD_LINES {
            return Err(TOO_LONG.into());
        }
        let mut cells = rows.pop_if(|last| last.line == line).map_or_else(Vec::new, |last| last.cells);
        let width = cells.len().max(column + 1);
        *room = room.checked_sub(text.len() + width - cells.len()).ok_or(TOO_LARGE)?;
        cells.resize(width, String::new());
        cells[column] = text;
        rows.push(Row { line, cells });
    }
    Ok(rows)
}

/// The rows of the `wanted` sheet or else of the first with a table, and the names of all that have one.
pub(super) fn rows(bytes: &[u8], wanted: Option<&str>) -> Result<(Vec<Row>, Vec<String>), String> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err("This workbook has the old xls format, or a password. Save it as xlsx or CSV.".into());
    }
    check_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<_> = sheets.map(|sheet| sheet.name.clone()).collect();
    if sheets.len() > MOST_SHEETS {
        return Err(format!("The workbook has more than the limit of {MOST_SHEETS} sheets."));
    }
    let mut chosen = Vec::new();
    let mut names = Vec::new();
    let mut room = MAX_BYTES;
    for name in sheets {
        let rows =
            sheet_rows(&mut book, &name, &mut room).map_err(|cause| format!("Sheet “{}”: {cause}", excerpt(&name)))?;
        if rows.iter().any(Row::is_data) {
            if names.is_empty() || wanted == Some(&name) {
                chosen = rows;
            }
            names.push(name);
        }
    }
    Ok((chosen, names))
}
