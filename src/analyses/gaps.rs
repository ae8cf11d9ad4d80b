//! What a verdict leaves out, unless the case has an analysis that covers it.

use strum::VariantArray;

/// In the order in which they are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Gap {
    PrimaryLining,
    Face,
    LooseBlocks,
    Buckling,
    WebShear,
    Footings,
    Settlement,
    PermanentLining,
    Water,
    CreepAndShrinkage,
    CrackWidth,
    FireAndEarthquake,
}

impl Gap {
    fn words(self) -> &'static str {
        match self {
            Self::PrimaryLining => "the design of the primary lining",
            Self::Face => "the face and the unsupported span",
            Self::LooseBlocks => "loose blocks (adhesion, punching)",
            Self::Buckling => "buckling of the arch",
            Self::WebShear => "web shear of sets without a shear area",
            Self::Footings => "footings",
            Self::Settlement => "settlement of the surface",
            Self::PermanentLining => "the permanent lining",
            Self::Water => "water",
            Self::CreepAndShrinkage => "creep and shrinkage",
            Self::CrackWidth => "crack width",
            Self::FireAndEarthquake => "fire and earthquake",
        }
    }

    /// What is still left out once it is covered.
    fn remainder(self) -> Option<&'static str> {
        match self {
            Self::Face => Some("seepage and wedges at the face"),
            Self::LooseBlocks => Some("wedges that reach past a bolt"),
            Self::Settlement => Some("consolidation"),
            Self::Water => Some("pore pressure on the primary lining"),
            Self::CrackWidth => Some("restraint of the permanent lining"),
            _ => None,
        }
    }
}

/// The list in words.
pub fn not_checked(is_covered: &dyn Fn(Gap) -> bool) -> String {
    let left_out = |gap: &Gap| if is_covered(*gap) { gap.remainder() } else { Some(gap.words()) };
    Gap::VARIANTS.iter().filter_map(left_out).collect::<Vec<_>>().join(", ")
}
