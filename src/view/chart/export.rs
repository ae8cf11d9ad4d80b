//! A chart as a file of its own: a picture with title, legend and caption.

use super::draw::{Drawn, Surface, draw};
use super::frame::{Area, text_width_px};
use super::model::{Chart, Series, Style, Xy};
use super::palette::{Ink, Theme};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

const CHART_PX: Xy = (640.0, 420.0);
const MARGIN_PX: f64 = 16.0;
const LINE_PX: f64 = 18.0;
const SWATCH_PX: f64 = 26.0;
/// Backend units to a pixel of the picture.
pub const SCALE: f64 = 3.0;
/// Plotters divides the size of SVG text by this.
const SVG_FONT_DIVISOR: f64 = 1.24;

/// Puts items into rows as wide as the chart, each with its offset.
fn flow<T>(items: impl Iterator<Item = T>, width_px: impl Fn(&T) -> f64) -> Vec<Vec<(f64, T)>> {
    let mut rows: Vec<Vec<_>> = Vec::new();
    let mut used_px = 0.0;
    for item in items {
        let needed_px = width_px(&item);
        match rows.last_mut() {
            Some(row) if used_px + needed_px <= CHART_PX.0 => row.push((used_px, item)),
            _ => {
                rows.push(vec![(0.0, item)]);
                used_px = 0.0;
            }
        }
        used_px += needed_px;
    }
    rows
}

fn legend_rows(chart: &Chart) -> Vec<Vec<(f64, &Series)>> {
    flow(chart.legend(), |series| SWATCH_PX + text_width_px(&series.name) + 20.0)
}

/// A text in lines as wide as the chart. A word that is too long for one line is broken.
fn lines_of(text: &str) -> Vec<String> {
    let width_px = |text: &str| 1.1 * text_width_px(text);
    let pieces = |word: &str| -> Vec<String> {
        let rows = flow(word.chars(), |letter| width_px(letter.encode_utf8(&mut [0; 4])));
        rows.into_iter().map(|row| row.into_iter().map(|(_, letter)| letter).collect()).collect()
    };
    let rows = flow(text.split(' ').flat_map(pieces), |word| width_px(word) + 4.0);
    rows.into_iter().map(|row| row.into_iter().map(|(_, word)| word).collect::<Vec<_>>().join(" ")).collect()
}

/// The size of the picture in backend units.
pub fn picture_size(chart: &Chart) -> (u32, u32) {
    let lines = lines_of(&chart.title).len() + legend_rows(chart).len() + lines_of(&chart.full_caption()).len();
    let height_px = CHART_PX.1 + LINE_PX * lines as f64 + 3.0 * MARGIN_PX;
    ((SCALE * (CHART_PX.0 + 2.0 * MARGIN_PX)) as u32, (SCALE * height_px) as u32)
}

/// A sample of a series' line or tint, and its name.
fn legend_entry<B: DrawingBackend>(surface: &Surface<B>, series: &Series, (left, y): Xy) -> Drawn<B> {
    let right = left + SWATCH_PX - 6.0;
    match series.style {
        Style::Fill => surface.fill(&Area { left, right, top: y - 5.0, bottom: y + 5.0 }, series.ink, 0.3)?,
        Style::Dots => surface.path(&[(0.5 * (left + right), y)], series.ink, Style::Dots)?,
        Style::Line | Style::Thin | Style::Dashed | Style::Arrow | Style::Dimension => {
            surface.path(&[(left, y), (right, y)], series.ink, series.style)?;
        }
    }
    surface.text(&series.name, (left + SWATCH_PX, y), Ink::Text, HPos::Left)
}

/// Draws the picture on a surface of [`picture_size`] and [`SCALE`].
pub fn picture<B: DrawingBackend>(surface: &Surface<B>, chart: &Chart) -> Drawn<B> {
    surface.area.fill(&Ink::Paper.colour(surface.theme))?;
    let mut y = MARGIN_PX;
    for line in lines_of(&chart.title) {
        surface.text(&line, (MARGIN_PX, y), Ink::Text, HPos::Left)?;
        y += LINE_PX;
    }
    let left = SCALE * MARGIN_PX;
    let top = SCALE * y;
    draw(&Surface { area: surface.area.margin(top, 0, left, 0), ..*surface }, chart, CHART_PX)?;
    y += MARGIN_PX + CHART_PX.1;
    for row in legend_rows(chart) {
        for (offset_px, series) in row {
            legend_entry(surface, series, (MARGIN_PX + offset_px, y))?;
        }
        y += LINE_PX;
    }
    for line in lines_of(&chart.full_caption()) {
        surface.text(&line, (MARGIN_PX, y), Ink::Muted, HPos::Left)?;
        y += LINE_PX;
    }
    Ok(())
}

fn to_svg((width, height): (u32, u32), draw: impl FnOnce(&Surface<SVGBackend>)) -> String {
    let mut text = String::new();
    let backend = SVGBackend::with_string(&mut text, (width, height));
    draw(&Surface { font_scale: SVG_FONT_DIVISOR, ..Surface::new(backend, SCALE, Theme::Light) });
    let size = |divisor: u32| format!(r#"width="{}" height="{}""#, width / divisor, height / divisor);
    // XML has no way to write control characters, which a name may hold.
    let text = text.replace(|letter: char| letter.is_control() && letter != '\n', "\u{fffd}");
    text.replacen(&size(1), &format!(r#"{} stroke-linejoin="round""#, size(SCALE as u32)), 1)
}

/// The picture on white, as for print.
pub fn svg(chart: &Chart) -> String {
    // Writing to a string cannot fail.
    to_svg(picture_size(chart), |surface| _ = picture(surface, chart))
}

/// The drawing alone, for a document that sets its title and legend.
pub fn plot_svg(chart: &Chart, size_px: Xy) -> String {
    to_svg(((SCALE * size_px.0) as u32, (SCALE * size_px.1) as u32), |surface| _ = draw(surface, chart, size_px))
}

/// A name for its files, without the ending.
pub fn file_stem(title: &str) -> String {
    let words: Vec<_> = title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").to_ascii_lowercase().chars().take(80).collect();
    if stem.is_empty() { "intrados".into() } else { stem }
}
