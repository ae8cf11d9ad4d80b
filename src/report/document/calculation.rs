//! The calculation report: verdicts first, then each case from its inputs to its checks, then the methods.

use super::cases::Case;
use super::class_sheets::{tunnel_verdict, whole_tunnel};
use super::methods::methods;
use super::options::Kind;
use super::reopening::reopening;
use super::title::title_block;
use super::{checks, figures, inputs};
use crate::analyses::not_checked;
use crate::case::finding::{located, with_starters_as_one};
use crate::case::run::Run;
use crate::format::document::Project;
use crate::project::alignment::Assessment;
use crate::studies::{self, uncertainty};
use crate::view::chart::Chart;
use crate::view::gallery::Drawable;
use crate::view::html::{signatures, table, verdict, warnings};
use crate::view::table::Sheet;
use maud::{Markup, html};

/// The charts of one case take about a megabyte.
const MOST_CASES_WITH_CHARTS: usize = 25;
/// The number of the first case's section, which follows the verdicts.
const FIRST_CASE_SECTION: usize = 2;

/// `project` holds the cases that are reported, and no others.
pub(super) fn report(project: &Project, cases: &[Case], tunnel: Option<&Assessment>, site: &str) -> Markup {
    let has_charts = cases.len() <= MOST_CASES_WITH_CHARTS;
    let tunnel_section = FIRST_CASE_SECTION + cases.len();
    let methods_section = tunnel_section + tunnel.iter().len();
    html! {
        article class="paper" {
            (title_block(Kind::Report, project.title()))
            (signatures(&["Prepared", "Checked", "Approved"]))
            h2 { "1  Verdicts" }
            @if let Some(tunnel) = tunnel {
                h3 { "Whole tunnel (section " (tunnel_section) ")" }
                (tunnel_verdict(tunnel))
            }
            (verdicts(cases, has_charts))
            @for (position, case) in cases.iter().enumerate() {
                (CaseSection { case, has_charts }.write(FIRST_CASE_SECTION + position))
            }
            @if let Some(tunnel) = tunnel { (whole_tunnel(tunnel_section, project, tunnel)) }
            (methods(methods_section, cases))
            (reopening(methods_section + 1, project, site))
        }
    }
}

fn verdicts(cases: &[Case], has_charts: bool) -> Markup {
    html! {
        @for (position, case) in cases.iter().enumerate() {
            h3 { (case.name) " (section " (FIRST_CASE_SECTION + position) ")" }
            (verdict(case.outcome.status(), &case.sentence()))
            (checks::table(&case.outcome))
            @if let Some(results) = &case.uncertainty {
                p { "Uncertainty. " (uncertainty::summary::sentence(results)) }
            }
            (warnings(&warning_sentences(case)))
        }
        h3 { "Not checked" }
        p { "These need checks of their own: " (not_checked(cases.iter().map(|case| &*case.value))) "." }
        @if !has_charts {
            p { "A report of more than " (MOST_CASES_WITH_CHARTS) " cases has no charts." }
        }
    }
}

fn warning_sentences(case: &Case) -> Vec<String> {
    with_starters_as_one(case.outcome.warnings()).iter().map(|note| format!("Warning. {}", located(note))).collect()
}

/// The section of one case.
struct CaseSection<'a> {
    case: &'a Case,
    has_charts: bool,
}

impl CaseSection<'_> {
    fn write(&self, number: usize) -> Markup {
        html! {
            h2 class="r-new-page" { (number) "  " (self.case.name) }
            @for (index, (heading, content)) in self.parts().into_iter().enumerate() {
                h3 { (number) "." (index + 1) "  " (heading) }
                (content)
            }
        }
    }

    /// The heading and the content of each part.
    fn parts(&self) -> Vec<(String, Markup)> {
        let mut parts = vec![("Inputs".to_string(), html! { (self.sketches()) (inputs::tables(self.case)) })];
        for run in &self.case.outcome.runs {
            parts.push((format!("{} ({})", run.analysis.title(), run.analysis.about().method), self.analysis(run)));
        }
        if let Some(results) = &self.case.uncertainty {
            parts.push(("Uncertainty".into(), self.uncertainty(results)));
        }
        for (name, results) in &self.case.studies {
            parts.push((format!("Study: {name}"), self.study(results)));
        }
        parts
    }

    /// Analyses that have the same sketch share one.
    fn sketches(&self) -> Markup {
        let mut drawn: Vec<Chart> = Vec::new();
        let mut sketches = Vec::new();
        for run in self.case.outcome.runs.iter().filter(|_| self.has_charts) {
            let sketch = run.problem().and_then(|problem| problem.sketch());
            if let Some(chart) = sketch.filter(|chart| !drawn.contains(chart)) {
                sketches.push(Chart { title: format!("For {}", run.analysis.title()), ..chart.clone() });
                drawn.push(chart);
            }
        }
        html! {
            div class="r-charts r-sketches" {
                @for sketch in &sketches { (figures::figure(sketch, figures::SKETCH_PX)) }
            }
        }
    }

    fn analysis(&self, run: &Run) -> Markup {
        let headline = self.case.outcome.headline(run);
        html! {
            (verdict(headline.status, &headline.text()))
            @for check in run.checks() { (checks::working(check)) }
            @if let Some(solution) = run.solution() {
                h4 { "Results" }
                (self.results(&solution.sheet(), solution))
            }
        }
    }

    fn uncertainty(&self, results: &uncertainty::Results) -> Markup {
        html! {
            p class="r-lead" { (uncertainty::summary::sentence(results)) }
            (self.results(&uncertainty::summary::sheet(results), results))
        }
    }

    fn study(&self, results: &Result<studies::Results, String>) -> Markup {
        match results {
            Ok(results) => html! {
                p { (studies::summary::sentence(results)) }
                (self.results(&studies::summary::sheet(results), results))
            },
            Err(cause) => verdict(None, cause),
        }
    }

    /// Tables of names and values stand side by side, and the others below them.
    fn results(&self, sheet: &Sheet, subject: &dyn Drawable) -> Markup {
        let (narrow, wide): (Vec<_>, Vec<_>) = sheet.tables.iter().partition(|table| table.columns.is_empty());
        html! {
            @if !sheet.basis.is_empty() { p class="r-note r-lead" { (sheet.basis) } }
            div class="r-columns" {
                @for figures in narrow { (table(figures)) }
            }
            @for figures in wide { (table(figures)) }
            @if self.has_charts { (figures::charts(subject)) }
        }
    }
}
