//! Reads the loads of the beam model, which are typed or follow an estimate.

use super::fields::*;
use super::loads::{Estimator, name};
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::excerpt;
use crate::mechanics::hrm::Loads;

/// While an estimate lacks an input, its loads are not reported as missing too.
const UNKNOWN: Loads =
    Loads { vertical_mpa: f64::NAN, horizontal_mpa: f64::NAN, horizontal_limit_deg: f64::NAN, floor_mpa: f64::NAN };

/// The loads of the block `node`, and the words that name their source.
pub(super) fn read_loads(case: &Node, node: &Node) -> (Loads, Option<String>) {
    let mut source = node.optional_text(&LOAD_SOURCE).map(excerpt);
    let mut offered = None;
    let linked = node.optional_choice(&LOADS_FROM);
    if let Some(estimate) = linked {
        let estimated = Estimator::new(case).estimate(estimate);
        if let Err(lack) = estimated {
            node.refuse(&LOADS_FROM, format!("The estimate “{}” {lack}.", name(estimate)));
        }
        let is_typed_over = [&VERTICAL_LOAD, &HORIZONTAL_LOAD, &FLOOR_LOAD].iter().any(|load| node.has(load));
        let proviso = if is_typed_over { ", except where typed" } else { "" };
        source = estimated.as_ref().ok().map(|estimated| format!("{}{proviso}", estimated.source));
        offered = Some((
            estimated.map_or(UNKNOWN, |estimated| estimated.loads),
            format!("the estimate “{}”", name(estimate)),
        ));
    }
    let number = |field: &Field, part: fn(&Loads) -> f64| {
        node.number_or(field, offered.as_ref().map(|(loads, words)| (part(loads), words.as_str())))
    };
    let acts_all_round = matches!(linked, Some(LoadEstimate::GroundCurve | LoadEstimate::Overburden));
    let vertical_mpa = number(&VERTICAL_LOAD, |loads| loads.vertical_mpa);
    let horizontal_mpa = match node.optional_choice(&HORIZONTAL_FROM) {
        Some(SideEstimate::SideWedges) => {
            let words = if node.has(&HORIZONTAL_LOAD) { "" } else { "wedges at the side walls (Oreste 2007)" };
            let parts: Vec<_> = source.as_deref().into_iter().chain([words]).filter(|part| !part.is_empty()).collect();
            source = Some(parts.join(", with ")).filter(|source| !source.is_empty());
            of_side_wedges_mpa(case, node, vertical_mpa)
        }
        None => number(&HORIZONTAL_LOAD, |loads| loads.horizontal_mpa),
    };
    let loads = Loads {
        vertical_mpa,
        horizontal_mpa,
        // A loosening load leaves its extent to the designer.
        horizontal_limit_deg: if acts_all_round {
            number(&HORIZONTAL_LIMIT, |loads| loads.horizontal_limit_deg)
        } else {
            node.number(&HORIZONTAL_LIMIT)
        },
        floor_mpa: number(&FLOOR_LOAD, |loads| loads.floor_mpa),
    };
    (loads, source)
}

fn of_side_wedges_mpa(case: &Node, node: &Node, vertical_mpa: f64) -> f64 {
    let estimated_mpa = Estimator::new(case).side_wedges_mpa(vertical_mpa);
    if let Err(lack) = estimated_mpa {
        node.refuse(&HORIZONTAL_FROM, format!("The estimate of the side wedges {lack}."));
    }
    if estimated_mpa == Ok(0.0) && !node.has(&HORIZONTAL_LOAD) {
        let message = "The side wedges stand by their cohesion, and give no load. Joints can still load the walls: \
                       Oreste took half of the vertical load in such rock. Try both.";
        node.warn(&HORIZONTAL_FROM, "no_side_load", message);
    }
    node.number_or(&HORIZONTAL_LOAD, Some((estimated_mpa.unwrap_or(f64::NAN), "the side wedges, by Oreste 2007")))
}
