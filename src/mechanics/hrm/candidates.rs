//! The four standard supports of Oreste 2007, Table 6.

use super::{Allowables, BeamSection, Lining, Response};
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
    pub const ALL: [Self; 4] = [Self::L, Self::M, Self::H, Self::MV];

    /// The paper's name for it.
    pub fn name(self) -> &'static str {
        ["L", "M", "H", "MV"][self as usize]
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

/// A candidate tried in place of the lining.
#[derive(Clone, Debug, Serialize)]
pub struct Trial {
    pub candidate: Candidate,
    pub steel_stress_mpa: Option<f64>,
    pub shotcrete_stress_mpa: Option<f64>,
    pub utilisation: f64,
    #[serde(skip)]
    pub response: Response,
}

impl Trial {
    pub(super) fn new(candidate: Candidate, response: Response, allowables: &Allowables) -> Self {
        let stresses = response.stresses;
        Self {
            candidate,
            steel_stress_mpa: stresses.steel.map(|peak| peak.stress_mpa),
            shotcrete_stress_mpa: stresses.shotcrete.map(|peak| peak.stress_mpa),
            utilisation: stresses.utilisation(allowables),
            response,
        }
    }

    /// Whether its stresses are allowable everywhere.
    pub fn holds(&self) -> bool {
        self.utilisation <= 1.0
    }
}
