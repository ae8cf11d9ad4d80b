//! The sketch of the heading, in a cut along the tunnel.

use super::read::FaceCase;
use crate::format::text::quantity;
use crate::inputs::tunnel::sketch::dimension;
use crate::view::chart::{Chart, Ink, Style};

const DRAWN_BOLTS: usize = 5;

/// The face at x = 0 with the ground to its right, the open length, and the lining to the left of that.
pub(super) fn heading(case: &FaceCase) -> Chart {
    let input = &case.input;
    let height_m = input.diameter_m;
    let margin_m = 0.25 * height_m;
    // A long open length is drawn shorter than it is, and keeps its figure.
    let lining_end_m = -input.open_length_m.min(1.5 * height_m);
    let left_m = lining_end_m - height_m;
    let right_m = 0.9 * height_m;
    let top_m = height_m + 1.4 * margin_m;
    let mut chart = Chart::drawing("The heading as typed, in a cut along the tunnel", &[]);

    let opening = [(left_m, 0.0), (0.0, 0.0), (0.0, height_m), (left_m, height_m)];
    let around = [(left_m, top_m), (right_m, top_m), (right_m, -margin_m), (left_m, -margin_m)];
    chart.add("", Ink::Orange, Style::Fill, opening.into_iter().chain(around));
    chart.add("", Ink::Orange, Style::Thin, opening);
    chart.add_all("", Ink::Blue, Style::Line, [0.0, height_m].map(|y_m| vec![(left_m, y_m), (lining_end_m, y_m)]));

    let levels_m = (1..=DRAWN_BOLTS).map(|row| height_m * row as f64 / (DRAWN_BOLTS + 1) as f64);
    if case.bolts.is_some() {
        chart.add_all("", Ink::Text, Style::Thin, levels_m.clone().map(|y_m| vec![(0.0, y_m), (0.8 * right_m, y_m)]));
    }
    if input.support_pressure_mpa > 0.0 {
        chart.add_all("", Ink::Text, Style::Arrow, levels_m.map(|y_m| vec![(-0.6 * margin_m, y_m), (0.0, y_m)]));
    }

    let above_m = height_m + 0.35 * margin_m;
    chart.add("", Ink::Muted, Style::Dimension, [(lining_end_m, above_m), (0.0, above_m)]);
    let open_length = format!("P = {}", quantity(input.open_length_m, "m"));
    chart.write((0.5 * lining_end_m, above_m + 0.6 * margin_m), open_length, Ink::Text);
    let across_m = left_m + 0.45 * height_m;
    dimension(&mut chart, (across_m, 0.0), (across_m, height_m), format!("D = {}", quantity(height_m, "m")), 0.5);
    chart
}
