//! From cells to numbers in metres and hours.

use super::columns::{Column, Layout};
use super::interview::{Interview, Stop, Topic};
use super::rows::PlacedRow;
use super::vocabulary::{AGE_UNITS, LENGTH_UNITS, Role};
use super::wording::{Choice, quoted};
use crate::format::decimal_mark::DecimalMark;
use crate::format::text::{exact, parse_number, tidy};
use crate::tables::numbers::{duration_h, not_a_number, split_unit};

/// Past any coordinate in metres, or age in hours.
const LARGEST_NUMBER: f64 = 1e9;
const MARKS: [Choice<DecimalMark>; 2] =
    [("point", "Point: 1.5", DecimalMark::Point), ("comma", "Comma: 1,5", DecimalMark::Comma)];

/// Every cell that should hold a number, with its line.
fn number_cells<'a>(rows: &'a [PlacedRow], layout: &'a Layout) -> impl Iterator<Item = (usize, &'a str)> {
    rows.iter().flat_map(|placed| {
        let columns = layout.measured().chain(layout.one(Role::Age)).chain(layout.one(Role::Face));
        columns.map(|column| (placed.row.line, split_unit(placed.row.cell(column.index)).0))
    })
}

/// The decimal mark, which is asked for if the cells do not show it.
pub(super) fn ask_mark(rows: &[PlacedRow], layout: &Layout, interview: &mut Interview) -> Result<DecimalMark, Stop> {
    let shown = DecimalMark::of(number_cells(rows, layout).map(|(_, cell)| cell)).ok_or_else(|| {
        let (line, cell) = number_cells(rows, layout).find(|(_, cell)| cell.contains(',')).unwrap_or_default();
        format!("Line {line}: the comma in {} could mark decimals or thousands.", quoted(cell))
    });
    let mark = interview.choose(Topic::DecimalMark, "Decimal mark", &MARKS, shown)?;
    if mark == DecimalMark::Comma {
        interview.learn(&Topic::DecimalMark.into(), MARKS[1].0);
    }
    for (line, cell) in number_cells(rows, layout) {
        let could_be_decimals = cell.contains(mark.thousands_sign()) && parse_number(cell).is_some();
        if could_be_decimals && let Some(value) = mark.parse(cell) {
            interview.note(format!("Line {line}: {} is read as {}.", quoted(cell), exact(value)));
            break;
        }
    }
    Ok(mark)
}

/// The number in a cell of that column, in metres or hours.
pub(super) fn number(line: usize, cell: &str, column: &Column, mark: DecimalMark) -> Result<f64, String> {
    let quantity = if column.role == Role::Face { "distance to the face" } else { column.role.word() };
    if let Some(age_h) = duration_h(cell).filter(|_| column.role == Role::Age) {
        return Ok(age_h);
    }
    // A unit in the cell holds over that of its column.
    let (digits, unit) = split_unit(cell);
    let units = if column.role == Role::Age { &AGE_UNITS[..] } else { &LENGTH_UNITS };
    let own = units.iter().find(|(known, ..)| known.eq_ignore_ascii_case(unit)).map(|(.., factor)| *factor);
    let factor = if unit.is_empty() { column.factor } else { own.unwrap_or(f64::NAN) };
    let value = mark.parse(digits).map(|value| value * factor).filter(|value| !value.is_nan());
    let value = value.ok_or_else(|| not_a_number(line, &format!("the {quantity}"), cell))?;
    if value.abs() > LARGEST_NUMBER {
        return Err(format!("Line {line}: the {quantity} is past the limit of {LARGEST_NUMBER:e}."));
    } else if matches!(column.role, Role::Age | Role::Face) && value < 0.0 {
        return Err(format!("Line {line}: the {quantity} is negative."));
    }
    let value = if factor == 1.0 { value } else { tidy(value) };
    // Adding zero turns −0 into 0.
    Ok(value + 0.0)
}
