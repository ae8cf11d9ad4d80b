//! A monitored section: one target or segment over its age, and all of them on the cross-section.

mod cross_section;
mod movement;
mod over_age;
mod shown;
mod strength;
mod target;

pub(crate) use cross_section::sketch;
pub(crate) use over_age::{add_measured, add_triggers, light_ink};

use super::words::deciding;
use crate::analyses::monitoring::read::MonitoringCase;
use crate::mechanics::monitoring::Results;
use crate::view::gallery::{Chooser, Panel};
use shown::Shown;

/// The list of segments and targets. It starts at the one that sets the light.
pub(crate) fn choosers(results: &Results) -> Vec<Chooser> {
    let leading = deciding(results.standings()).map(|(track, ..)| track);
    let is_leading = |track| leading.is_some_and(|leading| std::ptr::eq(leading, track));
    let has_both = !results.segments.is_empty() && !results.targets.is_empty();
    let mut options = Vec::new();
    for (track, _) in &results.tracks {
        options.push(if has_both && track.is_target { format!("Target {}", track.name) } else { track.name.clone() });
    }
    let default = results.tracks.iter().position(|(track, _)| is_leading(track)).unwrap_or(0);
    vec![Chooser { label: "Charts of".into(), options, default, is_slider: false }]
}

/// The cross-section, and the segment or target with that index as far as its readings allow.
pub(crate) fn panels<'a>(case: &'a MonitoringCase, all: &'a Results, index: usize) -> Vec<Panel<'a>> {
    let of_segments = move || cross_section::lights(case, all);
    let lights = match all.targets.is_empty() {
        true => Panel::new("lights", "", of_segments),
        false => Panel::new("lights", "Vectors", move || cross_section::vectors(case, all)).tab_if(
            !all.segments.is_empty(),
            "Segments",
            of_segments,
        ),
    };
    let Some((track, Some(_))) = all.tracks.get(index) else { return vec![lights] };
    let Some(results) = all.segments.get(index) else {
        return vec![target::panel(track, &all.targets[index - all.segments.len()]), lights];
    };
    let shown = Shown { case, segment: &case.input.measured.segments[index], track, results };
    let movement = Panel::new("movement", "Movement", move || shown.movement())
        .tab_if(results.forecast.is_some(), "Forecast", move || over_age::forecast(track, results.forecast.as_ref()))
        .tab_if(true, "Rate", move || over_age::rate(track));
    let mut panels = vec![movement, lights];
    if let Some(model) = case.input.model.as_ref().filter(|_| results.moved().any(|at| at.state.is_some())) {
        panels.extend([
            Panel::new("stress", "", move || shown.stress(model)),
            Panel::new("reliability", "", move || shown.reliability()),
            Panel::new("forces", "N", move || shown.axial_force()).tab_if(true, "M", move || shown.moment()),
            Panel::new("limit-curve", "", move || shown.limit_curve(model)),
        ]);
    }
    panels
}
