//! One stage of one point of a layered lining, cut down to what a long list of points can keep.

use super::effects::Effects;
use crate::mechanics::numerics::{is_worse, utilisation, worse};
use crate::mechanics::section::{Stage, StageResult};
use serde::{Deserialize, Serialize};

/// The utilisations in bending, in shear and along the joint, with the figures behind them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StageUse {
    /// Design values, about the mid-depth of the layers present.
    pub added: Effects,
    /// Of the added forces; also at the minimum eccentricity and, for plain concrete, by clause 12.
    pub bending: f64,
    /// Those three, of which it is the highest; 0 for one that does not apply.
    pub bending_ways: [f64; 3],
    pub shear: f64,
    /// The force and the resistance behind `shear`.
    pub shear_kn_per_m: [f64; 2],
    /// `None` if it is not checked, or cannot be.
    pub joint: Option<f64>,
    /// Whether there is a joint that cannot be checked, for want of a lever arm.
    pub joint_lacks_lever_arm: bool,
    /// The stress and the resistance behind `joint`.
    pub joint_mpa: [f64; 2],
    pub is_on_a_sliver: bool,
    pub leans_on_token_bars: bool,
    /// Whether the earlier stages let it get this far. Like the next two, it is of the worst combination in bending.
    pub is_reached: bool,
    /// Whether the section has strains before the stage.
    pub is_prestrained: bool,
    /// Whether there are strains that carry the added forces.
    pub is_carried: bool,
}

impl StageUse {
    /// Keeps the figures that a check or its working needs.
    pub(super) fn new(stage: &Stage, result: &StageResult) -> Self {
        let plain = result.plain_axial_resistance_kn_per_m();
        let as_plain = plain.map(|resistance_kn_per_m| utilisation(result.total.axial_kn_per_m, resistance_kn_per_m));
        let shear_kn_per_m = result.total_shear_kn_per_m;
        let shear = match (result.shear_by_bars_kn_per_m, result.plain) {
            (Some(resistance_kn_per_m), _) => utilisation(shear_kn_per_m, resistance_kn_per_m),
            (None, Some(plain)) => utilisation(plain.shear_stress_mpa, plain.shear_strength_mpa),
            (None, None) => utilisation(shear_kn_per_m, 0.0),
        };
        let joint = result.interface.filter(|_| result.joint_shear_kn_per_m != 0.0);
        let joint_mpa = joint.and_then(|joint| Some([joint.stress_mpa?, joint.resistance_mpa]));
        let bending_ways =
            [Some(result.utilisation), result.eccentricity_utilisation, as_plain].map(|way| way.unwrap_or(0.0));
        Self {
            added: Effects { forces: stage.added, shear_kn_per_m: stage.shear_kn_per_m },
            bending: bending_ways.into_iter().fold(0.0, worse),
            bending_ways,
            shear,
            shear_kn_per_m: [shear_kn_per_m.abs(), utilisation(shear_kn_per_m, shear)],
            joint: joint_mpa.map(|[stress_mpa, resistance_mpa]| utilisation(stress_mpa, resistance_mpa)),
            joint_lacks_lever_arm: joint.is_some() && joint_mpa.is_none(),
            joint_mpa: joint_mpa.unwrap_or_default(),
            is_on_a_sliver: result.is_a_sliver(),
            leans_on_token_bars: result.leans_on_token_bars(),
            is_reached: true,
            is_prestrained: result.before.is_strained(),
            is_carried: result.after.is_some(),
        }
    }

    /// The highest of its checks.
    pub fn utilisation(&self) -> f64 {
        worse(worse(self.bending, self.shear), self.joint.unwrap_or(0.0))
    }

    /// The worse of two combinations in each check, with the forces of the one that is worse in bending.
    pub(super) fn worse(self, other: Self) -> Self {
        let has_worse_joint = other.joint.is_some_and(|theirs| self.joint.is_none_or(|own| is_worse(theirs, own)));
        let worse_in_joint = if has_worse_joint { other } else { self };
        Self {
            shear: worse(self.shear, other.shear),
            shear_kn_per_m: if is_worse(other.shear, self.shear) { other.shear_kn_per_m } else { self.shear_kn_per_m },
            joint: worse_in_joint.joint,
            joint_mpa: worse_in_joint.joint_mpa,
            joint_lacks_lever_arm: self.joint_lacks_lever_arm || other.joint_lacks_lever_arm,
            is_on_a_sliver: self.is_on_a_sliver || other.is_on_a_sliver,
            leans_on_token_bars: self.leans_on_token_bars || other.leans_on_token_bars,
            ..if is_worse(other.bending, self.bending) { other } else { self }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nan_in_any_check_is_the_worst() {
        let sound = StageUse { bending: 0.5, shear: 0.2, joint: Some(0.1), ..StageUse::default() };
        for broken in [
            StageUse { bending: f64::NAN, ..sound },
            StageUse { shear: f64::NAN, ..sound },
            StageUse { joint: Some(f64::NAN), ..sound },
        ] {
            assert!(sound.worse(broken).utilisation().is_nan());
            assert!(broken.worse(sound).utilisation().is_nan());
        }
    }

    #[test]
    fn a_combination_without_a_lever_arm_does_not_hide_a_joint_that_fails_in_the_other() {
        let unchecked = StageUse { joint_lacks_lever_arm: true, ..StageUse::default() };
        let failing = StageUse { joint: Some(1.2), joint_mpa: [0.6, 0.5], ..StageUse::default() };
        for both in [unchecked.worse(failing), failing.worse(unchecked)] {
            assert_eq!((both.utilisation(), both.joint_mpa, both.joint_lacks_lever_arm), (1.2, [0.6, 0.5], true));
        }
    }
}
