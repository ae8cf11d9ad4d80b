//! Reads the stress at rest, and how far the ground reaches above and below the tunnel.

use super::fields::{BASE_BELOW, SURCHARGE};
use crate::format::reader::Node;
use crate::format::text::{figure, quantity, rounded_down, rounded_up};
use crate::inputs::ground::fields::{DEPTH, K0, OVERBURDEN, STRESS, UNIT_WEIGHT};
use crate::mechanics::ground::Strength;
use crate::mechanics::outline::Tunnel;
use crate::mechanics::sequence::{Overburden, REACH_SIZES, StressAtRest, horizontal_range_mpa, size_m};

/// The least ground above the crown or below the invert, in sizes of the tunnel.
const THINNEST_SIZES: f64 = 0.1;
/// The deepest base, in sizes.
const DEEPEST_SIZES: f64 = 100.0;

/// `node` is the block of the sequence.
pub(super) fn stress_at_rest(
    ground: &Node,
    node: &Node,
    tunnel: Option<Tunnel>,
    strength: Option<Strength>,
) -> StressAtRest {
    let k0 = ground.number(&K0);
    let at_rest = match ground.switch(&OVERBURDEN) {
        Some(overburden) => under_a_surface(ground, &overburden, node, tunnel, k0),
        None => {
            if node.has(&SURCHARGE) && node.number(&SURCHARGE) > 0.0 {
                node.refuse(
                    &SURCHARGE,
                    "A surcharge needs a ground surface. Give the overburden, or remove the surcharge.",
                );
            }
            StressAtRest { vertical_mpa: ground.number(&STRESS), k0, overburden: None }
        }
    };
    if let Some(strength) = strength.filter(|_| ground.is_sound()) {
        check_k0(ground, &at_rest, &strength);
    }
    at_rest
}

/// A stress that is typed wins, as in every analysis: above the weight of the ground it acts as a surcharge, and below
/// that weight it makes the ground lighter.
fn under_a_surface(ground: &Node, overburden: &Node, node: &Node, tunnel: Option<Tunnel>, k0: f64) -> StressAtRest {
    let depth_m = overburden.number(&DEPTH);
    let weight_mpa = depth_m * overburden.number(&UNIT_WEIGHT) / 1000.0;
    let stress_mpa = ground.optional_number(&STRESS).unwrap_or(weight_mpa);
    let least_m = tunnel.map_or(f64::NAN, |tunnel| 0.5 * tunnel.height_m() + THINNEST_SIZES * size_m(&tunnel));
    if depth_m < least_m * (1.0 - 1e-9) {
        let least = quantity(rounded_up(least_m), "m");
        let message =
            format!("Depth must be at least {least}: the cover over the crown must be a tenth of the tunnel's size.");
        overburden.refuse(&DEPTH, message);
    }
    let unit_weight_kn_per_m3 = 1000.0 * weight_mpa.min(stress_mpa) / depth_m;
    let overburden = Some(Overburden { depth_m, unit_weight_kn_per_m3 });
    StressAtRest { vertical_mpa: stress_mpa + node.number(&SURCHARGE), k0, overburden }
}

/// Ground that is about to yield before anything is dug has no state of rest to start from.
fn check_k0(ground: &Node, at_rest: &StressAtRest, strength: &Strength) {
    let (least_mpa, most_mpa) = horizontal_range_mpa(strength, at_rest.vertical_mpa);
    let [least, most] = [least_mpa, most_mpa].map(|stress_mpa| stress_mpa / at_rest.vertical_mpa);
    let bound = if at_rest.k0 < least {
        format!("at least {}", figure(rounded_up(least)))
    } else if at_rest.k0 > most {
        format!("at most {}", figure(rounded_down(most)))
    } else {
        return;
    };
    ground.refuse(&K0, format!("{} must be {bound}, or this ground yields before anything is dug.", K0.label));
}

/// Only a mesh that reaches the surface has a fixed base.
pub(super) fn base_below_m(node: &Node, at_rest: &StressAtRest, tunnel: Option<Tunnel>) -> Option<f64> {
    let size_m = tunnel.map_or(f64::NAN, |tunnel| size_m(&tunnel));
    let is_deep = at_rest.overburden.is_none_or(|overburden| overburden.depth_m >= REACH_SIZES * size_m);
    if is_deep && !node.has(&BASE_BELOW) {
        return None;
    }
    let base_m = node.optional_number(&BASE_BELOW)?;
    let [least_m, most_m] = [rounded_up(THINNEST_SIZES * size_m), rounded_down(DEEPEST_SIZES * size_m)];
    if is_deep {
        let depth = quantity(REACH_SIZES * size_m, "m");
        let message = format!("The base is not used. The mesh has one only with an overburden of less than {depth}.");
        node.warn(&BASE_BELOW, "base_unused", message);
    } else if base_m < THINNEST_SIZES * size_m || base_m > DEEPEST_SIZES * size_m {
        node.refuse(
            &BASE_BELOW,
            format!("The base must lie {} below the invert.", BASE_BELOW.range_text((least_m, most_m))),
        );
    }
    Some(base_m)
}
