//! The head of a document's first page.

use super::options::Kind;
use crate::format::direction::isolated;
use maud::{Markup, html};

pub(super) fn title_block(kind: Kind, title: Option<&str>) -> Markup {
    html! {
        div class="r-title" {
            p { (kind.name()) }
            p { "Intrados " (env!("CARGO_PKG_VERSION")) }
        }
        h1 { (isolated(title.filter(|title| !title.trim().is_empty()).unwrap_or("Untitled project"))) }
    }
}
