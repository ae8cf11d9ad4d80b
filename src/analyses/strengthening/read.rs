//! Reads the loads that follow strengthening.

use super::fields::*;
use crate::analyses::lining_forces::read::hrm;
use crate::format::reader::Node;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::eurocode::read::{read_design, read_factors};
use crate::inputs::lining::fields::{LAYERS, LINING, MODULUS, SET_YIELD, STEEL_SETS, THICKNESS};
use crate::inputs::lining::layers::{has_dowels, read_hardening, read_interface, read_layer_counts};
use crate::mechanics::hrm::{LaterLoad, Loads};
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::ultimate::strengthening::Input;

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct StrengtheningCase {
    pub input: Input,
    pub set_yield_mpa: Option<f64>,
}

/// Reads a case's beam-spring model, its added layers, and the loads that come after them.
pub fn strengthening(case: &Node) -> Option<StrengtheningCase> {
    let beams = hrm(case);
    let node = case.group(&STRENGTHENING);
    let lining = case.group(&LINING);
    let layers = lining.needed_items(&LAYERS);
    let interface = read_interface(&node);
    let factors = read_factors(&case.group(&ULTIMATE));
    let design = read_design(case, factors, &layers, has_dowels(&node));
    let set_yield_mpa = lining.switch(&STEEL_SETS).map(|sets| sets.number(&SET_YIELD));

    let added: Vec<_> = layers.iter().skip(1).map(added_layer).collect();
    let limit_deg = beams.as_ref().map_or(f64::NAN, |beams| beams.input.loads.horizontal_limit_deg);
    let stages = node.needed_items(&LATER_STAGES);
    let counts = read_layer_counts(&stages, layers.len());
    let mut later = Vec::new();
    for (stage, count) in stages.iter().zip(counts) {
        let added_count = count.saturating_sub(1).min(added.len());
        later.push(later_stage(stage, &added[..added_count], limit_deg));
    }
    let hrm = beams?.input;
    Some(StrengtheningCase { input: Input { lining: hrm.lining?, hrm, design, interface, later }, set_yield_mpa })
}

/// Only the growth of its strength matters here, not the final value.
fn added_layer(node: &Node) -> Shotcrete {
    Shotcrete {
        thickness_m: node.number(&THICKNESS),
        modulus_mpa: node.number(&MODULUS),
        poisson: 0.0,
        strength_mpa: 1.0,
        hardening: read_hardening(node),
    }
}

/// A stage's load on the layers `added` so far, and the share of its final strength that the newest has.
fn later_stage(node: &Node, added: &[Shotcrete], horizontal_limit_deg: f64) -> (LaterLoad, f64) {
    let loads = Loads {
        vertical_mpa: node.number(&VERTICAL),
        horizontal_mpa: node.number(&HORIZONTAL),
        horizontal_limit_deg,
        floor_mpa: node.number(&FLOOR),
    };
    let age_h = node.optional_number(&AGE).unwrap_or(f64::INFINITY);
    let newest = added.last();
    if age_h.is_finite() && newest.is_none_or(|layer| layer.hardening.is_none()) {
        node.refuse(&AGE, "An age needs an added layer with hardening.");
    }
    let mut added_layers = Vec::new();
    for (index, layer) in added.iter().enumerate() {
        let layer_age_h = if index + 1 == added.len() { age_h } else { f64::INFINITY };
        added_layers.push((layer.thickness_m, layer.modulus_at_mpa(layer_age_h)));
    }
    let maturity = newest.map_or(1.0, |layer| layer.strength_at_mpa(age_h) / layer.strength_at_mpa(f64::INFINITY));
    (LaterLoad { loads, added_layers }, maturity)
}
