//! Reads the factors of Eurocode 2, and the layers that computed forces are checked on.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::inputs::lining::fibres::minding_fibres;
use crate::inputs::lining::layers::{read_rebar_if_used, read_unstrained_layer};
use crate::mechanics::section::{Section, TensionLimit};
use crate::mechanics::ultimate::{Design, Factors};

const DEFAULT_LIMIT: TensionLimit = TensionLimit { strain_permille: 25.0, bars_only: false };

/// A safety factor or a load factor as it counts. One under 1 would pass a design that falls in.
pub(crate) fn at_least_one(node: &Node, field: &Field, factor: f64) -> f64 {
    if factor < 1.0 {
        node.warn(field, "factor_under_one", format!("{} is under 1, and counts as 1.", field.label));
        return 1.0;
    }
    factor
}

/// The partial factors in the group `node`.
pub(crate) fn read_factors(node: &Node) -> Factors {
    let load = at_least_one(node, &LOAD_FACTOR, node.number(&LOAD_FACTOR));
    let favourable = node.number(&FAVOURABLE_FACTOR);
    if favourable > load {
        node.refuse(&FAVOURABLE_FACTOR, format!("Favourable factor must be at most the load factor, {load}."));
    }
    Factors { load, favourable, steel_sets: node.number(&GAMMA_SETS) }
}

/// Layers without pre-strain. `has_dowels` asks for the steel even where they have no bars.
pub(crate) fn read_design(case: &Node, factors: Factors, nodes: &[Node], has_dowels: bool) -> Design {
    let layers: Vec<_> = nodes.iter().map(read_unstrained_layer).collect();
    let rebar = read_rebar_if_used(case, &layers, has_dowels);
    let tension_limit = minding_fibres(DEFAULT_LIMIT, nodes, layers.iter().map(|layer| layer.thickness_m).sum());
    Design { section: Section { layers, rebar, tension_limit }, factors }
}

/// The factors of the case's Eurocode 2 check or, without one, the usual ones.
pub(crate) fn read_factors_or_usual(case: &Node) -> Factors {
    case.switch(&ULTIMATE).map_or(USUAL_FACTORS, |node| read_factors(&node))
}

/// The design of the first layer alone, if the case asks for the check.
pub(crate) fn read_first_layer_design(case: &Node, first: &Node) -> Option<Design> {
    let factors = read_factors(&case.switch(&ULTIMATE)?);
    Some(read_design(case, factors, std::slice::from_ref(first), false))
}
