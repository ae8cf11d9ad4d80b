//! A layer is of one concrete class, which its mean strength and its fck must both agree with.

use super::fields::{FCK, STRENGTH};
use crate::format::reader::Node;
use crate::format::text::{exact, with_unit};

/// fcm − fck, by EN 1992-1-1, Table 3.1.
pub(crate) const MEAN_OVER_CHARACTERISTIC_MPA: f64 = 8.0;

/// Warns if the two strengths of a layer are those of two classes, or if no concrete can have both.
pub(super) fn check_class(layer: &Node, fck_mpa: f64) {
    let mean_mpa = layer.peek(&STRENGTH).as_number(&STRENGTH);
    let in_mpa = |value: f64| with_unit(&exact(value), "MPa");
    let message = match (STRENGTH.preset_name(mean_mpa), FCK.preset_name(fck_mpa)) {
        (Some(of_mean), Some(of_fck)) if of_mean != of_fck => {
            format!("The layer's mean strength is that of {of_mean}, but its fck is that of {of_fck}. Pick one class.")
        }
        _ if mean_mpa < fck_mpa => {
            format!("The layer's fck, {}, is above its mean strength, {}.", in_mpa(fck_mpa), in_mpa(mean_mpa))
        }
        _ => return,
    };
    layer.warn(&FCK, "two_classes", message);
}
