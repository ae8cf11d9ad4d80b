//! What the march amounts to. An infinite value is written as null.

use super::input::{Input, Installation};
use super::march::{History, State};
use super::support::Support;
use crate::mechanics::ground::{GroundCurve, GroundPoint, MohrCoulomb, Squeezing, Strength};
use crate::mechanics::numerics::{greatest_by, min_max, worse};
use serde::Serialize;

/// The ground curve and, if anything holds the wall, its balance with the supports.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    /// Of the circle that was analysed.
    pub radius_m: f64,
    pub critical_pressure_mpa: f64,
    /// The uniaxial strength over the elastic hoop stress at an unsupported wall. Under 1, that wall yields.
    pub ground_safety: f64,
    /// The straight peak envelope that fits a curved one.
    pub equivalent: Option<MohrCoulomb>,
    pub squeezing: Squeezing,
    /// Of the lining, unless the face plays no part.
    pub install_distance_m: Option<f64>,
    /// Of the lining, else of the earliest support.
    pub install_displacement_mm: Option<f64>,
    /// Hours to advance one diameter.
    pub diameter_time_h: Option<f64>,
    pub round_length_m: Option<f64>,
    /// At the end of the first stop.
    pub reentry_strength_mpa: Option<f64>,
    pub unsupported: Option<CurvePoint>,
    pub curve: Vec<Option<CurvePoint>>,
    pub equilibrium: Option<Equilibrium>,
    pub lining: Option<Lining>,
    pub safety: Option<Safety>,
    pub supports: Vec<SupportLoad>,
    pub steel_sets: Option<SupportLoad>,
    pub long_term: Option<LongTerm>,
    #[serde(skip)]
    pub ground_curve: GroundCurve,
    /// Every step from the first installation to equilibrium.
    #[serde(skip)]
    pub states: Vec<State>,
}

/// The ground under one wall pressure.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct CurvePoint {
    pub displacement_mm: f64,
    pub plastic_radius_m: f64,
}

/// Where ground and supports come to rest, far behind the face.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Equilibrium {
    pub pressure_mpa: f64,
    pub lining_pressure_mpa: f64,
    pub displacement_mm: f64,
    pub plastic_radius_m: f64,
}

/// The hard ring.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Lining {
    /// To its outer face; in large strain, less than that of the excavation.
    pub radius_m: f64,
    pub stiffness_mpa_per_m: f64,
    pub capacity_mpa: f64,
    pub strain_permille: f64,
    /// Hoop stress at the intrados.
    pub stress_mpa: f64,
    /// The share of the yielding elements' stroke that is used.
    pub stroke_used: Option<f64>,
}

/// Mean strength over unfactored stress; infinite for an unloaded lining.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Safety {
    #[serde(rename = "final")]
    pub at_equilibrium: f64,
    pub minimum: f64,
    /// `None`, like the age, when the final state governs.
    pub minimum_distance_m: Option<f64>,
    pub minimum_age_h: Option<f64>,
}

/// What one support beside the shotcrete carries.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct SupportLoad {
    pub pressure_mpa: f64,
    /// Capacity over pressure: 1 once it has yielded.
    pub safety: f64,
    pub yielded: bool,
    pub install_displacement_mm: f64,
    /// Of the pressure on the ground.
    pub share: f64,
    pub stiffness_mpa_per_m: f64,
    pub capacity_mpa: f64,
    /// As it was placed.
    #[serde(skip)]
    pub support: Support,
}

/// The new balance after the ground has degraded.
#[derive(Clone, Debug, Serialize)]
pub struct LongTerm {
    pub pressure_mpa: f64,
    pub lining_pressure_mpa: f64,
    pub displacement_mm: f64,
    pub safety: Option<f64>,
    pub stroke_used: Option<f64>,
    pub supports: Vec<SupportLoad>,
    pub steel_sets: Option<SupportLoad>,
}

impl CurvePoint {
    fn bounded(point: GroundPoint) -> Option<Self> {
        let displacement_mm = 1000.0 * point.displacement_m;
        let plastic_radius_m = point.plastic_radius_m;
        displacement_mm.is_finite().then_some(Self { displacement_mm, plastic_radius_m })
    }
}

impl Safety {
    /// From each step's distance, age and factor. The last step is the equilibrium.
    pub fn of(steps: impl Iterator<Item = (f64, f64, f64)> + Clone) -> Self {
        let at_equilibrium = steps.clone().last().map_or(f64::INFINITY, |(.., factor)| factor);
        let lowest = greatest_by(steps, |(.., factor)| -factor);
        // Round-off must not move the minimum from the final state to some late step.
        let earlier = lowest.filter(|(.., factor)| *factor < at_equilibrium * (1.0 - 1e-9) || factor.is_nan());
        Self {
            at_equilibrium,
            minimum: earlier.map_or(at_equilibrium, |(.., factor)| factor),
            minimum_distance_m: earlier.map(|(distance_m, ..)| distance_m),
            minimum_age_h: earlier.map(|(_, age_h, _)| age_h),
        }
    }
}

impl SupportLoad {
    /// Of a support that went in at a wall displacement of `installed_m`.
    fn new(support: Support, installed_m: f64, at: &State) -> Self {
        let pressure_mpa = support.pressure_mpa(at.displacement_m - installed_m);
        Self {
            pressure_mpa,
            safety: support.capacity_mpa / pressure_mpa,
            yielded: pressure_mpa >= support.capacity_mpa,
            install_displacement_mm: 1000.0 * installed_m,
            share: pressure_mpa / at.pressure_mpa,
            stiffness_mpa_per_m: support.stiffness_mpa_per_m,
            capacity_mpa: support.capacity_mpa,
            support,
        }
    }
}

/// The listed supports and the steel sets at one state.
fn loads(input: &Input, history: &History, at: &State) -> (Vec<SupportLoad>, Option<SupportLoad>) {
    let mut all: Vec<_> =
        history.supports.iter().map(|&(support, installed_m)| SupportLoad::new(support, installed_m, at)).collect();
    let steel_sets = input.steel_sets.and_then(|_| all.pop());
    (all, steel_sets)
}

impl LongTerm {
    fn new(input: &Input, history: &History, state: &State) -> Self {
        let (supports, steel_sets) = loads(input, history, state);
        Self {
            pressure_mpa: state.pressure_mpa,
            lining_pressure_mpa: state.lining_pressure_mpa,
            displacement_mm: 1000.0 * state.displacement_m,
            safety: input.lining.map(|_| state.safety()),
            stroke_used: stroke_used(input, state),
            supports,
            steel_sets,
        }
    }
}

/// The share of their travel that the yielding elements have closed; `None` without any.
fn stroke_used(input: &Input, state: &State) -> Option<f64> {
    input.yielding.map(|elements| state.slip_m / elements.travel_m)
}

impl Results {
    /// `history` is `None` for an unsupported tunnel.
    pub(super) fn new(input: &Input, curve: GroundCurve, history: Option<History>) -> Self {
        let point = |pressure_mpa: &f64| CurvePoint::bounded(curve.at(*pressure_mpa));
        let mut results = Self {
            radius_m: input.radius_m,
            critical_pressure_mpa: curve.critical_pressure_mpa,
            ground_safety: input.ground.strength.peak_deviator_mpa(0.0) / (2.0 * input.ground.stress_mpa),
            equivalent: match input.ground.strength {
                Strength::HoekBrown { peak, .. } => Some(peak.equivalent(input.ground.stress_mpa)),
                Strength::MohrCoulomb { .. } => None,
            },
            squeezing: Squeezing::of(100.0 * curve.displacement_m(0.0) / input.radius_m),
            install_distance_m: match input.installation {
                Installation::DistanceM(distance_m) => input.lining.map(|_| distance_m),
                Installation::DisplacementM(_) => None,
            },
            install_displacement_mm: None,
            diameter_time_h: input.advance.map(|advance| advance.time_h(2.0 * input.radius_m)),
            round_length_m: input.advance.map(|advance| advance.round_length_m),
            reentry_strength_mpa: input.reentry_strength_mpa(),
            unsupported: point(&0.0),
            curve: input.curve_pressures_mpa.iter().map(point).collect(),
            equilibrium: None,
            lining: None,
            safety: None,
            supports: Vec::new(),
            steel_sets: None,
            long_term: None,
            ground_curve: curve,
            states: Vec::new(),
        };
        if let Some(history) = history {
            results.add_supports(input, history);
        }
        results
    }

    fn add_supports(&mut self, input: &Input, history: History) {
        let Some(end) = history.states.last() else { return };
        let radius_m = history.ring_radius_m;
        let earliest_m = min_max(history.supports.iter().map(|(_, installed_m)| *installed_m)).0;
        let installed_m = history.lining_installed_m.unwrap_or(earliest_m);

        self.install_displacement_mm = Some(1000.0 * installed_m);
        self.equilibrium = Some(Equilibrium {
            pressure_mpa: end.pressure_mpa,
            lining_pressure_mpa: end.lining_pressure_mpa,
            displacement_mm: 1000.0 * end.displacement_m,
            plastic_radius_m: self.ground_curve.at(end.pressure_mpa).plastic_radius_m,
        });
        self.lining = input.lining.map(|ring| Lining {
            radius_m,
            stroke_used: stroke_used(input, end),
            stiffness_mpa_per_m: ring.radial_stiffness_mpa_per_m(radius_m, ring.modulus_mpa),
            capacity_mpa: end.limit_pressure_mpa,
            strain_permille: 1000.0 * worse(0.0, end.displacement_m - installed_m - end.slip_m) / radius_m,
            stress_mpa: end.lining_pressure_mpa / ring.pressure_per_stress(radius_m),
        });
        let factors = history.states.iter().map(|state| (state.distance_m, state.age_h, state.safety()));
        self.safety = input.lining.map(|_| Safety::of(factors));
        (self.supports, self.steel_sets) = loads(input, &history, end);
        self.long_term = history.long_term.map(|state| LongTerm::new(input, &history, &state));
        self.states = history.states;
    }

    /// The wall displacement at which the lining or any support first goes in; infinite without one.
    pub fn first_placed_mm(&self) -> f64 {
        let placed_mm = self.supports.iter().chain(&self.steel_sets).map(|load| load.install_displacement_mm);
        min_max(placed_mm.chain(self.install_displacement_mm)).0
    }

    /// The pressure that shotcrete and steel sets carry in the end, long term included, MPa.
    pub fn structural_pressure_mpa(&self) -> f64 {
        let (lining_mpa, sets) = match (&self.long_term, &self.equilibrium) {
            (Some(late), _) => (late.lining_pressure_mpa, late.steel_sets),
            (None, Some(end)) => (end.lining_pressure_mpa, self.steel_sets),
            (None, None) => (0.0, None),
        };
        lining_mpa + sets.map_or(0.0, |sets| sets.pressure_mpa)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_factor_that_is_not_a_number_is_the_minimum() {
        for factors in [[f64::NAN, 2.0, 3.0], [2.0, f64::NAN, 3.0], [2.0, 3.0, f64::NAN]] {
            assert!(Safety::of(factors.into_iter().map(|factor| (1.0, 1.0, factor))).minimum.is_nan());
        }
    }
}
