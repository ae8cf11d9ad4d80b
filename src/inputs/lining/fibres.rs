//! Fibres as a beam test gives them (EN 14651), and their design values by the fib Model Code 2010.

use crate::format::field::{Field, group, number};
use crate::format::reader::{Node, Offer};
use crate::mechanics::section::TensionLimit;

const ULTIMATE_STRAIN_PERMILLE: f64 = 20.0;
const ULTIMATE_CRACK_MM: f64 = 2.5;

const fn residual(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 0.01, 50.0).symbol(symbol, "MPa").usual(0.5, 10.0).starter(3.0)
}

pub static FIBRES: Field = group("fibres", "Fibres, from beam tests", &[&AT_SMALL_CRACK, &AT_WIDE_CRACK])
    .inline()
    .help("Give the characteristic residual strengths to EN 14651. The fibre tension follows from them.");
pub static AT_SMALL_CRACK: Field = residual("residual_1_mpa", "At a crack of 0.5 mm", "f_R1k");
pub static AT_WIDE_CRACK: Field = residual("residual_3_mpa", "At a crack of 2.5 mm", "f_R3k");

/// The design tension of a layer's fibres, by the rigid-plastic law, if it has the results of tests.
pub(super) fn tested_tension_mpa(layer: &Node, gamma_c: f64) -> Offer<'static> {
    let node = layer.switch(&FIBRES)?;
    let [small_mpa, wide_mpa] = [&AT_SMALL_CRACK, &AT_WIDE_CRACK].map(|field| node.number(field));
    if wide_mpa < 0.5 * small_mpa {
        let message = "fR3k is under half of fR1k. The Model Code does not let such fibres take the place of bars.";
        node.warn(&AT_WIDE_CRACK, "brittle_fibres", message);
    }
    Some((wide_mpa / 3.0 / gamma_c, "fR3k/3/γc, by the Model Code 2010 (not verified)"))
}

/// The limit for a section of these layers. Tested fibres lower it to 20 ‰, and to a crack of 2.5 mm over its height.
pub(crate) fn minding_fibres(limit: TensionLimit, layers: &[Node], height_m: f64) -> TensionLimit {
    if !layers.iter().any(|layer| layer.has(&FIBRES)) {
        return limit;
    }
    let of_fibres_permille = ULTIMATE_STRAIN_PERMILLE.min(ULTIMATE_CRACK_MM / height_m);
    TensionLimit { strain_permille: limit.strain_permille.min(of_fibres_permille), ..limit }
}
