//! The figures of the strengthened lining.

use crate::analyses::lining_forces::words::node_place;
use crate::analyses::shared::point_summary::{USE_COLUMNS, use_cells};
use crate::analyses::strengthening::read::StrengtheningCase;
use crate::format::text::exact;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::strengthening;
use crate::view::table::{Sheet, Table};

/// The worst node of each stage, and the movement in the end.
pub(crate) fn sheet(case: &StrengtheningCase, results: &strengthening::Results) -> Sheet {
    let factors = case.input.design.factors;
    let basis = format!(
        "Stage 1 is the load of Lining forces on the first layer. Each node is checked against its own pre-strained \
         envelope, with earlier stages under both γf = {} and γ = {}. The layers are fully bonded, and neither creep nor shrink.",
        exact(factors.favourable),
        exact(factors.load),
    );
    let mut table = Table::new(
        "The worst node of each stage, with its design forces",
        &[&["Stage and place"][..], &USE_COLUMNS].concat(),
    );
    for stage in 0..case.input.layer_counts().len() {
        let reached = results.places.iter().filter_map(|place| Some((place, place.uses.get(stage)?)));
        if let Some((place, used)) = greatest_by(reached, |(_, used)| used.utilisation()) {
            let name = format!("Stage {}, {}", stage + 1, node_place(&case.input.hrm, &place.location));
            table.rows.push([name].into_iter().chain(use_cells(used)).collect());
        }
    }
    let mut movement = Table::new("Movement", &[]);
    movement.number("Largest after the last stage", 1000.0 * results.largest_movement_m, "mm");
    Sheet { basis, tables: vec![table, movement] }
}
