//! Reads a layer by its mean values: what it is like, not what it may be relied on for.

use super::fields::{HARDENING, MODULUS, POISSON, STRENGTH, STRENGTH_LAW, THICKNESS};
use super::layers::read_hardening;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::inputs::tunnel::read::checked_thickness_m;
use crate::mechanics::lining::{Shotcrete, StrengthLaw, chang_strength_mpa};

/// Its thickness is held against `radius_m`.
pub(crate) fn read_shotcrete(layer: &Node, radius_m: f64) -> Shotcrete {
    let hardening = read_hardening(layer);
    let modulus_mpa = layer.number(&MODULUS);
    let is_chang = hardening.is_some_and(|hardening| hardening.strength_law == StrengthLaw::Chang);
    let strength_mpa = if is_chang { strength_by_chang_mpa(layer, modulus_mpa) } else { layer.number(&STRENGTH) };
    let thickness_m = checked_thickness_m(layer, &THICKNESS, radius_m);
    Shotcrete { thickness_m, modulus_mpa, poisson: layer.number(&POISSON), strength_mpa, hardening }
}

/// The final strength by Chang's law, with a warning if it is far from one that is typed.
fn strength_by_chang_mpa(layer: &Node, modulus_mpa: f64) -> f64 {
    let strength_mpa = chang_strength_mpa(modulus_mpa);
    let typed_mpa = layer.peek(&STRENGTH).as_number(&STRENGTH);
    if (typed_mpa / strength_mpa - 1.0).abs() > 0.05 {
        let used = quantity(strength_mpa, "MPa");
        let typed = quantity(typed_mpa, "MPa");
        let message =
            format!("Chang's law gives a final strength of {used}, which is used in place of the typed {typed}.");
        layer.peek(&HARDENING).warn(&STRENGTH_LAW, "chang_strength", message);
    }
    strength_mpa
}
