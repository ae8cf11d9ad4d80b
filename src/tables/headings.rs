//! Tells a table's titles, headings and units from its rows.

use super::forces::units;
use super::grid::{Grid, Row};
use super::limits::MAX_HEAD_LINES;
use super::readings::vocabulary::{self, Heading, Role};
use super::{dates, numbers};

fn width(row: &Row) -> usize {
    row.filled().count()
}

fn is_words(row: &Row) -> bool {
    width(row) > 1 && !row.filled().any(|cell| numbers::looks_like_a_value(cell) || dates::looks_like_one(cell))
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

/// Whether a row has headings of readings: one of a time, and one of something measured.
fn heads_readings(row: &Row) -> bool {
    let roles: Vec<_> = row.filled().map(|cell| Heading::read(cell, true).role).collect();
    roles.iter().any(|role| matches!(role, Role::Age | Role::Date)) && roles.iter().any(|role| role.is_measured())
}

/// Some exports start with a small table of the section's properties. This is where the readings start below it.
fn below_properties(rows: &[Row], first_data: usize) -> Option<usize> {
    let is_next_head = |index: &usize| is_words(&rows[*index]) && heads_readings(&rows[*index]);
    let next_head = (first_data + 1..rows.len().min(MAX_HEAD_LINES)).find(is_next_head)?;
    let were_readings = rows[..first_data].iter().any(heads_readings);
    (next_head + 1..rows.len()).find(|index| rows[*index].is_data()).filter(|_| !were_readings)
}

/// Where the table's own rows start.
fn first_row(rows: &[Row]) -> Option<usize> {
    let first_data = (0..rows.len()).find(|&index| rows[index].is_data() && !is_title_with_numbers(rows, index))?;
    let first_data = below_properties(rows, first_data).unwrap_or(first_data);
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

/// Each cell of the titles, with the one below it if its row is one of labels over values, or else the one beside it.
/// A cell such as "Chainage: 120" is both.
fn properties(titles: &[Row]) -> Vec<(String, String)> {
    let mut properties = Vec::new();
    for (index, row) in titles.iter().enumerate().take(MAX_HEAD_LINES) {
        let below = titles.get(index + 1).filter(|below| is_words(row) && width(row) > 2 && below.is_data());
        for (column, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let value = below.map_or(row.cell(column + 1), |below| below.cell(column));
            let own = cell.split_once([':', '=']).filter(|(_, own)| !own.trim().is_empty());
            let (label, value) = own.unwrap_or((cell, value));
            properties.push((label.trim().into(), value.trim().into()));
        }
    }
    properties
}

/// The lines above the headings that may name groups of columns, the nearest first.
fn tiers(titles: &[Row]) -> Vec<Vec<String>> {
    let has_no_date = |row: &&Row| !row.filled().any(|cell| dates::looks_like_one(cell));
    titles.iter().rev().take(2).take_while(has_no_date).map(|row| row.cells.clone()).collect()
}

/// A heading that is merged over several rows stands in the top one.
fn pull_down(headings: &mut [String], tiers: &[Vec<String>]) {
    let is_of_names = |tier: &&Vec<String>| tier.iter().filter(|cell| !cell.is_empty()).count() > 1;
    for tier in tiers.iter().take_while(is_of_names) {
        for (heading, above) in headings.iter_mut().zip(tier).filter(|(heading, _)| heading.is_empty()) {
            heading.clone_from(above);
        }
    }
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
    let mut headings: Vec<_> = (0..column_count).map(|column| heading(heads, column)).collect();
    let tiers = tiers(titles);
    pull_down(&mut headings, if heads.is_empty() { &[] } else { &tiers });
    Some(Grid { headings, tiers, properties: properties(titles), title_lines: titles.len(), rows, ..Grid::default() })
}
