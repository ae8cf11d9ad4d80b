//! The buttons beside the warnings that take a pass from the ground reaction.

use super::face_fields::{FACE_EXPONENT, FACE_LENGTH, FACE_PRESSURE};
use super::fields::{
    CCM, FACE_KEY, FACE_PROFILE, FaceProfileKind, INSTALL_DISPLACEMENT, INSTALL_DISTANCE, SEQUENCE_KEY,
};
use super::limits::{PROFILE_OUT_OF_RANGE, PROFILE_UNDERSTATES};
use super::provisos::{FACE_UNCHECKED, OPEN_SPAN};
use super::read::CcmCase;
use crate::analyses::judgement::{NOT_A_CIRCLE, SHALLOW};
use crate::format::path::path_of;
use crate::format::text::{exact, rounded, with_unit};
use crate::inputs::lining::fields::{LAYERS, LINING};
use crate::mechanics::ccm::Installation;
use crate::view::offer::{NewValue, Offer};
use serde_json::Value;

/// Each is shown only beside its warning. `ring` is the case's ground reaction, if that is solved.
pub(super) fn all(case: &Value, ring: Option<&CcmCase>) -> Vec<Offer> {
    let mut oreste = vec![(path_of!(CCM, FACE_PROFILE), NewValue::Text(FaceProfileKind::Oreste.key().into()))];
    oreste.extend([&FACE_PRESSURE, &FACE_LENGTH, &FACE_EXPONENT].map(|own| (path_of!(CCM, own), NewValue::Removed)));
    let mut offers = Vec::new();
    for code in [PROFILE_OUT_OF_RANGE, PROFILE_UNDERSTATES] {
        offers.push(Offer::remedy(code, "Use Oreste's profile", oreste.clone()));
    }
    if case.get(FACE_KEY).is_none_or(Value::is_null) {
        let face = vec![(FACE_KEY.into(), NewValue::Group)];
        offers.push(Offer::remedy(FACE_UNCHECKED, "Add the face check", face).then_showing(FACE_KEY));
    }
    if case.get(SEQUENCE_KEY).is_none_or(Value::is_null) {
        let block = vec![(SEQUENCE_KEY.into(), NewValue::Group)];
        let add = |code| Offer::remedy(code, "Add Sequence", block.clone()).then_showing(SEQUENCE_KEY);
        offers.extend([NOT_A_CIRCLE, SHALLOW].map(add));
    }
    offers.extend(ring.and_then(line_sooner));
    offers
}

/// Places the shotcrete one round behind the face, and adds it if there is none. `None` if it is near the face already.
fn line_sooner(ring: &CcmCase) -> Option<Offer> {
    let radius_m = rounded(ring.input.radius_m, 2);
    let distance_m = ring.input.advance.map_or(1.0, |advance| advance.round_length_m).min(radius_m);
    if ring.input.lining.is_some()
        && matches!(ring.input.installation, Installation::DistanceM(own_m) if own_m <= 2.0 * radius_m)
    {
        return None;
    }
    let mut values = vec![
        (path_of!(CCM, INSTALL_DISTANCE), NewValue::Number(distance_m)),
        (path_of!(CCM, INSTALL_DISPLACEMENT), NewValue::Removed),
    ];
    if ring.input.lining.is_none() {
        values.push((path_of!(LINING, LAYERS, 0), NewValue::Group));
    }
    Some(Offer::remedy(OPEN_SPAN, &format!("Spray {} behind the face", with_unit(&exact(distance_m), "m")), values))
}
