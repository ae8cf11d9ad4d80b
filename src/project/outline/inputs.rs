//! An outline as the block `tunnel` of a case.

use crate::format::field::Field;
use crate::format::json::number;
use crate::format::path;
use crate::format::reader;
use crate::format::starters::confirm_starters;
use crate::inputs::tunnel::fields::*;
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::outline::{Shape, Tunnel};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// An outline that can be put into a case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proposal {
    /// The block, as JSON.
    pub block: String,
    /// What it is, in a sentence or two.
    pub words: String,
}

/// The family of a shape, and its own sizes.
fn sizes(shape: Shape) -> (ShapeKind, Vec<(&'static Field, f64)>) {
    match shape {
        Shape::Arch { half_angle_deg } if half_angle_deg >= 180.0 => (ShapeKind::Circle, Vec::new()),
        Shape::Arch { half_angle_deg } => (ShapeKind::Arch, vec![(&HALF_ANGLE, half_angle_deg)]),
        Shape::ArchWalls { wall_height_m } => (ShapeKind::ArchWalls, vec![(&WALL_HEIGHT, wall_height_m)]),
        Shape::ArchInvert { invert_radius_m, centre_distance_m } => {
            (ShapeKind::ArchInvert, vec![(&INVERT_RADIUS, invert_radius_m), (&CENTRE_DISTANCE, centre_distance_m)])
        }
        Shape::ArchWallsInvert { wall_height_m, invert_radius_m } => {
            (ShapeKind::ArchWallsInvert, vec![(&WALL_HEIGHT, wall_height_m), (&INVERT_RADIUS, invert_radius_m)])
        }
        Shape::Centred { crown_deg, shoulder, side, invert_radius_m } => {
            let mut sizes = vec![(&CROWN_ANGLE, crown_deg)];
            sizes.extend(
                shoulder.iter().flat_map(|arc| [(&SHOULDER_RADIUS, arc.radius_m), (&SHOULDER_ANGLE, arc.to_deg)]),
            );
            sizes.extend([(&SIDE_RADIUS, side.radius_m), (&FOOT_ANGLE, side.to_deg)]);
            sizes.extend(invert_radius_m.map(|radius_m| (&INVERT_RADIUS, radius_m)));
            let kind = match (shoulder, invert_radius_m) {
                (None, None) => ShapeKind::ThreeCentre,
                (None, Some(_)) => ShapeKind::ThreeCentreInvert,
                (Some(_), None) => ShapeKind::FiveCentre,
                (Some(_), Some(_)) => ShapeKind::FiveCentreInvert,
            };
            (kind, sizes)
        }
    }
}

/// The block of an outline, with its sizes rounded to so many decimals.
pub(super) fn block_of(outline: &Tunnel, decimals: i32) -> Value {
    let (kind, own) = sizes(outline.shape);
    let scales =
        [(&SCALE_X, outline.scale_x), (&SCALE_Y, outline.scale_y)].into_iter().filter(|(_, scale)| *scale != 1.0);
    let mut block = json!({ SHAPE.key: kind.key() });
    for (field, value) in [(&RADIUS, outline.radius_m)].into_iter().chain(own).chain(scales) {
        let steps = 10f64.powi(decimals + i32::from(field.unit.is_empty()));
        block[field.key] = number((value * steps).round() / steps);
    }
    block
}

/// The outline of a block, if a case would accept it.
pub(super) fn outline_of(block: &Value) -> Option<Tunnel> {
    reader::read(&json!({ TUNNEL.key: block }), tunnel).0.flatten()
}

/// Gives a case the outline of a proposal, which is no starter value.
pub fn put_into(case: &mut Value, proposal: &Proposal) {
    if let Ok(block) = serde_json::from_str(&proposal.block) {
        path::set(case, TUNNEL.key, block);
        confirm_starters(case, |at| path::is_within(at, TUNNEL.key));
    }
}
