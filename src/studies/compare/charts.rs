//! The main curves of several cases on one chart.

use crate::case::calculation::Solved;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::gallery::{Drawable, Panel};
use serde::{Deserialize, Serialize};

/// Each chart's key, its new title, its tab, and the series to take from it.
const COMPARED: [(&str, &str, usize, &[&str]); 6] = [
    ("reaction", "Ground curve and support", 0, &["Ground curve", "Shotcrete", "All supports"]),
    ("safety", "Safety factor of the ground reaction", 0, &["Shotcrete's factor"]),
    ("moment", "Bending moment of Lining forces", 1, &[]),
    ("axial", "Axial force of Lining forces", 1, &[]),
    ("utilisation-history", "Bending utilisation of the frictionless ring", 0, &["Frictionless, bending"]),
    ("envelope", "Envelope of the last stage", 0, &["Envelope", "Left after pre-strain"]),
];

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

pub fn curves(solved: Solved) -> Vec<Curves> {
    let charts = match solved {
        Solved::Ccm(..) => 0..2,
        Solved::Hrm(..) => 2..4,
        Solved::Staged(..) => 4..5,
        Solved::Section(..) => 5..6,
        _ => return Vec::new(),
    };
    let picks: Vec<_> = crate::case::drawing::choosers(solved).iter().map(|chooser| chooser.default).collect();
    let panels = crate::case::drawing::panels(solved, &picks);
    let of_chart = |index: usize| {
        let (key, _, tab, names) = COMPARED[index];
        let chart = (panels.iter().find(|panel| panel.key == key)?.tabs.get(tab)?.build)();
        // A chart with no named curve to take has its one curve in its readings.
        let paths = match names {
            [] => vec![chart.readings.iter().flat_map(|reading| reading.spots.first().copied()).collect()],
            _ => chart
                .series
                .into_iter()
                .filter(|series| names.contains(&&*series.name))
                .flat_map(|series| series.paths)
                .collect(),
        };
        Some(Curves { chart: index, x: chart.x, y: chart.y, paths })
    };
    charts.filter_map(of_chart).collect()
}

impl Comparison {
    fn parts(&self, chart: usize) -> impl Iterator<Item = (&String, Ink, &Curves)> + Clone {
        let cases = self.0.iter().zip(Ink::SERIES.into_iter().cycle());
        cases.filter_map(move |((name, curves), ink)| {
            Some((name, ink, curves.iter().find(|curves| curves.chart == chart)?))
        })
    }

    fn chart(&self, index: usize) -> Chart {
        let widest = |axis: fn(&Curves) -> &Axis| {
            let axes = self.parts(index).map(|(.., curves)| axis(curves).clone());
            let both = |one: Axis, other: Axis| {
                let title =
                    if one.title == other.title { one.title } else { "Along the lining to the crown, m".into() };
                Axis::new(title, one.from.min(other.from), one.to.max(other.to))
            };
            axes.reduce(both).unwrap_or_default()
        };
        let mut chart = Chart::plot(COMPARED[index].1, widest(|curves| &curves.x), widest(|curves| &curves.y), &[]);
        chart.columns = [&chart.x, &chart.y].map(|axis| Column { name: axis.title.clone().into(), unit: "" }).into();
        for (name, ink, curves) in self.parts(index) {
            curves.paths.iter().flatten().for_each(|at| chart.read(name, &[at.0, at.1], &[*at]));
            chart.add_all(name, ink, Style::Line, curves.paths.clone());
        }
        chart
    }
}

impl Drawable for Comparison {
    fn panels(&self, _: &[usize]) -> Vec<Panel<'_>> {
        let mut present: Vec<_> = (0..COMPARED.len()).filter(|index| self.parts(*index).next().is_some()).collect();
        present.sort_by_key(|index| std::cmp::Reverse(self.parts(*index).count()));
        present.into_iter().map(|index| Panel::new(COMPARED[index].0, "", move || self.chart(index))).collect()
    }
}
