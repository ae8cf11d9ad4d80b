//! The lining: three-node curved Timoshenko beams on the outline, with the steel sets as a second beam.
//!
//! Thrust is positive, a positive moment stretches the inner face, and V = dM/ds towards the crown.

use super::contour::{Contour, GAUSS_POINTS, Point, edge_shape};
use super::gauge::Gauge;
use super::hinge::Hinge;
use super::input::{Input, Lining};
use super::mesh::Mesh;
use super::resistances::Resistances;
use super::schedule::Step;
use super::shotcrete::{ShotcreteState, StepLaw, Three};
use crate::mechanics::numerics::sparse_cholesky::{Matrix, Pair, Pattern};
use crate::mechanics::outline;
use crate::mechanics::ultimate::Effects;

/// A place at which the forces in the lining are known. Each edge has two.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub position_m: Point,
    pub outwards: Point,
    /// From the middle of the bottom.
    pub along_m: f64,
    /// Of the lining that it stands for.
    pub length_m: f64,
    pub side: outline::Part,
    /// With which it is lined.
    pub part: usize,
    edge: usize,
    xi: f64,
}

/// The lining at one station after a step. Forces are unfactored.
#[derive(Clone, Copy, Debug, Default)]
pub struct StationState {
    pub shotcrete: Effects,
    /// In the sets, for a metre of tunnel.
    pub sets_axial_kn_per_m: f64,
    pub sets_moment_knm_per_m: f64,
    pub plastic_rotation_rad: f64,
    pub opening_m: f64,
}

impl StationState {
    /// Whether a hinge has turned here by more than a hair: 0.01 mrad.
    pub fn has_turned(&self) -> bool {
        self.plastic_rotation_rad.abs() > 1e-5
    }

    /// Whether a crack stands open here by more than a hair: 0.01 mm.
    pub fn is_open(&self) -> bool {
        self.opening_m > 1e-5
    }
}

impl Station {
    /// All of them, from the lowest to the crown.
    pub fn all(contour: &Contour) -> Vec<Self> {
        let mut stations = Vec::new();
        for (index, edge) in contour.edges.iter().enumerate() {
            let Some(side) = edge.side else { continue };
            stations.extend(GAUSS_POINTS.map(|xi| {
                let (position_m, way) = edge.at(xi);
                let outwards = Point::new(way.y, -way.x).normalize();
                let along_m = edge.start_m + 0.5 * (1.0 + xi) * edge.length_m;
                Self { position_m, outwards, along_m, length_m: way.norm(), side, part: edge.part, edge: index, xi }
            }));
        }
        stations
    }

    /// Whether it lies in the invert.
    pub fn is_invert(&self) -> bool {
        self.side == outline::Part::Invert
    }

    /// Its shortening, its curvature and its slip. The turns of the outline's nodes are unknowns of their own, which
    /// follow those of the mesh. Each is held as a turn times an edge's length, so that all unknowns are lengths.
    fn gauges(&self, mesh: &Mesh) -> [Gauge; 3] {
        let (weights, slopes) = edge_shape(self.xi);
        let forwards = Point::new(-self.outwards.y, self.outwards.x);
        let of_moves = |way: Point| {
            let nodes = mesh.edge_nodes[self.edge].into_iter().zip(slopes);
            nodes.map(move |(node, slope)| (node, Pair::from(way * slope / self.length_m)))
        };
        let of_turns = |shares: Three| {
            let first = mesh.nodes_m.len() + 2 * self.edge;
            (first..).zip(shares).map(|(turn, share)| (turn, [-share / mesh.contour.edge_length_m, 0.0]))
        };
        [
            Gauge(of_moves(-forwards).collect()),
            Gauge(of_turns(slopes.map(|slope| slope / self.length_m)).collect()),
            Gauge(of_moves(-self.outwards).chain(of_turns(weights)).collect()),
        ]
    }
}

#[derive(Clone, Copy, Default)]
struct BeamState {
    shotcrete: ShotcreteState,
    /// Since the lining was placed, which is all that the sets remember.
    strain: Three,
}

struct BeamPoint {
    station: Station,
    gauges: [Gauge; 3],
    /// E·A and E·I over the spacing. Sets have no shear stiffness.
    sets_rigidity: Three,
    state: BeamState,
    tried: BeamState,
}

/// The whole lining, of which the parts that have a law are in place.
#[derive(Default)]
pub(super) struct Beams {
    points: Vec<BeamPoint>,
    /// For each part that is lined: outside the invert, and in it.
    laws: Vec<[StepLaw; 2]>,
}

impl BeamPoint {
    fn law<'a>(&self, laws: &'a [[StepLaw; 2]]) -> Option<&'a StepLaw> {
        Some(&laws.get(self.station.part)?[usize::from(self.station.is_invert())])
    }
}

impl Beams {
    /// None is placed yet.
    pub fn new(lining: &Lining, mesh: &Mesh) -> Self {
        let point = |station: Station| {
            let sets_rigidity = lining.sets_of(station.is_invert()).map_or([0.0; 3], |sets| {
                [sets.profile.area_m2, sets.profile.inertia_m4, 0.0]
                    .map(|size| sets.profile.modulus_mpa * size / sets.profile.spacing_m)
            });
            let state = BeamState::default();
            BeamPoint { station, gauges: station.gauges(mesh), sets_rigidity, state, tried: state }
        };
        Self { points: Station::all(&mesh.contour).into_iter().map(point).collect(), laws: Vec::new() }
    }

    /// The unknowns that each beam joins.
    pub fn beam_nodes(&self) -> impl Iterator<Item = Vec<usize>> {
        self.points.iter().map(|point| point.gauges[2].nodes())
    }

    /// Places what is due, and gives each part the law of its age.
    pub fn begin_step(&mut self, input: &Input, resistances: Option<&Resistances>, step: &Step) {
        let Some(lining) = &input.lining else { return };
        let law = |part: usize, is_invert: bool| {
            let distances_m = [step.from_m, 0.5 * (step.from_m + step.distance_m), step.distance_m];
            let ages_h = distances_m.map(|distance_m| input.age_h(part, distance_m));
            let hinged = resistances.filter(|_| lining.has_hinges);
            let hinge = hinged.and_then(|all| Hinge::new(&all.at(is_invert, ages_h[2]), all.factors));
            StepLaw::new(lining, is_invert, ages_h, hinge)
        };
        self.laws = (0..step.lined_parts).map(|part| [law(part, false), law(part, true)]).collect();
        for point in &mut self.points {
            if let Some(law) = point.law(&self.laws) {
                point.state.shotcrete.begin_step(law);
            }
        }
    }

    /// The axial stiffness of each part's shotcrete in this step.
    pub fn stiffnesses(&self) -> Vec<f64> {
        self.laws.iter().map(|[law, _]| law.stiffness()[0]).collect()
    }

    /// Adds the stiffness of this step, with no hinge.
    pub fn add_stiffness(&self, pattern: &Pattern, matrix: &mut Matrix) {
        for point in &self.points {
            let Some(law) = point.law(&self.laws) else { continue };
            for ((gauge, shotcrete), sets) in point.gauges.iter().zip(law.stiffness()).zip(point.sets_rigidity) {
                gauge.add_stiffness((shotcrete + sets) * point.station.length_m, pattern, matrix);
            }
        }
    }

    /// Tries a movement, and adds the forces of the lining.
    pub fn try_movement(&mut self, movement_m: &[Pair], forces_mn: &mut [Pair]) {
        for point in &mut self.points {
            let Some(law) = point.law(&self.laws) else { continue };
            let added = point.gauges.each_ref().map(|gauge| gauge.strain(movement_m));
            point.tried.shotcrete = point.state.shotcrete.strained(law, added);
            for (index, gauge) in point.gauges.iter().enumerate() {
                point.tried.strain[index] = point.state.strain[index] + added[index];
                let in_sets = point.sets_rigidity[index] * point.tried.strain[index];
                gauge.resist((point.tried.shotcrete.forces[index] + in_sets) * point.station.length_m, forces_mn);
            }
        }
    }

    /// Keeps the movement that was tried last.
    pub fn commit(&mut self) {
        self.points.iter_mut().for_each(|point| point.state = point.tried);
    }

    /// That of each station; `None` where the lining is not yet in place.
    pub fn states(&self) -> Vec<Option<StationState>> {
        let state = |point: &BeamPoint| {
            let BeamState { shotcrete, strain } = point.state;
            let [axial, moment, shear] = shotcrete.forces.map(|force_mn| 1000.0 * force_mn);
            point.law(&self.laws).map(|_| StationState {
                shotcrete: Effects::new(axial, moment, shear),
                sets_axial_kn_per_m: 1000.0 * point.sets_rigidity[0] * strain[0],
                sets_moment_knm_per_m: 1000.0 * point.sets_rigidity[1] * strain[1],
                plastic_rotation_rad: shotcrete.plastic_curvature_per_m * point.station.length_m,
                opening_m: shotcrete.opening * point.station.length_m,
            })
        };
        self.points.iter().map(state).collect()
    }
}
