//! Reads the input of the beam-spring model.

use super::fields::*;
use super::ratings::ratings;
use super::read_loads::read_loads;
use super::read_springs::read_springs;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::eurocode::read::read_first_layer_design;
use crate::inputs::lining::fields::{
    FCK, INVERT, INVERT_MODULUS, INVERT_THICKNESS, LAYERS, LINING, MODULUS, POISSON, SET_YIELD, STEEL_SETS, STRENGTH,
    TENSILE_STRENGTH, THICKNESS,
};
use crate::inputs::lining::steel::read_embedded_sets;
use crate::inputs::tunnel::read::{checked_thickness_m, tunnel};
use crate::mechanics::hrm::{Allowables, BeamSection, Candidate, Foot, Input, Lining, Station};
use crate::mechanics::outline::{Part, Tunnel};
use crate::mechanics::ultimate::Design;

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct HrmCase {
    pub input: Input,
    pub tensile_strength_mpa: Option<f64>,
    /// With it, Eurocode 2 takes the place of the allowable stresses.
    pub design: Option<Design>,
    pub set_yield_mpa: Option<f64>,
    pub load_source: Option<String>,
}

impl HrmCase {
    /// The same case with shotcrete alone.
    pub(super) fn without_sets(&self) -> Self {
        let bare = |lining: Lining| Lining { section: BeamSection { steel_sets: None, ..lining.section }, ..lining };
        let input = Input { lining: self.input.lining.map(bare), candidates: Vec::new(), ..self.input.clone() };
        Self { input, ..self.clone() }
    }
}

/// The lining as typed, with the strengths that it is judged by. All are `None` without a layer.
#[derive(Default)]
struct OwnLining {
    lining: Option<Lining>,
    design: Option<Design>,
    set_yield_mpa: Option<f64>,
    tensile_strength_mpa: Option<f64>,
}

/// Reads a case's beam-spring model.
pub fn hrm(case: &Node) -> Option<HrmCase> {
    let tunnel = tunnel(case);
    let node = case.group(&HRM);
    let OwnLining { lining, design, set_yield_mpa, tensile_strength_mpa } = own_lining(case, tunnel);
    let candidates = node.items(&CANDIDATES);
    if lining.is_none() && candidates.is_empty() {
        case.group(&LINING).needed_items(&LAYERS);
    }
    let foot = read_foot(&node, tunnel);
    let (loads, load_source) = read_loads(case, &node);
    let allowables = allowables(case, &node, design.is_none() || !candidates.is_empty());
    // The ratings belong on the form, whether or not the loads come from them.
    ratings(case);
    let stations = node.items(&STATIONS).iter().filter_map(|item| station(item, tunnel)).collect();
    let elements = node.number(&ELEMENTS) as usize;
    let springs = read_springs(case, &node, tunnel);
    let lining_weight_kn_per_m3 = node.number(&LINING_WEIGHT);
    let input = Input {
        tunnel: tunnel?,
        foot,
        elements,
        loads,
        lining_weight_kn_per_m3,
        springs,
        lining,
        candidates: candidates.iter().filter_map(|item| item.as_choice(&CANDIDATE)).map(candidate).collect(),
        allowables,
        stations,
    };
    Some(HrmCase { input, tensile_strength_mpa, design, set_yield_mpa, load_source })
}

/// While the outline is being retyped it has every part, so that their fields stay on the form.
fn has_part(tunnel: Option<Tunnel>, part: Part) -> bool {
    tunnel.is_none_or(|tunnel| tunnel.segments().iter().any(|segment| segment.part == part))
}

fn own_lining(case: &Node, tunnel: Option<Tunnel>) -> OwnLining {
    let node = case.group(&LINING);
    let Some(first) = node.first_item(&LAYERS) else { return OwnLining::default() };
    let lining = lining(&node, &first, tunnel);
    let design = read_first_layer_design(case, &first);
    let mut set_yield_mpa = None;
    let mut tensile_strength_mpa = None;
    if design.is_some() {
        set_yield_mpa = node.switch(&STEEL_SETS).map(|sets| sets.number(&SET_YIELD));
    } else if lining.section.steel_sets.is_none() || lining.invert.is_some() {
        // Some of the shotcrete has no sets to take its tension.
        tensile_strength_mpa = first.optional_number(&TENSILE_STRENGTH);
    }
    OwnLining { lining: Some(lining), design, set_yield_mpa, tensile_strength_mpa }
}

fn lining(node: &Node, first: &Node, tunnel: Option<Tunnel>) -> Lining {
    let radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.least_radius_m());
    let thickness_m = checked_thickness_m(first, &THICKNESS, radius_m);
    let modulus_mpa = first.number(&MODULUS);
    let steel_sets = node.switch(&STEEL_SETS).map(|sets| read_embedded_sets(&sets, thickness_m, modulus_mpa));
    let invert = if has_part(tunnel, Part::Invert) { own_invert(node, radius_m) } else { None };
    Lining { section: BeamSection { thickness_m, modulus_mpa, steel_sets }, invert, poisson: first.number(&POISSON) }
}

fn own_invert(lining: &Node, radius_m: f64) -> Option<BeamSection> {
    let node = lining.switch(&INVERT)?;
    Some(BeamSection {
        thickness_m: checked_thickness_m(&node, &INVERT_THICKNESS, radius_m),
        modulus_mpa: node.number(&INVERT_MODULUS),
        steel_sets: None,
    })
}

/// Infinite where nothing is judged by them.
fn allowables(case: &Node, node: &Node, are_used: bool) -> Allowables {
    if !are_used {
        return Allowables { steel_mpa: f64::INFINITY, shotcrete_mpa: f64::INFINITY };
    }
    let lining = case.peek(&LINING);
    let yield_mpa = lining.peek(&STEEL_SETS).if_complete(|sets| sets.number(&SET_YIELD));
    let strength = |first: Node| first.optional_number(&STRENGTH).or_else(|| first.optional_number(&FCK));
    let strength_mpa = lining.if_complete(|lining| lining.first_item(&LAYERS).and_then(strength)).flatten();
    Allowables {
        steel_mpa: within_strength_mpa(node, &ALLOWABLE_STEEL, yield_mpa),
        shotcrete_mpa: within_strength_mpa(node, &ALLOWABLE_SHOTCRETE, strength_mpa),
    }
}

/// An allowable stress as it counts. One above the strength is a safety factor under 1.
fn within_strength_mpa(node: &Node, field: &Field, strength_mpa: Option<f64>) -> f64 {
    let allowed_mpa = node.number(field);
    let Some(strength_mpa) = strength_mpa.filter(|strength_mpa| *strength_mpa < allowed_mpa) else {
        return allowed_mpa;
    };
    let message = format!("{} is above the strength, and counts as {}.", field.label, quantity(strength_mpa, "MPa"));
    node.warn(field, "allowable_above_strength", message);
    strength_mpa
}

/// How the block `node` holds the feet. A closed outline has none.
pub(crate) fn read_foot(node: &Node, tunnel: Option<Tunnel>) -> Option<Foot> {
    if is_open(node, tunnel) { node.choice(&FOOT).map(foot) } else { None }
}

/// Whether the lining stands on feet. Where the outline could not be read, a foot that is given says so.
pub(crate) fn is_open(node: &Node, tunnel: Option<Tunnel>) -> bool {
    tunnel.map_or(node.has(&FOOT), |tunnel| !tunnel.is_closed())
}

fn foot(kind: FootKind) -> Foot {
    match kind {
        FootKind::Hinged => Foot::Hinged,
        FootKind::HingedRoller => Foot::HingedRoller,
        FootKind::Clamped => Foot::Clamped,
        FootKind::ClampedRoller => Foot::ClampedRoller,
    }
}

fn candidate(kind: CandidateKind) -> Candidate {
    match kind {
        CandidateKind::L => Candidate::L,
        CandidateKind::M => Candidate::M,
        CandidateKind::H => Candidate::H,
        CandidateKind::MV => Candidate::MV,
    }
}

fn part(kind: PartKind) -> Part {
    match kind {
        PartKind::Arch => Part::Arch,
        PartKind::Wall => Part::Wall,
        PartKind::Invert => Part::Invert,
    }
}

/// `None` if its part is missing or invalid.
fn station(node: &Node, tunnel: Option<Tunnel>) -> Option<Station> {
    let kind = node.choice(&PART);
    if let Some(kind) = kind
        && !has_part(tunnel, part(kind))
    {
        node.refuse(&PART, format!("This shape has no {}.", kind.key()));
    }
    let fraction = node.number(&FRACTION);
    Some(Station { part: part(kind?), fraction })
}
