//! Reads the supports that stand beside the shotcrete in the ground reaction.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::{Node, offer};
use crate::inputs::catalogue_choices::chosen_entry;
use crate::inputs::lining::fields::{SET_DISTANCE, SET_MODULUS, SET_SPACING, SET_YIELD};
use crate::inputs::lining::joints::{
    BLOCK_COUNT, BLOCK_MODULUS, BLOCK_THICKNESS, BLOCK_WIDTH, BLOCKS, ELEMENT_FORCE, JOINT_COUNT, JOINT_FORCE,
    JOINT_STROKE, SLIDING_JOINTS, YIELDING_ELEMENTS,
};
use crate::inputs::lining::steel::{read_steel_sets, set_area_m2, size_of_profile};
use crate::mechanics::catalogue::{BOLTS, Bolt};
use crate::mechanics::ccm::{AnchoredBolts, Blocks, Support, Yielding};

/// An item of the list of further supports. `None` if its kind is refused.
pub(crate) fn read_further_support(node: &Node, radius_m: f64) -> Option<Support> {
    let install_displacement_m = node.number(&SUPPORT_DISPLACEMENT) / 1000.0;
    let distance_m = node.number(&SUPPORT_DISTANCE);
    let mut support = match node.choice(&KIND)? {
        SupportKind::Custom => Support::new(distance_m, node.number(&STIFFNESS), node.number(&CAPACITY)),
        SupportKind::AnchoredBolts => anchored_bolts(node).installed_at(distance_m),
        SupportKind::PatternBolts => pattern_bolts(node, distance_m, radius_m),
    };
    support.install_displacement_m = install_displacement_m;
    Some(support)
}

fn anchored_bolts(node: &Node) -> AnchoredBolts {
    AnchoredBolts {
        diameter_mm: bolt_value(node, &BOLT_DIAMETER, |bolt| bolt.diameter_mm),
        length_m: node.number(&BOLT_LENGTH),
        grid_area_m2: grid_area_m2(node),
        capacity_kn: bolt_value(node, &BOLT_CAPACITY, |bolt| bolt.capacity_kn),
        slip_mm_per_kn: node.number(&BOLT_SLIP),
        modulus_mpa: node.number(&BOLT_MODULUS),
    }
}

fn pattern_bolts(node: &Node, distance_m: f64, radius_m: f64) -> Support {
    let capacity_kn = bolt_value(node, &BOLT_CAPACITY, |bolt| bolt.capacity_kn);
    let capacity_mpa = capacity_kn / 1000.0 / grid_area_m2(node);
    let closure_m = node.number(&BOLT_CLOSURE) / 100.0 * radius_m;
    Support::new(distance_m, capacity_mpa / closure_m, capacity_mpa)
}

/// The area of wall that one bolt holds.
fn grid_area_m2(node: &Node) -> f64 {
    node.number(&RING_SPACING) * node.number(&AXIAL_SPACING)
}

/// A value that is typed, or else that of the bolt from the catalogue.
pub(crate) fn bolt_value(node: &Node, field: &Field, value: fn(&Bolt) -> f64) -> f64 {
    let listed =
        chosen_entry(node, &BOLT, BOLTS).map(|bolt| (value(&bolt.item), format!("{} (not verified)", bolt.name)));
    node.number_or(field, offer(&listed))
}

/// How far into the ground a further support is anchored, if it is of end-anchored bolts.
pub(crate) fn anchor_depth_m(node: &Node) -> Option<f64> {
    match node.choice(&KIND)? {
        SupportKind::AnchoredBolts => Some(node.number(&BOLT_LENGTH)),
        SupportKind::Custom | SupportKind::PatternBolts => None,
    }
}

/// The wider spacing of the closest grid of bolts in the ground reaction. Those inputs stay that analysis's own.
pub(crate) fn closest_bolt_spacing_m(case: &Node) -> Option<f64> {
    let closest = |case: &Node| case.group(&CCM).items(&SUPPORTS).iter().filter_map(wider_spacing_m).reduce(f64::min);
    case.if_complete(closest).flatten()
}

fn wider_spacing_m(node: &Node) -> Option<f64> {
    match node.choice(&KIND)? {
        SupportKind::AnchoredBolts | SupportKind::PatternBolts => {
            Some(node.number(&RING_SPACING).max(node.number(&AXIAL_SPACING)))
        }
        SupportKind::Custom => None,
    }
}

fn closing_joints(node: &Node, force_kn_per_m: f64, radius_m: f64) -> Yielding {
    Yielding::new(node.number(&JOINT_COUNT), node.number(&JOINT_STROKE) / 1000.0, force_kn_per_m / 1000.0, radius_m)
}

/// The elements in the slots of the shotcrete, if it has any.
pub(crate) fn read_yielding_elements(ccm: &Node, radius_m: f64) -> Option<Yielding> {
    ccm.switch(&YIELDING_ELEMENTS).map(|node| closing_joints(&node, node.number(&ELEMENT_FORCE), radius_m))
}

/// The steel sets as a ring. Without a distance of their own, they go in at `lining_distance_m`.
pub(crate) fn read_sets_as_support(sets: &Node, radius_m: f64, lining_distance_m: f64) -> Support {
    let spacing_m = sets.number(&SET_SPACING);
    let yield_mpa = sets.number(&SET_YIELD);
    let distance_m = sets.optional_number(&SET_DISTANCE).unwrap_or(lining_distance_m);
    let area_m2_per_m = set_area_m2(sets) / spacing_m;
    let mut support = Support::steel_sets(area_m2_per_m, sets.number(&SET_MODULUS), yield_mpa, radius_m, distance_m);
    if let Some(blocks) = blocks(sets) {
        support = support.on_blocks(&read_steel_sets(sets), yield_mpa, &blocks, radius_m);
    }
    support.sliding =
        sets.switch(&SLIDING_JOINTS).map(|node| closing_joints(&node, node.number(&JOINT_FORCE) / spacing_m, radius_m));
    support
}

fn blocks(sets: &Node) -> Option<Blocks> {
    let node = sets.switch(&BLOCKS)?;
    let flange_width = size_of_profile(sets, |one, count| Some(count * one.width_m));
    Some(Blocks {
        count: node.number(&BLOCK_COUNT),
        thickness_m: node.number(&BLOCK_THICKNESS),
        width_m: node.number_or(&BLOCK_WIDTH, offer(&flange_width)),
        modulus_mpa: node.number(&BLOCK_MODULUS),
    })
}
