//! The pages: one for each analysis, the Overview of them all, and those for design.

mod add;
mod advice;
mod analysis;
mod case_output;
mod compare;
mod design;
mod drive;
mod lights;
mod navigation;
mod overview;
mod report;
mod second_file;
mod survey;
mod tunnel;
mod uncertainty;
mod verdicts;
mod verification;

pub use second_file::second_file;

use crate::state::Page;
use crate::widgets::later::{Part, later};
use leptos::prelude::*;

/// The whole of a page, below the bar and the tabs.
pub fn view(page: Page) -> AnyView {
    match page {
        Page::Overview => view! { <overview::Overview /> }.into_any(),
        Page::Analysis(analysis) => view! { <analysis::AnalysisPage analysis /> }.into_any(),
        Page::Drive => later(Part::Drive),
        Page::Design => later(Part::Design),
        Page::Uncertainty => later(Part::Uncertainty),
        Page::Compare => later(Part::Compare),
        Page::Tunnel => later(Part::Tunnel),
        Page::Add => later(Part::Add),
        Page::Document(kind) => later(Part::Document(kind)),
        Page::Verification => later(Part::Verification),
    }
}
