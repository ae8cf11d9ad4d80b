//! Movement and utilisation against the distance of the first face.

use super::shown::Shown;
use crate::analyses::sequence::words::{mode_name, part_name};
use crate::format::text::{capitalised, figure_against, quantity};
use crate::mechanics::ccm;
use crate::mechanics::numerics::{interpolate, lerp};
use crate::mechanics::sequence::checks::{Mode, Use};
use crate::mechanics::sequence::schedule::share_left;
use crate::mechanics::sequence::{COLLAPSE_SIZES, Landmark};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::status::Utilisation;
use strum::VariantArray;

/// The charts go on for this many radii after the last part is lined.
const SHOWN_RADII: f64 = 5.0;
const LAST_STEP_POINTS: usize = 20;

/// A line with a value for each state at rest; NaN where it has none.
struct Curve {
    name: &'static str,
    ink: Ink,
    values: Vec<f64>,
}

/// The settlement of the crown, and the heave of the bottom.
pub(super) fn settlement(shown: Shown) -> Chart {
    let curves =
        [("Crown", Ink::Blue, Landmark::Crown, 1.0), ("Heave of the bottom", Ink::Purple, Landmark::Invert, 1.0)];
    movement(shown, "Settlement of the crown", "Towards the opening, mm", &curves)
}

/// The shortening of the tunnel's width.
pub(super) fn convergence(shown: Shown) -> Chart {
    movement(
        shown,
        "Convergence",
        "Shortening of the width, mm",
        &[("Wall to wall", Ink::Blue, Landmark::Springline, 2.0)],
    )
}

/// Each of `followed` has a name, an ink, a place, and how many times the movement of that place it is.
fn movement(shown: Shown, title: &str, y_title: &str, followed: &[(&'static str, Ink, Landmark, f64)]) -> Chart {
    let run = &shown.results.run;
    let curve = |&(name, ink, landmark, times): &(_, _, Landmark, f64)| Curve {
        name,
        ink,
        values: run.states_at_rest().iter().map(|state| times * run.inward_mm(state, landmark)).collect(),
    };
    let curves: Vec<_> = followed.iter().map(curve).collect();
    let x = distances(shown, 0.0);
    let of_ring = ground_curve(shown, followed[0].3, x.to);
    let values = curves.iter().flat_map(|curve| curve.values.clone()).chain(of_ring.iter().map(|at| at.1));
    let y = Axis::around(y_title, values, 0.2);
    let last_mm = curves[0].values.last().copied().filter(|_| run.failure.is_none());
    let mut chart = history(shown, title, x, y, "mm", curves);
    chart.caption =
        format!("The movement counts from before digging, and includes that ahead of the face. {}", chart.caption);
    if !of_ring.is_empty() {
        chart.caption += " The ground curve is for the full face under the greater stress, without bolts or creep.";
    }
    chart.add("Ground curve", Ink::Green, Style::Dashed, of_ring);
    if let Some(last_mm) = last_mm {
        chart.label((chart.x.to, last_mm), format!("{} in the end", quantity(last_mm, "mm")), Ink::Blue, (-1.0, 1.0));
    }
    chart
}

/// `times` the movement of the wall by the ground curve, up to `most_m`. It is empty unless the tunnel is a circle.
fn ground_curve(shown: Shown, times: f64, most_m: f64) -> Vec<Xy> {
    if !shown.input().tunnel.is_circle() {
        return Vec::new();
    }
    let stands = |moved_m: f64| moved_m <= COLLAPSE_SIZES * shown.case.ring.radius_m;
    let wall = ccm::wall_profile(&shown.case.ring).into_iter().filter(|at| at.0 <= most_m && stands(at.1));
    wall.map(|(distance_m, moved_m)| (distance_m, 1000.0 * times * moved_m)).collect()
}

/// The highest utilisation of each kind, anywhere in the lining.
pub(super) fn utilisation(shown: Shown) -> Chart {
    let Shown { case, results, .. } = shown;
    let curve = |(mode, ink): (&Mode, Ink)| {
        // A check that applies in some steps is zero in the other steps that have a lining.
        let value = |uses: &Vec<Use>| match uses.iter().find(|used| used.mode == *mode) {
            Some(used) => case.utilisation(used).unwrap_or(f64::NAN),
            None if uses.is_empty() => f64::NAN,
            None => 0.0,
        };
        Curve { name: mode_name(*mode), ink, values: results.peaks.iter().map(value).collect() }
    };
    let inks = [Ink::Blue, Ink::Purple, Ink::Green, Ink::Amber, Ink::Text, Ink::Blue, Ink::Purple];
    let curves =
        Mode::VARIANTS.iter().zip(inks).map(curve).filter(|curve| curve.values.iter().any(|value| *value > 0.0));
    let worst = results.governing(case).map(|(peak, value)| (results.state(peak.step).step.distance_m, value));
    let x = distances(shown, worst.map_or(0.0, |(distance_m, _)| distance_m));
    let y = Axis::new(
        "Utilisation",
        0.0,
        1.25 * worst.map_or(1.0, |(_, value)| Utilisation::from(value).ratio()).clamp(1.0, 5.0),
    );
    let mut chart = history(shown, "Utilisation over distance", x, y, "", curves.collect());
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    if let Some((distance_m, value)) = worst.filter(|(_, value)| value.is_finite()) {
        let place = if distance_m.is_finite() { quantity(distance_m, "m") } else { "equilibrium".into() };
        let text = format!("{} at {place}", figure_against(value, 1.0));
        chart.label((distance_m.min(chart.x.to), value.min(chart.y.to)), text, Ink::Text, (0.5, 1.0));
    }
    chart
}

/// It holds every part, and `marked_m` unless that is the equilibrium.
fn distances(shown: Shown, marked_m: f64) -> Axis {
    let input = shown.input();
    let usual_m = input.lined_at_m(input.parts.len() - 1) + SHOWN_RADII * shown.case.ring.radius_m;
    let title = if input.parts.len() > 1 { "Distance behind the first face, m" } else { "Distance behind the face, m" };
    Axis::new(title, 0.0, if marked_m.is_finite() { usual_m.max(1.1 * marked_m) } else { usual_m })
}

/// The curves, the moments at which each part is dug and lined, and a line at the step that the slider is on.
fn history(shown: Shown, title: &str, x: Axis, y: Axis, unit: &'static str, curves: Vec<Curve>) -> Chart {
    let input = shown.input();
    let mut columns = vec![("Distance", "m")];
    columns.extend(curves.iter().map(|curve| (curve.name, unit)));
    let mut chart = Chart::plot(title, x, y, &columns);
    let (low, high, right_m) = (chart.y.from, chart.y.to, chart.x.to);
    let upright = |distance_m: f64| vec![(distance_m, low), (distance_m, high)];
    // The band is the stretch over which a part stands bare.
    let band = |part: usize| {
        let [dug_m, lined_m] =
            [input.parts[part].behind_m, input.lined_at_m(part).max(input.parts[part].behind_m + 0.004 * right_m)];
        vec![(dug_m, low), (dug_m, high), (lined_m, high), (lined_m, low)]
    };
    let name = if input.is_supported() { "From digging to lining" } else { "Digging" };
    chart.add_all(name, Ink::Muted, Style::Fill, (0..input.parts.len()).map(band));
    for (index, part) in input.parts.iter().enumerate().skip(1) {
        let level = high - (0.04 + 0.07 * ((index - 1) % 2) as f64) * (high - low);
        chart.write((part.behind_m, level), capitalised(part_name(input, index).into()), Ink::Muted);
    }
    chart.add("", Ink::Muted, Style::Dashed, upright(shown.state().step.distance_m.min(right_m)));

    let distances_m: Vec<_> = shown.results.run.states_at_rest().iter().map(|state| state.step.distance_m).collect();
    for (index, &distance_m) in distances_m.iter().enumerate() {
        let values = curves.iter().map(|curve| curve.values[index]);
        let spots: Vec<_> = values.clone().filter(|value| !value.is_nan()).map(|value| (distance_m, value)).collect();
        let name = if distance_m.is_finite() { "" } else { "At equilibrium" };
        chart.read(name, &[distance_m].into_iter().chain(values).collect::<Vec<_>>(), &spots);
    }
    for Curve { name, ink, values } in curves {
        let spots = distances_m.iter().copied().zip(values).filter(|(_, value)| !value.is_nan());
        let spots = spots.map(|(distance_m, value)| (distance_m, value.min(10.0 * high))).collect();
        chart.add(name, ink, Style::Line, ending_at(shown, spots, right_m));
    }
    chart.caption = "The dashed upright line marks the step that is shown.".into();
    chart
}

/// A curve as far as `right_m`. On the endless last step, it nears its end as the support of the last face fades.
fn ending_at(shown: Shown, mut spots: Vec<Xy>, right_m: f64) -> Vec<Xy> {
    if let [.., (from_m, from), (f64::INFINITY, end)] = spots[..] {
        let input = shown.input();
        let left = |distance_m| share_left(input, shown.contour(), input.parts.len() - 1, distance_m);
        let on_the_way = |step: usize| {
            let distance_m = lerp(from_m, right_m.max(from_m), step as f64 / LAST_STEP_POINTS as f64);
            (distance_m, lerp(end, from, left(distance_m) / left(from_m).max(f64::MIN_POSITIVE)))
        };
        spots.pop();
        spots.extend((1..=LAST_STEP_POINTS).map(on_the_way));
    }
    let crosses = spots.last().is_some_and(|last| last.0 > right_m);
    let at_the_edge = crosses.then(|| (right_m, interpolate(&spots, right_m)));
    spots.into_iter().filter(|spot| spot.0 <= right_m).chain(at_the_edge).collect()
}
