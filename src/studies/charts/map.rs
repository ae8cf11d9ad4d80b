//! A what-if study of two inputs as a map: where the case passes, and lines of equal result.

use super::axes::{HIGHEST_SHOWN, input_axis};
use super::sweep::add_readings;
use crate::format::text::{exact, rounded, with_unit};
use crate::mechanics::numerics::greatest_by;
use crate::studies::names;
use crate::studies::sweep::{Results, Varied};
use crate::studies::trial::Trial;
use crate::view::chart::clip::between;
use crate::view::chart::contour::Field;
use crate::view::chart::frame::round_down;
use crate::view::chart::{Chart, Ink, Style, Xy};
use crate::view::verdict::Status;

/// About how many lines of equal result are drawn.
const LEVELS: f64 = 7.0;
/// Where the labels of lines stand in turn, in quarters of the width and the height, to keep clear of each other.
const LABEL_QUARTERS: [(usize, usize); 3] = [(1, 2), (2, 3), (3, 1)];
/// The margin of a point that fails without being overloaded. It draws the boundary close to the points that pass.
const FAR_FROM_PASSING: f64 = 100.0;

/// Round values across the middle of a field's range, so that a few wild points do not take them all.
fn levels(values: &[Vec<f64>]) -> Vec<f64> {
    let mut finite: Vec<_> = values.iter().flatten().copied().filter(|value| value.is_finite()).collect();
    if finite.is_empty() {
        return Vec::new();
    }
    finite.sort_by(f64::total_cmp);
    let low = finite[finite.len() / 50];
    let high = finite[finite.len() * 9 / 10];
    if high - low <= 1e-6 * high.abs().max(1e-6) {
        return Vec::new();
    }
    let step = round_down(1.5 * (high - low) / LEVELS);
    let count = (high / step).floor() - (low / step).ceil();
    (0..=count.max(0.0) as usize).map(|index| ((low / step).ceil() + index as f64) * step).collect()
}

/// Up to 1 exactly where the case passes, whatever the reason that it does not.
fn margin(trial: &Trial) -> f64 {
    if trial.passes() {
        trial.utilisation.clamp(0.0, 1.0)
    } else if trial.is_overloaded() {
        trial.utilisation.min(HIGHEST_SHOWN)
    } else {
        FAR_FROM_PASSING
    }
}

/// The middle of that piece of a line which is nearest to `wanted`.
fn label_place(chart: &Chart, line: &[Vec<Xy>], wanted: Xy) -> Option<Xy> {
    let nearness = |at: &Xy| {
        let across = (at.0 - wanted.0) / (chart.x.to - chart.x.from);
        let up = (at.1 - wanted.1) / (chart.y.to - chart.y.from);
        -up.abs() - 0.5 * across.abs()
    };
    let middles = line.iter().map(|piece| between(piece[0], piece[1], 0.5));
    greatest_by(middles.filter(|at| !nearness(at).is_nan()), nearness)
}

fn add_lines_of_equal_result(chart: &mut Chart, sweep: &Results, y: &Varied) {
    let (name, unit) = names::result(&sweep.result);
    let field = Field { xs: &sweep.x.values, ys: &y.values, values: &sweep.values };
    let at_quarter = |input: &Varied, quarters: usize| input.values[input.values.len() * quarters / 4];
    let mut lines = Vec::new();
    for (level, (across, up)) in levels(&sweep.values).into_iter().zip(LABEL_QUARTERS.into_iter().cycle()) {
        let line = field.line_at(level);
        if let Some(at) = label_place(chart, &line, (at_quarter(&sweep.x, across), at_quarter(y, up))) {
            chart.write(at, with_unit(&exact(rounded(level, 6)), unit), Ink::Blue);
        }
        lines.extend(line);
    }
    chart.add_all(&format!("Equal {}", name.to_lowercase()), Ink::Blue, Style::Thin, lines);
}

fn places_where(sweep: &Results, y: &Varied, is_marked: fn(&Trial) -> bool) -> Vec<Xy> {
    let mut places = Vec::new();
    for (&y, row) in y.values.iter().zip(&sweep.points) {
        places.extend(sweep.x.values.iter().zip(row).filter(|(_, trial)| is_marked(trial)).map(|(&x, _)| (x, y)));
    }
    places
}

fn caption(chart: &Chart, sweep: &Results, as_typed: Option<Xy>) -> String {
    let mut sentences =
        vec!["Lines are interpolated between the points: check a choice near the boundary by typing it."];
    if !sweep.trials().any(Trial::passes) {
        sentences.push("No point passes.");
    }
    let is_on_map = |(x, y): Xy| (chart.x.from..=chart.x.to).contains(&x) && (chart.y.from..=chart.y.to).contains(&y);
    if !as_typed.is_none_or(is_on_map) {
        sentences.push("The case as typed lies off this map.");
    }
    if sweep.varies_the_advance() {
        sentences.push("Point at it for the cycle time and the achieved rate.");
    }
    sentences.join(" ")
}

/// `y` is the sweep's second input.
pub(super) fn map(sweep: &Results, y: &Varied) -> Chart {
    let (name, _) = names::result(&sweep.result);
    let mut chart = Chart::plot(name, input_axis(&sweep.x), input_axis(y), &[]);
    add_readings(&mut chart, sweep, |row, x, _| Some((x, y.values[row])));
    let margins: Vec<Vec<_>> = sweep.points.iter().map(|row| row.iter().map(margin).collect()).collect();
    let verdicts = Field { xs: &sweep.x.values, ys: &y.values, values: &margins };
    chart.add_all("Passes", Ink::Green, Style::Fill, verdicts.area_below(1.0));
    add_lines_of_equal_result(&mut chart, sweep, y);
    chart.add_all("Pass boundary", Ink::Green, Style::Line, verdicts.line_at(1.0));
    chart.add("No solution", Ink::Muted, Style::Dots, places_where(sweep, y, |trial| trial.error.is_some()));
    let is_out_of_range = |trial: &Trial| trial.error.is_none() && trial.status == Some(Status::OutOfRange);
    chart.add("Out of range", Ink::Purple, Style::Dots, places_where(sweep, y, is_out_of_range));
    let as_typed = sweep.x.current.zip(y.current);
    if let Some(place) = as_typed {
        chart.label(place, "As typed", Ink::Orange, (1.0, -1.0));
    }
    chart.caption = caption(&chart, sweep, as_typed);
    chart
}
