//! The pages: one for each analysis, the Overview of them all, and those for design.

mod analysis;
mod case_output;
mod compare;
mod design;
mod lights;
mod navigation;
mod overview;
mod report;
mod survey;
mod uncertainty;
mod verdicts;
mod verification;

use crate::state::Page;
use leptos::prelude::*;

/// The whole of a page, below the bar and the tabs.
pub fn view(page: Page) -> AnyView {
    match page {
        Page::Overview => view! { <overview::Overview /> }.into_any(),
        Page::Analysis(analysis) => view! { <analysis::AnalysisPage analysis /> }.into_any(),
        Page::Design => view! { <design::Design /> }.into_any(),
        Page::Document(kind) => view! { <report::Report kind /> }.into_any(),
        Page::Uncertainty => view! { <uncertainty::Uncertainty /> }.into_any(),
        Page::Verification => view! { <verification::Verification /> }.into_any(),
        Page::Compare => view! { <compare::Compare /> }.into_any(),
    }
}
