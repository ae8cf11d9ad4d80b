//! Whether a column gives the face by its distance or by its chainage.

use super::chainage::{face_chainage_m, in_titles, section_chainage_m};
use super::vocabulary::{Heading, Role, mentions};
use super::wording::quoted;
use crate::mechanics::numerics::min_max;
use crate::tables::grid::Grid;

/// A section is first read while the face is nearer than this.
const NEAR_M: f64 = 50.0;
const DISTANCE_WORDS: &str = "distance dist behind to from abstand distanza distancia";
const POSITION_WORDS: &str = "position pos location stand lage";

/// The role of a column whose heading names the face. The error says that it could be either.
pub(super) fn role(grid: &Grid, headings: &[Heading], column: usize, given_m: Option<f64>) -> Result<Role, String> {
    if grid.filled_cells(column).next().is_some_and(|cell| cell.trim_start_matches('+').contains('+')) {
        return Ok(Role::FaceChainage);
    }
    let is_of_section = |index: &usize| matches!(headings[*index].role, Role::Section | Role::Chainage);
    let columns: Vec<_> = (0..headings.len()).filter(is_of_section).collect();
    let section_m = grid.rows.first().and_then(|first| section_chainage_m(grid, first, &columns));
    let own_rows = grid.rows.iter().take(1000).filter(|row| section_chainage_m(grid, row, &columns) == section_m);
    let (least_m, most_m) = min_max(own_rows.filter_map(|row| face_chainage_m(grid, row, column)));
    // How near the face comes to the section, if these are chainages. It cannot be on both sides of it.
    let gap_m = given_m.or(section_m).or_else(|| in_titles(grid)?.1).map(|at_m| (least_m - at_m).max(at_m - most_m));
    let gap_m = gap_m.filter(|gap_m| (0.0..NEAR_M).contains(gap_m));
    let fits_better = gap_m.is_some_and(|gap_m| gap_m < least_m);
    let is_far = least_m.is_finite() && least_m >= NEAR_M;
    let heading = &grid.headings[column];
    let doubt = || Err(format!("{} could be the face chainage or distance. Say which.", quoted(heading)));
    match (mentions(heading, DISTANCE_WORDS), mentions(heading, POSITION_WORDS)) {
        (true, _) if fits_better && is_far && !heading.eq_ignore_ascii_case("face_distance_m") => doubt(),
        (true, _) => Ok(Role::Face),
        (false, true) if fits_better || is_far => Ok(Role::FaceChainage),
        (false, true) if gap_m.is_some_and(|gap_m| gap_m != least_m) => doubt(),
        (false, false) if fits_better && is_far => Ok(Role::FaceChainage),
        (false, false) if fits_better => doubt(),
        (false, _) => Ok(Role::Face),
    }
}
