//! From a chart's units to CSS pixels. This is the one guard between results and Plotters, which
//! panics or hangs on a range that is empty or not finite.

use super::model::{Axis, Chart, Reading, Xy};
use crate::mechanics::numerics::{greatest_by, lerp};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// The size of all text in a chart.
pub(crate) const FONT_PX: f64 = 12.0;
/// Room around a true-shape drawing, for its labels.
const DRAWING_MARGIN_PX: Xy = (30.0, 22.0);

/// Close enough for a sans-serif face. Measuring would need the page.
pub(crate) fn text_width_px(text: &str) -> f64 {
    let share = |letter: char| match letter {
        ' ' | '\u{a0}' | '.' | ',' | ':' | '/' | 'i' | 'l' | 't' | 'f' | 'r' | '(' | ')' => 0.32,
        'm' | 'w' | 'M' | 'W' | '‰' | '%' => 0.88,
        // Chinese, Japanese and Korean letters are square.
        '\u{2e80}'.. => 1.0,
        _ if letter.is_uppercase() => 0.7,
        _ => 0.57,
    };
    FONT_PX * text.chars().map(share).sum::<f64>()
}

/// A rectangle in pixels, with y down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    /// Whether a point is inside it or on its edge.
    pub fn holds(&self, (x, y): Xy) -> bool {
        x >= self.left && x <= self.right && y >= self.top && y <= self.bottom
    }

    /// With each edge moved outwards.
    pub fn grown(&self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }
}

/// An axis whose ends are finite and apart; in decades if it is logarithmic.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    from: f64,
    to: f64,
    is_logarithmic: bool,
}

impl Scale {
    fn new(axis: &Axis) -> Self {
        let is_logarithmic = axis.is_logarithmic;
        let [from, to] = [axis.from, axis.to].map(|end| if is_logarithmic { end.log10() } else { end });
        let size = from.abs().max(to.abs());
        if !(from.is_finite() && to.is_finite() && size < 1e30) {
            Self { from: 0.0, to: 1.0, is_logarithmic }
        } else if (to - from).abs() <= (1e-6 * size).max(1e-9) {
            let spare = (0.1 * size).max(1.0);
            Self { from: from - spare, to: from + spare, is_logarithmic }
        } else {
            Self { from, to, is_logarithmic }
        }
    }

    /// How far along the axis a value is, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        let value = if self.is_logarithmic { value.log10() } else { value };
        (value - self.from) / (self.to - self.from)
    }

    /// Round values with their text.
    fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let least = self.from.min(self.to);
        let greatest = self.from.max(self.to);
        if self.is_logarithmic {
            let first = least.floor() as i32;
            let last = greatest.ceil() as i32;
            let multiples: &[f64] = if greatest - least < most as f64 / 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let decades = (first..=last).step_by(1 + (last - first) as usize / (most + 2));
            let values = decades.flat_map(|decade| multiples.iter().map(move |multiple| multiple * 10f64.powi(decade)));
            let inside = values.filter(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.share(value)));
            return inside.map(|value| (value, tick_text(value, value))).collect();
        }
        let values = RangedCoordf64::from(least..greatest).key_points(most);
        let step = if let [first, second, ..] = values[..] { second - first } else { 0.1 * (greatest - least) };
        values.into_iter().map(|value| (value, tick_text(value, step))).collect()
    }
}

fn tick_text(value: f64, step: f64) -> String {
    let step_decade = (step.log10() + 1e-6).floor();
    if value.abs() < 1e-3 * step {
        "0".into()
    } else if (-5.0..6.0).contains(&step_decade) {
        format!("{value:.*}", (-step_decade).max(0.0) as usize).replace('-', "−")
    } else {
        format!("{value:.*e}", (value.abs().log10().floor() - step_decade).max(0.0) as usize).replace('-', "−")
    }
}

/// A chart laid out at one size.
#[derive(Clone, Debug)]
pub struct Frame {
    x: Scale,
    y: Scale,
    /// Where the axes' ends fall.
    pub(crate) plot: Area,
    /// Where curves may be drawn.
    pub(crate) visible: Area,
    pub(crate) x_ticks: Vec<(f64, String)>,
    pub(crate) y_ticks: Vec<(f64, String)>,
}

impl Frame {
    /// Lays a chart out in that width and height, or in the least that leaves room to draw.
    pub fn new(chart: &Chart, (width_px, height_px): Xy) -> Self {
        let size_px = (width_px.max(160.0), height_px.max(100.0));
        if chart.is_true_shape { Self::of_drawing(chart, size_px) } else { Self::with_axes(chart, size_px) }
    }

    /// Centred, and with one scale both ways.
    fn of_drawing(chart: &Chart, (width_px, height_px): Xy) -> Self {
        let x = Scale::new(&chart.x);
        let y = Scale::new(&chart.y);
        let width_m = (x.to - x.from).abs();
        let height_m = (y.to - y.from).abs();
        let room_across_px = width_px - 2.0 * DRAWING_MARGIN_PX.0;
        let room_down_px = height_px - 2.0 * DRAWING_MARGIN_PX.1;
        let px_per_m = (room_across_px / width_m).min(room_down_px / height_m);
        let left = 0.5 * (width_px - px_per_m * width_m);
        let top = 0.5 * (height_px - px_per_m * height_m);
        let plot = Area { left, top, right: width_px - left, bottom: height_px - top };
        let visible = Area { left: 0.0, top: 0.0, right: width_px, bottom: height_px };
        Self { x, y, plot, visible, x_ticks: Vec::new(), y_ticks: Vec::new() }
    }

    fn with_axes(chart: &Chart, (width_px, height_px): Xy) -> Self {
        let x = Scale::new(&chart.x);
        let y = Scale::new(&chart.y);
        // An axis with no title only sets rows apart.
        let y_ticks =
            if chart.y.title.is_empty() { Vec::new() } else { y.ticks((height_px / 36.0).clamp(4.0, 12.0) as usize) };
        let widest_px = y_ticks.iter().map(|(_, text)| text_width_px(text)).fold(0.0, f64::max);
        let plot = Area { left: 28.0 + widest_px, top: 8.0, right: width_px - 14.0, bottom: height_px - 40.0 };
        let x_ticks = x.ticks(((plot.right - plot.left) / 44.0).clamp(4.0, 12.0) as usize);
        Self { x, y, plot, visible: plot, x_ticks, y_ticks }
    }

    /// Where a point in the chart's units is drawn. Far outside the frame it is
    /// brought closer, so that clipping stays finite.
    pub fn pixel(&self, (x, y): Xy) -> Xy {
        const FAR: f64 = 1e9;
        let Area { left, top, right, bottom } = self.plot;
        (lerp(left, right, self.x.share(x).clamp(-FAR, FAR)), lerp(bottom, top, self.y.share(y).clamp(-FAR, FAR)))
    }

    /// The reading nearest to a pixel, and where it is drawn.
    pub fn nearest<'a>(&self, chart: &'a Chart, (x, y): Xy) -> Option<(&'a Reading, Xy)> {
        let spots = |reading: &'a Reading| reading.spots.iter().map(move |spot| (reading, self.pixel(*spot)));
        let shown = chart.readings.iter().flat_map(spots).filter(|(_, pixel)| self.visible.grown(1.0).holds(*pixel));
        greatest_by(shown, |(_, pixel)| -(pixel.0 - x).hypot(pixel.1 - y))
    }

    /// A round length, m, that spans about `about_px` of a true-shape drawing, and its true span.
    pub(crate) fn scale_bar(&self, about_px: f64) -> (f64, f64) {
        let px_per_m = (self.plot.right - self.plot.left) / (self.x.to - self.x.from).abs();
        let length_m = round_down(about_px / px_per_m);
        (length_m, length_m * px_per_m)
    }
}

/// The greatest of 1, 2 or 5 times a power of ten that is not above a positive value.
pub(crate) fn round_down(value: f64) -> f64 {
    let exponent = value.log10().floor();
    let multiple = [5.0, 2.0].into_iter().find(|multiple| multiple * 10f64.powf(exponent) <= value).unwrap_or(1.0);
    // Dividing keeps 0.2 from becoming 0.20000000000000004.
    if exponent < 0.0 { multiple / 10f64.powf(-exponent) } else { multiple * 10f64.powf(exponent) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tick_texts(axis: Axis) -> Vec<String> {
        Scale::new(&axis).ticks(7).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(tick_texts(Axis::new("", -0.03, 0.11)), ["−0.02", "0", "0.02", "0.04", "0.06", "0.08", "0.10"]);
        assert_eq!(tick_texts(Axis { is_logarithmic: true, ..Axis::new("", 0.05, 700.0) }), ["0.1", "1", "10", "100"]);
    }

    #[test]
    fn a_range_that_would_hang_plotters_still_has_ticks() {
        let ranges =
            [(0.0, 0.0), (f64::NAN, 1.0), (0.0, f64::INFINITY), (1e20, 1e20 + 1.0), (0.0, 1e-300), (5.0, -5.0)];
        for (from, to) in ranges {
            for is_logarithmic in [false, true] {
                let texts = tick_texts(Axis { is_logarithmic, ..Axis::new("", from, to) });
                assert!((1..=12).contains(&texts.len()), "{from} to {to}: {texts:?}");
            }
        }
    }
}
