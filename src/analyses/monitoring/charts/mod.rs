//! A monitored section: one segment over its age, and all of them on the cross-section.

mod cross_section;
mod movement;
mod shown;
mod strength;

pub(crate) use cross_section::sketch;

use crate::analyses::monitoring::read::MonitoringCase;
use crate::mechanics::monitoring::Results;
use crate::mechanics::numerics::greatest_by;
use crate::view::gallery::{Chooser, Panel};
use shown::Shown;

/// The list of segments. It starts at the one that has moved most among those with the worst light.
pub(crate) fn choosers(results: &Results) -> Vec<Chooser> {
    let worst_light = results.segments.iter().enumerate().filter(|(_, segment)| segment.light == results.light);
    let most_moved = greatest_by(worst_light, |(_, segment)| segment.most_moved().map_or(0.0, |at| at.movement_mm));
    let options = results.segments.iter().map(|segment| segment.name.clone()).collect();
    vec![Chooser {
        label: "Charts of".into(),
        options,
        default: most_moved.map_or(0, |(index, _)| index),
        is_slider: false,
    }]
}

/// The cross-section, and the segment with that index as far as its readings allow.
pub(crate) fn panels<'a>(case: &'a MonitoringCase, results: &'a Results, index: usize) -> Vec<Panel<'a>> {
    let lights = Panel::new("lights", "", move || cross_section::lights(case, results));
    let picked = case.input.segments.get(index).zip(results.segments.get(index));
    let Some((segment, results)) = picked.filter(|(_, results)| results.latest().is_some()) else {
        return vec![lights];
    };
    let shown = Shown { case, segment, results };
    let movement = Panel::new("movement", "Movement", move || shown.movement(false))
        .tab_if(results.forecast.is_some(), "Forecast", move || shown.movement(true))
        .tab_if(true, "Rate", move || shown.rate());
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
