//! The report's section on methods, assumptions and sources.

use super::cases::Case;
use crate::analyses::AnalysisId;
use crate::report::method::Subject;
use crate::view::method::MethodPage;
use maud::{Markup, PreEscaped, html};

/// Whether a case runs this analysis, or anything that its page explains.
fn needs_page(case: &Case, analysis: AnalysisId) -> bool {
    let about = analysis.about();
    let mut ran = case.outcome.runs.iter().map(|run| run.analysis);
    (case.outcome.intake.has_ultimate && about.explains_eurocode)
        || ran.any(|other| other == analysis || other.about().refers_to.contains(&about.block))
}

fn pages(cases: &[Case]) -> Vec<MethodPage> {
    let needed = AnalysisId::all().filter(|analysis| cases.iter().any(|case| needs_page(case, *analysis)));
    let mut subjects: Vec<_> = needed.map(Subject::Analysis).collect();
    if cases.iter().any(|case| !case.studies.is_empty()) {
        subjects.push(Subject::Design);
    }
    if cases.iter().any(|case| case.uncertainty.is_some()) {
        subjects.push(Subject::Uncertainty);
    }
    subjects.push(Subject::Verdict);
    let mut pages: Vec<_> = subjects.into_iter().map(Subject::page).collect();
    pages.dedup();
    pages
}

/// The section with this number.
pub(super) fn methods(number: usize, cases: &[Case]) -> Markup {
    html! {
        h2 class="r-new-page" { (number) "  Methods, assumptions and sources" }
        @for (index, page) in pages(cases).iter().enumerate() {
            h3 { (number) "." (index + 1) "  " (page.title) }
            div class="r-method" {
                @for topic in &page.topics {
                    h4 { (topic.heading) }
                    (PreEscaped(&topic.body))
                }
            }
        }
    }
}
