//! Reads the input of the ground reaction.

use crate::analyses::early_age::fields::STAGED;
use crate::analyses::ground_reaction::fields::*;
use crate::analyses::ground_reaction::{read_face as face, read_supports as supports};
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::advance::fields::{ADVANCE, LONGEST_ROUND, REENTRY_STRENGTH};
use crate::inputs::advance::read::advance_of;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::eurocode::read as ultimate;
use crate::inputs::ground::fields::{GROUND, K0, LONG_TERM, STRENGTH};
use crate::inputs::ground::{read as ground, strength};
use crate::inputs::lining::fields as layer;
use crate::inputs::lining::joints::BLOCKS;
use crate::inputs::lining::layers::hardening;
use crate::inputs::tunnel::read as tunnel;
use crate::mechanics::ccm::{Input, Installation, distance_at_m};
use crate::mechanics::ground::{Ground, HoekBrown};
use crate::mechanics::lining::{Shotcrete, StrengthLaw, chang_strength_mpa};
use crate::mechanics::outline::Tunnel;
use crate::mechanics::ultimate::Factors;

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct CcmCase {
    pub input: Input,
    pub tunnel: Tunnel,
    pub k0: f64,
    /// Of the axis, if it is given.
    pub depth_m: Option<f64>,
    pub required_safety: f64,
    pub face_profile_label: &'static str,
    /// The curved envelope, even if the analysis takes a straight one from it.
    pub rock: Option<HoekBrown>,
    /// By face bolts.
    pub added_cohesion_mpa: Option<f64>,
    pub is_placed_by_displacement: bool,
    /// Whether there are sets with no distance of their own.
    pub sets_follow_lining: bool,
    pub sets_are_on_blocks: bool,
    /// For each listed support that is of end-anchored bolts.
    pub anchor_depths_m: Vec<Option<f64>>,
    pub longest_round_m: Option<f64>,
    pub reentry_strength_mpa: Option<f64>,
    /// For Eurocode 2 on the steel sets.
    pub factors: Option<Factors>,
    /// Whether the case asks for Eurocode 2, and whether it has the early-age rings that bear it.
    pub has_ultimate: bool,
    pub has_rings: bool,
}

pub fn ccm(case: &Node) -> Option<CcmCase> {
    let tunnel = tunnel::tunnel(case);
    let radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.equal_area_radius_m());
    let ground_node = case.group(&GROUND);
    let (ground, k0) = (ground::ground(&ground_node), ground_node.number(&K0));
    let (node, lining_node) = (case.group(&CCM), case.group(&layer::LINING));
    let is_large_strain = node.flag(&LARGE_STRAIN);
    let ground = ground.map(|ground| Ground { is_large_strain, ..ground });
    let least_radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.least_radius_m().min(radius_m));
    let lining = lining_node.first_item(&layer::LAYERS).map(|first| shotcrete(&first, least_radius_m));
    let hardens = lining.is_some_and(|lining| lining.hardening.is_some());
    let advance = if hardens { Some(advance_of(case)) } else { case.if_complete(advance_of) };

    let (distance_m, sets_node) = (node.number(&INSTALL_DISTANCE), lining_node.switch(&layer::STEEL_SETS));
    let steel_sets = sets_node.as_ref().map(|sets| supports::steel_sets(sets, radius_m, distance_m));
    let sets_follow_lining = sets_node.as_ref().is_some_and(|sets| !sets.has(&layer::SET_DISTANCE));
    let supports: Vec<_> = node.items(&SUPPORTS).iter().filter_map(|item| supports::listed(item, radius_m)).collect();
    let yielding = lining.and_then(|_| supports::yielding_elements(&node, radius_m));
    let displacement_m = node.optional_number(&INSTALL_DISPLACEMENT).map(|displacement_mm| displacement_mm / 1000.0);
    if displacement_m.is_some() && lining.is_none() && !sets_follow_lining {
        node.refuse(&INSTALL_DISPLACEMENT, "There is no lining to place at this displacement.");
    } else if displacement_m.is_some() && distance_m > 0.0 {
        node.refuse(&INSTALL_DISPLACEMENT, "Give the installation's distance or its displacement, not both.");
    }
    let stress_mpa = ground.map_or(f64::NAN, |ground| ground.stress_mpa);
    let curve_pressures_mpa =
        node.items(&CURVE_PRESSURES).iter().map(|item| curve_pressure_mpa(item, stress_mpa)).collect();
    let long_term = node.switch(&LONG_TERM).and_then(|node| ground::long_term(&node, ground));
    let area_m2 = tunnel.map_or(f64::NAN, |tunnel| tunnel.area_m2());
    let added_cohesion_mpa = face::added_cohesion_mpa(&node, ground, area_m2);
    let (face_profile, required_safety) = (face::profile(&node), node.number(&REQUIRED_SAFETY));
    let limit = |field| (hardens || case.has(&ADVANCE)).then(|| case.peek(&ADVANCE).optional_number(field)).flatten();
    let (longest_round_m, reentry_strength_mpa) = (limit(&LONGEST_ROUND), limit(&REENTRY_STRENGTH));
    let factors = steel_sets.and_then(|_| case.switch(&ULTIMATE)).map(|node| ultimate::factors(&node));
    let (ground, tunnel) = (ground?, tunnel?);
    let reinforced = added_cohesion_mpa.map(|added_mpa| ground.strength.reinforced(added_mpa, stress_mpa));
    let mut input = Input {
        radius_m,
        ground: Ground { strength: reinforced.unwrap_or(ground.strength), ..ground },
        // Face bolts are dug away, so the lining ends up in the ground without them.
        long_term: long_term.or(reinforced.map(|_| ground)),
        lining,
        yielding,
        installation: Installation::DistanceM(distance_m),
        advance,
        face_profile,
        steel_sets,
        supports,
        curve_pressures_mpa,
    };
    if let Some(displacement_m) = displacement_m.filter(|_| case.is_sound()) {
        place_at(&node, &mut input, displacement_m, sets_follow_lining);
    }
    Some(CcmCase {
        input,
        tunnel,
        k0,
        depth_m: ground::depth_m(&ground_node),
        required_safety,
        face_profile_label: FACE_PROFILE.choice_label(node.choice(&FACE_PROFILE)),
        rock: strength::hoek_brown(&ground_node.group(&STRENGTH)),
        added_cohesion_mpa,
        is_placed_by_displacement: displacement_m.is_some(),
        sets_follow_lining,
        sets_are_on_blocks: sets_node.is_some_and(|sets| sets.has(&BLOCKS)),
        anchor_depths_m: node.items(&SUPPORTS).iter().map(supports::anchor_depth_m).collect(),
        longest_round_m,
        reentry_strength_mpa,
        factors,
        has_ultimate: case.has(&ULTIMATE),
        has_rings: case.has(&STAGED),
    })
}

/// Places the lining, and the sets that follow it, where the wall has moved this far.
fn place_at(node: &Node, input: &mut Input, displacement_m: f64, with_sets: bool) {
    if input.lining.is_some_and(|lining| lining.hardening.is_none()) && input.all_supports().next().is_none() {
        return input.installation = Installation::DisplacementM(displacement_m);
    }
    match distance_at_m(&input.without_lining(with_sets), displacement_m) {
        Some(Ok(distance_m)) => {
            input.installation = Installation::DistanceM(distance_m);
            input.steel_sets.iter_mut().filter(|_| with_sets).for_each(|sets| sets.install_distance_m = distance_m);
        }
        Some(Err((least_m, most_m))) => {
            let (bound, limit_m, place) =
                if displacement_m < least_m { ("least", least_m, "at") } else { ("most", most_m, "far behind") };
            let limit = quantity(1000.0 * limit_m, "mm");
            let message = format!("The displacement must be at {bound} that of the wall {place} the face, {limit}.");
            node.refuse(&INSTALL_DISPLACEMENT, message);
        }
        // The analysis will say that the face profile is out of range.
        None => {}
    }
}

fn shotcrete(node: &Node, radius_m: f64) -> Shotcrete {
    let (hardening, modulus_mpa) = (hardening(node), node.number(&layer::MODULUS));
    let is_chang = hardening.is_some_and(|hardening| hardening.strength_law == StrengthLaw::Chang);
    let strength_mpa = if is_chang { chang_strength_mpa(modulus_mpa) } else { node.number(&layer::STRENGTH) };
    let typed_mpa = node.peek(&layer::STRENGTH).as_number(&layer::STRENGTH);
    if (typed_mpa / strength_mpa - 1.0).abs() > 0.05 {
        let (used, typed) = (quantity(strength_mpa, "MPa"), quantity(typed_mpa, "MPa"));
        let message =
            format!("Chang's law gives a final strength of {used}, which is used in place of the typed {typed}.");
        node.peek(&layer::HARDENING).warn(&layer::STRENGTH_LAW, "chang_strength", message);
    }
    let thickness_m = tunnel::thickness_m(node, &layer::THICKNESS, radius_m);
    Shotcrete { thickness_m, modulus_mpa, poisson: node.number(&layer::POISSON), strength_mpa, hardening }
}

fn curve_pressure_mpa(item: &Node, stress_mpa: f64) -> f64 {
    let pressure_mpa = item.as_number(&CURVE_PRESSURE);
    if pressure_mpa > stress_mpa * (1.0 + 1e-12) {
        item.refuse_this(format!("Pressure must be at most the in-situ stress, {}.", quantity(stress_mpa, "MPa")));
    }
    pressure_mpa
}
