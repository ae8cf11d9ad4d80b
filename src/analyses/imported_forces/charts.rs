//! The points of the table on the envelope, and by rank.

use super::results::Results;
use crate::analyses::shared::point_charts::{panels_of_point, worst};
use crate::analyses::shared::section_charts::View;
use crate::format::text::{excerpt, utilisation_or};
use crate::mechanics::ultimate::StageUse;
use crate::mechanics::ultimate::imported::Input;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::gallery::{Chooser, Panel};
use crate::view::status::{Status, Utilisation};

/// A list to choose from must stay short enough to open.
const MOST_CHOICES: usize = 200;

/// The stage, and the point by its rank.
pub(super) fn choosers(input: &Input, results: &Results) -> Vec<Chooser> {
    let (_, stage) = worst(results.points.iter().map(Vec::as_slice));
    let name = |(rank, point): (usize, &usize)| format!("{}. {}", rank + 1, excerpt(&input.points[*point].label));
    let options = results.ranked.iter().take(MOST_CHOICES).enumerate().map(name).collect();
    let stages = results.points.iter().map(Vec::len).max().unwrap_or(0);
    vec![
        Chooser::of_stages(stages, stage),
        Chooser { label: "Point, by rank".into(), options, default: 0, is_slider: false },
    ]
}

/// One point in full, if it gets to the stage, and the ranking of them all.
pub(super) fn panels<'a>(input: &'a Input, results: &'a Results, stage: usize, rank: usize) -> Vec<Panel<'a>> {
    let Some(&point) = results.ranked.get(rank) else { return Vec::new() };
    let mut panels = Vec::new();
    if let Some(used) = results.points[point].get(stage) {
        panels = panels_of_point(used, move |view| point_chart(input, results, point, stage, view));
    }
    panels.push(Panel::new("ranking", "", move || ranking(input, results)));
    panels
}

fn point_chart(input: &Input, results: &Results, point: usize, stage: usize, view: View) -> Chart {
    let name = format!("“{}”", excerpt(&input.points[point].label));
    let mut chart = results.sections[point].chart(&input.section_input(&input.points[point]), stage, view, &name);
    if view == View::WholeEnvelope {
        add_all_points(&mut chart, input, results, stage);
    }
    chart
}

fn spot(used: &StageUse) -> Xy {
    (used.added.forces.moment_knm_per_m, used.added.forces.axial_kn_per_m)
}

/// Puts every point of a stage on the envelope of one.
fn add_all_points(chart: &mut Chart, input: &Input, results: &Results, stage: usize) {
    chart.columns.push(Column::new("Utilisation", ""));
    for reading in &mut chart.readings {
        reading.values.push(f64::NAN);
    }
    let mut passing = Vec::new();
    let mut failing = Vec::new();
    for (point, uses) in input.points.iter().zip(&results.points) {
        let Some(used) = uses.get(stage) else { continue };
        let at = spot(used);
        chart.read(&excerpt(&point.label), &[at.0, at.1, used.utilisation()], &[at]);
        if Utilisation::from(used.utilisation()).status() == Status::Pass {
            passing.push(at);
        } else {
            failing.push(at);
        }
    }
    chart.x = widened(&chart.x, passing.iter().chain(&failing).map(|at| at.0));
    chart.y = widened(&chart.y, passing.iter().chain(&failing).map(|at| at.1));
    chart.add("Points that pass", Ink::Green, Style::Dots, passing);
    chart.add("Points that fail", Ink::Purple, Style::Dots, failing);
    if stage > 0 {
        chart.caption += " Each point is judged on its own pre-strained envelope, not on this one.";
    }
    chart.caption += " A point inside can still fail in shear or at minimum eccentricity.";
}

/// An axis that also holds `values`, up to three times as far out as it reached.
fn widened(axis: &Axis, values: impl Iterator<Item = f64>) -> Axis {
    let least = 3.0 * axis.from.min(-axis.to);
    let most = 3.0 * axis.to.max(-axis.from);
    Axis::around(&axis.title, values.map(|value| (1.03 * value).clamp(least, most)).chain([axis.from, axis.to]), 0.0)
}

fn ranking(input: &Input, results: &Results) -> Chart {
    let highest = results.ranked.first().map_or(1.0, |point| Utilisation::from(results.utilisation(*point)).ratio());
    let y = Axis::new("Utilisation", 0.0, 1.15 * highest.clamp(1.0, 5.0));
    let x = Axis::new("Rank", 0.0, (results.ranked.len() as f64 + 1.0).max(10.0));
    let mut chart = Chart::plot("Points ranked by utilisation", x, y, &[("Rank", ""), ("Utilisation", "")]);
    let mut spots = Vec::new();
    for (index, &point) in results.ranked.iter().enumerate() {
        let rank = index as f64 + 1.0;
        let utilisation = results.utilisation(point);
        let at = (rank, utilisation.min(chart.y.to));
        chart.read(&excerpt(&input.points[point].label), &[rank, utilisation], &[at]);
        spots.push(at);
    }
    if let Some(first) = spots.first() {
        chart.label(*first, utilisation_or(highest, "No capacity"), Ink::Text, (1.0, 0.3));
    }
    let style = if spots.len() > 100 { Style::Line } else { Style::Dots };
    chart.add("Highest of any stage and check", Ink::Blue, style, spots);
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    chart
}
