//! The gain of strength and stiffness: the tests, the curve that fits them, and the one in use.

use crate::format::text::{figure, quantity};
use crate::mechanics::numerics::{lerp, min_max};
use crate::mechanics::strength_tests::{Fit, Input, Results, Test};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::Panel;

const STEPS: usize = 80;
/// Early-strength curves are specified from 6 minutes to a day.
const USUAL_AGES_H: [f64; 2] = [0.1, 24.0];

/// The strength over age, and the modulus too if any was tested.
pub(super) fn panels<'a>(input: &'a Input, results: &'a Results) -> Vec<Panel<'a>> {
    let mut panels = vec![Panel::new("strength-gain", "Strength", move || strength(input, results))];
    if !input.moduli.is_empty() {
        panels.push(Panel::new("modulus-gain", "Modulus", move || modulus(input, results)));
    }
    panels
}

fn modulus(input: &Input, results: &Results) -> Chart {
    let typed = input.shotcrete;
    let fit = results.modulus.map(|fit| (fit, typed.modulus_mpa));
    gain("Modulus", &input.moduli, &[], fit, &|age_h| typed.modulus_at_mpa(age_h))
}

fn strength(input: &Input, results: &Results) -> Chart {
    let typed = input.shotcrete;
    let reentry =
        results.reentry.map(|reentry| reentry.age_h).zip(input.reentry_strength_mpa).filter(|at| at.0.is_finite());
    let framed: Vec<_> = input.required.iter().copied().chain(reentry).collect();
    let fit = results.strength.map(|fit| (fit, typed.strength_mpa));
    let mut chart = gain("Strength", &input.strengths, &framed, fit, &|age_h| typed.strength_at_mpa(age_h));
    let style = if input.required.len() > 1 { Style::Dashed } else { Style::Dots };
    chart.add_with_readings("Required", Ink::Orange, style, input.required.clone());
    if let Some(at) = reentry {
        chart.label(at, format!("Re-entry at {}", quantity(at.0, "h")), Ink::Green, (1.0, -1.0));
    }
    chart
}

/// The axes also hold the `framed` points. `fit` comes with its final value.
fn gain(
    name: &'static str,
    tests: &[Test],
    framed: &[Test],
    fit: Option<(Fit, f64)>,
    in_use_mpa: &dyn Fn(f64) -> f64,
) -> Chart {
    let points = || tests.iter().chain(framed);
    let x = logarithmic("Age of the shotcrete, h".into(), min_max(points().map(|point| point.0).chain(USUAL_AGES_H)));
    let ages_h: Vec<_> =
        (0..=STEPS).map(|step| lerp(x.from.ln(), x.to.ln(), step as f64 / STEPS as f64).exp()).collect();
    let in_use: Vec<_> = ages_h.iter().map(|&age_h| (age_h, in_use_mpa(age_h))).collect();
    let fitted_at = |&age_h: &f64| fit.map(|(fit, final_mpa)| (age_h, fit.value_mpa(final_mpa, age_h)));
    let fitted: Vec<_> = ages_h.iter().filter_map(fitted_at).collect();
    let values_mpa = points().chain(&in_use).chain(&fitted).map(|point| point.1);
    let y = logarithmic(format!("{name}, MPa"), min_max(values_mpa));
    let mut chart = Chart::plot(format!("{name} over age"), x, y, &[("Age", "h"), (name, "MPa")]);
    chart.read_points("Test", tests);
    chart.add_with_readings("In use", Ink::Muted, Style::Line, in_use);
    if let Some((fit, _)) = fit {
        chart.read_points("Fitted", &fitted);
        chart.add(&format!("Fitted, {}\u{a0}1/h", figure(fit.rate_per_h)), Ink::Blue, Style::Line, fitted);
    }
    chart.add("Tests", Ink::Text, Style::Dots, tests.iter().copied());
    chart
}

/// An axis with some room beyond the least and the greatest value.
fn logarithmic(title: String, (least, most): (f64, f64)) -> Axis {
    Axis { is_logarithmic: true, ..Axis::new(title, least / 1.5, 1.5 * most) }
}
