//! Pressure over wall displacement: the ground curve, and the supports that meet it.

use super::handles::placings;
use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::ground_reaction::results::Results;
use crate::analyses::ground_reaction::words::named_supports;
use crate::format::text::quantity;
use crate::mechanics::ccm::{State, movement_limit};
use crate::mechanics::ground::GroundCurve;
use crate::mechanics::numerics::lerp;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};

const STEPS: usize = 100;
const LATER_STEPS: usize = 30;

/// The last balance, long term included: displacement in mm and pressure in MPa.
fn furthest(results: &Results) -> Option<Xy> {
    let late = results.long_term.as_ref().map(|late| (late.displacement_mm, late.pressure_mpa));
    late.or(results.equilibrium.map(|end| (end.displacement_mm, end.pressure_mpa)))
}

/// The whole ground curve, with a handle where each support goes in.
pub(super) fn overall(case: &CcmCase, results: &Results) -> Chart {
    let unsupported_mm = results.unsupported.map_or(f64::INFINITY, |point| point.displacement_mm);
    let most_mm = match furthest(results) {
        Some((moved_mm, _)) => (1.05 * unsupported_mm).clamp(1.15 * moved_mm, 2.5 * moved_mm),
        None => (1.05 * unsupported_mm).min(2000.0 * movement_limit(&case.input.ground) * results.radius_m),
    };
    let top_mpa = 1.04 * case.input.ground.stress_mpa;
    let mut chart = curves("Ground curve and support", case, results, (0.0, most_mm), top_mpa);
    chart.handles = placings(case, results).iter().map(|part| part.over_displacement(case, results, most_mm)).collect();
    if results.lining.is_none() {
        add_each_support(&mut chart, results);
    }
    let critical_mpa = results.critical_pressure_mpa;
    if critical_mpa > 0.0 {
        let at = (1000.0 * results.ground_curve.displacement_m(critical_mpa), critical_mpa);
        chart.label(at, format!("Yields at\n{}", quantity(critical_mpa, "MPa")), Ink::Muted, (-1.0, -0.3));
    }
    if results.equilibrium.is_none() && unsupported_mm.is_finite() {
        let text = format!("Unsupported: {}", quantity(unsupported_mm, "mm"));
        chart.label((unsupported_mm, 0.0), text, Ink::Text, (-0.5, 1.0));
    }
    chart
}

/// The stretch from the first installation to the last balance.
pub(super) fn close_up(case: &CcmCase, results: &Results) -> Chart {
    let (moved_mm, pressure_mpa) = furthest(results).unwrap_or_default();
    let first_mm = results.first_placed_mm().min(moved_mm);
    let span_mm = moved_mm - first_mm;
    let strongest_mpa = named_supports(results).map(|(_, load)| load.capacity_mpa).fold(0.0, f64::max);
    let limit_mpa = results.lining.map_or(strongest_mpa, |lining| lining.capacity_mpa);
    let top_mpa = (1.12 * limit_mpa).clamp(1.5 * pressure_mpa, 4.0 * pressure_mpa);
    let range_mm = ((first_mm - 0.1 * span_mm).max(0.0), moved_mm + 0.25 * span_mm);
    let mut chart = curves("Support, close up", case, results, range_mm, top_mpa);
    add_each_support(&mut chart, results);
    chart.label((first_mm, 0.0), format!("Placed at {}", quantity(first_mm, "mm")), Ink::Muted, (1.0, 0.3));
    if case.input.lining.is_some_and(|lining| lining.hardening.is_some()) {
        chart.caption = "The reaction line steepens as the shotcrete hardens. It must stay below the limit.".into();
    }
    chart
}

/// What both charts have: the ground curves, the lines of the supports, and where they meet.
fn curves(title: &str, case: &CcmCase, results: &Results, (from_mm, to_mm): Xy, top_mpa: f64) -> Chart {
    let x = Axis::new("Wall displacement, mm", from_mm, to_mm);
    let y = Axis::new("Pressure, MPa", 0.0, top_mpa);
    let mut chart = Chart::plot(title, x, y, &[("Displacement", "mm"), ("Pressure", "MPa")]);
    let ground = ground_points(&results.ground_curve, &chart.x);
    add_curve(&mut chart, "Ground curve", Ink::Text, Style::Line, ground);
    if let Some(degraded) = case.input.long_term {
        let points = ground_points(&GroundCurve::new(degraded, results.radius_m), &chart.x);
        add_curve(&mut chart, "Long-term ground", Ink::Purple, Style::Dashed, points);
    }
    add_supports(&mut chart, case, results);
    if let Some(end) = results.equilibrium {
        mark_balance(&mut chart, "Equilibrium", (end.displacement_mm, end.pressure_mpa), Ink::Text);
    }
    if let Some(late) = &results.long_term {
        mark_balance(&mut chart, "Long term", (late.displacement_mm, late.pressure_mpa), Ink::Purple);
    }
    chart
}

fn mark_balance(chart: &mut Chart, name: &str, (moved_mm, pressure_mpa): Xy, ink: Ink) {
    let text = format!("{name}\n{}, {}", quantity(pressure_mpa, "MPa"), quantity(moved_mm, "mm"));
    chart.label((moved_mm, pressure_mpa), text, ink, (1.0, 0.5));
    chart.read_points(name, &[(moved_mm, pressure_mpa)]);
}

/// A point on the way from equilibrium to the long term.
struct LaterStep {
    moved_mm: f64,
    lining_mpa: f64,
    all_supports_mpa: f64,
}

/// Empty if the ground does not weaken.
fn later_steps(case: &CcmCase, results: &Results) -> Vec<LaterStep> {
    let Some((end, late)) = results.equilibrium.zip(results.long_term.as_ref()) else { return Vec::new() };
    let mut steps = Vec::new();
    for step in 1..=LATER_STEPS {
        let moved_mm = lerp(end.displacement_mm, late.displacement_mm, step as f64 / LATER_STEPS as f64);
        let lining_mpa = later_lining_mpa(case, results, moved_mm).unwrap_or(0.0);
        let loads = results.supports.iter().chain(&results.steel_sets);
        let others = loads.map(|load| load.support.pressure_mpa((moved_mm - load.install_displacement_mm) / 1000.0));
        steps.push(LaterStep { moved_mm, lining_mpa, all_supports_mpa: lining_mpa + others.sum::<f64>() });
    }
    steps
}

/// The pressure on the hard ring after equilibrium. It rises, stays level while any elements yield, and rises again.
fn later_lining_mpa(case: &CcmCase, results: &Results, moved_mm: f64) -> Option<f64> {
    let ring = results.lining?;
    let end = results.equilibrium?;
    let late = results.long_term.as_ref()?;
    let line_through = |at_mm: f64, at_mpa: f64| at_mpa + ring.stiffness_mpa_per_m * (moved_mm - at_mm) / 1000.0;
    let plateau_mpa = case.input.yielding.map(|elements| elements.pressure_mpa * results.radius_m / ring.radius_m);
    let rising_mpa =
        line_through(end.displacement_mm, end.lining_pressure_mpa).min(plateau_mpa.unwrap_or(f64::INFINITY));
    Some(rising_mpa.max(line_through(late.displacement_mm, late.lining_pressure_mpa)))
}

fn add_supports(chart: &mut Chart, case: &CcmCase, results: &Results) {
    let states = results.trace(case);
    let later = later_steps(case, results);
    let line = |pressure_mpa: fn(&State) -> f64, late: Vec<Xy>| -> Vec<Xy> {
        states.iter().map(|state| (1000.0 * state.displacement_m, pressure_mpa(state))).chain(late).collect()
    };
    if let Some(lining) = results.lining {
        let late = later.last().map(|at| (at.moved_mm, lining.capacity_mpa));
        let mut limit = line(|state| state.limit_pressure_mpa, late.into_iter().collect());
        let placed = limit.iter().position(|point| point.1 > 0.0).unwrap_or(0);
        limit.drain(..placed.saturating_sub(1));
        add_curve(chart, "Limit of the shotcrete", Ink::Orange, Style::Dashed, limit);
        let late = later.iter().map(|at| (at.moved_mm, at.lining_mpa)).collect();
        add_curve(chart, "Shotcrete", Ink::Blue, Style::Line, line(|state| state.lining_pressure_mpa, late));
    }
    if case.input.all_supports().count() + usize::from(results.lining.is_some()) > 1 {
        let late = later.iter().map(|at| (at.moved_mm, at.all_supports_mpa)).collect();
        let all = line(|state| (state.pressure_mpa - state.face_pressure_mpa).max(0.0), late);
        add_curve(chart, "All supports", Ink::Green, Style::Line, all);
    }
}

/// The curve of each support beside the shotcrete, across the frame.
fn add_each_support(chart: &mut Chart, results: &Results) {
    let looks = [
        (Ink::Green, Style::Thin),
        (Ink::Muted, Style::Thin),
        (Ink::Green, Style::Dashed),
        (Ink::Muted, Style::Dashed),
    ];
    let is_alone = results.lining.is_none() && named_supports(results).count() == 1;
    for ((name, load), (ink, style)) in named_supports(results).zip(looks.into_iter().cycle()) {
        let from_mm = load.install_displacement_mm;
        let support = load.support;
        let end_m = ((chart.x.to - from_mm) / 1000.0).max(0.0);
        let closures_m = support.corners_m().into_iter().filter(|corner_m| *corner_m < end_m).chain([end_m]);
        let points = closures_m.map(|closure_m| (from_mm + 1000.0 * closure_m, support.pressure_mpa(closure_m)));
        add_curve(chart, &name, ink, if is_alone { Style::Line } else { style }, points.collect());
    }
}

fn add_curve(chart: &mut Chart, name: &str, ink: Ink, style: Style, mut points: Vec<Xy>) {
    points.dedup();
    chart.add_with_readings(name, ink, style, points);
}

/// The whole curve, finely where it is in view, with its corner at the critical pressure.
fn ground_points(curve: &GroundCurve, in_view: &Axis) -> Vec<Xy> {
    let at_step = |step: usize| curve.pressure_mpa(lerp(in_view.from, in_view.to, step as f64 / STEPS as f64) / 1000.0);
    let ends = [curve.ground.stress_mpa, curve.critical_pressure_mpa, 0.0];
    let mut pressures: Vec<_> = (0..=STEPS + 1).map(at_step).chain(ends).map(|pressure| pressure.max(0.0)).collect();
    pressures.sort_by(|one, other| other.total_cmp(one));
    let points = pressures.into_iter().map(|pressure_mpa| (1000.0 * curve.displacement_m(pressure_mpa), pressure_mpa));
    points.filter(|point| point.0.is_finite()).collect()
}
