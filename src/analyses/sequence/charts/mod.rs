//! The charts of the sequence, and the slider that moves the face.

mod bolts;
mod envelope;
mod ground;
mod history;
mod lining;
mod shown;

use super::read::SequenceCase;
use super::results::Results;
use super::words::stage;
use crate::analyses::ground_reaction::words::moment;
use crate::analyses::shared::outline_charts::{AXIAL, MOMENT, SHEAR};
use crate::format::text::capitalised;
use crate::mechanics::sequence::State;
use crate::view::gallery::{Chooser, Panel};
use shown::Shown;

/// It starts at the step that governs: the one that does not come to rest, or else the one that is most used.
pub(super) fn slider(case: &SequenceCase, results: &Results) -> Chooser {
    let states = &results.run.states;
    let name = |state: &State| {
        let step = &state.step;
        let is_lined = case.input.lining.is_some() && step.lined_parts > 0;
        let age_h = if is_lined { case.input.age_h(0, step.distance_m) } else { f64::INFINITY };
        let when = capitalised(moment(step.distance_m, age_h));
        if step.distance_m.is_finite() { format!("{when}: {}", stage(&case.input, step)) } else { when }
    };
    let governing = results.governing(case).filter(|_| results.run.failure.is_none());
    let default = governing.map_or(states.len() - 1, |(peak, _)| peak.step);
    Chooser {
        label: "Distance of the face".into(),
        options: states.iter().map(name).collect(),
        default,
        is_slider: true,
    }
}

/// The tunnel at one step, and its whole life with that step marked. The same panels stand at every step.
pub(super) fn panels<'a>(case: &'a SequenceCase, results: &'a Results, step: usize) -> Vec<Panel<'a>> {
    let shown = Shown { case, results, step: step.min(results.run.states.len() - 1) };
    let is_lined = case.input.lining.is_some();
    let mut panels = vec![
        Panel::new("ground", "", move || ground::yielding(shown)),
        Panel::new("ground-movement", "", move || ground::contours(shown)),
    ];
    panels.extend(is_lined.then(|| Panel::new("sequence-utilisation", "", move || history::utilisation(shown))));
    panels.push(Panel::new("settlement", "Crown", move || history::settlement(shown)).tab_if(
        true,
        "Convergence",
        move || history::convergence(shown),
    ));
    if is_lined {
        panels.extend([
            Panel::new(AXIAL.key, "", move || lining::diagram(shown, &AXIAL, |at| at.forces.axial_kn_per_m)),
            Panel::new(MOMENT.key, "", move || lining::diagram(shown, &MOMENT, |at| at.forces.moment_knm_per_m)),
            Panel::new(SHEAR.key, "", move || lining::diagram(shown, &SHEAR, |at| at.shear_kn_per_m)),
            Panel::new("utilisation", "", move || lining::utilisation(shown)),
        ]);
    }
    if let Some(resistances) = &results.run.resistances {
        let in_bending = Panel::new("capacity", "N-M", move || envelope::bending(shown, resistances));
        panels.push(in_bending.tab_if(true, "N-V", move || envelope::shear(shown, resistances)));
    }
    panels.extend(case.input.bolts.map(|pattern| Panel::new("bolts", "", move || bolts::forces(shown, &pattern))));
    panels
}
