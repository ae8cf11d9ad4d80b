//! A what-if study as curves over its first input.

use super::axes::{input_column, over_input, pieces, reading_name, utilisation_axis};
use crate::format::text::quantity;
use crate::studies::names;
use crate::studies::sweep::{Results, UTILISATION};
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};

/// Gives a chart the table of a sweep. `spot` places a point from its row, its x and its result.
pub(super) fn add_readings(chart: &mut Chart, sweep: &Results, spot: impl Fn(usize, f64, f64) -> Option<Xy>) {
    let has_cycle = sweep.varies_the_advance();
    chart.columns = sweep.inputs().map(|input| input_column(&input.path)).collect();
    if has_cycle {
        chart.columns.extend([Column::new("Cycle time", "h"), Column::new("Achieved rate", "m/day")]);
    }
    let (name, unit) = names::result(&sweep.result);
    chart.columns.push(Column::new(name, unit));
    for (row, (values, points)) in sweep.values.iter().zip(&sweep.points).enumerate() {
        for ((&x, &value), trial) in sweep.x.values.iter().zip(values).zip(points) {
            let mut numbers = vec![x];
            numbers.extend(sweep.y.as_ref().map(|y| y.values[row]));
            if has_cycle {
                numbers.extend([trial.cycle_time_h, trial.achieved_m_per_day].map(|value| value.unwrap_or(f64::NAN)));
            }
            numbers.push(value);
            chart.read(&reading_name(trial), &numbers, spot(row, x, value).as_slice());
        }
    }
}

/// The first row, the last, and as many between them as there are colours for.
fn drawn_rows(sweep: &Results) -> Vec<usize> {
    let last = sweep.values.len() - 1;
    let steps = last.min(Ink::SERIES.len() - 2);
    (0..=steps).map(|step| step * last / steps.max(1)).collect()
}

/// One curve, or one for each of several values of the second input.
pub(super) fn curves(sweep: &Results) -> Chart {
    let (name, unit) = names::result(&sweep.result);
    let y_axis = if sweep.result == UTILISATION {
        utilisation_axis(sweep.trials())
    } else {
        Axis::around(Column::new(name.clone(), unit).heading(), sweep.values.iter().flatten().copied(), 0.1)
    };
    // Several curves pass in different stretches, so none is tinted.
    let tinted = if sweep.y.is_none() { sweep.points[0].as_slice() } else { &[] };
    let mut chart = over_input(&sweep.x, &name, y_axis, tinted);
    let rows = drawn_rows(sweep);
    add_readings(&mut chart, sweep, |row, x, value| rows.contains(&row).then_some((x, value)));
    for (&row, ink) in rows.iter().zip(Ink::SERIES) {
        let spots = sweep.x.values.iter().copied().zip(sweep.values[row].iter().copied());
        let Some(y) = &sweep.y else {
            chart.add_all(&name, ink, Style::Line, pieces(spots));
            continue;
        };
        let (y_name, y_unit) = names::input(&y.path);
        chart.add_all(
            &format!("{y_name} {}", quantity(y.values[row], y_unit)),
            ink,
            Style::Line,
            pieces(spots.clone()),
        );
        let failing = spots.zip(&sweep.points[row]).filter(|(spot, trial)| !trial.passes() && spot.1.is_finite());
        chart.add("", ink, Style::Dots, failing.map(|(spot, _)| spot));
    }
    if sweep.result == UTILISATION {
        chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    }
    if sweep.y.is_some() {
        chart.caption = "A dot marks a point that does not pass.".into();
    }
    chart
}
