//! The half outline, cut into the curved edges that the mesh and the lining share.

use super::input::{Input, size_m};
use crate::mechanics::numerics::roots::{bisect, rising_root};
use crate::mechanics::numerics::{interpolate, lerp};
use crate::mechanics::outline::{self, Segment};
use nalgebra::Vector2;

/// A point, or a direction.
pub type Point = Vector2<f64>;

/// About how many edges the half outline has. A fine mesh has twice as many.
const EDGES: f64 = 40.0;
/// No edge of a normal mesh turns by more than this.
const MOST_TURN_RAD: f64 = 0.25;
/// A kink of more than about 3° is a corner.
const CORNER_SINE: f64 = 0.05;
/// A floor within this share of the height from a corner is moved to it, or an edge would be too short to mesh.
const SNAP_SHARE: f64 = 0.01;
const SAMPLES: usize = 64;
/// The two points of Gauss's rule, between −1 and 1.
pub(super) const GAUSS_POINTS: [f64; 2] = [-0.577_350_269_189_625_8, 0.577_350_269_189_625_8];

/// A parabola through three nodes.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// Its lower end, its middle and its upper end.
    pub nodes_m: [Point; 3],
    /// `None` for the flat floor of an open shape, which is never lined.
    pub side: Option<outline::Part>,
    /// The part of the excavation that lays it bare.
    pub part: usize,
    /// From the middle of the bottom to its lower end.
    pub start_m: f64,
    pub length_m: f64,
}

/// The edges from the middle of the bottom to the crown.
#[derive(Clone, Debug)]
pub struct Contour {
    pub edges: Vec<Edge>,
    /// The usual length of an edge.
    pub edge_length_m: f64,
    /// Where the floor of each part but the last meets the outline, from the top down.
    pub floor_ends_m: Vec<Point>,
    /// How far along it the widest point lies; of an upright wall, the top.
    pub springline_m: f64,
    /// Every point is a multiple of this. Sines differ in their last digit between machines, and the mesh must not.
    grid_m: f64,
}

/// The weights of an edge's three nodes at `xi`, which runs from −1 to 1, and their slopes.
pub(super) fn edge_shape(xi: f64) -> ([f64; 3], [f64; 3]) {
    ([0.5 * xi * (xi - 1.0), 1.0 - xi * xi, 0.5 * xi * (xi + 1.0)], [xi - 0.5, -2.0 * xi, xi + 0.5])
}

/// The ends of equal pieces of a line, as fractions of it. `counted` has pairs of the number of pieces so far and the
/// fraction so far.
pub(super) fn piece_ends(counted: &[(f64, f64)]) -> Vec<f64> {
    let whole = counted.last().map_or(1.0, |last| last.0);
    // The small addition settles a tie in the same way on every machine.
    let pieces = (whole + 1e-6).round().max(1.0);
    (0..=pieces as usize).map(|piece| interpolate(counted, whole * piece as f64 / pieces)).collect()
}

impl Edge {
    /// The point at `xi`, and the way on from there for one unit of `xi`.
    pub fn at(&self, xi: f64) -> (Point, Point) {
        let (weights, slopes) = edge_shape(xi);
        let sum = |shares: [f64; 3]| self.nodes_m.iter().zip(shares).map(|(node, share)| node * share).sum();
        (sum(weights), sum(slopes))
    }

    /// Whether it belongs to a closed shape's invert.
    pub fn is_invert(&self) -> bool {
        self.side == Some(outline::Part::Invert)
    }
}

fn sampled_length_m(segment: &Segment) -> f64 {
    let at = |sample: usize| segment.point_m(sample as f64 / SAMPLES as f64);
    (0..SAMPLES).map(|sample| (at(sample + 1) - at(sample)).norm()).sum()
}

/// The level of each part's floor, from the top down.
fn floor_levels_m(input: &Input, segments: &[Segment]) -> Vec<f64> {
    let snap_m = SNAP_SHARE * input.tunnel.height_m();
    let snapped = |level_m: f64| {
        let mut corners_m = segments.iter().skip(1).map(|segment| segment.point_m(0.0).y);
        corners_m.find(|corner_m| (corner_m - level_m).abs() < snap_m).unwrap_or(level_m)
    };
    input.parts.iter().filter_map(|part| Some(snapped(input.tunnel.crown_y_m() - part.down_to_m?))).collect()
}

impl Contour {
    /// It has a node at each corner, and at each part's floor.
    pub fn new(input: &Input) -> Self {
        let segments = input.tunnel.segments();
        let foot_m = segments[0].point_m(0.0);
        let floor_m = if input.tunnel.is_closed() { 0.0 } else { foot_m.x };
        let fineness = if input.is_fine { 2.0 } else { 1.0 };
        let grid_m = 2f64.powi((1.01 * size_m(&input.tunnel)).log2().floor() as i32 - 24);
        let mut contour =
            Self { edges: Vec::new(), edge_length_m: 0.0, floor_ends_m: Vec::new(), springline_m: 0.0, grid_m };
        let length_m = floor_m + segments.iter().map(sampled_length_m).sum::<f64>();
        contour.edge_length_m = contour.on_grid_m(length_m / (EDGES * fineness));

        let levels_m = floor_levels_m(input, &segments);
        if floor_m > 0.0 {
            let ends = piece_ends(&[(0.0, 0.0), (floor_m / contour.edge_length_m, 1.0)]);
            contour.add_edges(&ends, |fraction| Point::new(fraction * floor_m, foot_m.y), None, levels_m.len());
        }
        for segment in &segments {
            let cut = |level_m: &f64| rising_root(|fraction| segment.point_m(fraction).y - level_m, 0.0, 1.0, 1e-12);
            let cuts: Vec<_> = [0.0].into_iter().chain(levels_m.iter().rev().map(cut)).chain([1.0]).collect();
            for (from_bottom, stretch) in cuts.windows(2).enumerate().filter(|(_, pair)| pair[1] - pair[0] > 1e-7) {
                let ends = contour.edge_ends(segment, [stretch[0], stretch[1]], MOST_TURN_RAD / fineness);
                let part = levels_m.len() - from_bottom;
                contour.add_edges(&ends, |fraction| segment.point_m(fraction), Some(segment.part), part);
            }
        }
        let lowest_of = |part: usize| contour.edges.iter().find(|edge| edge.part <= part).map(|edge| edge.nodes_m[0]);
        contour.floor_ends_m = (0..levels_m.len()).filter_map(lowest_of).collect();
        let leans_in = |along_m: f64| contour.at(along_m).1.y > 1e-4;
        contour.springline_m = bisect(leans_in, (0.0, contour.length_m()), 40).1;
        contour
    }

    /// Cuts a stretch of a segment into edges of the usual length, or shorter ones where it turns sharply.
    fn edge_ends(&self, segment: &Segment, [from, to]: [f64; 2], most_turn_rad: f64) -> Vec<f64> {
        let mut counted = vec![(0.0, from)];
        for sample in 1..=SAMPLES {
            let (so_far, before) = counted[sample - 1];
            let fraction = lerp(from, to, sample as f64 / SAMPLES as f64);
            let by_length = (segment.point_m(fraction) - segment.point_m(before)).norm() / self.edge_length_m;
            let by_turn = (segment.normal(fraction) - segment.normal(before)).norm() / most_turn_rad;
            counted.push((so_far + by_length.max(by_turn), fraction));
        }
        piece_ends(&counted)
    }

    fn add_edges(&mut self, ends: &[f64], point_m: impl Fn(f64) -> Point, side: Option<outline::Part>, part: usize) {
        for pair in ends.windows(2) {
            let mut nodes_m = [pair[0], 0.5 * (pair[0] + pair[1]), pair[1]].map(|at| self.on_grid(point_m(at)));
            let before = self.edges.last();
            nodes_m[0] = before.map_or(nodes_m[0], |before| before.nodes_m[2]);
            let start_m = before.map_or(0.0, |before| before.start_m + before.length_m);
            let edge = Edge { nodes_m, side, part, start_m, length_m: 0.0 };
            self.edges.push(Edge { length_m: GAUSS_POINTS.iter().map(|xi| edge.at(*xi).1.norm()).sum(), ..edge });
        }
    }

    /// The nearest length on the grid.
    pub(super) fn on_grid_m(&self, length_m: f64) -> f64 {
        (length_m / self.grid_m).round() * self.grid_m + 0.0
    }

    /// The nearest point on the grid.
    pub(super) fn on_grid(&self, point_m: Point) -> Point {
        point_m.map(|length_m| self.on_grid_m(length_m))
    }

    /// From the middle of the bottom to the crown, m.
    pub fn length_m(&self) -> f64 {
        self.edges.last().map_or(0.0, |edge| edge.start_m + edge.length_m)
    }

    /// The index of the edge at a length along the outline, and `xi` on that edge.
    pub fn find(&self, along_m: f64) -> (usize, f64) {
        let index = self.edges.partition_point(|edge| edge.start_m <= along_m).saturating_sub(1);
        let edge = &self.edges[index];
        (index, (2.0 * (along_m - edge.start_m) / edge.length_m - 1.0).clamp(-1.0, 1.0))
    }

    /// The point at a length along the outline, and the outward normal there.
    pub fn at(&self, along_m: f64) -> (Point, Point) {
        let (index, xi) = self.find(along_m);
        let (point_m, way) = self.edges[index].at(xi);
        (point_m, Point::new(way.y, -way.x).normalize())
    }

    /// How far along the outline the corners, the feet and the joints between parts lie.
    pub fn breaks_m(&self) -> Vec<f64> {
        let is_break = |pair: &&[Edge]| {
            let kink = pair[0].at(1.0).1.normalize().perp(&pair[1].at(-1.0).1.normalize());
            kink.abs() > CORNER_SINE || pair[0].part != pair[1].part || pair[0].side.is_none() != pair[1].side.is_none()
        };
        self.edges.windows(2).filter(is_break).map(|pair| pair[1].start_m).collect()
    }

    /// The lower end of a part's lining. `None` if that closes the ring.
    pub fn foot_m(&self, part: usize) -> Option<Point> {
        let lowest = self.edges.iter().find(|edge| edge.part == part && edge.side.is_some())?;
        (lowest.start_m > 0.0).then_some(lowest.nodes_m[0])
    }

    /// The half of the opening that is dug up to and with a part, from the middle of its floor to the crown.
    pub fn dug_polygon(&self, part: usize) -> Vec<Point> {
        let floor = self.floor_ends_m.get(part).map(|end| Point::new(0.0, end.y));
        let bare = self.edges.iter().filter(|edge| edge.part <= part);
        let crown = self.edges.last().map(|edge| edge.nodes_m[2]);
        floor.into_iter().chain(bare.flat_map(|edge| [edge.nodes_m[0], edge.nodes_m[1]])).chain(crown).collect()
    }

    /// The radius of the circle with the area that is dug up to and with a part, m.
    pub fn dug_radius_m(&self, part: usize) -> f64 {
        let polygon = self.dug_polygon(part);
        let area_m2: f64 = polygon.windows(2).map(|pair| (pair[0].x + pair[1].x) * (pair[1].y - pair[0].y)).sum();
        (area_m2 / std::f64::consts::PI).sqrt()
    }

    /// The distance to the outline, taken as straight between the ends of its edges. It is negative inside.
    pub fn distance_m(&self, point_m: Point) -> f64 {
        let mut least_m2 = f64::INFINITY;
        // Every shape is convex, so a point is inside if it lies left of every edge.
        let mut is_inside = true;
        for Edge { nodes_m: [from, _, to], .. } in &self.edges {
            let (chord_x, chord_y) = (to.x - from.x, to.y - from.y);
            let (x, y) = (point_m.x - from.x, point_m.y - from.y);
            let share = ((x * chord_x + y * chord_y) / (chord_x * chord_x + chord_y * chord_y)).clamp(0.0, 1.0);
            least_m2 = least_m2.min((x - share * chord_x).powi(2) + (y - share * chord_y).powi(2));
            is_inside &= chord_x * y > chord_y * x;
        }
        if is_inside { -least_m2.sqrt() } else { least_m2.sqrt() }
    }
}
