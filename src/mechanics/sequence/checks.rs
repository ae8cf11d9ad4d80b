//! The utilisation of the lining at every station after a step. These rules are ours.

use super::hinge::Hinge;
use super::input::{Input, Lining};
use super::lining::{Station, StationState};
use super::resistances::Resistances;
use super::results::{Results, State};
use crate::mechanics::numerics::{greatest_by, utilisation};
use crate::mechanics::ultimate::{Aged, Effects, Factors, Usage};
use strum::VariantArray;

/// A hinge is this many thicknesses long.
pub const HINGE_THICKNESSES: f64 = 1.2;
/// A crack may open by this strain over the length of a hinge.
pub const MOST_OPENING_STRAIN: f64 = 0.02;

/// A way in which the lining can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Mode {
    /// The thrust at the least eccentricity.
    Axial,
    /// The N-M envelope. With hinges, only above the balance point.
    Bending,
    Shear,
    /// Of hinges, with the opening of cracks.
    Rotation,
    SteelSets,
    /// Without Eurocode 2: the stress at a face of the shotcrete, over its mean strength.
    Compression,
    /// Without Eurocode 2: the tension at a face in MPa, over the share of the final strength that it has by then.
    Tension,
}

/// What goes into the check of a hinge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Turn {
    pub rotation_rad: f64,
    pub opening_m: f64,
    /// Of the envelope, at the factored thrust.
    pub curvature_per_m: f64,
}

/// One check at one station.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub mode: Mode,
    pub station: usize,
    /// With the forces behind it, which are factored only with Eurocode 2.
    pub usage: Usage,
    /// Only for a rotation.
    pub turn: Turn,
}

/// A station near a place.
struct Near<'a> {
    state: &'a StationState,
    /// How much of its lining is within reach, and what share of its own length that is.
    length_m: f64,
    share: f64,
    /// −1 in the mirrored half, where shear has the other sign.
    side: f64,
}

/// The lining after one step.
struct Checked<'a> {
    lining: &'a Lining,
    /// Each station that is lined, with its index.
    placed: Vec<(usize, &'a Station, StationState)>,
    /// How far along the outline the crown, and the corners, feet and joints lie.
    crown_m: f64,
    breaks_m: Vec<f64>,
}

impl Checked<'_> {
    /// The stations, of both halves, whose lining lies within `reach_m` of a place.
    fn around(&self, along_m: f64, reach_m: f64) -> impl Iterator<Item = Near<'_>> {
        self.placed.iter().flat_map(move |(_, station, state)| {
            let own_m = station.along_m;
            let images = [(own_m, 1.0), (-own_m, -1.0), (2.0 * self.crown_m - own_m, -1.0)];
            images.into_iter().filter_map(move |(image_m, side)| {
                let [from_m, to_m] =
                    [-0.5, 0.5].map(|end| (image_m + end * station.length_m - along_m).clamp(-reach_m, reach_m));
                (to_m > from_m).then(|| Near {
                    state,
                    length_m: to_m - from_m,
                    share: (to_m - from_m) / station.length_m,
                    side,
                })
            })
        })
    }

    /// Shear is singular at feet, corners and joints. So it is taken from one thickness away, as the mean over two.
    fn mean_shear_kn_per_m(&self, station: &Station, thickness_m: f64) -> Option<f64> {
        if self.breaks_m.iter().any(|break_m| (break_m - station.along_m).abs() < thickness_m) {
            return None;
        }
        let mut sum = 0.0;
        let mut length_m = 0.0;
        for near in self.around(station.along_m, thickness_m) {
            sum += near.side * near.length_m * near.state.shotcrete.shear_kn_per_m;
            length_m += near.length_m;
        }
        Some(sum / length_m)
    }

    /// `None` above the balance point.
    fn turn(&self, station: &Station, state: &StationState, hinge: &Hinge, hinge_length_m: f64) -> Option<Turn> {
        let forces = state.shotcrete.forces;
        let curvature_per_m = hinge.curvature_per_m(forces.axial_kn_per_m, forces.moment_knm_per_m)?;
        let mut turn = Turn { curvature_per_m, ..Turn::default() };
        for near in self.around(station.along_m, 0.5 * hinge_length_m) {
            turn.rotation_rad += near.share * near.state.plastic_rotation_rad.abs();
            turn.opening_m += near.share * near.state.opening_m;
        }
        Some(turn)
    }

    /// Eurocode 2 at one station.
    fn factored(&self, index: usize, aged: &Aged, hinge: Option<&Hinge>, factors: &Factors) -> Vec<Use> {
        let (station_index, station, state) = &self.placed[index];
        let used = |mode, usage| Use { mode, station: *station_index, usage, turn: Turn::default() };
        let thickness_m = self.lining.shotcrete_of(station.is_invert()).thickness_m;
        let mut uses = vec![used(Mode::Axial, aged.thrust(state.shotcrete, factors))];

        let hinge_length_m = HINGE_THICKNESSES * thickness_m;
        let turn = hinge.and_then(|hinge| self.turn(station, state, hinge, hinge_length_m));
        uses.push(match turn {
            None => used(Mode::Bending, aged.on_envelope(state.shotcrete, factors)),
            Some(turn) => {
                let utilisation = utilisation(turn.rotation_rad, hinge_length_m * turn.curvature_per_m)
                    + turn.opening_m / (hinge_length_m * MOST_OPENING_STRAIN);
                let design = state.shotcrete.factored(factors.load, factors.load);
                Use { turn, ..used(Mode::Rotation, Usage { utilisation, design }) }
            }
        });
        if let Some(shear_kn_per_m) = self.mean_shear_kn_per_m(station, thickness_m) {
            uses.push(used(
                Mode::Shear,
                aged.shear_with_fibres(Effects { shear_kn_per_m, ..state.shotcrete }, factors),
            ));
        }
        uses
    }

    /// The stresses at the faces of the shotcrete at one station.
    fn unfactored(&self, index: usize, age_h: f64) -> Vec<Use> {
        let (station_index, station, state) = &self.placed[index];
        let shotcrete = self.lining.shotcrete_of(station.is_invert());
        let thickness_m = shotcrete.thickness_m;
        let hoop_mpa = state.shotcrete.forces.axial_kn_per_m / thickness_m / 1000.0;
        let bending_mpa = 6.0 * state.shotcrete.forces.moment_knm_per_m.abs() / thickness_m.powi(2) / 1000.0;
        let used = |mode, stress_mpa: f64, capacity: f64| {
            let usage = Usage { utilisation: utilisation(stress_mpa.max(0.0), capacity), design: state.shotcrete };
            Use { mode, station: *station_index, usage, turn: Turn::default() }
        };
        vec![
            used(Mode::Compression, hoop_mpa + bending_mpa, shotcrete.strength_at_mpa(age_h)),
            used(Mode::Tension, bending_mpa - hoop_mpa, shotcrete.maturity_at(age_h)),
        ]
    }

    /// The stress at a flange over the yield strength, factored with Eurocode 2. The forces are those of one set.
    fn sets(&self, index: usize, factors: Option<&Factors>) -> Option<Use> {
        let (station_index, station, state) = &self.placed[index];
        let sets = self.lining.sets_of(station.is_invert())?;
        let axial_kn = state.sets_axial_kn_per_m * sets.profile.spacing_m;
        let moment_knm = state.sets_moment_knm_per_m * sets.profile.spacing_m;
        let share = sets.profile.flange_stress_mpa(axial_kn / 1000.0, moment_knm / 1000.0) / sets.yield_mpa;
        let utilisation = factors.map_or(share, |factors| factors.of_sets(share));
        let usage = Usage { utilisation, design: Effects::new(axial_kn, moment_knm, 0.0) };
        Some(Use { mode: Mode::SteelSets, station: *station_index, usage, turn: Turn::default() })
    }
}

/// Every check at every station that is lined.
pub fn all(input: &Input, results: &Results, state: &State) -> Vec<Use> {
    let Some(lining) = &input.lining else { return Vec::new() };
    let stations = results.stations.iter().zip(&state.lining).enumerate();
    let checked = Checked {
        lining,
        placed: stations.filter_map(|(index, (station, state))| Some((index, station, (*state)?))).collect(),
        crown_m: results.mesh.contour.length_m(),
        breaks_m: results.mesh.contour.breaks_m(),
    };
    let resistances: Option<&Resistances> = results.resistances.as_ref();
    let factors = resistances.map(|all| &all.factors);
    let mut uses = Vec::new();
    let mut index = 0;
    // Stations of one part and one thickness share the resistance of their age.
    for alike in
        checked.placed.chunk_by(|one, next| (one.1.part, one.1.is_invert()) == (next.1.part, next.1.is_invert()))
    {
        let first = alike[0].1;
        let age_h = input.age_h(first.part, state.step.distance_m);
        let aged = resistances.map(|all| (all.at(first.is_invert(), age_h), &all.factors));
        let hinged = aged.as_ref().filter(|_| lining.has_hinges);
        let hinge = hinged.and_then(|(aged, factors)| Hinge::new(aged, **factors));
        for _ in alike {
            uses.extend(match &aged {
                Some((aged, factors)) => checked.factored(index, aged, hinge.as_ref(), factors),
                None => checked.unfactored(index, age_h),
            });
            uses.extend(checked.sets(index, factors));
            index += 1;
        }
    }
    uses
}

/// The worst station in each mode that applies.
pub fn peaks(uses: &[Use]) -> Vec<Use> {
    let peak = |mode: &Mode| greatest_by(uses.iter().filter(|one| one.mode == *mode), |one| one.usage.utilisation);
    Mode::VARIANTS.iter().filter_map(peak).copied().collect()
}
