//! The cells of an xlsx workbook, as the text that a clean CSV file would hold.

use super::grid::Row;
use super::hidden_rows::{Archive, hidden_lines, parts_of_sheets};
use super::limits::{MAX_BYTES, MAX_COLUMNS, MAX_HEAD_LINES, MAX_ROWS, TOO_LONG, too_wide};
use super::text;
use crate::format::text::{exact, excerpt, rounded};
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Style, Xlsx};
use std::io;
use std::io::{Cursor, Read};

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of xls files, and of xlsx files with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const MOST_SHEETS: usize = 1000;
const TOO_LARGE: &str = "Unpacked, the workbook is larger than the limit of 50 MB. Save the sheet as CSV.";

/// One sheet that holds a table.
pub(super) struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
    pub hidden_lines: Vec<usize>,
}

/// Whether a file starts as a workbook does, of the old kind or the new.
pub(super) fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged<E>(_: E) -> String {
    "This is not an xlsx workbook, or it is damaged. Save it as xlsx or CSV, or paste its cells.".into()
}

/// Unpacks into nothing, because the sizes that an archive declares can be false.
fn check_size(archive: &mut Archive) -> Result<(), String> {
    let mut room = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or(TOO_LARGE)?;
    }
    Ok(())
}

/// Whether a cell's format shows a time of day. Only that tells midnight from a date with no time.
fn shows_hours(style: &Style) -> bool {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    code.split(['"', '[', ']']).step_by(2).any(|outside_quotes| outside_quotes.contains(['h', 'H']))
}

fn date_text(moment: &ExcelDateTime, shows_hours: bool) -> String {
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
    if days.fract() == 0.0 && !shows_hours {
        date
    } else if milli == 0 {
        format!("{date} {hour:02}:{minute:02}:{second:02}")
    } else {
        format!("{date} {hour:02}:{minute:02}:{second:02}.{milli:03}")
    }
}

fn cell_text(value: &DataRef, style: Option<&Style>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        // A spreadsheet shows 15 digits; the rest is the round-off of its formulas.
        DataRef::Float(number) => exact(rounded(*number, 15)),
        DataRef::SharedString(words) => text::cell(words),
        DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => text::cell(words),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(moment) => date_text(moment, style.is_some_and(shows_hours)),
        DataRef::Error(error) => error.to_string(),
    }
}

/// `room` is what is left of the limit. Shared text and gaps take more of it than of the file.
fn sheet_rows(book: &mut Xlsx<Cursor<&[u8]>>, name: &str, room: &mut usize) -> Result<Vec<Row>, String> {
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let mut rows: Vec<Row> = Vec::new();
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let text = cell_text(cell.get_value(), reader.styles().get(style));
        let (row, column) = cell.get_position();
        let line = (row as usize).saturating_add(1);
        let column = column as usize;
        let filled = rows.last().filter(|last| last.line == line).map_or(0, |last| last.cells.len());
        let is_stray = column >= MAX_COLUMNS && filled < MAX_COLUMNS;
        if text.is_empty() || is_stray {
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

/// The sheets that hold a table. A hidden one counts only if it is `named`.
pub(super) fn sheets(bytes: &[u8], named: Option<&str>) -> Result<Vec<Sheet>, String> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err("This workbook has the old xls format, or a password. Save it as xlsx or CSV.".into());
    }
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_size(&mut archive)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = book.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if listed.len() > MOST_SHEETS {
        return Err(format!("The workbook has more than the limit of {MOST_SHEETS} sheets."));
    }
    let is_hidden = |sheet: &calamine::Sheet| sheet.visible != SheetVisible::Visible && Some(&*sheet.name) != named;
    let parts = parts_of_sheets(&mut archive);
    let mut sheets = Vec::new();
    let mut room = MAX_BYTES;
    for name in listed.iter().filter(|sheet| !is_hidden(sheet)).map(|sheet| sheet.name.clone()) {
        let rows =
            sheet_rows(&mut book, &name, &mut room).map_err(|cause| format!("Sheet “{}”: {cause}", excerpt(&name)))?;
        if rows.iter().any(Row::is_data) {
            let part = parts.iter().find(|(other, _)| *other == name).map_or("", |(_, part)| part);
            sheets.push(Sheet { hidden_lines: hidden_lines(&mut archive, part), name, rows });
        }
    }
    match listed.iter().find(|sheet| is_hidden(sheet)).filter(|_| sheets.is_empty()) {
        Some(hidden) => {
            Err(format!("No visible sheet holds a table. The sheet “{}” is hidden.", excerpt(&hidden.name)))
        }
        None => Ok(sheets),
    }
}
