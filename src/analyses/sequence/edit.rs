//! What the app fills in when the sequence is added, or its way of digging is changed.

use super::fields::{BEHIND, DOWN_TO, HINGES, INSTALL_DISTANCE, PART, PARTS, SEQUENCE};
use super::read_support::is_reinforced;
use super::words::part_names;
use crate::analyses::ground_reaction::fields::{self as ring, CCM};
use crate::format::edit::{Edit, Shelf};
use crate::format::field::Field;
use crate::format::json;
use crate::format::path::{self, path_of};
use crate::format::reader::{self, Node};
use crate::format::starters::{mark_starter, take_own_value};
use crate::format::text::rounded;
use crate::inputs::eurocode::read::read_first_layer_design;
use crate::inputs::lining::fields::{LAYERS, LINING};
use crate::inputs::tunnel::read::tunnel;
use serde_json::{Value, json};

/// The ways of digging that the form offers, by their number of parts.
pub const WAYS: [&str; 4] =
    ["Full face", "Top heading and bench", "Heading, bench and invert", "Heading, two benches and invert"];
/// For each of them, the floors as shares of the height.
const FLOOR_SHARES: [&[f64]; 4] = [&[], &[0.55], &[0.55, 0.85], &[0.45, 0.68, 0.88]];
/// Each face starts this many heights of the tunnel behind the one before.
const LAG_HEIGHTS: f64 = 1.5;

/// A new block has hinges if the lining can form them, and is lined where the ground reaction has it lined.
pub(super) fn follow(case: &mut Value, edit: &Edit) {
    if !edit.added(&SEQUENCE) {
        return;
    }
    let can_form_hinges = |case: &Node| {
        let design = read_first_layer_design(case, &case.group(&LINING).first_item(&LAYERS)?)?;
        case.is_sound().then(|| is_reinforced(&design, design.section.depth_m()))
    };
    set_part_count(case, 1, &mut Shelf::new());
    if reader::read(case, can_form_hinges).0.flatten() == Some(true) {
        path::set(case, &path_of!(SEQUENCE, HINGES), true.into());
    }
    if let Some(distance_m) = path::get(case, &path_of!(CCM, ring::INSTALL_DISTANCE)).cloned() {
        path::set(case, &path_of!(SEQUENCE, INSTALL_DISTANCE), distance_m);
    }
}

fn height_m(case: &Value) -> f64 {
    reader::read(case, tunnel).0.flatten().map_or(10.0, |tunnel| tunnel.height_m())
}

/// How many parts a case is dug in.
pub fn part_count(case: &Value) -> usize {
    path::length(case, &path_of!(SEQUENCE, PARTS)).max(1)
}

fn is_closed(case: &Value) -> bool {
    reader::read(case, tunnel).0.flatten().is_none_or(|tunnel| tunnel.is_closed())
}

/// Whether a later part closes the ring.
pub fn closes_a_ring(case: &Value) -> bool {
    part_count(case) > 1 && is_closed(case)
}

/// The name of each part of a case, such as "top heading".
pub fn names_of_parts(case: &Value) -> &'static [&'static str] {
    part_names(part_count(case), is_closed(case))
}

/// Digs the section in `count` parts. A floor or a lag that was typed stays or comes back from the shelf, and the
/// new ones are marked starters.
pub fn set_part_count(case: &mut Value, count: usize, shelf: &mut Shelf) {
    let list = path_of!(SEQUENCE, PARTS);
    let height_m = height_m(case);
    let has_place = |index: usize, field: &Field| index + usize::from(*field == DOWN_TO) < count;
    let places = (0..WAYS.len()).flat_map(|index| PART.children().iter().map(move |field| (index, *field)));
    for (index, field) in places.clone().filter(|(index, field)| !has_place(*index, field)) {
        let at = path_of!(list, index, field);
        shelf.extend(take_own_value(case, &at).map(|value| (at, value)));
    }
    let mut parts = path::get(case, &list).and_then(Value::as_array).cloned().unwrap_or_default();
    parts.resize(count, json!({}));
    path::set(case, &list, parts.into());
    for (index, field) in places.filter(|(index, field)| has_place(*index, field)) {
        let at = path_of!(list, index, field);
        if let Some(kept) = shelf.remove(&at).filter(|_| path::get(case, &at).is_none()) {
            path::set(case, &at, kept);
        }
    }
    let mut floor_m = 0.0;
    let mut behind_m = 0.0;
    for (index, share) in FLOOR_SHARES[count - 1].iter().enumerate() {
        let offered_m = (share * height_m).max(floor_m + 0.3 * (height_m - floor_m));
        floor_m = keep_or_start(case, path_of!(list, index, DOWN_TO), offered_m);
        behind_m = keep_or_start(case, path_of!(list, index + 1, BEHIND), behind_m + LAG_HEIGHTS * height_m);
    }
}

fn keep_or_start(case: &mut Value, at: String, offered: f64) -> f64 {
    path::get(case, &at).and_then(Value::as_f64).unwrap_or_else(|| {
        let starter = rounded(offered, 2);
        path::set(case, &at, json::number(starter));
        mark_starter(case, at);
        starter
    })
}

/// A floor that is needed starts halfway between the one above it and the bottom.
pub(super) fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
    let (list, index) = path::split(path::split(at).0);
    let index = path::index(index).filter(|_| *field == DOWN_TO)?;
    let above_m = index.checked_sub(1).and_then(|above| path::get(case, &path_of!(list, above, DOWN_TO))?.as_f64());
    Some(rounded(0.5 * (above_m.unwrap_or(0.0) + height_m(case)), 2))
}
