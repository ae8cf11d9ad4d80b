//! Judges the early-age rings: safety factors, and tension or Eurocode 2.

use super::fields::STAGED;
use super::read::StagedCase;
use super::results::Results;
use super::words::{ring_name, ring_place, step_place};
use super::workings;
use crate::analyses::ground_reaction::face_fields::FACE_BOLTS;
use crate::analyses::ground_reaction::fields::CCM;
use crate::analyses::ground_reaction::words::weakest_moment;
use crate::analyses::judgement::{Judgement, NoSolution};
use crate::analyses::shared::eurocode_checks;
use crate::analyses::{ground_reaction, lining_forces};
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::inputs::ground::fields::LONG_TERM;
use crate::inputs::lining::fields::{LAYERS, LINING, TENSILE_STRENGTH};
use crate::mechanics::numerics::{greatest_by, is_worse};
use crate::mechanics::staged::{self, Contact, Step};
use crate::mechanics::ultimate::rings::{History, Peak, governing};
use crate::mechanics::ultimate::{Design, counted_at};
use crate::view::verdict::{self, Check, Kind};
use serde_json::json;

/// The last key in the id of a ring's check.
const BENDING: &str = "bending";
const SHEAR: &str = "shear";
const TENSION: &str = "tension_mpa";

/// The checks of the bonded ring, then those of the frictionless one.
pub(super) fn judge(case: &StagedCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    for contact in Contact::ALL {
        judgement.checks.push(lowest_safety(case, contact, &results.staged));
        match case.design.as_ref().zip(results.history(contact)) {
            Some((design, history)) => add_ultimate(&mut judgement, design, contact, &results.staged.steps, history),
            None => add_tension(&mut judgement, case, contact, &results.staged),
        }
    }
    if let Some(design) = &case.design {
        eurocode_checks::warn_of_tokens(&mut judgement, design);
    }
    if case.ccm.added_cohesion_mpa.is_some() {
        let message = "Face bolts are dug away, and the rings do not take the load that returns. Give the bolts in the \
            face check, and not in Ground reaction.";
        judgement.put_out_of_range("face_bolts", &path_of!(CCM, FACE_BOLTS), message);
    } else if case.input.ccm.long_term.is_some() {
        let message = "The rings end at equilibrium. The long-term load is checked as a thrust, without their bending.";
        judgement.warn("long_term_unchecked", path_of!(CCM, LONG_TERM), message);
    }
    judgement
}

/// The step in which the check that governs the rings is worst. `None` if they take no load.
pub(super) fn governing_step(case: &StagedCase, results: &Results) -> Option<usize> {
    let judgement = judge(case, results);
    let check = verdict::governing(&judgement.checks)?;
    let contact = Contact::ALL.into_iter().find(|contact| check.id.split('.').nth(1) == Some(contact.key()))?;
    let worst_of = |peaks: &[Peak]| governing(&results.staged.steps, peaks).map(|(step, _)| step);
    match check.id.rsplit('.').next()? {
        BENDING => worst_of(&results.history(contact)?.bending),
        SHEAR => worst_of(&results.history(contact)?.shear),
        TENSION => worst_tension_step(contact, &results.staged),
        _ => results.weakest_step(&[contact]).map(|(step, _)| step),
    }
}

fn worst_tension_step(contact: Contact, results: &staged::Results) -> Option<usize> {
    // The tensile strength ages like the compressive one.
    let for_its_age = |step: &usize| results.ring(contact).states[*step].tension_mpa / results.steps[*step].maturity;
    greatest_by((0..results.steps.len()).rev(), for_its_age)
}

fn label(contact: Contact, words: &str) -> String {
    format!("{} ring: {words}", ring_name(contact))
}

fn lowest_safety(case: &StagedCase, contact: Contact, results: &staged::Results) -> Check {
    let safety = results.safety(contact);
    let id = format!("staged.{}.safety.minimum", contact.key());
    let words = if safety.minimum == f64::INFINITY { "unloaded" } else { "lowest safety factor" };
    Check::at_least(id, label(contact, words), safety.minimum, case.ccm.required_safety, "")
        .of_kind(Kind::RingSafety)
        .at(weakest_moment(&safety))
        .worked(workings::staged_safety(&case.input.lining, results, contact))
}

/// Bending and shear to Eurocode 2, each at the step in which it is worst.
fn add_ultimate(judgement: &mut Judgement, design: &Design, contact: Contact, steps: &[Step], history: &History) {
    let section = |step: usize| counted_at(&design.section, design.section.depth_m()).young(steps[step].maturity);
    let id = |key: &str| format!("ultimate.{}.{key}", contact.key());
    let place = |step: usize, peak: Peak| format!("{}, {}", ring_place(peak.angle_deg), step_place(&steps[step]));
    let bending = governing(steps, &history.bending);
    if let Some((step, peak)) = bending {
        let label = label(contact, "bending utilisation");
        let check = eurocode_checks::bending(id(BENDING), label, peak.usage, &section(step));
        judgement.checks.push(check.at(place(step, peak)));
    }
    let shear = governing(steps, &history.shear);
    if let Some((step, peak)) = shear {
        let label = label(contact, "shear utilisation");
        let check = eurocode_checks::shear(id(SHEAR), label, peak.usage, &section(step));
        judgement.checks.push(check.at(place(step, peak)));
    }
    // A ring that takes no load has no step, and so no peak.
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

/// Tension against the tensile strength of its age, or a warning if the case gives none.
fn add_tension(judgement: &mut Judgement, case: &StagedCase, contact: Contact, results: &staged::Results) {
    let Some(worst) = worst_tension_step(contact, results) else { return };
    let (step, state) = (&results.steps[worst], &results.ring(contact).states[worst]);
    if let Some(strength_mpa) = case.tensile_strength_mpa {
        let id = format!("staged.{}.{TENSION}", contact.key());
        let allowed_mpa = step.maturity * strength_mpa;
        let check = Check::at_most(id, label(contact, "tension"), state.tension_mpa, allowed_mpa, "MPa");
        let working = workings::staged_tension(&case.input.lining, step, state, strength_mpa);
        judgement.checks.push(check.at(step_place(step)).worked(working));
    } else if is_worse(state.tension_mpa, 0.0) {
        let words = format!(
            "tension of {}, {}, is not checked. Give a tensile strength, or add the Eurocode 2 check.",
            quantity(state.tension_mpa, "MPa"),
            step_place(step)
        );
        judgement.warn("tension", path_of!(LINING, LAYERS, 0, TENSILE_STRENGTH), label(contact, &words));
    }
}

/// What it means for the verdict that the ground reaction or a ring has no solution.
pub(super) fn no_solution(cause: staged::NoSolution) -> NoSolution {
    match cause {
        staged::NoSolution::Ground(cause) => ground_reaction::checks::no_solution(cause),
        staged::NoSolution::Ring(cause) => lining_forces::checks::no_solution(cause, STAGED.key, STAGED.key),
    }
}
