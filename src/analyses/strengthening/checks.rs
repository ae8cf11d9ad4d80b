//! Judges each node of the strengthened lining, stage by stage.

use super::fields::STRENGTHENING;
use super::read::StrengtheningCase;
use super::results::Results;
use crate::analyses::judgement::Judgement;
use crate::analyses::lining_forces::checks::judge_movement;
use crate::analyses::lining_forces::words::node_place;
use crate::analyses::shared::eurocode_checks::warn_of_tokens;
use crate::analyses::shared::point_checks::Points;
use crate::analyses::shared::set_workings::sets_by_stress;
use crate::view::verdict::{Check, Kind};
use crate::view::working::Working;

/// The worst node of each stage, the sets in the end, and the limit on movement.
pub(super) fn judge(case: &StrengtheningCase, results: &Results) -> Judgement {
    let input = &case.input;
    let place = |node: usize| node_place(&input.hrm, &results.places[node].location);
    let uses = results.places.iter().map(|place| &place.uses[..]).collect();
    let mut judgement = Points { block: &STRENGTHENING, uses, place: &place, layers: input.layer_counts() }.judge();
    if let Some((node, utilisation)) = results.worst_sets {
        let check = Check::at_most("strengthening.steel_sets", "Steel sets: final utilisation", utilisation, 1.0, "");
        judgement.checks.push(check.of_kind(Kind::Support).at(place(node)).worked(sets_working(case, results, node)));
    }
    warn_of_tokens(&mut judgement, &input.design);
    judge_movement(&mut judgement, STRENGTHENING.key, &input.hrm, results.largest_movement_m);
    judgement
}

fn sets_working(case: &StrengtheningCase, results: &Results, node: usize) -> Option<Working> {
    let stress_mpa = *results.places[node].set_stress_mpa.last()?;
    let stress = Working::default().given("σ", "Stress in the flange after the last stage", stress_mpa, "MPa");
    Some(sets_by_stress(stress, case.set_yield_mpa?, &case.input.design.factors))
}
