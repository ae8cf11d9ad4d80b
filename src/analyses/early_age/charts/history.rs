//! The safety and the utilisation of the rings through all steps.

use super::rings::{Rings, ring_ink};
use crate::analyses::early_age::words::ring_name;
use crate::analyses::shared::over::Over;
use crate::format::text::{figure, figure_against, quantity};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::numerics::min_max;
use crate::mechanics::staged::{Contact, Step};
use crate::mechanics::ultimate::rings::Peak;
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::SHOWN_RADII;
use crate::view::status::Utilisation;

/// A line with a value for each step.
struct Curve {
    name: &'static str,
    ink: Ink,
    style: Style,
    values: Vec<f64>,
}

/// The safety factors of both rings, beside that of the ground reaction.
pub(super) fn safety(rings: Rings, over: Over) -> Chart {
    let staged = &rings.results.staged;
    let required = rings.case.ccm.required_safety;
    let values = staged.steps.iter().map(|step| step.ccm_safety).collect();
    let mut curves = vec![Curve { name: "Ground reaction", ink: Ink::Blue, style: Style::Line, values }];
    for contact in Contact::ALL {
        let values = staged.factors(contact).collect();
        curves.push(Curve { name: ring_name(contact), ink: ring_ink(contact), style: Style::Line, values });
    }
    let worst = rings.results.weakest_step(&Contact::ALL);
    let y = Axis::new("Safety factor", 0.0, (2.5 * worst.map_or(1.0, |(_, factor)| factor)).max(1.3 * required));
    let mut chart = history(rings, over, y, curves, worst);
    chart.add_level(&format!("Required, {}", figure(required)), Ink::Orange, Style::Dashed, required);
    Chart { caption: format!("Unfactored, mean strength. {}", chart.caption), ..chart }
}

/// The utilisations of both rings to Eurocode 2, in bending and in shear.
pub(super) fn utilisation(rings: Rings, over: Over) -> Chart {
    let [Some(bonded), Some(frictionless)] = Contact::ALL.map(|contact| rings.results.history(contact)) else {
        return Chart::default();
    };
    let curve = |name, contact, style, peaks: &[Peak]| {
        let values = peaks.iter().map(|peak| peak.usage.utilisation).collect();
        Curve { name, ink: ring_ink(contact), style, values }
    };
    let curves = vec![
        curve("Bonded, bending", Contact::Bonded, Style::Line, &bonded.bending),
        curve("Frictionless, bending", Contact::Frictionless, Style::Line, &frictionless.bending),
        curve("Bonded, shear", Contact::Bonded, Style::Thin, &bonded.shear),
        curve("Frictionless, shear", Contact::Frictionless, Style::Thin, &frictionless.shear),
    ];
    let points = curves.iter().flat_map(|curve| curve.values.iter().copied().enumerate());
    // Round-off must not move it from the last step.
    let worst = greatest_by(points, |(step, utilisation)| utilisation * (1.0 + 1e-12 * *step as f64));
    let highest = worst.map_or(1.0, |(_, utilisation)| Utilisation::from(utilisation).ratio());
    let mut chart = history(rings, over, Axis::new("Utilisation", 0.0, 1.15 * highest.clamp(1.0, 5.0)), curves, worst);
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    chart
}

/// The curves, a label on the `worst` step and its value, and a line at the step that the slider is on.
fn history(rings: Rings, over: Over, y: Axis, curves: Vec<Curve>, worst: Option<(usize, f64)>) -> Chart {
    let steps = &rings.results.staged.steps;
    let position = |step: &Step| over.position(step.distance_m, step.age_h);
    let worst_at = worst.map(|(step, _)| position(&steps[step])).filter(|position| position.is_finite());
    let mut columns = vec![("Distance", "m"), ("Age", "h")];
    columns.extend(curves.iter().map(|curve| (curve.name, "")));
    let mut chart =
        Chart::plot(format!("{} over {}", y.title, over.word()), x_axis(rings, over, worst_at), y, &columns);
    for (index, step) in steps.iter().enumerate() {
        let values = curves.iter().map(|curve| curve.values[index]);
        let spots: Vec<_> = values.clone().map(|value| (position(step), value)).collect();
        let row: Vec<_> = [step.distance_m, step.age_h].into_iter().chain(values).collect();
        chart.read("", &row, &spots);
    }
    let cursor = position(rings.now()).min(chart.x.to);
    chart.add("", Ink::Muted, Style::Dashed, [(cursor, chart.y.from), (cursor, chart.y.to)]);
    let highest_drawn = 10.0 * chart.y.to;
    for Curve { name, ink, style, values } in curves {
        let spots = steps.iter().map(position).zip(values.into_iter().map(|value| value.min(highest_drawn)));
        chart.add(name, ink, style, spots.filter(|spot| spot.0.is_finite()));
    }
    if let Some((_, value)) = worst.filter(|(_, value)| value.is_finite()) {
        let place = worst_at.map_or("equilibrium".into(), |at| quantity(at, over.unit()));
        let text = format!("{} at {place}", figure_against(value, 1.0));
        chart.label((worst_at.unwrap_or(chart.x.to), value), text, Ink::Text, (0.5, -1.0));
    }
    chart.caption = "The upright line marks the step that is shown.".into();
    chart
}

/// It holds `worst_at`, the position of the worst step, unless that is the equilibrium.
fn x_axis(rings: Rings, over: Over, worst_at: Option<f64>) -> Axis {
    let positions = rings.results.staged.steps.iter().map(|step| over.position(step.distance_m, step.age_h));
    let (first, last) = min_max(positions.filter(|position| position.is_finite()));
    match over {
        Over::Age => {
            let from_h = (last / 1000.0).min(0.5 * worst_at.unwrap_or(last)).max(first);
            Axis { is_logarithmic: true, ..Axis::new("Age of the shotcrete, h", from_h, last) }
        }
        Over::Distance => {
            let usual_m = SHOWN_RADII * rings.case.input.ccm.radius_m;
            Axis::new("Distance behind the face, m", 0.0, usual_m.max(2.0 * first).max(1.5 * worst_at.unwrap_or(0.0)))
        }
    }
}
