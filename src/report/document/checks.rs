//! The checks: as a table of verdicts, and each with its working.

use crate::analyses::AnalysisId;
use crate::case::finding::CheckLine;
use crate::case::outcome::Outcome;
use crate::format::text::with_unit;
use crate::view::formula::{Worked, confirmed, givens, number};
use crate::view::html::{aside, formula, headings, note, status, verdict};
use crate::view::verdict::Check;
use crate::view::working::Term;
use maud::{Markup, html};

/// A row for each check, under the name of its analysis. Nothing without any.
pub(super) fn table(outcome: &Outcome) -> Markup {
    let lines = CheckLine::all(outcome.checks());
    if lines.is_empty() {
        return html! {};
    }
    html! {
        div class="r-wide" tabindex="0" {
            table class="r-checks" {
                (headings(&["Check", "Value", "Required", "Utilisation", "Verdict"]))
                @for of_analysis in lines.chunk_by(|one, next| one.analysis == next.analysis) {
                    @let title = of_analysis[0].analysis.map_or("Other checks", AnalysisId::title);
                    tbody {
                        tr class="r-lead" { th scope="rowgroup" colspan="5" { (title) } }
                        @for line in of_analysis { (row(line)) }
                    }
                }
            }
        }
    }
}

fn row(line: &CheckLine) -> Markup {
    html! {
        tr class=[line.governs.then_some("r-governs")] {
            th scope="row" {
                (line.label) " "
                @if line.governs { "(governs) " }
                (aside(&line.place))
                @if let Some(reason) = line.reason.as_ref().filter(|reason| !reason.is_empty()) { p { (reason) } }
            }
            td { (line.value) }
            td { (line.required) }
            td { (line.utilisation_text) }
            td { (status(Some(line.status))) }
        }
    }
}

/// A check as it would be worked by hand. Its formulas are printed only if they give its value.
pub(super) fn working(check: &Check) -> Markup {
    let confirmed = confirmed(check);
    let is_unconfirmed = confirmed.is_none() && check.value.is_finite();
    let lines = confirmed.unwrap_or_else(|| givens(check));
    html! {
        div class="r-working" {
            h4 { (check.label) " " (aside(&check.place)) }
            ul class="r-given" {
                @for worked in &lines {
                    @if let Term::Given(_) = worked.line.term { (given(worked)) }
                }
            }
            @for worked in &lines {
                @if let Term::Formula(symbols) = worked.line.term { (step(worked, symbols)) }
            }
            @if is_unconfirmed { (note("Its value comes from the analysis, as the Method describes.")) }
            (verdict(Some(check.status()), &conclusion(check)))
            @if !check.working.source.is_empty() { (note(&format!("Source: {}", check.working.source))) }
        }
    }
}

fn result(worked: &Worked) -> String {
    with_unit(&number(worked.value), worked.line.unit)
}

fn given(worked: &Worked) -> Markup {
    html! { li { i { (worked.line.meaning) } " " span { (formula(worked.line.symbol)) " = " (result(worked)) } } }
}

/// A formula in symbols, then in numbers, then its result. One that only names an earlier value has just the result.
fn step(worked: &Worked, symbols: &str) -> Markup {
    html! {
        p class="r-step" {
            i { (worked.line.meaning) } " "
            span {
                (formula(worked.line.symbol)) " = "
                @if worked.numbers != number(worked.value) { (formula(symbols)) " = " (worked.numbers) " = " }
                b { (result(worked)) }
            }
        }
    }
}

/// Its numbers if it has any, and any other reason for its status.
fn conclusion(check: &Check) -> String {
    let mut sentences = Vec::new();
    if check.value.is_finite() {
        let value = check.value_text();
        sentences.push(format!(
            "Value {value}, required {}, utilisation {}.",
            check.required_text(),
            check.utilisation_text()
        ));
    }
    sentences.extend(check.reason.clone());
    sentences.join(" ").trim().into()
}
