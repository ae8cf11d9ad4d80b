//! Judges each node of the strengthened lining, stage by stage.

use crate::analyses::judgement::Judgement;
use crate::analyses::lining_forces::checks as hrm;
use crate::analyses::shared::eurocode_checks as ultimate;
use crate::analyses::shared::point_checks::Points;
use crate::analyses::strengthening::read::StrengtheningCase;
use crate::mechanics::ultimate::strengthening;
use crate::view::verdict::{Check, Kind};
use crate::view::working::Working;

pub fn judge(case: &StrengtheningCase, results: &strengthening::Results) -> Judgement {
    let (input, places) = (&case.input, &results.places);
    let place = |node: usize| hrm::place(&places[node].location, input.hrm.foot.is_none());
    let uses = places.iter().map(|place| &place.uses[..]).collect();
    let mut judgement = Points { block: "strengthening", uses, place: &place, layers: input.layer_counts() }.judge();
    if let Some((node, utilisation)) = case.worst_sets(results) {
        let check = Check::at_most("strengthening.steel_sets", "Steel sets: final utilisation", utilisation, 1.0, "");
        let working = places[node].set_stress_mpa.last().zip(case.set_yield_mpa).map(|(stress_mpa, yield_mpa)| {
            let stress = Working::default().given("σ", "Stress in the flange after the last stage", *stress_mpa, "MPa");
            crate::analyses::shared::set_workings::sets_by_stress(stress, yield_mpa, &input.design.factors)
        });
        judgement.checks.push(check.of_kind(Kind::Support).at(place(node)).worked(working));
    }
    ultimate::warn_of_tokens(&mut judgement, &input.design);
    hrm::judge_movement(&mut judgement, "strengthening", &input.hrm, results.largest_movement_m);
    judgement
}
