//! The yielded ground around the tunnel.

use crate::analyses::ground_reaction::read::CcmCase;
use crate::format::text::quantity;
use crate::inputs::tunnel::sketch::{circle, mid_height_m, outline};
use crate::mechanics::ccm::Results;
use crate::mechanics::ground::GroundCurve;
use crate::view::chart::{Chart, Ink, Style};

/// A zone more than this many times as wide as the one at equilibrium may leave the frame.
const WIDEST_SHOWN: f64 = 2.5;

/// The zone at equilibrium, in the long term and without support, as far as the case has those.
pub(super) fn chart(case: &CcmCase, results: &Results) -> Chart {
    let columns = [("Pressure", "MPa"), ("Plastic radius", "m"), ("Depth behind the wall", "m")];
    let mut chart = Chart { has_scale_bar: true, ..Chart::drawing("Plastic zone", &columns) };
    let radius_m = results.radius_m;
    let centre_y_m = mid_height_m(&case.tunnel);
    let degraded = case.input.long_term.zip(results.long_term.as_ref());
    let zones = [
        results.equilibrium.map(|end| ("At equilibrium", Ink::Orange, results.ground_curve, end.pressure_mpa)),
        degraded
            .map(|(ground, late)| ("Long term", Ink::Purple, GroundCurve::new(ground, radius_m), late.pressure_mpa)),
        Some(("Unsupported", Ink::Muted, results.ground_curve, 0.0)),
    ];
    chart.add("", Ink::Text, Style::Line, outline(&case.tunnel, 0.0));
    if !case.tunnel.is_circle() {
        chart.add("Circle of equal area", Ink::Text, Style::Thin, circle(centre_y_m, radius_m));
    }
    chart.fit();
    let mut widest_m = 20.0 * radius_m;
    for (index, (name, ink, curve, pressure_mpa)) in zones.into_iter().flatten().enumerate() {
        let point = curve.at(pressure_mpa);
        let extent_m = point.plastic_radius_m;
        let wall_m = curve.wall_radius_m(point.displacement_m);
        let edge = circle(centre_y_m, extent_m);
        chart.read(name, &[pressure_mpa, extent_m, extent_m - wall_m], &edge);
        if !(extent_m.is_finite() && extent_m > wall_m * (1.0 + 1e-9)) {
            let state = if extent_m.is_finite() { "the ground stays elastic" } else { "the zone has no end" };
            chart.caption = format!("{} {name}, {state}.", chart.caption).trim_start().into();
            continue;
        }
        let direction = [(0.6, 0.8), (0.6, -0.8), (-0.6, 0.8)][index];
        let at = (extent_m * direction.0, centre_y_m + extent_m * direction.1);
        chart.label(at, format!("Radius {}", quantity(extent_m, "m")), ink, direction);
        if index == 0 {
            chart.add("", ink, Style::Fill, edge.iter().copied().chain(circle(centre_y_m, wall_m).into_iter().rev()));
        }
        chart.add(name, ink, if index == 0 { Style::Line } else { Style::Dashed }, edge);
        if extent_m <= widest_m {
            chart.fit();
        }
        widest_m = widest_m.min(WIDEST_SHOWN * extent_m);
    }
    chart
}
