//! The four standard supports of Oreste 2007, Table 6.

use super::section::{BeamSection, Lining};
use crate::mechanics::lining::SteelSets;
use serde::Serialize;

/// In order of weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub enum Candidate {
    L,
    M,
    H,
    MV,
}

impl Candidate {
    /// From the lightest to the heaviest.
    pub const ALL: [Self; 4] = [Self::L, Self::M, Self::H, Self::MV];

    /// The paper's name for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::L => "L",
            Self::M => "M",
            Self::H => "H",
            Self::MV => "MV",
        }
    }

    /// Its section, which runs all round.
    pub fn lining(self) -> Lining {
        let (inertia_m4, area_m2, height_m, spacing_m, thickness_m) = match self {
            Self::L => (9.34e-6, 2.28e-3, 0.16, 1.25, 0.20),
            Self::M => (2.138e-5, 3.34e-3, 0.20, 1.0, 0.22),
            Self::H => (4.276e-5, 6.68e-3, 0.20, 1.0, 0.22),
            Self::MV => (7.784e-5, 7.82e-3, 0.24, 1.0, 0.25),
        };
        let sets = SteelSets { area_m2, inertia_m4, height_m, shear_area_m2: None, spacing_m, modulus_mpa: 210_000.0 };
        let section = BeamSection { thickness_m, modulus_mpa: 12_000.0, steel_sets: Some(sets) };
        Lining { section, invert: None, poisson: 0.0 }
    }
}
