//! Dotted paths into a JSON value, such as `lining.layers.0.thickness_m`.

use super::field::Field;
pub use super::field::index;
use serde_json::{Map, Value};

/// One step of a path: a field's key, the index of a list, or a path that is already there.
pub trait Step {
    /// The step as it is written between the dots.
    fn written(&self) -> String;
}

impl Step for Field {
    fn written(&self) -> String {
        self.key.into()
    }
}

impl Step for usize {
    fn written(&self) -> String {
        self.to_string()
    }
}

impl Step for String {
    fn written(&self) -> String {
        self.clone()
    }
}

impl Step for &str {
    fn written(&self) -> String {
        self.to_string()
    }
}

impl Step for &Field {
    fn written(&self) -> String {
        self.key.into()
    }
}

/// The path that takes these steps. Use it through `path_of!`.
pub fn of_steps(steps: &[&dyn Step]) -> String {
    steps.iter().fold(String::new(), |parent, step| join(&parent, step.written()))
}

/// A path from fields, so that no key is spelt twice: `path_of!(LINING, LAYERS, 0, THICKNESS)`.
#[doc(hidden)]
#[macro_export]
macro_rules! path_of {
    ($($step:expr),+ $(,)?) => {
        $crate::format::path::of_steps(&[$(&$step),+])
    };
}
pub use path_of;

/// The path of `key` below `parent`, which is empty for the top.
pub fn join(parent: &str, key: impl std::fmt::Display) -> String {
    if parent.is_empty() { key.to_string() } else { format!("{parent}.{key}") }
}

/// The parent's path, which may be empty, and the last key.
pub fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('.').unwrap_or(("", path))
}

/// Whether `path` is `ancestor` or lies below it.
pub fn is_within(path: &str, ancestor: &str) -> bool {
    path.strip_prefix(ancestor).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The index of the item of `list` that a path leads into, and the rest of the path from its dot on.
pub fn item_of<'a>(path: &'a str, list: &str) -> Option<(usize, &'a str)> {
    let rest = path.strip_prefix(list)?.strip_prefix('.')?;
    let (key, below) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
    Some((index(key)?, below))
}

fn keys(path: &str) -> impl Iterator<Item = &str> {
    path.split('.').filter(|key| !key.is_empty())
}

/// The value at a path, if there is one.
pub fn get<'a>(root: &'a Value, path: &str) -> Option<&'a Value> {
    keys(path).try_fold(root, |value, key| match value {
        Value::Array(items) => items.get(index(key)?),
        _ => value.get(key),
    })
}

/// The items of the list at a path; none if there is no list.
pub fn items<'a>(root: &'a Value, path: &str) -> &'a [Value] {
    get(root, path).and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

/// The number of items in the list at a path; 0 if there is none.
pub fn length(root: &Value, path: &str) -> usize {
    items(root, path).len()
}

/// The value at a path, to be changed in place.
pub fn get_mut<'a>(root: &'a mut Value, path: &str) -> Option<&'a mut Value> {
    keys(path).try_fold(root, |value, key| match value {
        Value::Array(items) => items.get_mut(index(key)?),
        _ => value.get_mut(key),
    })
}

/// Sets a value, making the groups and lists on the way. An index past the end appends.
pub fn set(root: &mut Value, path: &str, value: Value) {
    let slot = keys(path).fold(root, |parent, key| {
        let position = index(key);
        if position.is_some() != parent.is_array() || !(parent.is_array() || parent.is_object()) {
            *parent = if position.is_some() { Value::Array(Vec::new()) } else { Value::Object(Map::new()) };
        }
        match (parent, position) {
            (Value::Array(items), Some(position)) => {
                let position = position.min(items.len());
                items.resize(items.len().max(position + 1), Value::Null);
                &mut items[position]
            }
            (group, _) => &mut group[key],
        }
    });
    *slot = value;
}

/// Takes a value out; later items of a list move up.
pub fn remove(root: &mut Value, path: &str) -> Option<Value> {
    let (parent, key) = split(path);
    match get_mut(root, parent)? {
        Value::Array(items) => index(key).filter(|&index| index < items.len()).map(|index| items.remove(index)),
        Value::Object(group) => group.shift_remove(key),
        _ => None,
    }
}
