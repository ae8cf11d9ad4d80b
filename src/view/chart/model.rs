//! What a chart shows, in the units of its axes.

use super::palette::Ink;
use crate::format::text::quantity;
use crate::mechanics::numerics::min_max;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// A point or a direction, as x and then y.
pub type Xy = (f64, f64);

/// Curves and labels in a frame, with the table of the numbers behind them.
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

/// The range that a chart shows in one direction.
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

/// Paths that look alike, and have one entry in the legend.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// For the legend; empty to stay out of it.
    pub name: String,
    pub ink: Ink,
    pub style: Style,
    pub paths: Vec<Vec<Xy>>,
}

/// A text at a point.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub at: Xy,
    pub text: String,
    pub ink: Ink,
    /// The side on which it would best stand, with y up; `None` puts it on the point, with no dot.
    pub towards: Option<Xy>,
}

/// A point that can be dragged along a linear axis, to change an input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Handle {
    pub at: Xy,
    pub name: String,
    pub ink: Ink,
    /// Of the input, within the case.
    pub path: String,
    /// Whether it moves along y, and not along x.
    pub is_upright: bool,
    /// The input's value over that coordinate, for [`crate::mechanics::numerics::interpolate`].
    pub scale: Vec<Xy>,
}

/// The heading of a column of a chart's table.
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
    /// A linear one.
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
    /// An empty chart with two axes. Each of the `columns` of its table is a name and a unit.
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
        let (left, right) = min_max(points().map(|point| point.0));
        let (bottom, top) = min_max(points().map(|point| point.1));
        self.x = Axis::new("", left, right);
        self.y = Axis::new("", bottom, top);
    }

    /// Adds a series of one path, unless that is empty.
    pub(crate) fn add(&mut self, name: &str, ink: Ink, style: Style, path: impl IntoIterator<Item = Xy>) {
        self.add_all(name, ink, style, [path.into_iter().collect()]);
    }

    /// Adds a series of those paths that are not empty.
    pub(crate) fn add_all(&mut self, name: &str, ink: Ink, style: Style, paths: impl IntoIterator<Item = Vec<Xy>>) {
        let paths: Vec<_> = paths.into_iter().filter(|path| !path.is_empty()).collect();
        if !paths.is_empty() {
            self.series.push(Series { name: name.into(), ink, style, paths });
        }
    }

    /// Adds a curve, and a row of the table for each of its points. The columns must be those of x and y.
    pub(crate) fn add_with_readings(&mut self, name: &str, ink: Ink, style: Style, path: Vec<Xy>) {
        self.read_points(name, &path);
        self.add_all(name, ink, style, [path]);
    }

    /// Adds a row of the table for each point. The columns must be those of x and y.
    pub(crate) fn read_points(&mut self, name: &str, points: &[Xy]) {
        for &(x, y) in points {
            self.read(name, &[x, y], &[(x, y)]);
        }
    }

    /// A line across the whole chart.
    pub(crate) fn add_level(&mut self, name: &str, ink: Ink, style: Style, level: f64) {
        self.add(name, ink, style, [(self.x.from, level), (self.x.to, level)]);
    }

    /// Puts a dot on a point, and a text beside it on the side `towards`.
    pub(crate) fn label(&mut self, at: Xy, text: impl Into<String>, ink: Ink, towards: Xy) {
        self.labels.push(Label { at, text: text.into(), ink, towards: Some(towards) });
    }

    /// Puts a text on a point, with no dot.
    pub(crate) fn write(&mut self, at: Xy, text: impl Into<String>, ink: Ink) {
        self.labels.push(Label { at, text: text.into(), ink, towards: None });
    }

    /// Adds a row to the table. `spots` are where the chart shows its values.
    pub(crate) fn read(&mut self, name: &str, values: &[f64], spots: &[Xy]) {
        self.readings.push(Reading { name: name.into(), values: values.into(), spots: spots.into() });
    }

    /// The series that have a name.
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
