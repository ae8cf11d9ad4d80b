//! The trough over the tunnel with its buildings, and the movements of the surface.

use super::read::SettlementCase;
use crate::format::text::{exact, quantity};
use crate::inputs::tunnel::sketch::{dimension, mid_height_m, outline};
use crate::mechanics::numerics::{lerp, min_max};
use crate::mechanics::settlement::{Building, CATEGORY_STRAINS_PERCENT, Input, Results};
use crate::view::chart::frame::round_down;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::gallery::Panel;

const STEPS: usize = 120;
/// The charts reach this many widths of the trough to each side. Buildings may take them to twice that.
const SHOWN_WIDTHS: f64 = 3.0;

/// The cross-section, the movements, and the strain of each building.
pub(super) fn panels<'a>(case: &'a SettlementCase, results: &'a Results) -> Vec<Panel<'a>> {
    let mut panels = vec![
        Panel::new("trough", "", move || cross_section(case, results)),
        Panel::new("surface", "", move || movements(case, results)),
    ];
    if !results.buildings.is_empty() {
        panels.push(Panel::new("damage", "", move || strains(&case.input, results)));
    }
    panels
}

/// Even steps across the trough and the buildings near it.
fn across_m(input: &Input, results: &Results) -> Vec<f64> {
    let reach_m = SHOWN_WIDTHS * results.width_m;
    let ends_m = input.buildings.iter().flat_map(|building| [building.from_m, building.to_m]);
    let (left_m, right_m) =
        min_max(ends_m.map(|end_m| end_m.clamp(-2.0 * reach_m, 2.0 * reach_m)).chain([-reach_m, reach_m]));
    (0..=STEPS).map(|step| lerp(left_m, right_m, step as f64 / STEPS as f64)).collect()
}

fn cross_section(case: &SettlementCase, results: &Results) -> Chart {
    let input = &case.input;
    let across_m = across_m(input, results);
    let (left_m, right_m) = (across_m[0], across_m[STEPS]);
    let cover_m = input.depth_m - 0.5 * case.tunnel.height_m();
    let scale = round_down(500.0 * cover_m.min(results.width_m) / results.greatest_mm.max(1.0));
    let sunk = |x_m: f64| (x_m, -scale * input.settlement_mm(x_m) / 1000.0);
    let mut chart = Chart::drawing("The trough over the tunnel", &[("From the axis", "m"), ("Settlement", "mm")]);
    for &x_m in &across_m {
        chart.read("", &[x_m, input.settlement_mm(x_m)], &[sunk(x_m)]);
    }
    let trough = || across_m.iter().map(|x_m| sunk(*x_m));
    chart.add("", Ink::Blue, Style::Fill, trough().chain([(right_m, 0.0), (left_m, 0.0)]));
    chart.add("", Ink::Muted, Style::Thin, [(left_m, 0.0), (right_m, 0.0)]);
    chart.add(&format!("Settlement, drawn ×\u{a0}{}", exact(scale)), Ink::Blue, Style::Line, trough());
    chart.label(sunk(0.0), quantity(results.greatest_mm, "mm"), Ink::Blue, (-1.0, -1.0));

    let drop_m = input.depth_m + mid_height_m(&case.tunnel);
    let mut wall: Vec<_> = outline(&case.tunnel, 0.0).into_iter().map(|(x_m, y_m)| (x_m, y_m - drop_m)).collect();
    wall.push(wall[0]);
    chart.add("", Ink::Text, Style::Line, wall);
    let depth = format!("z₀ = {}", quantity(input.depth_m, "m"));
    dimension(&mut chart, (0.75 * left_m, 0.0), (0.75 * left_m, -input.depth_m), depth, 0.6);

    let mut boxes = [Vec::new(), Vec::new()];
    for (index, (building, damage)) in input.buildings.iter().zip(&results.buildings).enumerate() {
        let (from_m, to_m) = (building.from_m.max(left_m), building.to_m.min(right_m));
        if from_m < to_m {
            let top_m = building.height_m;
            boxes[usize::from(damage.category > building.limit_category)].push(vec![
                (from_m, 0.0),
                (from_m, top_m),
                (to_m, top_m),
                (to_m, 0.0),
            ]);
            chart.write(
                (0.5 * (from_m + to_m), 0.5 * top_m),
                format!("No. {}\ncat. {}", index + 1, damage.category),
                Ink::Text,
            );
        }
    }
    let kinds = [("Within its category", Ink::Muted), ("Damaged too much", Ink::Orange)];
    for ((name, ink), boxes) in kinds.into_iter().zip(boxes) {
        chart.add_all(name, ink, Style::Fill, boxes.clone());
        chart.add_all("", ink, Style::Thin, boxes);
    }
    chart.fit();
    chart
}

fn movements(case: &SettlementCase, results: &Results) -> Chart {
    let input = &case.input;
    let across_m = across_m(input, results);
    let curve = |value: &dyn Fn(f64) -> f64| across_m.iter().map(|x_m| (*x_m, value(*x_m))).collect::<Vec<Xy>>();
    let down = curve(&|x_m| input.settlement_mm(x_m));
    let inwards = curve(&|x_m| input.horizontal_mm(x_m).abs());
    let limit_mm = case.limit_mm.filter(|limit_mm| *limit_mm < 3.0 * results.greatest_mm);
    let deepest_mm = min_max(down.iter().chain(&inwards).map(|at| at.1).chain(limit_mm).chain([1.0])).1;
    let x = Axis::new("From the axis, m", across_m[0], across_m[STEPS]);
    let columns = [("From the axis", "m"), ("Settlement", "mm"), ("Towards the axis", "mm")];
    let mut chart =
        Chart::plot("Movement of the surface", x, Axis::new("Movement, mm", 1.15 * deepest_mm, 0.0), &columns);
    for (down, inwards) in down.iter().zip(&inwards) {
        chart.read("", &[down.0, down.1, inwards.1], &[*down, *inwards]);
    }
    chart.add("Settlement", Ink::Blue, Style::Line, down);
    chart.add("Horizontal, towards the axis", Ink::Purple, Style::Thin, inwards);
    if let Some(limit_mm) = limit_mm {
        chart.add_level(&format!("Allowed, {}", quantity(limit_mm, "mm")), Ink::Orange, Style::Dashed, limit_mm);
    }
    let steepest = (results.width_m, input.settlement_mm(results.width_m));
    chart.label(steepest, format!("i = {}", quantity(results.width_m, "m")), Ink::Text, (1.0, -0.5));
    chart
}

/// The strain of each building, drawn along its length, between the limits of the categories.
fn strains(input: &Input, results: &Results) -> Chart {
    let across_m = across_m(input, results);
    let highest_percent = min_max(results.buildings.iter().map(|damage| damage.strain_percent)).1;
    let x = Axis::new("From the axis, m", across_m[0], across_m[STEPS]);
    let y = Axis::new("Tensile strain, %", 0.0, (1.25 * highest_percent).max(0.18));
    let mut chart = Chart::plot("Damage categories", x, y, &[("Tensile strain", "%"), ("Category", "")]);
    let mut start_percent = 0.0;
    for (category, end_percent) in CATEGORY_STRAINS_PERCENT.into_iter().chain([f64::INFINITY]).enumerate() {
        if start_percent < chart.y.to {
            let middle_percent = 0.5 * (start_percent + end_percent.min(chart.y.to));
            chart.add_level("", Ink::Muted, Style::Dashed, start_percent);
            chart.write((lerp(chart.x.from, chart.x.to, 0.1), middle_percent), format!("cat. {category}"), Ink::Muted);
        }
        start_percent = end_percent;
    }
    for (index, (Building { name, from_m, to_m, limit_category, .. }, damage)) in
        input.buildings.iter().zip(&results.buildings).enumerate()
    {
        let ends = [from_m, to_m].map(|end_m| (end_m.clamp(chart.x.from, chart.x.to), damage.strain_percent));
        let middle = (0.5 * (ends[0].0 + ends[1].0), damage.strain_percent);
        let ink = if damage.category > *limit_category { Ink::Orange } else { Ink::Blue };
        chart.add("", ink, Style::Line, ends);
        chart.label(middle, format!("No. {}", index + 1), ink, (0.0, 1.0));
        chart.read(name, &[damage.strain_percent, damage.category as f64], &[middle]);
    }
    Chart { caption: "Each line is one building, at its highest strain.".into(), ..chart }
}
