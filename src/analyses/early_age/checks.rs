//! Judges the early-age rings: safety factors, and tension or Eurocode 2.

use super::fields::STAGED;
use crate::analyses::early_age::read::StagedCase;
use crate::analyses::ground_reaction::checks as ccm;
use crate::analyses::judgement::{Judgement, NoSolution};
use crate::analyses::shared::eurocode_checks as ultimate;
use crate::format::text::quantity;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::staged;
use crate::mechanics::staged::{Contact, Step};
use crate::mechanics::ultimate::counted_at;
use crate::mechanics::ultimate::rings::{History, Peak, Results, governing};
use crate::view::verdict::{Check, Kind};
use serde_json::json;

pub fn judge(case: &StagedCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    for contact in Contact::ALL {
        let (safety, id) = (results.staged.safety(contact), format!("staged.{}.safety.minimum", contact.key()));
        let words = if safety.minimum == f64::INFINITY { "unloaded" } else { "lowest safety factor" };
        let check = Check::at_least(id, label(contact, words), safety.minimum, case.ccm.required_safety, "")
            .of_kind(Kind::RingSafety);
        let working = super::workings::staged_safety(&case.input.lining, &results.staged, contact);
        judgement.checks.push(check.at(ccm::place(&safety)).worked(working));
        match &results.checks {
            Some(checks) => {
                add_ultimate(&mut judgement, case, contact, &results.staged.steps, &checks[contact as usize])
            }
            None => add_tension(&mut judgement, case, contact, &results.staged),
        }
    }
    if let Some(design) = &case.design {
        ultimate::warn_of_tokens(&mut judgement, design);
    }
    if case.ccm.added_cohesion_mpa.is_some() {
        let message = "Face bolts are dug away, and the rings do not take the load that returns. Check them without.";
        judgement.put_out_of_range("face_bolts", "ccm.face_bolts", message);
    } else if case.input.ccm.long_term.is_some() {
        let message = "The rings end at equilibrium. The long-term load has a safety factor, but no check of bending.";
        judgement.warn("long_term_unchecked", "ccm.long_term", message);
    }
    judgement
}

fn label(contact: Contact, words: &str) -> String {
    format!("{} ring: {words}", contact.name())
}

/// Where on the ring a node is, in words.
pub fn ring_place(angle_deg: f64) -> String {
    match angle_deg {
        0.0 => "at the springline".into(),
        90.0 => "at the crown".into(),
        -90.0 => "at the invert".into(),
        _ => format!("{:.0}° from the crown", 90.0 - angle_deg),
    }
}

/// When a step is, in words.
pub fn step_place(step: &Step) -> String {
    ccm::moment(step.distance_m, step.age_h)
}

fn add_ultimate(judgement: &mut Judgement, case: &StagedCase, contact: Contact, steps: &[Step], history: &History) {
    let Some(design) = &case.design else { return };
    let section = |step: usize| counted_at(&design.section, design.section.depth_m()).young(steps[step].maturity);
    let id = |key: &str| format!("ultimate.{}.{key}", contact.key());
    let place = |step: usize, peak: Peak| format!("{}, {}", ring_place(peak.angle_deg), step_place(&steps[step]));
    let (bending, shear) = (governing(steps, &history.bending), governing(steps, &history.shear));
    judgement.checks.extend(bending.map(|(step, peak)| {
        ultimate::bending(id("bending"), label(contact, "bending utilisation"), peak.usage, &section(step))
            .at(place(step, peak))
    }));
    judgement.checks.extend(shear.map(|(step, peak)| {
        ultimate::shear(id("shear"), label(contact, "shear utilisation"), peak.usage, &section(step))
            .at(place(step, peak))
    }));
    let utilisation = |peak: Option<Peak>| peak.map_or(0.0, |peak| peak.usage.utilisation);
    let when = bending.map(|(step, _)| steps[step]);
    let results = json!({
        "bending": utilisation(bending.map(|(_, peak)| peak)),
        "shear": utilisation(shear.map(|(_, peak)| peak)),
        "bending_final": utilisation(history.bending.last().copied()),
        "distance_m": when.map(|step| step.distance_m),
        "age_h": when.map(|step| step.age_h),
    });
    judgement.ultimate.push((contact.key(), results));
}

fn add_tension(judgement: &mut Judgement, case: &StagedCase, contact: Contact, results: &staged::Results) {
    let steps = results.steps.iter().zip(results.ring(contact).states.iter());
    // The tensile strength ages like the compressive one.
    let worst = greatest_by(steps.rev(), |(step, state)| state.tension_mpa / step.maturity);
    match (worst, case.tensile_strength_mpa) {
        (Some((step, state)), Some(strength_mpa)) => {
            let (id, allowed_mpa) = (format!("staged.{}.tension_mpa", contact.key()), step.maturity * strength_mpa);
            let check = Check::at_most(id, label(contact, "tension"), state.tension_mpa, allowed_mpa, "MPa");
            let working = super::workings::staged_tension(&case.input.lining, step, state, strength_mpa);
            judgement.checks.push(check.at(step_place(step)).worked(working));
        }
        (Some((step, state)), None) if state.tension_mpa > 0.0 => {
            let words = format!(
                "tension of {}, {}, is not checked. Give a tensile strength, or add the Eurocode 2 check.",
                quantity(state.tension_mpa, "MPa"),
                step_place(step)
            );
            judgement.warn("tension", "lining.layers.0.tensile_strength_mpa", label(contact, &words));
        }
        _ => {}
    }
}

/// What it means for the verdict that the ground reaction or a ring has no solution.
pub fn no_solution(cause: staged::NoSolution) -> NoSolution {
    match cause {
        staged::NoSolution::Ground(cause) => ccm::no_solution(cause),
        staged::NoSolution::Ring(cause) => {
            crate::analyses::lining_forces::checks::no_solution(cause, STAGED.key, STAGED.key)
        }
    }
}
