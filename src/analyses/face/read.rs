//! Reads the face, its support, and the ground in front of it.

use super::fields::*;
use crate::analyses::ground_reaction::face_fields::{FACE_BOLT_COUNT, FACE_BOLT_FORCE, FACE_BOLTS};
use crate::analyses::ground_reaction::fields::{
    CCM, INSTALL_DISPLACEMENT, INSTALL_DISTANCE, SUPPORT_DISTANCE, SUPPORTS,
};
use crate::analyses::sequence::fields::{self as sequence, SEQUENCE};
use crate::format::reader::{Node, Offer};
use crate::format::text::{quantity, tidy};
use crate::inputs::advance::fields::{ADVANCE, ROUND_LENGTH};
use crate::inputs::eurocode::read::at_least_one;
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN, STRENGTH, STRESS, UNIT_WEIGHT};
use crate::inputs::ground::strength::read_residual_line;
use crate::inputs::lining::fields::{LAYERS, LINING, SET_DISTANCE, STEEL_SETS};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::face::Input;
use crate::mechanics::numerics::highest;

/// The method's input, with what is needed to judge and to build it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FaceCase {
    pub input: Input,
    pub bolts: Option<Bolts>,
    /// By which a typed stress is above the weight of the ground.
    pub typed_excess_mpa: f64,
    /// The length that the rest of the case leaves without any support, if it tells.
    pub bare_length_m: Option<f64>,
}

/// The bolts in the face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bolts {
    pub count: f64,
    pub capacity_kn: f64,
}

/// Reads a case's face.
pub fn face(case: &Node) -> Option<FaceCase> {
    let node = case.group(&FACE);
    let tunnel = tunnel(case);
    let diameter_m = tunnel.map_or(f64::NAN, |tunnel| 2.0 * tunnel.equal_area_radius_m());
    let ground = case.group(&GROUND);
    let overburden = ground.group(&OVERBURDEN);
    let depth_m = overburden.number(&DEPTH);
    let unit_weight_kn_per_m3 = overburden.number(&UNIT_WEIGHT);
    let cover_m = cover_m(&overburden, depth_m, tunnel.map_or(f64::NAN, |tunnel| tunnel.height_m()));
    let weight_mpa = depth_m * unit_weight_kn_per_m3 / 1000.0;
    let typed_mpa = ground.number_or(&STRESS, Some((weight_mpa, "depth and unit weight")));
    // A lower stress may be an effective one, and the face carries the whole weight.
    let typed_excess_mpa = (tidy(typed_mpa) - tidy(weight_mpa)).max(0.0);
    let on_surface_mpa = case.peek(&SEQUENCE).if_complete(|node| node.number(&sequence::SURCHARGE));
    let surcharge_mpa = typed_excess_mpa + on_surface_mpa.unwrap_or(0.0);
    // Rock at a face is hardly confined, so the fit for the tunnel's depth would be far too cohesive. This rule is ours.
    let confinement_mpa = unit_weight_kn_per_m3 / 1000.0 * diameter_m / 4.0;
    let strength = read_residual_line(&ground.group(&STRENGTH), typed_mpa, confinement_mpa);

    let round_m = case.group(&ADVANCE).optional_number(&ROUND_LENGTH);
    let unlined = round_m.and_then(|round_m| unlined_length_m(case, round_m));
    let open_length_m = node.number_or(&OPEN_LENGTH, unlined);
    let support_pressure_mpa = node.number(&SUPPORT_PRESSURE);
    let bolts = bolts(case, &node);
    let usual = usual_safety(strength.is_none_or(|strength| strength.is_undrained()));
    let required_safety = at_least_one(&node, &REQUIRED_SAFETY, node.number_or(&REQUIRED_SAFETY, usual));

    let bolt_force_mn = bolts.map_or(0.0, |bolts| bolts.count * bolts.capacity_kn / 1000.0);
    let input = Input {
        diameter_m,
        cover_m,
        unit_weight_kn_per_m3,
        stress_mpa: weight_mpa + surcharge_mpa,
        surcharge_mpa,
        strength: strength?,
        open_length_m,
        support_pressure_mpa,
        bolt_pressure_mpa: bolt_force_mn / tunnel?.area_m2(),
        required_safety,
    };
    let bare_length_m = unlined.zip(round_m).map(|((unlined_m, _), round_m)| bare_length_m(case, unlined_m, round_m));
    Some(FaceCase { input, bolts, typed_excess_mpa, bare_length_m })
}

/// The cover over the crown. A tunnel that would stand out of the ground is refused.
pub(crate) fn cover_m(overburden: &Node, depth_m: f64, height_m: f64) -> f64 {
    let half_height_m = 0.5 * height_m;
    if depth_m <= half_height_m {
        let least = quantity(half_height_m, "m");
        overburden.refuse(&DEPTH, format!("Depth must be above half of the tunnel's height, {least}."));
    }
    depth_m - half_height_m
}

/// The partial factors on the ground in set M2 of EN 1997-1.
fn usual_safety(is_undrained: bool) -> Offer<'static> {
    Some(if is_undrained {
        (1.4, "Eurocode 7, for undrained strength (not verified)")
    } else {
        (1.25, "Eurocode 7, for drained strength (not verified)")
    })
}

/// From the face to the shotcrete at the end of a round. Of two installation distances, the longer counts. The inputs
/// of the other analyses stay their own.
fn unlined_length_m(case: &Node, round_m: f64) -> Offer<'static> {
    if !case.has(&CCM) && !case.has(&SEQUENCE) {
        return Some((round_m, "the round length"));
    }
    let has_shotcrete = case.peek(&LINING).if_complete(|lining| lining.first_item(&LAYERS).is_some())?;
    let ccm = case.peek(&CCM);
    let of_ring_m = case.has(&CCM).then(|| ccm.if_complete(|ccm| ccm.number(&INSTALL_DISTANCE)).unwrap_or(f64::NAN));
    let distance_m = highest(of_ring_m.into_iter().chain(sequence_distance_m(case, round_m)));
    // The installation distance is measured to the middle of the round that is lined.
    let offered = (distance_m + 0.5 * round_m, "the installation distance, plus half a round");
    (has_shotcrete && !ccm.has(&INSTALL_DISPLACEMENT)).then_some(offered)
}

/// Where the sequence places its lining and bolts, if the case has one.
fn sequence_distance_m(case: &Node, round_m: f64) -> Option<f64> {
    let distance_m = |node: &Node| node.optional_number(&sequence::INSTALL_DISTANCE).unwrap_or(0.5 * round_m);
    case.has(&SEQUENCE).then(|| case.peek(&SEQUENCE).if_complete(distance_m).unwrap_or(f64::NAN))
}

/// The unlined length, or less where sets or further supports go in before the shotcrete. A round that has just been
/// dug is always bare.
fn bare_length_m(case: &Node, unlined_m: f64, round_m: f64) -> f64 {
    let listed = |ccm: &Node| ccm.items(&SUPPORTS).iter().map(|item| item.number(&SUPPORT_DISTANCE)).collect();
    let mut distances_m: Vec<f64> = case.peek(&CCM).if_complete(listed).unwrap_or_default();
    let sets = case.peek(&LINING).peek(&STEEL_SETS);
    distances_m.extend(sets.if_complete(|sets| sets.optional_number(&SET_DISTANCE)).flatten());
    distances_m.into_iter().map(|distance_m| distance_m + 0.5 * round_m).fold(unlined_m, f64::min).max(round_m)
}

fn bolts(case: &Node, node: &Node) -> Option<Bolts> {
    let read = |node: &Node| Bolts { count: node.number(&FACE_BOLT_COUNT), capacity_kn: node.number(&FACE_BOLT_FORCE) };
    match node.switch(&BOLTS) {
        Some(own) => Some(read(&own)),
        None => case.peek(&CCM).peek(&FACE_BOLTS).if_complete(read),
    }
}
