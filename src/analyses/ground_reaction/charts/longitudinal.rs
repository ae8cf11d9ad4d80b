//! The tunnel from the side: the face, the supports behind it, and the wall moving in.

use crate::analyses::ground_reaction::charts::placing::placings;
use crate::analyses::ground_reaction::read::CcmCase;
use crate::format::text::quantity;
use crate::mechanics::ccm::{Input, Results, wall_profile};
use crate::mechanics::numerics::interpolate;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};

pub(crate) const SHOWN_RADII: f64 = 5.0;
/// The band of each support, as a share of the displacement that is shown.
const LANE: f64 = 0.16;

/// Displacement in mm over distance, up to `to_m`.
fn wall(input: &Input, to_m: f64) -> Vec<Xy> {
    let points: Vec<_> = wall_profile(input).into_iter().map(|(at_m, moved_m)| (at_m, 1000.0 * moved_m)).collect();
    let end = points.last().map(|_| (to_m, interpolate(&points, to_m)));
    points.into_iter().filter(|point| point.0 < to_m).chain(end).collect()
}

pub(crate) fn chart(case: &CcmCase, results: &Results) -> Chart {
    let (input, parts) = (&case.input, placings(case, results));
    let to_m = parts.iter().map(|part| 2.0 * part.distance_m).fold(SHOWN_RADII * input.radius_m, f64::max);
    let final_mm = results.equilibrium.map_or(0.0, |end| end.displacement_mm);
    let open = Input { supports: Vec::new(), ..input.without_lining(true) };
    let (held, mut unsupported) = (wall(input, to_m), wall(&open, to_m));
    let shown_mm = unsupported.last().map_or(0.0, |end| end.1).min(2.0 * final_mm).max(final_mm);
    let lane_mm = |index: usize| shown_mm * (1.15 + LANE * index as f64);
    let (from_m, bottom_mm) = (-0.2 * to_m, lane_mm(parts.len()) - 0.4 * LANE * shown_mm);
    // Downwards, as the crown moves.
    let (x, y) =
        (Axis::new("Distance behind the face, m", from_m, to_m), Axis::new("Wall displacement, mm", bottom_mm, 0.0));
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
        let (middle_mm, half_mm) = (lane_mm(index), 0.42 * LANE * shown_mm);
        let (above_mm, below_mm) = (middle_mm - half_mm, middle_mm + half_mm);
        chart.add(
            "",
            part.ink,
            Style::Fill,
            [(start_m, above_mm), (to_m, above_mm), (to_m, below_mm), (start_m, below_mm)],
        );
        chart.add("", part.ink, Style::Thin, [(start_m, part.displacement_mm), (start_m, below_mm)]);
        let text = format!("{} from {}", part.name, quantity(start_m, "m"));
        chart.write((0.5 * (start_m + to_m), middle_mm), text, part.ink);
        chart.handles.push(part.over_distance(case, (start_m, middle_mm), to_m));
    }
    for (name, ink, style, points) in
        [("Unsupported", Ink::Muted, Style::Dashed, unsupported), ("Supported", Ink::Text, Style::Line, held)]
    {
        points.iter().for_each(|&(at_m, moved_mm)| chart.read(name, &[at_m, moved_mm], &[(at_m, moved_mm)]));
        chart.add(name, ink, style, points);
    }
    chart.add(
        &format!("At equilibrium, {}", quantity(final_mm, "mm")),
        Ink::Text,
        Style::Thin,
        [(0.0, final_mm), (to_m, final_mm)],
    );
    chart
}
