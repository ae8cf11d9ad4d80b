//! An item leaves its list. Whatever names a later item follows that item, and whatever names this one goes with it.

use crate::analyses::ground_reaction::fields::{CCM, CURVE_PRESSURES, SUPPORTS};
use crate::analyses::strengthening::fields::{LATER_STAGES, STRENGTHENING};
use crate::case::fields::{MARKS, field_at};
use crate::case::plans::study_fields::{self, STUDIES};
use crate::case::plans::uncertainty_fields::{self, FIRST, INPUTS, OUTPUT, SECOND, UNCERTAINTY};
use crate::format::commas::COMMA_PATH;
use crate::format::edit::Shelf;
use crate::format::field::{Field, Kind};
use crate::format::path::{self, path_of};
use crate::format::starters::STARTER;
use crate::inputs::lining::fields::LAYERS;
use crate::inputs::lining::stage_fields::STAGE_LAYERS;
use serde_json::{Map, Value};

/// The texts that hold the path of an input, and those that hold the path of a result.
static INPUT_PATHS: [&Field; 6] =
    [&STARTER, &COMMA_PATH, &study_fields::PATH, &uncertainty_fields::PATH, &FIRST, &SECOND];
static RESULT_PATHS: [&Field; 2] = [&study_fields::RESULT, &OUTPUT];

/// The place in a list that an item has left.
#[derive(Clone)]
struct Gap {
    list: String,
    index: usize,
}

impl Gap {
    /// Where a path leads now; `None` if it led into the item.
    fn follow(&self, at: &str) -> Option<String> {
        match path::item_of(at, &self.list) {
            Some((index, _)) if index == self.index => None,
            Some((index, below)) if index > self.index => Some(format!("{}.{}{below}", self.list, index - 1)),
            _ => Some(at.into()),
        }
    }

    /// The gaps that it leaves in the results, where most lists have the path of their input.
    fn in_results(&self) -> Vec<Self> {
        let in_list = |list: &str| Self { list: list.into(), index: self.index };
        if self.list == path_of!(STRENGTHENING, LATER_STAGES) {
            // The results start with the load of Lining forces.
            vec![Self { index: self.index + 1, ..self.clone() }]
        } else if self.list == path_of!(CCM, SUPPORTS) {
            vec![self.clone(), in_list("ccm.long_term.supports")]
        } else if self.list == path_of!(CCM, CURVE_PRESSURES) {
            vec![in_list("ccm.curve")]
        } else {
            vec![self.clone()]
        }
    }

    /// Moves the paths in `value`, and tells whether any of them led into the item. The list items that hold such a
    /// path are added to `orphans`.
    fn mend(&self, field: &Field, value: &mut Value, at: &str, orphans: &mut Vec<String>) -> bool {
        match (field.kind, value) {
            (Kind::List { item, .. }, Value::Array(items)) => {
                for (index, value) in items.iter_mut().enumerate() {
                    let below = path::join(at, index);
                    if self.mend(item, value, &below, orphans) {
                        orphans.push(below);
                    }
                }
                false
            }
            (Kind::Group(_), Value::Object(keys)) => keys.iter_mut().fold(false, |is_orphan, (key, value)| {
                field.child(key).is_some_and(|child| self.mend(child, value, &path::join(at, key), orphans))
                    || is_orphan
            }),
            (Kind::Text, Value::String(named)) => {
                let moved = if INPUT_PATHS.contains(&field) {
                    self.follow(named)
                } else if RESULT_PATHS.contains(&field) {
                    self.in_results().iter().try_fold(named.clone(), |named, gap| gap.follow(&named))
                } else {
                    return false;
                };
                moved.map(|moved| *named = moved).is_none()
            }
            _ => false,
        }
    }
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

/// Keeps each search on its layer, which it names by a number from 1. Those of the removed one are added to `orphans`.
fn renumber_searches(case: &mut Value, removed: usize, orphans: &mut Vec<String>) {
    let layer = &study_fields::LAYER;
    for index in 0..path::length(case, STUDIES.key) {
        let study = path_of!(STUDIES, index);
        let kind = path::get(case, &path_of!(study, study_fields::KIND)).and_then(Value::as_str);
        if !kind.is_some_and(|kind| layer.applies_with(kind)) {
            continue;
        }
        let number = path::get(case, &path_of!(study, layer)).and_then(Value::as_u64).unwrap_or(1) as usize;
        if number == removed + 1 {
            orphans.push(study);
        } else if number > removed + 1 {
            path::set(case, &path_of!(study, layer), (number - 1).into());
        }
    }
}

/// The correlations of the uncertain input that was `item`.
fn correlations_of(case: &Value, item: &Value) -> Vec<String> {
    let list = path_of!(UNCERTAINTY, uncertainty_fields::CORRELATIONS);
    let input = item.get(uncertainty_fields::PATH.key);
    let has_it = |at: &String| [&FIRST, &SECOND].iter().any(|end| path::get(case, &path_of!(*at, *end)) == input);
    (0..path::length(case, &list)).map(|index| path::join(&list, index)).filter(has_it).collect()
}

/// Takes an item out of its list. It gives the name of each study, distribution or result that went with it.
pub fn remove_item(case: &mut Value, at: &str, shelf: &mut Shelf) -> Vec<&'static str> {
    let mut also_removed = Vec::new();
    let mut due = vec![at.to_string()];
    let mut is_first = true;
    while let Some(next) = due.pop() {
        let (list, key) = path::split(&next);
        let Some(index) = path::index(key) else { continue };
        let Some(item) = path::remove(case, &next) else { continue };
        let gap = Gap { list: list.into(), index };
        due = due.iter().filter_map(|at| gap.follow(at)).collect();
        *shelf = shelf.drain().filter_map(|(at, kept)| Some((gap.follow(&at)?, kept))).collect();
        if MARKS.iter().any(|marks| marks.key == list) {
            if path::length(case, list) == 0 {
                path::remove(case, list);
            }
            continue;
        }
        for holder in [&STUDIES, &UNCERTAINTY].into_iter().chain(MARKS) {
            case.get_mut(holder.key).map(|value| gap.mend(holder, value, holder.key, &mut due));
        }
        if field_at(list) == Some(&LAYERS) {
            uncount_layer(case, index);
            renumber_searches(case, index, &mut due);
        } else if field_at(list) == Some(&INPUTS) && is_first {
            due.extend(correlations_of(case, &item));
        }
        also_removed.extend(field_at(&next).filter(|_| !is_first).map(|field| field.label));
        is_first = false;
    }
    also_removed
}
