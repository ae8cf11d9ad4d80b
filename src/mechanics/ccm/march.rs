//! The march away from the face, balancing ground, face and supports at every step.
//!
//! Stiffness acts on increments, at its mean over the step, so the scheme is of second order.

use super::face::Face;
use super::input::{Input, Installation};
use super::limits::NoSolution;
use super::schedule::{Advance, Moment, Round};
use super::support::{Support, Yielding};
use crate::mechanics::ground::GroundCurve;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::numerics::roots::rising_root;

/// After this many time constants the shotcrete is within 1e-7 of its final values.
const TIME_CONSTANTS_TO_HARDEN: f64 = 16.0;
/// Past this many radii of movement the arithmetic has no digits left for the supports.
const RUNAWAY_RADII: f64 = 1000.0;

/// How closely a march follows the exact answer.
#[derive(Clone, Copy)]
pub(super) struct Fineness {
    /// For the whole fall of the face pressure, or the whole rise of the modulus.
    steps: f64,
    /// Of each balance, as a share of the pressure.
    tolerance: f64,
}

impl Fineness {
    pub const FULL: Self = Self { steps: 200.0, tolerance: 1e-14 };
    pub const COARSE: Self = Self { steps: 25.0, tolerance: 1e-7 };
}

/// Ground and lining at one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State {
    /// Behind the face; infinite at equilibrium.
    pub distance_m: f64,
    /// Of the shotcrete; infinite once age no longer matters.
    pub age_h: f64,
    pub displacement_m: f64,
    /// What the ground feels: the face and all supports together.
    pub pressure_mpa: f64,
    pub face_pressure_mpa: f64,
    pub lining_pressure_mpa: f64,
    /// The pressure at which the lining would crush at this age; zero before it is placed.
    pub limit_pressure_mpa: f64,
    /// The part of the wall's displacement that yielding elements have taken.
    pub slip_m: f64,
}

impl State {
    /// The lining's safety factor; infinite while it is unloaded.
    pub fn safety(&self) -> f64 {
        if self.lining_pressure_mpa <= 0.0 { f64::INFINITY } else { self.limit_pressure_mpa / self.lining_pressure_mpa }
    }
}

/// Everything that happened between the first installation and equilibrium.
pub(super) struct History {
    /// Never empty; the last is the equilibrium.
    pub states: Vec<State>,
    /// The wall displacement when the lining was placed.
    pub lining_installed_m: Option<f64>,
    /// The ring's outer radius: in large strain, that of the opening when it was placed.
    pub ring_radius_m: f64,
    /// Each of [`Input::all_supports`] as it was placed, and the wall displacement then.
    pub supports: Vec<(Support, f64)>,
    /// The new balance with the degraded ground.
    pub long_term: Option<State>,
}

struct March<'a> {
    curve: &'a GroundCurve,
    fineness: Fineness,
    /// Each support, and the wall displacement at which it went in.
    supports: Vec<(Support, Option<f64>)>,
    /// The lining, once it is placed.
    lining: Option<Shotcrete>,
    ring_radius_m: f64,
    yielding: Option<Yielding>,
    now: State,
    states: Vec<State>,
}

/// Marches from the first installation to equilibrium. There must be a lining or a support.
/// `stops_m` are rising distances at which to record a state even where one step would do.
pub(super) fn run(
    input: &Input,
    curve: &GroundCurve,
    stops_m: &[f64],
    fineness: Fineness,
) -> Result<History, NoSolution> {
    let (mut march, lining_installed_m) = match input.installation {
        Installation::DistanceM(distance_m) => follow_face(input, curve, distance_m, stops_m, fineness)?,
        Installation::DisplacementM(displacement_m) => {
            let mut march = March::new(input, curve, 0.0, curve.pressure_mpa(displacement_m), fineness);
            march.place_lining(input.lining, f64::INFINITY);
            (march, input.lining.map(|_| displacement_m))
        }
    };
    march.step_hard(f64::INFINITY, 0.0);
    let in_bounds = |state: &State| state.displacement_m <= RUNAWAY_RADII * curve.radius_m;
    if !in_bounds(&march.now) {
        return Err(NoSolution::Collapse);
    }
    let degraded = input.long_term.map(|ground| GroundCurve::new(ground, curve.radius_m));
    let long_term = degraded.map(|degraded| march.degrade(&degraded, input.drains)).transpose()?;
    if long_term.is_some_and(|state| !in_bounds(&state)) {
        return Err(NoSolution::Collapse);
    }
    Ok(History {
        supports: march.supports.iter().filter_map(|(support, at_m)| Some((*support, (*at_m)?))).collect(),
        ring_radius_m: march.ring_radius_m,
        states: march.states,
        lining_installed_m,
        long_term,
    })
}

/// The states of [`run`] while the face still counts, whether or not an equilibrium follows.
pub(super) fn approach(
    input: &Input,
    curve: &GroundCurve,
    lining_distance_m: f64,
    stops_m: &[f64],
) -> Result<Vec<State>, NoSolution> {
    Ok(follow_face(input, curve, lining_distance_m, stops_m, Fineness::FULL)?.0.states)
}

/// Installs everything as the face passes. Also gives the wall displacement at spraying.
fn follow_face<'a>(
    input: &Input,
    curve: &'a GroundCurve,
    lining_distance_m: f64,
    stops_m: &[f64],
    fineness: Fineness,
) -> Result<(March<'a>, Option<f64>), NoSolution> {
    let face = Face::new(&input.face_profile, curve)?;
    let distances = input.all_supports().map(|support| support.install_distance_m);
    let first_m = distances.chain(input.lining.map(|_| lining_distance_m)).fold(f64::MAX, f64::min);
    let mut march = March::new(input, curve, first_m, face.pressure_mpa(first_m), fineness);
    let mut lining_installed_m = None;
    if let Some(lining) = input.lining {
        march.install_up_to(&face, lining_distance_m, stops_m);
        if lining_distance_m > march.now.distance_m {
            march.step_hard(lining_distance_m, face.pressure_mpa(lining_distance_m));
        }
        lining_installed_m = Some(march.now.displacement_m);
        match (lining.hardening, input.advance) {
            (Some(hardening), Some(advance)) => {
                let hard_h = TIME_CONSTANTS_TO_HARDEN / hardening.slowest_rate_per_h();
                march.harden(&face, lining, advance, hard_h);
            }
            _ => march.place_lining(Some(lining), f64::INFINITY),
        }
    }
    march.install_up_to(&face, f64::INFINITY, stops_m);
    Ok((march, lining_installed_m))
}

impl<'a> March<'a> {
    fn new(input: &Input, curve: &'a GroundCurve, distance_m: f64, pressure_mpa: f64, fineness: Fineness) -> Self {
        let now = State {
            distance_m,
            age_h: f64::INFINITY,
            displacement_m: curve.displacement_m(pressure_mpa),
            pressure_mpa,
            face_pressure_mpa: pressure_mpa,
            lining_pressure_mpa: 0.0,
            limit_pressure_mpa: 0.0,
            slip_m: 0.0,
        };
        let supports = input.all_supports().map(|support| (*support, None)).collect();
        let ring_radius_m = curve.radius_m;
        let yielding = input.yielding;
        let mut march =
            Self { curve, fineness, supports, lining: None, ring_radius_m, yielding, now, states: Vec::new() };
        march.record(now);
        march
    }

    /// Makes `state` the present, and installs the supports that are due by then.
    fn record(&mut self, state: State) {
        self.now = state;
        self.states.push(state);
        for (support, installed_m) in &mut self.supports {
            if installed_m.is_none() && support.install_distance_m <= state.distance_m {
                let from_m = state.displacement_m.max(support.install_displacement_m);
                *support = support.narrowed(self.curve.remaining_share(from_m));
                *installed_m = Some(from_m);
            }
        }
    }

    fn next_installation_m(&self) -> Option<f64> {
        let waiting = self.supports.iter().filter(|(_, installed_m)| installed_m.is_none());
        waiting.map(|(support, _)| support.install_distance_m).reduce(f64::min)
    }

    fn install_up_to(&mut self, face: &Face, limit_m: f64, stops_m: &[f64]) {
        let next_m = |march: &Self| {
            let stop_m = stops_m.iter().copied().find(|&stop_m| stop_m > march.now.distance_m);
            march.next_installation_m().into_iter().chain(stop_m).reduce(f64::min)
        };
        while let Some(distance_m) = next_m(self).filter(|&next| next <= limit_m) {
            self.step_hard(distance_m, face.pressure_mpa(distance_m));
        }
    }

    fn place_lining(&mut self, lining: Option<Shotcrete>, age_h: f64) {
        let share = self.curve.remaining_share(self.now.displacement_m);
        self.lining = lining;
        self.ring_radius_m = share * self.curve.radius_m;
        self.yielding = self.yielding.map(|elements| elements.narrowed(share));
        self.wait_until(age_h);
    }

    /// The face stands still: nothing moves, and the lining gains strength.
    fn wait_until(&mut self, age_h: f64) {
        let limit_pressure_mpa = self.limit_pressure_mpa(age_h);
        self.record(State { age_h, limit_pressure_mpa, ..self.now });
    }

    /// Sprays the lining and drives round after round until it is `hard_h` old.
    fn harden(&mut self, face: &Face, lining: Shotcrete, advance: Advance, hard_h: f64) {
        self.place_lining(Some(lining), 0.0);
        let at_spraying_mpa = self.now.face_pressure_mpa.max(f64::MIN_POSITIVE);
        for mut round in advance.rounds(self.now.distance_m) {
            if advance.dead_time_h > 0.0 {
                self.wait_until(round.start.age_h);
            }
            while let Some(cut_m) = self.next_installation_m().filter(|&at_m| at_m < round.end.distance_m) {
                let (before, after) = round.split_at(cut_m);
                self.drive(face, &lining, before, at_spraying_mpa);
                round = after;
            }
            self.drive(face, &lining, round, at_spraying_mpa);
            if round.end.age_h > hard_h {
                break;
            }
        }
    }

    fn drive(&mut self, face: &Face, lining: &Shotcrete, round: Round, at_spraying_mpa: f64) {
        let end_pressure_mpa = face.pressure_mpa(round.end.distance_m);
        let fall = (self.now.face_pressure_mpa - end_pressure_mpa) / at_spraying_mpa;
        let mut modulus_mpa = lining.modulus_at_mpa(round.start.age_h);
        let rise = (lining.modulus_at_mpa(round.end.age_h) - modulus_mpa) / lining.modulus_mpa;
        let steps = (self.fineness.steps * fall.max(rise)).ceil().max(1.0);
        for step in 1..=steps as usize {
            let to = round.at(step as f64 / steps);
            let face_mpa = if to == round.end { end_pressure_mpa } else { face.pressure_mpa(to.distance_m) };
            let before_mpa = std::mem::replace(&mut modulus_mpa, lining.modulus_at_mpa(to.age_h));
            self.step(to, face_mpa, 0.5 * (before_mpa + modulus_mpa));
        }
    }

    /// A step in which time plays no part.
    fn step_hard(&mut self, distance_m: f64, face_pressure_mpa: f64) {
        let to = Moment { distance_m, age_h: f64::INFINITY };
        self.step(to, face_pressure_mpa, self.final_modulus_mpa());
    }

    fn step(&mut self, to: Moment, face_pressure_mpa: f64, modulus_mpa: f64) {
        let lowest_mpa = self.now.pressure_mpa - (self.now.face_pressure_mpa - face_pressure_mpa);
        let bracket = (lowest_mpa.max(0.0), self.now.pressure_mpa);
        let state = self.balance(self.curve, face_pressure_mpa, modulus_mpa, bracket);
        let limit_pressure_mpa = self.limit_pressure_mpa(to.age_h);
        self.record(State { distance_m: to.distance_m, age_h: to.age_h, limit_pressure_mpa, ..state });
    }

    /// Where the hard lining and the supports meet the curve of the degraded ground.
    fn degrade(&self, degraded: &GroundCurve, may_be_better: bool) -> Result<State, NoSolution> {
        let at_same_pressure_m = degraded.displacement_m(self.now.pressure_mpa);
        if at_same_pressure_m < self.now.displacement_m * (1.0 - 1e-9) {
            // Better ground does not take back the load that the lining has.
            return if may_be_better { Ok(self.now) } else { Err(NoSolution::LongTermStronger) };
        }
        let bracket = (self.now.pressure_mpa, degraded.ground.stress_mpa);
        Ok(self.balance(degraded, 0.0, self.final_modulus_mpa(), bracket))
    }

    /// Solves p = p_f + p_lining(U(p)) + Σ p_support(U(p)) for p within `bracket`.
    fn balance(
        &self,
        curve: &GroundCurve,
        face_pressure_mpa: f64,
        modulus_mpa: f64,
        (low_mpa, high_mpa): (f64, f64),
    ) -> State {
        let stiffness_mpa_per_m =
            self.lining.map(|lining| lining.radial_stiffness_mpa_per_m(self.ring_radius_m, modulus_mpa));
        let ring = |displacement_m: f64| self.ring_response(stiffness_mpa_per_m, displacement_m);
        let excess_mpa = |pressure_mpa: f64| {
            let displacement_m = curve.displacement_m(pressure_mpa);
            let (ring_mpa, _) = ring(displacement_m);
            pressure_mpa - face_pressure_mpa - ring_mpa - self.supports_mpa(displacement_m)
        };
        let pressure_mpa = rising_root(excess_mpa, low_mpa, high_mpa, self.fineness.tolerance * high_mpa);
        let displacement_m = curve.displacement_m(pressure_mpa);
        let (lining_pressure_mpa, slip_m) = ring(displacement_m);
        let slip_m = self.now.slip_m + slip_m;
        State { displacement_m, pressure_mpa, face_pressure_mpa, lining_pressure_mpa, slip_m, ..self.now }
    }

    /// The ring's pressure, MPa, and the slip of its elements in this step, m. Without a ring there is no stiffness.
    fn ring_response(&self, stiffness_mpa_per_m: Option<f64>, displacement_m: f64) -> (f64, f64) {
        let Some(stiffness_mpa_per_m) = stiffness_mpa_per_m else { return (0.0, 0.0) };
        let closure_m = (displacement_m - self.now.displacement_m).max(0.0);
        let trial_mpa = self.now.lining_pressure_mpa + stiffness_mpa_per_m * closure_m;
        let slip_m =
            self.yielding.map_or(0.0, |elements| elements.slip_m(trial_mpa, stiffness_mpa_per_m, self.now.slip_m));
        (trial_mpa - stiffness_mpa_per_m * slip_m, slip_m)
    }

    /// What the supports beside the shotcrete carry together at a wall displacement.
    fn supports_mpa(&self, displacement_m: f64) -> f64 {
        let carried_mpa = |(support, installed_m): &(Support, Option<f64>)| {
            installed_m.map_or(0.0, |from_m| support.pressure_mpa(displacement_m - from_m))
        };
        self.supports.iter().map(carried_mpa).sum()
    }

    fn final_modulus_mpa(&self) -> f64 {
        self.lining.map_or(0.0, |lining| lining.modulus_mpa)
    }

    fn limit_pressure_mpa(&self, age_h: f64) -> f64 {
        let limit = |lining: Shotcrete| lining.pressure_per_stress(self.ring_radius_m) * lining.strength_at_mpa(age_h);
        self.lining.map_or(0.0, limit)
    }
}

/// Distances behind the face that lie close enough together for a smooth curve, out to some 240 radii.
pub(super) fn drawing_stops_m(radius_m: f64) -> Vec<f64> {
    (0..150).map(|step| 0.01 * radius_m * 1.07f64.powi(step)).collect()
}
