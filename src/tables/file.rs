//! From the bytes of a text file or a workbook to a table.

use super::grid::Grid;
use super::limits::{MAX_BYTES, MAX_ROWS, TOO_LARGE, TOO_LONG};
use super::{gsi, headings, text, workbook};

const NO_TABLE: &str = "No row holds two numbers, or a date and a number.";

/// Reads a pasted or saved table. The error says why it is none.
pub fn read(bytes: &[u8]) -> Result<Grid, String> {
    read_sheet(bytes, None)
}

/// Of a workbook, reads the sheet of that name, or else the first that holds a table.
pub fn read_sheet(bytes: &[u8], sheet: Option<&str>) -> Result<Grid, String> {
    let mut grids = read_all(bytes, sheet)?;
    let wanted = grids.iter().position(|grid| Some(&*grid.sheet) == sheet);
    Ok(grids.swap_remove(wanted.unwrap_or(0)))
}

/// Every table of a file, of which there is at least one. A hidden sheet is among them only if it is `named`.
pub(super) fn read_all(bytes: &[u8], named: Option<&str>) -> Result<Vec<Grid>, String> {
    if bytes.len() > MAX_BYTES {
        return Err(TOO_LARGE.into());
    }
    let mut grids = Vec::new();
    if workbook::is_one(bytes) {
        for workbook::Sheet { name, rows, hidden_lines } in workbook::sheets(bytes, named)? {
            grids.extend(headings::set_apart(rows).map(|grid| Grid { sheet: name, hidden_lines, ..grid }));
        }
        let names: Vec<_> = grids.iter().map(|grid| grid.sheet.clone()).collect();
        grids.iter_mut().for_each(|grid| grid.sheets.clone_from(&names));
    } else {
        let text = text::decoded(bytes)?;
        grids.extend(if gsi::is_one(&text) { Some(gsi::grid(&text)?) } else { headings::set_apart(text::rows(text)?) });
    }
    if grids.iter().map(|grid| grid.rows.len()).sum::<usize>() > MAX_ROWS {
        return Err(TOO_LONG.into());
    }
    if grids.is_empty() { Err(NO_TABLE.into()) } else { Ok(grids) }
}
