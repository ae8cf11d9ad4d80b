//! Reads the input of the Eurocode 2 section.

use super::stage_fields::*;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::lining::fields::*;
use crate::inputs::lining::{fields as layer, steel};
use crate::mechanics::lining::{Hardening, StrengthLaw};
use crate::mechanics::section::{Bar, Concrete, Interface, Layer, Plane, Rebar, Section, Surface, TensionLimit};

/// A bar's axis cannot lie on a face.
const LEAST_COVER_M: f64 = 0.001;

/// Every layer with its typed pre-strain, and the joint and the tension limit that `block` gives them.
pub(crate) fn layered(case: &Node, block: &Node, needs_steel: bool) -> (Section, Option<Interface>) {
    let lining = case.group(&LINING);
    let layers: Vec<_> = lining.needed_items(&LAYERS).iter().map(layer).collect();
    let interface = block.switch(&INTERFACE).map(|node| interface(&node));
    let has_steel = needs_steel
        || layers.iter().any(|layer| layer.bars.iter().any(|bar| bar.area_cm2_per_m != 0.0))
        || interface.is_some_and(|interface| interface.dowel_ratio != 0.0);
    let tension_limit = TensionLimit {
        strain_permille: block.number(&TENSION_LIMIT_STRAIN),
        bars_only: block.choice(&TENSION_LIMIT) == "bars",
    };
    (Section { rebar: has_steel.then(|| rebar(&lining.group(&REBAR))), layers, tension_limit }, interface)
}

/// `counts` are the layers present in each stage.
pub(crate) fn check_prestrain(case: &Node, section: &Section, counts: &[usize]) {
    for (index, layer_node) in case.group(&LINING).items(&LAYERS).iter().enumerate() {
        // A layer's own limits hold as soon as it is there; pivot C is that of the stage that adds it.
        let count = counts.iter().find(|count| **count > index);
        let broken =
            count.and_then(|&count| section.first(count).broken_limit().filter(|limit| limit.layer(count) == index));
        if let Some(limit) = broken {
            layer_node.refuse(&PRESTRAIN, format!("This pre-strain is already past a strain limit: {limit}."));
        }
    }
}

fn layer(node: &Node) -> Layer {
    let plane =
        |node: Node| Plane { outer_permille: node.number(&OUTER_STRAIN), inner_permille: node.number(&INNER_STRAIN) };
    Layer { strain: node.switch(&PRESTRAIN).map(plane).unwrap_or_default(), ..unstrained_layer(node) }
}

pub(crate) fn unstrained_layer(node: &Node) -> Layer {
    let thickness_m = node.number(&THICKNESS);
    let bar = |node: &Node| {
        let depth_m = node.number(&BAR_DEPTH);
        if depth_m < LEAST_COVER_M || depth_m > thickness_m - LEAST_COVER_M + 1e-12 {
            let most = quantity(thickness_m, "m");
            node.refuse(
                &BAR_DEPTH,
                format!("The bars must lie inside their layer, more than 0 and less than {most} from its outer face."),
            );
        }
        Bar { depth_m, area_cm2_per_m: steel::row_area_cm2_per_m(node) }
    };
    Layer {
        thickness_m,
        concrete: Concrete {
            fck_mpa: node.number(&FCK),
            alpha_cc: node.number(&ALPHA_CC),
            gamma_c: node.number(&GAMMA_C),
            fibre_tension_mpa: node.number(&FIBRE_TENSION),
        },
        bars: node.items(&BARS).iter().map(bar).chain(steel::girder_rows(node, thickness_m)).collect(),
        strain: Plane::default(),
    }
}

/// How many of the `available` layers each stage has.
pub(crate) fn layer_counts(stages: &[Node], available: usize) -> Vec<usize> {
    let mut before = 0;
    let count = |node: &Node| {
        let count = node.number(&STAGE_LAYERS) as usize;
        if count > available && available > 0 {
            node.refuse(&STAGE_LAYERS, format!("Layers present must be at most {available}, the number of layers."));
        } else if (1..before).contains(&count) {
            node.refuse(&STAGE_LAYERS, format!("Layers present must be at least the {before} of the stage before."));
        }
        before = before.max(count.min(available));
        count
    };
    stages.iter().map(count).collect()
}

pub(crate) fn rebar(node: &Node) -> Rebar {
    let rebar = Rebar {
        fyk_mpa: node.number(&FYK),
        gamma_s: node.number(&GAMMA_S),
        modulus_mpa: node.number(&REBAR_MODULUS),
        k: node.number(&K),
        strain_uk_permille: node.number(&STRAIN_UK),
    };
    if rebar.strain_uk_permille <= rebar.yield_strain_permille() {
        let least = quantity(rebar.yield_strain_permille(), "‰");
        node.refuse(&STRAIN_UK, format!("Ultimate strain must be above the yield strain, {least}."));
    }
    rebar
}

pub(crate) fn interface(node: &Node) -> Interface {
    Interface {
        surface: match node.choice(&SURFACE) {
            "smooth" => Surface::Smooth,
            "rough" => Surface::Rough,
            "indented" => Surface::Indented,
            _ => Surface::VerySmooth,
        },
        normal_stress_mpa: node.number(&NORMAL_STRESS),
        dowel_ratio: node.number(&DOWEL_RATIO),
        dowel_angle_deg: node.number(&DOWEL_ANGLE),
    }
}

pub(crate) fn hardening(node: &Node) -> Option<Hardening> {
    node.switch(&layer::HARDENING).map(|node| Hardening {
        modulus_rate_per_h: node.number(&layer::MODULUS_RATE),
        strength_law: match node.choice(&layer::STRENGTH_LAW) {
            "exponential" => StrengthLaw::Exponential { rate_per_h: node.number(&layer::STRENGTH_RATE) },
            _ => StrengthLaw::Chang,
        },
    })
}
