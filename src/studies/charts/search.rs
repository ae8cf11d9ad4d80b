//! The charts of a search: utilisation and safety factor over the size that is sought.

use super::axes::{HIGHEST_UTILISATION, input_column, over_input, pieces, reading_name, utilisation_axis};
use crate::format::text::{exact, figure, with_unit};
use crate::studies::search::Results;
use crate::studies::sweep::Varied;
use crate::view::chart::{Axis, Chart, Column, Ink, Style};
use crate::view::gallery::Panel;

pub(super) fn panels(search: &Results) -> Vec<Panel<'_>> {
    let mut panels = vec![Panel::new("search", "", || utilisation(search))];
    if search.points.iter().any(|trial| trial.safety.is_finite()) {
        panels.push(Panel::new("safety", "", || safety(search)));
    }
    panels
}

fn input(search: &Results) -> Varied {
    Varied { path: search.path.clone(), current: search.current, values: search.values.clone(), logarithmic: false }
}

/// The name of each check that governs somewhere, in the order first met.
fn governing_names(search: &Results) -> Vec<&String> {
    let mut names = Vec::new();
    for trial in search.points.iter().filter(|trial| trial.error.is_none()) {
        if !names.contains(&&trial.governing_name) {
            names.push(&trial.governing_name);
        }
    }
    names
}

fn utilisation(search: &Results) -> Chart {
    let y = utilisation_axis(search.points.iter());
    let top = y.to;
    // Not `min`, which would put a point without a number on the top edge.
    let capped = |utilisation: f64| if utilisation > top { top } else { utilisation };
    let mut chart = over_input(&input(search), HIGHEST_UTILISATION, y, &search.points);
    chart.columns.extend(["Utilisation", "Safety factor"].map(|name| Column::new(name, "")));
    let scanned = search.values.iter().copied().zip(&search.points);
    for (value, trial) in scanned.clone() {
        let spot = (value, capped(trial.utilisation).max(0.0));
        chart.read(&reading_name(trial), &[value, trial.utilisation, trial.safety], &[spot]);
    }
    chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, 1.0);
    let curve = scanned.clone().map(|(value, trial)| (value, capped(trial.utilisation)));
    chart.add_all("", Ink::Muted, Style::Thin, pieces(curve));
    for (name, ink) in governing_names(search).into_iter().zip(Ink::SERIES.into_iter().cycle()) {
        let own = scanned.clone().filter(|(_, trial)| trial.governing_name == *name && trial.error.is_none());
        let dots = own.map(|(value, trial)| (value, capped(trial.utilisation)));
        chart.add(name, ink, Style::Dots, dots.filter(|spot| spot.1.is_finite()));
    }
    if let Some((value, trial)) = scanned.clone().find(|(value, _)| Some(*value) == search.choice) {
        let size = with_unit(&exact(value), &input_column(&search.path).unit);
        chart.label(
            (value, trial.utilisation),
            format!("{size}: {}", figure(trial.utilisation)),
            Ink::Text,
            (0.5, -1.0),
        );
    }
    chart.caption = "Each dot has the colour of the check that governs.".into();
    if search.points.iter().any(|trial| trial.utilisation > top) {
        chart.caption += " Dots on the top edge lie beyond it.";
    }
    chart
}

fn safety(search: &Results) -> Chart {
    let name = "Lowest safety factor";
    let factors = search.points.iter().map(|trial| trial.safety);
    let mut chart = over_input(&input(search), name, Axis::around(name, factors.clone(), 0.15), &search.points);
    chart.columns.push(Column::new("Safety factor", ""));
    for (&value, trial) in search.values.iter().zip(&search.points) {
        chart.read(trial.word(), &[value, trial.safety], &[(value, trial.safety)]);
    }
    chart.add_all("Shotcrete", Ink::Blue, Style::Line, pieces(search.values.iter().copied().zip(factors)));
    Chart { caption: "Unfactored, mean strength.".into(), ..chart }
}
