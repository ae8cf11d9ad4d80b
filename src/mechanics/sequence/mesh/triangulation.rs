//! Fills the box with triangles that grow away from the outline.

use super::region::Region;
use crate::mechanics::sequence::contour::Point;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// A triangle is split if its circumscribed radius is above this share of the wanted edge length.
const LARGEST_RADIUS: f64 = 0.74;
/// The height of an equilateral triangle, over its side.
const APEX_HEIGHT: f64 = 0.866;
const SMOOTHING_PASSES: usize = 3;
/// Far more than any shape needs.
const MOST_CORNERS: usize = 5000;

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// Corner points, and the triangles on them, anticlockwise. The ends of the outline's edges come first, in its order.
pub(super) struct Triangles {
    pub corners_m: Vec<Point>,
    pub triangles: Vec<[usize; 3]>,
}

fn point(position: Point2<f64>) -> Point {
    Point::new(position.x, position.y)
}

/// The outline, then the floors, the axis and the sides of the box.
fn fixed_lines(region: &Region) -> Vec<Vec<Point>> {
    let edges = &region.contour.edges;
    let ends: Vec<_> = edges.iter().map(|edge| edge.nodes_m[0]).chain(edges.last().map(|e| e.nodes_m[2])).collect();
    let floor_ends = &region.contour.floor_ends_m;
    let on_axis = |y_m: f64| Point::new(0.0, y_m);
    let on_side = |y_m: f64| Point::new(region.right_m, y_m);
    let mut round = vec![on_axis(region.top_m), ends[ends.len() - 1]];
    round.extend(floor_ends.iter().map(|end| on_axis(end.y)));
    round.extend([ends[0], on_axis(region.bottom_m), on_side(region.bottom_m), on_side(region.top_m), round[0]]);
    let floors = floor_ends.iter().map(|end| region.line(*end, on_axis(end.y)));
    [ends].into_iter().chain(floors).chain(round.windows(2).map(|pair| region.line(pair[0], pair[1]))).collect()
}

/// A row of even triangles on each side of the outline. It keeps the forces in the lining smooth.
fn first_rows(region: &Region) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for side in [1.0, -1.0] {
        for edge in &region.contour.edges {
            let chord = edge.nodes_m[2] - edge.nodes_m[0];
            let apex = edge.nodes_m[1] + side * APEX_HEIGHT * Point::new(chord.y, -chord.x);
            if region.has_room_for(apex) && points.iter().all(|other| (other - apex).norm() > 0.7 * chord.norm()) {
                points.push(region.contour.on_grid(apex));
            }
        }
    }
    points
}

/// `None` if two lines cross, or a point is too large or too small a number.
fn with_lines(lines: &[Vec<Point>]) -> Option<Delaunay> {
    let mut delaunay = Delaunay::new();
    for line in lines {
        let vertices: Vec<_> =
            line.iter().map(|at| delaunay.insert(Point2::new(at.x, at.y))).collect::<Result<_, _>>().ok()?;
        for pair in vertices.windows(2) {
            if delaunay.try_add_constraint(pair[0], pair[1]).len() != 1 {
                return None;
            }
        }
    }
    Some(delaunay)
}

fn with_points(mut delaunay: Delaunay, points: &[Point]) -> Option<Delaunay> {
    for at in points {
        delaunay.insert(Point2::new(at.x, at.y)).ok()?;
    }
    Some(delaunay)
}

/// Puts a point at the centre of the circle round each triangle that is too large, until none is (Chew 1989).
fn refine(delaunay: &mut Delaunay, region: &Region) -> Option<()> {
    loop {
        let before = delaunay.num_vertices();
        for face in delaunay.fixed_inner_faces().collect::<Vec<_>>() {
            let face = delaunay.face(face);
            let (centre, radius_m2) = face.circumcircle();
            let centre = region.contour.on_grid(point(centre));
            let middle = point(face.center());
            let is_too_large = radius_m2.sqrt() > LARGEST_RADIUS * region.edge_length_m(middle);
            if is_too_large && region.has_room_for(centre) && region.part_at(centre) == region.part_at(middle) {
                delaunay.insert(Point2::new(centre.x, centre.y)).ok()?;
            }
        }
        if delaunay.num_vertices() == before || before > MOST_CORNERS {
            return (before <= MOST_CORNERS).then_some(());
        }
    }
}

/// The free points, each moved towards the middle of its neighbours. The first `fixed` points are those of the lines.
fn smoothed(delaunay: &Delaunay, region: &Region, fixed: usize) -> Vec<Point> {
    let mut points: Vec<_> = delaunay.vertices().map(|vertex| point(vertex.position())).collect();
    for _ in 0..SMOOTHING_PASSES {
        for vertex in delaunay.vertices().skip(fixed) {
            let sum: Point = vertex.out_edges().map(|edge| points[edge.to().index()]).sum();
            let middle = region.contour.on_grid(sum / vertex.out_edges().count() as f64);
            if region.has_room_for(middle) {
                points[vertex.index()] = middle;
            }
        }
    }
    points.split_off(fixed)
}

/// `None` if the shape is too extreme to mesh.
pub(super) fn triangulate(region: &Region) -> Option<Triangles> {
    let lines = with_lines(&fixed_lines(region))?;
    let mut rough = with_points(lines.clone(), &first_rows(region))?;
    refine(&mut rough, region)?;
    let free = smoothed(&rough, region, lines.num_vertices());
    let smooth = with_points(lines, &free)?;
    Some(Triangles {
        corners_m: smooth.vertices().map(|vertex| point(vertex.position())).collect(),
        triangles: smooth.inner_faces().map(|face| face.vertices().map(|vertex| vertex.index())).collect(),
    })
}
