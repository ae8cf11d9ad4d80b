//! Numbers in a table's cells.

use crate::format::decimal_mark::DecimalMark;
use crate::format::text::excerpt;

/// The refusal while the decimal mark is an open question.
pub(super) const CHOOSE_MARK: &str = "Choose the decimal mark: a comma before three digits can mean either.";

/// Whether a cell is a number with either decimal mark.
pub(super) fn looks_like_one(cell: &str) -> bool {
    DecimalMark::Point.parse(cell).is_some() || DecimalMark::Comma.parse(cell).is_some()
}

/// The refusal of a cell that should hold the quantity `name`.
pub(super) fn not_a_number(line: usize, name: &str, cell: &str) -> String {
    if cell.is_empty() {
        format!("Line {line}: {name} is empty.")
    } else {
        format!("Line {line}: {name} is “{}”, which is not a number.", excerpt(cell))
    }
}

/// Rounds to so many places after the decimal mark.
pub(super) fn to_decimals(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    // Adding zero turns −0 into 0.
    (value * scale).round() / scale + 0.0
}
