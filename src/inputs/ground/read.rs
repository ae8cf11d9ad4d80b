//! Reads the ground as it is when the tunnel is dug.

use super::fields::*;
use super::strength::{
    Rating, correlation_source, read_gsi, read_peak_curve, read_peak_line, read_rating, read_rock_type, read_strength,
    rock_source,
};
use crate::format::field::Field;
use crate::format::reader::{Node, Offer, offer};
use crate::format::text::rounded;
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ground::ratings::Correlation;
use crate::mechanics::ground::{Ground, HoekBrown, MohrCoulomb, Strength, ratings};

/// The whole of the group `ground`. `None` if its criterion is refused.
pub(crate) fn read_ground(ground: &Node) -> Option<Ground> {
    let stress_mpa = in_situ_stress_mpa(ground);
    let modulus_mpa = ground_modulus_mpa(ground);
    let poisson = ground.number(&POISSON);
    let strength = read_strength(&ground.group(&STRENGTH), stress_mpa);
    let dilatancy_deg = dilatancy_deg(ground, strength);
    Some(Ground { stress_mpa, modulus_mpa, poisson, dilatancy_deg, strength: strength?, is_large_strain: false })
}

/// The depth of the axis, if it is given.
pub(crate) fn axis_depth_m(ground: &Node) -> Option<f64> {
    ground.switch(&OVERBURDEN).map(|node| node.number(&DEPTH))
}

/// p0: the greater of the two in-situ stresses, MPa.
fn in_situ_stress_mpa(ground: &Node) -> f64 {
    let weight_mpa = ground.switch(&OVERBURDEN).map(|node| node.number(&DEPTH) * node.number(&UNIT_WEIGHT) / 1000.0);
    let vertical_mpa = ground.number_or(&STRESS, weight_mpa.map(|weight_mpa| (weight_mpa, "depth and unit weight")));
    vertical_mpa * ground.number(&K0).max(1.0)
}

fn dilatancy_deg(ground: &Node, strength: Option<Strength>) -> f64 {
    let follows_friction = rating(ground).is_some_and(|rating| rating.correlation == Correlation::Oreste2003);
    let Some(Strength::MohrCoulomb { peak, residual }) = strength else { return ground.number(&DILATANCY) };
    let offered = follows_friction.then_some((residual.friction_deg, "the residual friction angle, as in Oreste 2003"));
    let dilatancy_deg = ground.number_or(&DILATANCY, offered);
    if dilatancy_deg > peak.friction_deg {
        let message = "The dilatancy angle is above the friction angle, which real ground never shows.";
        ground.warn(&DILATANCY, "dilatancy", message);
    }
    dilatancy_deg
}

/// Asking does not count as using the strength.
fn peek_criterion(ground: &Node) -> Option<Criterion> {
    ground.peek(&STRENGTH).peek(&CRITERION).as_choice(&CRITERION)
}

/// The strength counts as used only if it has a rating.
fn rating(ground: &Node) -> Option<Rating> {
    match peek_criterion(ground)? {
        Criterion::Rmr | Criterion::Q => read_rating(&ground.group(&STRENGTH)),
        Criterion::MohrCoulomb | Criterion::HoekBrown | Criterion::Gsi | Criterion::GsiMohrCoulomb => None,
    }
}

/// The modulus of the rock mass: typed, or from its rating or its GSI.
pub(crate) fn ground_modulus_mpa(ground: &Node) -> f64 {
    let offered = match peek_criterion(ground) {
        Some(Criterion::Rmr | Criterion::Q) => rating(ground).map(modulus_of_rating),
        Some(Criterion::Gsi | Criterion::GsiMohrCoulomb) => modulus_of_gsi(ground),
        Some(Criterion::MohrCoulomb | Criterion::HoekBrown) | None => None,
    };
    ground.number_or(&MODULUS, offered)
}

fn modulus_of_rating(Rating { rmr, correlation }: Rating) -> (f64, &'static str) {
    let source = match correlation {
        Correlation::Oreste2003 => "RMR, by Serafim and Pereira",
        Correlation::Oreste2007 => correlation_source(correlation),
    };
    (correlation.modulus_mpa(rmr), source)
}

fn modulus_of_gsi(ground: &Node) -> Offer<'static> {
    let strength = ground.peek(&STRENGTH);
    match ground.choice(&MODULUS_FROM)? {
        ModulusSource::Typed => None,
        ModulusSource::HoekDiederichs => {
            let modulus_mpa = ratings::hoek_diederichs_mpa(gsi(ground), strength.number(&DISTURBANCE));
            Some((modulus_mpa, "GSI, by Hoek and Diederichs"))
        }
        ModulusSource::HoekDiederichsIntact => {
            let gsi = gsi(ground);
            let intact_mpa = intact_modulus_mpa(ground, &strength);
            let share = ratings::hoek_diederichs_share(gsi, strength.number(&DISTURBANCE));
            Some((share * intact_mpa, "GSI and the intact modulus, by Hoek and Diederichs"))
        }
        ModulusSource::Hoek2002 => {
            let modulus_mpa =
                ratings::hoek_2002_mpa(gsi(ground), strength.number(&DISTURBANCE), strength.number(&INTACT_STRENGTH));
            Some((modulus_mpa, "GSI, by Hoek et al. 2002"))
        }
        ModulusSource::SerafimPereira => {
            Some((ratings::serafim_pereira_mpa(gsi(ground)), "GSI as RMR, by Serafim and Pereira"))
        }
    }
}

/// The criterion is asked for too, so that the form shows it with the GSI.
fn gsi(ground: &Node) -> f64 {
    let strength = ground.group(&STRENGTH);
    strength.choice::<Criterion>(&CRITERION);
    read_gsi(&strength)
}

fn intact_modulus_mpa(ground: &Node, strength: &Node) -> f64 {
    let typical = read_rock_type(strength)
        .map(|rock| (rock.item.modulus_ratio * strength.number(&INTACT_STRENGTH), rock_source(rock)));
    ground.number_or(&INTACT_MODULUS, offer(&typical))
}

/// Whether the modulus is typed or has a source. Asking does not count as using it.
pub(crate) fn has_modulus(ground: &Node) -> bool {
    ground.has(&MODULUS) || ground.if_complete(ground_modulus_mpa).is_some()
}

/// Peak cohesion and friction; for rock, those of the equivalent straight envelope.
pub(crate) fn peak_mohr_coulomb(ground: &Node) -> Option<MohrCoulomb> {
    read_peak_line(&ground.group(&STRENGTH), &|| in_situ_stress_mpa(ground))
}

/// Peak cohesion and friction close to the opening. A curved envelope is fitted up to `confinement_mpa`, since the fit
/// for the tunnel's depth would be far too cohesive there.
pub(crate) fn loosened_mohr_coulomb(case: &Node, confinement_mpa: f64) -> Option<MohrCoulomb> {
    let ground = case.group(&GROUND);
    let curve = peak_hoek_brown(&ground).filter(|_| !ground.peek(&STRENGTH).has(&COHESION));
    curve.map(|curve| curve.fitted_up_to(confinement_mpa)).or_else(|| peak_mohr_coulomb(&ground))
}

/// The curved peak envelope, if the ground has one.
pub(crate) fn peak_hoek_brown(ground: &Node) -> Option<HoekBrown> {
    read_peak_curve(&ground.group(&STRENGTH))
}

/// What the description of the ground says that the estimates of loads also ask for.
pub(crate) struct KnownRatings {
    pub unit_weight_kn_per_m3: Option<f64>,
    pub cover_m: Option<f64>,
    pub rmr: Option<f64>,
    pub q: Option<f64>,
}

/// Asking does not count as using any of it.
pub(crate) fn known_ratings(case: &Node) -> KnownRatings {
    let ground = case.peek(&GROUND);
    let typed = |field: &Field| ground.peek(&STRENGTH).if_complete(|node| node.number(field));
    let of_criterion = ground.if_complete(rating).flatten().map(|rating| rounded(rating.rmr, 4));
    KnownRatings {
        unit_weight_kn_per_m3: ground.peek(&OVERBURDEN).if_complete(|node| node.number(&UNIT_WEIGHT)),
        cover_m: cover_over_crown_m(case),
        rmr: of_criterion.or_else(|| typed(&GSI_BY_RMR)),
        q: typed(&Q).or_else(|| typed(&GSI_BY_Q)),
    }
}

fn cover_over_crown_m(case: &Node) -> Option<f64> {
    let depth_m = case.peek(&GROUND).peek(&OVERBURDEN).if_complete(|node| node.number(&DEPTH))?;
    let height_m = case.if_complete(tunnel).flatten()?.height_m();
    let cover_m = rounded(depth_m - 0.5 * height_m, 4);
    (cover_m >= 0.1).then_some(cover_m)
}

/// A case's strength, and the stress at which it is judged.
pub fn ground_strength(case: &Node) -> Option<(Strength, f64)> {
    let ground = case.group(&GROUND);
    let stress_mpa = in_situ_stress_mpa(&ground);
    Some((read_strength(&ground.group(&STRENGTH), stress_mpa)?, stress_mpa))
}

/// A case's peak friction angle; for rock, that of the equivalent straight envelope.
pub fn ground_friction_deg(case: &Node) -> Option<f64> {
    peak_mohr_coulomb(&case.group(&GROUND)).map(|strength| strength.friction_deg)
}
