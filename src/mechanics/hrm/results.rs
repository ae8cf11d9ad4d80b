//! What the beam model reports. An infinite value is written as null.

use super::balance::Balance;
use super::beam::Freedoms;
use super::candidates::Candidate;
use super::forces;
use super::forces::{Node, Point};
use super::input::Input;
use super::mesh::Mesh;
use super::no_solution::NoSolution;
use super::section::{Equivalent, Lining};
use super::solver::Frame;
use super::springs::Springs;
use super::stresses::{Allowables, Peak, Stresses, Wall};
use crate::mechanics::numerics::{greatest_by, highest, lower, worse};
use serde::Serialize;

/// One lining under the loads.
#[derive(Clone, Debug)]
pub struct Response {
    pub nodes: Vec<Node>,
    pub stresses: Stresses,
    pub balance: Balance,
}

impl Response {
    /// Loads a lining that has carried nothing yet.
    pub(super) fn solve(input: &Input, mesh: &Mesh, lining: &Lining) -> Result<Self, NoSolution> {
        Self::of_first_load(&mut Frame::new(mesh, input.springs, input.foot), input, lining)
    }

    /// The same on a frame that the caller keeps, to load it further.
    pub(super) fn of_first_load(frame: &mut Frame, input: &Input, lining: &Lining) -> Result<Self, NoSolution> {
        input.check_bearing(input.net_vertical_mpa(frame.mesh, lining))?;
        Self::with_added_loads(frame, input, lining, &[])
    }

    /// `added_mn` has further forces on the nodes. The caller has checked that the springs can bear the whole load.
    pub(super) fn with_added_loads(
        frame: &mut Frame,
        input: &Input,
        lining: &Lining,
        added_mn: &[Freedoms],
    ) -> Result<Self, NoSolution> {
        frame.set_stiffness(lining.poisson, |part| {
            let section = lining.section_of(part);
            (section.axial_stiffness_mn(), section.bending_stiffness_mnm2())
        });
        let mut nodal_mn = input.loads.nodal_mn(frame.mesh);
        for (element, weight_mn) in input.weights_mn(frame.mesh, lining).enumerate() {
            nodal_mn[element..=element + 1].iter_mut().for_each(|force_mn| force_mn.y -= 0.5 * weight_mn);
        }
        nodal_mn.iter_mut().zip(added_mn).for_each(|(force_mn, added_mn)| *force_mn += added_mn);
        let displacements = frame.load(&nodal_mn)?;
        let nodes = forces::nodes(frame, lining, &displacements);
        Ok(Self {
            stresses: Stresses::of(lining, &nodes),
            nodes,
            balance: Balance::of(frame, &nodal_mn, &displacements),
        })
    }

    /// The least value of each quantity.
    pub fn least(&self) -> Option<Point> {
        self.nodes.iter().map(|node| node.point).reduce(|least, point| least.zip(point, lower))
    }

    /// The greatest value of each quantity.
    pub fn greatest(&self) -> Option<Point> {
        self.nodes.iter().map(|node| node.point).reduce(|most, point| most.zip(point, worse))
    }

    /// The largest movement of any node, in any direction, m.
    pub fn largest_movement_m(&self) -> f64 {
        highest(self.nodes.iter().map(|node| node.movement_m.norm()))
    }

    /// The largest reaction of any spring, MPa.
    pub fn largest_ground_pressure_mpa(&self) -> f64 {
        highest(self.nodes.iter().map(|node| node.point.ground_pressure_mpa))
    }
}

/// Without a lining, only the springs and the candidates have values.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    pub springs: Springs,
    pub equivalent: Option<Equivalent>,
    pub lightest: Option<Candidate>,
    pub candidates: Vec<Trial>,
    pub steel_stress_mpa: Option<f64>,
    pub shotcrete_stress_mpa: Option<f64>,
    /// The largest tension in shotcrete that has no sets.
    pub tension_mpa: Option<f64>,
    pub wall: Option<Wall>,
    pub crown: Option<Point>,
    /// The centre of the invert, in a closed shape.
    pub foot: Option<Point>,
    pub stations: Vec<Option<Point>>,
    pub min: Option<Point>,
    pub max: Option<Point>,
    pub balance: Option<Balance>,
    #[serde(skip)]
    pub response: Option<Response>,
}

impl Results {
    /// Picks out the peaks, the stations and the lightest candidate that holds.
    pub(super) fn new(input: &Input, response: Option<Response>, candidates: Vec<Trial>) -> Self {
        let nodes = response.as_ref().map_or(&[][..], |response| &response.nodes);
        let points = || nodes.iter().map(|node| node.point);
        let stresses = response.as_ref().map(|response| response.stresses);
        let stress = |peak: fn(Stresses) -> Option<Peak>| Some(stresses.and_then(peak)?.stress_mpa);
        Self {
            springs: input.springs,
            equivalent: input.lining.map(|lining| lining.section.equivalent()),
            lightest: candidates.iter().filter(|trial| trial.holds()).map(|trial| trial.candidate).min(),
            candidates,
            steel_stress_mpa: stress(|stresses| stresses.steel),
            shotcrete_stress_mpa: stress(|stresses| stresses.shotcrete),
            tension_mpa: stress(|stresses| stresses.tension),
            wall: stresses.and_then(|stresses| stresses.wall),
            crown: points().next_back(),
            foot: points().next(),
            stations: input.stations.iter().map(|station| forces::at_station(nodes, station)).collect(),
            min: response.as_ref().and_then(Response::least),
            max: response.as_ref().and_then(Response::greatest),
            balance: response.as_ref().map(|response| response.balance),
            response,
        }
    }

    /// The lightest candidate that holds, else the one that comes nearest.
    pub fn best_trial(&self) -> Option<&Trial> {
        let lightest = self.candidates.iter().find(|trial| Some(trial.candidate) == self.lightest);
        // `min` counts a NaN as unbounded, so that such a trial is never the nearest.
        lightest.or_else(|| greatest_by(&self.candidates, |trial| -trial.utilisation.min(f64::INFINITY)))
    }

    /// The lining's response or, without a lining, that of the best candidate.
    pub fn shown_response(&self) -> Option<&Response> {
        self.response.as_ref().or_else(|| Some(&self.best_trial()?.response))
    }
}

/// A candidate tried in place of the lining.
#[derive(Clone, Debug, Serialize)]
pub struct Trial {
    pub candidate: Candidate,
    pub steel_stress_mpa: Option<f64>,
    pub shotcrete_stress_mpa: Option<f64>,
    pub utilisation: f64,
    #[serde(skip)]
    pub response: Response,
}

impl Trial {
    /// Holds a candidate's stresses against the allowable ones.
    pub(super) fn new(candidate: Candidate, response: Response, allowables: &Allowables) -> Self {
        let stresses = response.stresses;
        Self {
            candidate,
            steel_stress_mpa: stresses.steel.map(|peak| peak.stress_mpa),
            shotcrete_stress_mpa: stresses.shotcrete.map(|peak| peak.stress_mpa),
            utilisation: stresses.utilisation(allowables),
            response,
        }
    }

    /// Whether its stresses are allowable everywhere.
    pub fn holds(&self) -> bool {
        self.utilisation <= 1.0
    }
}
