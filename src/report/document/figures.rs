//! Charts and QR codes as vector drawings within the document.

use crate::report::qr::QrCode;
use crate::view::chart::{Chart, Style, Theme, Xy, export};
use crate::view::gallery::Drawable;
use crate::view::html::Html;

/// Two side by side on the page, with lettering of about 7 points.
const CHART_PX: Xy = (420.0, 260.0);
/// Three side by side.
pub const SKETCH_PX: Xy = (300.0, 230.0);

pub fn figure(html: &mut Html, chart: &Chart, size_px: Xy) {
    html.markup("<figure>").put_any(r#"p class="r-chart-title""#, &chart.title);
    html.markup(r#"<div role="img" aria-label=""#).text(&chart.title);
    html.markup("\">").0.push_str(&export::plot_svg(chart, size_px));
    html.markup("</div><figcaption>");
    for series in chart.legend() {
        let shape = match series.style {
            Style::Line => r#"<path d="M0 5H20" stroke-width="2"/>"#,
            Style::Dashed => r#"<path d="M0 5H20" stroke-width="1.5" stroke-dasharray="5 3"/>"#,
            Style::Fill => r#"<path d="M0 5H20" stroke-width="10" opacity="0.25"/>"#,
            Style::Dots => r#"<path d="M10 5h0" stroke-width="6" stroke-linecap="round"/>"#,
            _ => r#"<path d="M0 5H20"/>"#,
        };
        html.markup(r#"<span><svg viewBox="0 0 20 10" aria-hidden="true" stroke=""#);
        html.text(&series.ink.css(Theme::Light)).markup("\">").markup(shape).markup("</svg>");
        html.text(&series.name).markup("</span> ");
    }
    html.put_any("p", &chart.full_caption()).markup("</figcaption></figure>");
}

/// Every chart of a subject, at the stage, step or point that governs.
pub fn charts(html: &mut Html, subject: &dyn Drawable) {
    let choosers = subject.choosers();
    let picks: Vec<_> = choosers.iter().map(|chooser| chooser.default).collect();
    let panels = subject.panels(&picks);
    if panels.is_empty() {
        return;
    }
    let picked = choosers.iter().filter(|chooser| chooser.options.len() > 1);
    let picked: Vec<_> = picked.filter_map(|chooser| chooser.options.get(chooser.default).cloned()).collect();
    if !picked.is_empty() {
        html.put(r#"p class="r-note r-lead""#, &format!("Charts of: {}.", picked.join("; ")));
    }
    html.markup(r#"<div class="r-charts">"#);
    for (index, tab) in panels.iter().flat_map(|panel| panel.tabs.iter().enumerate()) {
        if index == 0 || !tab.is_second_view {
            figure(html, &(tab.build)(), CHART_PX);
        }
    }
    html.markup("</div>");
}

pub fn qr_code(html: &mut Html, code: &QrCode) {
    html.markup(r#"<svg class="r-qr" role="img" aria-label="QR code of the link" viewBox=""#).text(&code.view_box());
    html.markup(r#""><path d=""#).text(&code.path).markup(r#""/></svg>"#);
}
