//! Judges many points of a layered lining, stage by stage: the nodes of a strengthened one, or a table's rows.

use super::eurocode_checks::TOKEN_BARS;
use super::eurocode_workings::{layered_bending, layered_joint, layered_shear};
use crate::analyses::judgement::Judgement;
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::inputs::lining::stage_fields::INTERFACE;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::StageUse;
use crate::view::verdict::Check;

/// The points of one analysis.
pub(crate) struct Points<'a> {
    pub block: &'static Field,
    /// For each point, the stages that it gets to.
    pub uses: Vec<&'a [StageUse]>,
    /// Says where the point with an index is.
    pub place: &'a dyn Fn(usize) -> String,
    /// How many layers each stage has.
    pub layers: Vec<usize>,
}

impl Points<'_> {
    /// For each stage, bending, shear and the joint at the point where each is worst.
    pub fn judge(&self) -> Judgement {
        let mut judgement = Judgement::default();
        for index in 0..self.layers.len() {
            Stage { points: self, index }.add_to(&mut judgement);
        }
        judgement
    }
}

/// One stage of all the points.
struct Stage<'a> {
    points: &'a Points<'a>,
    index: usize,
}

impl Stage<'_> {
    fn add_to(&self, judgement: &mut Judgement) {
        let bending = self.bending();
        let joint = self.joint();
        if self.has_new_layer() && joint.is_none() && bending.is_some() {
            let words = "full bond between the layers is assumed, and their joint is not checked.";
            judgement.warn("joint_unchecked", path_of!(self.points.block, INTERFACE), self.label(words));
        }
        judgement.checks.extend([bending, self.shear(), joint].into_iter().flatten());
        if let Some(place) = self.first_place(|used| used.is_on_a_sliver) {
            let words = format!("pre-strain leaves only a sliver of the envelope, first {place}.");
            judgement.warn("sliver", path_of!(self.points.block), self.label(&words));
        }
    }

    fn bending(&self) -> Option<Check> {
        let (check, used) = self.at_worst_point("bending", "bending utilisation", |used| Some(used.bending))?;
        let mut check = check.worked(layered_bending(used));
        if self.reached().any(|(_, used)| used.leans_on_token_bars) {
            check.put_out_of_range(TOKEN_BARS);
        }
        Some(check)
    }

    /// `None` if no point has a shear force.
    fn shear(&self) -> Option<Check> {
        let under_shear = |used: &StageUse| (used.shear != 0.0).then_some(used.shear);
        let (check, used) = self.at_worst_point("shear", "shear utilisation", under_shear)?;
        Some(check.worked(layered_shear(used)))
    }

    /// One point with no lever arm takes the pass from the others.
    fn joint(&self) -> Option<Check> {
        let worst = self.at_worst_point("interface", "utilisation of the joint", |used| used.joint);
        let check = worst.map(|(check, used)| check.worked(layered_joint(used)));
        let Some(place) = self.first_place(|used| used.joint_lacks_lever_arm) else { return check };
        let reason = format!("The joint needs a lever arm, and so bars in the stretched half, {place}.");
        let mut check = check.unwrap_or_else(|| Check::undecided(self.id("interface"), self.label("joint"), &reason));
        check.put_out_of_range(&reason);
        Some(check)
    }

    /// The check of the highest `utilisation` among the points that have one, and the figures of that point.
    fn at_worst_point(
        &self,
        key: &str,
        words: &str,
        utilisation: fn(&StageUse) -> Option<f64>,
    ) -> Option<(Check, &StageUse)> {
        let values = self.reached().filter_map(|(point, used)| Some((point, used, utilisation(used)?)));
        let (point, used, worst) = greatest_by(values, |(.., value)| *value)?;
        let check = Check::at_most(self.id(key), self.label(words), worst, 1.0, "")
            .at((self.points.place)(point))
            .failing_if(worst.is_infinite(), "The section has no capacity left for it there.");
        Some((check, used))
    }

    /// The points that get to this stage, each with its index.
    fn reached(&self) -> impl Iterator<Item = (usize, &StageUse)> {
        self.points.uses.iter().enumerate().filter_map(|(point, uses)| Some((point, uses.get(self.index)?)))
    }

    /// Where the first point is of which `applies` holds.
    fn first_place(&self, applies: fn(&StageUse) -> bool) -> Option<String> {
        self.reached().find(|(_, used)| applies(used)).map(|(point, _)| (self.points.place)(point))
    }

    fn has_new_layer(&self) -> bool {
        let layers = &self.points.layers;
        layers[self.index] > self.index.checked_sub(1).map_or(1, |before| layers[before])
    }

    fn id(&self, key: &str) -> String {
        format!("{}.stages.{}.{key}", self.points.block.key, self.index)
    }

    fn label(&self, words: &str) -> String {
        format!("Stage {}: {words}", self.index + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::verdict::{self, Status};

    const SOUND: Option<f64> = Some(0.3);

    fn status_beside_a_sound_point(bending: f64, shear: f64, joint: Option<f64>) -> Option<Status> {
        let sound = [StageUse { bending: 0.5, shear: 0.2, joint: SOUND, ..StageUse::default() }];
        let other = [StageUse { bending, shear, joint, joint_lacks_lever_arm: joint.is_none(), ..StageUse::default() }];
        let points =
            Points { block: &INTERFACE, uses: vec![&sound, &other], place: &|_| String::new(), layers: vec![2] };
        verdict::status(&points.judge().checks)
    }

    #[test]
    fn one_point_without_a_number_is_never_hidden_by_sound_ones() {
        assert_eq!(status_beside_a_sound_point(0.5, 0.2, SOUND), Some(Status::Pass));
        assert_eq!(status_beside_a_sound_point(f64::NAN, 0.2, SOUND), Some(Status::Fail));
        assert_eq!(status_beside_a_sound_point(0.5, f64::NAN, SOUND), Some(Status::Fail));
        assert_eq!(status_beside_a_sound_point(0.5, 0.2, Some(f64::NAN)), Some(Status::Fail));
        assert_eq!(status_beside_a_sound_point(0.5, 0.2, None), Some(Status::OutOfRange));
    }
}
