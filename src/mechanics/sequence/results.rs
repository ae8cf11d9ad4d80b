//! The state of the tunnel after each step.

use super::bolts::Bolt;
use super::contour::{Point, edge_shape};
use super::equilibrium::Unrest;
use super::lining::{Station, StationState};
use super::mesh::Mesh;
use super::resistances::Resistances;
use super::schedule::Step;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::section::Forces;

/// All that a run leaves behind.
pub struct Results {
    pub mesh: Mesh,
    /// Empty without a lining.
    pub stations: Vec<Station>,
    pub bolts: Vec<Bolt>,
    /// One for each step that came to rest, and then one for the step that did not.
    pub states: Vec<State>,
    /// For each point of each element, the first step after which it had yielded.
    pub first_yield: Vec<[Option<u16>; 3]>,
    /// `None` if every step came to rest.
    pub failure: Option<Failure>,
    /// `None` without Eurocode 2.
    pub resistances: Option<Resistances>,
    pub iterations: usize,
}

/// How the last step went wrong, and where.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    pub unrest: Unrest,
    /// The node of the outline that moves most.
    pub node: usize,
}

/// The tunnel after one step.
pub struct State {
    pub step: Step,
    /// Of each node since rest. Single precision halves the memory that the slider needs.
    pub displacement_m: Vec<[f32; 2]>,
    /// For each station; `None` where the lining is not yet in place.
    pub lining: Vec<Option<StationState>>,
    /// In each bar, bolt by bolt from head to end. Tension is positive.
    pub bolt_forces_kn: Vec<f64>,
    /// Of the bolts' length.
    pub bolts_yielded_share: f64,
}

/// The three places whose results are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    Crown,
    /// The widest point; of an upright wall, the top.
    Springline,
    /// The middle of the bottom.
    Invert,
}

impl Landmark {
    /// From the top down.
    pub const ALL: [Self; 3] = [Self::Crown, Self::Springline, Self::Invert];
}

impl State {
    /// How far a node has moved since rest, m.
    pub fn movement_m(&self, node: usize) -> Point {
        Point::from(self.displacement_m[node].map(f64::from))
    }
}

impl Results {
    /// The states that are in equilibrium.
    pub fn states_at_rest(&self) -> &[State] {
        &self.states[..self.states.len() - usize::from(self.failure.is_some())]
    }

    /// The state after the endless last step; `None` if the run did not get there.
    pub fn final_state(&self) -> Option<&State> {
        self.states.last().filter(|_| self.failure.is_none())
    }

    fn along_m(&self, landmark: Landmark) -> f64 {
        match landmark {
            Landmark::Crown => self.mesh.contour.length_m(),
            Landmark::Springline => self.mesh.contour.springline_m,
            Landmark::Invert => 0.0,
        }
    }

    /// The movement of the outline at a length along it, m.
    pub fn outline_movement_m(&self, state: &State, along_m: f64) -> Point {
        let (edge, xi) = self.mesh.contour.find(along_m);
        let nodes = self.mesh.edge_nodes[edge].into_iter().zip(edge_shape(xi).0);
        nodes.map(|(node, weight)| weight * state.movement_m(node)).sum()
    }

    /// The movement since rest, towards the opening, mm.
    pub fn inward_mm(&self, state: &State, landmark: Landmark) -> f64 {
        let movement_mm = 1000.0 * self.outline_movement_m(state, self.along_m(landmark));
        match landmark {
            Landmark::Crown => -movement_mm.y,
            Landmark::Springline => -movement_mm.x,
            Landmark::Invert => movement_mm.y,
        }
    }

    /// The forces in the shotcrete at the nearest station; `None` where there is none.
    pub fn forces_at(&self, state: &State, landmark: Landmark) -> Option<Forces> {
        let along_m = self.along_m(landmark);
        let lowest = self.stations.first()?;
        if along_m < lowest.along_m - lowest.length_m {
            return None;
        }
        let nearest = greatest_by(0..self.stations.len(), |index| -(self.stations[*index].along_m - along_m).abs())?;
        Some(state.lining[nearest]?.shotcrete.forces)
    }

    /// The node of the outline that has moved farthest, and how far, m.
    pub fn largest_movement_m(&self, state: &State) -> (usize, f64) {
        let moved = self.mesh.edge_nodes.iter().flatten().map(|node| (*node, state.movement_m(*node).norm()));
        greatest_by(moved, |(_, moved_m)| *moved_m).unwrap_or_default()
    }

    /// Each point that has yielded by a step, in ground that stays: where it is, and the area that it stands for.
    pub fn yielded_points(&self, step: usize) -> Vec<(Point, f64)> {
        let has_yielded = |first: &Option<u16>| first.is_some_and(|first| usize::from(first) <= step);
        let elements = self.mesh.elements.iter().zip(&self.first_yield);
        let mut points = Vec::new();
        for (element, firsts) in elements.filter(|(one, firsts)| one.part.is_none() && firsts.iter().any(has_yielded)) {
            let yielded = self.mesh.shapes(element).into_iter().zip(firsts).filter(|(_, first)| has_yielded(first));
            points.extend(yielded.map(|(shape, _)| (shape.position_m, shape.area_m2)));
        }
        points
    }

    /// Whether the ground has ever yielded at the point of integration that is nearest to a place.
    pub fn has_yielded_at(&self, place_m: Point) -> bool {
        let Some(index) = self.mesh.element_at(place_m) else { return false };
        let shapes = self.mesh.shapes(&self.mesh.elements[index]);
        let nearest = greatest_by(0..3, |point| -(shapes[*point].position_m - place_m).norm());
        nearest.is_some_and(|point| self.first_yield[index][point].is_some())
    }

    /// Whether any ground within reach of a place has ever yielded, even if it was dug later.
    pub fn has_yielded_near(&self, place_m: Point, reach_m: f64) -> bool {
        let mut elements = self.mesh.elements.iter().zip(&self.first_yield);
        elements.any(|(element, firsts)| {
            let is_near = |point: usize| (self.mesh.shapes(element)[point].position_m - place_m).norm() <= reach_m;
            (0..3).any(|point| firsts[point].is_some() && is_near(point))
        })
    }

    /// Of both halves, by a step, m².
    pub fn yielded_area_m2(&self, step: usize) -> f64 {
        self.yielded_points(step).iter().map(|(_, area_m2)| 2.0 * area_m2).sum::<f64>() + 0.0
    }
}
