//! Single values, and what moves with them.

use super::blocks::shelve;
use super::follow::follow;
use super::sources::minding_sources;
use crate::case::fields::field_at;
use crate::format::edit::{Action, Shelf};
use crate::format::field::Kind;
use crate::format::starters::confirm_starters;
use crate::format::text::parse_number;
use crate::format::{json, path};
use crate::inputs::edits;
use crate::inputs::lining::fields::THICKNESS;
use serde_json::Value;

/// Stores what was typed. Text that is no number is kept as text, to be refused at its field.
pub fn type_text(case: &mut Value, at: &str, text: &str) {
    let is_text = field_at(at).is_some_and(|field| matches!(field.kind, Kind::Text));
    let is_list_item = path::index(path::split(at).1).is_some();
    confirm_starters(case, |starter| starter == at);
    match parse_number(text).filter(|_| !is_text) {
        Some(number) => path::set(case, at, json::number(number)),
        None if text.trim().is_empty() && !is_list_item && !is_text => drop(path::remove(case, at)),
        None => path::set(case, at, text.into()),
    }
    follow(case, at, Action::Typed);
}

/// If `at` is a layer's thickness, gives the layer's bars the cover that they had in `before`.
pub fn keep_cover(case: &mut Value, before: &Value, at: &str) {
    if field_at(at) == Some(&THICKNESS) {
        edits::keep_cover(case, before, path::split(at).0);
    }
}

/// Picks a choice. If it selects a variant, the keys of the old one go to the shelf.
pub fn choose(case: &mut Value, at: &str, key: &str, shelf: &mut Shelf) {
    minding_sources(case, at, shelf, &|case, shelf| {
        let before = case.clone();
        path::set(case, at, key.into());
        confirm_starters(case, |starter| starter == at);
        swap_variant(case, at, key, shelf);
        follow(case, at, Action::Chose { key, before: &before });
    });
}

/// Shelves the keys beside a selector that no longer apply, and brings back those that do.
fn swap_variant(case: &mut Value, at: &str, variant: &str, shelf: &mut Shelf) {
    let (parent, key) = path::split(at);
    let group = field_at(parent).filter(|group| group.selector().is_some_and(|selector| selector.key == key));
    for field in group.iter().flat_map(|group| group.children()).filter(|field| !field.only_with.is_empty()) {
        let sibling = path::join(parent, field.key);
        if !field.applies_with(variant) {
            shelve(case, &sibling, shelf);
        } else if let Some(kept) = shelf.remove(&sibling).filter(|_| path::get(case, &sibling).is_none()) {
            path::set(case, &sibling, kept);
        }
    }
}
