//! The outline of our families that lies nearest to a drawn one.
//!
//! Points are those of the right half, from the crown down, with the crown at the origin.

use crate::mechanics::numerics::{greatest_by, min_max};
use crate::mechanics::outline::{Shape, Stretch, Tunnel};
use nalgebra::{DMatrix, DVector, Vector2};
use std::f64::consts::{FRAC_PI_2, PI};

pub type Point = Vector2<f64>;

/// The drawn half is cut into this many equal steps for the fit.
const STATIONS: usize = 96;
/// The first guess tries each end of an arc at every so many stations.
const GUESS_STRIDE: usize = 4;
const FIT_ROUNDS: usize = 60;
/// A jump in direction of more than this is a corner. A polyline of chords has smaller ones.
const CORNER_RAD: f64 = 0.3;
/// A straight wall becomes an arc of this radius, which leaves it by 2 mm in 4 m.
const STRAIGHT_M: f64 = 1000.0;

/// How far a point lies from a line of straight pieces.
pub fn distance_m(point: Point, line: &[Point]) -> f64 {
    let to_piece = |ends: &[Point]| {
        let along = ends[1] - ends[0];
        let share = ((point - ends[0]).dot(&along) / along.norm_squared().max(1e-30)).clamp(0.0, 1.0);
        (point - ends[0] - share * along).norm()
    };
    line.windows(2).map(to_piece).fold(f64::INFINITY, f64::min)
}

/// The length of a line of straight pieces.
pub fn length_m(line: &[Point]) -> f64 {
    line.windows(2).map(|ends| (ends[1] - ends[0]).norm()).sum()
}

/// `steps + 1` points at equal distances along a line.
pub fn stations(line: &[Point], steps: usize) -> Vec<Point> {
    let step_m = length_m(line) / steps as f64;
    let mut points = Vec::new();
    let mut passed_m = 0.0;
    for ends in line.windows(2) {
        let piece_m = (ends[1] - ends[0]).norm();
        while points.len() < steps && (points.len() as f64 * step_m) < passed_m + piece_m {
            points.push(ends[0].lerp(&ends[1], (points.len() as f64 * step_m - passed_m) / piece_m));
        }
        passed_m += piece_m;
    }
    points.extend(line.last());
    points
}

/// The right half of an outline in the same frame, with the flat floor of an open shape.
pub fn half_of(tunnel: &Tunnel) -> Vec<Point> {
    let crown = Point::new(0.0, tunnel.crown_y_m());
    let mut half: Vec<_> = tunnel.sample(2 * STATIONS).iter().rev().map(|(at, _)| at - crown).collect();
    half.push(Point::new(0.0, -tunnel.height_m()));
    half
}

/// The greatest distance between two lines, either way.
pub fn deviation_m(one: &[Point], other: &[Point]) -> f64 {
    let farthest = |from: &[Point], to: &[Point]| {
        stations(from, 4 * STATIONS).iter().map(|at| distance_m(*at, to)).fold(0.0, f64::max)
    };
    farthest(one, other).max(farthest(other, one))
}

/// The direction of a step: 0 at the crown, 90° straight down, and 180° at the bottom of a ring.
fn slope_rad(from: Point, to: Point) -> f64 {
    let slope_rad = (from.y - to.y).atan2(to.x - from.x);
    if slope_rad < -FRAC_PI_2 { slope_rad + 2.0 * PI } else { slope_rad }
}

/// Arcs with no corner between them, as pairs of numbers: the length from the crown to the end of each, and its slope there.
struct Arcs<'a>(&'a [f64]);

impl Arcs<'_> {
    /// The point at a length from the crown. The last arc runs on.
    fn point_m(&self, along_m: f64) -> Point {
        let mut point = Point::zeros();
        let (mut from_m, mut from_rad) = (0.0, 0.0);
        for (index, end) in self.0.chunks(2).enumerate() {
            let is_last = along_m <= end[0] || 2 * index + 2 == self.0.len();
            let run_m = if is_last { along_m } else { end[0] } - from_m;
            let half_turn_rad = 0.5 * (end[1] - from_rad) * run_m / (end[0] - from_m).max(1e-9);
            let chord_m = if half_turn_rad.abs() < 1e-9 { run_m } else { run_m * half_turn_rad.sin() / half_turn_rad };
            point += chord_m * Point::new((from_rad + half_turn_rad).cos(), -(from_rad + half_turn_rad).sin());
            if is_last {
                break;
            }
            (from_m, from_rad) = (end[0], end[1]);
        }
        point
    }

    /// The way from each of the equally spaced `points` to the point at the same length.
    fn misses_m(&self, points: &[Point], step_m: f64) -> DVector<f64> {
        let miss = |(index, at): (usize, &Point)| <[f64; 2]>::from(self.point_m(index as f64 * step_m) - at);
        DVector::from_iterator(2 * points.len(), points.iter().enumerate().flat_map(miss))
    }

    /// Each arc with its radius.
    fn stretches(&self) -> Vec<Stretch> {
        let (mut from_m, mut from_rad) = (0.0, 0.0);
        let stretch = |end: &[f64]| {
            let turn_rad = (end[1] - from_rad).max((end[0] - from_m) / STRAIGHT_M);
            let radius_m = (end[0] - from_m) / turn_rad;
            (from_m, from_rad) = (end[0], from_rad + turn_rad);
            Stretch { radius_m, to_deg: from_rad.to_degrees() }
        };
        self.0.chunks(2).map(stretch).collect()
    }
}

/// Every way to end `count` arcs at stations, the last at the last.
fn guesses(count: usize, from: usize) -> Vec<Vec<usize>> {
    if count == 1 {
        return vec![vec![STATIONS]];
    }
    let ends = (from + GUESS_STRIDE..STATIONS).step_by(GUESS_STRIDE);
    ends.flat_map(|end| guesses(count - 1, end).into_iter().map(move |rest| [vec![end], rest].concat())).collect()
}

/// Least squares by Levenberg and Marquardt, with slopes from small differences.
fn refined(mut values: DVector<f64>, misses: impl Fn(&DVector<f64>) -> DVector<f64>) -> DVector<f64> {
    const NUDGE: f64 = 1e-6;
    let count = values.len();
    let mut damping = 1e-3;
    for _ in 0..FIT_ROUNDS {
        let now = misses(&values);
        let nudged = |index: usize| &values + DVector::from_fn(count, |row, _| if row == index { NUDGE } else { 0.0 });
        let columns: Vec<_> = (0..count).map(|index| (misses(&nudged(index)) - &now) / NUDGE).collect();
        let entry =
            |row: usize, column: usize| columns[row].dot(&columns[column]) + if row == column { damping } else { 0.0 };
        let downhill = DVector::from_fn(count, |row, _| -columns[row].dot(&now));
        let Some(factors) = DMatrix::from_fn(count, count, entry).cholesky() else { break };
        let next = &values + factors.solve(&downhill);
        if misses(&next).norm() < now.norm() {
            values = next;
            damping /= 5.0;
        } else {
            damping *= 10.0;
        }
    }
    values
}

/// The `count` arcs that follow a line with no corner best.
fn fitted_arcs(line: &[Point], count: usize) -> Vec<Stretch> {
    let points = stations(line, STATIONS);
    if points.len() <= STATIONS {
        return Vec::new();
    }
    let step_m = length_m(line) / STATIONS as f64;
    let end_at = |station: &usize| {
        [*station as f64 * step_m, slope_rad(points[station - 1], points[(station + 1).min(STATIONS)])]
    };
    let starts =
        guesses(count, 0).into_iter().map(|ends| DVector::from_iterator(2 * count, ends.iter().flat_map(end_at)));
    let misses = |values: &DVector<f64>| Arcs(values.as_slice()).misses_m(&points, step_m);
    let Some(start) = greatest_by(starts, |values| -misses(values).norm()) else { return Vec::new() };
    let mut values = refined(start, misses);
    // The fit leaves the last arc's end free to slide along it.
    let whole_m = length_m(line);
    let (from_m, from_rad) = if count > 1 { (values[2 * count - 4], values[2 * count - 3]) } else { (0.0, 0.0) };
    values[2 * count - 1] =
        from_rad + (values[2 * count - 1] - from_rad) * (whole_m - from_m) / (values[2 * count - 2] - from_m);
    values[2 * count - 2] = whole_m;
    Arcs(values.as_slice()).stretches()
}

/// Where the arch stands on the floor or the invert: at the start of a flat floor, or else at the lowest corner.
fn foot_index(half: &[Point]) -> Option<usize> {
    let height_m = -half.last()?.y;
    let on_floor =
        half.iter().position(|at| at.y + height_m < 1e-4 * height_m).filter(|index| half[*index].x > 0.1 * height_m);
    let is_corner = |index: &usize| {
        slope_rad(half[*index], half[index + 1]) - slope_rad(half[index - 1], half[*index]) > CORNER_RAD
    };
    on_floor.or_else(|| (1..half.len() - 1).rfind(is_corner))
}

/// An outline of a crown arc and one or two more.
fn centred(arcs: &[Stretch], invert_radius_m: Option<f64>) -> Option<Tunnel> {
    let [crown, between @ .., side] = arcs else { return None };
    let shape =
        Shape::Centred { crown_deg: crown.to_deg, shoulder: between.first().copied(), side: *side, invert_radius_m };
    Some(unscaled(shape, crown.radius_m))
}

fn unscaled(shape: Shape, radius_m: f64) -> Tunnel {
    Tunnel { shape, radius_m, scale_x: 1.0, scale_y: 1.0 }
}

/// Those whose arch ends at a foot, on a flat floor or on an invert.
fn with_a_foot(arch: &[Point], width_m: f64, height_m: f64) -> Vec<Tunnel> {
    let foot = arch[arch.len() - 1];
    let sag_m = height_m + foot.y;
    let invert_radius_m = (sag_m > 2e-3 * height_m).then(|| (foot.x * foot.x + sag_m * sag_m) / (2.0 * sag_m));
    let one_radius_m = foot.norm_squared() / (-2.0 * foot.y);
    let one_arc = match invert_radius_m {
        Some(invert_radius_m) => {
            Shape::ArchInvert { invert_radius_m, centre_distance_m: one_radius_m + invert_radius_m - height_m }
        }
        None => Shape::Arch { half_angle_deg: 2.0 * (-foot.y).atan2(foot.x).to_degrees() },
    };
    let wall_height_m = -foot.y - width_m / 2.0;
    let on_walls = match invert_radius_m {
        Some(invert_radius_m) => Shape::ArchWallsInvert { wall_height_m, invert_radius_m },
        None => Shape::ArchWalls { wall_height_m },
    };
    let simple = [unscaled(one_arc, one_radius_m), unscaled(on_walls, width_m / 2.0)];
    simple
        .into_iter()
        .chain([2, 3].into_iter().filter_map(|count| centred(&fitted_arcs(arch, count), invert_radius_m)))
        .collect()
}

/// Outlines that may fit, the simplest first. The caller must test each: some cannot even be drawn.
pub fn candidates(half: &[Point]) -> Vec<Tunnel> {
    let width_m = 2.0 * min_max(half.iter().map(|at| at.x)).1;
    let height_m = half.last().map_or(0.0, |bottom| -bottom.y);
    let circle = unscaled(Shape::Arch { half_angle_deg: 180.0 }, width_m / 2.0);
    let mut tunnels = vec![circle, Tunnel { scale_y: height_m / width_m, ..circle }];
    tunnels.extend(foot_index(half).map(|foot| with_a_foot(&half[..=foot], width_m, height_m)).unwrap_or_default());
    for count in [3, 4] {
        if let Some((invert, arch)) = fitted_arcs(half, count).split_last() {
            tunnels.extend(centred(arch, Some(invert.radius_m)));
        }
    }
    tunnels
}
