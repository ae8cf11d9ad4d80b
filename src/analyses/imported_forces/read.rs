//! Reads a table of forces, and what the project says about it.

use super::fields::*;
use crate::format::reader::Node;
use crate::inputs::lining::layers::{check_prestrain, read_layer_counts, read_layered_section};
use crate::mechanics::ultimate::imported::Input;
use crate::tables::forces;

/// Reads a case's table of forces, and the layers that they are checked on.
pub fn imported(case: &Node) -> Option<Input> {
    let node = case.group(&IMPORTED);
    let (section, interface) = read_layered_section(case, &node, false);
    let layers = read_layer_counts(&node.needed_items(&TABLE_STAGES), section.layers.len());
    check_prestrain(case, &section, &layers);
    let content = node.choice(&HOLDS);
    let axis = node.choice(&AXIS);
    let load_factor = node.number(&TABLE_FACTOR);
    let points = forces::points(node.text(&TABLE)?, layers.len()).map_err(|fault| node.refuse(&TABLE, fault)).ok()?;
    let holds_totals = match content? {
        RowContent::Totals => true,
        RowContent::Increments => false,
    };
    let axis_depth_m = match axis? {
        MomentAxis::MidDepth => None,
        MomentAxis::FirstLayer => section.layers.first().map(|first| 0.5 * first.thickness_m),
    };
    Some(Input { section, interface, layers, holds_totals, axis_depth_m, load_factor, points })
}
