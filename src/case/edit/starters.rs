//! Values that the app puts in when they become needed. They stay marked until the user confirms them.

use crate::analyses::ground_reaction::face_fields as face;
use crate::case::edit::{add_item, field_at};
use crate::case::fields::STARTERS;
use crate::case::outcome;
use crate::format::field::{Field, Kind};
use crate::format::{json, path};
use crate::inputs::lining::fields as lining;
use crate::inputs::tunnel::fields as tunnel;
use serde_json::Value;

/// The paths of values that the app put in and nobody has confirmed.
pub fn starters(case: &Value) -> Vec<String> {
    let marks = case.get(STARTERS.key).and_then(Value::as_array).into_iter().flatten();
    marks.filter_map(Value::as_str).map(String::from).collect()
}

pub(crate) fn set_starters(case: &mut Value, paths: Vec<String>) {
    if paths.is_empty() { drop(path::remove(case, STARTERS.key)) } else { path::set(case, STARTERS.key, paths.into()) }
}

pub(crate) fn mark_starter(case: &mut Value, at: String) {
    set_starters(case, starters(case).into_iter().filter(|other| *other != at).chain([at.clone()]).collect());
}

pub fn confirm_starters(case: &mut Value, is_confirmed: impl Fn(&str) -> bool) {
    set_starters(case, starters(case).into_iter().filter(|at| !is_confirmed(at)).collect());
}

/// Makes a change, and gives each value that it makes necessary a marked starter.
pub fn with_starters(case: &mut Value, change: impl FnOnce(&mut Value)) {
    let missing =
        |case: &Value| outcome::refusals(case).into_iter().filter(|note| note.code == "missing").map(|note| note.path);
    let mut seen: Vec<_> = missing(case).collect();
    change(case);
    while let Some(at) = missing(case).find(|at| !seen.contains(at)) {
        let value = match field_at(&at).map(|field| (field, field.kind)) {
            Some((_, Kind::Choice([(first, _), ..]))) => Some(Value::from(*first)),
            Some((field, Kind::Number { .. })) => starter(field, case, &at).map(json::number),
            _ => None,
        };
        match value {
            Some(value) => {
                path::set(case, &at, value);
                mark_starter(case, at.clone());
            }
            None => add_item(case, &at),
        }
        seen.push(at);
    }
}

/// A starter that suits the rest of the case.
fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
    let number = |at: &str| path::get(case, at)?.as_f64();
    let rounded = |value: f64| (100.0 * value).round() / 100.0;
    let fitted = if *field == tunnel::INVERT_RADIUS {
        number("tunnel.radius_m").map(|radius_m| rounded(1.8 * radius_m))
    } else if *field == tunnel::SHOULDER_RADIUS || *field == tunnel::SIDE_RADIUS {
        let share = if *field == tunnel::SIDE_RADIUS { 1.4 } else { 0.7 };
        number("tunnel.radius_m").map(|radius_m| rounded(share * radius_m))
    } else if *field == tunnel::CENTRE_DISTANCE {
        number("tunnel.invert_radius_m")
            .zip(number("tunnel.radius_m"))
            .map(|(invert_m, crown_m)| rounded(invert_m - 0.8 * crown_m))
    } else if *field == crate::inputs::lining::stage_fields::STAGE_LAYERS
        && !["section.stages.0.layers", "imported.stages.0.layers"].contains(&at)
    {
        path::get(case, "lining.layers").and_then(Value::as_array).map(|layers| layers.len() as f64)
    } else if *field == lining::BAR_DEPTH && !at.ends_with(".0.depth_m") {
        let layer = at.split(".bars.").next()?;
        number(&path::join(layer, lining::THICKNESS.key)).map(|thickness_m| rounded(0.75 * thickness_m))
    } else if *field == face::POINT_DISTANCE {
        let (table, index) = path::split(path::split(at).0);
        let before = path::index(index)?.checked_sub(1);
        before.and_then(|before| number(&format!("{table}.{before}.{}", field.key))).map(|distance_m| distance_m + 1.0)
    } else {
        None
    };
    fitted.or(field.starter)
}
