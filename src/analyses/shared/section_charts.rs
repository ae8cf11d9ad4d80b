//! One stage of a section: its envelope, and its strain and stress over the depth.

use crate::format::text::{figure, figure_against, quantity};
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::mechanics::section::{Forces, Input, Layer, Results, Section, StageResult};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::gallery::Panel;

const STEPS_IN_A_LAYER: usize = 24;
/// With more rows of bars than this, they are read from the table.
const MOST_LABELLED_BARS: usize = 6;
/// A load further than this many envelopes away may leave the frame.
pub(crate) const FURTHEST_SHOWN: f64 = 3.0;

/// The charts that a stage can have.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum View {
    WholeEnvelope,
    /// Close up on what pre-strain leaves of it.
    EnvelopeLeft,
    Strain,
    Stress,
}

/// The panels of one stage of a solved section; none if the stage is never reached.
pub(crate) fn panels<'a>(input: &'a Input, results: &'a Results, stage: usize) -> Vec<Panel<'a>> {
    let Some(Some(result)) = results.stages.get(stage) else { return Vec::new() };
    panels_built_by(result.before.is_strained(), result.after.is_some(), move |view| chart(input, results, stage, view))
}

/// The panels of a stage that may start with strains, and whose load may be carried. `build` makes each chart.
pub(crate) fn panels_built_by<'a>(
    is_prestrained: bool,
    is_carried: bool,
    build: impl Fn(View) -> Chart + Clone + 'a,
) -> Vec<Panel<'a>> {
    let builder = |view: View| {
        let build = build.clone();
        move || build(view)
    };
    let whole = Panel::new("envelope", "Whole", builder(View::WholeEnvelope));
    let mut panels = vec![whole.second_view_if(is_prestrained, "What is left", builder(View::EnvelopeLeft))];
    if is_prestrained || is_carried {
        panels.push(Panel::new("strain", "", builder(View::Strain)));
        panels.push(Panel::new("stress", "", builder(View::Stress)));
    }
    panels
}

/// One chart of a stage. It is empty if the stage is never reached.
pub(crate) fn chart(input: &Input, results: &Results, stage: usize, view: View) -> Chart {
    let Some(Some(result)) = results.stages.get(stage) else { return Chart::default() };
    let added = input.stages[stage].added;
    let chart = match view {
        View::WholeEnvelope => envelope(result, added, false),
        View::EnvelopeLeft => envelope(result, added, true),
        View::Strain => strain(result),
        View::Stress => stress(result),
    };
    Chart { title: format!("{}, stage {}", chart.title, stage + 1), ..chart }
}

/// The label of a load on an envelope.
pub(crate) fn load_label(utilisation: f64) -> String {
    match utilisation {
        f64::INFINITY => "No capacity".into(),
        _ => format!("Utilisation {}", figure_against(utilisation, 1.0)),
    }
}

fn spot(forces: &Forces) -> Xy {
    (forces.moment_knm_per_m, forces.axial_kn_per_m)
}

fn envelope(result: &StageResult, load: Forces, is_close_up: bool) -> Chart {
    let closed = |outline: &[Forces]| outline.iter().chain(outline.first()).map(spot).collect::<Vec<_>>();
    let left = closed(&result.outline);
    let whole = result.unstrained_outline.as_deref().map(closed);
    let mut framed: Vec<_> = left.iter().chain(whole.iter().flatten().filter(|_| !is_close_up)).copied().collect();
    let load = spot(&load);
    let (_, widest) = min_max(framed.iter().map(|at| at.0.abs()));
    let (_, tallest) = min_max(framed.iter().map(|at| at.1.abs()));
    if load.0.abs() <= FURTHEST_SHOWN * widest && load.1.abs() <= FURTHEST_SHOWN * tallest {
        framed.push(load);
    }
    let x = Axis::around("Added moment ΔM, kNm/m", framed.iter().map(|at| at.0), 0.06);
    let y = Axis::around("Added axial force ΔN, kN/m", framed.iter().map(|at| at.1), 0.06);
    let mut chart = Chart::plot("Interaction envelope", x, y, &[("ΔM", "kNm/m"), ("ΔN", "kN/m")]);
    chart.caption = format!(
        "Moments are about the mid-depth of the layers present, {} from the ground side. \
         +M stretches the inner face; +N is compression.",
        quantity(0.5 * result.before.depth_m(), "m")
    );
    let name = if whole.is_some() { "Left after pre-strain" } else { "Envelope" };
    chart.add("", Ink::Blue, Style::Fill, left.clone());
    chart.add_with_readings("Design load", Ink::Orange, Style::Dots, vec![load]);
    chart.add_with_readings("Without pre-strain", Ink::Muted, Style::Dashed, whole.unwrap_or_default());
    chart.add_with_readings(name, Ink::Blue, Style::Line, left);
    if result.utilisation > 0.0 {
        let scale = result.utilisation.recip().max(1.0);
        chart.add("", Ink::Orange, Style::Thin, [(0.0, 0.0), (scale * load.0, scale * load.1)]);
    }
    chart.label(load, load_label(result.utilisation), Ink::Orange, (1.0, -0.5));
    let at_least_eccentricity = result.eccentricity_utilisation.zip(result.eccentric_load);
    if let Some((utilisation, forces)) = at_least_eccentricity.filter(|(other, _)| *other > result.utilisation) {
        let text = format!("At minimum eccentricity\n{}", figure_against(utilisation, 1.0));
        chart.label(spot(&forces), text, Ink::Purple, (forces.moment_knm_per_m.signum(), 0.5));
        chart.read("At minimum eccentricity", &[forces.moment_knm_per_m, forces.axial_kn_per_m], &[spot(&forces)]);
    }
    chart
}

/// A chart over the depth of `value`, before the stage and after it.
fn over_depth(
    result: &StageResult,
    title: &str,
    column: (&'static str, &'static str),
    value: fn(&Layer, f64) -> f64,
) -> Chart {
    let depth_mm = 1000.0 * result.before.depth_m();
    let y = Axis::new("Depth from the ground side, mm", 1.04 * depth_mm, -0.04 * depth_mm);
    let mut chart = Chart::plot(title, Axis::default(), y, &[("Depth", "mm"), column]);
    let before = if result.before.is_strained() { profiles(&result.before, value) } else { Vec::new() };
    let after = result.after.as_ref().map_or(Vec::new(), |section| profiles(section, value));
    let values = before.iter().chain(&after).flatten().map(|at| at.0);
    chart.x = Axis::around(format!("{}, {} (compression +)", column.0, column.1), values, 0.12);
    if chart.x.from == chart.x.to {
        chart.x.from = -1.0;
        chart.x.to = 1.0;
    }
    let faces_mm = result.before.placed().map(|(top_m, _)| 1000.0 * top_m).chain([depth_mm]);
    for face_mm in faces_mm {
        chart.add_level("", Ink::Muted, Style::Thin, face_mm);
    }
    let to_axis =
        |path: &Vec<Xy>| path.iter().copied().chain([path[path.len() - 1], path[0]].map(|at| (0.0, at.1))).collect();
    chart.add_all("", Ink::Blue, Style::Fill, after.iter().map(to_axis));
    for (name, ink, style, paths) in
        [("Before", Ink::Muted, Style::Dashed, before), ("After", Ink::Blue, Style::Line, after)]
    {
        for &(value, depth_mm) in paths.iter().flatten() {
            chart.read(name, &[depth_mm, value], &[(value, depth_mm)]);
        }
        chart.add_all(&format!("{name} the stage"), ink, style, paths);
    }
    if result.after.is_none() {
        chart.caption = "The load is outside the envelope, so no strains carry it.".into();
    }
    chart
}

/// For each layer, `value` over the depth in mm.
fn profiles(section: &Section, value: fn(&Layer, f64) -> f64) -> Vec<Vec<Xy>> {
    let mut profiles = Vec::new();
    for (top_m, layer) in section.placed() {
        let point = |fraction: f64| (value(layer, fraction), 1000.0 * (top_m + fraction * layer.thickness_m));
        profiles.push(fractions(layer).into_iter().map(point).collect());
    }
    profiles
}

/// Even steps through a layer, and both sides of its neutral axis, where the stress of fibres jumps.
fn fractions(layer: &Layer) -> Vec<f64> {
    let neutral = layer.strain.outer_permille / (layer.strain.outer_permille - layer.strain.inner_permille);
    let even = (0..=STEPS_IN_A_LAYER).map(|step| step as f64 / STEPS_IN_A_LAYER as f64);
    let mut all: Vec<_> = even.chain([neutral - 1e-9, neutral + 1e-9]).filter(|at| (0.0..=1.0).contains(at)).collect();
    all.sort_by(f64::total_cmp);
    all
}

/// Each row of steel after the stage: its depth in mm and its strain.
fn steel(section: &Section) -> Vec<(f64, f64)> {
    let rows = section.placed().flat_map(|(top_m, layer)| {
        layer.steel().map(move |bar| (1000.0 * (top_m + bar.depth_m), layer.bar_strain_permille(bar)))
    });
    rows.collect()
}

fn strain(result: &StageResult) -> Chart {
    let mut chart = over_depth(result, "Strain", ("Strain", "‰"), |layer, fraction| layer.strain.at(fraction));
    let Some(after) = &result.after else { return chart };
    chart.add("Bars", Ink::Text, Style::Dots, steel(after).into_iter().map(|(depth_mm, strain)| (strain, depth_mm)));
    for (top_m, layer) in after.placed().take(3) {
        for (fraction, downwards) in [(0.0, -0.6), (1.0, 0.6)] {
            let at = (layer.strain.at(fraction), 1000.0 * (top_m + fraction * layer.thickness_m));
            chart.label(at, quantity(at.0, "‰"), Ink::Blue, (at.0.signum(), downwards));
        }
    }
    chart
}

fn stress(result: &StageResult) -> Chart {
    let concrete = |layer: &Layer, fraction| layer.concrete.stress_mpa(layer.strain.at(fraction));
    let mut chart = over_depth(result, "Stress", ("Stress", "MPa"), concrete);
    let Some(after) = &result.after else { return chart };
    let faces = after.placed().flat_map(|(top_m, layer)| {
        [0.0, 1.0].map(|fraction| (concrete(layer, fraction), 1000.0 * (top_m + fraction * layer.thickness_m)))
    });
    if let Some(peak) = greatest_by(faces, |at| at.0).filter(|peak| peak.0 > 0.0) {
        chart.label(peak, quantity(peak.0, "MPa"), Ink::Blue, (-1.0, -0.6));
    }
    let rows = steel(after);
    for &(depth_mm, strain_permille) in &rows {
        let stress_mpa = after.rebar.map_or(0.0, |rebar| rebar.stress_mpa(strain_permille));
        chart.read("Bars", &[depth_mm, stress_mpa], &[(0.0, depth_mm)]);
        if rows.len() <= MOST_LABELLED_BARS {
            chart.label((0.0, depth_mm), format!("Bars: {}\u{a0}MPa", figure(stress_mpa)), Ink::Text, (1.0, 0.0));
        }
    }
    chart.caption = "The curve is the concrete's. Bars are marked at their depth, not to scale.".into();
    chart
}
