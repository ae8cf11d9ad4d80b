//! Reads a table of forces, and what the project says about it.

use super::fields::*;
use crate::format::reader::Node;
use crate::inputs::lining::layers as section;
use crate::mechanics::ultimate::imported::Input;
use crate::tables::forces;

pub fn imported(case: &Node) -> Option<Input> {
    let node = case.group(&IMPORTED);
    let (section, interface) = section::layered(case, &node, false);
    let layers = section::layer_counts(&node.needed_items(&TABLE_STAGES), section.layers.len());
    section::check_prestrain(case, &section, &layers);
    let holds_totals = node.choice(&HOLDS) == "totals";
    let about_first = node.choice(&AXIS) == "first_layer";
    let axis_depth_m = section.layers.first().filter(|_| about_first).map(|first| 0.5 * first.thickness_m);
    let load_factor = node.number(&TABLE_FACTOR);
    let points = forces::points(node.text(&TABLE)?, layers.len()).map_err(|fault| node.refuse(&TABLE, fault)).ok()?;
    Some(Input { section, interface, layers, holds_totals, axis_depth_m, load_factor, points })
}
