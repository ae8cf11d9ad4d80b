//! Blocks that switch on and off, and items that leave their lists.

use super::follow::follow;
use super::sources::minding_sources;
use crate::analyses::AnalysisId;
use crate::case::fields::field_at;
use crate::format::edit::{Action, Shelf};
use crate::format::path;
use crate::format::starters::{set_starters, starters};
use crate::inputs::lining::fields::LAYERS;
use crate::inputs::lining::stage_fields::STAGE_LAYERS;
use serde_json::{Map, Value};

/// Moves a value from the case to the shelf.
pub(super) fn shelve(case: &mut Value, at: &str, shelf: &mut Shelf) {
    shelf.extend(path::remove(case, at).map(|value| (at.into(), value)));
}

/// Takes a block out, and keeps it on the shelf.
pub fn switch_off(case: &mut Value, at: &str, shelf: &mut Shelf) {
    minding_sources(case, at, shelf, &|case, shelf| shelve(case, at, shelf));
}

/// Adds a block, as it was when it was switched off, or else empty.
pub fn switch_on(case: &mut Value, at: &str, shelf: &mut Shelf) {
    if let Some(base) = AnalysisId::from_key(at).and_then(AnalysisId::builds_on).filter(|base| !base.is_in(case)) {
        switch_on(case, base.key(), shelf);
    }
    minding_sources(case, at, shelf, &|case, shelf| match shelf.remove(at).filter(Value::is_object) {
        Some(kept) => path::set(case, at, kept),
        None => {
            path::set(case, at, Map::new().into());
            follow(case, at, Action::AddedEmpty);
        }
    });
}

/// Where a path leads once item `removed` of `list` is gone; `None` if it led into that item.
fn moved_up(at: String, list: &str, removed: usize) -> Option<String> {
    let Some(rest) = at.strip_prefix(&format!("{list}.")) else { return Some(at) };
    let (key, below) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
    let index = path::index(key).filter(|index| *index != removed)?;
    Some(format!("{list}.{}{below}", index - usize::from(index > removed)))
}

/// Takes a layer out of the count of every stage that had it.
fn uncount_layer(case: &mut Value, removed: usize) {
    let blocks = case.as_object_mut().into_iter().flat_map(Map::values_mut);
    let stages = blocks.filter_map(|block| block.get_mut("stages")?.as_array_mut()).flatten();
    for count in stages.filter_map(|stage| stage.get_mut(STAGE_LAYERS.key)) {
        if let Some(present) = count.as_u64().filter(|present| *present > removed as u64) {
            *count = (present - 1).max(1).into();
        }
    }
}

/// Takes an item out of its list, and mends what pointed at it or past it.
pub fn remove_item(case: &mut Value, at: &str, shelf: &mut Shelf) {
    let (list, key) = path::split(at);
    let Some(removed) = path::index(key).filter(|_| path::remove(case, at).is_some()) else { return };
    shelf.retain(|kept, _| !path::is_within(kept, list));
    set_starters(case, starters(case).into_iter().filter_map(|starter| moved_up(starter, list, removed)).collect());
    if field_at(list) == Some(&LAYERS) {
        uncount_layer(case, removed);
    }
}
