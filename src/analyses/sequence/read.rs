//! Reads the input of the excavation sequence.

use super::fields::*;
use super::read_ground::{base_below_m, stress_at_rest};
use super::read_parts::parts;
use super::read_support::{bolts, lining};
use crate::analyses::ground_reaction::cycle_limits::CycleLimits;
use crate::analyses::ground_reaction::fields::{self as ring, CCM, REQUIRED_SAFETY, RINGS_KEY};
use crate::analyses::ground_reaction::provisos::shallow_finding;
use crate::format::reader::Node;
use crate::format::text::{exact, with_unit};
use crate::inputs::advance::read::advance_of;
use crate::inputs::catalogue_choices::chosen_entry;
use crate::inputs::ground::fields::{GROUND, STRESS};
use crate::inputs::ground::read::read_ground;
use crate::inputs::lining::fields::{LAYERS, LINING, SET_DISTANCE, STEEL_SETS, TENSILE_STRENGTH};
use crate::inputs::lining::joints::YIELDING_ELEMENTS;
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ccm::{self, FaceProfile, Installation, PressureLaw, Support};
use crate::mechanics::sequence::{Ground, Input, Lining};
use crate::mechanics::{catalogue, ground};

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct SequenceCase {
    pub input: Input,
    /// The same tunnel as the ground curve takes it: a circle of equal area, dug full face, with no bolts or creep.
    pub ring: ccm::Input,
    /// Under two diameters of cover: the path of the input that shows it, and the words for that.
    pub shallow: Option<(String, String)>,
    /// These two count only without Eurocode 2.
    pub required_safety: f64,
    pub tensile_strength_mpa: Option<f64>,
    /// None is set if the case has a ground reaction, which then checks them.
    pub cycle_limits: CycleLimits,
    /// That of sets that are placed at a time of their own.
    pub sets_distance_m: Option<f64>,
    /// Of a bolt from the catalogue, whose sizes are not typed over.
    pub bolt_name: Option<&'static str>,
}

/// Reads a case's excavation sequence.
pub fn sequence(case: &Node) -> Option<SequenceCase> {
    let node = case.group(&SEQUENCE);
    let tunnel = tunnel(case);
    let ground_node = case.group(&GROUND);
    let ground = read_ground(&ground_node);
    let at_rest = stress_at_rest(&ground_node, &node, tunnel, ground.map(|ground| ground.strength));
    let base_below_m = base_below_m(&node, &at_rest, tunnel);
    let lining = lining(case, &node, tunnel);
    let bolts = bolts(&node, &at_rest, tunnel);
    let parts = parts(&node, tunnel, lining.as_ref());

    let needs_advance = lining.as_ref().is_some_and(Lining::changes_with_age);
    let advance =
        if needs_advance { Some(advance_of(case)) } else { case.if_complete(advance_of).map(|_| advance_of(case)) };
    let half_round = advance.map(|advance| (0.5 * advance.round_length_m, "half a round"));
    let install_distance_m = node.number_or(&INSTALL_DISTANCE, half_round);
    warn_of_another_distance(case, &node, install_distance_m);
    warn_of_supports_left_out(case);
    let face_law = PressureLaw {
        at_face: node.number(&FACE_PRESSURE),
        length_radii: node.number(&FACE_LENGTH),
        exponent: node.number(&FACE_EXPONENT),
    };
    let is_fine = node.choice(&FINENESS) == Some(Fineness::Fine);
    let has_ring = case.has(&CCM) || case.has_key(RINGS_KEY);
    let cycle_limits = if has_ring { CycleLimits::default() } else { CycleLimits::read(case, needs_advance) };
    let is_unfactored = lining.as_ref().is_some_and(|lining| lining.design.is_none());
    let first = case.peek(&LINING).first_item(&LAYERS).filter(|_| is_unfactored);
    let tensile_strength_mpa = first.and_then(|first| first.optional_number(&TENSILE_STRENGTH));

    let (tunnel, ground) = tunnel.zip(ground)?;
    let ground::Ground { modulus_mpa, poisson, dilatancy_deg, strength, .. } = ground;
    let input = Input {
        tunnel,
        ground: Ground { at_rest, modulus_mpa, poisson, dilatancy_deg, strength },
        parts,
        install_distance_m,
        face_law,
        advance,
        lining,
        bolts,
        base_below_m,
        is_fine,
    };
    let depth_m = at_rest.overburden.map(|overburden| overburden.depth_m);
    let typed_mpa = ground_node.has(&STRESS).then_some(at_rest.vertical_mpa);
    let sets = case.peek(&LINING).peek(&STEEL_SETS);
    Some(SequenceCase {
        ring: as_ring(&input, ground),
        shallow: shallow_finding(&tunnel, depth_m, typed_mpa),
        required_safety: case.peek(&CCM).if_complete(|ccm| ccm.number(&REQUIRED_SAFETY)).unwrap_or(1.0).max(1.0),
        tensile_strength_mpa,
        cycle_limits,
        sets_distance_m: if sets.has(&SET_DISTANCE) { sets.optional_number(&SET_DISTANCE) } else { None },
        bolt_name: bolt_name(&node.peek(&BOLTS)),
        input,
    })
}

/// One tunnel is built in one way, so two distances are likely a slip.
fn warn_of_another_distance(case: &Node, node: &Node, own_m: f64) {
    let typed = |ccm: &Node| ccm.optional_number(&ring::INSTALL_DISTANCE);
    if let Some(other_m) = case.peek(&CCM).if_complete(typed).flatten().filter(|other_m| (other_m - own_m).abs() > 1e-6)
    {
        let [own, other] = [own_m, other_m].map(|distance_m| with_unit(&exact(distance_m), "m"));
        let message = format!("Sequence places the lining {own} behind the face, and Ground reaction {other}.");
        node.warn(&INSTALL_DISTANCE, "two_distances", message);
    }
}

/// The supports that only the ground reaction knows of.
fn warn_of_supports_left_out(case: &Node) {
    let ccm = case.peek(&CCM);
    if ccm.if_complete(|ccm| !ccm.items(&ring::SUPPORTS).is_empty()) == Some(true) {
        let message = "Sequence leaves out the further supports of Ground reaction. It has grouted bolts of its own.";
        ccm.warn(&ring::SUPPORTS, "supports_left_out", message);
    }
    if ccm.has(&YIELDING_ELEMENTS) {
        ccm.warn(&YIELDING_ELEMENTS, "supports_left_out", "Sequence takes the shotcrete as a ring with no slots.");
    }
}

fn bolt_name(bolts: &Node) -> Option<&'static str> {
    let entry = bolts.if_complete(|bolts| chosen_entry(bolts, &BOLT, catalogue::BOLTS))??;
    (!bolts.has(&BOLT_DIAMETER) && !bolts.has(&BOLT_CAPACITY)).then_some(entry.name)
}

fn as_ring(input: &Input, ground: ground::Ground) -> ccm::Input {
    let radius_m = input.tunnel.equal_area_radius_m();
    let at_rest = input.ground.at_rest;
    let steel_sets = input.lining.as_ref().and_then(|lining| lining.sets).map(|sets| {
        let area_m2_per_m = sets.profile.area_m2 / sets.profile.spacing_m;
        Support::steel_sets(area_m2_per_m, sets.profile.modulus_mpa, sets.yield_mpa, radius_m, input.install_distance_m)
    });
    ccm::Input {
        radius_m,
        ground: ground::Ground { stress_mpa: at_rest.vertical_mpa * at_rest.k0.max(1.0), ..ground },
        long_term: None,
        drains: false,
        lining: input.lining.as_ref().map(|lining| lining.shotcrete),
        yielding: None,
        installation: Installation::DistanceM(input.install_distance_m),
        advance: input.advance,
        face_profile: FaceProfile::Oreste(input.face_law),
        steel_sets,
        supports: Vec::new(),
        curve_pressures_mpa: Vec::new(),
    }
}
