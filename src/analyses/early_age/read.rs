//! Reads the input of the early-age rings.

use crate::analyses::early_age::fields::*;
use crate::analyses::ground_reaction::read as ccm;
use crate::analyses::ground_reaction::read::CcmCase;
use crate::format::reader::Node;
use crate::inputs::eurocode::read as ultimate;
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

pub fn staged(case: &Node) -> Option<StagedCase> {
    let (ccm, node, lining) = (ccm::ccm(case), case.group(&STAGED), case.group(&LINING));
    let elements = node.number(&ELEMENTS);
    if elements % 2.0 == 1.0 {
        node.refuse(&ELEMENTS, "Elements must be an even number, so that a node lies on the springline.");
    }
    let first = lining.needed_first_item(&LAYERS)?;
    let design = ultimate::first_layer(case, &first);
    let tensile_strength_mpa = design.is_none().then(|| first.optional_number(&TENSILE_STRENGTH)).flatten();
    let ccm = ccm?;
    let input = Input { ccm: ccm.input.clone(), lining: ccm.input.lining?, k0: ccm.k0, elements: elements as usize };
    Some(StagedCase { input, ccm, design, tensile_strength_mpa })
}
