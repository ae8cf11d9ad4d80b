//! The excavation sequence: half of the ground as a plane-strain mesh, dug part by part while its lining hardens.
//!
//! x runs from the axis and y up, from the centre of the crown circle. Lengths are in m and stresses in MPa.

mod at_rest;
pub mod bolts;
pub mod checks;
mod contour;
mod equilibrium;
mod gauge;
mod ground;
mod hinge;
mod input;
mod lining;
mod mesh;
mod model;
mod plasticity;
mod resistances;
mod results;
pub mod schedule;
mod shotcrete;

pub use at_rest::{Overburden, StressAtRest, horizontal_range_mpa};
pub use contour::{Contour, Edge, Point};
pub use equilibrium::{MOST_ITERATIONS, Unrest};
pub use input::{Bolts, Creep, Ground, Input, Lining, MOST_PARTS, Part, Sets, Shrinkage, size_m};
pub use lining::{Station, StationState};
pub use mesh::{Element, Mesh, REACH_SIZES};
pub use resistances::Resistances;
pub use results::{Failure, Landmark, Results, State};

use equilibrium::Iteration;
use model::Model;

/// Movement of the outline past this share of the tunnel's size is collapse.
pub const COLLAPSE_SIZES: f64 = 0.2;
/// Past this share, a small-strain model is out of its range.
pub const LARGE_MOVEMENT_SIZES: f64 = 0.1;
/// The most iterations in all steps together, so that no input runs for long.
const MOST_ITERATIONS_IN_ALL: usize = 2 * MOST_ITERATIONS;

/// Runs every step, up to the first that does not come to rest. `None` if the shape is too extreme to mesh.
/// `progress` is told the share that is done.
pub fn solve(input: &Input, progress: &mut dyn FnMut(f64)) -> Option<Results> {
    let mesh = Mesh::new(input)?;
    let resistances = input.lining.as_ref().and_then(Resistances::of);
    let steps = schedule::steps(input, &mesh.contour);
    let mut model = Model::new(input, &mesh)?;
    let collapse_m = COLLAPSE_SIZES * size_m(&input.tunnel);
    let mut iteration = Iteration { count: 0, most_count: MOST_ITERATIONS_IN_ALL, collapse_m };
    let mut states = Vec::new();
    let mut first_yield = vec![[None; 3]; mesh.elements.len()];
    let mut failure = None;
    for (index, step) in steps.iter().enumerate() {
        progress(index as f64 / steps.len() as f64);
        model.begin_step(step, resistances.as_ref());
        failure = iteration.settle(&mut model).err().map(|(unrest, node)| Failure { unrest, node });
        for (element, point) in model.ground.yielded_points() {
            first_yield[element][point].get_or_insert(index as u16);
        }
        states.push(State {
            step: *step,
            displacement_m: model.displacement_m.iter().map(|pair| pair.map(|length_m| length_m as f32)).collect(),
            lining: model.beams.states(),
            bolt_forces_kn: model.bolts.forces_kn(),
            bolts_yielded_share: model.bolts.yielded_share(),
        });
        if failure.is_some() {
            break;
        }
    }
    let stations = if input.lining.is_some() { Station::all(&mesh.contour) } else { Vec::new() };
    let bolts = bolts::layout(input, &mesh.contour);
    Some(Results { mesh, stations, bolts, states, first_yield, failure, resistances, iterations: iteration.count })
}
