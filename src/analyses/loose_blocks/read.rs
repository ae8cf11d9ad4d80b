//! Reads the bolts, the block and the shotcrete that holds it.

use crate::analyses::ground_reaction::read_supports as supports;
use crate::analyses::loose_blocks::fields::*;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::lining::fields::{LAYERS, LINING, THICKNESS};
use crate::mechanics::loose_blocks::Input;

pub fn loose_blocks(case: &Node) -> Option<Input> {
    let (node, lining) = (case.group(&LOOSE_BLOCKS), case.group(&LINING));
    let first = lining.needed_first_item(&LAYERS);
    let input = Input {
        thickness_m: first.as_ref().map_or(f64::NAN, |first| first.number(&THICKNESS)),
        bolt_spacing_m: node.number(&SPACING),
        plate_width_m: node.number(&PLATE),
        unit_weight_kn_per_m3: node.number(&UNIT_WEIGHT),
        side_angle_deg: node.number(&SIDE_ANGLE),
        adhesion_mpa: node.number(&ADHESION),
        bond_width_m: node.number(&BOND_WIDTH),
        shear_strength_mpa: node.number(&SHEAR_STRENGTH),
        flexural_strength_mpa: node.number(&FLEXURAL_STRENGTH),
        diagonal_tension_mpa: node.number(&DIAGONAL_TENSION),
        relies_on_adhesion: node.choice(&HELD_BY) == "adhesion",
        required_safety: node.number(&REQUIRED_SAFETY),
    };
    if input.plate_width_m > 0.5 * input.bolt_spacing_m {
        let most = quantity(0.5 * input.bolt_spacing_m, "m");
        node.refuse(&PLATE, format!("Plate width must be at most half of the bolt spacing, {most}."));
    }
    if let Some(spacing_m) = supports::bolt_spacing_m(case).filter(|spacing_m| *spacing_m > input.bolt_spacing_m) {
        let (own, other) = (quantity(input.bolt_spacing_m, "m"), quantity(spacing_m, "m"));
        let message = format!("Loose blocks needs bolts every {own}, but those of Ground reaction are {other} apart.");
        node.warn(&SPACING, "wider_bolts", message);
    }
    first.map(|_| input)
}
