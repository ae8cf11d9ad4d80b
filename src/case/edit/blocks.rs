//! Blocks that switch on and off, and the items of lists.

use crate::case::analysis::Analysis;
use crate::case::edit::sources::minding_sources;
use crate::case::edit::starters::{mark_starter, set_starters};
use crate::case::edit::{Shelf, confirm_starters, field_at, starters};
use crate::format::field::Kind;
use crate::format::{json, path};
use crate::inputs::lining::fields as lining;
use crate::tables::forces::Converted;
use serde_json::{Map, Value};

pub(crate) fn shelve(case: &mut Value, at: &str, shelf: &mut Shelf) {
    shelf.extend(path::remove(case, at).map(|value| (at.into(), value)));
}

pub fn switch_off(case: &mut Value, at: &str, shelf: &mut Shelf) {
    minding_sources(case, at, shelf, |case, shelf| shelve(case, at, shelf));
}

/// Adds a block, as it was when it was switched off, or else empty.
pub fn switch_on(case: &mut Value, at: &str, shelf: &mut Shelf) {
    if let Some(base) = Analysis::from_key(at).and_then(Analysis::builds_on).filter(|base| !base.is_in(case)) {
        switch_on(case, base.key(), shelf);
    }
    // Strengthening is the adding of a layer.
    if at == Analysis::Strengthening.key() && !shelf.contains_key(at) {
        while path::length(case, "lining.layers") < 2 {
            add_item(case, "lining.layers");
        }
    }
    let like_now = (at == "ccm.long_term.strength").then(|| path::get(case, "ground.strength").cloned()).flatten();
    // Spraying at the face itself cannot be done, so a new analysis starts one round behind it.
    let round_m = path::get(case, "advance.round_length_m").and_then(Value::as_f64).unwrap_or(1.2);
    let one_round_behind = (at == "ccm").then(|| serde_json::json!({ "install_distance_m": round_m }));
    let block = shelf.remove(at).or(like_now).or(one_round_behind);
    let block = block.filter(Value::is_object).unwrap_or(Map::new().into());
    minding_sources(case, at, shelf, |case, _| path::set(case, at, block));
}

/// Puts in a converted table, with a stage for each of its own. Later stages start with every layer present.
pub fn import_forces(case: &mut Value, table: &Converted, (holds, axis): (&str, &str), load_factor: f64) {
    let layers = path::length(case, "lining.layers").max(1);
    for (key, value) in [("table", &*table.text), ("holds", holds), ("axis", axis)] {
        path::set(case, &path::join(Analysis::Imported.key(), key), value.into());
    }
    path::set(case, "imported.load_factor", json::number(load_factor));
    confirm_starters(case, |at| at == "imported.holds" || at == "imported.axis");
    if path::length(case, "imported.stages") != table.stages.len() {
        let stage = |index: usize| serde_json::json!({ "layers": if index == 0 { 1 } else { layers } });
        path::set(case, "imported.stages", (0..table.stages.len()).map(stage).collect());
        for index in (0..table.stages.len()).filter(|_| layers > 1) {
            mark_starter(case, format!("imported.stages.{index}.layers"));
        }
    }
}

/// Appends an item to a list, for [`with_starters`] to fill.
pub fn add_item(case: &mut Value, at: &str) {
    let Some(Kind::List { item, .. }) = field_at(at).map(|field| field.kind) else { return };
    let present = path::get(case, at).and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
    let unused =
        item.choices().iter().find(|(key, _)| !present.contains(&Value::from(*key))).or(item.choices().first());
    let value = unused.map(|(key, _)| Value::from(*key)).or(item.starter.map(json::number));
    let value = value.or(matches!(item.kind, Kind::Text).then(|| "".into()));
    path::set(case, &path::join(at, present.len()), value.unwrap_or(Map::new().into()));
}

/// Takes an item out of its list, and mends what pointed at it or past it.
pub fn remove_item(case: &mut Value, at: &str, shelf: &mut Shelf) {
    let (list, key) = path::split(at);
    let Some(removed) = path::index(key).filter(|_| path::remove(case, at).is_some()) else { return };
    shelf.retain(|kept, _| !path::is_within(kept, list));
    let moved_up = |starter: String| {
        let Some(rest) = starter.strip_prefix(&format!("{list}.")) else { return Some(starter) };
        let (key, below) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
        let index = path::index(key).filter(|index| *index != removed)?;
        Some(format!("{list}.{}{below}", index - usize::from(index > removed)))
    };
    set_starters(case, starters(case).into_iter().filter_map(moved_up).collect());
    if field_at(list) == Some(&lining::LAYERS) {
        let blocks = case.as_object_mut().into_iter().flat_map(Map::values_mut);
        let stages = blocks.filter_map(|block| block.get_mut("stages")?.as_array_mut()).flatten();
        for count in stages.filter_map(|stage| stage.get_mut("layers")) {
            if let Some(present) = count.as_u64().filter(|present| *present > removed as u64) {
                *count = (present - 1).max(1).into();
            }
        }
    }
}
