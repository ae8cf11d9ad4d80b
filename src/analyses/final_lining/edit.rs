//! Gives a case that gains a permanent lining a layer to start from.

use super::fields::{CRACK_LIMIT, FINAL_LINING, LAYER, permanent_layer};
use crate::format::edit::Edit;
use crate::format::field::Field;
use crate::format::path::{self, path_of};
use crate::format::starters::mark_starter;
use crate::format::text::{rounded, tidy};
use crate::inputs::lining::catalogue::BAR_DIAMETER;
use crate::inputs::lining::fields::{BARS, FCK, LAYERS, LINING, MODULUS, THICKNESS};
use crate::mechanics::cracks::mean_modulus_mpa;
use serde_json::{Value, json};

/// A layer of C30/37 with Ø12 at 150 mm, 60 mm from each face.
pub(crate) fn reinforced_layer(thickness_m: f64) -> Value {
    let row = |depth_m: f64| json!({"depth_m": tidy(depth_m), "mesh": "by_size", "diameter_mm": 12, "spacing_mm": 150});
    json!({"thickness_m": thickness_m, "fck_mpa": 30, "bars": [row(0.06), row(thickness_m - 0.06)]})
}

/// Adds a reinforced inner layer, unless the lining has one, and the usual limit on cracks.
pub(super) fn follow(case: &mut Value, edit: &Edit) {
    if !edit.added(&FINAL_LINING) {
        return;
    }
    path::set(case, &path_of!(FINAL_LINING, CRACK_LIMIT), 0.3.into());
    mark_starter(case, path_of!(FINAL_LINING, CRACK_LIMIT));
    let count = path::length(case, &path_of!(LINING, LAYERS));
    if count == 0 {
        path::set(case, &path_of!(FINAL_LINING, LAYER), 1.into());
    }
    if count < 2 {
        let layer = path_of!(LINING, LAYERS, count);
        path::set(case, &layer, reinforced_layer(0.3));
        let sizes = [0, 1].map(|row| path_of!(layer, BARS, row, BAR_DIAMETER));
        for at in [path_of!(layer, THICKNESS), path_of!(layer, FCK)].into_iter().chain(sizes) {
            mark_starter(case, at);
        }
    }
}

/// The permanent layer starts with Ecm, and not with the lower modulus of shotcrete that is loaded young.
pub(super) fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
    let layer = path_of!(LINING, LAYERS, permanent_layer(case)?);
    let fck_mpa = path::get(case, &path_of!(layer, FCK))?.as_f64()?;
    (*field == MODULUS && path::is_within(at, &layer)).then(|| rounded(mean_modulus_mpa(fck_mpa), 2))
}
