//! Reads the loads that follow strengthening.

use crate::analyses::lining_forces::read as hrm;
use crate::analyses::strengthening::fields::*;
use crate::format::reader::Node;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::eurocode::read as ultimate;
use crate::inputs::lining::stage_fields::INTERFACE;
use crate::inputs::lining::{fields as layer, layers as section};
use crate::mechanics::hrm::{LaterLoad, Loads};
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::strengthening::{Input, Results};

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct StrengtheningCase {
    pub input: Input,
    pub set_yield_mpa: Option<f64>,
}

impl StrengtheningCase {
    /// The node at which the sets end up most stressed, and their utilisation there.
    pub fn worst_sets(&self, results: &Results) -> Option<(usize, f64)> {
        let places = results.places.iter().enumerate();
        let stresses = places.filter_map(|(node, place)| Some((node, *place.set_stress_mpa.last()?)));
        let (node, stress_mpa) = greatest_by(stresses, |at| at.1)?;
        Some((node, self.input.design.factors.of_sets(stress_mpa / self.set_yield_mpa?)))
    }
}

pub fn strengthening(case: &Node) -> Option<StrengtheningCase> {
    let beams = hrm::hrm(case);
    let (node, lining) = (case.group(&STRENGTHENING), case.group(&layer::LINING));
    let layers = lining.needed_items(&layer::LAYERS);
    let interface = node.switch(&INTERFACE).map(|node| section::interface(&node));
    let has_dowels = interface.is_some_and(|interface| interface.dowel_ratio != 0.0);
    let design = ultimate::design(case, ultimate::factors(&case.group(&ULTIMATE)), &layers, has_dowels);
    let set_yield_mpa = lining.switch(&layer::STEEL_SETS).map(|sets| sets.number(&layer::SET_YIELD));

    let added: Vec<_> = layers.iter().skip(1).map(added_layer).collect();
    let limit_deg = beams.as_ref().map_or(f64::NAN, |beams| beams.input.loads.horizontal_limit_deg);
    let stages = node.needed_items(&LATER_STAGES);
    let counts = section::layer_counts(&stages, layers.len());
    let present = |count: usize| &added[..count.saturating_sub(1).min(added.len())];
    let later = stages.iter().zip(counts).map(|(stage, count)| later(stage, present(count), limit_deg)).collect();
    let hrm = beams?.input;
    Some(StrengtheningCase { input: Input { lining: hrm.lining?, hrm, design, interface, later }, set_yield_mpa })
}

/// Only the growth of its strength matters here, not the final value.
fn added_layer(node: &Node) -> Shotcrete {
    Shotcrete {
        thickness_m: node.number(&layer::THICKNESS),
        modulus_mpa: node.number(&layer::MODULUS),
        poisson: 0.0,
        strength_mpa: 1.0,
        hardening: crate::inputs::lining::layers::hardening(node),
    }
}

fn later(node: &Node, added: &[Shotcrete], horizontal_limit_deg: f64) -> (LaterLoad, f64) {
    let loads = Loads {
        vertical_mpa: node.number(&VERTICAL),
        horizontal_mpa: node.number(&HORIZONTAL),
        horizontal_limit_deg,
        floor_mpa: node.number(&FLOOR),
    };
    let (age_h, newest) = (node.optional_number(&AGE).unwrap_or(f64::INFINITY), added.last());
    if age_h.is_finite() && newest.is_none_or(|layer| layer.hardening.is_none()) {
        node.refuse(&AGE, "An age needs an added layer with hardening.");
    }
    let stiffness = |(index, layer): (usize, &Shotcrete)| {
        (layer.thickness_m, layer.modulus_at_mpa(if index + 1 == added.len() { age_h } else { f64::INFINITY }))
    };
    let maturity = newest.map_or(1.0, |layer| layer.strength_at_mpa(age_h) / layer.strength_at_mpa(f64::INFINITY));
    (LaterLoad { loads, added_layers: added.iter().enumerate().map(stiffness).collect() }, maturity)
}
