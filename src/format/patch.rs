//! One case as changes to another: a JSON merge patch (RFC 7386).

use super::path;
use serde_json::{Map, Value};

/// `base` with `changes` in it. Groups merge, lists and values replace, and null removes.
pub fn patched(base: &Value, changes: &Value) -> Value {
    let mut whole = base.clone();
    json_patch::merge(&mut whole, changes);
    whole
}

/// Whether two values are equal, however their numbers are written: 30 is 30.0.
pub fn are_same(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Number(_), Value::Number(_)) => one.as_f64() == other.as_f64(),
        (Value::Array(one), Value::Array(other)) => {
            one.len() == other.len() && one.iter().zip(other).all(|(one, other)| are_same(one, other))
        }
        (Value::Object(one), Value::Object(other)) => {
            let is_in_other = |(key, value): (&String, &Value)| other.get(key).is_some_and(|own| are_same(value, own));
            one.len() == other.len() && one.iter().all(is_in_other)
        }
        _ => one == other,
    }
}

/// The changes that turn `base` into `whole`. What `earlier` changes stated stays stated, even if the base agrees.
pub fn changes_between(base: &Value, whole: &Value, earlier: &Value) -> Value {
    let (Some(base_keys), Some(keys)) = (base.as_object(), whole.as_object()) else { return whole.clone() };
    let mut changes = Map::new();
    for (key, value) in keys {
        let change = match base_keys.get(key) {
            Some(inherited) if inherited.is_object() && value.is_object() => {
                Some(changes_between(inherited, value, &earlier[key])).filter(|below| *below != Value::from(Map::new()))
            }
            Some(inherited) if are_same(inherited, value) && (value.is_null() || earlier[key] != *value) => None,
            _ => Some(value.clone()),
        };
        changes.extend(change.map(|change| (key.clone(), change)));
    }
    changes.extend(base_keys.keys().filter(|key| !keys.contains_key(*key)).map(|key| (key.clone(), Value::Null)));
    changes.into()
}

/// Whether `whole` has a null that `base` has not. No changes can say that, since their null removes the key.
pub fn has_own_null(base: &Value, whole: &Value) -> bool {
    let has_one = |(key, value): (&String, &Value)| match value {
        Value::Null => base.get(key) != Some(&Value::Null),
        _ => has_own_null(&base[key], value),
    };
    whole.as_object().is_some_and(|keys| keys.iter().any(has_one))
}

/// Whether changes leave the value at a path as the base has it.
pub fn leave_alone(changes: &Value, at: &str) -> bool {
    let mut group = changes;
    for key in at.split('.') {
        match group.as_object().map(|keys| keys.get(key)) {
            Some(Some(below)) => group = below,
            Some(None) => return true,
            None => return false,
        }
    }
    false
}

/// The path of every single value, and of every empty group or list, in the order of the document.
pub fn leaves(value: &Value, at: &str) -> Vec<String> {
    match value {
        Value::Object(keys) if !keys.is_empty() || at.is_empty() => {
            keys.iter().flat_map(|(key, below)| leaves(below, &path::join(at, key))).collect()
        }
        Value::Array(items) if !items.is_empty() => {
            items.iter().enumerate().flat_map(|(index, item)| leaves(item, &path::join(at, index))).collect()
        }
        _ => vec![at.into()],
    }
}
