//! The pieces that the printed documents share. Maud escapes every text, so a user's words never become markup.

use super::formula::tokens;
use super::table::Table;
use super::verdict::Status;
use maud::{Markup, html};

/// The finished HTML. Control characters have no place in it, so each becomes U+FFFD.
pub fn finished(markup: Markup) -> String {
    markup.into_string().replace(|letter: char| letter.is_control() && letter != '\n' && letter != '\t', "\u{fffd}")
}

/// Words in italics, or nothing without any.
pub fn aside(text: &str) -> Markup {
    html! { @if !text.is_empty() { i { (text) } } }
}

/// A paragraph in small print, or nothing without any words.
pub fn note(text: &str) -> Markup {
    html! { @if !text.is_empty() { p class="r-note" { (text) } } }
}

/// A list of warnings, or nothing without any.
pub fn warnings(sentences: &[String]) -> Markup {
    html! {
        @if !sentences.is_empty() {
            ul class="r-warnings" {
                @for sentence in sentences { li { (sentence) } }
            }
        }
    }
}

/// Sets what follows `_` in each symbol as a subscript.
pub fn formula(formula: &str) -> Markup {
    html! {
        @for token in tokens(formula) {
            @let (base, below) = token.split_once('_').unwrap_or((token, ""));
            (base)
            @if !below.is_empty() { sub { (below) } }
        }
    }
}

/// The row of a table's headings.
pub fn headings(columns: &[impl AsRef<str>]) -> Markup {
    html! {
        thead {
            tr {
                @for column in columns {
                    @if column.as_ref().is_empty() { td {} } @else { th scope="col" { (column.as_ref()) } }
                }
            }
        }
    }
}

/// A table whose first cell in each row names that row. One with columns can scroll sideways.
pub fn table(table: &Table) -> Markup {
    let has_columns = !table.columns.is_empty();
    html! {
        div class=(if has_columns { "r-wide" } else { "r-pairs" }) tabindex=[has_columns.then_some(0)] {
            table {
                @if !table.title.is_empty() { caption { (table.title) } }
                @if has_columns { (headings(&table.columns)) }
                @for row in &table.rows {
                    tr {
                        @if let Some((name, cells)) = row.split_first() {
                            th scope="row" { (name) }
                            @for cell in cells { td { (cell) } }
                        }
                    }
                }
            }
        }
    }
}

/// A verdict in its own word.
pub fn status(status: Option<Status>) -> Markup {
    signed(status, Status::word_of(status))
}

/// A word with the colour and the sign of a status. The sign tells them apart in black and white.
pub fn signed(status: Option<Status>, word: &str) -> Markup {
    let (class, sign) = match status {
        Some(Status::Pass) => ("r-status pass", "✓"),
        Some(Status::OutOfRange) => ("r-status doubt", "!"),
        Some(Status::Fail) => ("r-status fail", "✕"),
        Some(Status::Information) | None => ("r-status undecided", "–"),
    };
    html! { b class=(class) { (sign) " " (word) } }
}

/// A status with the sentence that explains it.
pub fn verdict(found: Option<Status>, sentence: &str) -> Markup {
    html! { p class="r-verdict" { (status(found)) " " span { (sentence) } } }
}

/// An empty line for each role.
pub fn signatures(roles: &[&str]) -> Markup {
    html! {
        table class="r-signatures" {
            (headings(&["", "Name", "Date", "Signature"]))
            @for role in roles {
                tr { th scope="row" { (role) } td {} td {} td {} }
            }
        }
    }
}
