//! Judges many points of a layered lining, stage by stage: the nodes of a strengthened one, or a table's rows.

use crate::analyses::judgement::Judgement;
use crate::analyses::shared::{eurocode_checks as ultimate, eurocode_workings as eurocode};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::StageUse;
use crate::view::verdict::Check;
use crate::view::working::Working;

/// The uses of every point, and a name for each.
pub(crate) struct Points<'a> {
    pub block: &'static str,
    pub uses: Vec<&'a [StageUse]>,
    pub place: &'a dyn Fn(usize) -> String,
    /// How many layers each stage has.
    pub layers: Vec<usize>,
}

impl Points<'_> {
    fn add_stage(&self, judgement: &mut Judgement, stage: usize) {
        let uses = || self.uses.iter().enumerate().filter_map(|(point, uses)| Some((point, uses.get(stage)?)));
        let label = |words: &str| format!("Stage {}: {words}", stage + 1);
        let id = |key: &str| format!("{}.stages.{stage}.{key}", self.block);
        let check =
            |key: &str, words: &str, value: &dyn Fn(&StageUse) -> Option<f64>, work: fn(&StageUse) -> Working| {
                let values =
                    uses().filter_map(|(point, used)| Some((point, value(used).filter(|value| !value.is_nan())?)));
                let (point, worst) = greatest_by(values, |(_, value)| *value)?;
                let check = Check::at_most(id(key), label(words), worst, 1.0, "")
                    .at((self.place)(point))
                    .worked(work(&self.uses[point][stage]));
                Some(check.failing_if(worst.is_infinite(), "The section has no capacity left for it there."))
            };
        let mut bending =
            check("bending", "bending utilisation", &|used| Some(used.bending), eurocode::layered_bending);
        if uses().any(|(_, used)| used.leans_on_token_bars) {
            bending.iter_mut().for_each(|check| check.put_out_of_range(ultimate::TOKEN_BARS));
        }
        let shear = check(
            "shear",
            "shear utilisation",
            &|used| Some(used.shear).filter(|shear| *shear > 0.0),
            eurocode::layered_shear,
        );
        let mut joint = check("interface", "utilisation of the joint", &|used| used.joint, eurocode::layered_joint);
        if let Some((point, _)) = uses().find(|(_, used)| used.joint.is_some_and(f64::is_nan)) {
            let reason =
                format!("The joint needs a lever arm, and so bars in the stretched half, {}.", (self.place)(point));
            let unknown = || Check::undecided(id("interface"), label("joint"), &reason);
            joint.get_or_insert_with(unknown).put_out_of_range(&reason);
        }
        let has_new_layer = self.layers[stage] > stage.checked_sub(1).map_or(1, |before| self.layers[before]);
        if has_new_layer && joint.is_none() && bending.is_some() {
            let words = label("full bond between the layers is assumed, and their joint is not checked.");
            judgement.warn("joint_unchecked", format!("{}.interface", self.block), words);
        }
        judgement.checks.extend([bending, shear, joint].into_iter().flatten());
        if let Some((point, _)) = uses().find(|(_, used)| used.is_on_a_sliver) {
            let words = format!("pre-strain leaves only a sliver of the envelope, first {}.", (self.place)(point));
            judgement.warn("sliver", self.block, label(&words));
        }
    }

    pub fn judge(&self) -> Judgement {
        let mut judgement = Judgement::default();
        (0..self.layers.len()).for_each(|stage| self.add_stage(&mut judgement, stage));
        judgement
    }
}
