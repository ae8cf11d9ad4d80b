//! What a zone or a class changes, value by value.

use crate::case::fields::{MARKS, field_at, path_in_words};
use crate::format::edit::input_text;
use crate::format::field::Kind;
use crate::format::patch::{are_same, leaves, patched};
use crate::format::path;
use crate::format::text::{excerpt, with_unit};
use serde_json::Value;

/// The base with changes that may be missing, or not yet be checked.
pub fn with_changes(base: &Value, changes: &Value) -> Value {
    if changes.is_object() { patched(base, changes) } else { base.clone() }
}

fn is_a_mark(at: &str) -> bool {
    MARKS.iter().any(|mark| path::is_within(at, mark.key))
}

/// The path of each value that differs from the base, then that of each value or group that is left out.
pub fn changed_paths(base: &Value, changes: &Value) -> Vec<String> {
    let whole = with_changes(base, changes);
    let differs =
        |at: &String| !path::get(base, at).zip(path::get(&whole, at)).is_some_and(|(old, new)| are_same(old, new));
    let mut paths: Vec<_> = leaves(&whole, "").into_iter().filter(differs).collect();
    for at in leaves(base, "") {
        let mut above = at.match_indices('.').map(|(dot, _)| &at[..dot]).chain([at.as_str()]);
        let gone = above.find(|at| path::get(&whole, at).is_none()).map(String::from);
        paths.extend(gone.filter(|gone| !paths.contains(gone)));
    }
    paths.retain(|at| !is_a_mark(at));
    paths
}

/// The path of each number and choice that a case has.
pub fn changeable_paths(case: &Value) -> Vec<String> {
    let is_a_value =
        |at: &String| field_at(at).is_some_and(|field| matches!(field.kind, Kind::Number { .. } | Kind::Choice(_)));
    leaves(case, "").into_iter().filter(is_a_value).collect()
}

/// The name of an input with that of its group, such as "Layer 1 › Thickness".
pub fn short_name(at: &str) -> String {
    let words = path_in_words(at).unwrap_or_else(|| excerpt(at));
    let steps: Vec<_> = words.split(" › ").collect();
    steps[steps.len().saturating_sub(2)..].join(" › ")
}

/// The value that a case has at a path, in words.
pub fn value_in_words(case: &Value, at: &str) -> String {
    match (path::get(case, at), field_at(at)) {
        (None, _) => "left out".into(),
        (Some(Value::Object(_) | Value::Array(_)), _) => "added".into(),
        (Some(Value::String(key)), Some(field)) if !field.choice_label(key).is_empty() => {
            field.choice_label(key).into()
        }
        (value, field) => with_unit(&excerpt(&input_text(value)), field.map_or("", |field| field.unit)),
    }
}

/// All changes in one line.
pub fn in_words(base: &Value, changes: &Value) -> String {
    let whole = with_changes(base, changes);
    let words = |at: &String| {
        format!(
            "{} {}",
            field_at(at).map_or_else(|| excerpt(at), |field| field.label.into()),
            value_in_words(&whole, at)
        )
    };
    let all: Vec<_> = changed_paths(base, changes).iter().map(words).collect();
    if all.is_empty() { "As the base case".into() } else { all.join("; ") }
}
