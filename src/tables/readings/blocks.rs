//! Tables that stand side by side, each with its own dates, and sections that come in several tables.

use super::chainage::section_key;
use super::series::{Gathered, Series};
use super::vocabulary::{Heading, Role};
use super::wording::name_key;
use crate::format::clock;
use crate::tables::grid::Grid;
use crate::tables::numbers::to_decimals;
use std::borrow::Cow;

/// More would be a table with a column for each date.
const MOST_BLOCKS: usize = 30;

/// One table for each time that the heading of the dates or the ages comes again. Each keeps the columns to the left
/// of the first, and the numbers of its own columns.
pub(super) fn side_by_side(grid: &Grid) -> Vec<Cow<'_, Grid>> {
    let is_time = |heading: &&String| matches!(Heading::read(heading, false).role, Role::Date | Role::Age);
    let Some(heading) = grid.headings.iter().find(is_time) else { return vec![Cow::Borrowed(grid)] };
    let mut starts: Vec<_> = (0..grid.headings.len()).filter(|column| grid.headings[*column] == *heading).collect();
    if !(2..=MOST_BLOCKS).contains(&starts.len()) {
        return vec![Cow::Borrowed(grid)];
    }
    starts.push(grid.headings.len());
    let block = |ends: &[usize]| {
        let mut block = grid.clone();
        let lines = block.rows.iter_mut().map(|row| &mut row.cells).chain([&mut block.headings]);
        for cells in lines {
            let is_other = |column: &usize| *column >= starts[0] && !(ends[0]..ends[1]).contains(column);
            (0..cells.len()).filter(is_other).for_each(|column| cells[column].clear());
        }
        block.rows.retain(|row| row.cells.iter().skip(ends[0]).any(|cell| !cell.is_empty()));
        block
    };
    starts.windows(2).map(block).filter(|block| !block.rows.is_empty()).map(Cow::Owned).collect()
}

/// Counts the ages of a section from an earlier time of spraying.
fn count_from(section: &mut Gathered, sprayed_at: &str) {
    let own_h = section.sprayed_at.as_deref().and_then(clock::hours_of);
    let Some(shift_h) = own_h.zip(clock::hours_of(sprayed_at)).map(|(own_h, new_h)| own_h - new_h) else { return };
    for sample in section.series.iter_mut().flat_map(|series| &mut series.samples) {
        sample.age_h = to_decimals(sample.age_h + shift_h, 4);
    }
}

fn are_one(one: &Series, other: &Series) -> bool {
    let kind =
        |series: &Series| series.columns.iter().map(|column| (column.role, column.is_change)).collect::<Vec<_>>();
    name_key(&one.name) == name_key(&other.name) && kind(one) == kind(other)
}

/// Puts the sections with one name together.
pub(super) fn joined(sections: Vec<Gathered>) -> Vec<Gathered> {
    let (mut keys, mut joined): (Vec<String>, Vec<Gathered>) = Default::default();
    for mut section in sections {
        let key = section_key(&section.name);
        let Some(first) = keys.iter().position(|other| *other == key).map(|index| &mut joined[index]) else {
            keys.push(key);
            joined.push(section);
            continue;
        };
        if let Some(earliest) = first.sprayed_at.iter().chain(&section.sprayed_at).min().cloned() {
            count_from(first, &earliest);
            count_from(&mut section, &earliest);
            first.sprayed_at = Some(earliest);
        }
        first.chainage_m = first.chainage_m.or(section.chainage_m);
        for series in section.series {
            match first.series.iter_mut().find(|other| are_one(other, &series)) {
                Some(other) => other.samples.extend(series.samples),
                None => first.series.push(series),
            }
        }
    }
    joined
}
