//! Which document is wanted.

use serde::{Deserialize, Serialize};

/// The documents that can be written of a project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Report,
    /// One for each case.
    SiteCard,
    /// Of all monitored sections.
    Daily,
}

/// The kind of document, its cases, and where its links lead.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    pub kind: Kind,
    /// Counted from zero; `None` for all.
    pub case: Option<usize>,
    /// The address of the app, without `?` or `#`; empty if it is not known.
    pub site: String,
    /// When it is written, in hours since 1970. Only the daily report says so.
    pub now_h: Option<f64>,
}

impl Kind {
    /// As it stands at the head of the document.
    pub fn name(self) -> &'static str {
        match self {
            Self::Report => "Calculation report",
            Self::SiteCard => "Site card",
            Self::Daily => "Daily report",
        }
    }
}
