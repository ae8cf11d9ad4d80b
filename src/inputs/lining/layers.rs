//! Reads the layers of a lining: their concrete, bars and hardening, and the joint between them.

use super::class::check_class;
use super::fibres::{minding_fibres, tested_tension_mpa};
use super::fields::*;
use super::limit_words::limit_name;
use super::stage_fields::{
    DOWEL_ANGLE, DOWEL_RATIO, INTERFACE, NORMAL_STRESS, STAGE_LAYERS, SURFACE, SurfaceKind, TENSION_LIMIT,
    TENSION_LIMIT_STRAIN, TensionLimitAt,
};
use super::steel::{girder_rows, row_area_cm2_per_m};
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::mechanics::lining::{Hardening, StrengthLaw};
use crate::mechanics::section::{Bar, Concrete, Interface, Layer, Plane, Rebar, Section, Surface, TensionLimit};

/// A bar's axis cannot lie on a face.
const LEAST_COVER_M: f64 = 0.001;

/// Every layer with its typed pre-strain, and the joint and the tension limit that `block` gives them.
/// `needs_steel` asks for the reinforcing steel even where there are no bars or dowels.
pub(crate) fn read_layered_section(case: &Node, block: &Node, needs_steel: bool) -> (Section, Option<Interface>) {
    let nodes = case.group(&LINING).needed_items(&LAYERS);
    let layers: Vec<_> = nodes.iter().map(prestrained_layer).collect();
    let interface = read_interface(block);
    let tension_limit =
        minding_fibres(tension_limit(block), &nodes, layers.iter().map(|layer| layer.thickness_m).sum());
    let rebar = read_rebar_if_used(case, &layers, needs_steel || has_dowels(block));
    (Section { layers, rebar, tension_limit }, interface)
}

fn tension_limit(block: &Node) -> TensionLimit {
    let strain_permille = block.number(&TENSION_LIMIT_STRAIN);
    let bars_only = match block.choice(&TENSION_LIMIT) {
        // The section is still needed after a refusal, to check its pre-strain.
        Some(TensionLimitAt::Faces) | None => false,
        Some(TensionLimitAt::Bars) => true,
    };
    TensionLimit { strain_permille, bars_only }
}

/// Refuses a pre-strain that is past a strain limit. `counts` are the layers present in each stage.
pub(crate) fn check_prestrain(case: &Node, section: &Section, counts: &[usize]) {
    for (index, layer_node) in case.group(&LINING).items(&LAYERS).iter().enumerate() {
        // A layer's own limits hold as soon as it is there; pivot C is that of the stage that adds it.
        if let Some(&count) = counts.iter().find(|count| **count > index)
            && let Some(limit) = section.first(count).broken_limit()
            && limit.layer(count) == index
        {
            let name = limit_name(limit);
            layer_node.refuse(&PRESTRAIN, format!("This pre-strain is already past a strain limit: {name}."));
        }
    }
}

fn prestrained_layer(node: &Node) -> Layer {
    let strain = match node.switch(&PRESTRAIN) {
        Some(node) => Plane { outer_permille: node.number(&OUTER_STRAIN), inner_permille: node.number(&INNER_STRAIN) },
        None => Plane::default(),
    };
    Layer { strain, ..read_unstrained_layer(node) }
}

/// A layer's concrete and bars, leaving aside any pre-strain that is typed.
pub(crate) fn read_unstrained_layer(node: &Node) -> Layer {
    let thickness_m = node.number(&THICKNESS);
    let concrete = Concrete {
        fck_mpa: node.number(&FCK),
        alpha_cc: node.number(&ALPHA_CC),
        gamma_c: node.number(&GAMMA_C),
        fibre_tension_mpa: node.number_or(&FIBRE_TENSION, tested_tension_mpa(node, node.number(&GAMMA_C))),
    };
    check_class(node, concrete.fck_mpa);
    // The girders are read first, so that their refusals come before those of the rows.
    let rows = node.items(&BARS);
    let of_girders = girder_rows(node, thickness_m);
    let bars = rows.iter().map(|row| bar_row(row, thickness_m)).chain(of_girders).collect();
    Layer { thickness_m, concrete, bars, strain: Plane::default() }
}

fn bar_row(row: &Node, thickness_m: f64) -> Bar {
    let depth_m = row.number(&BAR_DEPTH);
    if depth_m < LEAST_COVER_M || depth_m > thickness_m - LEAST_COVER_M + 1e-12 {
        let most = quantity(thickness_m, "m");
        let message =
            format!("The bars must lie inside their layer, more than 0 and less than {most} from its outer face.");
        row.refuse(&BAR_DEPTH, message);
    }
    Bar { depth_m, area_cm2_per_m: row_area_cm2_per_m(row) }
}

/// How many of the `available` layers each stage has.
pub(crate) fn read_layer_counts(stages: &[Node], available: usize) -> Vec<usize> {
    let mut counts = Vec::new();
    let mut before = 0;
    for stage in stages {
        let count = stage.number(&STAGE_LAYERS) as usize;
        if count > available && available > 0 {
            stage.refuse(&STAGE_LAYERS, format!("Layers present must be at most {available}, the number of layers."));
        } else if (1..before).contains(&count) {
            stage.refuse(&STAGE_LAYERS, format!("Layers present must be at least the {before} of the stage before."));
        }
        before = before.max(count.min(available));
        counts.push(count);
    }
    counts
}

/// The reinforcing steel, if `layers` have bars or it `is_needed` for something else.
pub(crate) fn read_rebar_if_used(case: &Node, layers: &[Layer], is_needed: bool) -> Option<Rebar> {
    let has_bars = layers.iter().flat_map(|layer| &layer.bars).any(|bar| bar.area_cm2_per_m != 0.0);
    (is_needed || has_bars).then(|| rebar(&case.group(&LINING).group(&REBAR)))
}

fn rebar(node: &Node) -> Rebar {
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

/// The joint between layers. `None` if `block` has none, or if its surface is refused.
pub(crate) fn read_interface(block: &Node) -> Option<Interface> {
    let node = block.switch(&INTERFACE)?;
    let surface = node.choice(&SURFACE);
    let normal_stress_mpa = node.number(&NORMAL_STRESS);
    let dowel_ratio = node.number(&DOWEL_RATIO);
    let dowel_angle_deg = node.number(&DOWEL_ANGLE);
    let surface = match surface? {
        SurfaceKind::VerySmooth => Surface::VerySmooth,
        SurfaceKind::Smooth => Surface::Smooth,
        SurfaceKind::Rough => Surface::Rough,
        SurfaceKind::Indented => Surface::Indented,
    };
    Some(Interface { surface, normal_stress_mpa, dowel_ratio, dowel_angle_deg })
}

/// Whether `block` has a joint between layers with steel across it.
pub(crate) fn has_dowels(block: &Node) -> bool {
    block.switch(&INTERFACE).is_some_and(|node| node.number(&DOWEL_RATIO) != 0.0)
}

/// How a layer hardens. `None` if it is hard from the start.
pub(crate) fn read_hardening(layer: &Node) -> Option<Hardening> {
    let node = layer.switch(&HARDENING)?;
    let modulus_rate_per_h = node.number(&MODULUS_RATE);
    let strength_law = match node.choice(&STRENGTH_LAW) {
        Some(StrengthLawKind::Exponential) => StrengthLaw::Exponential { rate_per_h: node.number(&STRENGTH_RATE) },
        // With a refused law the layer still hardens, and no rate of strength is asked for.
        Some(StrengthLawKind::Chang) | None => StrengthLaw::Chang,
    };
    Some(Hardening { modulus_rate_per_h, strength_law })
}
