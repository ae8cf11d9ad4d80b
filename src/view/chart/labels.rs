//! Finds each label a place inside the chart that covers as little as it can.

use super::clip::between;
use super::frame::{Area, FONT_PX, Frame, text_width_px};
use super::model::{Label, Xy};
use crate::mechanics::numerics::greatest_by;

/// From one line of a label to the next.
pub(crate) const LINE_PX: f64 = FONT_PX + 3.0;
const DIRECTIONS: usize = 12;
const GAPS_PX: [f64; 3] = [7.0, 18.0, 34.0];

/// A label with its point and the box for its text, in pixels.
pub(crate) struct Placed<'a> {
    pub label: &'a Label,
    pub point: Xy,
    pub area: Area,
}

/// A box of `size` whose edge is `gap_px` from `point`, pushed back inside `bounds` if need be.
fn beside(point: Xy, size: Xy, direction: Xy, gap_px: f64, bounds: &Area) -> Area {
    let lean = |along: f64| (2.0 * along).clamp(-1.0, 1.0);
    let left = point.0 + direction.0 * gap_px + 0.5 * size.0 * (lean(direction.0) - 1.0);
    let top = point.1 + direction.1 * gap_px + 0.5 * size.1 * (lean(direction.1) - 1.0);
    let left = left.min(bounds.right - size.0).max(bounds.left);
    let top = top.min(bounds.bottom - size.1).max(bounds.top);
    Area { left, top, right: left + size.0, bottom: top + size.1 }
}

fn overlap(one: &Area, other: &Area) -> bool {
    one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom
}

/// Points a few pixels apart along visible lines.
fn points_along(lines: &[Vec<Xy>]) -> Vec<Xy> {
    let mut points = Vec::new();
    for pair in lines.iter().flat_map(|line| line.windows(2)) {
        let from = pair[0];
        let to = pair[1];
        let count = ((to.0 - from.0).hypot(to.1 - from.1) / 4.0).ceil().max(1.0);
        points.extend((0..count as usize).map(|step| between(from, to, step as f64 / count)));
    }
    points.dedup_by(|next, kept| (next.0 - kept.0).abs() + (next.1 - kept.1).abs() < 3.0);
    points
}

/// What is on the chart already, in pixels.
struct Obstacles<'a> {
    bounds: Area,
    line_points: Vec<Xy>,
    label_points: Vec<Xy>,
    placed: Vec<Placed<'a>>,
}

impl Obstacles<'_> {
    /// To hide another label or its point is far worse than to cross a line.
    fn cost_of_covering(&self, area: &Area) -> f64 {
        let labels = self.placed.iter().filter(|other| overlap(&other.area, area)).count();
        let points = self.label_points.iter().filter(|point| area.grown(3.0).holds(**point)).count();
        let crossed = self.line_points.iter().filter(|point| area.holds(**point)).count();
        100.0 * (labels + points) as f64 + crossed as f64
    }

    /// The box that covers least, and is otherwise nearest to its point and to the wanted side.
    fn best_beside(&self, point: Xy, size: Xy, towards: Xy) -> Option<Area> {
        let wanted_rad = (-towards.1).atan2(towards.0);
        let mut options = Vec::new();
        for turn in 0..DIRECTIONS {
            let turn_rad = std::f64::consts::TAU * turn as f64 / DIRECTIONS as f64;
            let (sin, cos) = (wanted_rad + turn_rad).sin_cos();
            for gap_px in GAPS_PX {
                let area = beside(point, size, (cos, sin), gap_px, &self.bounds);
                options.push((area, self.cost_of_covering(&area) + 0.15 * gap_px - turn_rad.cos()));
            }
        }
        greatest_by(options, |(_, cost)| -cost).map(|(area, _)| area)
    }
}

fn size_px(text: &str) -> Xy {
    let widest_px = text.lines().map(text_width_px).fold(0.0, f64::max);
    (widest_px + 6.0, LINE_PX * text.lines().count() as f64)
}

/// `lines` are those already drawn, in pixels. A label whose point is out of view is left out.
pub(crate) fn place<'a>(labels: &'a [Label], frame: &Frame, lines: &[Vec<Xy>]) -> Vec<Placed<'a>> {
    let points = labels.iter().map(|label| (label, frame.pixel(label.at)));
    let shown: Vec<_> = points.filter(|(_, point)| frame.visible.grown(1.0).holds(*point)).collect();
    let mut obstacles = Obstacles {
        bounds: frame.visible.grown(-2.0),
        line_points: points_along(lines),
        label_points: shown.iter().map(|(_, point)| *point).collect(),
        placed: Vec::new(),
    };
    for (label, point) in shown {
        let size = size_px(&label.text);
        let centred = beside(point, size, (0.0, 0.0), 0.0, &obstacles.bounds);
        let area = label.towards.and_then(|towards| obstacles.best_beside(point, size, towards)).unwrap_or(centred);
        obstacles.placed.push(Placed { label, point, area });
    }
    obstacles.placed
}
