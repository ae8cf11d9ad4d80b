//! Reads the factors of Eurocode 2, and the layers that computed forces are checked on.

use super::fields::*;
use crate::format::reader::Node;
use crate::inputs::lining::fields::{LINING, REBAR};
use crate::inputs::lining::layers as section;
use crate::mechanics::section::{Section, TensionLimit};
use crate::mechanics::ultimate::{Design, Factors};

const DEFAULT_LIMIT: TensionLimit = TensionLimit { strain_permille: 25.0, bars_only: false };

pub(crate) fn factors(node: &Node) -> Factors {
    let (load, favourable) = (node.number(&LOAD_FACTOR), node.number(&FAVOURABLE_FACTOR));
    if favourable > load {
        node.refuse(&FAVOURABLE_FACTOR, format!("Favourable factor must be at most the load factor, {load}."));
    }
    Factors { load, favourable, steel_sets: node.number(&GAMMA_SETS) }
}

/// Layers without pre-strain. `has_dowels` asks for the steel even where they have no bars.
pub(crate) fn design(case: &Node, factors: Factors, layers: &[Node], has_dowels: bool) -> Design {
    let layers: Vec<_> = layers.iter().map(section::unstrained_layer).collect();
    let has_steel = has_dowels || layers.iter().flat_map(|layer| &layer.bars).any(|bar| bar.area_cm2_per_m != 0.0);
    let rebar = has_steel.then(|| section::rebar(&case.group(&LINING).group(&REBAR)));
    Design { section: Section { layers, rebar, tension_limit: DEFAULT_LIMIT }, factors }
}

/// The first layer, if the case asks for the check.
pub(crate) fn first_layer(case: &Node, first: &Node) -> Option<Design> {
    case.switch(&ULTIMATE).map(|node| design(case, factors(&node), std::slice::from_ref(first), false))
}
