//! The main curves of several cases on one chart.

use crate::analyses::AnalysisId;
use crate::analyses::about::Compared;
use crate::analyses::calculation::Solution;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::gallery::{Drawable, Panel};
use serde::{Deserialize, Serialize};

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

/// The part that one analysis of one case has in each chart.
pub fn curves(analysis: AnalysisId, solution: &dyn Solution) -> Vec<Curves> {
    let panels = solution.governing_panels();
    let of_chart = |(index, (_, compared)): (usize, (AnalysisId, &Compared))| {
        let chart = (panels.iter().find(|panel| panel.key == compared.panel)?.tabs.get(compared.tab)?.build)();
        let paths = match compared.series {
            [] => vec![chart.readings.iter().flat_map(|reading| reading.spots.first().copied()).collect()],
            names => {
                let taken = chart.series.into_iter().filter(|series| names.contains(&&*series.name));
                taken.flat_map(|series| series.paths).collect()
            }
        };
        Some(Curves { chart: index, x: chart.x, y: chart.y, paths })
    };
    compared().into_iter().enumerate().filter(|(_, (owner, _))| *owner == analysis).filter_map(of_chart).collect()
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
        let mut chart =
            Chart::plot(compared()[index].1.title, widest(|curves| &curves.x), widest(|curves| &curves.y), &[]);
        chart.columns = [&chart.x, &chart.y].map(|axis| Column::new(axis.title.clone(), "")).into();
        for (name, ink, curves) in self.parts(index) {
            curves.paths.iter().flatten().for_each(|at| chart.read(name, &[at.0, at.1], &[*at]));
            chart.add_all(name, ink, Style::Line, curves.paths.clone());
        }
        chart
    }
}

impl Drawable for Comparison {
    fn panels(&self, _: &[usize]) -> Vec<Panel<'_>> {
        let mut present: Vec<_> = (0..compared().len()).filter(|index| self.parts(*index).next().is_some()).collect();
        present.sort_by_key(|index| std::cmp::Reverse(self.parts(*index).count()));
        present.into_iter().map(|index| Panel::new(compared()[index].1.panel, "", move || self.chart(index))).collect()
    }
}
