//! The figures of the forces from a table.

use super::results::Results;
use crate::analyses::shared::point_summary::{USE_COLUMNS, use_cells};
use crate::format::text::{exact, excerpt};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::imported;
use crate::view::status::{Status, Utilisation};
use crate::view::table::{Sheet, Table};

/// The rest are in the chart's table and in the results of the command.
const MOST_RANKED: usize = 50;

/// The most utilised points, each at its worst stage, and how many fail.
pub(crate) fn sheet(input: &imported::Input, results: &Results) -> Sheet {
    let holds = if input.holds_totals { "totals" } else { "what each stage adds" };
    let axis = if input.axis_depth_m.is_some() { "the first layer" } else { "the layers present" };
    let basis = format!(
        "The table holds {holds}, about the mid-depth of {axis}, and is multiplied by {}. The layers are fully bonded, and neither creep nor shrink. The utilisation is that of the forces which each stage adds.",
        exact(input.load_factor)
    );
    let count = results.points.len();
    let title = if count > MOST_RANKED {
        format!("The {MOST_RANKED} most utilised points")
    } else {
        "Points by utilisation".into()
    };
    let mut ranked = Table::new(title, &[&["Point", "Stage"][..], &USE_COLUMNS].concat());
    for &point in results.ranked.iter().take(MOST_RANKED) {
        let stages = results.points[point].iter().enumerate();
        if let Some((stage, used)) = greatest_by(stages, |(_, used)| used.utilisation()) {
            let names = [excerpt(&input.points[point].label), (stage + 1).to_string()];
            ranked.rows.push(names.into_iter().chain(use_cells(used)).collect());
        }
    }
    let mut tally = Table::new("Points", &[]);
    tally.text("In the table", count.to_string());
    let fails = |point: &usize| Utilisation::from(results.utilisation(*point)).status() == Status::Fail;
    tally.text("Failing", (0..count).filter(fails).count().to_string());
    Sheet { basis, tables: vec![ranked, tally] }
}
