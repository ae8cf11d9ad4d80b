//! The dimensioned sketch of the layers.

use crate::format::text::{exact, quantity, with_unit};
use crate::inputs::tunnel::sketch::dimension;
use crate::mechanics::section::Section;
use crate::view::chart::{Chart, Ink, Style};

/// A strip of the section, with the thickness of each layer and the area of each row of bars.
pub(crate) fn layers(section: &Section) -> Chart {
    let depth_m = section.depth_m();
    let mut chart = Chart::drawing(format!("The section as typed, {} deep", quantity(depth_m, "m")), &[]);
    let width_m = 1.7 * depth_m;
    let gap_m = 0.2 * depth_m;
    for (index, (top_m, layer)) in section.placed().enumerate() {
        let top = -top_m;
        let bottom = -top_m - layer.thickness_m;
        let edge = [(0.0, top), (width_m, top), (width_m, bottom), (0.0, bottom), (0.0, top)];
        chart.add("", if index % 2 == 0 { Ink::Blue } else { Ink::Green }, Style::Fill, edge);
        chart.add("", Ink::Text, Style::Thin, edge);
        dimension(&mut chart, (-gap_m, top), (-gap_m, bottom), with_unit(&exact(layer.thickness_m), "m"), 0.5);
        for bar in layer.steel().take(8) {
            let y = top - bar.depth_m;
            chart.add("", Ink::Text, Style::Dots, (0..8).map(|step| (width_m * (step as f64 + 0.5) / 8.0, y)));
            chart.write((width_m + 2.0 * gap_m, y), with_unit(&exact(bar.area_cm2_per_m), "cm²/m"), Ink::Text);
        }
    }
    chart.write((0.5 * width_m, 0.45 * gap_m), "Ground side (outer face)", Ink::Muted);
    chart.write((0.5 * width_m, -depth_m - 0.45 * gap_m), "Opening (inner face)", Ink::Muted);
    // Unseen, to make room for the figures on the right.
    chart.add("", Ink::Paper, Style::Thin, [(width_m + 3.0 * gap_m, 0.0)]);
    chart
}
