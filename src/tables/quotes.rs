//! Double quotes that open a cell and do not close it, such as a ditto mark. A CSV reader takes every row up to the next
//! quote for a part of that cell.

use super::grid::Row;

/// Whether a cell runs over a line's end, and holds the values of a row. A remark of several lines does not.
pub(super) fn has_swallowed_rows(cell: &str, separator: char) -> bool {
    let as_row = || Row { line: 0, cells: cell.split([separator, '\n']).map(|part| part.trim().into()).collect() };
    cell.contains('\n') && as_row().is_data()
}

/// The text without the last quote of each line that has an odd number of them.
pub(super) fn without_lone_quotes(text: &str) -> String {
    let mut mended = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        match line.rsplit_once('"').filter(|_| line.matches('"').count() % 2 == 1) {
            Some((before, after)) => mended.extend([before, after]),
            None => mended.push_str(line),
        }
    }
    mended
}

/// The refusal of a table in which a quote would still hide rows.
pub(super) fn unclosed(line: usize) -> String {
    format!("Line {line}: an unclosed double quote would hide the rows after it. Remove the quote, or close it.")
}
