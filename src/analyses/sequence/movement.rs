//! Judges how far the outline has moved. Collapse, no rest and large movement are three different findings.

use super::fields::SEQUENCE;
use super::read::SequenceCase;
use super::results::Results;
use super::words::{part_name, place_along};
use crate::analyses::ground_reaction::words::moment;
use crate::analyses::judgement::Judgement;
use crate::format::note::Note;
use crate::format::text::quantity;
use crate::mechanics::sequence::{COLLAPSE_SIZES, Failure, LARGE_MOVEMENT_SIZES, State, Unrest, size_m};
use crate::view::verdict::{Check, Kind};
use crate::view::working::Working;

const LARGEST_ID: &str = "sequence.largest_displacement_mm";

/// Adds the finding that applies, if any. `judgement` must have the checks of the lining by now.
pub(super) fn judge(judgement: &mut Judgement, case: &SequenceCase, results: &Results) {
    let Some(last) = results.run.states.last() else { return };
    let size_m = size_m(&case.input.tunnel);
    let is_too_large = |state: &&State| results.run.largest_movement_m(state).1 > LARGE_MOVEMENT_SIZES * size_m;
    if let Some(failure) = results.run.failure {
        add_failure(judgement, case, results, last, failure);
    } else if let Some(first) = results.run.states.iter().find(is_too_large) {
        let message = format!(
            "Large movement: the outline passes {}, a tenth of the tunnel's size, {}. It stops at {}, but small-strain \
             theory no longer holds. Support it sooner, or more stiffly.",
            quantity(1000.0 * LARGE_MOVEMENT_SIZES * size_m, "mm"),
            whereabouts(case, results, first, results.run.largest_movement_m(first).0),
            quantity(1000.0 * results.run.largest_movement_m(last).1, "mm"),
        );
        judgement.checks.push(
            Check::undecided(LARGEST_ID, "Movement", &message).of_kind(Kind::Ground).saying(Some(message.clone())),
        );
        judgement.put_out_of_range("large_movement", SEQUENCE.key, &message);
    } else if case.input.lining.is_none() {
        judgement.checks.extend(ground_alone(case, results, last));
    }
}

/// The place, the part and the distance.
fn whereabouts(case: &SequenceCase, results: &Results, state: &State, node: usize) -> String {
    let mesh = &results.run.mesh;
    let place = place_along(&mesh.contour, mesh.along_m(node));
    let part = part_name(&case.input, state.step.dug_parts - 1);
    let step = &state.step;
    let when = if step.distance_m.is_finite() {
        moment(step.distance_m, f64::INFINITY)
    } else {
        format!("more than {}", moment(step.from_m, f64::INFINITY))
    };
    format!("{place}, with the {part} dug, {when}")
}

fn add_failure(judgement: &mut Judgement, case: &SequenceCase, results: &Results, last: &State, failure: Failure) {
    let whereabouts = whereabouts(case, results, last, failure.node);
    let (note, check) = match failure.unrest {
        Unrest::Collapse => {
            let limit = quantity(COLLAPSE_SIZES * size_m(&case.input.tunnel), "m");
            let message = format!("Collapse: the outline moves by more than {limit} {whereabouts}.");
            (Note::new("collapse", SEQUENCE.key, &message), Check::failed("sequence.collapse", "Collapse", &message))
        }
        Unrest::NoRest => {
            let message = format!(
                "No solution: the ground does not come to rest {whereabouts}. That does not prove a collapse. Support it \
                 sooner there, or try the other mesh."
            );
            let note = Note::new("no_rest", SEQUENCE.key, &message);
            judgement.cut_short = Some(note.clone());
            (note, Check::undecided(SEQUENCE.key, "No solution", &message))
        }
    };
    let kind = if failure.unrest == Unrest::Collapse { Kind::Ground } else { Kind::NoSolution };
    judgement.checks.insert(0, check.of_kind(kind).saying(Some(note.message.clone())));
    for check in &mut judgement.checks {
        check.put_out_of_range("This covers only the steps in which the ground came to rest.");
    }
    judgement.warnings.push(note);
}

/// The check of a tunnel with no lining. Bare ground that stays elastic is no design, and gets no verdict.
fn ground_alone(case: &SequenceCase, results: &Results, last: &State) -> Option<Check> {
    if results.run.yielded_area_m2(results.run.states.len()) > 0.0 {
        let reason = "The ground yields, and no lining holds what comes loose. Add a layer of shotcrete.";
        return Some(Check::undecided("sequence.yielded_area_m2", "Unlined ground", reason).of_kind(Kind::Ground));
    }
    let moved_mm = 1000.0 * results.run.largest_movement_m(last).1;
    let allowed_mm = 1000.0 * LARGE_MOVEMENT_SIZES * size_m(&case.input.tunnel);
    let working = Working::after("The mesh. The limit is a tenth of the tunnel's size.");
    let check =
        Check::at_most(LARGEST_ID, "The bolted ground does not yield. Largest movement", moved_mm, allowed_mm, "mm");
    case.input.bolts.map(|_| check.of_kind(Kind::Ground).worked(working.given("u", "Largest movement", moved_mm, "mm")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::sequence::read::sequence;
    use crate::format::reader;
    use crate::view::verdict::{Status, status};
    use serde_json::json;

    /// A real one takes 10,000 iterations, so a collapse stands in for it.
    #[test]
    fn a_step_that_finds_no_rest_is_no_solution_and_no_fail() {
        let clay = json!({"criterion": "mohr_coulomb", "cohesion_mpa": 0.02, "friction_deg": 0});
        let ground = json!({"stress_mpa": 1, "modulus_mpa": 10, "poisson": 0.5, "strength": clay});
        let case = json!({"tunnel": {"shape": "circle", "radius_m": 3}, "ground": ground, "sequence": {}});
        let case = reader::read(&case, sequence).0.unwrap().unwrap();
        let mut results = Results::solve(&case.input, &mut |_| {}).unwrap();
        results.run.failure.as_mut().unwrap().unrest = Unrest::NoRest;
        let mut judgement = Judgement::default();
        judge(&mut judgement, &case, &results);
        assert_eq!(status(&judgement.checks), Some(Status::OutOfRange));
        let note = judgement.cut_short.unwrap();
        assert!(
            note.code == "no_rest" && note.message.contains("full face") && note.message.contains("behind the face")
        );
    }
}
