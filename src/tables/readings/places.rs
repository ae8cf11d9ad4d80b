//! The name and the chainage of each section of a table.

use super::chainage::{chainage_m, in_titles, is_chainage, section_chainage_m};
use super::columns::Layout;
use super::interview::{Interview, Stop, Topic};
use super::rows::PlacedRow;
use super::series::Gathered;
use super::vocabulary::Role;
use crate::format::text::exact;
use crate::tables::grid::Grid;

/// Each section with its chainage and with what its case knows, but as yet with no series.
pub(super) fn begin_sections(
    grid: &Grid,
    layout: &Layout,
    (rows, names): (&[PlacedRow], Vec<String>),
    interview: &mut Interview,
) -> Result<Vec<Gathered>, Stop> {
    let columns: Vec<_> = layout.all(Role::Chainage).chain(layout.all(Role::Section)).map(|one| one.index).collect();
    let mut firsts = vec![None; names.len()];
    for placed in rows.iter().rev() {
        firsts[placed.section] = Some(placed.row);
    }
    let in_titles_m = in_titles(grid).and_then(|(_, chainage_m)| chainage_m).filter(|_| names.len() == 1);
    let is_alone = names.len() == 1 && !interview.has_several_tables;
    let mut sections = Vec::new();
    for (name, first) in names.into_iter().zip(firsts) {
        let in_table_m = first.and_then(|first| section_chainage_m(grid, first, &columns));
        let mut at_m = in_table_m.or_else(|| chainage_m(&name, "")).or(in_titles_m);
        let known = interview.site.known(&name, at_m);
        at_m = at_m.or(known.chainage_m);
        if is_alone {
            let read = |text: &str| match chainage_m(text, "chainage") {
                None if !text.is_empty() => Err("is not like 120 or 1+180.".into()),
                at_m => Ok(at_m),
            };
            at_m = interview.typed(
                Topic::Chainage.into(),
                "Chainage, m",
                Ok(at_m.map(exact).unwrap_or_default()),
                read,
            )?;
        }
        // A typed chainage may be that of another case, or of none.
        let known = interview.site.known(&name, at_m);
        sections.push(Gathered { name, chainage_m: at_m, sprayed_at: None, known, series: Vec::new() });
    }
    Ok(sections)
}

/// The name of the section of a table that has no column for it: from its titles, or else from its sheet or its file.
pub(super) fn unnamed_section(grid: &Grid, origin: &str) -> String {
    let of_sheet = (grid.sheets.len() > 1 || is_chainage(&grid.sheet)).then(|| grid.sheet.clone());
    match (in_titles(grid), of_sheet) {
        // A copied sheet may still have the title of the one that it was copied from.
        (_, Some(sheet)) if is_chainage(&sheet) => sheet,
        (Some((name, _)), _) | (None, Some(name)) => name,
        (None, None) => origin.into(),
    }
}
