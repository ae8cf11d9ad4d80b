//! What a chart shows, in the units of its axes.

use super::palette::Ink;
use crate::format::text::quantity;
use crate::mechanics::numerics::min_max;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// A point, or a width and a height.
pub type Xy = (f64, f64);

/// All that is needed to draw a chart, read values from it and export it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    /// A drawing in metres, with one scale both ways and no axes.
    pub is_true_shape: bool,
    pub has_scale_bar: bool,
    /// Drawn in order.
    pub series: Vec<Series>,
    pub labels: Vec<Label>,
    pub handles: Vec<Handle>,
    /// The numbers behind it, for the table, the pointer and CSV.
    pub columns: Vec<Column>,
    pub readings: Vec<Reading>,
}

/// The title and the range of an axis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub title: String,
    /// At the left or the bottom.
    pub from: f64,
    pub to: f64,
    pub is_logarithmic: bool,
}

/// How the paths of a series are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    Line,
    Thin,
    Dashed,
    /// A tint, with no edge.
    Fill,
    Dots,
    /// A thin line with a head at its end.
    Arrow,
    /// A thin line with a tick at each end.
    Dimension,
}

/// Paths that share a name, an ink and a style.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// For the legend; empty to stay out of it.
    pub name: String,
    pub ink: Ink,
    pub style: Style,
    pub paths: Vec<Vec<Xy>>,
}

/// Words at a point.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub at: Xy,
    pub text: String,
    pub ink: Ink,
    /// The side on which it would best stand, with y up; `None` puts it on the point, with no dot.
    pub towards: Option<Xy>,
}

/// A point that can be dragged along a linear x axis, to change an input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Handle {
    pub at: Xy,
    pub name: String,
    pub ink: Ink,
    /// Of the input, within the case.
    pub path: String,
    /// The input's value over x, for [`crate::mechanics::numerics::interpolate`].
    pub scale: Vec<Xy>,
}

/// A heading of a chart's table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub name: Cow<'static, str>,
    pub unit: Cow<'static, str>,
}

/// A row of a chart's table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The curve or the place; empty if the chart has only one.
    pub name: String,
    /// One for each column; not finite where there is none.
    pub values: Vec<f64>,
    /// Where the chart shows it.
    pub spots: Vec<Xy>,
}

impl Axis {
    pub(crate) fn new(title: impl Into<String>, from: f64, to: f64) -> Self {
        Self { title: title.into(), from, to, is_logarithmic: false }
    }

    /// Holds zero and every finite value, with `margin` of its length to spare on each side in use.
    pub(crate) fn around(title: impl Into<String>, values: impl IntoIterator<Item = f64>, margin: f64) -> Self {
        let (least, most) = min_max(values.into_iter().filter(|value| value.is_finite()).chain([0.0]));
        let spare = |end: f64| if end == 0.0 { 0.0 } else { margin * (most - least) };
        Self::new(title, least - spare(least), most + spare(most))
    }

    fn holds(&self, value: f64) -> bool {
        let slack = 1e-6 * (self.to - self.from).abs();
        value >= self.from.min(self.to) - slack && value <= self.from.max(self.to) + slack
    }
}

impl Column {
    /// `unit` is empty for a pure number.
    pub fn new(name: impl Into<Cow<'static, str>>, unit: &'static str) -> Self {
        Self { name: name.into(), unit: unit.into() }
    }

    /// Such as "Pressure, MPa".
    pub fn heading(&self) -> String {
        if self.unit.is_empty() { self.name.to_string() } else { format!("{}, {}", self.name, self.unit) }
    }
}

impl Chart {
    pub(crate) fn plot(title: impl Into<String>, x: Axis, y: Axis, columns: &[(&'static str, &'static str)]) -> Self {
        let columns = columns.iter().map(|&(name, unit)| Column::new(name, unit)).collect();
        Self { title: title.into(), x, y, columns, ..Self::default() }
    }

    /// A true-shape drawing, to be framed by [`Chart::fit`] once it is complete.
    pub(crate) fn drawing(title: impl Into<String>, columns: &[(&'static str, &'static str)]) -> Self {
        Self { is_true_shape: true, ..Self::plot(title, Axis::default(), Axis::default(), columns) }
    }

    /// Frames everything added so far.
    pub(crate) fn fit(&mut self) {
        let points = || self.series.iter().flat_map(|series| series.paths.iter().flatten());
        let x = min_max(points().map(|point| point.0));
        let y = min_max(points().map(|point| point.1));
        (self.x, self.y) = (Axis::new("", x.0, x.1), Axis::new("", y.0, y.1));
    }

    pub(crate) fn add(&mut self, name: &str, ink: Ink, style: Style, path: impl IntoIterator<Item = Xy>) {
        self.add_all(name, ink, style, [path.into_iter().collect()]);
    }

    pub(crate) fn add_all(&mut self, name: &str, ink: Ink, style: Style, paths: impl IntoIterator<Item = Vec<Xy>>) {
        let paths: Vec<_> = paths.into_iter().filter(|path| !path.is_empty()).collect();
        if !paths.is_empty() {
            self.series.push(Series { name: name.into(), ink, style, paths });
        }
    }

    /// A line across the whole chart.
    pub(crate) fn add_level(&mut self, name: &str, ink: Ink, style: Style, level: f64) {
        self.add(name, ink, style, [(self.x.from, level), (self.x.to, level)]);
    }

    pub(crate) fn label(&mut self, at: Xy, text: impl Into<String>, ink: Ink, towards: Xy) {
        self.labels.push(Label { at, text: text.into(), ink, towards: Some(towards) });
    }

    pub(crate) fn write(&mut self, at: Xy, text: impl Into<String>, ink: Ink) {
        self.labels.push(Label { at, text: text.into(), ink, towards: None });
    }

    pub(crate) fn read(&mut self, name: &str, values: &[f64], spots: &[Xy]) {
        self.readings.push(Reading { name: name.into(), values: values.into(), spots: spots.into() });
    }

    /// The series that the legend lists.
    pub fn legend(&self) -> impl Iterator<Item = &Series> {
        self.series.iter().filter(|series| !series.name.is_empty())
    }

    /// The caption, and which curves leave the frame.
    pub fn full_caption(&self) -> String {
        let is_inside = |&(x, y): &Xy| self.x.holds(x) && self.y.holds(y);
        let leaves = |series: &&Series| !series.paths.iter().flatten().all(is_inside);
        let names: Vec<_> = self.legend().filter(leaves).map(|series| format!("“{}”", series.name)).collect();
        let beyond = match names.as_slice() {
            [] => return self.caption.clone(),
            [_, _, _, ..] => "The curves run on beyond the frame.".into(),
            [only] => format!("{only} runs on beyond the frame."),
            both => format!("{} run on beyond the frame.", both.join(" and ")),
        };
        format!("{} {beyond}", self.caption).trim_start().into()
    }

    /// Whether the table needs a first column for the readings' names.
    pub fn has_named_readings(&self) -> bool {
        self.readings.iter().any(|reading| !reading.name.is_empty())
    }

    /// A reading as names and values with their units.
    pub fn describe(&self, reading: &Reading) -> Vec<(String, String)> {
        let known = self.columns.iter().zip(&reading.values).filter(|(_, value)| value.is_finite());
        known.map(|(column, value)| (column.name.to_string(), quantity(*value, &column.unit))).collect()
    }
}
