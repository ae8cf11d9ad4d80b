//! The safety factor of the face, as the open length or the pressure changes.

use crate::format::text::{figure, quantity, rounded_down, rounded_up};
use crate::mechanics::face::{Input, Method, Results};
use crate::mechanics::numerics::{highest, lerp};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::gallery::Panel;

const STEPS: usize = 60;

/// The factor over the open length, and over the pressure.
pub(super) fn panels<'a>(input: &'a Input, results: &'a Results) -> Vec<Panel<'a>> {
    let mut panels = vec![Panel::new("face-length", "Open length", move || over_length(input, results))];
    if results.safety.is_some() {
        panels.push(Panel::new("face-pressure", "Pressure", move || over_pressure(input, results)));
    }
    panels
}

/// The factor at even steps from zero, where it has a value.
fn curve(end: f64, with: impl Fn(f64) -> Input) -> Vec<Xy> {
    let steps = (0..=STEPS).map(|step| lerp(0.0, end, step as f64 / STEPS as f64));
    steps.filter_map(|x| Some((x, with(x).safety().filter(|safety| safety.is_finite())?))).collect()
}

/// A curve of the factor, with the required level. The frame reaches to `end` and a little past `top`.
fn safety_chart(input: &Input, (name, unit): (&'static str, &'static str), end: f64, top: f64, path: Vec<Xy>) -> Chart {
    let x = Axis::new(format!("{name}, {unit}"), 0.0, end);
    let y = Axis::new("Safety factor", 0.0, 1.15 * top.max(input.required_safety));
    let title = format!("Safety factor of the face over the {}", name.to_lowercase());
    let mut chart = Chart::plot(title, x, y, &[(name, unit), ("Safety factor", "")]);
    chart.read_points("", &path);
    chart.add("Safety factor", Ink::Blue, Style::Line, path);
    let required = input.required_safety;
    chart.add_level(&format!("Required, {}", figure(required)), Ink::Text, Style::Dashed, required);
    chart
}

fn mark_today(chart: &mut Chart, results: &Results, x: f64) {
    if let Some(safety) = results.safety.filter(|safety| safety.is_finite()) {
        chart.label((x, safety), format!("This case: {}", figure(safety)), Ink::Text, (1.0, 1.0));
    }
}

fn over_length(input: &Input, results: &Results) -> Chart {
    let in_range_m = input.longest_in_range_m().min(input.diameter_m.max(1.5 * input.open_length_m));
    let end_m = in_range_m.max(1.1 * input.open_length_m.min(2.0 * in_range_m));
    let with_length = |open_length_m| Input { open_length_m, ..*input };
    let path = curve(in_range_m, with_length);
    let top = highest(path.iter().map(|point| point.1));
    let mut chart = safety_chart(input, ("Open length", "m"), end_m, top, path);
    mark_today(&mut chart, results, input.open_length_m);
    let longest_m = results.longest_open_m;
    if longest_m > 0.0 && longest_m < in_range_m {
        let text = format!("Longest: {}", quantity(rounded_down(longest_m), "m"));
        chart.label((longest_m, input.required_safety), text, Ink::Orange, (-1.0, -1.0));
    }
    if results.method == Method::Drained {
        chart.caption = "The curve ends at half a diameter, the limit of the formula.".into();
    }
    chart
}

fn over_pressure(input: &Input, results: &Results) -> Chart {
    let needed_mpa = results.required_pressure_mpa.unwrap_or(0.0);
    let end_mpa = (1.3 * needed_mpa.max(results.pressure_mpa)).max(0.5 * input.weight_over_height_mpa());
    // Drawn as bolts, the pressure only ever holds the face. Blowing it out is for the check to find.
    let path = curve(end_mpa, |bolt_pressure_mpa| Input { support_pressure_mpa: 0.0, bolt_pressure_mpa, ..*input });
    // In clay the factor grows without bound as the pressure nears the ground's stress.
    let today = results.safety.filter(|safety| safety.is_finite()).unwrap_or(0.0);
    let top = highest(path.iter().map(|point| point.1)).min(2.0 * today.max(input.required_safety));
    let mut chart = safety_chart(input, ("Pressure", "MPa"), end_mpa, top, path);
    mark_today(&mut chart, results, results.pressure_mpa);
    if needed_mpa > 0.0 {
        let text = format!("Needed: {}", quantity(rounded_up(needed_mpa), "MPa"));
        chart.label((needed_mpa, input.required_safety), text, Ink::Orange, (1.0, -1.0));
    }
    Chart { caption: "The pressure is that of the support and the bolts together.".into(), ..chart }
}
