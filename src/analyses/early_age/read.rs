//! Reads the input of the early-age rings.

use super::fields::*;
use crate::analyses::ground_reaction::placing;
use crate::analyses::ground_reaction::read::{CcmCase, ccm};
use crate::format::note::Note;
use crate::format::reader::Node;
use crate::inputs::eurocode::read::read_first_layer_design;
use crate::inputs::lining::fields::{LAYERS, LINING, TENSILE_STRENGTH};
use crate::mechanics::staged::Input;
use crate::mechanics::ultimate::Design;

/// The method's input, with what is needed to judge its results.
#[derive(Clone, Debug, PartialEq)]
pub struct StagedCase {
    pub input: Input,
    pub ccm: CcmCase,
    pub design: Option<Design>,
    /// Read only without a design, whose check takes its place.
    pub tensile_strength_mpa: Option<f64>,
}

/// Reads a case's rings, and the ground reaction that loads them. It must go through `placed` before it is solved.
pub fn staged(case: &Node) -> Option<StagedCase> {
    let ccm = ccm(case);
    let node = case.group(&STAGED);
    let lining = case.group(&LINING);
    let elements = node.number(&ELEMENTS);
    if elements % 2.0 == 1.0 {
        node.refuse(&ELEMENTS, "Elements must be an even number, so that a node lies on the springline.");
    }
    let first = lining.needed_first_item(&LAYERS)?;
    let design = read_first_layer_design(case, &first);
    let tensile_strength_mpa = if design.is_none() { first.optional_number(&TENSILE_STRENGTH) } else { None };
    let ccm = ccm?;
    let input = Input { ccm: ccm.input.clone(), lining: ccm.input.lining?, k0: ccm.k0, elements: elements as usize };
    Some(StagedCase { input, ccm, design, tensile_strength_mpa })
}

/// The case as it can be solved, with the lining of its ground reaction placed.
pub fn placed(mut case: StagedCase) -> Result<StagedCase, Note> {
    case.ccm = placing::placed(case.ccm)?;
    case.input.ccm = case.ccm.input.clone();
    Ok(case)
}
