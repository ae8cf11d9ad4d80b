//! The charts over age that targets and segments share: movement against the levels, its forecast and its rate.

use crate::analyses::monitoring::words::{BAND, ahead_text};
use crate::format::text::{exact, quantity, with_unit};
use crate::mechanics::monitoring::{CONFIDENCE, Forecast, Light, Track, noise_mm};
use crate::mechanics::numerics::min_max;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::headline::light_word;

/// Readings as dots on a thin line.
pub(crate) fn add_measured(chart: &mut Chart, name: &str, ink: Ink, path: &[Xy]) {
    chart.add("", ink, Style::Thin, path.iter().copied());
    chart.add(name, ink, Style::Dots, path.iter().copied());
}

/// The colour of a light.
pub(crate) fn light_ink(light: Light) -> Ink {
    match light {
        Light::Green => Ink::Green,
        Light::Amber => Ink::Amber,
        Light::Red => Ink::Red,
    }
}

/// Amber is dashed and red is solid, and each is named on the line, so that colour is never needed.
pub(crate) fn add_triggers(chart: &mut Chart, levels: [Option<f64>; 2], sign: f64, unit: &str) {
    for ((light, style), level) in [(Light::Amber, Style::Dashed), (Light::Red, Style::Line)].into_iter().zip(levels) {
        if let Some(level) = level {
            chart.add_level("", light_ink(light), style, sign * level);
            let text = format!("{} {}", light_word(light), with_unit(&exact(level), unit));
            chart.label((chart.x.to, sign * level), text, light_ink(light), (-1.0, sign));
        }
    }
}

/// An empty chart from spraying to `last_h`. Age is its first column.
pub(super) fn frame(
    title: &str,
    track: &Track,
    last_h: f64,
    y: Axis,
    columns: &[(&'static str, &'static str)],
) -> Chart {
    let x = Axis::around("Age of the shotcrete, h", [last_h], 0.02);
    Chart::plot(format!("{title}: {}", track.name), x, y, &[&[("Age", "h")], columns].concat())
}

fn last_h(track: &Track) -> f64 {
    track.steps[track.steps.len() - 1].age_h
}

/// A chart that holds `values_mm` and the levels. Those hold both ways, and are drawn on the side of the movement.
fn with_levels(title: &str, track: &Track, last_h: f64, values_mm: impl Iterator<Item = f64>) -> Chart {
    let (least_mm, most_mm) = min_max(values_mm.filter(|value_mm| value_mm.is_finite()));
    let sign = if -least_mm > most_mm { -1.0 } else { 1.0 };
    let levels = track.levels.map_or([None; 2], |levels| [levels.amber_mm, levels.red_mm].map(Some));
    let shown = [least_mm, most_mm].into_iter().chain(levels.into_iter().flatten().map(|level| sign * level));
    let words =
        if track.is_target { "Movement since the first reading, mm" } else { "Loss since the first reading, mm" };
    let mut chart = frame(title, track, last_h, Axis::around(words, shown, 0.1), &[]);
    add_triggers(&mut chart, levels, sign, "mm");
    chart
}

/// One line of [`movement`]: a value at each reading, which is NaN where there is none.
pub(super) struct Line {
    pub name: &'static str,
    pub ink: Ink,
    pub values_mm: Vec<f64>,
}

/// Measured lines, with the design's behind them. `expected_mm` is where the design ends.
pub(super) fn movement(track: &Track, mut lines: Vec<Line>, design: Line, expected_mm: Option<f64>) -> Chart {
    let is_drawn = |line: &Line| line.values_mm[1..].iter().any(|value_mm| value_mm.is_finite());
    let path = |line: &Line| -> Vec<Xy> {
        let points = track.steps.iter().zip(&line.values_mm).map(|(step, value_mm)| (step.age_h, *value_mm));
        points.filter(|(_, value_mm)| value_mm.is_finite()).collect()
    };
    lines.retain(is_drawn);
    let design = Some(design).filter(is_drawn);
    let all = || lines.iter().chain(&design);
    let mut chart = with_levels("Movement", track, last_h(track), all().flat_map(|line| line.values_mm.clone()));
    if let Some(design) = &design {
        chart.add(design.name, design.ink, Style::Dashed, path(design));
    }
    for line in &lines {
        add_measured(&mut chart, line.name, line.ink, &path(line));
    }
    chart.columns.extend(all().map(|line| Column::new(line.name, "mm")));
    for (index, step) in track.steps.iter().enumerate().skip(1) {
        let values: Vec<_> = [step.age_h].into_iter().chain(all().map(|line| line.values_mm[index])).collect();
        let spots = lines.iter().map(|line| (step.age_h, line.values_mm[index])).filter(|spot| spot.1.is_finite());
        chart.read("", &values, &spots.collect::<Vec<_>>());
    }
    let noise = quantity(noise_mm(track.error_mm()), "mm");
    chart.caption = format!("A change below {noise} is within survey noise. The levels hold in both directions.");
    if let Some(expected_mm) = expected_mm {
        chart.caption += &format!(" The design expects {} in the end.", quantity(expected_mm, "mm"));
    }
    chart
}

/// The readings, and the next 30 days.
pub(super) fn forecast(track: &Track, forecast: Option<&Forecast>) -> Chart {
    let Some(forecast) = forecast else { return Chart::default() };
    let measured: Vec<_> = track.steps.iter().map(|step| step.age_h).zip(track.course_mm()).collect();
    // Each point of it is an age, the lower edge of the band, the best value, and the upper edge.
    let curve = &forecast.curve;
    let shown_mm = measured.iter().map(|at| at.1).chain(curve.iter().flat_map(|at| [at[1], at[3]]));
    let mut chart = with_levels("Forecast", track, curve.last().map_or(0.0, |last| last[0]), shown_mm);
    chart.columns.extend(["Measured", "Forecast", "From", "To"].map(|name| Column::new(name, "mm")));
    let edge = |column: usize| curve.iter().map(move |at| (at[0], at[column]));
    chart.add(&format!("{:.0} % band", 100.0 * CONFIDENCE), Ink::Blue, Style::Fill, edge(1).chain(edge(3).rev()));
    chart.add("Forecast", Ink::Text, Style::Thin, edge(2));
    chart.add("Measured", Ink::Blue, Style::Dots, measured.iter().copied());
    for &(age_h, value_mm) in &measured[1..] {
        chart.read("", &[age_h, value_mm, f64::NAN, f64::NAN, f64::NAN], &[(age_h, value_mm)]);
    }
    for &[age_h, from_mm, best_mm, to_mm] in curve.iter().filter(|at| at[0] > last_h(track)) {
        chart.read("", &[age_h, f64::NAN, best_mm, from_mm, to_mm], &[(age_h, best_mm)]);
    }
    let [week, month] = [forecast.in_7_days, forecast.in_30_days].map(ahead_text);
    chart.caption = format!("In 7 days {week} mm, and in 30 days {month} mm. {BAND}");
    chart
}

/// The rate at each reading, against its own trigger levels.
pub(super) fn rate(track: &Track) -> Chart {
    let at = |index: usize| (track.steps[index].age_h, track.rate(index).mm_per_day());
    let path: Vec<_> = (1..track.steps.len()).map(at).collect();
    let levels = track.levels.map_or([None; 2], |at| [at.amber_mm_per_day, at.red_mm_per_day]);
    let y = Axis::around("Rate, mm/day", path.iter().map(|at| at.1).chain(levels.into_iter().flatten()), 0.1);
    let mut chart = frame("Rate of movement", track, last_h(track), y, &[("Rate", "mm/day")]);
    add_triggers(&mut chart, levels, 1.0, "mm/day");
    add_measured(&mut chart, "", Ink::Blue, &path);
    chart.read_points("", &path);
    let what = if track.is_target { "In the plane of the section" } else { "The faster of rise and span" };
    chart.caption = format!("{what}. Only the latest rate counts for the light.");
    chart
}
