//! The figures of the trough and of the buildings.

use super::checks::{category_name, piece_in_words};
use super::read::SettlementCase;
use crate::format::text::{figure, quantity};
use crate::mechanics::settlement::{REACH_WIDTHS, Results};
use crate::view::table::{Sheet, Table};

/// The trough, then a row for each building.
pub(super) fn sheet(case: &SettlementCase, results: &Results) -> Sheet {
    let mut trough = Table::new("Trough", &[]);
    trough.number("Volume loss", results.volume_loss_percent, "%");
    trough.number("Load factor of the face, N/Nc", case.load_factor.filter(|factor| factor.is_finite()), "");
    trough.number("Settlement over the axis", results.greatest_mm, "mm");
    trough.number("From the axis to the steepest point, i", results.width_m, "m");
    trough.number("Steepest slope", results.slope_percent, "%");
    trough.number("Reach on each side", REACH_WIDTHS * results.width_m, "m");

    let mut buildings = Table::new("Buildings", &["Building", "Category", "Strain, %", "Settles, mm", "Worst part"]);
    for (building, damage) in case.input.buildings.iter().zip(&results.buildings) {
        buildings.rows.push(vec![
            building.name.clone(),
            format!("{}, {}", damage.category, category_name(damage.category)),
            figure(damage.strain_percent),
            figure(damage.greatest_mm),
            damage.piece.map_or("outside the trough".into(), piece_in_words),
        ]);
    }
    let basis = "The trough is that of a green field, just after the tunnel is dug. Each building follows it without any \
                 stiffness of its own. The formulas are not verified.";
    Sheet {
        basis: basis.into(),
        tables: [trough, buildings].into_iter().filter(|table| !table.rows.is_empty()).collect(),
    }
}

/// The trough in one sentence.
pub(super) fn sentence(results: &Results) -> String {
    format!(
        "The surface settles by {} over the axis, at a volume loss of {}.",
        quantity(results.greatest_mm, "mm"),
        quantity(results.volume_loss_percent, "%")
    )
}
