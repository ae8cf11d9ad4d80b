//! First crushing or cracking of plain shotcrete. The constants are those of TB 10003 as Ghiasi and Omar use it.

use crate::mechanics::numerics::{utilisation, worse};
use serde::{Deserialize, Serialize};

/// The bending strength over the direct tensile strength.
const BENDING_FACTOR: f64 = 1.75;

/// How plain shotcrete first fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mode {
    Crushing,
    Cracking,
}

/// One metre of lining at one age.
#[derive(Clone, Copy, Debug)]
pub struct Plain {
    pub thickness_m: f64,
    pub strength_mpa: f64,
    pub tensile_strength_mpa: f64,
    /// |M|/(N·h) past which cracking governs.
    pub cracking_eccentricity: f64,
}

/// The share of the squash load that is left at an eccentricity of `relative` times the thickness.
#[inline]
fn eccentricity_factor(relative: f64) -> f64 {
    1.0 + relative * (0.648 + relative * (-12.569 + relative * 15.444))
}

impl Plain {
    /// The mode that governs, with its resistance and its load, MN. Free of branches, so that samples run side by side.
    #[inline]
    pub(super) fn balance_mn(&self, axial_mn: f64, moment_mnm: f64) -> (bool, f64, f64) {
        let bending_mn = moment_mnm.abs() / self.thickness_m;
        let crushes = (axial_mn > 0.0) & (bending_mn <= self.cracking_eccentricity * axial_mn);
        let crushing_mn = eccentricity_factor(bending_mn / axial_mn) * self.thickness_m * self.strength_mpa;
        let cracking_mn = BENDING_FACTOR * self.thickness_m * self.tensile_strength_mpa;
        // Direct tension is limited to the tensile strength itself.
        let relief_mn = if axial_mn > 0.0 { axial_mn } else { BENDING_FACTOR * axial_mn };
        let resistance_mn = if crushes { crushing_mn } else { cracking_mn };
        (crushes, resistance_mn, if crushes { axial_mn } else { 6.0 * bending_mn - relief_mn })
    }

    /// Crushing under a compression near the centre, else cracking.
    pub(super) fn mode(&self, axial_mn: f64, moment_mnm: f64) -> Mode {
        if self.balance_mn(axial_mn, moment_mnm).0 { Mode::Crushing } else { Mode::Cracking }
    }

    /// g, MN: failure is g < 0.
    pub(super) fn margin_mn(&self, axial_mn: f64, moment_mnm: f64) -> f64 {
        let (_, resistance_mn, load_mn) = self.balance_mn(axial_mn, moment_mnm);
        resistance_mn - load_mn
    }

    /// Above 1 exactly where the margin is negative.
    pub(super) fn utilisation(&self, axial_mn: f64, moment_mnm: f64) -> f64 {
        let (_, resistance_mn, load_mn) = self.balance_mn(axial_mn, moment_mnm);
        utilisation(worse(0.0, load_mn), resistance_mn)
    }

    /// The half M ≥ 0 of the curve g = 0, from pure compression to pure tension, as (N in MN, M in MNm).
    pub fn limit_curve(&self) -> Vec<(f64, f64)> {
        const STEPS: usize = 24;
        let depth_m = self.thickness_m;
        let switch = self.cracking_eccentricity;
        let crushing = (0..=STEPS).map(|step| {
            let relative = switch * step as f64 / STEPS as f64;
            let axial_mn = eccentricity_factor(relative) * depth_m * self.strength_mpa;
            (axial_mn, relative * axial_mn * depth_m)
        });
        let direct_mn = depth_m * self.tensile_strength_mpa;
        let bending_mn = BENDING_FACTOR * depth_m * self.tensile_strength_mpa;
        let at_switch_mn = bending_mn / (6.0 * switch - 1.0);
        let cracking = [(at_switch_mn, switch * at_switch_mn * depth_m), (0.0, bending_mn * depth_m / 6.0)];
        crushing.chain(cracking).chain([(-direct_mn, 0.0)]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_force_that_is_not_a_number_gives_no_utilisation_that_passes() {
        let section =
            Plain { thickness_m: 0.2, strength_mpa: 25.0, tensile_strength_mpa: 2.0, cracking_eccentricity: 0.225 };
        assert!(section.utilisation(f64::NAN, 0.0).is_nan());
        assert!(section.utilisation(1.0, f64::NAN).is_nan());
    }
}
