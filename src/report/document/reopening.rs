//! The report's last section: the link and the code that hold its project.

use super::figures::qr_code;
use crate::format::document::Project;
use crate::format::link;
use crate::report::qr::QrCode;
use maud::{Markup, html};

/// A longer link is of no use on paper, and is only kept behind its words.
const LONGEST_PRINTED_LINK: usize = 3000;
/// Browsers open no longer one.
const LONGEST_LINK: usize = 2_000_000;

/// The section with this number.
pub(super) fn reopening(number: usize, project: &Project, site: &str) -> Markup {
    let address = format!("{site}{}", link::packed(project, &[]));
    let code = QrCode::of(&address);
    html! {
        div class="r-whole" {
            h2 { (number) "  Reopening this calculation" }
            div class="r-reopen" {
                div {
                    (explained_link(&address, site))
                    @if code.is_none() { p { "The project is too large for a QR code." } }
                }
                @if let Some(code) = &code { (qr_code(code)) }
            }
        }
    }
}

fn explained_link(address: &str, site: &str) -> Markup {
    if address.len() > LONGEST_LINK {
        return html! { p { "The project is too large for a link. Keep its file with this report." } };
    }
    html! {
        p { "This link holds every input. Opening it repeats the calculation." }
        @if site.is_empty() {
            p { "Put it after the address of any copy of Intrados, or give it to “intrados run”." }
        }
        @if address.len() <= LONGEST_PRINTED_LINK {
            p { a class="r-link" href=(address) { (address) } }
        } @else {
            p { a class="r-link" href=(address) { "Open the project" } }
            p { "It is too long to print. Keep the project file with a paper copy." }
        }
    }
}
