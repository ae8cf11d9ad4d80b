//! The figures of a loose block between bolts.

use super::words::mode_name;
use crate::analyses::analysis::SiteLine;
use crate::format::text::{exact, figure, with_unit};
use crate::mechanics::loose_blocks::{Input, Mode, Results};
use crate::view::table::{Sheet, Table};

/// The load at failure in each mode, and the load that there is.
pub(crate) fn sheet(input: &Input, results: &Results) -> Sheet {
    let mut modes = Table::new("Ways to fail", &["Mode", "Load at failure, kN", "Safety factor", "In the verdict"]);
    for mode in Mode::ALL {
        let resistance = results.of(mode);
        let counts = if input.counts(mode) { "yes" } else { "no" };
        modes.rows.push(vec![
            mode_name(mode).into(),
            figure(resistance.capacity_kn),
            figure(resistance.safety),
            counts.into(),
        ]);
    }
    let mut load = Table::new("Load on one panel", &[]);
    load.number("Height of the block", input.block_height_m(), "m");
    load.number("Weight of the block", results.block_weight_kn, "kN");
    load.number("With the shotcrete", results.load_kn, "kN");
    let held = if input.relies_on_adhesion { "held by adhesion" } else { "with the bond taken as lost" };
    let angle = exact(input.side_angle_deg);
    let basis = format!(
        "The block is a pyramid with sides at {angle}°, {held}. The formulas are not verified against their source."
    );
    Sheet { basis, tables: vec![modes, load] }
}

/// The bolts that the site has to set.
pub(crate) fn bolts(input: &Input) -> SiteLine {
    let spacing = with_unit(&exact(input.bolt_spacing_m), "m");
    let plate = with_unit(&exact(input.plate_width_m), "m");
    SiteLine::Support { name: "Bolts for loose blocks", text: format!("At most {spacing} apart; plate width {plate}") }
}
