//! The Method pages. Each is also a page of the manual, so the two cannot disagree.

use crate::analyses::AnalysisId;
use crate::view::method::{MethodPage, Topic};
use maud::{PreEscaped, html};
use serde::{Deserialize, Serialize};

/// What a page explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Subject {
    Analysis(AnalysisId),
    Design,
    Uncertainty,
    Verdict,
    WholeTunnel,
}

impl Subject {
    /// Its page.
    pub fn page(self) -> MethodPage {
        MethodPage::new(match self {
            Self::Analysis(analysis) => analysis.method_page(),
            Self::Design => include_str!("../../docs/methods/design.md"),
            Self::Uncertainty => include_str!("../../docs/methods/uncertainty.md"),
            Self::WholeTunnel => include_str!("../../docs/methods/whole-tunnel.md"),
            Self::Verdict => include_str!("../../docs/methods/verdict.md"),
        })
    }
}

/// The content of a panel in the app.
pub fn panel_html(topics: &[Topic]) -> String {
    html! {
        @for topic in topics {
            h3 { (topic.heading) }
            (PreEscaped(&topic.body))
        }
    }
    .into_string()
}
