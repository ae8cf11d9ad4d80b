//! Reads a strength, typed or from a rating, and refuses one that rises where it can only fall.

use crate::format::field::Field;
use crate::format::reader::{Node, Offer, offer};
use crate::format::text::{exact, figure, rounded, with_unit};
use crate::inputs::ground::fields::*;
use crate::inputs::lining::catalogue::ROCK_TYPE;
use crate::mechanics::catalogue::{Entry, ROCKS, Rock, find};
use crate::mechanics::ground::ratings::{Correlation, RESIDUAL_SHARE};
use crate::mechanics::ground::{ElasticStrain, HoekBrown, MohrCoulomb, Strength, ratings};

/// A straight envelope that follows from a rating, and the words for its source.
type Rated = Option<(MohrCoulomb, &'static str)>;

/// Whether one envelope lies above another at the confinement where the ground starts to yield.
/// Envelopes of two criteria cross, so that is the one fair place to compare them.
pub(crate) fn is_stronger(one: impl Fn(f64) -> f64, other: impl Fn(f64) -> f64, confinement_mpa: f64) -> bool {
    one(confinement_mpa) > other(confinement_mpa) * (1.0 + 1e-9)
}

/// A residual value, which is the peak value unless it is given or offered.
fn residual(node: &Node, field: &Field, peak: f64, offer: Offer) -> f64 {
    let value = node.optional_number_or(field, offer).unwrap_or(peak);
    if value > peak {
        let most = with_unit(&exact(rounded(peak, 9)), field.unit);
        node.refuse(field, format!("{} must be at most the peak value, {most}.", field.label));
    }
    value
}

pub(crate) fn rock_type(node: &Node) -> Option<&'static Entry<Rock>> {
    find(ROCKS, node.choice(&ROCK_TYPE))
}

pub(crate) fn typical(rock: &Entry<Rock>) -> String {
    format!("Hoek's table: {} (not verified)", rock.name.to_lowercase())
}

/// The rock mass rating of the criteria `rmr` and `q`, and the correlation to use.
pub(crate) fn rating(node: &Node) -> (f64, Correlation) {
    let of_q = (node.choice(&CRITERION) == "q")
        .then(|| (ratings::rmr_from_q(node.number(&Q)), "Q, by Bieniawski 1976 (not verified)"));
    let rmr = node.number_or(&RMR, of_q);
    if node.choice(&CORRELATION) != "oreste_2007" {
        return (rmr, Correlation::Oreste2003);
    }
    let (least, most) = Correlation::TABULATED_RMR;
    if rmr < least || rmr > most {
        node.refuse(&RMR, format!("The table of Oreste 2007 covers RMR {least} to {most}, not {}.", figure(rmr)));
    }
    (rmr, Correlation::Oreste2007)
}

pub(crate) fn source_of(correlation: Correlation) -> &'static str {
    match correlation {
        Correlation::Oreste2003 => "RMR, as in Oreste 2003 (not verified)",
        Correlation::Oreste2007 => "RMR, by Oreste 2007, Table 7",
    }
}

fn by_gsi(node: &Node, gsi: f64) -> HoekBrown {
    let listed = rock_type(node).map(|rock| (rock.item.mi, typical(rock)));
    let mi = node.number_or(&MI, offer(&listed));
    HoekBrown::from_gsi(node.number(&INTACT_STRENGTH), gsi, mi, node.number(&DISTURBANCE))
}

/// The curved peak envelope, of the criteria that have one.
pub(crate) fn hoek_brown(node: &Node) -> Option<HoekBrown> {
    match node.choice(&CRITERION) {
        "hoek_brown" => Some(HoekBrown {
            intact_strength_mpa: node.number(&INTACT_STRENGTH),
            m: node.number(&M),
            s: node.number(&S),
            a: node.number(&A),
        }),
        "gsi" | "gsi_mohr_coulomb" => Some(by_gsi(node, node.number(&GSI))),
        _ => None,
    }
}

fn fitted(node: &Node, rock: HoekBrown, stress_mpa: f64) -> Rated {
    Some(match node.choice(&FIT) {
        "mass_strength" => (rock.through_mass_strength(stress_mpa), "GSI, through the rock mass strength"),
        _ => (rock.equivalent(stress_mpa), "GSI, by Hoek et al. 2002"),
    })
}

/// Peak cohesion and friction; for a curved envelope, those of the equivalent straight one.
pub(crate) fn peak_mohr_coulomb(node: &Node, stress_mpa: impl Fn() -> f64) -> Option<MohrCoulomb> {
    let rated = match node.choice(&CRITERION) {
        "mohr_coulomb" => None,
        "gsi_mohr_coulomb" => {
            if node.choice(&FIT) == "mass_strength" && !node.has(&COHESION) {
                let message =
                    "The rock mass strength can give twice the cohesion of the fit, and so too little yielding.";
                node.warn(&FIT, "mass_strength", message);
            }
            fitted(node, hoek_brown(node)?, stress_mpa())
        }
        "rmr" | "q" => {
            let (rmr, correlation) = rating(node);
            Some((correlation.strength(rmr), source_of(correlation)))
        }
        _ => return hoek_brown(node).map(|rock| rock.equivalent(stress_mpa())),
    };
    Some(MohrCoulomb {
        cohesion_mpa: node.number_or(&COHESION, rated.map(|(line, source)| (line.cohesion_mpa, source))),
        friction_deg: node.number_or(&FRICTION, rated.map(|(line, source)| (line.friction_deg, source))),
    })
}

fn straight(node: &Node, stress_mpa: f64) -> Option<Strength> {
    let peak = peak_mohr_coulomb(node, || stress_mpa)?;
    let rated = match node.choice(&CRITERION) {
        "gsi_mohr_coulomb" => {
            let gsi = residual(node, &RESIDUAL_GSI, node.number(&GSI), None);
            node.has(&RESIDUAL_GSI).then(|| fitted(node, by_gsi(node, gsi), stress_mpa)).flatten()
        }
        "rmr" | "q" if rating(node).1 == Correlation::Oreste2003 => {
            Some((peak.scaled(RESIDUAL_SHARE), "80\u{a0}% of peak, as in Oreste 2003"))
        }
        _ => None,
    };
    let after = |field, of: fn(&MohrCoulomb) -> f64| {
        residual(node, field, of(&peak), rated.map(|(line, source)| (of(&line), source)))
    };
    let cohesion_mpa = after(&RESIDUAL_COHESION, |line| line.cohesion_mpa);
    let friction_deg = after(&RESIDUAL_FRICTION, |line| line.friction_deg);
    if cohesion_mpa == 0.0 && friction_deg == 0.0 {
        let field = [&RESIDUAL_COHESION, &RESIDUAL_FRICTION].into_iter().find(|field| node.has(field));
        node.refuse(field.unwrap_or(&COHESION), "With neither cohesion nor friction left, the ground has no strength.");
    }
    Some(Strength::MohrCoulomb { peak, residual: MohrCoulomb { cohesion_mpa, friction_deg } })
}

pub(crate) fn strength(node: &Node, stress_mpa: f64) -> Option<Strength> {
    let (peak, residual) = match node.choice(&CRITERION) {
        "hoek_brown" => {
            let peak = hoek_brown(node)?;
            let (m, s) = (residual(node, &RESIDUAL_M, peak.m, None), residual(node, &RESIDUAL_S, peak.s, None));
            (peak, HoekBrown { m, s, a: node.optional_number(&RESIDUAL_A).unwrap_or(peak.a), ..peak })
        }
        "gsi" => (hoek_brown(node)?, by_gsi(node, residual(node, &RESIDUAL_GSI, node.number(&GSI), None))),
        _ => return straight(node, stress_mpa),
    };
    let elastic_strain =
        if node.choice(&ELASTIC_STRAIN) == "frozen" { ElasticStrain::Frozen } else { ElasticStrain::Exact };
    let strength = Strength::HoekBrown { peak, residual, elastic_strain };
    let at_yield_mpa = strength.critical_pressure_mpa(stress_mpa);
    if residual.a < peak.a && is_stronger(|p| residual.deviator_mpa(p), |p| peak.deviator_mpa(p), at_yield_mpa) {
        node.refuse(&RESIDUAL_A, "With this exponent the residual strength is above the peak strength.");
    }
    Some(strength)
}
