//! The marks on values that the app put in, which stay until the user confirms them.

use super::field::{Field, list, text};
use super::path;
use serde_json::Value;

/// The code of the warning on such a value.
pub const STARTER_VALUE: &str = "starter_value";

pub static STARTERS: Field = list("starters", "Starter values", &STARTER, 10_000).help(
    "These are the paths of values that the program assumed, and that nobody has confirmed. Each gets a warning.",
);
pub static STARTER: Field = text("", "Path");

/// The paths that are marked.
pub fn starters(case: &Value) -> Vec<String> {
    let marks = case.get(STARTERS.key).and_then(Value::as_array).into_iter().flatten();
    marks.filter_map(Value::as_str).map(String::from).collect()
}

/// Marks these paths, and no others.
pub fn set_starters(case: &mut Value, paths: Vec<String>) {
    if paths.is_empty() { drop(path::remove(case, STARTERS.key)) } else { path::set(case, STARTERS.key, paths.into()) }
}

/// Takes a value out of the case, and gives it if it is the user's own. A starter is dropped with its mark: by the time
/// that it is needed again, the inputs that it was made from may have changed.
pub fn take_own_value(case: &mut Value, at: &str) -> Option<Value> {
    let is_starter = starters(case).iter().any(|starter| starter == at);
    confirm_starters(case, |starter| starter == at);
    path::remove(case, at).filter(|_| !is_starter)
}

/// Marks one more path.
pub fn mark_starter(case: &mut Value, at: String) {
    let mut paths = starters(case);
    paths.retain(|other| *other != at);
    paths.push(at);
    set_starters(case, paths);
}

/// Takes the mark from each path that `is_confirmed` accepts.
pub fn confirm_starters(case: &mut Value, is_confirmed: impl Fn(&str) -> bool) {
    let mut paths = starters(case);
    paths.retain(|at| !is_confirmed(at));
    set_starters(case, paths);
}
