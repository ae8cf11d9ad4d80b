//! Numbers in a table's cells.

use crate::format::decimal_mark::DecimalMark;
use crate::format::text::excerpt;

/// The refusal while the decimal mark is an open question.
pub(super) const CHOOSE_MARK: &str = "Choose the decimal mark: a comma before three digits can mean either.";

/// Whether a cell is a number with either decimal mark.
pub(super) fn looks_like_one(cell: &str) -> bool {
    DecimalMark::Point.parse(cell).is_some() || DecimalMark::Comma.parse(cell).is_some()
}

/// Whether a cell is empty, or says that nothing was measured.
pub(super) fn is_blank(cell: &str) -> bool {
    const WORDS: [&str; 14] =
        ["n/a", "#n/a", "na", "n.a.", "n.a", "n/m", "nan", "null", "missed", "missing", "k.a.", "欠測", "未测", "缺测"];
    cell.chars().all(|sign| "-–—－/".contains(sign)) || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// A cell such as "2684.6 mm", as its number and its unit. The unit is empty if there is none of length or time.
pub(super) fn split_unit(cell: &str) -> (&str, &str) {
    let number = cell.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let unit = &cell[number.len()..];
    let is_unit = ["m", "cm", "mm", "ft", "in", "h", "d", "min"].iter().any(|known| known.eq_ignore_ascii_case(unit));
    if is_unit && !number.is_empty() { (number.trim_end(), unit) } else { (cell, "") }
}

/// The hours of a duration such as `30:15` or `30:15:00`.
pub(super) fn duration_h(cell: &str) -> Option<f64> {
    let (hours, rest) = cell.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let sixtieths = |part: &str| part.parse::<u8>().ok().filter(|count| part.len() == 2 && *count < 60).map(f64::from);
    let hours = f64::from(hours.parse::<u32>().ok()?) + sixtieths(minutes)? / 60.0 + sixtieths(seconds)? / 3600.0;
    Some(to_decimals(hours, 4))
}

/// Whether a cell is a number, with or without a unit.
pub(super) fn looks_like_a_value(cell: &str) -> bool {
    looks_like_one(split_unit(cell).0)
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

/// Whether a cell has the form of kilometres plus metres, as in K1+250. A time with its zone has a colon too.
pub(super) fn looks_like_a_chainage(cell: &str) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let parts = cell.split_once('+').filter(|_| !cell.contains(':'));
    parts.is_some_and(|(kilometres, metres)| kilometres.ends_with(is_digit) && metres.starts_with(is_digit))
}
