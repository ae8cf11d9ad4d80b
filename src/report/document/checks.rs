//! The checks: as a table of verdicts, and each with its working.

use crate::case::finding::CheckLine;
use crate::case::outcome::Outcome;
use crate::format::text::with_unit;
use crate::view::formula;
use crate::view::formula::Worked;
use crate::view::html::Html;
use crate::view::verdict::Check;
use crate::view::working::Term;

pub fn table(html: &mut Html, outcome: &Outcome) {
    let lines = CheckLine::all(outcome.checks());
    if lines.is_empty() {
        return;
    }
    html.markup(r#"<div class="r-wide" tabindex="0"><table class="r-checks">"#);
    html.head(["Check", "Value", "Required", "Utilisation", "Verdict"]);
    for of_analysis in lines.chunk_by(|one, next| one.analysis == next.analysis) {
        let title = of_analysis[0].analysis.map_or("Other checks", |analysis| analysis.title());
        html.markup(r#"<tbody><tr class="r-lead">"#).put(r#"th scope="rowgroup" colspan="5""#, title).markup("</tr>");
        for line in of_analysis {
            html.markup(if line.governs { r#"<tr class="r-governs">"# } else { "<tr>" });
            html.markup(r#"<th scope="row">"#).text(&line.label).text(if line.governs { " (governs) " } else { " " });
            html.put_any("i", &line.place).put_any("p", line.reason.as_deref().unwrap_or_default()).markup("</th>");
            html.put("td", &line.value).put("td", &line.required).put("td", &line.utilisation_text);
            html.nest("td", |html| _ = html.status(Some(line.status))).markup("</tr>");
        }
        html.markup("</tbody>");
    }
    html.markup("</table></div>");
}

fn result(worked: &Worked) -> String {
    with_unit(&formula::number(worked.value), worked.line.unit)
}

pub fn working(html: &mut Html, check: &Check) {
    let confirmed = formula::confirmed(check);
    let is_unconfirmed = confirmed.is_none() && check.value.is_finite();
    let lines = confirmed.unwrap_or_else(|| formula::givens(check));
    html.markup(r#"<div class="r-working"><h4>"#).text(&check.label).text(" ").put_any("i", &check.place);
    html.markup(r#"</h4><ul class="r-given">"#);
    for given in lines.iter().filter(|worked| matches!(worked.line.term, Term::Given(_))) {
        html.markup("<li>").put("i", given.line.meaning).markup(" <span>");
        html.formula(given.line.symbol).text(" = ").text(&result(given)).markup("</span></li>");
    }
    html.markup("</ul>");
    for worked in &lines {
        let Term::Formula(formula) = worked.line.term else { continue };
        html.markup(r#"<p class="r-step">"#).put("i", worked.line.meaning).markup(" <span>");
        html.formula(worked.line.symbol).text(" = ");
        if worked.numbers != formula::number(worked.value) {
            html.formula(formula).text(" = ").text(&worked.numbers).text(" = ");
        }
        html.put("b", &result(worked)).markup("</span></p>");
    }
    if is_unconfirmed {
        html.put(r#"p class="r-note""#, "Its value comes from the analysis, as the Method describes.");
    }
    let numbers = match check.value.is_finite() {
        true => format!(
            "Value {}, required {}, utilisation {}.",
            check.value_text(),
            check.required_text(),
            check.utilisation_text()
        ),
        false => String::new(),
    };
    let sentence = [&*numbers, check.reason.as_deref().unwrap_or_default()].join(" ");
    html.verdict(Some(check.status()), sentence.trim());
    if !check.working.source.is_empty() {
        html.put(r#"p class="r-note""#, &format!("Source: {}", check.working.source));
    }
    html.markup("</div>");
}
