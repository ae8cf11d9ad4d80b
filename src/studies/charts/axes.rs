//! What the charts of studies share: their axes, and the frame of a chart over one input.

use crate::mechanics::numerics::min_max;
use crate::studies::names;
use crate::studies::sweep::Varied;
use crate::studies::trial::{Trial, passing_ranges};
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};

/// A utilisation above this says no more than that it fails.
pub(super) const HIGHEST_SHOWN: f64 = 3.0;
/// The title of [`utilisation_axis`].
pub(super) const HIGHEST_UTILISATION: &str = "Highest utilisation";

pub(super) fn input_column(at: &str) -> Column {
    let (name, unit) = names::input(at);
    Column::new(name, unit)
}

pub(super) fn input_axis(input: &Varied) -> Axis {
    let (from, to) = min_max(input.values.iter().copied());
    Axis { is_logarithmic: input.logarithmic, ..Axis::new(input_column(&input.path).heading(), from, to) }
}

/// It always shows the limit, and leaves out values far above it.
pub(super) fn utilisation_axis<'a>(points: impl Iterator<Item = &'a Trial>) -> Axis {
    let (lowest, highest) = min_max(points.map(|trial| trial.utilisation).filter(|value| value.is_finite()));
    let top = highest.min(HIGHEST_SHOWN.max(2.0 * lowest)).max(1.0);
    Axis::new(HIGHEST_UTILISATION, 0.0, 1.15 * top)
}

/// A point's verdict, with its cause.
pub(super) fn reading_name(trial: &Trial) -> String {
    if trial.cause().is_empty() { trial.word().into() } else { format!("{}: {}", trial.word(), trial.cause()) }
}

/// The unbroken pieces of a curve.
pub(super) fn pieces(spots: impl Iterator<Item = Xy>) -> Vec<Vec<Xy>> {
    spots.collect::<Vec<_>>().split(|spot| !spot.1.is_finite()).map(<[_]>::to_vec).collect()
}

/// The tint of one passing range, over the whole height of a chart.
fn band(chart: &Chart, [first, last]: [f64; 2]) -> Vec<Xy> {
    // A single passing value still needs a width to be seen.
    let half = if chart.x.is_logarithmic { 0.0 } else { 0.002 * (chart.x.to - chart.x.from) };
    let from = (first - half).max(chart.x.from);
    let to = (last + half).min(chart.x.to);
    vec![(from, chart.y.from), (to, chart.y.from), (to, chart.y.to), (from, chart.y.to)]
}

/// A chart of the result `name` over one input, with the passing stretches tinted and the case's own value marked.
pub(super) fn over_input(input: &Varied, name: &str, y: Axis, points: &[Trial]) -> Chart {
    let column = input_column(&input.path);
    let title = format!("{name} over {}", column.name.to_lowercase());
    let mut chart = Chart { columns: vec![column], ..Chart::plot(title, input_axis(input), y, &[]) };
    let bottom = chart.y.from;
    let top = chart.y.to;
    let bands: Vec<_> = passing_ranges(&input.values, points).into_iter().map(|range| band(&chart, range)).collect();
    chart.add_all("Passes", Ink::Green, Style::Fill, bands);
    let unsolved = input.values.iter().zip(points).filter(|(_, trial)| trial.error.is_some());
    chart.add("No solution", Ink::Muted, Style::Dots, unsolved.map(|(value, _)| (*value, bottom)));
    if let Some(own) = input.current.filter(|own| (chart.x.from..=chart.x.to).contains(own)) {
        chart.add("As typed", Ink::Text, Style::Thin, [(own, bottom), (own, top)]);
    }
    chart
}
