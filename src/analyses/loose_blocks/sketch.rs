//! The sketch of a loose block on its panel.

use crate::format::text::{exact, quantity, with_unit};
use crate::mechanics::loose_blocks::{Input, solve};
use crate::view::chart::{Chart, Ink, Style};

/// A cut through the block, the shotcrete and two bolts, with the weight of the block.
pub(super) fn block(input: &Input) -> Chart {
    let half_m = 0.5 * input.bolt_spacing_m;
    let end_m = 1.6 * half_m;
    let height_m = input.block_height_m();
    let underside_m = -input.thickness_m;
    let title = format!("The block as typed, {} high, between two bolts", quantity(height_m, "m"));
    let mut chart = Chart::drawing(title, &[]);

    let block = [(-half_m, 0.0), (0.0, height_m), (half_m, 0.0)];
    chart.add("", Ink::Orange, Style::Fill, block);
    chart.add("", Ink::Orange, Style::Thin, block);
    let panel = [(-end_m, 0.0), (end_m, 0.0), (end_m, underside_m), (-end_m, underside_m)];
    chart.add("", Ink::Blue, Style::Fill, panel);
    chart.add_all("", Ink::Blue, Style::Thin, panel.chunks(2).map(<[_]>::to_vec));
    for x_m in [-half_m, half_m] {
        let bolt = vec![(x_m, underside_m), (x_m, 1.1 * height_m)];
        let plate = [-0.5, 0.5].map(|side| (x_m + side * input.plate_width_m, underside_m));
        chart.add_all("", Ink::Text, Style::Line, [bolt, plate.into()]);
    }

    let below_m = underside_m - 0.15 * height_m.max(half_m);
    chart.add("", Ink::Muted, Style::Dimension, [(-half_m, below_m), (half_m, below_m)]);
    chart.write((0.0, below_m), with_unit(&exact(input.bolt_spacing_m), "m"), Ink::Text);
    chart.write((0.0, 0.35 * height_m), quantity(solve(input).block_weight_kn, "kN"), Ink::Text);
    let thickness = format!("d = {}", with_unit(&exact(input.thickness_m), "m"));
    chart.label((end_m, 0.5 * underside_m), thickness, Ink::Blue, (1.0, 0.0));
    chart
}
