//! Usual outlines of a given width and height.

use crate::mechanics::outline::{Shape, Stretch, Tunnel};

/// A ring that is flatter than this is drawn at this ratio of height to width, and then pressed down.
const FLATTEST_RING: f64 = 0.7;
/// The same for an open arch.
const FLATTEST_ARCH: f64 = 0.6;
/// Within this share of its width, a ring that is as high as it is wide is a circle.
const ROUND: f64 = 0.03;

/// The lower half of a ring below a semicircle: a tight arc at each side, and a flat invert with no corner between.
/// This is the draughtsman's oval of four centres, for the half axes `radius_m` and `depth_m`.
fn mouth(radius_m: f64, depth_m: f64) -> Shape {
    let chord_m = radius_m.hypot(depth_m);
    let spread_m2 = (radius_m - depth_m) * chord_m;
    let side = Stretch {
        radius_m: (chord_m * chord_m - spread_m2) / (2.0 * radius_m),
        to_deg: 90.0 + radius_m.atan2(depth_m).to_degrees(),
    };
    let invert_radius_m = Some((chord_m * chord_m + spread_m2) / (2.0 * depth_m));
    Shape::Centred { crown_deg: 90.0, shoulder: None, side, invert_radius_m }
}

/// A closed ring: a mouth shape if it is wide, a circle, or walls on an invert if it is tall.
pub fn ring(width_m: f64, height_m: f64) -> Tunnel {
    let radius_m = width_m / 2.0;
    let ratio = height_m / width_m;
    let (shape, drawn_m) = if (ratio - 1.0).abs() <= ROUND {
        (Shape::Arch { half_angle_deg: 180.0 }, width_m)
    } else if ratio < 1.0 {
        let drawn_m = height_m.max(FLATTEST_RING * width_m);
        (mouth(radius_m, drawn_m - radius_m), drawn_m)
    } else {
        // An invert of 1.25 radii sags by half a radius.
        (
            Shape::ArchWallsInvert { wall_height_m: height_m - 1.5 * radius_m, invert_radius_m: 1.25 * radius_m },
            height_m,
        )
    };
    Tunnel { shape, radius_m, scale_x: 1.0, scale_y: height_m / drawn_m }
}

/// A semicircle on upright walls, over a flat floor with no lining.
pub fn open_arch(width_m: f64, height_m: f64) -> Tunnel {
    let radius_m = width_m / 2.0;
    let drawn_m = height_m.max(FLATTEST_ARCH * width_m);
    Tunnel {
        shape: Shape::ArchWalls { wall_height_m: drawn_m - radius_m },
        radius_m,
        scale_x: 1.0,
        scale_y: height_m / drawn_m,
    }
}
