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
mod water;

pub use balance::{Balance, Resultant};
pub use candidates::Candidate;
pub use foot::Foot;
pub use forces::{Location, Node, Point, Station, at_springline};
pub use input::Input;
pub use later::{Composite, LaterLoad, solve_later};
pub use loads::Loads;
pub use no_solution::NoSolution;
pub use results::{Response, Results, Trial};
pub use section::{BeamSection, Lining};
pub use springs::Springs;
pub use stresses::{Allowables, Peak, Stresses};
pub use water::WATER_KN_PER_M3;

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

/// A lining on its springs, with the two forces that decide whether it floats.
#[derive(Clone, Debug)]
pub struct Submerged {
    pub response: Response,
    pub uplift_kn_per_m: f64,
    pub weight_kn_per_m: f64,
}

/// Solves a lining under the loads and a water table. Without a table, the lining is dry.
pub fn solve_under_water(input: &Input, lining: &Lining, above_crown_m: Option<f64>) -> Result<Submerged, NoSolution> {
    let mesh = Mesh::new(&input.tunnel, input.elements);
    let level_m = above_crown_m.map_or(f64::NEG_INFINITY, |above_m| input.tunnel.crown_y_m() + above_m);
    let water_mn = water::nodal_mn(&mesh, level_m);
    let uplift_kn_per_m = water::uplift_kn_per_m(&water_mn);
    input.check_bearing(input.net_vertical_mpa(&mesh, lining) - uplift_kn_per_m / 1000.0 / input.tunnel.width_m())?;
    let mut frame = Frame::new(&mesh, input.springs, input.foot);
    let response = Response::with_added_loads(&mut frame, input, lining, &water_mn)?;
    Ok(Submerged { response, uplift_kn_per_m, weight_kn_per_m: 2000.0 * input.weights_mn(&mesh, lining).sum::<f64>() })
}
