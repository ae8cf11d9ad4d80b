//! Reads the input of the ground reaction.

use super::cycle_limits::CycleLimits;
use super::face_fields::FACE_BOLTS;
use super::fields::*;
use super::read_face::{added_cohesion_mpa, read_face_profile};
use super::read_supports::{anchor_depth_m, read_further_support, read_sets_as_support, read_yielding_elements};
use crate::format::choice::Choice;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::advance::read::advance_of;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::eurocode::read::{at_least_one, read_factors, read_first_layer_design};
use crate::inputs::ground::fields::{GROUND, K0, LONG_TERM, STRESS};
use crate::inputs::ground::long_term::{drains, read_long_term};
use crate::inputs::ground::read::{axis_depth_m, peak_hoek_brown, read_ground};
use crate::inputs::lining::fields::{FCK, FYK, LAYERS, LINING, REBAR, SET_DISTANCE, STEEL_SETS};
use crate::inputs::lining::joints::BLOCKS;
use crate::inputs::lining::shotcrete::read_shotcrete;
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ccm::{Advance, Input, Installation, Support, Yielding};
use crate::mechanics::ground::{Ground, HoekBrown};
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::outline::Tunnel;
use crate::mechanics::ultimate::{Design, Factors};

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct CcmCase {
    pub input: Input,
    pub tunnel: Tunnel,
    pub k0: f64,
    /// Of the axis, if it is given.
    pub depth_m: Option<f64>,
    pub is_stress_typed: bool,
    /// The ground without any cohesion from face bolts.
    pub unbolted: Ground,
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
    /// For each listed support.
    pub may_yield: Vec<bool>,
    pub cycle_limits: CycleLimits,
    /// For Eurocode 2 on the steel sets.
    pub factors: Option<Factors>,
    /// For Eurocode 2 on the long-term thrust, if the case has all that this needs.
    pub design: Option<Design>,
    /// Whether the case asks for Eurocode 2, and whether it has the early-age rings that bear it.
    pub has_ultimate: bool,
    pub has_rings: bool,
}

/// All that holds the wall, and when it goes in.
struct Supports {
    shotcrete: Option<Shotcrete>,
    hardens: bool,
    advance: Option<Advance>,
    steel_sets: Option<Support>,
    sets_follow_lining: bool,
    further: Vec<Support>,
    yielding: Option<Yielding>,
    installation: Installation,
}

/// Reads a case's ground reaction. It must go through `placing::placed` before it is solved.
pub fn ccm(case: &Node) -> Option<CcmCase> {
    let tunnel = tunnel(case);
    let ground_node = case.group(&GROUND);
    let ground = read_ground(&ground_node);
    let k0 = ground_node.number(&K0);
    let node = case.group(&CCM);
    let is_large_strain = node.flag(&LARGE_STRAIN);
    let ground = ground.map(|ground| Ground { is_large_strain, ..ground });

    let supports = supports(case, &node, tunnel);
    let curve_pressures_mpa = curve_pressures_mpa(&node, ground);
    let long_term = node.switch(&LONG_TERM).and_then(|node| read_long_term(&node, ground));
    let added_cohesion_mpa = added_cohesion_mpa(&node, ground, tunnel.map_or(f64::NAN, |tunnel| tunnel.area_m2()));
    let face_profile_kind = node.choice(&FACE_PROFILE);
    let face_profile = read_face_profile(&node, face_profile_kind);

    let required_safety = at_least_one(&node, &REQUIRED_SAFETY, node.number(&REQUIRED_SAFETY));
    let cycle_limits = CycleLimits::read(case, supports.hardens);
    let factors = supports.steel_sets.and_then(|_| case.switch(&ULTIMATE)).map(|node| read_factors(&node));
    let has_long_term = node.has(&LONG_TERM) || node.has(&FACE_BOLTS);
    let design = if has_long_term { design_if_complete(case) } else { None };
    let may_yield = node.items(&SUPPORTS).iter().map(|item| item.flag(&MAY_YIELD)).collect();

    let ground = ground?;
    let tunnel = tunnel?;
    let bolted = added_cohesion_mpa.map(|added_mpa| ground.strength.reinforced(added_mpa, ground.stress_mpa));
    let input = Input {
        radius_m: tunnel.equal_area_radius_m(),
        ground: Ground { strength: bolted.unwrap_or(ground.strength), ..ground },
        // Face bolts are dug away, so the lining ends up in the ground without them.
        long_term: long_term.or(bolted.map(|_| ground)),
        drains: long_term.is_some_and(|later| drains(&ground.strength, &later.strength)),
        lining: supports.shotcrete,
        yielding: supports.yielding,
        installation: supports.installation,
        advance: supports.advance,
        face_profile: face_profile?,
        steel_sets: supports.steel_sets,
        supports: supports.further,
        curve_pressures_mpa,
    };
    Some(CcmCase {
        input,
        tunnel,
        k0,
        depth_m: axis_depth_m(&ground_node),
        is_stress_typed: ground_node.has(&STRESS),
        unbolted: ground,
        required_safety,
        face_profile_label: face_profile_kind?.label(),
        rock: peak_hoek_brown(&ground_node),
        added_cohesion_mpa,
        is_placed_by_displacement: node.has(&INSTALL_DISPLACEMENT),
        sets_follow_lining: supports.sets_follow_lining,
        sets_are_on_blocks: case.peek(&LINING).peek(&STEEL_SETS).has(&BLOCKS),
        anchor_depths_m: node.items(&SUPPORTS).iter().map(anchor_depth_m).collect(),
        may_yield,
        cycle_limits,
        factors,
        design,
        has_ultimate: case.has(&ULTIMATE),
        has_rings: case.has_key(RINGS_KEY),
    })
}

impl CcmCase {
    /// The in-situ stress at the axis, MPa.
    pub fn vertical_stress_mpa(&self) -> f64 {
        self.input.ground.stress_mpa / self.k0.max(1.0)
    }
}

/// A case that lacks the concrete's class or the grade of its bars is not refused: it only gets no pass.
fn design_if_complete(case: &Node) -> Option<Design> {
    let design = |case: &Node| read_first_layer_design(case, &case.group(&LINING).first_item(&LAYERS)?);
    if case.if_complete(design).is_some() {
        return design(case);
    }
    // Asking puts them on the form.
    case.group(&LINING).first_item(&LAYERS)?.optional_number(&FCK);
    case.group(&LINING).group(&REBAR).optional_number(&FYK);
    None
}

fn supports(case: &Node, node: &Node, tunnel: Option<Tunnel>) -> Supports {
    let radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.equal_area_radius_m());
    let least_radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.least_radius_m().min(radius_m));
    let lining = case.group(&LINING);
    let shotcrete = lining.first_item(&LAYERS).map(|first| read_shotcrete(&first, least_radius_m));
    let hardens = shotcrete.is_some_and(|shotcrete| shotcrete.hardening.is_some());
    let advance = if hardens { Some(advance_of(case)) } else { case.if_complete(advance_of) };

    let distance_m = node.number(&INSTALL_DISTANCE);
    let sets = lining.switch(&STEEL_SETS);
    let steel_sets = sets.as_ref().map(|sets| read_sets_as_support(sets, radius_m, distance_m));
    let sets_follow_lining = sets.is_some_and(|sets| !sets.has(&SET_DISTANCE));
    let further = node.items(&SUPPORTS).iter().filter_map(|item| read_further_support(item, radius_m)).collect();
    let yielding = shotcrete.and_then(|_| read_yielding_elements(node, radius_m));
    let installation = installation(node, distance_m, shotcrete.is_some() || sets_follow_lining);
    Supports { shotcrete, hardens, advance, steel_sets, sets_follow_lining, further, yielding, installation }
}

/// By the wall's displacement if that is given, and otherwise `distance_m` behind the face.
fn installation(node: &Node, distance_m: f64, has_lining: bool) -> Installation {
    let Some(displacement_mm) = node.optional_number(&INSTALL_DISPLACEMENT) else {
        return Installation::DistanceM(distance_m);
    };
    if !has_lining {
        node.refuse(&INSTALL_DISPLACEMENT, "There is no lining to place at this displacement.");
    } else if distance_m > 0.0 {
        node.refuse(&INSTALL_DISPLACEMENT, "Give the installation's distance or its displacement, not both.");
    }
    Installation::DisplacementM(displacement_mm / 1000.0)
}

fn curve_pressures_mpa(node: &Node, ground: Option<Ground>) -> Vec<f64> {
    let stress_mpa = ground.map_or(f64::NAN, |ground| ground.stress_mpa);
    node.items(&CURVE_PRESSURES).iter().map(|item| curve_pressure_mpa(item, stress_mpa)).collect()
}

fn curve_pressure_mpa(item: &Node, stress_mpa: f64) -> f64 {
    let pressure_mpa = item.as_number(&CURVE_PRESSURE);
    if pressure_mpa > stress_mpa * (1.0 + 1e-12) {
        item.refuse_this(format!("Pressure must be at most the in-situ stress, {}.", quantity(stress_mpa, "MPa")));
    }
    pressure_mpa
}
