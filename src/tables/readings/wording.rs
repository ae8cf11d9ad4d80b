//! Pieces of the questions and notes about a table, and how its names compare.

use crate::format::text::excerpt;

/// An answer, its words, and its meaning.
pub(super) type Choice<T> = (&'static str, &'static str, T);

/// Names with the same key are one name, spelt in two ways.
pub fn name_key(name: &str) -> String {
    name.trim_end_matches('.').split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// A user's text in quotation marks, cut short if it is long.
pub(super) fn quoted(name: &str) -> String {
    format!("“{}”", excerpt(name))
}

/// Such as " at “120”", or nothing for a section with no name.
pub(super) fn at_section(name: &str) -> String {
    if name.is_empty() { String::new() } else { format!(" at {}", quoted(name)) }
}

/// The first few of many.
pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 8;
    let more = items.len().saturating_sub(MOST);
    let shown = items.take(MOST).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}

/// The first few of many names, each in quotation marks.
pub(super) fn some_quoted<'a>(names: impl IntoIterator<Item = &'a String, IntoIter: ExactSizeIterator>) -> String {
    some_of(names.into_iter().map(|name| quoted(name)))
}

/// Such as "lines 4, 7".
pub(super) fn on_lines(mut lines: Vec<usize>) -> String {
    lines.sort_unstable();
    lines.dedup();
    format!("line{} {}", if lines.len() > 1 { "s" } else { "" }, some_of(lines.iter().map(usize::to_string)))
}
