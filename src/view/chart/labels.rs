//! Finds each label a place inside the chart that covers as little as it can.

use crate::mechanics::numerics::greatest_by;
use crate::view::chart::clip::between;
use crate::view::chart::frame::{Area, FONT_PX, Frame, text_width_px};
use crate::view::chart::{Label, Xy};

pub(crate) const LINE_PX: f64 = FONT_PX + 3.0;
const DIRECTIONS: usize = 12;
const GAPS_PX: [f64; 3] = [7.0, 18.0, 34.0];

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
    let (left, top) =
        (left.min(bounds.right - size.0).max(bounds.left), top.min(bounds.bottom - size.1).max(bounds.top));
    Area { left, top, right: left + size.0, bottom: top + size.1 }
}

fn overlap(one: &Area, other: &Area) -> bool {
    one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom
}

/// Points a few pixels apart along visible lines.
fn crumbs(lines: &[Vec<Xy>]) -> Vec<Xy> {
    let along = |pair: &[Xy]| {
        let (from, to) = (pair[0], pair[1]);
        let count = ((to.0 - from.0).hypot(to.1 - from.1) / 4.0).ceil().max(1.0);
        (0..count as usize).map(move |step| between(from, to, step as f64 / count))
    };
    let mut crumbs: Vec<_> = lines.iter().flat_map(|line| line.windows(2).flat_map(along)).collect();
    crumbs.dedup_by(|next, kept| (next.0 - kept.0).abs() + (next.1 - kept.1).abs() < 3.0);
    crumbs
}

/// `lines` are those already drawn, in pixels. A label whose point is out of view is left out.
pub(crate) fn place<'a>(labels: &'a [Label], frame: &Frame, lines: &[Vec<Xy>]) -> Vec<Placed<'a>> {
    let (crumbs, bounds) = (crumbs(lines), frame.visible.grown(-2.0));
    let points = labels.iter().map(|label| (label, frame.pixel(label.at)));
    let shown: Vec<_> = points.filter(|(_, point)| frame.visible.grown(1.0).holds(*point)).collect();
    let mut placed: Vec<Placed> = Vec::new();
    for &(label, point) in &shown {
        let widest_px = label.text.lines().map(text_width_px).fold(0.0, f64::max);
        let size = (widest_px + 6.0, LINE_PX * label.text.lines().count() as f64);
        let centred = beside(point, size, (0.0, 0.0), 0.0, &bounds);
        let best_beside = |towards: Xy| {
            let wanted_rad = (-towards.1).atan2(towards.0);
            let option = |(turn, gap_px): (usize, f64)| {
                let turn_rad = std::f64::consts::TAU * turn as f64 / DIRECTIONS as f64;
                let (sin, cos) = (wanted_rad + turn_rad).sin_cos();
                let area = beside(point, size, (cos, sin), gap_px, &bounds);
                let hidden = placed.iter().filter(|other| overlap(&other.area, &area)).count()
                    + shown.iter().filter(|(_, dot)| area.grown(3.0).holds(*dot)).count();
                let crossed = crumbs.iter().filter(|crumb| area.holds(**crumb)).count();
                (area, 100.0 * hidden as f64 + crossed as f64 + 0.15 * gap_px - turn_rad.cos())
            };
            let options = (0..DIRECTIONS).flat_map(|turn| GAPS_PX.map(|gap_px| (turn, gap_px))).map(option);
            greatest_by(options, |(_, cost)| -cost).map(|(area, _)| area)
        };
        let area = label.towards.and_then(best_beside).unwrap_or(centred);
        placed.push(Placed { label, point, area });
    }
    placed
}
