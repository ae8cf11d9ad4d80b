//! Bars keep their cover when the thickness of their layer is typed.
//!
//! A thin layer pushes its bars to the middle, and that cannot be reversed. So every thickness starts again from the
//! layer as it was when its bars were last placed by the user, which the shelf remembers.

use crate::format::edit::Shelf;
use crate::format::json;
use crate::format::path::{self, path_of};
use crate::inputs::lining::fields::{BAR_DEPTH, BARS, THICKNESS};
use crate::mechanics::ultimate::moved_depth_m;
use serde_json::{Value, json};

fn depths(layer: &Value) -> Value {
    path::items(layer, BARS.key).iter().map(|row| row[BAR_DEPTH.key].clone()).collect()
}

fn valid_thickness_m(layer: &Value) -> Option<f64> {
    layer.get(THICKNESS.key).filter(|value| THICKNESS.fault(value).is_none())?.as_f64()
}

/// Makes a change to the thickness of the layer at `at`, and moves its bars.
pub(super) fn keeping_cover(case: &mut Value, at: &str, shelf: &mut Shelf, change: &dyn Fn(&mut Value)) {
    let key = path::join(at, "as_placed");
    let before = path::get(case, at).cloned().unwrap_or_default();
    let remembered = shelf.remove(&key).filter(|kept| kept["moved_to"] == depths(&before));
    let as_placed = remembered.map_or(before, |kept| kept["layer"].clone());
    change(case);

    if let Some(layer) = path::get_mut(case, at).filter(|_| valid_thickness_m(&as_placed).is_some()) {
        move_bars(layer, &as_placed);
        shelf.insert(key, json!({ "layer": as_placed, "moved_to": depths(layer) }));
    }
}

/// Gives the bars of a layer the cover that they have in `as_placed`.
pub(crate) fn move_bars(layer: &mut Value, as_placed: &Value) {
    let Some(from_m) = valid_thickness_m(as_placed) else { return };
    let to_m = valid_thickness_m(layer).unwrap_or(from_m);
    for (index, row) in path::items(as_placed, BARS.key).iter().enumerate() {
        if let Some(depth_m) = row[BAR_DEPTH.key].as_f64().filter(|depth_m| *depth_m > 0.0 && *depth_m < from_m) {
            let moved_m = (1e9 * moved_depth_m(depth_m, from_m, to_m)).round() / 1e9;
            path::set(layer, &path_of!(BARS, index, BAR_DEPTH), json::number(moved_m));
        }
    }
}
