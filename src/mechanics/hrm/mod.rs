//! The hyperstatic reaction method (Oreste 2007): linear beams on compression-only ground springs.
//!
//! Units inside are m, MN and MPa, per metre of tunnel. N is positive in compression, M with the
//! inner face in tension, shear is dM/ds towards the crown, and w is positive towards the opening.

mod beam;
mod candidates;
mod forces;
mod later;
mod loads;
mod mesh;
mod results;
mod section;
mod solver;
mod springs;
mod stresses;

pub use candidates::{Candidate, Trial};
pub use forces::{Location, Node, Point};
pub use later::{Composite, LaterLoad, solve_later};
pub use loads::Loads;
pub use results::{Response, Results};
pub use section::{BeamSection, Lining};
pub use springs::Springs;
pub use stresses::{Allowables, Peak, Stresses};

pub(crate) use {beam::BeamForces, mesh::Mesh, solver::Frame};

use crate::mechanics::outline::{Part, Tunnel};
use serde::{Deserialize, Serialize};

/// How the foot of an open shape is held. Every kind is held vertically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foot {
    HingedRoller,
    Hinged,
    ClampedRoller,
    Clamped,
}

/// A place at which to report: `fraction` of a part's unscaled length, towards the crown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub part: Part,
    pub fraction: f64,
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub tunnel: Tunnel,
    /// `None` for a closed shape.
    pub foot: Option<Foot>,
    /// On the half lining.
    pub elements: usize,
    pub loads: Loads,
    /// Zero leaves out the self-weight.
    pub lining_weight_kn_per_m3: f64,
    pub springs: Springs,
    pub lining: Option<Lining>,
    pub candidates: Vec<Candidate>,
    pub allowables: Allowables,
    pub stations: Vec<Station>,
}

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum NoSolution {
    #[error(
        "The net vertical load reaches the limit pressure of the ground springs, \
         so the ring sinks without end."
    )]
    NoEquilibrium,
    #[error(
        "The solver did not converge. The stiffnesses of lining and ground are too far apart for \
         this mesh: check their units, or use fewer elements."
    )]
    NotConverged,
}

impl Input {
    /// That of each element, MN per metre of tunnel.
    fn weights_mn(&self, mesh: &Mesh, lining: &Lining) -> impl Iterator<Item = f64> {
        let weight_mn_per_m3 = self.lining_weight_kn_per_m3 / 1000.0;
        mesh.elements
            .iter()
            .map(move |element| weight_mn_per_m3 * lining.section_of(element.part).thickness_m * element.length_m)
    }

    /// Downwards, self-weight included, over the tunnel's width.
    fn net_vertical_mpa(&self, mesh: &Mesh, lining: &Lining) -> f64 {
        let weight_mpa = 2.0 * self.weights_mn(mesh, lining).sum::<f64>() / self.tunnel.width_m();
        self.loads.vertical_mpa - self.loads.floor_mpa + weight_mpa
    }

    fn check_bearing(&self, net_vertical_mpa: f64) -> Result<(), NoSolution> {
        let sinks = self.foot.is_none() && net_vertical_mpa.abs() >= self.springs.limit_mpa;
        if sinks { Err(NoSolution::NoEquilibrium) } else { Ok(()) }
    }
}

/// Solves the lining, and each candidate in its place.
pub fn solve(input: &Input) -> Result<Results, NoSolution> {
    let mesh = Mesh::new(&input.tunnel, input.elements);
    let respond = |lining: &Lining| Response::solve(input, &mesh, lining);
    let response = input.lining.as_ref().map(respond).transpose()?;
    let trial = |&candidate: &Candidate| Ok(Trial::new(candidate, respond(&candidate.lining())?, &input.allowables));
    let trials = input.candidates.iter().map(trial).collect::<Result<_, _>>()?;
    Ok(Results::new(input, response, trials))
}
