//! Fills in the values that an edit makes necessary. They stay marked until the user confirms them.

use crate::analyses::AnalysisId;
use crate::case::fields::field_at;
use crate::case::intake::Intake;
use crate::format::field::{Field, Kind};
use crate::format::note::MISSING;
use crate::format::starters::mark_starter;
use crate::format::{json, path};
use crate::inputs::edits;
use serde_json::{Map, Value};

/// The paths of the values that are needed and not there.
fn missing(case: &Value) -> Vec<String> {
    Intake::of(case).all_refusals().into_iter().filter(|note| note.code == MISSING).map(|note| note.path).collect()
}

/// Makes a change, and gives each value that it makes necessary a marked starter.
pub fn with_starters(case: &mut Value, change: impl FnOnce(&mut Value)) {
    let missing_before = missing(case);
    change(case);
    fill(case, missing_before);
}

/// Leaves out the paths that are in `seen`.
fn fill(case: &mut Value, mut seen: Vec<String>) {
    while let Some(at) = missing(case).into_iter().find(|at| !seen.contains(at)) {
        match field_at(&at).and_then(|field| starter(field, case, &at)) {
            Some(value) => {
                path::set(case, &at, value);
                mark_starter(case, at.clone());
            }
            None => add_item(case, &at),
        }
        seen.push(at);
    }
}

fn starter(field: &Field, case: &Value, at: &str) -> Option<Value> {
    match field.kind {
        Kind::Choice(choices) => choices.first().map(|(key, _)| Value::from(*key)),
        Kind::Number { .. } => {
            let of_analysis = AnalysisId::all().find_map(|analysis| (analysis.form().starter)(field, case, at));
            of_analysis.or_else(|| edits::starter(field, case, at)).or(field.starter).map(json::number)
        }
        Kind::Text | Kind::Flag | Kind::Group(_) | Kind::List { .. } => None,
    }
}

/// Appends an item to a list, for [`with_starters`] to fill.
pub fn add_item(case: &mut Value, at: &str) {
    let Some(Kind::List { item, .. }) = field_at(at).map(|field| field.kind) else { return };
    let present = path::items(case, at);
    let unused =
        item.choices().iter().find(|(key, _)| !present.contains(&Value::from(*key))).or(item.choices().first());
    let value = unused.map(|(key, _)| Value::from(*key)).or(item.starter.map(json::number));
    let value = value.or(matches!(item.kind, Kind::Text).then(|| "".into()));
    path::set(case, &path::join(at, present.len()), value.unwrap_or(Map::new().into()));
}
