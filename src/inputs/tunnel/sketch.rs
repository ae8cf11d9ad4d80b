//! The dimensioned sketch of the tunnel, and the outlines that charts draw on.

use crate::format::text::{exact, quantity, with_unit};
use crate::mechanics::outline::Tunnel;
use crate::view::chart::{Chart, Ink, Style, Xy};
use std::f64::consts::TAU;

/// How many straight pieces stand for a curve of the outline.
pub(crate) const STEPS: usize = 48;

/// A half outline, from foot to crown, continued down the other side.
pub(crate) fn both_halves(half: Vec<Xy>) -> Vec<Xy> {
    half.iter().copied().chain(half.iter().rev().map(|(x, y)| (-x, *y))).collect()
}

/// The outline, moved `inset_m` into the opening.
pub(crate) fn outline(tunnel: &Tunnel, inset_m: f64) -> Vec<Xy> {
    let samples = tunnel.sample(STEPS);
    // Near a corner, a point moved in from one part comes too close to the next.
    let is_clear = |moved: &nalgebra::Vector2<f64>| samples.iter().all(|(at, _)| (moved - at).norm() >= 0.97 * inset_m);
    let moved = samples.iter().map(|(at, normal)| at - normal * inset_m).filter(is_clear);
    both_halves(moved.map(|at| (at.x, at.y)).collect())
}

/// A closed circle whose centre is on the vertical axis.
pub(crate) fn circle(centre_y_m: f64, radius_m: f64) -> Vec<Xy> {
    let angles = (0..=2 * STEPS).map(|step| (TAU * step as f64 / (2 * STEPS) as f64).sin_cos());
    angles.map(|(sin, cos)| (radius_m * cos, centre_y_m + radius_m * sin)).collect()
}

/// The level halfway between the crown and the lowest point.
pub(crate) fn mid_height_m(tunnel: &Tunnel) -> f64 {
    tunnel.crown_y_m() - 0.5 * tunnel.height_m()
}

/// Draws a dimension line, with its text at `share` of the way along it.
pub(crate) fn dimension(chart: &mut Chart, from: Xy, to: Xy, text: String, share: f64) {
    chart.add("", Ink::Muted, Style::Dimension, [from, to]);
    chart.write(crate::view::chart::clip::between(from, to, share), text, Ink::Text);
}

/// The outline with its width and height, and its lining if it has a thickness.
pub(crate) fn tunnel(tunnel: &Tunnel, thickness_m: Option<f64>) -> Chart {
    let width_m = tunnel.width_m();
    let height_m = tunnel.height_m();
    let top_m = tunnel.crown_y_m();
    let width = quantity(width_m, "m");
    let height = quantity(height_m, "m");
    let mut chart = Chart::drawing(format!("The tunnel as typed, {width} wide and {height} high"), &[]);
    let wall = outline(tunnel, 0.0);
    let widest_y_m = crate::mechanics::numerics::greatest_by(wall.iter().rev(), |at| at.0).map_or(0.0, |at| at.1);
    if let Some(thickness_m) = thickness_m {
        let intrados = outline(tunnel, thickness_m);
        chart.add("", Ink::Blue, Style::Fill, wall.iter().chain(intrados.iter().rev()).copied());
        chart.add("", Ink::Blue, Style::Thin, intrados);
        let shoulder = tunnel.segments().last().map(|arch| arch.point_m(0.75)).unwrap_or_default();
        let text = format!("d = {}", with_unit(&exact(thickness_m), "m"));
        chart.label((-shoulder.x, shoulder.y), text, Ink::Blue, (-1.0, 0.4));
    }
    chart.add("", Ink::Text, Style::Thin, wall);
    dimension(&mut chart, (-0.5 * width_m, widest_y_m), (0.5 * width_m, widest_y_m), width, 0.76);
    let is_low = widest_y_m < mid_height_m(tunnel) + 0.1 * height_m;
    dimension(&mut chart, (0.0, top_m - height_m), (0.0, top_m), height, if is_low { 0.8 } else { 0.25 });
    chart
}
