//! A monitored section: one segment over its age, and all of them on the cross-section.

mod cross_section;
mod movement;
mod strength;

pub(crate) use cross_section::sketch;

use crate::analyses::monitoring::read::MonitoringCase;
use crate::mechanics::monitoring::{Light, ReadingResults, Results, Segment, SegmentResults};
use crate::mechanics::numerics::greatest_by;
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel};

/// One segment, with what its charts need.
#[derive(Clone, Copy)]
struct Shown<'a> {
    case: &'a MonitoringCase,
    segment: &'a Segment,
    results: &'a SegmentResults,
}

fn ink(light: Light) -> Ink {
    [Ink::Green, Ink::Amber, Ink::Red][light as usize]
}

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
        let axial = move || shown.force("Axial force", ("N", "kN/m"), |at| at.axial_kn_per_m);
        let moment = move || shown.force("Bending moment", ("M", "kNm/m"), |at| at.moment_knm_per_m);
        panels.extend([
            Panel::new("stress", "", move || shown.stress(model)),
            Panel::new("reliability", "", move || shown.reliability()),
            Panel::new("forces", "N", axial).tab_if(true, "M", moment),
            Panel::new("limit-curve", "", move || shown.limit_curve(model)),
        ]);
    }
    panels
}

impl Shown<'_> {
    /// A chart from spraying to `last_h`. Age is its first column.
    fn over_age(&self, title: &str, last_h: f64, y: Axis, columns: &[(&'static str, &'static str)]) -> Chart {
        let x = Axis::around("Age of the shotcrete, h", [last_h], 0.02);
        Chart::plot(format!("{title}: {}", self.segment.name), x, y, &[&[("Age", "h")], columns].concat())
    }

    fn last_h(&self) -> f64 {
        self.results.latest().map_or(0.0, |latest| latest.age_h)
    }

    /// A value over age, from `at_datum` at the first reading.
    fn path(&self, at_datum: Option<f64>, value: impl Fn(&ReadingResults) -> Option<f64>) -> Vec<(f64, f64)> {
        let later = self.results.moved().filter_map(|at| Some((at.age_h, value(at)?)));
        at_datum.map(|value| (self.segment.datum().age_h, value)).into_iter().chain(later).collect()
    }
}

/// Readings as dots on a thin line.
fn add_measured(chart: &mut Chart, name: &str, ink: Ink, path: &[(f64, f64)]) {
    chart.add("", ink, Style::Thin, path.iter().copied());
    chart.add(name, ink, Style::Dots, path.iter().copied());
}
