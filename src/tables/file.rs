//! From the bytes of a text file or a workbook to a table.

use super::grid::Grid;
use super::limits::{MAX_BYTES, MAX_ROWS, TOO_LARGE, TOO_LONG};
use super::{headings, text, workbook};

const NO_TABLE: &str = "No row holds two numbers, or a date and a number.";

/// Reads a pasted or saved table. The error says why it is none.
pub fn read(bytes: &[u8]) -> Result<Grid, String> {
    read_sheet(bytes, None)
}

/// Of a workbook, reads the sheet of that name, or else the first that holds a table.
pub fn read_sheet(bytes: &[u8], sheet: Option<&str>) -> Result<Grid, String> {
    if bytes.len() > MAX_BYTES {
        return Err(TOO_LARGE.into());
    }
    let grid = if workbook::is_one(bytes) {
        let (rows, sheets) = workbook::rows(bytes, sheet)?;
        Grid { sheets, ..headings::set_apart(rows).ok_or(NO_TABLE)? }
    } else {
        headings::set_apart(text::rows(bytes)?).ok_or(NO_TABLE)?
    };
    if grid.rows.len() > MAX_ROWS { Err(TOO_LONG.into()) } else { Ok(grid) }
}
