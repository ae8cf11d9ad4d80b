//! The beam's cross-section: steel sets smeared into the shotcrete (Oreste 2007, section 5).

use crate::mechanics::lining::SteelSets;
use crate::mechanics::outline::Part;
use serde::Serialize;

/// A shotcrete shell, with or without sets in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BeamSection {
    pub thickness_m: f64,
    pub modulus_mpa: f64,
    pub steel_sets: Option<SteelSets>,
}

/// The lining all round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lining {
    pub section: BeamSection,
    /// The invert's own section, if it has one.
    pub invert: Option<BeamSection>,
    /// Plane strain divides every modulus by 1 − ν².
    pub poisson: f64,
}

/// The plain shell with the same axial and bending stiffness, before the Poisson factor.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Equivalent {
    pub modulus_mpa: f64,
    pub thickness_m: f64,
}

impl BeamSection {
    /// EA, MN per metre.
    pub fn axial_stiffness_mn(&self) -> f64 {
        self.modulus_mpa * self.thickness_m + self.added_by_sets(|sets| sets.area_m2)
    }

    /// EI, MNm² per metre.
    pub fn bending_stiffness_mnm2(&self) -> f64 {
        self.modulus_mpa * self.thickness_m.powi(3) / 12.0 + self.added_by_sets(|sets| sets.inertia_m4)
    }

    fn added_by_sets(&self, property: impl Fn(&SteelSets) -> f64) -> f64 {
        let added = |sets: SteelSets| (sets.modulus_mpa - self.modulus_mpa) * property(&sets) / sets.spacing_m;
        self.steel_sets.map_or(0.0, added)
    }

    /// Its thickness is √(12·EI/EA) (Oreste 2007, section 5).
    pub fn equivalent(&self) -> Equivalent {
        let thickness_m = (12.0 * self.bending_stiffness_mnm2() / self.axial_stiffness_mn()).sqrt();
        Equivalent { modulus_mpa: self.axial_stiffness_mn() / thickness_m, thickness_m }
    }
}

impl Lining {
    /// The invert's own section where it has one, else the main one.
    pub fn section_of(&self, part: Part) -> &BeamSection {
        self.invert.as_ref().filter(|_| part == Part::Invert).unwrap_or(&self.section)
    }
}
