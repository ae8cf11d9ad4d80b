//! Charts and QR codes as vector drawings within the document.

use crate::report::qr::QrCode;
use crate::view::chart::{Chart, Style, Theme, Xy, export};
use crate::view::gallery::Drawable;
use maud::{Markup, PreEscaped, html};

/// Two side by side on the page, with lettering of about 7 points.
const CHART_PX: Xy = (420.0, 260.0);
/// Three side by side.
pub(super) const SKETCH_PX: Xy = (300.0, 230.0);

/// Across the page.
pub(super) const WIDE_PX: Xy = (840.0, 230.0);
/// On a site card, beside its tables.
pub(super) const SECTION_PX: Xy = (400.0, 240.0);

/// The mark of a series in a legend, as SVG.
fn swatch(style: Style) -> &'static str {
    match style {
        Style::Line => r#"<path d="M0 5H20" stroke-width="2"/>"#,
        Style::Dashed => r#"<path d="M0 5H20" stroke-width="1.5" stroke-dasharray="5 3"/>"#,
        Style::Fill => r#"<path d="M0 5H20" stroke-width="10" opacity="0.25"/>"#,
        Style::Dots => r#"<path d="M10 5h0" stroke-width="6" stroke-linecap="round"/>"#,
        Style::Thin | Style::Arrow | Style::Dimension => r#"<path d="M0 5H20"/>"#,
    }
}

/// A chart with its title, legend and caption.
pub(super) fn figure(chart: &Chart, size_px: Xy) -> Markup {
    let caption = chart.full_caption();
    html! {
        figure {
            @if !chart.title.is_empty() { p class="r-chart-title" { (chart.title) } }
            div role="img" aria-label=(chart.title) { (PreEscaped(export::plot_svg(chart, size_px))) }
            figcaption {
                @for series in chart.legend() {
                    span {
                        svg viewBox="0 0 20 10" aria-hidden="true" stroke=(series.ink.css(Theme::Light)) {
                            (PreEscaped(swatch(series.style)))
                        }
                        (series.name)
                    }
                    " "
                }
                @if !caption.is_empty() { p { (caption) } }
            }
        }
    }
}

/// Every chart of a subject, at the stage, step or point that governs.
pub(super) fn charts(subject: &dyn Drawable) -> Markup {
    let panels = subject.governing_panels();
    if panels.is_empty() {
        return html! {};
    }
    let choosers = subject.choosers().into_iter().filter(|chooser| chooser.options.len() > 1);
    let picked: Vec<_> = choosers.filter_map(|chooser| chooser.options.get(chooser.default).cloned()).collect();
    html! {
        @if !picked.is_empty() { p class="r-note r-lead" { "Charts of: " (picked.join("; ")) "." } }
        div class="r-charts" {
            @for (index, tab) in panels.iter().flat_map(|panel| panel.tabs.iter().enumerate()) {
                @if index == 0 || !tab.is_second_view { (figure(&(tab.build)(), CHART_PX)) }
            }
        }
    }
}

pub(super) fn qr_code(code: &QrCode) -> Markup {
    // The path holds only numbers and drawing commands, never any text of the link.
    let path = PreEscaped(format!(r#"<path d="{}"/>"#, code.path));
    html! { svg class="r-qr" role="img" aria-label="QR code of the link" viewBox=(code.view_box()) { (path) } }
}
