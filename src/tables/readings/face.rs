//! The distance to the face, from its chainage and that of the section.

use super::chainage::face_chainage_m;
use super::columns::Layout;
use super::interview::Interview;
use super::rows::PlacedRow;
use super::vocabulary::Role;
use super::wording::{on_lines, quoted};
use crate::tables::grid::Grid;
use crate::tables::numbers::to_decimals;

/// The distance at each row, from the chainages of the face and of its section. They may rise or fall with the drive.
pub(super) fn distances_m(
    grid: &Grid,
    layout: &Layout,
    rows: &[PlacedRow],
    chainages_m: &[Option<f64>],
    interview: &mut Interview,
) -> Vec<Option<f64>> {
    let Some(column) = layout.one(Role::FaceChainage) else { return vec![None; rows.len()] };
    let ahead_m =
        |placed: &PlacedRow| Some(face_chainage_m(grid, placed.row, column.index)? - chainages_m[placed.section]?);
    let aheads_m: Vec<_> = rows.iter().map(ahead_m).collect();
    let mut votes = vec![0.0; chainages_m.len()];
    for (placed, ahead_m) in rows.iter().zip(&aheads_m) {
        votes[placed.section] += ahead_m.filter(|ahead_m| *ahead_m != 0.0).map_or(0.0, f64::signum);
    }
    let distance_m = |(placed, ahead_m): (&PlacedRow, Option<f64>)| {
        Some(to_decimals(votes[placed.section].signum() * ahead_m?, 3)).filter(|metres| (0.0..=1e5).contains(metres))
    };
    let distances_m: Vec<_> = rows.iter().zip(aheads_m).map(distance_m).collect();
    let lost = rows.iter().zip(&distances_m).filter(|(_, distance_m)| distance_m.is_none());
    let lines: Vec<_> = lost.map(|(placed, _)| placed.row.line).collect();
    let heading = quoted(&grid.headings[column.index]);
    if chainages_m.iter().all(Option::is_none) {
        interview.note(format!("{heading} gives no face distance, since the chainage of the section is not known."));
    } else if !lines.is_empty() {
        interview.note(format!("{heading} gives no face distance on {}.", on_lines(lines)));
    }
    distances_m
}
