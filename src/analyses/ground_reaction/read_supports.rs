//! Reads the supports that stand beside the shotcrete in the ground reaction.

use crate::analyses::ground_reaction::fields::BOLT;
use crate::analyses::ground_reaction::fields::*;
use crate::format::field::Field;
use crate::format::reader::{Node, offer};
use crate::inputs::lining::fields::{SET_DISTANCE, SET_MODULUS, SET_SPACING, SET_YIELD};
use crate::inputs::lining::joints::*;
use crate::inputs::lining::steel;
use crate::mechanics::catalogue::{BOLTS, Bolt, find};
use crate::mechanics::ccm::{AnchoredBolts, Blocks, Support, Yielding};

fn of_bolt(node: &Node, field: &Field, of: fn(&Bolt) -> f64) -> f64 {
    let listed = find(BOLTS, node.choice(&BOLT)).map(|bolt| (of(&bolt.item), format!("{} (not verified)", bolt.name)));
    node.number_or(field, offer(&listed))
}

/// An item of the list of further supports.
pub(crate) fn listed(node: &Node, radius_m: f64) -> Option<Support> {
    let install_displacement_m = node.number(&SUPPORT_DISPLACEMENT) / 1000.0;
    let mut support = by_kind(node, radius_m)?;
    support.install_displacement_m = install_displacement_m;
    Some(support)
}

pub(crate) fn anchor_depth_m(node: &Node) -> Option<f64> {
    (node.choice(&KIND) == "anchored_bolts").then(|| node.number(&BOLT_LENGTH))
}

/// The wider spacing of the closest grid of bolts in the ground reaction. Those inputs stay that analysis's own.
pub(crate) fn bolt_spacing_m(case: &Node) -> Option<f64> {
    let of_bolts = |node: &Node| {
        let is_bolts = matches!(node.choice(&KIND), "anchored_bolts" | "pattern_bolts");
        is_bolts.then(|| node.number(&RING_SPACING).max(node.number(&AXIAL_SPACING)))
    };
    case.if_complete(|case| case.group(&CCM).items(&SUPPORTS).iter().filter_map(of_bolts).reduce(f64::min)).flatten()
}

fn by_kind(node: &Node, radius_m: f64) -> Option<Support> {
    let install_distance_m = node.number(&SUPPORT_DISTANCE);
    let grid_area_m2 = || node.number(&RING_SPACING) * node.number(&AXIAL_SPACING);
    let capacity_kn = || of_bolt(node, &BOLT_CAPACITY, |bolt| bolt.capacity_kn);
    let (stiffness_mpa_per_m, capacity_mpa) = match node.choice(&KIND) {
        "custom" => (node.number(&STIFFNESS), node.number(&CAPACITY)),
        "pattern_bolts" => {
            let capacity_mpa = capacity_kn() / 1000.0 / grid_area_m2();
            (capacity_mpa / (node.number(&BOLT_CLOSURE) / 100.0 * radius_m), capacity_mpa)
        }
        "anchored_bolts" => {
            let bolts = AnchoredBolts {
                diameter_mm: of_bolt(node, &BOLT_DIAMETER, |bolt| bolt.diameter_mm),
                length_m: node.number(&BOLT_LENGTH),
                grid_area_m2: grid_area_m2(),
                capacity_kn: capacity_kn(),
                slip_mm_per_kn: node.number(&BOLT_SLIP),
                modulus_mpa: node.number(&BOLT_MODULUS),
            };
            return Some(bolts.installed_at(install_distance_m));
        }
        _ => return None,
    };
    Some(Support::new(install_distance_m, stiffness_mpa_per_m, capacity_mpa))
}

fn joints(node: &Node, force_kn_per_m: f64, radius_m: f64) -> Yielding {
    Yielding::new(node.number(&JOINT_COUNT), node.number(&JOINT_STROKE) / 1000.0, force_kn_per_m / 1000.0, radius_m)
}

pub(crate) fn yielding_elements(ccm: &Node, radius_m: f64) -> Option<Yielding> {
    ccm.switch(&YIELDING_ELEMENTS).map(|node| joints(&node, node.number(&ELEMENT_FORCE), radius_m))
}

/// Without a distance of their own, they go in at `lining_distance_m`.
pub(crate) fn steel_sets(node: &Node, radius_m: f64, lining_distance_m: f64) -> Support {
    let (spacing_m, yield_mpa) = (node.number(&SET_SPACING), node.number(&SET_YIELD));
    let distance_m = node.optional_number(&SET_DISTANCE).unwrap_or(lining_distance_m);
    let area_m2_per_m = steel::set_area_m2(node) / spacing_m;
    let mut support = Support::steel_sets(area_m2_per_m, node.number(&SET_MODULUS), yield_mpa, radius_m, distance_m);
    if let Some(given) = node.switch(&BLOCKS) {
        let flange = steel::listed(node, |one, count| Some(count * one.width_m));
        let blocks = Blocks {
            count: given.number(&BLOCK_COUNT),
            thickness_m: given.number(&BLOCK_THICKNESS),
            width_m: given.number_or(&BLOCK_WIDTH, offer(&flange)),
            modulus_mpa: given.number(&BLOCK_MODULUS),
        };
        support = support.on_blocks(&steel::sets(node), yield_mpa, &blocks, radius_m);
    }
    support.sliding =
        node.switch(&SLIDING_JOINTS).map(|node| joints(&node, node.number(&JOINT_FORCE) / spacing_m, radius_m));
    support
}
