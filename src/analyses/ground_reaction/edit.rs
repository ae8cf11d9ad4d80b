//! What the app fills in when the ground reaction is added or changed.

use super::face_fields::{FACE_EXPONENT, FACE_LENGTH, FACE_PRESSURE, FACE_TABLE, POINT_DISPLACEMENT, POINT_DISTANCE};
use super::fields::{CCM, FACE_PROFILE, FaceProfileKind, INSTALL_DISTANCE};
use crate::format::edit::{Action, Edit};
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::starters::mark_starter;
use crate::format::text::rounded;
use crate::format::{json, path, reader};
use crate::inputs::advance::fields::{ADVANCE, ROUND_LENGTH};
use crate::inputs::ground::fields::{GROUND, LONG_TERM, STRENGTH};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ccm::{PressureLaw, panet_share};
use serde_json::Value;

/// Gives a new block, a new long-term strength and a new face table something to start from. A new block has the face
/// law of Sequence. A missing key must still mean that of Oreste, as saved projects rely on it.
pub fn follow(case: &mut Value, edit: &Edit) {
    if edit.added(&CCM) {
        // Spraying at the face itself cannot be done, so a new analysis starts one round behind it.
        let round_m = path::get(case, &path_of!(ADVANCE, ROUND_LENGTH)).and_then(Value::as_f64);
        let distance_m = round_m.or(ROUND_LENGTH.starter).unwrap_or_default();
        path::set(case, &path_of!(CCM, INSTALL_DISTANCE), distance_m.into());
        let law = PressureLaw::SQUARED;
        for (field, value) in
            [(&FACE_PRESSURE, law.at_face), (&FACE_LENGTH, law.length_radii), (&FACE_EXPONENT, law.exponent)]
        {
            path::set(case, &path_of!(CCM, field), json::number(value));
        }
    } else if edit.added(&STRENGTH) && edit.at == path_of!(CCM, LONG_TERM, STRENGTH) {
        if let Some(now) = path::get(case, &path_of!(GROUND, STRENGTH)).filter(|now| now.is_object()).cloned() {
            path::set(case, edit.at, now);
        }
    } else if let Action::Chose { key, .. } = edit.action
        && *edit.field == FACE_PROFILE
        && key == FaceProfileKind::Table.key()
        && path::length(case, &path_of!(CCM, FACE_TABLE)) == 0
    {
        start_face_table(case);
    }
}

/// Panet's profile as marked starters, brought to its end at four radii.
fn start_face_table(case: &mut Value) {
    let radius_m = reader::read(case, tunnel).0.flatten().map_or(5.0, |tunnel| tunnel.equal_area_radius_m());
    let points = [0.0, 0.25, 0.5, 1.0, 2.0].map(|radii| (radii, panet_share(radii))).into_iter().chain([(4.0, 1.0)]);
    for (index, (radii, share)) in points.enumerate() {
        for (field, value) in [(&POINT_DISTANCE, radii * radius_m), (&POINT_DISPLACEMENT, 100.0 * share)] {
            let at = path_of!(CCM, FACE_TABLE, index, field);
            path::set(case, &at, json::number(rounded(value, 2)));
            mark_starter(case, at);
        }
    }
}

/// A new point of the face table lies a metre beyond the one before.
pub fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
    let (table, index) = path::split(path::split(at).0);
    let before = path::index(index).filter(|_| *field == POINT_DISTANCE)?.checked_sub(1)?;
    Some(path::get(case, &path_of!(table, before, POINT_DISTANCE))?.as_f64()? + 1.0)
}
