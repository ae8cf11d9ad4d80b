//! The charts of the early-age rings, and the slider that picks their step.

mod around;
mod history;
mod rings;

use super::checks::governing_step;
use super::read::StagedCase;
use super::results::Results;
use super::words::step_place;
use crate::analyses::shared::outline_charts::{AXIAL, DISPLACEMENT, MOMENT, SHEAR};
use crate::analyses::shared::over::Over;
use crate::format::text::capitalised;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use rings::Rings;

/// A slider over the steps, which starts at the one that governs. There is none if the rings take no load.
pub(super) fn choosers(case: &StagedCase, results: &Results) -> Vec<Chooser> {
    let Some(default) = governing_step(case, results) else { return Vec::new() };
    let options = results.staged.steps.iter().map(|step| capitalised(step_place(step))).collect();
    vec![Chooser { label: "Distance and age".into(), options, default, is_slider: true }]
}

/// The rings at one step, and their whole life with that step marked.
pub(super) fn panels<'a>(case: &'a StagedCase, results: &'a Results, step: usize) -> Vec<Panel<'a>> {
    if step >= results.staged.steps.len() {
        return Vec::new();
    }
    let rings = Rings { case, results, step };
    let has_history = results.staged.steps.len() > 1;
    let hardens = case.input.lining.hardening.is_some();
    let over_both = |key, chart: fn(Rings, Over) -> Chart| {
        let over_distance = Panel::new(key, "Distance", move || chart(rings, Over::Distance));
        over_distance.second_view_if(hardens, "Age", move || chart(rings, Over::Age))
    };

    let mut panels = vec![
        Panel::new(AXIAL.key, "", move || around::diagram(rings, &AXIAL, |at| at.axial_kn_per_m)),
        Panel::new(MOMENT.key, "", move || around::diagram(rings, &MOMENT, |at| at.moment_knm_per_m)),
        Panel::new(SHEAR.key, "", move || around::diagram(rings, &SHEAR, |at| at.shear_kn_per_m)),
        Panel::new(DISPLACEMENT.key, "", move || around::displacement(rings)),
    ];
    if has_history {
        panels.push(over_both("safety", history::safety));
    }
    if let Some(design) = &case.design {
        if has_history {
            panels.push(over_both("utilisation-history", history::utilisation));
        }
        panels.push(Panel::new("utilisation", "", move || around::utilisation(rings, design)));
        let in_bending = Panel::new("capacity", "N-M", move || around::bending_envelope(rings, design));
        panels.push(in_bending.tab_if(true, "N-V", move || around::shear_envelope(rings, design)));
    }
    panels
}
