//! Edits to the zones and classes. Paths start from the block `alignment`.

use super::changes::with_changes;
use super::read::Alignment;
use crate::case::edit;
use crate::case::fields::MARKS;
use crate::case::project_fields::*;
use crate::format::cases::add_based_case;
use crate::format::document::{NAME, Project};
use crate::format::edit::Shelf;
use crate::format::field::Field;
use crate::format::json::number;
use crate::format::patch::changes_between;
use crate::format::path::{self, path_of};
use crate::inputs::ground::fields::GROUND;
use serde_json::{Value, json};

const NEW_ZONE_LENGTH_M: f64 = 100.0;

/// One zone and one class, both as the base case.
pub fn first(base_name: &str) -> Value {
    let mut alignment = json!({ BASE.key: base_name });
    add_class(&mut alignment);
    add_zone(&mut alignment);
    alignment
}

/// Appends a zone that starts where the last one ends.
pub fn add_zone(alignment: &mut Value) {
    let zones = path::items(alignment, ZONES.key);
    let from_m = zones.iter().filter_map(|zone| zone[TO.key].as_f64()).reduce(f64::max).unwrap_or(0.0);
    let name = format!("Zone {}", zones.len() + 1);
    let zone = json!({ ZONE_NAME.key: name, FROM.key: number(from_m), TO.key: number(from_m + NEW_ZONE_LENGTH_M) });
    path::set(alignment, &path_of!(ZONES, zones.len()), zone);
}

/// Appends a class that starts as a copy of the last one.
pub fn add_class(alignment: &mut Value) {
    let classes = path::items(alignment, CLASSES.key);
    let is_free = |name: &String| classes.iter().all(|class| class[CLASS_NAME.key] != name.as_str());
    let name = (classes.len() + 1..).map(|number| format!("Class {number}")).find(is_free);
    let mut class = classes.last().cloned().unwrap_or_default();
    path::set(&mut class, CLASS_NAME.key, name.into());
    path::set(alignment, &path_of!(CLASSES, classes.len()), class);
}

/// Renames a class or, with `None`, removes it. The zones that have chosen it follow.
pub fn rename_or_remove_class(alignment: &mut Value, index: usize, name: Option<&str>) {
    let classes = path::items(alignment, CLASSES.key);
    let Some(old) = classes.get(index).map(|class| class[CLASS_NAME.key].clone()) else { return };
    let is_taken =
        |name: &str| classes.iter().enumerate().any(|(other, class)| other != index && class[CLASS_NAME.key] == name);
    // With the name of another class, even while it is being typed, the zones of the two would be mixed.
    let name = name.map(|name| if is_taken(name) { format!("{name} ({})", index + 1) } else { name.into() });
    for at in (0..path::length(alignment, ZONES.key)).map(|zone| path_of!(ZONES, zone, CHOSEN_CLASS)) {
        match &name {
            _ if path::get(alignment, &at) != Some(&old) => {}
            Some(name) => path::set(alignment, &at, name.as_str().into()),
            None => drop(path::remove(alignment, &at)),
        }
    }
    match name {
        Some(name) => path::set(alignment, &path_of!(CLASSES, index, CLASS_NAME), name.into()),
        None => drop(path::remove(alignment, &path_of!(CLASSES, index))),
    }
}

/// Edits the case that `changes` make of `base`, and gives the changes that then differ. The marks stay the base's.
pub fn with_edit(base: &Value, changes: &Value, edit: impl FnOnce(&mut Value)) -> Value {
    let mut whole = with_changes(base, changes);
    edit(&mut whole);
    let mut changes = changes_between(base, &whole, &Value::Null);
    for mark in MARKS {
        path::remove(&mut changes, mark.key);
    }
    changes
}

/// The changes with a text typed into one input, and with whatever moves with it.
pub fn with_text(base: &Value, changes: &Value, at: &str, text: &str) -> Value {
    with_edit(base, changes, |case| edit::type_text(case, at, text, &mut Shelf::new()))
}

/// What a case differs in from the base: its ground for a zone, and all else for a class.
pub fn changes_of_case(base: &Value, handed_on: Value, list: &Field) -> Value {
    let mut changes = with_edit(base, &Value::Null, |case| *case = handed_on);
    if let Some(keys) = changes.as_object_mut() {
        keys.retain(|key, _| (key == GROUND.key) == (*list == ZONES));
    }
    changes
}

/// Opens a cell as a case that is based on the base case. Gives its index, unless there is no room.
pub fn open_as_case(project: &mut Project, alignment: &Alignment, zone: usize, class: usize) -> Option<usize> {
    let changes = changes_between(&alignment.base, &alignment.case_of(zone, class), &Value::Null);
    let name = alignment.name_of(zone, class);
    let is_that_case = |index: &usize| {
        let name_fits = project.cases()[*index][NAME.key] == name.as_str();
        name_fits && project.handed_on_by(*index) == alignment.case_of(zone, class)
    };
    let opened = project.users_of(alignment.base_index).into_iter().find(is_that_case);
    opened.or_else(|| add_based_case(project, alignment.base_index, &name, changes))
}
