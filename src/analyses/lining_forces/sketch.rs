//! The loads and the feet on the sketch of the tunnel.

use crate::format::text::{exact, with_unit};
use crate::inputs::tunnel::sketch::{STEPS, tunnel};
use crate::mechanics::hrm;
use crate::mechanics::hrm::Foot;
use crate::mechanics::numerics::{lerp, min_max};
use crate::view::chart::clip::between;
use crate::view::chart::{Chart, Ink, Style, Xy};

const ARROWS: usize = 6;

/// One pressure, as a row of arrows that end a little short of the line between two points.
struct Arrows {
    pressure_mpa: f64,
    from: Xy,
    to: Xy,
    /// The way that they point.
    direction: Xy,
    is_labelled: bool,
}

impl Arrows {
    /// Their length grows with the tunnel's size, and with their share of the largest pressure.
    fn add_to(&self, chart: &mut Chart, size_m: f64, largest_mpa: f64) {
        if self.pressure_mpa <= 0.0 {
            return;
        }
        let length_m = size_m * lerp(0.05, 0.14, self.pressure_mpa / largest_mpa);
        let back = |(x, y): Xy, by_m: f64| (x - by_m * self.direction.0, y - by_m * self.direction.1);
        let tip = |share: f64| back(between(self.from, self.to, share), 0.03 * size_m);
        let tips = (0..=ARROWS).map(|step| tip(step as f64 / ARROWS as f64));
        chart.add_all("", Ink::Orange, Style::Arrow, tips.map(|tip| vec![back(tip, length_m), tip]));
        chart.add("", Ink::Orange, Style::Thin, [0.0, 1.0].map(|share| back(tip(share), length_m)));
        if self.is_labelled {
            let text = with_unit(&exact(self.pressure_mpa), "MPa");
            chart.label(back(tip(0.5), length_m), text, Ink::Orange, (-self.direction.0, -self.direction.1));
        }
    }
}

/// The loads on the roof, on the floor if the lining has one, and on the stretch of each side that takes them.
fn add_loads(chart: &mut Chart, input: &hrm::Input) {
    let tunnel = &input.tunnel;
    let loads = input.loads;
    let half_m = 0.5 * tunnel.width_m();
    let top_m = tunnel.crown_y_m();
    let height_m = tunnel.height_m();
    let across = |pressure_mpa, y_m, direction| Arrows {
        pressure_mpa,
        from: (-half_m, y_m),
        to: (half_m, y_m),
        direction,
        is_labelled: true,
    };
    let mut rows = vec![across(loads.vertical_mpa, top_m, (0.0, -1.0))];
    let samples = tunnel.sample(4 * STEPS);
    if samples.iter().any(|(_, normal)| normal.y < -1e-9) {
        rows.push(across(loads.floor_mpa, top_m - height_m, (0.0, 1.0)));
    }
    let steepest = loads.horizontal_limit_deg.to_radians().sin() + 1e-9;
    let loaded = samples.iter().filter(|(_, normal)| normal.y.abs() <= steepest).map(|(at, _)| at.y);
    let (low_m, high_m) = min_max(loaded);
    if low_m < high_m {
        rows.extend([-1.0, 1.0].map(|side: f64| Arrows {
            pressure_mpa: loads.horizontal_mpa,
            from: (side * half_m, low_m),
            to: (side * half_m, high_m),
            direction: (-side, 0.0),
            is_labelled: side > 0.0,
        }));
    }
    let largest_mpa = loads.vertical_mpa.max(loads.horizontal_mpa).max(loads.floor_mpa);
    for arrows in rows {
        arrows.add_to(chart, height_m.max(half_m), largest_mpa);
    }
}

/// A triangle for a hinge, a block for a clamp, and a line beneath if it slides.
fn add_feet(chart: &mut Chart, input: &hrm::Input) {
    let Some((foot, part)) = input.foot.zip(input.tunnel.segments().first().copied()) else { return };
    let at = part.point_m(0.0);
    let size_m = 0.035 * input.tunnel.width_m().max(input.tunnel.height_m());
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
