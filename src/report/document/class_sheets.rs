//! The whole tunnel in the report: its long section and quantities, then one sheet for each support class.

use super::card::{building, limits, reason_not_to_build};
use super::card_tables;
use super::card_words::Checked;
use super::cases::Case;
use super::figures;
use crate::format::document::Project;
use crate::format::text::{exact, excerpt};
use crate::mechanics::numerics::greatest_by;
use crate::project::alignment::{self, Assessment, LongSection, SectionMark, changes};
use crate::project::drive::Drive;
use crate::report::method::{Subject, panel_html};
use crate::view::gallery::Drawable;
use crate::view::html::{note, table, verdict, warnings};
use crate::view::table::Table;
use maud::{Markup, PreEscaped, html};

/// Its verdict and its warnings.
pub(super) fn tunnel_verdict(tunnel: &Assessment) -> Markup {
    let sentences: Vec<_> = tunnel.warnings().iter().map(|note| format!("Warning. {}", note.message)).collect();
    html! {
        @if let Some(headline) = tunnel.headline() { (verdict(headline.status, &headline.sentence)) }
        (warnings(&sentences))
    }
}

/// The section of the report that has this number.
pub(super) fn whole_tunnel(number: usize, project: &Project, tunnel: &Assessment) -> Markup {
    let drive = Drive::of(project);
    let sections: Vec<_> =
        drive.placed().map(|(chainage_m, own)| SectionMark { chainage_m, light: own.signal.light }).collect();
    let long_section = LongSection { assessment: tunnel, sections: &sections };
    let sheet = alignment::sheet(tunnel);
    html! {
        h2 class="r-new-page" { (number) "  Whole tunnel" }
        @for tab in long_section.governing_panels().iter().flat_map(|panel| &panel.tabs) {
            (figures::figure(&(tab.build)(), figures::WIDE_PX))
        }
        (table(&tunnel.cell_table()))
        @for figures in &sheet.tables { (table(figures)) }
        (note(&sheet.basis))
        div class="r-method" { (PreEscaped(panel_html(&Subject::WholeTunnel.page().topics))) }
        @for class in 0..tunnel.alignment.classes.len() {
            h3 class="r-new-page" {
                (number) "." (class + 1) "  Support class: " (excerpt(&tunnel.alignment.classes[class].name))
            }
            (class_sheet(tunnel, class))
        }
    }
}

fn where_it_applies(tunnel: &Assessment, class: usize) -> Markup {
    let mut zones =
        Table::new("Where it applies", &["Zone", "From, m", "To, m", "Verdict", "What differs from the base case"]);
    for (index, _, cell) in tunnel.chosen().filter(|(_, own, _)| *own == class) {
        let zone = &tunnel.alignment.zones[index];
        let differences = changes::in_words(&tunnel.alignment.base, &zone.changes);
        let standing = format!("{} {}", cell.word(), cell.figure());
        zones.rows.push(vec![excerpt(&zone.name), exact(zone.from_m), exact(zone.to_m), standing, differences]);
    }
    html! { div class="r-applies" { (table(&zones)) } }
}

/// It shows the class in the zone where it stands worst.
fn class_sheet(tunnel: &Assessment, class: usize) -> Markup {
    let own = || tunnel.chosen().filter(|(_, own, _)| *own == class);
    let worst = own().find(|(.., cell)| !cell.passes()).or_else(|| greatest_by(own(), |(.., cell)| cell.utilisation));
    let zone = worst.map_or(0, |(zone, ..)| zone);
    let case = Case::apart(excerpt(&tunnel.alignment.name_of(zone, class)), tunnel.alignment.case_of(zone, class));
    let checked = Checked::of(&case);
    let (support, is_whole) = card_tables::support(&checked);
    let stop = if worst.is_some() { reason_not_to_build(&case, is_whole) } else { Some("no zone has this class.") };
    let zone_name = excerpt(&tunnel.alignment.zones[zone].name);
    html! {
        section class="r-class" {
            (verdict(case.outcome.status(), &format!("In “{zone_name}”: {}", case.sentence())))
            @if let Some(reason) = stop { p class="r-stop" { "Do not build to this sheet: " (reason) } }
            (building(&checked, &support))
            @if worst.is_some() { (where_it_applies(tunnel, class)) }
            (limits(&card_tables::conditions(&checked)))
        }
    }
}
