//! One target over its age.

use super::over_age::{self, Line, add_measured};
use crate::mechanics::monitoring::{SightingResults, TargetResults, Track, noise_mm};
use crate::view::chart::{Axis, Chart, Ink, Xy};
use crate::view::gallery::Panel;

/// Its movement, forecast, rate and the orientation of its vector.
pub(super) fn panel<'a>(track: &'a Track, results: &'a TargetResults) -> Panel<'a> {
    Panel::new("movement", "Movement", move || movement(track, results))
        .tab_if(results.forecast.is_some(), "Forecast", move || over_age::forecast(track, results.forecast.as_ref()))
        .tab_if(true, "Rate", move || over_age::rate(track))
        .tab_if(!orientations(track, results).is_empty(), "Orientation", move || orientation(track, results))
}

fn movement(track: &Track, results: &TargetResults) -> Chart {
    let line = |name, ink, value: fn(&SightingResults) -> Option<f64>| {
        let values_mm = results.readings.iter().map(|at| at.as_ref().map_or(Some(0.0), value));
        Line { name, ink, values_mm: values_mm.map(|value_mm| value_mm.unwrap_or(f64::NAN)).collect() }
    };
    let measured = vec![
        line("In the plane", Ink::Text, |at| at.lateral_mm.and(at.settlement_mm).and(Some(at.movement_mm))),
        line("Settlement", Ink::Blue, |at| at.settlement_mm),
        line("Lateral", Ink::Purple, |at| at.lateral_mm),
        line("Longitudinal", Ink::Orange, |at| at.longitudinal_mm),
    ];
    over_age::movement(track, measured, line("Design", Ink::Muted, |at| at.predicted_mm), results.expected_final_mm)
}

/// The angle at each age at which the settlement is more than survey noise.
fn orientations(track: &Track, results: &TargetResults) -> Vec<Xy> {
    let has_settled = |at: &&SightingResults| at.settlement_mm.is_some_and(|mm| mm.abs() >= noise_mm(track.error_mm()));
    results.moved().filter(has_settled).filter_map(|at| Some((at.age_h, at.vector_deg?))).collect()
}

fn orientation(track: &Track, results: &TargetResults) -> Chart {
    let path = orientations(track, results);
    let y = Axis::around("Towards the face, °", path.iter().map(|at| at.1).chain([-10.0, 10.0]), 0.1);
    let last_h = path.last().map_or(0.0, |last| last.0);
    let mut chart = over_age::frame("Orientation of the vector", track, last_h, y, &[("Orientation", "°")]);
    add_measured(&mut chart, "", Ink::Blue, &path);
    chart.read_points("", &path);
    chart.caption = "The angle is atan(longitudinal/settlement), where the settlement is above survey noise. It never sets the light.".into();
    chart
}
