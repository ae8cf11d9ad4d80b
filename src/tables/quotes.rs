//! Double quotes that open a cell and do not close it, such as a ditto mark. A CSV reader takes every row up to the next
//! quote for a part of that cell.

use super::numbers;

/// Whether a cell runs over a line's end, and holds the values of a row: a number, and another or a date. A remark of
/// several lines does not. Any digit passes for a date, since the reader of dates would add 45 kB to the first view.
pub(super) fn has_swallowed_rows(cell: &str, separator: char) -> bool {
    let values = || cell.split([separator, '\n']).filter(|part| part.contains(|letter: char| letter.is_ascii_digit()));
    cell.contains('\n') && values().count() >= 2 && values().any(|value| numbers::looks_like_one(value.trim()))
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
