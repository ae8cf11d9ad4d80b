//! The points of the table on the envelope, and by rank.

use crate::analyses::shared::point_charts::{in_full, worst};
use crate::format::text::{excerpt, utilisation_or};
use crate::mechanics::ultimate::{StageUse, imported};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel};

/// A list to choose from must stay short enough to open.
pub(crate) const MOST_CHOICES: usize = 200;
pub(crate) fn choosers(input: &imported::Input, results: &imported::Results) -> Vec<Chooser> {
    let (_, stage) = worst(results.points.iter().map(Vec::as_slice));
    let name = |(rank, point): (usize, usize)| format!("{}. {}", rank + 1, excerpt(&input.points[point].label));
    let options = results.ranking().into_iter().take(MOST_CHOICES).enumerate().map(name).collect();
    let stages = results.points.iter().map(Vec::len).max().unwrap_or(0);
    vec![
        Chooser::of_stages(stages, stage),
        Chooser { label: "Point, by rank".into(), options, default: 0, is_slider: false },
    ]
}

pub(crate) fn panels<'a>(
    input: &'a imported::Input,
    results: &'a imported::Results,
    stage: usize,
    rank: usize,
) -> Vec<Panel<'a>> {
    let Some(&point) = results.ranking().get(rank) else { return Vec::new() };
    let name = format!("“{}”", excerpt(&input.points[point].label));
    let one = in_full(Some(input.section_input(&input.points[point])), stage, name, move |chart| {
        with_cloud(chart, input, results, stage)
    });
    one.into_iter().chain([Panel::new("ranking", "", move || ranking(input, results))]).collect()
}

/// Puts every point of a stage on the envelope of one.
pub(crate) fn with_cloud(
    mut chart: Chart,
    input: &imported::Input,
    results: &imported::Results,
    stage: usize,
) -> Chart {
    let reached =
        || input.points.iter().zip(&results.points).filter_map(|(point, uses)| Some((point, uses.get(stage)?)));
    let spot = |used: &StageUse| (used.added.forces.moment_knm_per_m, used.added.forces.axial_kn_per_m);
    chart.columns.push(crate::view::chart::Column::new("Utilisation", ""));
    chart.readings.iter_mut().for_each(|reading| reading.values.push(f64::NAN));
    for (point, used) in reached() {
        chart.read(&excerpt(&point.label), &[spot(used).0, spot(used).1, used.utilisation()], &[spot(used)]);
    }
    for (name, ink, fails) in [("Points that pass", Ink::Green, false), ("Points that fail", Ink::Purple, true)] {
        chart.add(
            name,
            ink,
            Style::Dots,
            reached().filter(|(_, used)| (used.utilisation() > 1.0) == fails).map(|(_, used)| spot(used)),
        );
    }
    let widened = |axis: &Axis, along: fn((f64, f64)) -> f64| {
        let values = reached().map(|(_, used)| {
            (1.03 * along(spot(used))).clamp(3.0 * axis.from.min(-axis.to), 3.0 * axis.to.max(-axis.from))
        });
        Axis::around(&axis.title, values.chain([axis.from, axis.to]), 0.0)
    };
    (chart.x, chart.y) = (widened(&chart.x, |at| at.0), widened(&chart.y, |at| at.1));
    let own = if stage > 0 { " Each point is judged on its own pre-strained envelope, not on this one." } else { "" };
    chart.caption =
        format!("{}{own} A point inside can still fail in shear or at minimum eccentricity.", chart.caption);
    chart
}

pub(crate) fn ranking(input: &imported::Input, results: &imported::Results) -> Chart {
    let ranked = results.ranking();
    let highest = ranked.first().map_or(1.0, |point| results.utilisation(*point));
    let y = Axis::new("Utilisation", 0.0, 1.15 * highest.clamp(1.0, 5.0));
    let x = Axis::new("Rank", 0.0, (ranked.len() as f64 + 1.0).max(10.0));
    let mut chart = Chart::plot("Points ranked by utilisation", x, y, &[("Rank", ""), ("Utilisation", "")]);
    let top = chart.y.to;
    let spots: Vec<_> = ranked
        .iter()
        .enumerate()
        .map(|(rank, point)| (rank as f64 + 1.0, results.utilisation(*point).min(top)))
        .collect();
    for (&point, spot) in ranked.iter().zip(&spots) {
        chart.read(&excerpt(&input.points[point].label), &[spot.0, results.utilisation(point)], &[*spot]);
    }
    if let Some(first) = spots.first() {
        chart.label(*first, utilisation_or(highest, "No capacity"), Ink::Text, (1.0, 0.3));
    }
    chart.add(
        "Highest of any stage and check",
        Ink::Blue,
        if spots.len() > 100 { Style::Line } else { Style::Dots },
        spots,
    );
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    chart
}
