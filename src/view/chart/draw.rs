//! Puts a chart on a Plotters backend.

use super::clip;
use super::frame::{Area, FONT_PX, Frame};
use super::labels::{self, Placed};
use super::model::{Chart, Series, Style, Xy};
use super::palette::{Ink, Theme};
use crate::format::text::{exact, with_unit};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const FONT: &str = "sans-serif";
/// More dots than this in one series are drawn smaller.
const CROWD: usize = 150;
/// The opacity of a filled area.
const TINT: f64 = 0.2;

pub(crate) type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// A backend that is drawn on in CSS pixels.
pub struct Surface<B: DrawingBackend> {
    pub(crate) area: DrawingArea<B, Shift>,
    /// Backend units to a CSS pixel. Plotters has whole coordinates only, so it must be 2 or more.
    pub(crate) scale: f64,
    /// Makes up for a backend that shrinks its text.
    pub(crate) font_scale: f64,
    pub(crate) theme: Theme,
}

impl<B: DrawingBackend> Surface<B> {
    /// `scale` is the number of backend units to a CSS pixel.
    pub fn new(backend: B, scale: f64, theme: Theme) -> Self {
        Self { area: backend.into_drawing_area(), scale, font_scale: 1.0, theme }
    }

    fn units(&self, length_px: f64) -> i32 {
        (length_px * self.scale).round() as i32
    }

    fn at(&self, (x, y): Xy) -> (i32, i32) {
        (self.units(x), self.units(y))
    }

    fn points(&self, path: &[Xy]) -> Vec<(i32, i32)> {
        let mut points: Vec<_> = path.iter().map(|point| self.at(*point)).collect();
        // Steps of a pixel or less only show the rounding.
        let last = points.last().copied();
        points.dedup_by(|next, kept| (next.0 - kept.0).abs() + (next.1 - kept.1).abs() <= self.units(1.5));
        points.extend(last.filter(|last| points.last() != Some(last)));
        points
    }

    fn stroke(&self, ink: Ink, width_px: f64) -> ShapeStyle {
        ink.colour(self.theme).stroke_width(self.units(width_px) as u32)
    }

    fn line(&self, path: &[Xy], ink: Ink, width_px: f64) -> Drawn<B> {
        self.area.draw(&PathElement::new(self.points(path), self.stroke(ink, width_px)))
    }

    fn dot(&self, at: Xy, ink: Ink, radius_px: f64) -> Drawn<B> {
        self.area.draw(&Circle::new(self.at(at), self.units(radius_px), ink.colour(self.theme).filled()))
    }

    pub(crate) fn fill(&self, area: &Area, ink: Ink, opacity: f64) -> Drawn<B> {
        let corners = [self.at((area.left, area.top)), self.at((area.right, area.bottom))];
        self.area.draw(&Rectangle::new(corners, ink.colour(self.theme).mix(opacity).filled()))
    }

    fn font(&self, ink: Ink, side: HPos) -> TextStyle<'static> {
        let font = (FONT, FONT_PX * self.scale * self.font_scale).into_font();
        font.color(&ink.colour(self.theme)).pos(Pos::new(side, VPos::Center))
    }

    pub(crate) fn text(&self, text: &str, at: Xy, ink: Ink, side: HPos) -> Drawn<B> {
        self.area.draw_text(text, &self.font(ink, side), self.at(at))
    }

    /// One path, already in pixels and in view.
    pub(crate) fn path(&self, path: &[Xy], ink: Ink, style: Style) -> Drawn<B> {
        match style {
            Style::Line => self.line(path, ink, 2.0),
            Style::Thin => self.line(path, ink, 1.0),
            Style::Dashed => {
                let dash = self.units(6.0);
                let gap = self.units(4.0);
                self.area.draw(&DashedPathElement::new(self.points(path), dash, gap, self.stroke(ink, 1.5)))
            }
            Style::Fill => {
                let corners: Vec<_> = path.iter().map(|point| self.at(*point)).collect();
                self.area.draw(&Polygon::new(corners, ink.colour(self.theme).mix(TINT)))
            }
            Style::Dots => {
                // In a crowd, dots are smaller, and those that would hide one another are drawn once.
                let radius_px = if path.len() > CROWD { 1.5 } else { 3.0 };
                let mut taken = std::collections::HashSet::new();
                let mut apart =
                    path.iter().filter(|(x, y)| taken.insert(((x / radius_px) as i32, (y / radius_px) as i32)));
                apart.try_for_each(|point| self.dot(*point, ink, radius_px))
            }
            Style::Arrow | Style::Dimension => self.pointer(path, ink, style),
        }
    }

    /// A line with an arrow's head or a dimension's ticks.
    fn pointer(&self, path: &[Xy], ink: Ink, style: Style) -> Drawn<B> {
        let &[from, .., to] = path else { return Ok(()) };
        let (sin, cos) = (to.1 - from.1).atan2(to.0 - from.0).sin_cos();
        let off =
            |(x, y): Xy, along: f64, across: f64| (x + along * cos - across * sin, y + along * sin + across * cos);
        self.line(path, ink, 1.0)?;
        if style == Style::Arrow {
            return self.line(&[off(to, -4.0, -2.5), to, off(to, -4.0, 2.5)], ink, 1.0);
        }
        [from, to].into_iter().try_for_each(|end| self.line(&[off(end, 0.0, -4.0), off(end, 0.0, 4.0)], ink, 1.0))
    }

    fn axes(&self, chart: &Chart, frame: &Frame) -> Drawn<B> {
        let Area { left, top, right, bottom } = frame.plot;
        let grid = |value: f64| if value == 0.0 { Ink::Muted } else { Ink::Grid };
        for (value, text) in &frame.x_ticks {
            let (x, _) = frame.pixel((*value, 1.0));
            self.line(&[(x, top), (x, bottom)], grid(*value), 1.0)?;
            self.text(text, (x, bottom + 12.0), Ink::Muted, HPos::Center)?;
        }
        for (value, text) in &frame.y_ticks {
            let (_, y) = frame.pixel((1.0, *value));
            self.line(&[(left, y), (right, y)], grid(*value), 1.0)?;
            self.text(text, (left - 6.0, y), Ink::Muted, HPos::Right)?;
        }
        self.line(&[(left, top), (left, bottom), (right, bottom)], Ink::Muted, 1.0)?;
        self.text(&chart.x.title, (0.5 * (left + right), bottom + 30.0), Ink::Text, HPos::Center)?;
        let upwards = self.font(Ink::Text, HPos::Center).transform(FontTransform::Rotate270);
        self.area.draw_text(&chart.y.title, &upwards, self.at((9.0, 0.5 * (top + bottom))))
    }

    fn scale_bar(&self, frame: &Frame) -> Drawn<B> {
        let (length_m, length_px) = frame.scale_bar(60.0);
        let y = frame.visible.bottom - 6.0;
        self.path(&[(2.0, y), (2.0 + length_px, y)], Ink::Muted, Style::Dimension)?;
        self.text(&with_unit(&exact(length_m), "m"), (2.0, y - 12.0), Ink::Muted, HPos::Left)
    }

    fn label(&self, Placed { label, point, area }: &Placed) -> Drawn<B> {
        if label.towards.is_some() {
            let edge = (point.0.clamp(area.left, area.right), point.1.clamp(area.top, area.bottom));
            if (edge.0 - point.0).hypot(edge.1 - point.1) > 12.0 {
                self.line(&[*point, edge], label.ink, 0.5)?;
            }
            self.dot(*point, Ink::Paper, 5.0)?;
            self.dot(*point, label.ink, 3.5)?;
        }
        self.fill(area, Ink::Paper, 0.85)?;
        let centre = |line: usize| (0.5 * (area.left + area.right), area.top + labels::LINE_PX * (line as f64 + 0.5));
        label
            .text
            .lines()
            .enumerate()
            .try_for_each(|(line, text)| self.text(text, centre(line), label.ink, HPos::Center))
    }
}

/// The parts of a series that are in view, in pixels.
fn in_view(series: &Series, frame: &Frame) -> Vec<Vec<Xy>> {
    let area = frame.visible.grown(0.5);
    let pieces = |path: &Vec<Xy>| {
        let pixels: Vec<_> = path.iter().map(|point| frame.pixel(*point)).collect();
        match series.style {
            Style::Fill => vec![clip::polygon(&area, &pixels)],
            Style::Dots => vec![pixels.into_iter().filter(|pixel| area.holds(*pixel)).collect()],
            _ => clip::line(&area, &pixels),
        }
    };
    series.paths.iter().flat_map(pieces).filter(|piece| !piece.is_empty()).collect()
}

/// Draws a chart, `size_px` large, from the surface's top left corner. Title and legend are the caller's.
pub fn draw<B: DrawingBackend>(surface: &Surface<B>, chart: &Chart, size_px: Xy) -> Drawn<B> {
    let frame = Frame::new(chart, size_px);
    if !chart.is_true_shape {
        surface.axes(chart, &frame)?;
    }
    if chart.has_scale_bar {
        surface.scale_bar(&frame)?;
    }
    let mut lines = Vec::new();
    for series in &chart.series {
        let pieces = in_view(series, &frame);
        pieces.iter().try_for_each(|piece| surface.path(piece, series.ink, series.style))?;
        if !matches!(series.style, Style::Fill | Style::Dots) {
            lines.extend(pieces);
        }
    }
    labels::place(&chart.labels, &frame, &lines).iter().try_for_each(|placed| surface.label(placed))
}
