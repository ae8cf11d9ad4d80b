//! A second check in the sentence of a verdict.

use crate::view::verdict::{self, Check, Status};

/// The sentence of the deciding check. What the user of a page is watching is named too, when something else governs.
pub fn sentence_watching<'a>(deciding: &Check, watched: impl IntoIterator<Item = &'a Check>) -> String {
    let is_worth_naming =
        |other: &&Check| other.id != deciding.id && other.value.is_finite() && deciding.status() != Status::OutOfRange;
    match verdict::governing(watched).filter(is_worth_naming) {
        Some(other) => format!("{} {} {}.", deciding.sentence(), other.label, other.value_text()),
        None => deciding.sentence(),
    }
}
