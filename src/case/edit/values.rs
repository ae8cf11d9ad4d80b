//! Single values, and what moves with them.

use crate::analyses::ground_reaction::face_fields as face;
use crate::case::edit::blocks::shelve;
use crate::case::edit::sources::minding_sources;
use crate::case::edit::starters::mark_starter;
use crate::case::edit::{Shelf, confirm_starters, field_at};
use crate::format::field::{Field, Kind};
use crate::format::text::{parse_number, rounded};
use crate::format::{json, path, reader};
use crate::inputs::ground::fields as ground;
use crate::inputs::lining::fields as lining;
use crate::mechanics::ccm::panet_share;
use crate::mechanics::ground::Strength;
use crate::mechanics::ultimate::moved_depth_m;
use serde_json::Value;

const FACE_TABLE: &str = "ccm.face_table";

/// Stores what was typed. Text that is no number is kept as text, to be refused at its field.
pub fn type_text(case: &mut Value, at: &str, text: &str) {
    let is_text = field_at(at).is_some_and(|field| matches!(field.kind, Kind::Text));
    confirm_starters(case, |starter| starter == at);
    if matches!(path::split(at), ("hrm", key) if key.contains("_load_")) {
        path::remove(case, "hrm.load_source");
    }
    let is_list_item = path::index(path::split(at).1).is_some();
    match parse_number(text).filter(|_| !is_text) {
        Some(number) => path::set(case, at, json::number(number)),
        None if text.trim().is_empty() && !is_list_item && !is_text => drop(path::remove(case, at)),
        None => path::set(case, at, text.into()),
    }
}

/// After a layer's thickness at `at` has changed, gives its bars the cover that they had in `before`.
pub fn keep_cover(case: &mut Value, before: &Value, at: &str) {
    let number = |case: &Value, at: &str| path::get(case, at)?.as_f64().filter(|length_m| *length_m > 0.0);
    let Some(from_m) = number(before, at).filter(|_| field_at(at) == Some(&lining::THICKNESS)) else { return };
    let is_allowed = path::get(case, at).is_some_and(|value| lining::THICKNESS.fault(value).is_none());
    let to_m = number(case, at).filter(|_| is_allowed).unwrap_or(from_m);
    let bars = path::join(path::split(at).0, lining::BARS.key);
    for row in 0..path::length(before, &bars) {
        let depth = format!("{bars}.{row}.{}", lining::BAR_DEPTH.key);
        if let Some(depth_m) = number(before, &depth).filter(|depth_m| *depth_m < from_m) {
            path::set(case, &depth, json::number((1e9 * moved_depth_m(depth_m, from_m, to_m)).round() / 1e9));
        }
    }
}

/// The same ground under another criterion, where there is a way to convert it.
fn converted_strength(case: &Value, criterion: &str) -> Vec<(&'static Field, f64)> {
    let Some((strength, stress_mpa)) = reader::read(case, crate::inputs::ground::read::ground_strength).0.flatten()
    else {
        return Vec::new();
    };
    match (strength, criterion) {
        (Strength::HoekBrown { peak, .. }, "hoek_brown") => {
            vec![(&ground::M, peak.m), (&ground::S, peak.s), (&ground::A, peak.a)]
        }
        (Strength::HoekBrown { peak, .. }, "mohr_coulomb") => {
            let fitted = peak.equivalent(stress_mpa);
            vec![(&ground::COHESION, fitted.cohesion_mpa), (&ground::FRICTION, fitted.friction_deg)]
        }
        _ => Vec::new(),
    }
}

/// Panet's profile as marked starters, brought to its end at four radii.
fn start_face_table(case: &mut Value) {
    let radius_m = reader::read(case, crate::inputs::tunnel::read::tunnel)
        .0
        .flatten()
        .map_or(5.0, |tunnel| tunnel.equal_area_radius_m());
    let points = [0.0, 0.25, 0.5, 1.0, 2.0].map(|radii| (radii, panet_share(radii))).into_iter().chain([(4.0, 1.0)]);
    for (index, (radii, share)) in points.enumerate() {
        for (field, value) in [(&face::POINT_DISTANCE, radii * radius_m), (&face::POINT_DISPLACEMENT, 100.0 * share)] {
            let at = format!("{FACE_TABLE}.{index}.{}", field.key);
            path::set(case, &at, json::number(rounded(value, 2)));
            mark_starter(case, at);
        }
    }
}

/// Picks a choice. If it selects a variant, the keys of the old one go to the shelf.
pub fn choose(case: &mut Value, at: &str, choice: &str, shelf: &mut Shelf) {
    minding_sources(case, at, shelf, |case, shelf| set_choice(case, at, choice, shelf));
}

fn set_choice(case: &mut Value, at: &str, choice: &str, shelf: &mut Shelf) {
    let converted = if at == "ground.strength.criterion" { converted_strength(case, choice) } else { Vec::new() };
    path::set(case, at, choice.into());
    confirm_starters(case, |starter| starter == at);
    if (at, choice) == ("ccm.face_profile", "table") && path::length(case, FACE_TABLE) == 0 {
        start_face_table(case);
    }
    let (parent, key) = path::split(at);
    let Some(group) = field_at(parent).filter(|group| group.selector().is_some_and(|selector| selector.key == key))
    else {
        return;
    };
    for field in group.children().iter().filter(|field| !field.only_with.is_empty()) {
        let sibling = path::join(parent, field.key);
        if !field.applies_with(choice) {
            shelve(case, &sibling, shelf);
        } else if let Some(kept) = shelf.remove(&sibling).filter(|_| path::get(case, &sibling).is_none()) {
            path::set(case, &sibling, kept);
        }
    }
    for (field, value) in converted {
        let sibling = path::join(parent, field.key);
        if path::get(case, &sibling).is_none() {
            path::set(case, &sibling, json::number(rounded(value, 3)));
            mark_starter(case, sibling);
        }
    }
}

/// A case's excavation cycle. Its rate is NaN while that is missing or refused.
pub fn advance(case: &Value) -> Option<crate::mechanics::ccm::Advance> {
    let mut cycle = serde_json::json!({ "advance": case.get("advance")? });
    let rate = path::get(&cycle, "advance.rate_m_per_day").and_then(Value::as_f64).filter(|rate| *rate > 0.0);
    path::set(&mut cycle, "advance.rate_m_per_day", 1.into());
    let advance = reader::read(&cycle, crate::inputs::advance::read::advance_of).0?;
    Some(crate::mechanics::ccm::Advance { rate_m_per_day: rate.unwrap_or(f64::NAN), ..advance })
}
