//! The box of ground that is meshed, and how long its edges are to be.

use crate::mechanics::sequence::contour::{Contour, Point, piece_ends};
use crate::mechanics::sequence::input::{Input, size_m};

/// The box reaches this many sizes of the tunnel from its axis.
pub const REACH_SIZES: f64 = 40.0;
/// Under a surface, the base lies this many sizes, plus the depth, below the invert.
const BASE_SIZES: f64 = 4.0;
/// Edges grow by this much for each metre from the outline. In a fine mesh they grow by half as much.
const GROWTH: f64 = 0.3;
/// A free point keeps this share of an edge's length away from every line of the mesh.
const CLEARANCE: f64 = 0.45;

/// The box on one side of the axis, with the outline in it.
pub(super) struct Region<'a> {
    pub contour: &'a Contour,
    pub right_m: f64,
    pub top_m: f64,
    pub bottom_m: f64,
    /// Whether its top is the ground surface.
    pub has_surface: bool,
    growth: f64,
}

impl<'a> Region<'a> {
    pub fn new(input: &Input, contour: &'a Contour) -> Self {
        let size_m = size_m(&input.tunnel);
        let reach_m = REACH_SIZES * size_m;
        let depth_m = input.ground.at_rest.overburden.map(|overburden| overburden.depth_m).filter(|m| *m < reach_m);
        let to_base_m =
            |depth_m: f64| 0.5 * input.tunnel.height_m() + input.base_below_m.unwrap_or(BASE_SIZES * size_m + depth_m);
        Self {
            contour,
            right_m: contour.on_grid_m(reach_m),
            top_m: contour.on_grid_m(input.axis_y_m() + depth_m.unwrap_or(reach_m)),
            bottom_m: contour.on_grid_m(input.axis_y_m() - depth_m.map_or(reach_m, to_base_m)),
            has_surface: depth_m.is_some(),
            growth: if input.is_fine { 0.5 * GROWTH } else { GROWTH },
        }
    }

    /// How long an edge is to be at a point, m.
    pub fn edge_length_m(&self, point_m: Point) -> f64 {
        self.contour.edge_length_m + self.growth * self.contour.distance_m(point_m).abs()
    }

    /// The part whose digging takes a point out; `None` for ground that stays.
    pub fn part_at(&self, point_m: Point) -> Option<usize> {
        let floors_above = self.contour.floor_ends_m.iter().filter(|end| end.y > point_m.y).count();
        (self.contour.distance_m(point_m) < 0.0).then_some(floors_above)
    }

    /// Whether a free point would stand clear of the box's sides, the outline and the floors.
    pub fn has_room_for(&self, point_m: Point) -> bool {
        let to_outline_m = self.contour.distance_m(point_m);
        let to_sides_m = [point_m.x, self.right_m - point_m.x, self.top_m - point_m.y, point_m.y - self.bottom_m];
        let floors = self.contour.floor_ends_m.iter().filter(|_| to_outline_m < 0.0);
        let mut distances_m = to_sides_m.into_iter().chain(floors.map(|end| (end.y - point_m.y).abs()));
        let least_m = CLEARANCE * (self.contour.edge_length_m + self.growth * to_outline_m.abs());
        to_outline_m.abs() > least_m && distances_m.all(|distance_m| distance_m > least_m)
    }

    /// The nodes of a straight line, with both of its ends.
    pub fn line(&self, from_m: Point, to_m: Point) -> Vec<Point> {
        const STEPS_TO_AN_EDGE: f64 = 8.0;
        let length_m = (to_m - from_m).norm();
        let mut counted = vec![(0.0, 0.0)];
        let mut edges = 0.0;
        let mut fraction = 0.0;
        while fraction < 1.0 {
            let edge_share = self.edge_length_m(from_m + (to_m - from_m) * fraction) / length_m;
            let step = (edge_share / STEPS_TO_AN_EDGE).min(1.0 - fraction);
            edges += step / edge_share;
            fraction += step;
            counted.push((edges, fraction));
        }
        piece_ends(&counted).into_iter().map(|end| self.contour.on_grid(from_m + (to_m - from_m) * end)).collect()
    }
}
