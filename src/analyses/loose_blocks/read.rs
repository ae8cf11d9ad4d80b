//! Reads the bolts, the block and the shotcrete that holds it.

use super::fields::*;
use crate::analyses::ground_reaction::read_supports::closest_bolt_spacing_m;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::lining::fields::{LAYERS, LINING, THICKNESS};
use crate::mechanics::loose_blocks::Input;

/// Reads a case's check of loose blocks, which is on its first layer.
pub fn loose_blocks(case: &Node) -> Option<Input> {
    let node = case.group(&LOOSE_BLOCKS);
    let thickness_m = case.group(&LINING).needed_first_item(&LAYERS).map(|first| first.number(&THICKNESS));
    let bolt_spacing_m = node.number(&SPACING);
    let plate_width_m = node.number(&PLATE);
    let unit_weight_kn_per_m3 = node.number(&UNIT_WEIGHT);
    let side_angle_deg = node.number(&SIDE_ANGLE);
    let adhesion_mpa = node.number(&ADHESION);
    let bond_width_m = node.number(&BOND_WIDTH);
    let shear_strength_mpa = node.number(&SHEAR_STRENGTH);
    let flexural_strength_mpa = node.number(&FLEXURAL_STRENGTH);
    let diagonal_tension_mpa = node.number(&DIAGONAL_TENSION);
    let held_by = node.choice(&HELD_BY);
    let required_safety = node.number(&REQUIRED_SAFETY);
    check_bolts(case, &node, bolt_spacing_m, plate_width_m);
    Some(Input {
        thickness_m: thickness_m?,
        bolt_spacing_m,
        plate_width_m,
        unit_weight_kn_per_m3,
        side_angle_deg,
        adhesion_mpa,
        bond_width_m,
        shear_strength_mpa,
        flexural_strength_mpa,
        diagonal_tension_mpa,
        relies_on_adhesion: match held_by? {
            HeldBy::Bolts => false,
            HeldBy::Adhesion => true,
        },
        required_safety,
    })
}

/// Holds the spacing against the plates, and against the bolts of the ground reaction.
fn check_bolts(case: &Node, node: &Node, spacing_m: f64, plate_width_m: f64) {
    if plate_width_m > 0.5 * spacing_m {
        let most = quantity(0.5 * spacing_m, "m");
        node.refuse(&PLATE, format!("Plate width must be at most half of the bolt spacing, {most}."));
    }
    if let Some(other_spacing_m) = closest_bolt_spacing_m(case)
        && other_spacing_m > spacing_m
    {
        let own = quantity(spacing_m, "m");
        let other = quantity(other_spacing_m, "m");
        let message = format!("Loose blocks needs bolts every {own}, but those of Ground reaction are {other} apart.");
        node.warn(&SPACING, "wider_bolts", message);
    }
}
