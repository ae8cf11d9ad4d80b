//! Lengths and areas along an outline, for quantities. Each is of both halves, and exact for a convex outline.

use crate::mechanics::outline::{Part, Segment, Tunnel};
use nalgebra::Vector2;

/// With so many chords, a half circle is short by less than a millionth.
const CHORDS: usize = 1024;

/// One part of the half outline.
struct Stretch {
    part: Part,
    length_m: f64,
    /// How far its direction turns along it.
    turn_rad: f64,
    /// How far the direction jumps at its upper end.
    corner_rad: f64,
}

/// The lined part of an outline. The flat floor of an open shape is no part of it.
pub struct Perimeter(Vec<Stretch>);

/// The angle of an outward normal on the right half, from −90° at the bottom to 90° at the crown.
fn bearing_rad(normal: Vector2<f64>) -> f64 {
    normal.y.atan2(normal.x.abs())
}

fn length_m(segment: &Segment) -> f64 {
    let point_m = |step: usize| segment.point_m(step as f64 / CHORDS as f64);
    (0..CHORDS).map(|step| (point_m(step + 1) - point_m(step)).norm()).sum()
}

impl Perimeter {
    /// Of the excavation line.
    pub fn of(tunnel: &Tunnel) -> Self {
        let segments = tunnel.segments();
        let stretch = |(index, segment): (usize, &Segment)| {
            let end_rad = bearing_rad(segment.normal(1.0));
            Stretch {
                part: segment.part,
                length_m: length_m(segment),
                turn_rad: end_rad - bearing_rad(segment.normal(0.0)),
                corner_rad: segments.get(index + 1).map_or(0.0, |next| bearing_rad(next.normal(0.0)) - end_rad),
            }
        };
        Self(segments.iter().enumerate().map(stretch).collect())
    }

    /// The length of a line that runs `depth_m` inside the outline, m.
    pub fn length_inside_m(&self, depth_m: f64, has_invert: bool) -> f64 {
        let own = |stretch: &Stretch| {
            stretch.length_m - depth_m * (stretch.turn_rad + 2.0 * (stretch.corner_rad / 2.0).tan())
        };
        2.0 * self.0.iter().filter(|stretch| has_invert || stretch.part != Part::Invert).map(own).sum::<f64>()
    }

    /// The area of a lining inside the outline, m².
    pub fn lining_area_m2(&self, thickness_m: f64, invert_thickness_m: f64) -> f64 {
        let own = |stretch: &Stretch| {
            let own_m = if stretch.part == Part::Invert { invert_thickness_m } else { thickness_m };
            // The two parts at a corner would both count the wedge between them.
            let shared_m2 = own_m.min(thickness_m).powi(2) * (stretch.corner_rad / 2.0).tan();
            own_m * (stretch.length_m - own_m * stretch.turn_rad / 2.0) - shared_m2
        };
        2.0 * self.0.iter().map(own).sum::<f64>()
    }

    /// How far the direction turns along the whole of it: 2π for a ring.
    pub fn turn_rad(&self) -> f64 {
        2.0 * self.0.iter().map(|stretch| stretch.turn_rad + stretch.corner_rad).sum::<f64>()
    }
}

/// The area of a band outside a line that has this length and turns so far, m².
pub fn band_outside_m2(length_m: f64, turn_rad: f64, depth_m: f64) -> f64 {
    depth_m * (length_m + depth_m * turn_rad / 2.0)
}
