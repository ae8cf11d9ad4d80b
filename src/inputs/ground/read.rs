//! Reads the ground, now and in the long term.

use crate::format::reader::{Node, Offer, offer};
use crate::format::text::{exact, rounded, with_unit};
use crate::inputs::ground::fields::*;
use crate::inputs::ground::strength;
use crate::inputs::ground::strength::{is_stronger, strength};
use crate::mechanics::ground::ratings::Correlation;
use crate::mechanics::ground::{Ground, MohrCoulomb, Strength, ratings};

/// The depth of the axis, if it is given.
pub(crate) fn depth_m(ground: &Node) -> Option<f64> {
    ground.switch(&OVERBURDEN).map(|node| node.number(&DEPTH))
}

/// p0: the greater of the two in-situ stresses, MPa.
pub(crate) fn stress_mpa(ground: &Node) -> f64 {
    let weight_mpa = ground.switch(&OVERBURDEN).map(|node| node.number(&DEPTH) * node.number(&UNIT_WEIGHT) / 1000.0);
    let vertical_mpa = ground.number_or(&STRESS, weight_mpa.map(|weight_mpa| (weight_mpa, "depth and unit weight")));
    vertical_mpa * ground.number(&K0).max(1.0)
}

/// Asking does not count as using the strength.
fn criterion<'a>(ground: &Node<'a>) -> &'a str {
    ground.peek(&STRENGTH).peek(&CRITERION).as_choice(&CRITERION)
}

fn rating(ground: &Node) -> Option<(f64, Correlation)> {
    BY_RATING.contains(&criterion(ground)).then(|| strength::rating(&ground.group(&STRENGTH)))
}

fn modulus_from_gsi(ground: &Node) -> Offer<'static> {
    let formula = Some(ground.choice(&MODULUS_FROM)).filter(|formula| !["typed", ""].contains(formula))?;
    let node = ground.group(&STRENGTH);
    node.choice(&CRITERION);
    let (gsi, disturbance) = (node.number(&GSI), || node.number(&DISTURBANCE));
    Some(match formula {
        "hoek_diederichs" => (ratings::hoek_diederichs_mpa(gsi, disturbance()), "GSI, by Hoek and Diederichs"),
        "hoek_diederichs_intact" => {
            let listed = strength::rock_type(&node)
                .map(|rock| (rock.item.modulus_ratio * node.number(&INTACT_STRENGTH), strength::typical(rock)));
            let intact_mpa = ground.number_or(&INTACT_MODULUS, offer(&listed));
            let share = ratings::hoek_diederichs_share(gsi, disturbance());
            (share * intact_mpa, "GSI and the intact modulus, by Hoek and Diederichs")
        }
        "hoek_2002" => {
            (ratings::hoek_2002_mpa(gsi, disturbance(), node.number(&INTACT_STRENGTH)), "GSI, by Hoek et al. 2002")
        }
        _ => (ratings::serafim_pereira_mpa(gsi), "GSI as RMR, by Serafim and Pereira"),
    })
}

pub(crate) fn modulus_mpa(ground: &Node) -> f64 {
    let offer = match rating(ground) {
        Some((rmr, correlation @ Correlation::Oreste2003)) => {
            Some((correlation.modulus_mpa(rmr), "RMR, by Serafim and Pereira"))
        }
        Some((rmr, correlation)) => Some((correlation.modulus_mpa(rmr), strength::source_of(correlation))),
        None if BY_GSI.contains(&criterion(ground)) => modulus_from_gsi(ground),
        None => None,
    };
    ground.number_or(&MODULUS, offer)
}

/// Whether the modulus is typed or has a source. Asking does not count as using it.
pub(crate) fn has_modulus(ground: &Node) -> bool {
    ground.has(&MODULUS) || ground.if_complete(modulus_mpa).is_some()
}

pub(crate) fn ground(node: &Node) -> Option<Ground> {
    let (stress_mpa, modulus_mpa, poisson) = (stress_mpa(node), modulus_mpa(node), node.number(&POISSON));
    let strength = strength(&node.group(&STRENGTH), stress_mpa);
    let as_friction = match (strength, rating(node)) {
        (Some(Strength::MohrCoulomb { residual, .. }), Some((_, Correlation::Oreste2003))) => {
            Some((residual.friction_deg, "the residual friction angle, as in Oreste 2003"))
        }
        _ => None,
    };
    let (dilatancy_deg, strength) = (node.number_or(&DILATANCY, as_friction), strength?);
    if matches!(strength, Strength::MohrCoulomb { peak, .. } if dilatancy_deg > peak.friction_deg) {
        node.warn(
            &DILATANCY,
            "dilatancy",
            "The dilatancy angle is above the friction angle, which real ground never shows.",
        );
    }
    Some(Ground { stress_mpa, modulus_mpa, poisson, dilatancy_deg, strength, is_large_strain: false })
}

/// The degraded ground: what `node` does not give is as in `now`, less the loss.
pub(crate) fn long_term(node: &Node, now: Option<Ground>) -> Option<Ground> {
    let kept = node.optional_number(&LONG_TERM_LOSS).map(|loss_percent| 1.0 - loss_percent / 100.0);
    let reduced = now.zip(kept).map(|(now, kept)| (kept * now.modulus_mpa, "the long-term loss"));
    let modulus_mpa = node.optional_number_or(&LONG_TERM_MODULUS, reduced);
    let (poisson, dilatancy_deg) =
        (node.optional_number(&LONG_TERM_POISSON), node.optional_number(&LONG_TERM_DILATANCY));
    let stress_mpa = now.map_or(f64::NAN, |now| now.stress_mpa);
    let weakened = node.switch(&STRENGTH).and_then(|node| strength(&node, stress_mpa));
    let now = now?;
    if modulus_mpa > Some(now.modulus_mpa) {
        let most = with_unit(&exact(rounded(now.modulus_mpa, 9)), "MPa");
        node.refuse(&LONG_TERM_MODULUS, format!("The long-term modulus must be at most the short-term one, {most}."));
    }
    let strength = weakened.unwrap_or(now.strength.weakened(kept.unwrap_or(1.0)));
    let exceeds = |deviator: fn(&Strength, f64) -> f64| {
        is_stronger(
            |p| deviator(&strength, p),
            |p| deviator(&now.strength, p),
            now.strength.critical_pressure_mpa(stress_mpa),
        )
    };
    if exceeds(Strength::peak_deviator_mpa) {
        node.refuse(&STRENGTH, "The long-term ground must not be stronger than the short-term ground.");
    } else if exceeds(Strength::residual_deviator_mpa) {
        node.warn(&STRENGTH, "residual_regained", "The long-term residual strength is above the short-term one.");
    }
    Some(Ground {
        modulus_mpa: modulus_mpa.unwrap_or(now.modulus_mpa),
        poisson: poisson.unwrap_or(now.poisson),
        dilatancy_deg: dilatancy_deg.unwrap_or(now.dilatancy_deg),
        strength,
        ..now
    })
}

/// Peak cohesion and friction; for rock, those of the equivalent straight envelope.
pub(crate) fn peak_mohr_coulomb(ground: &Node) -> Option<MohrCoulomb> {
    strength::peak_mohr_coulomb(&ground.group(&STRENGTH), || stress_mpa(ground))
}

/// What the description of the ground says that the estimates of loads also ask for.
pub(crate) struct Known {
    pub unit_weight_kn_per_m3: Option<f64>,
    pub cover_m: Option<f64>,
    pub rmr: Option<f64>,
    pub q: Option<f64>,
}

/// Asking does not count as using any of it.
pub(crate) fn known(case: &Node) -> Known {
    let ground = case.peek(&GROUND);
    let of_overburden = |field| ground.peek(&OVERBURDEN).if_complete(|node| node.number(field));
    let cover_m = of_overburden(&DEPTH)
        .and_then(|depth_m| Some(depth_m - 0.5 * case.if_complete(crate::inputs::tunnel::read::tunnel)??.height_m()));
    Known {
        unit_weight_kn_per_m3: of_overburden(&UNIT_WEIGHT),
        cover_m: cover_m.map(|cover_m| rounded(cover_m, 4)).filter(|cover_m| *cover_m >= 0.1),
        rmr: ground.if_complete(rating).flatten().map(|(rmr, _)| rounded(rmr, 4)),
        q: ground.peek(&STRENGTH).if_complete(|node| node.number(&Q)),
    }
}

/// A case's strength, and the stress at which it is judged.
pub fn ground_strength(case: &Node) -> Option<(Strength, f64)> {
    let ground = case.group(&GROUND);
    let stress_mpa = stress_mpa(&ground);
    Some((strength(&ground.group(&STRENGTH), stress_mpa)?, stress_mpa))
}

pub fn ground_friction_deg(case: &Node) -> Option<f64> {
    peak_mohr_coulomb(&case.group(&GROUND)).map(|strength| strength.friction_deg)
}
