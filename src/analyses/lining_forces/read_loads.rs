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
    let loads = Loads {
        vertical_mpa: number(&VERTICAL_LOAD, |loads| loads.vertical_mpa),
        horizontal_mpa: number(&HORIZONTAL_LOAD, |loads| loads.horizontal_mpa),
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
