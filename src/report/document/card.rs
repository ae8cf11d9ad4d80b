//! The site card: what the crew builds and watches for one case, on one page.

use super::card_tables;
use super::card_words::Checked;
use super::cases::Case;
use super::cross_section::cross_section;
use super::figures::{SECTION_PX, figure, qr_code};
use super::options::Kind;
use super::title::title_block;
use crate::analyses::analysis::SiteLine;
use crate::analyses::monitoring::fields::MONITORING;
use crate::analyses::not_checked;
use crate::case::finding::with_starters_as_one;
use crate::case::intake::is_in_a_study;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::format::cases::case_name;
use crate::format::document::{NAME, Project};
use crate::format::note::Note;
use crate::format::starters::STARTER_VALUE;
use crate::format::text::excerpt;
use crate::format::{link, path};
use crate::report::qr::QrCode;
use crate::view::html::{note, signatures, table, verdict, warnings};
use crate::view::table::Table;
use crate::view::verdict::Status;
use maud::{Markup, html};
use serde_json::Value;

/// More would not fit the page.
const MOST_WARNINGS: usize = 3;
/// With more lines than this, the card takes smaller type to stay on a page of Letter size.
const MOST_LARGE_LINES: usize = 17;
/// About how many letters make a line, in large type and in that of the conditions.
const LINE_LENGTHS: (usize, usize) = (85, 105);

pub(super) fn card(project: &Project, case: &Case, site: &str) -> Markup {
    let checked = Checked::of(case);
    let (support, is_whole) = card_tables::support(&checked);
    let conditions = card_tables::conditions(&checked);
    let doubts = warning_sentences(case);
    let stop = reason_not_to_build(case, is_whole);
    let sentence = case.sentence();
    let sentences = [&case.name, &sentence].into_iter().chain(&doubts).map(String::as_str);
    let texts = sentences.chain(project.title()).chain(stop);
    let lines = count_lines(texts, &support, &conditions) + card_tables::cycle(&checked).rows.len();
    let class = if lines > MOST_LARGE_LINES { "paper r-card r-dense" } else { "paper r-card" };
    html! {
        article class=(class) {
            (title_block(Kind::SiteCard, project.title().map(excerpt).as_deref()))
            h2 { (case.name) }
            (verdict(case.outcome.status(), &sentence))
            @if let Some(reason) = stop {
                p class="r-stop" { "Do not build to this card: " (reason) }
            }
            (building(&checked, &support))
            (limits(&conditions))
            div class="r-foot" {
                div {
                    (warnings(&doubts))
                    (note(&format!("Not checked: {}.", not_checked([&*case.value].into_iter()))))
                    (signatures(&["Approved"]))
                }
                (code(project, case, site))
            }
        }
    }
}

/// What the crew builds and watches: the support, the cross-section, the cycle and the trigger levels.
pub(super) fn building(checked: &Checked, support: &Table) -> Markup {
    let cycle = cycle(card_tables::cycle(checked));
    html! {
        div class="r-lines" { (table(support)) }
        div class="r-halves" {
            @if let Some(chart) = cross_section(checked.case) {
                div { (figure(&chart, SECTION_PX)) }
                div { (cycle) (triggers(checked)) }
            } @else {
                div { (cycle) }
                div { (triggers(checked)) }
            }
        }
    }
}

/// The table of all that the verdict holds for, if it has any rows.
pub(super) fn limits(conditions: &Table) -> Markup {
    html! { @if !conditions.rows.is_empty() { div class="r-lines r-conditions" { (table(conditions)) } } }
}

/// About how many lines these take in large type.
fn count_lines<'a>(texts: impl Iterator<Item = &'a str>, support: &'a Table, conditions: &Table) -> usize {
    let (large, small) = LINE_LENGTHS;
    let texts = texts.chain(support.rows.iter().map(|row| row[1].as_str()));
    let large_lines: usize = texts.map(|text| text.len().div_ceil(large)).sum();
    let small_lines: usize = conditions.rows.iter().map(|row| row[1].len().div_ceil(small)).sum();
    large_lines + 5 * small_lines / 6
}

pub(super) fn reason_not_to_build(case: &Case, holds_all_support: bool) -> Option<&'static str> {
    // The starter values of studies do not bear on the verdict.
    let is_starter = |note: &Note| note.code == STARTER_VALUE && !is_in_a_study(&note.path);
    if case.outcome.status() != Some(Status::Pass) {
        Some("the calculation does not pass.")
    } else if case.outcome.warnings().iter().any(is_starter) {
        Some("some inputs are unconfirmed starter values.")
    } else if !holds_all_support {
        Some("it has no room for all of the support. Use the calculation report.")
    } else {
        None
    }
}

fn warning_sentences(case: &Case) -> Vec<String> {
    let notes = with_starters_as_one(case.outcome.warnings());
    let mut sentences: Vec<_> =
        notes.iter().take(MOST_WARNINGS).map(|note| format!("Warning. {}", note.message)).collect();
    if notes.len() > MOST_WARNINGS {
        sentences.push(format!("The report has {} more.", notes.len() - MOST_WARNINGS));
    }
    sentences
}

fn cycle(mut cycle: Table) -> Markup {
    if cycle.rows.is_empty() {
        cycle.text("Not part of this calculation", "");
        return table(&cycle);
    }
    html! {
        (table(&cycle))
        (note("The verdict holds for this cycle. Check any other cycle first, even a slower one."))
    }
}

fn triggers(checked: &Checked) -> Markup {
    // The later analysis is the better model, and the crew needs one figure.
    let lines = card_tables::site_lines(checked.case);
    let movement = lines.iter().rfind(|line| matches!(line, SiteLine::Movement(_)));
    html! {
        (table(&card_tables::triggers(checked)))
        @if let Some(SiteLine::Movement(sentence)) = movement { (note(sentence)) }
        @for line in &lines { @if let SiteLine::Surface(sentence) = line { (note(sentence)) } }
    }
}

/// A code of as much of the case as fits, with the words that say what it holds.
fn fitting_code(project: &Project, case: &Case, site: &str) -> Option<(QrCode, &'static str)> {
    let code_of =
        |value: &Value| QrCode::of(&format!("{site}{}", link::packed(&project.with_only(value.clone()), &[])));
    let mut value = Value::clone(&case.value);
    if let Some(code) = code_of(&value) {
        return Some((code, "Scan it to open this case."));
    }
    for block in [&STUDIES, &UNCERTAINTY] {
        path::remove(&mut value, block.key);
    }
    if let Some(code) = code_of(&value) {
        return Some((code, "Scan it to open this case, without its studies."));
    }
    path::remove(&mut value, MONITORING.key)?;
    // Whoever opens it may get a pass that the readings deny, and has only the name to tell them so.
    let name = format!("{} (without Monitoring)", case_name(&case.value, case.index));
    path::set(&mut value, NAME.key, name.into());
    Some((code_of(&value)?, "Scan it to open this case. The code leaves Monitoring out, so its verdict may differ."))
}

fn code(project: &Project, case: &Case, site: &str) -> Markup {
    html! {
        div class="r-code" {
            @if let Some((code, words)) = fitting_code(project, case, site) {
                (qr_code(&code))
                (note(words))
                @if site.is_empty() { (note("Put its text after the address of Intrados.")) }
            } @else {
                (note("This case is too large for a QR code. Pass on its project file."))
            }
        }
    }
}
