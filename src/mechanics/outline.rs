//! The tunnel's outline (Oreste 2007, section 5).
//!
//! Only the half x ≥ 0 is described, y up, with the origin at the centre of the crown circle.
//! It runs from the foot, or the centre of the invert, to the crown.

use crate::mechanics::numerics::{lerp, min_max};
use nalgebra::Vector2;
use std::f64::consts::{FRAC_PI_2, PI};

/// What stands below the crown circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// The crown circle alone, measured from the crown: 180° closes the ring.
    Arch { half_angle_deg: f64 },
    /// A semicircle on vertical walls.
    ArchWalls { wall_height_m: f64 },
    /// The crown circle cut by an invert whose centre lies `centre_distance_m` above its own.
    ArchInvert { invert_radius_m: f64, centre_distance_m: f64 },
    /// A semicircle on walls, closed by an invert through their feet.
    ArchWallsInvert { wall_height_m: f64, invert_radius_m: f64 },
    /// The crown circle up to `crown_deg`, then arcs of other radii with no corner between: three centres in all,
    /// or five with a shoulder. An invert through the feet may close it.
    Centred { crown_deg: f64, shoulder: Option<Stretch>, side: Stretch, invert_radius_m: Option<f64> },
}

/// An arc that ends where the lining faces `to_deg` away from straight up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub radius_m: f64,
    pub to_deg: f64,
}

/// A shape with its size. Every x is multiplied by `scale_x` and every y by `scale_y`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tunnel {
    pub shape: Shape,
    pub radius_m: f64,
    pub scale_x: f64,
    pub scale_y: f64,
}

/// A stretch of the outline with no corner in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Part {
    Invert,
    Wall,
    Arch,
}

/// A part's geometry.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub part: Part,
    curve: Curve,
    scale: Vector2<f64>,
}

/// Unscaled.
#[derive(Clone, Copy, Debug)]
enum Curve {
    /// Each runs on from the one before, without a corner. Any but the last may have no length.
    Arcs([Arc; 3]),
    Wall {
        x_m: f64,
        height_m: f64,
    },
}

/// Its angles are those of its outward normal, anticlockwise from the x axis.
#[derive(Clone, Copy, Debug, Default)]
struct Arc {
    centre_m: Vector2<f64>,
    radius_m: f64,
    from_rad: f64,
    to_rad: f64,
}

impl Arc {
    fn length_m(&self) -> f64 {
        self.radius_m * (self.to_rad - self.from_rad)
    }

    fn point_m(&self, angle_rad: f64) -> Vector2<f64> {
        self.centre_m + self.radius_m * Vector2::new(angle_rad.cos(), angle_rad.sin())
    }

    /// ∫x dy, m².
    fn area_to_axis_m2(&self) -> f64 {
        let primitive =
            |angle: f64| self.centre_m.x * angle.sin() + self.radius_m * (angle / 2.0 + (2.0 * angle).sin() / 4.0);
        self.radius_m * (primitive(self.to_rad) - primitive(self.from_rad))
    }

    /// The arc that goes on from its lower end. Its centre lies on the radius that the two share.
    fn continued(&self, Stretch { radius_m, to_deg }: Stretch) -> Self {
        let centre_m = Self { radius_m: self.radius_m - radius_m, ..*self }.point_m(self.from_rad);
        Self { centre_m, radius_m, from_rad: (90.0 - to_deg).to_radians(), to_rad: self.from_rad }
    }

    fn alone(self) -> Curve {
        Curve::Arcs([Self::default(), Self::default(), self])
    }
}

/// The arc at `fraction` of their whole length, and the angle there.
fn locate(arcs: &[Arc; 3], fraction: f64) -> (&Arc, f64) {
    let whole_m: f64 = arcs.iter().map(Arc::length_m).sum();
    let mut index = 0;
    let mut start = 0.0;
    let share = |index: usize| arcs[index].length_m() / whole_m;
    while index + 1 < arcs.len() && fraction >= start + share(index) {
        start += share(index);
        index += 1;
    }
    (&arcs[index], lerp(arcs[index].from_rad, arcs[index].to_rad, (fraction - start) / share(index)))
}

impl Segment {
    /// The length before scaling, m.
    pub fn unscaled_length_m(&self) -> f64 {
        match self.curve {
            Curve::Arcs(arcs) => arcs.iter().map(Arc::length_m).sum(),
            Curve::Wall { height_m, .. } => height_m,
        }
    }

    /// The scaled point `fraction` of the unscaled length towards the crown, m.
    pub fn point_m(&self, fraction: f64) -> Vector2<f64> {
        let unscaled = match &self.curve {
            Curve::Arcs(arcs) => {
                let (arc, angle_rad) = locate(arcs, fraction);
                arc.point_m(angle_rad)
            }
            Curve::Wall { x_m, height_m } => Vector2::new(*x_m, height_m * (fraction - 1.0)),
        };
        unscaled.component_mul(&self.scale)
    }

    /// The outward unit normal of the scaled outline there.
    pub fn normal(&self, fraction: f64) -> Vector2<f64> {
        match &self.curve {
            Curve::Arcs(arcs) => {
                let (sin, cos) = locate(arcs, fraction).1.sin_cos();
                Vector2::new(cos * self.scale.y, sin * self.scale.x).normalize()
            }
            Curve::Wall { .. } => Vector2::x(),
        }
    }

    /// ∫x dy: the scaled area between the segment and the axis, m².
    fn area_to_axis_m2(&self) -> f64 {
        let unscaled = match self.curve {
            Curve::Arcs(arcs) => arcs.iter().map(Arc::area_to_axis_m2).sum(),
            Curve::Wall { x_m, height_m } => x_m * height_m,
        };
        unscaled * self.scale.x * self.scale.y
    }
}

impl Tunnel {
    /// The parts of the half outline, in order towards the crown.
    pub fn segments(&self) -> Vec<Segment> {
        let scale = Vector2::new(self.scale_x, self.scale_y);
        let crown_radius_m = self.radius_m;
        let segment = |part, curve| Segment { part, curve, scale };
        let crown =
            |from_rad| Arc { centre_m: Vector2::zeros(), radius_m: crown_radius_m, from_rad, to_rad: FRAC_PI_2 };
        let arch = |from_rad| segment(Part::Arch, crown(from_rad).alone());
        let wall = |height_m| segment(Part::Wall, Curve::Wall { x_m: crown_radius_m, height_m });
        let invert = |centre_y_m: f64, radius_m: f64, corner_y_m: f64| {
            let to_rad = ((corner_y_m - centre_y_m) / radius_m).clamp(-1.0, 1.0).asin();
            let centre_m = Vector2::new(0.0, centre_y_m);
            segment(Part::Invert, Arc { centre_m, radius_m, from_rad: -FRAC_PI_2, to_rad }.alone())
        };
        match self.shape {
            Shape::Arch { half_angle_deg } => vec![arch((90.0 - half_angle_deg).to_radians())],
            Shape::ArchWalls { wall_height_m } => vec![wall(wall_height_m), arch(0.0)],
            Shape::ArchInvert { invert_radius_m, centre_distance_m } => {
                let corner_y_m = (crown_radius_m * crown_radius_m - invert_radius_m * invert_radius_m
                    + centre_distance_m * centre_distance_m)
                    / (2.0 * centre_distance_m);
                vec![
                    invert(centre_distance_m, invert_radius_m, corner_y_m),
                    arch((corner_y_m / crown_radius_m).clamp(-1.0, 1.0).asin()),
                ]
            }
            Shape::ArchWallsInvert { wall_height_m, invert_radius_m } => {
                let centre_y_m =
                    (invert_radius_m * invert_radius_m - crown_radius_m * crown_radius_m).sqrt() - wall_height_m;
                vec![invert(centre_y_m, invert_radius_m, -wall_height_m), wall(wall_height_m), arch(0.0)]
            }
            Shape::Centred { crown_deg, shoulder, side, invert_radius_m } => {
                let crown = crown((90.0 - crown_deg).to_radians());
                let shoulder = shoulder.map(|shoulder| crown.continued(shoulder));
                let side = shoulder.unwrap_or(crown).continued(side);
                let foot_m = side.point_m(side.from_rad);
                let floor = invert_radius_m.map(|invert_radius_m| {
                    invert(
                        foot_m.y + (invert_radius_m * invert_radius_m - foot_m.x * foot_m.x).sqrt(),
                        invert_radius_m,
                        foot_m.y,
                    )
                });
                floor
                    .into_iter()
                    .chain([segment(Part::Arch, Curve::Arcs([side, shoulder.unwrap_or_default(), crown]))])
                    .collect()
            }
        }
    }

    /// Whether the lining forms a ring.
    pub fn is_closed(&self) -> bool {
        match self.shape {
            Shape::Arch { half_angle_deg } => half_angle_deg >= 180.0,
            Shape::ArchWalls { .. } => false,
            Shape::ArchInvert { .. } | Shape::ArchWallsInvert { .. } => true,
            Shape::Centred { invert_radius_m, .. } => invert_radius_m.is_some(),
        }
    }

    /// Whether the outline is a true circle.
    pub fn is_circle(&self) -> bool {
        matches!(self.shape, Shape::Arch { .. }) && self.is_closed() && self.scale_x == self.scale_y
    }

    /// The excavated area, m². An open shape has a flat floor between its feet.
    pub fn area_m2(&self) -> f64 {
        2.0 * self.segments().iter().map(Segment::area_to_axis_m2).sum::<f64>()
    }

    /// The radius of the circle of equal area, m.
    pub fn equal_area_radius_m(&self) -> f64 {
        if self.is_circle() { self.radius_m * self.scale_x } else { (self.area_m2() / PI).sqrt() }
    }

    /// The smaller semi-axis of the arch's tightest circle, scaled, m: the size against which the beam
    /// model judges thickness and movement.
    pub fn least_radius_m(&self) -> f64 {
        let others_m = match self.shape {
            Shape::Centred { shoulder, side, .. } => side.radius_m.min(shoulder.unwrap_or(side).radius_m),
            Shape::Arch { .. } | Shape::ArchWalls { .. } | Shape::ArchInvert { .. } | Shape::ArchWallsInvert { .. } => {
                self.radius_m
            }
        };
        self.radius_m.min(others_m) * self.scale_x.min(self.scale_y)
    }

    /// Points of the half outline with their outward normals, `steps` to a part.
    pub fn sample(&self, steps: usize) -> Vec<(Vector2<f64>, Vector2<f64>)> {
        let along = |segment: Segment| {
            let fractions = (0..=steps).map(move |step| step as f64 / steps as f64);
            fractions.map(move |fraction| (segment.point_m(fraction), segment.normal(fraction)))
        };
        self.segments().into_iter().flat_map(along).collect()
    }

    /// The greatest width, m.
    pub fn width_m(&self) -> f64 {
        let widest = |segment: &Segment| match segment.curve {
            Curve::Arcs(arcs) => {
                self.scale_x * min_max(arcs.map(|arc| arc.point_m(arc.from_rad.max(0.0).min(arc.to_rad)).x)).1
            }
            Curve::Wall { .. } => segment.point_m(0.0).x,
        };
        2.0 * min_max(self.segments().iter().map(widest)).1
    }

    /// The level of the crown, m.
    pub fn crown_y_m(&self) -> f64 {
        self.radius_m * self.scale_y
    }

    /// The height from the feet or the invert to the crown, m.
    pub fn height_m(&self) -> f64 {
        self.crown_y_m() - self.segments()[0].point_m(0.0).y
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tunnel(shape: Shape, radius_m: f64, scale_x: f64) -> Tunnel {
        Tunnel { shape, radius_m, scale_x, scale_y: 1.0 }
    }

    #[test]
    fn the_road_tunnel_of_oreste_2007_is_14_m_by_11_m() {
        let shape = Shape::ArchInvert { invert_radius_m: 10.82, centre_distance_m: 6.15 };
        let road = tunnel(shape, 6.15, 1.14);
        assert!((road.width_m() - 14.02).abs() < 0.005);
        assert!((road.height_m() - 10.82).abs() < 0.005);
    }

    #[test]
    fn areas_match_elementary_geometry() {
        let ellipse = tunnel(Shape::Arch { half_angle_deg: 180.0 }, 2.0, 1.5);
        assert!((ellipse.area_m2() - 6.0 * PI).abs() < 1e-12);
        assert!(!ellipse.is_circle());
        let walls = tunnel(Shape::ArchWalls { wall_height_m: 3.0 }, 2.0, 1.0);
        assert!((walls.area_m2() - (2.0 * PI + 12.0)).abs() < 1e-12);
        let shape = Shape::ArchWallsInvert { wall_height_m: 3.0, invert_radius_m: 2.0 };
        assert!((tunnel(shape, 2.0, 1.0).area_m2() - (4.0 * PI + 12.0)).abs() < 1e-12);
    }
}
