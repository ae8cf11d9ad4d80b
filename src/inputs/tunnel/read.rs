//! Reads the outline, and holds a lining's thickness against it.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::{exact, quantity};
use crate::mechanics::outline::{Shape, Stretch, Tunnel};

/// A case's outline. `None` if it cannot be drawn.
pub fn tunnel(case: &Node) -> Option<Tunnel> {
    let node = case.group(&TUNNEL);
    let kind = node.choice(&SHAPE);
    let radius_m = node.number(&RADIUS);
    let scale_x = node.number(&SCALE_X);
    let scale_y = node.number(&SCALE_Y);
    let shape = match kind? {
        ShapeKind::Circle => Shape::Arch { half_angle_deg: 180.0 },
        ShapeKind::Arch => Shape::Arch { half_angle_deg: node.number(&HALF_ANGLE) },
        ShapeKind::ArchWalls => Shape::ArchWalls { wall_height_m: node.number(&WALL_HEIGHT) },
        ShapeKind::ArchInvert => arch_invert(&node, radius_m)?,
        ShapeKind::ArchWallsInvert => arch_walls_invert(&node, radius_m)?,
        ShapeKind::ThreeCentre => centred(&node, radius_m, Arcs { has_shoulder: false, has_invert: false })?,
        ShapeKind::ThreeCentreInvert => centred(&node, radius_m, Arcs { has_shoulder: false, has_invert: true })?,
        ShapeKind::FiveCentre => centred(&node, radius_m, Arcs { has_shoulder: true, has_invert: false })?,
        ShapeKind::FiveCentreInvert => centred(&node, radius_m, Arcs { has_shoulder: true, has_invert: true })?,
    };
    Some(Tunnel { shape, radius_m, scale_x, scale_y }).filter(|tunnel| tunnel.area_m2().is_finite())
}

fn arch_walls_invert(node: &Node, radius_m: f64) -> Option<Shape> {
    let wall_height_m = node.number(&WALL_HEIGHT);
    let invert_radius_m = node.number(&INVERT_RADIUS);
    if invert_radius_m < radius_m {
        let least = quantity(radius_m, "m");
        node.refuse(&INVERT_RADIUS, format!("Invert radius must be at least the crown radius, {least}."));
        return None;
    }
    Some(Shape::ArchWallsInvert { wall_height_m, invert_radius_m })
}

fn arch_invert(node: &Node, radius_m: f64) -> Option<Shape> {
    let invert_radius_m = node.number(&INVERT_RADIUS);
    let centre_distance_m = node.number(&CENTRE_DISTANCE);
    let least_m = invert_radius_m - radius_m;
    let most_m = invert_radius_m + radius_m;
    // Nearer to a limit than this, the invert or the arch is shorter than round-off.
    let margin_m = 1e-6 * radius_m;
    if least_m <= 0.0 {
        node.refuse(
            &INVERT_RADIUS,
            format!("Invert radius must be above the crown radius, {}.", quantity(radius_m, "m")),
        );
        return None;
    }
    if centre_distance_m <= least_m + margin_m || centre_distance_m >= most_m - margin_m {
        let least = quantity(least_m, "m");
        let most = quantity(most_m, "m");
        let message =
            format!("The two circles meet only if the distance between centres lies between {least} and {most}.");
        node.refuse(&CENTRE_DISTANCE, message);
        return None;
    }
    if centre_distance_m > (least_m * most_m).sqrt() {
        node.warn(&CENTRE_DISTANCE, "high_invert", "The invert cuts the arch above its springline.");
    }
    Some(Shape::ArchInvert { invert_radius_m, centre_distance_m })
}

/// Which arcs a shape has beside those of its crown and its sides.
struct Arcs {
    has_shoulder: bool,
    has_invert: bool,
}

/// An arc that carries on from the slope `from_deg`.
fn stretch(node: &Node, radius: &Field, end: &Field, from_deg: f64) -> Stretch {
    let stretch = Stretch { radius_m: node.number(radius), to_deg: node.number(end) };
    if stretch.to_deg <= from_deg {
        node.refuse(end, format!("{} must be past that of the arc above, {}°.", end.label, exact(from_deg)));
    }
    stretch
}

fn centred(node: &Node, radius_m: f64, arcs: Arcs) -> Option<Shape> {
    let crown_deg = node.number(&CROWN_ANGLE);
    let shoulder = arcs.has_shoulder.then(|| stretch(node, &SHOULDER_RADIUS, &SHOULDER_ANGLE, crown_deg));
    let side_from_deg = shoulder.map_or(crown_deg, |shoulder| shoulder.to_deg);
    let side = stretch(node, &SIDE_RADIUS, &FOOT_ANGLE, side_from_deg);
    let invert_radius_m = arcs.has_invert.then(|| node.number(&INVERT_RADIUS));
    if side_from_deg < crown_deg || side.to_deg <= side_from_deg {
        return None;
    }
    let open = Shape::Centred { crown_deg, shoulder, side, invert_radius_m: None };
    let foot_x_m = Tunnel { shape: open, radius_m, scale_x: 1.0, scale_y: 1.0 }.segments()[0].point_m(0.0).x;
    if foot_x_m < 0.01 * radius_m.min(side.radius_m) {
        node.refuse(&FOOT_ANGLE, "The two sides meet before they reach this angle.");
        return None;
    }
    // An invert that is tangent to the sides may be typed with a rounded radius, so it has 1° to spare.
    let least_m = foot_x_m / (side.to_deg - 1.0).max(90.0).to_radians().sin();
    if invert_radius_m.is_some_and(|invert_m| invert_m < least_m) {
        let least = quantity(least_m, "m");
        node.refuse(&INVERT_RADIUS, format!("Invert radius must be above {least}, or it bulges out past the feet."));
        return None;
    }
    Some(Shape::Centred { crown_deg, shoulder, side, invert_radius_m })
}

/// Whether a lining is thicker than half of the radius, where no method here holds.
pub(crate) fn is_too_thick(thickness_m: f64, radius_m: f64) -> bool {
    thickness_m > radius_m / 2.0
}

/// A thickness, refused above half of the radius and doubted above a fifth.
pub(crate) fn checked_thickness_m(node: &Node, field: &Field, radius_m: f64) -> f64 {
    let thickness_m = node.number(field);
    if is_too_thick(thickness_m, radius_m) {
        node.refuse(field, format!("Thickness must be at most half of the radius, {}.", quantity(radius_m / 2.0, "m")));
    } else if thickness_m > radius_m / 5.0 {
        let fifth = quantity(radius_m / 5.0, "m");
        node.warn(field, "thick_lining", format!("The lining is thicker than a fifth of the radius, {fifth}."));
    }
    thickness_m
}
