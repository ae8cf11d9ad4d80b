//! Reads the input of the beam-spring model.

use crate::analyses::lining_forces::fields::*;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::eurocode::read as ultimate;
use crate::inputs::ground::fields::{GROUND, STRENGTH};
use crate::inputs::ground::read as ground;
use crate::inputs::lining::{fields as layer, steel};
use crate::inputs::tunnel::read as tunnel;
use crate::mechanics::hrm::{Allowables, BeamSection, Candidate, Foot, Input, Lining, Loads, Springs, Station};
use crate::mechanics::lining::SteelSets;
use crate::mechanics::outline::{Part, Tunnel};
use crate::mechanics::ultimate::{Design, beams};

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
    pub fn ultimate(&self, results: &crate::mechanics::hrm::Results) -> Option<beams::Results> {
        Some(beams::Results::new(self.design.as_ref()?, self.input.lining.as_ref()?, results.response.as_ref()?))
    }
}

pub fn hrm(case: &Node) -> Option<HrmCase> {
    let (tunnel, node) = (tunnel::tunnel(case), case.group(&HRM));
    // While the outline is being retyped, the fields that it had stay on the form.
    let has = |part| tunnel.is_none_or(|tunnel| tunnel.segments().iter().any(|segment| segment.part == part));
    let lining_node = case.group(&layer::LINING);
    let first = lining_node.first_item(&layer::LAYERS);
    let radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.least_radius_m());
    let lining = first.as_ref().map(|first| lining(&lining_node, first, radius_m, has(Part::Invert)));
    let design = first.as_ref().and_then(|first| ultimate::first_layer(case, first));
    let sets = design.as_ref().and_then(|_| lining_node.switch(&layer::STEEL_SETS));
    let set_yield_mpa = sets.map(|sets| sets.number(&layer::SET_YIELD));
    let is_plain = |lining: &Lining| lining.section.steel_sets.is_none() || lining.invert.is_some();
    let plain_layer = first.filter(|_| design.is_none() && lining.as_ref().is_some_and(is_plain));
    let tensile_strength_mpa = plain_layer.and_then(|first| first.optional_number(&layer::TENSILE_STRENGTH));

    let candidates: Vec<_> = node.items(&CANDIDATES).iter().map(candidate).collect();
    if lining.is_none() && candidates.is_empty() {
        lining_node.needed_items(&layer::LAYERS);
    }
    let is_open = tunnel.map_or(node.has(&FOOT), |tunnel| !tunnel.is_closed());
    let foot = is_open.then(|| match node.choice(&FOOT) {
        "hinged_roller" => Foot::HingedRoller,
        "clamped_roller" => Foot::ClampedRoller,
        "clamped" => Foot::Clamped,
        _ => Foot::Hinged,
    });
    let loads = Loads {
        vertical_mpa: node.number(&VERTICAL_LOAD),
        horizontal_mpa: node.number(&HORIZONTAL_LOAD),
        horizontal_limit_deg: node.number(&HORIZONTAL_LIMIT),
        floor_mpa: node.number(&FLOOR_LOAD),
    };
    let allowed = |field| if design.is_none() || !candidates.is_empty() { node.number(field) } else { f64::INFINITY };
    let allowables = Allowables { steel_mpa: allowed(&ALLOWABLE_STEEL), shotcrete_mpa: allowed(&ALLOWABLE_SHOTCRETE) };
    ratings(case);
    let load_source = node.optional_text(&LOAD_SOURCE).map(crate::format::text::excerpt);
    let stations = node.items(&STATIONS).iter().map(|item| station(item, has)).collect();
    let (elements, springs) = (node.number(&ELEMENTS) as usize, springs(case, &node, tunnel));
    let lining_weight_kn_per_m3 = node.number(&LINING_WEIGHT);
    let input = Input {
        tunnel: tunnel?,
        foot,
        elements,
        loads,
        lining_weight_kn_per_m3,
        springs,
        lining,
        candidates,
        allowables,
        stations,
    };
    Some(HrmCase { input, tensile_strength_mpa, design, set_yield_mpa, load_source })
}

/// What the estimates of the loads need beyond the rest of the case.
pub struct Ratings {
    pub unit_weight_kn_per_m3: f64,
    pub cover_m: Option<f64>,
    pub rmr: Option<f64>,
    pub q: Option<f64>,
    pub joint_roughness: Option<f64>,
    pub rock_mass_number: Option<f64>,
    pub load_ratio: f64,
}

pub fn ratings(case: &Node) -> Ratings {
    let (node, known) = (case.group(&HRM).group(&RATINGS), ground::known(case));
    let of_ground = |value: Option<f64>| value.map(|value| (value, "the ground"));
    let [cover_m, rmr, q] = [(&COVER, known.cover_m), (&RMR, known.rmr), (&Q, known.q)]
        .map(|(field, value)| node.optional_number_or(field, of_ground(value)));
    let [joint_roughness, rock_mass_number] =
        [&JOINT_ROUGHNESS, &ROCK_MASS_NUMBER].map(|field| node.optional_number(field));
    let unit_weight_kn_per_m3 = node.number_or(&UNIT_WEIGHT, of_ground(known.unit_weight_kn_per_m3));
    let load_ratio = node.number(&LOAD_RATIO);
    Ratings { unit_weight_kn_per_m3, cover_m, rmr, q, joint_roughness, rock_mass_number, load_ratio }
}

fn lining(node: &Node, first: &Node, radius_m: f64, has_invert: bool) -> Lining {
    let thickness_m = tunnel::thickness_m(first, &layer::THICKNESS, radius_m);
    let modulus_mpa = first.number(&layer::MODULUS);
    let steel_sets = node.switch(&layer::STEEL_SETS).map(|sets| steel_sets(&sets, thickness_m, modulus_mpa));
    let invert = has_invert.then(|| node.switch(&layer::INVERT)).flatten().map(|invert| BeamSection {
        thickness_m: tunnel::thickness_m(&invert, &layer::INVERT_THICKNESS, radius_m),
        modulus_mpa: invert.number(&layer::INVERT_MODULUS),
        steel_sets: None,
    });
    Lining {
        section: BeamSection { thickness_m, modulus_mpa, steel_sets },
        invert,
        poisson: first.number(&layer::POISSON),
    }
}

pub(crate) fn steel_sets(node: &Node, thickness_m: f64, shotcrete_modulus_mpa: f64) -> SteelSets {
    let sets = steel::sets(node);
    if sets.modulus_mpa < shotcrete_modulus_mpa {
        let least = quantity(shotcrete_modulus_mpa, "MPa");
        node.refuse(&layer::SET_MODULUS, format!("The sets' modulus must be at least the shotcrete's, {least}."));
    }
    // With all of its area in the flanges' faces, a profile has J = A·h²/4.
    if sets.inertia_m4 > sets.area_m2 * sets.height_m.powi(2) / 4.0 {
        let message = "No profile of this area and height has so large a second moment: its stress will be too low.";
        node.warn(&layer::SET_INERTIA, "impossible_profile", message);
    }
    if sets.height_m > thickness_m {
        node.warn(
            &layer::SET_HEIGHT,
            "sets_not_embedded",
            "The sets are deeper than the shotcrete that should embed them.",
        );
    }
    sets
}

/// Whatever `hrm.springs` does not give comes from the ground.
fn springs(case: &Node, hrm: &Node, tunnel: Option<Tunnel>) -> Springs {
    let node = hrm.group(&SPRINGS);
    let (stiffness, limit) = (node.optional_number(&SPRING_STIFFNESS), node.optional_number(&SPRING_LIMIT));
    let lacks_ground = |has_ground: bool, spring| {
        let lacks = hrm.has(&SPRINGS) && !has_ground && stiffness.is_some() != limit.is_some();
        lacks.then(|| node.missing(spring, ", or the ground to derive it from")).is_some()
    };
    let stiffness_mpa_per_m = stiffness.unwrap_or_else(|| {
        if lacks_ground(ground::has_modulus(&case.peek(&GROUND)), &SPRING_STIFFNESS) {
            return f64::NAN;
        }
        let diameter_m = tunnel.map_or(f64::NAN, |tunnel| 2.0 * tunnel.equal_area_radius_m());
        Springs::ground_stiffness_mpa_per_m(ground::modulus_mpa(&case.group(&GROUND)), diameter_m)
    });
    let limit_mpa = match limit {
        _ if node.is_null(&SPRING_LIMIT) => f64::INFINITY,
        Some(limit_mpa) => limit_mpa,
        None if lacks_ground(case.peek(&GROUND).has(&STRENGTH), &SPRING_LIMIT) => f64::NAN,
        None => {
            let (strength, confinement_mpa) =
                (ground::peak_mohr_coulomb(&case.group(&GROUND)), hrm.number(&CONFINEMENT));
            strength.map_or(f64::NAN, |strength| Springs::ground_limit_mpa(&strength, confinement_mpa))
        }
    };
    if limit_mpa <= 0.0 {
        hrm.refuse(
            &CONFINEMENT,
            "Ground without cohesion needs a confinement above 0: the springs would have no strength.",
        );
    }
    Springs { stiffness_mpa_per_m, limit_mpa }
}

fn candidate(item: &Node) -> Candidate {
    match item.as_choice(&CANDIDATE) {
        "M" => Candidate::M,
        "H" => Candidate::H,
        "MV" => Candidate::MV,
        _ => Candidate::L,
    }
}

fn station(node: &Node, has: impl Fn(Part) -> bool) -> Station {
    let name = node.choice(&PART);
    let part = match name {
        "invert" => Part::Invert,
        "wall" => Part::Wall,
        _ => Part::Arch,
    };
    if !has(part) {
        node.refuse(&PART, format!("This shape has no {name}."));
    }
    Station { part, fraction: node.number(&FRACTION) }
}
