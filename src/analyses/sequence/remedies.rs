//! The buttons beside the warnings of the sequence.

use super::fields::{FINENESS, Fineness, INSTALL_DISTANCE, SEQUENCE};
use super::limits::NEAR_THE_LIMIT;
use super::read::SequenceCase;
use crate::analyses::ground_reaction::fields::{self as ring, CCM};
use crate::analyses::ground_reaction::provisos::OPEN_SPAN;
use crate::format::path::{self, path_of};
use crate::format::text::{exact, rounded, with_unit};
use crate::view::offer::{NewValue, Offer};
use serde_json::Value;

/// Each is shown only beside its warning.
pub(super) fn all(case: &Value, own: &SequenceCase) -> Vec<Offer> {
    let fine = vec![(path_of!(SEQUENCE, FINENESS), NewValue::Text(Fineness::Fine.key().into()))];
    [Offer::remedy(NEAR_THE_LIMIT, "Try the fine mesh", fine)].into_iter().chain(line_sooner(case, own)).collect()
}

/// Places the support one round behind the face, in the ground reaction too. `None` if it is near the face already.
fn line_sooner(case: &Value, own: &SequenceCase) -> Option<Offer> {
    let radius_m = rounded(own.ring.radius_m, 2);
    let distance_m = own.input.advance.map_or(1.0, |advance| advance.round_length_m).min(radius_m);
    let mut paths = vec![path_of!(SEQUENCE, INSTALL_DISTANCE)];
    paths.extend(Some(path_of!(CCM, ring::INSTALL_DISTANCE)).filter(|at| path::get(case, at).is_some()));
    let values = paths.into_iter().map(|at| (at, NewValue::Number(distance_m))).collect();
    let button = format!("Support it {} behind the face", with_unit(&exact(distance_m), "m"));
    (own.input.install_distance_m > 2.0 * own.ring.radius_m).then(|| Offer::remedy(OPEN_SPAN, &button, values))
}
