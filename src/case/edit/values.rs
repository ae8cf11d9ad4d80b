//! Single values, and what moves with them.

use super::cover::keeping_cover;
use super::follow::follow;
use super::sources::minding_sources;
use crate::case::fields::field_at;
use crate::format::commas::note_typed;
use crate::format::edit::{Action, Shelf};
use crate::format::field::Kind;
use crate::format::starters::{confirm_starters, take_own_value};
use crate::format::text::{exact, parse_number};
use crate::format::{json, path};
use crate::inputs::lining::fields::THICKNESS;
use serde_json::Value;

/// What a text stands for at a path. Text that is no number is kept as text, to be refused at its field.
fn value_of(at: &str, text: &str) -> Option<Value> {
    let is_text = field_at(at).is_some_and(|field| matches!(field.kind, Kind::Text));
    let is_list_item = path::index(path::split(at).1).is_some();
    match parse_number(text).filter(|_| !is_text) {
        Some(number) => Some(json::number(number)),
        None if text.trim().is_empty() && !is_list_item && !is_text => None,
        None => Some(text.into()),
    }
}

/// Whether a text is one way to type what the case holds at a path.
pub fn is_typed_as(case: &Value, at: &str, text: &str) -> bool {
    path::get(case, at) == value_of(at, text).as_ref()
}

/// Stores what was typed.
pub fn type_text(case: &mut Value, at: &str, text: &str, shelf: &mut Shelf) {
    let store = |case: &mut Value| {
        let value = value_of(at, text);
        note_typed(case, at, if value.as_ref().is_some_and(Value::is_number) { text } else { "" });
        confirm_starters(case, |starter| starter == at);
        match value {
            Some(value) => path::set(case, at, value),
            None => drop(path::remove(case, at)),
        }
        follow(case, at, Action::Typed);
    };
    if field_at(at) == Some(&THICKNESS) { keeping_cover(case, path::split(at).0, shelf, &store) } else { store(case) }
}

/// Picks a named value for the field at a path. The name holds for its whole group, as a class does for a layer.
pub fn pick_preset(case: &mut Value, at: &str, name: &str, shelf: &mut Shelf) {
    let group = path::split(at).0;
    for field in field_at(group).iter().flat_map(|group| group.children()) {
        if let Some(value) = field.preset(name) {
            type_text(case, &path::join(group, field.key), &exact(value), shelf);
        }
    }
}

/// Picks a choice, or none with an empty `key`. If it selects a variant, the keys of the old one go to the shelf.
pub fn choose(case: &mut Value, at: &str, key: &str, shelf: &mut Shelf) {
    minding_sources(case, at, shelf, &|case, shelf| {
        let before = case.clone();
        if key.is_empty() {
            drop(path::remove(case, at))
        } else {
            path::set(case, at, key.into())
        }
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
            shelf.extend(take_own_value(case, &sibling).map(|value| (sibling, value)));
        } else if let Some(kept) = shelf.remove(&sibling).filter(|_| path::get(case, &sibling).is_none()) {
            path::set(case, &sibling, kept);
        }
    }
}
