//! Tells a table's titles, headings and units from its rows.

use super::forces::units;
use super::grid::{Grid, Row};
use super::limits::MAX_HEAD_LINES;
use super::readings::vocabulary;
use super::{dates, numbers};

fn width(row: &Row) -> usize {
    row.filled().count()
}

fn is_words(row: &Row) -> bool {
    width(row) > 1 && !row.filled().any(|cell| numbers::looks_like_one(cell) || dates::looks_like_one(cell))
}

fn is_unit(cell: &str) -> bool {
    cell.starts_with(['[', '(', '-', '–']) || cell.contains('/') || units::is_unit(cell) || vocabulary::is_unit(cell)
}

fn is_units(row: &Row) -> bool {
    2 * row.filled().filter(|cell| is_unit(cell)).count() > width(row)
}

/// A title such as "Chainage;120;Round;7" has no headings over it, and wider ones further down.
fn is_title_with_numbers(rows: &[Row], index: usize) -> bool {
    let row = &rows[index];
    let is_headed = rows[..index].iter().rev().take(2).any(|above| is_words(above) && width(above) >= width(row));
    let mut pairs_below = rows.windows(2).take(MAX_HEAD_LINES).skip(index + 1);
    index < MAX_HEAD_LINES
        && !is_headed
        && !numbers::looks_like_one(row.cell(0))
        && pairs_below.any(|pair| is_words(&pair[0]) && width(&pair[0]) > width(row) && pair[1].is_data())
}

/// Where the table's own rows start.
fn first_row(rows: &[Row]) -> Option<usize> {
    let first_data = (0..rows.len()).find(|&index| rows[index].is_data() && !is_title_with_numbers(rows, index))?;
    let Some(last_head) = rows[..first_data].iter().rposition(|row| is_words(row) || is_units(row)) else {
        return Some(first_data);
    };
    // The first rows may lack their values. They belong to the table if they fit under its headings.
    let names = if is_units(&rows[last_head]) { last_head.saturating_sub(1) } else { last_head };
    let all_fit = rows[last_head + 1..=first_data].iter().all(|row| width(row) <= width(&rows[names]));
    Some(if all_fit { last_head + 1 } else { first_data })
}

/// A column's name and unit, in one text.
fn heading(heads: &[Row], column: usize) -> String {
    let cells: Vec<_> = heads.iter().map(|row| row.cell(column)).collect();
    cells.join(" ").trim().to_string()
}

/// `None` if no row holds values.
pub(super) fn set_apart(mut rows: Vec<Row>) -> Option<Grid> {
    let above: Vec<_> = rows.drain(..first_row(&rows)?).collect();
    let heading_rows = match &above[..] {
        [.., names, units] if is_units(units) && width(names) > 1 => 2,
        [.., names] if width(names) > 1 => 1,
        _ => 0,
    };
    let (titles, heads) = above.split_at(above.len() - heading_rows);
    let column_count = heads.iter().chain(&rows).map(|row| row.cells.len()).max().unwrap_or(0);
    Some(Grid {
        headings: (0..column_count).map(|column| heading(heads, column)).collect(),
        groups: titles.last().map(|row| row.cells.clone()).unwrap_or_default(),
        title_lines: titles.len(),
        rows,
        sheets: Vec::new(),
    })
}
