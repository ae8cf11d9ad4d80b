//! Reads the ground as it is once it has degraded.

use super::fields::*;
use super::strength::{is_stronger, read_strength};
use crate::format::reader::Node;
use crate::format::text::{exact, rounded, with_unit};
use crate::mechanics::ground::{Ground, Strength};

/// The degraded ground: what `node` does not give is as in `now`, less the loss.
pub(crate) fn read_long_term(node: &Node, now: Option<Ground>) -> Option<Ground> {
    let kept_share = node.optional_number(&LONG_TERM_LOSS).map(|loss_percent| 1.0 - loss_percent / 100.0);
    let reduced_modulus = now.zip(kept_share).map(|(now, share)| (share * now.modulus_mpa, "the long-term loss"));
    let modulus_mpa = node.optional_number_or(&LONG_TERM_MODULUS, reduced_modulus);
    let poisson = node.optional_number(&LONG_TERM_POISSON);
    let dilatancy_deg = node.optional_number(&LONG_TERM_DILATANCY);
    let stress_mpa = now.map_or(f64::NAN, |now| now.stress_mpa);
    let typed_strength = node.switch(&STRENGTH).and_then(|node| read_strength(&node, stress_mpa));

    let now = now?;
    let modulus_mpa = modulus_mpa.unwrap_or(now.modulus_mpa);
    if modulus_mpa > now.modulus_mpa {
        let most = with_unit(&exact(rounded(now.modulus_mpa, 9)), "MPa");
        node.refuse(&LONG_TERM_MODULUS, format!("The long-term modulus must be at most the short-term one, {most}."));
    }
    let strength = typed_strength.unwrap_or(now.strength.weakened(kept_share.unwrap_or(1.0)));
    if drains(&now.strength, &strength) {
        let message = "The drained strength acts on total stress. The water pressure on the lining is not included.";
        node.warn(&STRENGTH, "drained", message);
    } else {
        check_is_weaker(node, &strength, &now);
    }
    Some(Ground {
        modulus_mpa,
        poisson: poisson.unwrap_or(now.poisson),
        dilatancy_deg: dilatancy_deg.unwrap_or(now.dilatancy_deg),
        strength,
        ..now
    })
}

/// Whether an undrained clay gains friction in the long term. Either state of it can then be the worse.
pub(crate) fn drains(now: &Strength, later: &Strength) -> bool {
    let (Strength::MohrCoulomb { peak: now, .. }, Strength::MohrCoulomb { peak: later, .. }) = (now, later) else {
        return false;
    };
    now.is_undrained() && later.friction_deg > now.friction_deg
}

fn check_is_weaker(node: &Node, later: &Strength, now: &Ground) {
    let at_yield_mpa = now.strength.critical_pressure_mpa(now.stress_mpa);
    if is_stronger(later.peak_deviator_mpa(at_yield_mpa), now.strength.peak_deviator_mpa(at_yield_mpa)) {
        node.refuse(&STRENGTH, "The long-term ground must not be stronger than the short-term ground.");
    } else if is_stronger(later.residual_deviator_mpa(at_yield_mpa), now.strength.residual_deviator_mpa(at_yield_mpa)) {
        node.warn(&STRENGTH, "residual_regained", "The long-term residual strength is above the short-term one.");
    }
}
