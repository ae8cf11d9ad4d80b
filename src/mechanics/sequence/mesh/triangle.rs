//! The six-node triangle. Its corners come first, then the middles of the sides that follow them.

use crate::mechanics::sequence::contour::Point;

/// The three points of integration, each by its shares of the three corners. Point i lies nearest to corner i.
pub const POINTS: [[f64; 3]; 3] =
    [[2.0 / 3.0, 1.0 / 6.0, 1.0 / 6.0], [1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0], [1.0 / 6.0, 1.0 / 6.0, 2.0 / 3.0]];

/// The shape functions at one point of a triangle.
pub struct Shape {
    pub position_m: Point,
    pub weights: [f64; 6],
    /// The slope of each weight along x and along y, per metre.
    pub slopes: [[f64; 2]; 6],
    /// A third of the triangle's area, as it is stretched here. It is negative if the triangle is inside out.
    pub area_m2: f64,
    /// How far the point moves with its shares of the second and of the third corner.
    ways_m: [Point; 2],
}

impl Shape {
    /// At the point with these shares of the corners.
    pub fn at(nodes_m: &[Point; 6], [a, b, c]: [f64; 3]) -> Self {
        let corner = |share: f64| share * (2.0 * share - 1.0);
        let weights = [corner(a), corner(b), corner(c), 4.0 * a * b, 4.0 * b * c, 4.0 * c * a];
        let by_b = [1.0 - 4.0 * a, 4.0 * b - 1.0, 0.0, 4.0 * (a - b), 4.0 * c, -4.0 * c];
        let by_c = [1.0 - 4.0 * a, 0.0, 4.0 * c - 1.0, -4.0 * b, 4.0 * b, 4.0 * (a - c)];
        let sum = |shares: [f64; 6]| -> Point { nodes_m.iter().zip(shares).map(|(node, share)| node * share).sum() };
        let along_b = sum(by_b);
        let along_c = sum(by_c);
        let determinant = along_b.perp(&along_c);
        let slopes = std::array::from_fn(|node| {
            let along_x = along_c.y * by_b[node] - along_b.y * by_c[node];
            let along_y = along_b.x * by_c[node] - along_c.x * by_b[node];
            [along_x / determinant, along_y / determinant]
        });
        Self { position_m: sum(weights), weights, slopes, area_m2: determinant / 6.0, ways_m: [along_b, along_c] }
    }

    /// At a given point, found by Newton's method since the sides may be curved.
    pub fn of_point(nodes_m: &[Point; 6], point_m: Point) -> Self {
        let mut shares = straight_shares([nodes_m[0], nodes_m[1], nodes_m[2]], point_m);
        for _ in 0..4 {
            let Self { position_m, ways_m: [along_b, along_c], .. } = Self::at(nodes_m, shares);
            let miss_m = point_m - position_m;
            shares[1] += miss_m.perp(&along_c) / along_b.perp(&along_c);
            shares[2] += along_b.perp(&miss_m) / along_b.perp(&along_c);
            shares[0] = 1.0 - shares[1] - shares[2];
        }
        Self::at(nodes_m, shares)
    }
}

/// A point's shares of the corners of a straight triangle. None is negative if the point is inside.
pub fn straight_shares([a, b, c]: [Point; 3], point_m: Point) -> [f64; 3] {
    let twice_area =
        |from: Point, to: Point| (from.x - point_m.x) * (to.y - point_m.y) - (from.y - point_m.y) * (to.x - point_m.x);
    let areas = [twice_area(b, c), twice_area(c, a), twice_area(a, b)];
    areas.map(|area| area / (areas[0] + areas[1] + areas[2]))
}
