//! The charts of the uncertainty analysis.

use super::band::Band;
use super::results::Results;
use super::spread::{Shape, Spread};
use super::summary::{by_strength, input_column, noise, result_column, strongest};
use crate::format::text::quantity;
use crate::mechanics::numerics::{lerp, min_max};
use crate::studies::measures::UTILISATION;
use crate::view::chart::{Axis, Chart, Column, Ink, Style, Xy};
use crate::view::gallery::{Chooser, Drawable, Panel};
use crate::view::verdict::Status;

/// More bars than this leave no room for their names.
const MOST_RANKED: usize = 7;

/// One result of the samples.
#[derive(Clone, Copy)]
struct Followed<'a> {
    all: &'a Results,
    index: usize,
    spread: &'a Spread,
    shape: &'a Shape,
}

impl Drawable for Results {
    fn choosers(&self) -> Vec<Chooser> {
        let name = |column: Column| column.name.into_owned();
        let results: Vec<_> = self.summary.results().map(|result| name(result_column(&result.path))).collect();
        let inputs = self.summary.inputs.iter().map(|input| name(input_column(&input.path))).collect();
        let default = usize::from(self.summary.case.is_none()).min(results.len() - 1);
        let against = self.summary.results().nth(default).map_or(0, strongest);
        vec![
            Chooser { label: "Charts of".into(), options: results, default, is_slider: false },
            Chooser { label: "Against".into(), options: inputs, default: against, is_slider: false },
        ]
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        let index = picks.first().copied().unwrap_or(0);
        let input = picks.get(1).copied().unwrap_or(0);
        let picked = self.summary.results().zip(&self.plots.shapes).nth(index);
        let mut panels = Vec::new();
        if let Some((spread, shape)) = picked.filter(|(_, shape)| shape.range.1 > shape.range.0) {
            let followed = Followed { all: self, index, spread, shape };
            panels.push(Panel::new("histogram", "", move || followed.histogram()));
            panels.push(Panel::new("cumulative", "", move || followed.cumulative()));
            panels.push(Panel::new("ranking", "", move || followed.ranking()));
            panels.extend(
                (input < self.plots.inputs.len()).then(|| Panel::new("scatter", "", move || followed.scatter(input))),
            );
        }
        panels.extend(self.plots.band.as_ref().map(|band| Panel::new("band", "", move || curves(band))));
        panels
    }
}

fn padded(title: String, (from, to): Xy) -> Axis {
    let spare = if to > from { 0.04 * (to - from) } else { 0.05 * to.abs().max(1e-3) };
    Axis::new(title, from - spare, to + spare)
}

fn ink_of(status: Option<Status>) -> Ink {
    match status {
        Some(Status::Pass) => Ink::Blue,
        Some(Status::OutOfRange) => Ink::Purple,
        Some(Status::Fail) => Ink::Orange,
        Some(Status::Information) | None => Ink::Muted,
    }
}

fn bar((left, right): Xy, (bottom, top): Xy) -> Vec<Xy> {
    vec![(left, bottom), (left, top), (right, top), (right, bottom)]
}

impl Followed<'_> {
    fn column(self) -> Column {
        result_column(&self.spread.path)
    }

    fn limit(self) -> Option<f64> {
        (self.spread.path == UTILISATION).then_some(1.0)
    }

    /// The limit is in view unless it is far from every sample.
    fn axis(self) -> Axis {
        let (from, to) = self.shape.range;
        let limit = self.limit().filter(|limit| (from - (to - from)..=to + (to - from)).contains(limit));
        padded(self.column().heading(), min_max([from, to].into_iter().chain(limit)))
    }

    fn left_out(self) -> String {
        let samples = self.all.summary.samples;
        let missing = self.spread.missing;
        let beyond = samples - missing - self.shape.counts.iter().sum::<usize>();
        let parts = [(beyond, "Beyond the frame"), (missing, "Without a value")].into_iter().filter(|part| part.0 > 0);
        parts.map(|(count, words)| format!("{words}: {count} of {samples} samples.")).collect::<Vec<_>>().join(" ")
    }

    /// A chart over the result, with its value as typed and its limit.
    fn over_result(self, title: &str, y: Axis) -> Chart {
        let mut chart = Chart::plot(format!("{}: {title}", self.column().name), self.axis(), y, &[]);
        let marks =
            [("As typed", Ink::Text, Some(self.all.plots.typed[self.index])), ("Limit, 1", Ink::Orange, self.limit())];
        for (name, ink, value) in marks {
            if let Some(at) = value.filter(|value| (chart.x.from..=chart.x.to).contains(value)) {
                chart.add(name, ink, Style::Dashed, [(at, 0.0), (at, chart.y.to)]);
            }
        }
        Chart { caption: self.left_out(), ..chart }
    }

    fn histogram(self) -> Chart {
        let Shape { range, counts, .. } = self.shape;
        let share = |count: &usize| 100.0 * *count as f64 / self.all.summary.samples as f64;
        let mut chart =
            self.over_result("histogram", Axis::around("Share of the samples, %", counts.iter().map(share), 0.1));
        let unit = self.column().unit;
        chart.columns = [("From", unit.clone()), ("To", unit), ("Share", "%".into())]
            .map(|(name, unit)| Column { name: name.into(), unit })
            .into();
        let edge = |bin: usize| lerp(range.0, range.1, bin as f64 / counts.len() as f64);
        let mut bars = Vec::new();
        for (bin, height) in counts.iter().map(share).enumerate() {
            chart.read("", &[edge(bin), edge(bin + 1), height], &[(0.5 * (edge(bin) + edge(bin + 1)), height)]);
            bars.push(bar((edge(bin), edge(bin + 1)), (0.0, height)));
        }
        chart.add_all("Samples", Ink::Blue, Style::Fill, bars.clone());
        chart.add_all("", Ink::Blue, Style::Thin, bars);
        chart
    }

    fn cumulative(self) -> Chart {
        let mut chart = self.over_result("cumulative", Axis::new("Share that is lower, %", 0.0, 100.0));
        chart.columns = vec![self.column(), Column::new("Share that is lower", "%")];
        let steps = self.shape.quantiles.len() - 1;
        let points =
            self.shape.quantiles.iter().enumerate().map(|(step, value)| (*value, 100.0 * step as f64 / steps as f64));
        let points: Vec<_> = points.filter(|point| point.0.is_finite()).collect();
        for &point in &points {
            chart.read("", &[point.0, point.1], &[point]);
        }
        chart.add("", Ink::Blue, Style::Line, points);
        for (value, share, side) in [
            (self.spread.p05, 5.0, (1.0, 0.3)),
            (self.spread.p50, 50.0, (1.0, -0.3)),
            (self.spread.p95, 95.0, (0.3, -1.0)),
        ] {
            if value.is_finite() {
                chart.label(
                    (value, share),
                    format!("{share}\u{a0}%: {}", quantity(value, &self.column().unit)),
                    Ink::Blue,
                    side,
                );
            }
        }
        chart
    }

    fn ranking(self) -> Chart {
        let ranked = by_strength(self.spread);
        let shown = ranked.len().min(MOST_RANKED);
        let x = Axis::new("Rank correlation", -1.0, 1.0);
        let y = Axis::new("", shown.max(3) as f64 + 0.45, 0.35);
        let mut chart =
            Chart::plot(format!("{}: which inputs matter", self.column().name), x, y, &[("Rank correlation", "")]);
        let mut raising = Vec::new();
        let mut lowering = Vec::new();
        for (place, &input) in ranked.iter().enumerate() {
            let value = self.spread.sensitivity[input];
            let row = place as f64 + 1.0;
            let name = input_column(&self.all.summary.inputs[input].path).name;
            chart.read(&name, &[value], (place < shown).then_some((value, row + 0.15)).as_slice());
            if place < shown {
                let bars = if value < 0.0 { &mut lowering } else { &mut raising };
                bars.push(bar((0.0, value), (row, row + 0.3)));
                chart.write((0.0, row - 0.28), name, Ink::Text);
            }
        }
        for (name, ink, bars) in [("Raises it", Ink::Orange, raising), ("Lowers it", Ink::Blue, lowering)] {
            chart.add_all(name, ink, Style::Fill, bars.clone());
            chart.add_all("", ink, Style::Thin, bars);
        }
        chart.caption = format!("A value within ±{:.2} may be chance.", noise(&self.all.summary, self.spread).min(1.0));
        chart
    }

    fn scatter(self, input: usize) -> Chart {
        let plots = &self.all.plots;
        let column = input_column(&self.all.summary.inputs[input].path);
        let x = padded(column.heading(), min_max(plots.inputs[input].iter().copied()));
        let mut chart = Chart::plot(format!("{}: scatter", self.column().name), x, self.axis(), &[]);
        chart.columns = vec![column, self.column()];
        let mut dots = Vec::new();
        for ((&x, &y), status) in plots.inputs[input].iter().zip(&plots.results[self.index]).zip(&plots.statuses) {
            let spot = (x, y.max(chart.y.from).min(chart.y.to));
            chart.read(Status::word_of(*status), &[x, y], &[spot]);
            dots.push((*status, spot));
        }
        for status in [Some(Status::Pass), Some(Status::OutOfRange), Some(Status::Fail), None] {
            let own = dots.iter().filter(|(other, _)| *other == status).map(|(_, spot)| *spot);
            chart.add(Status::word_of(status), ink_of(status), Style::Dots, own);
        }
        if let Some(limit) = self.limit().filter(|limit| (chart.y.from..=chart.y.to).contains(limit)) {
            chart.add_level("Limit, 1", Ink::Orange, Style::Dashed, limit);
        }
        let count = plots.statuses.len();
        let first =
            if count < self.all.summary.samples { format!("The first {count} samples. ") } else { String::new() };
        let edge = if self.left_out().is_empty() { "" } else { "A dot on the edge lies beyond it, or has no value." };
        Chart { caption: (first + edge).trim_end().into(), ..chart }
    }
}

fn curves(band: &Band) -> Chart {
    let at_mm = || band.displacements_mm.iter().copied();
    let x = Axis::around("Wall displacement, mm", at_mm(), 0.0);
    let y = Axis::around("Pressure, MPa", band.ground_mpa.iter().map(|pressures| pressures[2]), 0.04);
    let columns = [("Displacement", "mm"), ("5 %", "MPa"), ("50 %", "MPa"), ("95 %", "MPa")];
    let mut chart = Chart::plot("Ground and support curves", x, y, &columns);
    for (name, ink, pressures) in
        [("Ground", Ink::Muted, &band.ground_mpa), ("All supports", Ink::Green, &band.support_mpa)]
    {
        let line = |which: usize| at_mm().zip(pressures).map(move |(at_mm, pressures)| (at_mm, pressures[which]));
        chart.add(&format!("{name}, 5 to 95\u{a0}%"), ink, Style::Fill, line(0).chain(line(2).rev()));
        chart.add("", ink, Style::Line, line(1));
        for (at_mm, &[low, middle, high]) in at_mm().zip(pressures) {
            chart.read(name, &[at_mm, low, middle, high], &[(at_mm, middle)]);
        }
    }
    chart.add("Equilibrium", Ink::Blue, Style::Dots, band.equilibria.iter().copied());
    let (seen, drawn) = band.samples;
    let without = if drawn < seen { format!(", of which {} have no curves", seen - drawn) } else { String::new() };
    let level = if band.support_mpa.is_empty() { "" } else { " Each support curve is level past its equilibrium." };
    Chart { caption: format!("From {seen} samples{without}. Lines are medians.{level}"), ..chart }
}
