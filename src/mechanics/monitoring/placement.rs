//! Where targets lie on a model of the lining, and how they and their segments move with it.

use super::survey::{Measure, Segment, Survey};
use super::target::Target;
use crate::mechanics::hrm;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::numerics::minimum::Minimum;
use nalgebra::Vector2;

/// A point of the right half of a lining, and how it moves.
pub(super) struct Node {
    /// From the foot, or from the centre of the invert.
    pub arc_length_m: f64,
    pub position_m: Vector2<f64>,
    /// Outwards.
    pub normal: Vector2<f64>,
    pub movement_m: Vector2<f64>,
}

impl From<&hrm::Node> for Node {
    fn from(&hrm::Node { arc_length_m, position_m, normal, movement_m, .. }: &hrm::Node) -> Self {
        Self { arc_length_m, position_m, normal, movement_m }
    }
}

/// Each target by its distance from the crown along the axis, clockwise, m.
pub(super) struct Targets {
    along_m: [f64; 3],
    thickness_m: f64,
}

/// A value of the nodes at a place on either half.
fn between(nodes: &[Node], along_m: f64, value: impl Fn(&Node) -> Vector2<f64>) -> Vector2<f64> {
    let half_m = nodes[nodes.len() - 1].arc_length_m;
    // Past the centre of the invert, the way runs on up the other half.
    let along_m = (along_m + half_m).rem_euclid(2.0 * half_m) - half_m;
    let from_foot_m = half_m - along_m.abs();
    let next = nodes.partition_point(|node| node.arc_length_m < from_foot_m).clamp(1, nodes.len() - 1);
    let before = &nodes[next - 1];
    let after = &nodes[next];
    let share = (from_foot_m - before.arc_length_m) / (after.arc_length_m - before.arc_length_m);
    let right = value(before).lerp(&value(after), share);
    Vector2::new(right.x * along_m.signum(), right.y)
}

/// A guess from the surveyor's name for a segment or target, clockwise from the crown.
pub fn position_by_name_deg(name: &str) -> Option<f64> {
    let name = name.to_lowercase();
    let places = [("crown roof 天端 拱顶", 0.0), ("shoulder", 45.0), ("wall", 90.0), ("invert floor", 180.0)];
    let (_, position_deg) = places.into_iter().find(|(words, _)| words.split(' ').any(|word| name.contains(word)))?;
    Some(if name.contains("left") { -position_deg } else { position_deg })
}

/// The place of each target in a tunnel whose crown is at `crown_m` and whose middle is at `middle_m`, if it has one.
///
/// Sites count heights from many levels. So if the highest target is near the axis and above the others, it is taken
/// to be at the crown. A target with no place has one if its name says where it is.
pub fn places_m(targets: &[Target], crown_m: f64, middle_m: f64) -> Vec<Option<[f64; 2]>> {
    let radius_m = crown_m - middle_m;
    let placed = || targets.iter().filter_map(|target| target.place_m);
    let top = greatest_by(placed(), |[_, y_m]| *y_m);
    let is_at_crown = |[x_m, y_m]: &[f64; 2]| x_m.abs() < 0.3 * radius_m && (*y_m > 0.0 || placed().count() > 2);
    let lift_m = top.filter(is_at_crown).map_or(0.0, |[_, y_m]| crown_m - y_m);
    let by_name = |target: &Target| {
        let (sin, cos) = position_by_name_deg(&target.name)?.to_radians().sin_cos();
        Some([radius_m * sin, middle_m + radius_m * cos])
    };
    let place = |target: &Target| target.place_m.map(|[x_m, y_m]| [x_m, y_m + lift_m]).or_else(|| by_name(target));
    targets.iter().map(place).collect()
}

/// The same on a model of the lining, which must have nodes.
pub(super) fn places_on_m(nodes: &[Node], targets: &[Target]) -> Vec<Option<[f64; 2]>> {
    let [foot_m, crown_m] = [0, nodes.len() - 1].map(|index| nodes[index].position_m.y);
    places_m(targets, crown_m, 0.5 * (foot_m + crown_m))
}

/// The settlement and the lateral movement of the lining where it is nearest to a place, mm.
pub(super) fn movement_near_mm(nodes: &[Node], [x_m, y_m]: [f64; 2]) -> [f64; 2] {
    let place_m = Vector2::new(x_m.abs(), y_m);
    let nearest = |pair: &[Node]| {
        let chord = pair[1].position_m - pair[0].position_m;
        let share = ((place_m - pair[0].position_m).dot(&chord) / chord.norm_squared().max(1e-12)).clamp(0.0, 1.0);
        ((pair[0].position_m + share * chord - place_m).norm(), pair[0].movement_m.lerp(&pair[1].movement_m, share))
    };
    let (_, movement_m) = greatest_by(nodes.windows(2).map(nearest), |(gap_m, _)| -gap_m).unwrap_or_default();
    [-1000.0 * movement_m.y, 1000.0 * movement_m.x * x_m.signum()]
}

impl Targets {
    /// With the middle one at `position_deg`, as far apart as the first reading says. `None` without a span.
    pub fn place(nodes: &[Node], thickness_m: f64, segment: &Segment, position_deg: f64) -> Option<Self> {
        let position_rad = (segment.survey != Survey::TapeChange).then_some(position_deg.to_radians())?;
        let foot = nodes.first()?;
        let crown = nodes.last()?;
        let half_m = crown.arc_length_m;
        let centre_y_m = 0.5 * (foot.position_m.y + crown.position_m.y);
        let bearing_rad = |node: &Node| node.position_m.x.atan2(node.position_m.y - centre_y_m);
        let middle = greatest_by(nodes, |node| -(bearing_rad(node).abs() - position_rad.abs()).abs())?;
        let middle_m = (half_m - middle.arc_length_m) * position_rad.signum();
        let is_closed = foot.position_m.x.abs() < 1e-9 * half_m;
        // A tape's span alone fits two chords, and the shorter way round is meant.
        let longest_m = match (is_closed, segment.survey) {
            (true, Survey::RiseAndSpan) => 0.95 * half_m,
            (true, Survey::TapeLength | Survey::TapeChange) => 0.5 * half_m,
            (false, _) => half_m - middle_m.abs(),
        };
        let spread = |reach_m: f64| Self { along_m: [middle_m - reach_m, middle_m, middle_m + reach_m], thickness_m };
        let misfit = &mut |reach_m: f64| {
            let of_measure = |measure: &Measure| {
                (spread(reach_m).length_m(nodes, *measure, 0.0) - measure.length_m(segment.datum())).powi(2)
            };
            segment.measures().iter().map(of_measure).sum()
        };
        let minimum = (longest_m > 0.01 * half_m).then(|| Minimum::new(misfit, (0.01 * half_m, longest_m)))?;
        // Further off than this, the readings are of some other part, or some other tunnel.
        (minimum.cost.sqrt() < 0.1 * segment.datum().span_m).then(|| spread(minimum.best))
    }

    /// On the intrados, after `share` of the nodes' movement.
    fn length_m(&self, nodes: &[Node], measure: Measure, share: f64) -> f64 {
        let moved = |node: &Node| node.position_m - self.thickness_m * node.normal + share * node.movement_m;
        let [from, middle, to] = self.along_m.map(|along_m| between(nodes, along_m, moved));
        let chord = to - from;
        match measure {
            Measure::Span => chord.norm(),
            Measure::Rise => chord.perp(&(middle - from)) / chord.norm(),
        }
    }

    /// How much a measure shrinks. The models are linear in their movements, and so is this.
    pub fn change_mm(&self, nodes: &[Node], measure: Measure) -> f64 {
        const SHARE: f64 = 1e-3;
        1000.0 * (self.length_m(nodes, measure, 0.0) - self.length_m(nodes, measure, SHARE)) / SHARE
    }
}
