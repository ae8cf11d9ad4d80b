//! What a verdict leaves out, unless the case has an analysis that covers it.

use crate::format::field::Field;
use crate::format::path::{self, path_of};
use crate::inputs::lining::creep::{CREEP, SHRINKAGE};
use crate::inputs::lining::fields::{LAYERS, LINING};
use serde_json::Value;
use strum::VariantArray;

/// In the order in which they are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Gap {
    Face,
    LooseBlocks,
    Buckling,
    WebShear,
    Footings,
    Water,
    CreepAndShrinkage,
    CrackWidth,
    FireAndEarthquake,
}

impl Gap {
    fn words(self) -> &'static str {
        match self {
            Self::Face => "the face and the unsupported span",
            Self::LooseBlocks => "loose blocks (adhesion, punching)",
            Self::Buckling => "buckling of the arch",
            Self::WebShear => "web shear of sets without a shear area",
            Self::Footings => "footings",
            Self::Water => "water",
            Self::CreepAndShrinkage => "creep and shrinkage",
            Self::CrackWidth => "crack width",
            Self::FireAndEarthquake => "fire and earthquake",
        }
    }

    /// Whether a case has the inputs without which no analysis can cover it.
    pub(super) fn has_inputs(self, case: &Value) -> bool {
        let is_given =
            |group: &Field| path::get(case, &path_of!(LINING, LAYERS, 0, group)).is_some_and(Value::is_object);
        self != Self::CreepAndShrinkage || (is_given(&CREEP) && is_given(&SHRINKAGE))
    }

    /// What is still left out once it is covered.
    fn remainder(self) -> Option<&'static str> {
        match self {
            Self::Face => Some("seepage and wedges at the face"),
            Self::LooseBlocks => Some("wedges that reach past a bolt"),
            _ => None,
        }
    }
}

/// The list in words.
pub fn not_checked(is_covered: &dyn Fn(Gap) -> bool) -> String {
    let left_out = |gap: &Gap| if is_covered(*gap) { gap.remainder() } else { Some(gap.words()) };
    Gap::VARIANTS.iter().filter_map(left_out).collect::<Vec<_>>().join(", ")
}
