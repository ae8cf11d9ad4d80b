//! The tunnel from the side: the face, the supports behind it, and the wall moving in.

use super::handles::placings;
use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::ground_reaction::results::Results;
use crate::format::text::quantity;
use crate::mechanics::numerics::interpolate;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};

const SHOWN_RADII: f64 = 5.0;
/// The band of each support, as a share of the displacement that is shown.
const LANE: f64 = 0.16;

/// A profile of the wall, cut off at `to_m`.
fn up_to(wall: &[Xy], to_m: f64) -> Vec<Xy> {
    let end = wall.last().map(|_| (to_m, interpolate(wall, to_m)));
    wall.iter().copied().filter(|point| point.0 < to_m).chain(end).collect()
}

/// The wall with and without its supports, and below it a band for each support from where it goes in.
pub(super) fn chart(case: &CcmCase, results: &Results) -> Chart {
    let input = &case.input;
    let parts = placings(case, results);
    let to_m = parts.iter().map(|part| 2.0 * part.distance_m).fold(SHOWN_RADII * input.radius_m, f64::max);
    let final_mm = results.equilibrium.map_or(0.0, |end| end.displacement_mm);
    let held = up_to(results.supported_wall(case), to_m);
    let mut unsupported = up_to(results.unsupported_wall(case), to_m);
    let shown_mm = unsupported.last().map_or(0.0, |end| end.1).min(2.0 * final_mm).max(final_mm);
    let lane_mm = |index: usize| shown_mm * (1.15 + LANE * index as f64);
    let from_m = -0.2 * to_m;
    let bottom_mm = lane_mm(parts.len()) - 0.4 * LANE * shown_mm;
    // Downwards, as the crown moves.
    let x = Axis::new("Distance behind the face, m", from_m, to_m);
    let y = Axis::new("Wall displacement, mm", bottom_mm, 0.0);
    let mut chart = Chart::plot("Along the tunnel", x, y, &[("Distance", "m"), ("Displacement", "mm")]);
    chart.add("", Ink::Muted, Style::Fill, [(from_m, 0.0), (0.0, 0.0), (0.0, bottom_mm), (from_m, bottom_mm)]);
    chart.add("", Ink::Text, Style::Line, [(0.0, 0.0), (0.0, bottom_mm)]);
    chart.write((0.5 * from_m, 0.5 * bottom_mm), "Face", Ink::Text);
    if unsupported.last().is_some_and(|end| end.1 > shown_mm) {
        chart.caption = "Unsupported, the wall moves further than is shown.".into();
        unsupported.retain(|point| point.1 <= shown_mm);
    }
    for (index, part) in parts.iter().enumerate() {
        // A support that waits for a displacement starts where the wall reaches it.
        let reached = held.iter().find(|point| point.1 >= part.displacement_mm * (1.0 - 1e-9));
        let start_m = reached.map_or(to_m, |point| point.0).max(part.distance_m);
        let middle_mm = lane_mm(index);
        let half_mm = 0.42 * LANE * shown_mm;
        let above_mm = middle_mm - half_mm;
        let below_mm = middle_mm + half_mm;
        chart.add(
            "",
            part.ink,
            Style::Fill,
            [(start_m, above_mm), (to_m, above_mm), (to_m, below_mm), (start_m, below_mm)],
        );
        chart.add("", part.ink, Style::Thin, [(start_m, part.displacement_mm), (start_m, below_mm)]);
        let text = format!("{} from {}", part.name, quantity(start_m, "m"));
        chart.write((0.5 * (start_m + to_m), middle_mm), text, part.ink);
        chart.handles.push(part.over_distance(case, results, (start_m, middle_mm), to_m));
    }
    chart.add_with_readings("Unsupported", Ink::Muted, Style::Dashed, unsupported);
    chart.add_with_readings("Supported", Ink::Text, Style::Line, held);
    chart.add(
        &format!("At equilibrium, {}", quantity(final_mm, "mm")),
        Ink::Text,
        Style::Thin,
        [(0.0, final_mm), (to_m, final_mm)],
    );
    chart
}
