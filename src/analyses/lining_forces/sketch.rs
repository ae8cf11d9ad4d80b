//! The loads and the feet on the sketch of the tunnel.

use crate::format::text::{exact, with_unit};
use crate::inputs::tunnel::sketch::{STEPS, tunnel};
use crate::mechanics::hrm;
use crate::mechanics::hrm::Foot;
use crate::mechanics::numerics::lerp;
use crate::view::chart::{Chart, Ink, Style, Xy};

pub(crate) const ARROWS: usize = 6;
pub(crate) fn add_loads(chart: &mut Chart, input: &hrm::Input) {
    let (tunnel, loads) = (&input.tunnel, input.loads);
    let (half_m, top_m, height_m) = (0.5 * tunnel.width_m(), tunnel.crown_y_m(), tunnel.height_m());
    let size_m = height_m.max(half_m);
    let largest_mpa = loads.vertical_mpa.max(loads.horizontal_mpa).max(loads.floor_mpa);
    // Arrows that point along `direction`, and end a little short of the line between two points.
    let mut arrows = |pressure_mpa: f64, from: Xy, to: Xy, direction: Xy, is_labelled: bool| {
        if pressure_mpa <= 0.0 {
            return;
        }
        let length_m = size_m * lerp(0.05, 0.14, pressure_mpa / largest_mpa);
        let back = |(x, y): Xy, by_m: f64| (x - by_m * direction.0, y - by_m * direction.1);
        let tip = |share: f64| back(crate::view::chart::clip::between(from, to, share), 0.03 * size_m);
        let arrow = |step: usize| tip(step as f64 / ARROWS as f64);
        let arrows = (0..=ARROWS).map(arrow).map(|tip| vec![back(tip, length_m), tip]);
        chart.add_all("", Ink::Orange, Style::Arrow, arrows);
        chart.add("", Ink::Orange, Style::Thin, [0.0, 1.0].map(|share| back(tip(share), length_m)));
        if is_labelled {
            let text = with_unit(&exact(pressure_mpa), "MPa");
            chart.label(back(tip(0.5), length_m), text, Ink::Orange, (-direction.0, -direction.1));
        }
    };
    arrows(loads.vertical_mpa, (-half_m, top_m), (half_m, top_m), (0.0, -1.0), true);
    let samples = tunnel.sample(4 * STEPS);
    if samples.iter().any(|(_, normal)| normal.y < -1e-9) {
        arrows(loads.floor_mpa, (-half_m, top_m - height_m), (half_m, top_m - height_m), (0.0, 1.0), true);
    }
    let steepest = loads.horizontal_limit_deg.to_radians().sin() + 1e-9;
    let loaded = samples.iter().filter(|(_, normal)| normal.y.abs() <= steepest).map(|(at, _)| at.y);
    let (low_m, high_m) = crate::mechanics::numerics::min_max(loaded);
    for side in [-1.0, 1.0].into_iter().filter(|_| low_m < high_m) {
        arrows(loads.horizontal_mpa, (side * half_m, low_m), (side * half_m, high_m), (-side, 0.0), side > 0.0);
    }
}

/// A triangle for a hinge, a block for a clamp, and a line beneath if it slides.
pub(crate) fn add_feet(chart: &mut Chart, input: &hrm::Input) {
    let Some((foot, part)) = input.foot.zip(input.tunnel.segments().first().copied()) else { return };
    let (at, size_m) = (part.point_m(0.0), 0.035 * input.tunnel.width_m().max(input.tunnel.height_m()));
    let top = if matches!(foot, Foot::Hinged | Foot::HingedRoller) { 0.0 } else { 1.0 };
    let mut shapes = vec![vec![(-top, 0.0), (top, 0.0), (1.0, -1.5), (-1.0, -1.5), (-top, 0.0)]];
    if matches!(foot, Foot::HingedRoller | Foot::ClampedRoller) {
        shapes.push(vec![(-1.5, -2.2), (1.5, -2.2)]);
    }
    for side in [-1.0, 1.0] {
        let placed =
            |shape: &Vec<Xy>| shape.iter().map(|(x, y)| (side * at.x + size_m * x, at.y + size_m * y)).collect();
        chart.add_all("", Ink::Text, Style::Thin, shapes.iter().map(placed));
    }
}

/// The outline with its lining, its loads and its feet.
pub fn loaded_tunnel(input: &hrm::Input) -> Chart {
    let mut chart = tunnel(&input.tunnel, input.lining.map(|lining| lining.section.thickness_m));
    add_loads(&mut chart, input);
    add_feet(&mut chart, input);
    chart
}
