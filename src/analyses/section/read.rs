//! Reads the input of the Eurocode 2 section.

use crate::analyses::section::fields::*;
use crate::format::reader::Node;
use crate::inputs::lining::layers::{check_prestrain, layer_counts, layered};
use crate::mechanics::section::{Forces, Input, Layer, Stage};

pub fn section(case: &Node) -> Option<Input> {
    let node = case.group(&SECTION);
    let stage_nodes = node.needed_items(&STAGES);
    let (section, interface) = layered(case, &node, stage_nodes.iter().any(|stage| stage.flag(&SIZE_BARS)));
    let counts = layer_counts(&stage_nodes, section.layers.len());
    check_prestrain(case, &section, &counts);
    let stages = stage_nodes.iter().zip(counts).map(|(node, count)| stage(node, count, &section.layers)).collect();
    Some(Input { section, stages, interface })
}

pub(crate) fn stage(node: &Node, count: usize, layers: &[Layer]) -> Stage {
    let (size_bars, innermost) = (node.flag(&SIZE_BARS), count.checked_sub(1).and_then(|last| layers.get(last)));
    if size_bars && innermost.is_some_and(|layer| layer.bars.is_empty()) {
        node.refuse(
            &SIZE_BARS,
            format!("Layer {count} has no bars to size. Add a row at its depth; its area may be 0."),
        );
    }
    let added = Forces::new(node.number(&AXIAL), node.number(&MOMENT));
    Stage { layers: count, added, shear_kn_per_m: node.number(&SHEAR), size_bars, maturity: 1.0 }
}
