//! The hyperstatic reaction method (Oreste 2007): linear beams on compression-only ground springs.
//!
//! Units inside are m, MN and MPa, per metre of tunnel. N is positive in compression, M with the
//! inner face in tension, shear is dM/ds towards the crown, and w is positive towards the opening.

mod balance;
mod beam;
mod candidates;
mod foot;
mod forces;
mod input;
mod later;
mod loads;
mod mesh;
mod no_solution;
mod results;
mod section;
mod solver;
mod springs;
mod stresses;

pub use balance::{Balance, Resultant};
pub use candidates::Candidate;
pub use foot::Foot;
pub use forces::{Location, Node, Point, Station};
pub use input::Input;
pub use later::{Composite, LaterLoad, solve_later};
pub use loads::Loads;
pub use no_solution::NoSolution;
pub use results::{Response, Results, Trial};
pub use section::{BeamSection, Lining};
pub use springs::Springs;
pub use stresses::{Allowables, Peak, Stresses};

pub(crate) use {beam::BeamForces, mesh::Mesh, solver::Frame};

/// Solves the lining, and each candidate in its place.
pub fn solve(input: &Input) -> Result<Results, NoSolution> {
    let mesh = Mesh::new(&input.tunnel, input.elements);
    let respond = |lining: &Lining| Response::solve(input, &mesh, lining);
    let response = input.lining.as_ref().map(respond).transpose()?;
    let trial = |&candidate: &Candidate| Ok(Trial::new(candidate, respond(&candidate.lining())?, &input.allowables));
    let trials = input.candidates.iter().map(trial).collect::<Result<_, _>>()?;
    Ok(Results::new(input, response, trials))
}
