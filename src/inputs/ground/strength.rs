//! Reads a strength, typed or from a rating, and refuses one that rises where it can only fall.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::{Node, Offer, offer};
use crate::format::text::{exact, figure, rounded, with_unit};
use crate::inputs::catalogue_choices::chosen_entry;
use crate::mechanics::catalogue::{Entry, ROCKS, Rock};
use crate::mechanics::ground::ratings::{Correlation, RESIDUAL_SHARE};
use crate::mechanics::ground::{ElasticStrain, HoekBrown, MohrCoulomb, Strength, ratings};
use crate::mechanics::numerics::greatest_by;

/// Hoek, Kaiser and Bawden give their rule for an RMR above 23.
const LEAST_GSI_OF_A_RATING: f64 = 18.0;

const Q_IS_TOO_WEAK: &str = "“From Q” makes the rock far too weak: it calls 26 of 29 published stable tunnels squeezing. \
                             Choose a GSI criterion, which takes Q together with the intact strength.";

/// A rock mass rating, and the correlation that turns it into a ground.
#[derive(Clone, Copy)]
pub(crate) struct Rating {
    pub rmr: f64,
    pub correlation: Correlation,
}

/// A straight envelope that follows from other inputs, for a cohesion or a friction angle that is not typed.
#[derive(Clone, Copy)]
struct OfferedLine {
    line: MohrCoulomb,
    source: &'static str,
}

impl OfferedLine {
    fn cohesion(self) -> (f64, &'static str) {
        (self.line.cohesion_mpa, self.source)
    }

    fn friction(self) -> (f64, &'static str) {
        (self.line.friction_deg, self.source)
    }
}

/// The peak and residual strength in the group `node`. A curved envelope is fitted up to `stress_mpa`.
pub(crate) fn read_strength(node: &Node, stress_mpa: f64) -> Option<Strength> {
    match node.choice(&CRITERION)? {
        Criterion::HoekBrown => {
            let peak = typed_curve(node);
            let residual = HoekBrown {
                m: residual_value(node, &RESIDUAL_M, peak.m, None),
                s: residual_value(node, &RESIDUAL_S, peak.s, None),
                a: node.optional_number(&RESIDUAL_A).unwrap_or(peak.a),
                ..peak
            };
            Some(curved_strength(node, peak, residual, stress_mpa))
        }
        Criterion::Gsi => {
            let peak = curve_of_gsi(node, read_gsi(node));
            let residual = curve_of_gsi(node, residual_gsi(node));
            Some(curved_strength(node, peak, residual, stress_mpa))
        }
        Criterion::MohrCoulomb => Some(straight_strength(node, peak_line(node, None), None)),
        Criterion::GsiMohrCoulomb => {
            let peak = peak_line_of_gsi(node, &|| stress_mpa);
            let gsi = residual_gsi(node);
            let offered = node.has(&RESIDUAL_GSI).then(|| fitted_line(node, curve_of_gsi(node, gsi), stress_mpa));
            Some(straight_strength(node, peak, offered))
        }
        Criterion::Rmr | Criterion::Q => {
            let rating = read_rating(node)?;
            let peak = peak_line_of_rating(node, rating);
            let offered = match rating.correlation {
                Correlation::Oreste2003 => Some(OfferedLine {
                    line: peak.scaled(RESIDUAL_SHARE),
                    source: "80\u{a0}% of peak, as in Oreste 2003",
                }),
                Correlation::Oreste2007 => None,
            };
            Some(straight_strength(node, peak, offered))
        }
    }
}

/// Peak cohesion and friction; for a curved envelope, those of the equivalent straight one.
/// `stress_mpa` is a function, so that the stress is read only where a curve has to be fitted.
pub(crate) fn read_peak_line(node: &Node, stress_mpa: &dyn Fn() -> f64) -> Option<MohrCoulomb> {
    Some(match node.choice(&CRITERION)? {
        Criterion::MohrCoulomb => peak_line(node, None),
        Criterion::GsiMohrCoulomb => peak_line_of_gsi(node, stress_mpa),
        Criterion::Rmr | Criterion::Q => peak_line_of_rating(node, read_rating(node)?),
        Criterion::HoekBrown | Criterion::Gsi => read_peak_curve(node)?.equivalent(stress_mpa()),
    })
}

/// Residual cohesion and friction. Those that follow from a curved envelope are fitted up to `confinement_mpa`.
pub(crate) fn read_residual_line(node: &Node, stress_mpa: f64, confinement_mpa: f64) -> Option<MohrCoulomb> {
    match read_strength(node, stress_mpa)? {
        Strength::HoekBrown { residual, .. } => Some(residual.fitted_up_to(confinement_mpa)),
        Strength::MohrCoulomb { residual, .. } if node.choice(&CRITERION) == Some(Criterion::GsiMohrCoulomb) => {
            let fitted = curve_of_gsi(node, residual_gsi(node)).fitted_up_to(confinement_mpa);
            let is_typed = |fields: [&Field; 2]| fields.into_iter().any(|field| node.has(field));
            Some(MohrCoulomb {
                cohesion_mpa: if is_typed([&COHESION, &RESIDUAL_COHESION]) { residual } else { fitted }.cohesion_mpa,
                friction_deg: if is_typed([&FRICTION, &RESIDUAL_FRICTION]) { residual } else { fitted }.friction_deg,
            })
        }
        Strength::MohrCoulomb { residual, .. } => Some(residual),
    }
}

/// The curved peak envelope, of the criteria that have one.
pub(crate) fn read_peak_curve(node: &Node) -> Option<HoekBrown> {
    match node.choice(&CRITERION)? {
        Criterion::HoekBrown => Some(typed_curve(node)),
        Criterion::Gsi | Criterion::GsiMohrCoulomb => Some(curve_of_gsi(node, read_gsi(node))),
        Criterion::MohrCoulomb | Criterion::Rmr | Criterion::Q => None,
    }
}

/// The rock mass rating, of the criteria that have one.
pub(crate) fn read_rating(node: &Node) -> Option<Rating> {
    let of_q = match node.choice(&CRITERION)? {
        Criterion::Q => Some((ratings::rmr_from_q(node.number(&Q)), "Q, by Bieniawski 1976 (not verified)")),
        Criterion::Rmr => None,
        Criterion::MohrCoulomb | Criterion::HoekBrown | Criterion::Gsi | Criterion::GsiMohrCoulomb => return None,
    };
    if of_q.is_some() {
        node.warn(&CRITERION, "weak_q_correlation", Q_IS_TOO_WEAK);
    }
    let rmr = node.number_or(&RMR, of_q);
    let correlation = match node.choice(&CORRELATION) {
        // A refused correlation still offers values, so that they are not reported as missing too.
        Some(CorrelationKind::Oreste2003) | None => Correlation::Oreste2003,
        Some(CorrelationKind::Oreste2007) => Correlation::Oreste2007,
    };
    let (least, most) = Correlation::TABULATED_RMR;
    if correlation == Correlation::Oreste2007 && (rmr < least || rmr > most) {
        node.refuse(&RMR, format!("The table of Oreste 2007 covers RMR {least} to {most}, not {}.", figure(rmr)));
    }
    Some(Rating { rmr, correlation })
}

/// The GSI: typed, or else from RMR or Q. Of the two, the lower counts.
pub(crate) fn read_gsi(node: &Node) -> f64 {
    let of_rmr = node.optional_number(&GSI_BY_RMR).map(|rmr| (ratings::gsi_from_rmr(rmr), "RMR − 5 (not verified)"));
    let of_q = node.optional_number(&GSI_BY_Q).map(|q| (ratings::rmr_from_q(q), "9 ln Q + 44 (not verified)"));
    let offered = greatest_by(of_rmr.into_iter().chain(of_q), |(gsi, _)| -gsi);
    let gsi = node.number_or(&GSI, offered);
    if !node.has(&GSI) && gsi < LEAST_GSI_OF_A_RATING {
        let message = "In very poor rock a rating gives no reliable GSI. Estimate the GSI from its chart.";
        node.warn(&GSI, "gsi_of_poor_rock", message);
    }
    gsi
}

/// The rock that is picked from Hoek's table, if any is.
pub(crate) fn read_rock_type(node: &Node) -> Option<&'static Entry<Rock>> {
    chosen_entry(node, &ROCK_TYPE, ROCKS)
}

/// The words for the source of a value that is typical of a rock.
pub(crate) fn rock_source(rock: &Entry<Rock>) -> String {
    format!("Hoek's table: {} (not verified)", rock.name.to_ascii_lowercase())
}

/// The words for the source of a value that follows from a rating.
pub(crate) fn correlation_source(correlation: Correlation) -> &'static str {
    match correlation {
        Correlation::Oreste2003 => "RMR, as in Oreste 2003 (not verified)",
        Correlation::Oreste2007 => "RMR, by Oreste 2007, Table 7",
    }
}

/// Whether one deviator is above another by more than round-off. Envelopes of two criteria cross, so
/// the one fair place to take both is the confinement at which the ground starts to yield.
pub(crate) fn is_stronger(deviator_mpa: f64, other_deviator_mpa: f64) -> bool {
    deviator_mpa > other_deviator_mpa * (1.0 + 1e-9)
}

/// A residual value, which is the peak value unless it is given or offered.
fn residual_value(node: &Node, field: &Field, peak: f64, offer: Offer) -> f64 {
    let value = node.optional_number_or(field, offer).unwrap_or(peak);
    if value > peak {
        let most = with_unit(&exact(rounded(peak, 9)), field.unit);
        node.refuse(field, format!("{} must be at most the peak value, {most}.", field.label));
    }
    value
}

fn residual_gsi(node: &Node) -> f64 {
    residual_value(node, &RESIDUAL_GSI, read_gsi(node), None)
}

fn typed_curve(node: &Node) -> HoekBrown {
    HoekBrown {
        intact_strength_mpa: node.number(&INTACT_STRENGTH),
        m: node.number(&M),
        s: node.number(&S),
        a: node.number(&A),
    }
}

fn curve_of_gsi(node: &Node, gsi: f64) -> HoekBrown {
    let typical_mi = read_rock_type(node).map(|rock| (rock.item.mi, rock_source(rock)));
    let mi = node.number_or(&MI, offer(&typical_mi));
    HoekBrown::from_gsi(node.number(&INTACT_STRENGTH), gsi, mi, node.number(&DISTURBANCE))
}

fn curved_strength(node: &Node, peak: HoekBrown, residual: HoekBrown, stress_mpa: f64) -> Strength {
    let elastic_strain = match node.choice(&ELASTIC_STRAIN) {
        // The strength is still needed after a refusal, to compare the long-term ground with.
        Some(ElasticStrainKind::Exact) | None => ElasticStrain::Exact,
        Some(ElasticStrainKind::Frozen) => ElasticStrain::Frozen,
    };
    let strength = Strength::HoekBrown { peak, residual, elastic_strain };
    let at_yield_mpa = strength.critical_pressure_mpa(stress_mpa);
    if residual.a < peak.a && is_stronger(residual.deviator_mpa(at_yield_mpa), peak.deviator_mpa(at_yield_mpa)) {
        node.refuse(&RESIDUAL_A, "With this exponent the residual strength is above the peak strength.");
    }
    strength
}

fn fitted_line(node: &Node, curve: HoekBrown, stress_mpa: f64) -> OfferedLine {
    match node.choice(&FIT) {
        // A refused fit still offers values, so that they are not reported as missing too.
        Some(CohesionFit::Equivalent) | None => {
            OfferedLine { line: curve.equivalent(stress_mpa), source: "GSI, by Hoek et al. 2002" }
        }
        Some(CohesionFit::MassStrength) => {
            OfferedLine { line: curve.through_mass_strength(stress_mpa), source: "GSI, through the rock mass strength" }
        }
    }
}

fn peak_line(node: &Node, offered: Option<OfferedLine>) -> MohrCoulomb {
    MohrCoulomb {
        cohesion_mpa: node.number_or(&COHESION, offered.map(OfferedLine::cohesion)),
        friction_deg: node.number_or(&FRICTION, offered.map(OfferedLine::friction)),
    }
}

fn peak_line_of_gsi(node: &Node, stress_mpa: &dyn Fn() -> f64) -> MohrCoulomb {
    if node.choice(&FIT) == Some(CohesionFit::MassStrength) && !node.has(&COHESION) {
        let message = "The rock mass strength can give twice the cohesion of the fit, and so too little yielding.";
        node.warn(&FIT, "mass_strength", message);
    }
    let curve = curve_of_gsi(node, read_gsi(node));
    peak_line(node, Some(fitted_line(node, curve, stress_mpa())))
}

fn peak_line_of_rating(node: &Node, Rating { rmr, correlation }: Rating) -> MohrCoulomb {
    peak_line(node, Some(OfferedLine { line: correlation.strength(rmr), source: correlation_source(correlation) }))
}

/// `offered` is for the residual values.
fn straight_strength(node: &Node, peak: MohrCoulomb, offered: Option<OfferedLine>) -> Strength {
    let cohesion_mpa = residual_value(node, &RESIDUAL_COHESION, peak.cohesion_mpa, offered.map(OfferedLine::cohesion));
    let friction_deg = residual_value(node, &RESIDUAL_FRICTION, peak.friction_deg, offered.map(OfferedLine::friction));
    if cohesion_mpa == 0.0 && friction_deg == 0.0 {
        let typed = [&RESIDUAL_COHESION, &RESIDUAL_FRICTION].into_iter().find(|field| node.has(field));
        node.refuse(typed.unwrap_or(&COHESION), "With neither cohesion nor friction left, the ground has no strength.");
    }
    Strength::MohrCoulomb { peak, residual: MohrCoulomb { cohesion_mpa, friction_deg } }
}
