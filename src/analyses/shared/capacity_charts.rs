//! Design forces inside the envelopes of one unstrained layer.

use crate::analyses::shared::section_charts::{FURTHEST_SHOWN, load_label};
use crate::format::text::capitalised;
use crate::mechanics::numerics::{greatest_by, lerp, min_max};
use crate::mechanics::section::Forces;
use crate::mechanics::ultimate::{Aged, Usage};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};

const SHEAR_STEPS: usize = 120;

/// Nodes that are drawn alike, each with its place in words.
pub(crate) struct Cloud {
    pub name: &'static str,
    pub ink: Ink,
    pub points: Vec<(String, Usage)>,
}

fn worst(clouds: &[Cloud]) -> Option<Usage> {
    greatest_by(clouds.iter().flat_map(|cloud| &cloud.points).map(|(_, usage)| *usage), |usage| usage.utilisation)
}

/// Holds the envelope's `edge`, and the loads unless they are far outside it. `along` picks the coordinate.
fn axis(title: String, edge: &[Xy], loads: impl Iterator<Item = Xy>, along: fn(Xy) -> f64) -> Axis {
    let (_, widest) = min_max(edge.iter().map(|at| along(*at).abs()));
    let reach = (FURTHEST_SHOWN * widest).max(1e-9);
    Axis::around(title, edge.iter().copied().chain(loads).map(|at| along(at).clamp(-reach, reach)), 0.06)
}

/// N runs up, and `across` gives the other coordinate.
fn chart(
    title: &str,
    (name, unit): (&'static str, &'static str),
    edge: Vec<Xy>,
    clouds: &[Cloud],
    across: fn(&Usage) -> f64,
) -> Chart {
    let spot = |usage: &Usage| (across(usage), usage.design.forces.axial_kn_per_m);
    let spots = || clouds.iter().flat_map(|cloud| &cloud.points).map(|(_, usage)| spot(usage));
    let x = axis(format!("Design {name}, {unit}"), &edge, spots(), |at| at.0);
    let y = axis("Design N, kN/m".into(), &edge, spots(), |at| at.1);
    let mut chart = Chart::plot(title, x, y, &[(name, unit), ("N", "kN/m"), ("Utilisation", "")]);
    chart.add("", Ink::Blue, Style::Fill, edge.clone());
    chart.add("Envelope", Ink::Blue, Style::Line, edge.clone());
    for cloud in clouds {
        for (place, usage) in &cloud.points {
            let name = if clouds.len() > 1 { format!("{}, {place}", cloud.name) } else { capitalised(place.clone()) };
            chart.read(&name, &[spot(usage).0, spot(usage).1, usage.utilisation], &[spot(usage)]);
        }
        chart.add(cloud.name, cloud.ink, Style::Dots, cloud.points.iter().map(|(_, usage)| spot(usage)));
    }
    // The outline has far more points than a reader needs.
    for at in edge.iter().step_by(edge.len().div_ceil(200).max(1)) {
        chart.read("Envelope", &[at.0, at.1, f64::NAN], &[*at]);
    }
    if let Some(usage) = worst(clouds) {
        chart.label(spot(&usage), load_label(usage.utilisation), Ink::Text, (1.0, 0.3));
    }
    chart
}

/// The nodes inside the N-M envelope. `path` is the way of one node over time.
pub(crate) fn bending(aged: &Aged, clouds: &[Cloud], path: Vec<Forces>) -> Chart {
    let spot = |forces: Forces| (forces.moment_knm_per_m, forces.axial_kn_per_m);
    let edge = aged.outline().into_iter().map(spot).collect();
    let mut chart =
        chart("Forces in the envelope", ("M", "kNm/m"), edge, clouds, |usage| usage.design.forces.moment_knm_per_m);
    chart.add("Governing node over time", Ink::Orange, Style::Thin, path.into_iter().map(spot));
    chart.caption =
        "Each node is shown in its worst combination, and at least at the minimum eccentricity. +M stretches the inner face, \
        about mid-depth; +N is compression."
            .into();
    chart
}

/// The nodes inside the N-V envelope, which is drawn for the eccentricity of the worst one. The resistance is
/// at least `by_fibres_kn_per_m`.
pub(crate) fn shear(aged: &Aged, clouds: &[Cloud], by_fibres_kn_per_m: f64) -> Chart {
    let Forces { axial_kn_per_m, moment_knm_per_m } = worst(clouds).unwrap_or_default().design.forces;
    let eccentricity_m = moment_knm_per_m / axial_kn_per_m.abs().max(1e-9);
    let (least_kn_per_m, most_kn_per_m) = min_max(aged.outline().iter().map(|forces| forces.axial_kn_per_m));
    // A node that fails under N alone is still judged in shear on this curve.
    let loads =
        clouds.iter().flat_map(|cloud| &cloud.points).map(|(_, usage)| 1.1 * usage.design.forces.axial_kn_per_m);
    let most_kn_per_m = loads.fold(most_kn_per_m, f64::max).min(FURTHEST_SHOWN * most_kn_per_m);
    let side = (0..=SHEAR_STEPS).map(|step| {
        let axial_kn_per_m = lerp(least_kn_per_m, most_kn_per_m, step as f64 / SHEAR_STEPS as f64);
        let load = Forces::new(axial_kn_per_m, eccentricity_m * axial_kn_per_m.abs().max(1e-9));
        (aged.shear_resistance_kn_per_m(load).max(by_fibres_kn_per_m), axial_kn_per_m)
    });
    let edge = [(0.0, least_kn_per_m)].into_iter().chain(side).chain([(0.0, most_kn_per_m)]).collect();
    let chart =
        chart("Shear in the envelope", ("|V|", "kN/m"), edge, clouds, |usage| usage.design.shear_kn_per_m.abs());
    Chart {
        caption: "The envelope is for the stretched face and the eccentricity of the labelled node.".into(),
        ..chart
    }
}
