//! Headings that are merged over several columns, in the lines above a table's own.

use super::vocabulary::{Heading, Role, without_total};
use crate::tables::grid::Grid;

/// For each column, the cell that stands over it in a tier, with the column in which that cell starts. A cell reaches
/// to the next one of its own tier or of a higher one.
fn spread(grid: &Grid, tier: usize) -> Vec<Option<(usize, &str)>> {
    let cell = |tier: usize, column: usize| grid.tiers.get(tier)?.get(column).filter(|cell| !cell.is_empty());
    let mut over = None;
    let at_column = |column: usize| {
        over = over.filter(|_| cell(tier + 1, column).is_none());
        over = cell(tier, column).map(|cell| (column, cell.as_str())).or(over);
        // A heading that is merged downwards is the column's own.
        over.filter(|(_, cell)| *cell != grid.headings[column])
    };
    (0..grid.headings.len()).map(at_column).collect()
}

/// Gives each column what its own heading leaves out and the tiers over it say: its quantity, its unit and its name.
pub(super) fn inherit(grid: &Grid, headings: &mut [Heading], wants_targets: bool) {
    let own = headings.to_vec();
    let has_own_measures = own.iter().any(|heading| heading.role.is_measured() && !heading.is_vague);
    let has_groups = is_grouped(&own);
    let tiers: Vec<_> = (0..grid.tiers.len()).map(|tier| spread(grid, tier)).collect();
    for (column, heading) in headings.iter_mut().enumerate() {
        if heading.is_other || heading.role != Role::Unread && !heading.role.is_measured() {
            continue;
        }
        let is_repeated =
            own.iter().filter(|other| (other.role, &other.name) == (heading.role, &heading.name)).count() > 1;
        let mut names = Vec::new();
        let mut is_inherited = false;
        for (start, text) in tiers.iter().filter_map(|tier| tier[column]) {
            let above = Heading::read(text, true);
            // A title starts over the dates or the names.
            let may_be_a_title = own[start].role != Role::Unread && !own[start].role.is_measured() || start == 0;
            let is_open = heading.role == Role::Unread || heading.is_vague && heading.role == Role::Convergence;
            if above.role.is_measured() && is_open && !(may_be_a_title && has_own_measures && !is_repeated) {
                let is_wanted = wants_targets || !above.role.is_movement();
                heading.role = if is_wanted { above.role } else { Role::Unread };
                heading.is_other = !is_wanted;
                heading.is_vague = above.is_vague;
                is_inherited = true;
            }
            if above.role == heading.role || above.role == Role::Unread && !may_be_a_title {
                heading.unit_m = heading.unit_m.or(above.unit_m);
            }
            let has_more_than_a_name = above.role.is_measured() || above.unit_m.is_some();
            names.push(if has_more_than_a_name { above.name } else { text.into() });
        }
        if is_inherited {
            heading.name = without_total(&heading.name);
        }
        if heading.role.is_measured() && heading.name.is_empty() && (is_inherited || has_groups) {
            heading.name = names.into_iter().find(|name| !name.is_empty()).unwrap_or_default();
        }
    }
}

/// Whether two measured columns with no name have one role, so that the names must stand above them.
fn is_grouped(headings: &[Heading]) -> bool {
    let nameless: Vec<_> = headings.iter().filter(|one| one.role.is_measured() && one.name.is_empty()).collect();
    (1..nameless.len()).any(|index| nameless[..index].iter().any(|earlier| earlier.role == nameless[index].role))
}
