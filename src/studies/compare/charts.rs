//! The main curves of several cases on one chart.

use crate::analyses::AnalysisId;
use crate::analyses::about::Compared;
use crate::analyses::calculation::Solution;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::gallery::{Drawable, Panel};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// One case's part of one chart.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Curves {
    /// An index into the compared charts.
    chart: usize,
    x: Axis,
    y: Axis,
    paths: Vec<Vec<Xy>>,
}

/// The name and the curves of each case.
pub struct Comparison(pub Vec<(String, Vec<Curves>)>);

/// Every chart that can be compared, with its analysis.
fn compared() -> Vec<(AnalysisId, &'static Compared)> {
    AnalysisId::all()
        .flat_map(|analysis| analysis.about().compared.iter().map(move |chart| (analysis, chart)))
        .collect()
}

/// The lines of a chart that are compared.
fn paths_of(chart: &Chart, compared: &Compared) -> Vec<Vec<Xy>> {
    if compared.series.is_empty() {
        return vec![chart.readings.iter().flat_map(|reading| reading.spots.first().copied()).collect()];
    }
    let taken = chart.series.iter().filter(|series| compared.series.contains(&&*series.name));
    taken.flat_map(|series| series.paths.clone()).collect()
}

/// The part that one analysis of one case has in each chart.
pub fn curves(analysis: AnalysisId, solution: &dyn Solution) -> Vec<Curves> {
    let panels = solution.governing_panels();
    let mut curves = Vec::new();
    for (index, (_, compared)) in compared().into_iter().enumerate().filter(|(_, (owner, _))| *owner == analysis) {
        let panel = panels.iter().find(|panel| panel.key == compared.panel);
        if let Some(tab) = panel.and_then(|panel| panel.tabs.get(compared.tab)) {
            let chart = (tab.build)();
            curves.push(Curves { chart: index, paths: paths_of(&chart, compared), x: chart.x, y: chart.y });
        }
    }
    curves
}

/// An axis that covers both. Only linings of different shapes name theirs differently.
fn covering(one: Axis, other: Axis) -> Axis {
    let title = if one.title == other.title { one.title } else { "Along the lining to the crown, m".into() };
    Axis::new(title, one.from.min(other.from), one.to.max(other.to))
}

impl Comparison {
    /// The name, the colour and the curves of each case that has a part in a chart.
    fn parts(&self, chart: usize) -> Vec<(&String, Ink, &Curves)> {
        let mut parts = Vec::new();
        for ((name, all), ink) in self.0.iter().zip(Ink::SERIES.into_iter().cycle()) {
            parts.extend(all.iter().find(|curves| curves.chart == chart).map(|curves| (name, ink, curves)));
        }
        parts
    }

    fn chart(&self, index: usize, title: &str) -> Chart {
        let parts = self.parts(index);
        let x = parts.iter().map(|(.., curves)| curves.x.clone()).reduce(covering).unwrap_or_default();
        let y = parts.iter().map(|(.., curves)| curves.y.clone()).reduce(covering).unwrap_or_default();
        let mut chart = Chart::plot(title, x, y, &[]);
        chart.columns = [&chart.x, &chart.y].map(|axis| Column::new(axis.title.clone(), "")).into();
        for (name, ink, curves) in parts {
            for &spot in curves.paths.iter().flatten() {
                chart.read(name, &[spot.0, spot.1], &[spot]);
            }
            chart.add_all(name, ink, Style::Line, curves.paths.clone());
        }
        chart
    }
}

impl Drawable for Comparison {
    /// The charts in which most cases have a part come first.
    fn panels(&self, _: &[usize]) -> Vec<Panel<'_>> {
        let mut present: Vec<_> = compared().into_iter().map(|(_, chart)| chart).enumerate().collect();
        present.retain(|(index, _)| !self.parts(*index).is_empty());
        present.sort_by_key(|(index, _)| Reverse(self.parts(*index).len()));
        present
            .into_iter()
            .map(|(index, chart)| Panel::new(chart.panel, "", move || self.chart(index, chart.title)))
            .collect()
    }
}
