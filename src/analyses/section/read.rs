//! Reads the input of the Eurocode 2 section.

use super::fields::*;
use crate::format::reader::Node;
use crate::inputs::lining::layers::{check_prestrain, read_layer_counts, read_layered_section};
use crate::mechanics::section::{Forces, Input, Layer, Stage};

/// Reads a case's layers, and the design forces of each stage.
pub fn section(case: &Node) -> Option<Input> {
    let node = case.group(&SECTION);
    let stage_nodes = node.needed_items(&STAGES);
    let (section, interface) =
        read_layered_section(case, &node, stage_nodes.iter().any(|stage| stage.flag(&SIZE_BARS)));
    let counts = read_layer_counts(&stage_nodes, section.layers.len());
    check_prestrain(case, &section, &counts);
    let stages = stage_nodes.iter().zip(counts).map(|(node, count)| stage(node, count, &section.layers)).collect();
    Some(Input { section, stages, interface })
}

/// `count` of the `layers` are present.
fn stage(node: &Node, count: usize, layers: &[Layer]) -> Stage {
    let size_bars = node.flag(&SIZE_BARS);
    let innermost = count.checked_sub(1).and_then(|last| layers.get(last));
    if size_bars && innermost.is_some_and(|layer| layer.bars.is_empty()) {
        node.refuse(
            &SIZE_BARS,
            format!("Layer {count} has no bars to size. Add a row at its depth; its area may be 0."),
        );
    }
    let added = Forces::new(node.number(&AXIAL), node.number(&MOMENT));
    Stage { layers: count, added, shear_kn_per_m: node.number(&SHEAR), size_bars, maturity: 1.0 }
}
