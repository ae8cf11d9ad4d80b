//! Loads that come after the lining was strengthened. The springs go on from their loaded state,
//! and the thicker section takes only what is added.

use super::forces;
use super::forces::Node;
use super::input::Input;
use super::loads::Loads;
use super::mesh::Mesh;
use super::no_solution::NoSolution;
use super::results::Response;
use super::section::{BeamSection, Lining};
use super::solver::Frame;

/// A load, and the layers that have been added by then.
#[derive(Clone, Debug, PartialEq)]
pub struct LaterLoad {
    pub loads: Loads,
    /// Thickness, m, and present modulus, MPa, of each layer inside the first.
    pub added_layers: Vec<(f64, f64)>,
}

/// Bonded layers as one elastic beam.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Composite {
    pub depth_m: f64,
    /// From the ground side. The beam's moments are about it.
    pub centroid_m: f64,
    pub axial_stiffness_mn: f64,
    pub bending_stiffness_mnm2: f64,
}

impl Composite {
    /// `added_layers` are the thickness, m, and the modulus, MPa, of each layer inside the first.
    pub fn new(first: &BeamSection, added_layers: &[(f64, f64)]) -> Self {
        let mut depth_m = first.thickness_m;
        let mut parts = vec![(0.5 * depth_m, first.axial_stiffness_mn(), first.bending_stiffness_mnm2())];
        for &(thickness_m, modulus_mpa) in added_layers {
            let axial_mn = modulus_mpa * thickness_m;
            parts.push((depth_m + 0.5 * thickness_m, axial_mn, axial_mn * thickness_m.powi(2) / 12.0));
            depth_m += thickness_m;
        }
        let axial_stiffness_mn: f64 = parts.iter().map(|(_, axial_mn, _)| axial_mn).sum();
        let centroid_m = parts.iter().map(|(at_m, axial_mn, _)| at_m * axial_mn).sum::<f64>() / axial_stiffness_mn;
        let about_centroid = |(at_m, axial_mn, own): &(f64, f64, f64)| own + axial_mn * (at_m - centroid_m).powi(2);
        Self { depth_m, centroid_m, axial_stiffness_mn, bending_stiffness_mnm2: parts.iter().map(about_centroid).sum() }
    }

    /// The strain that forces add at a depth. Compression is positive.
    pub fn strain(&self, axial_mn: f64, moment_mnm: f64, depth_m: f64) -> f64 {
        axial_mn / self.axial_stiffness_mn + moment_mnm * (self.centroid_m - depth_m) / self.bending_stiffness_mnm2
    }
}

/// The first layer under the input's own loads, and then the nodes after each later load.
/// Their forces and movement are increments, and their stresses do not apply.
pub fn solve_later(
    input: &Input,
    lining: &Lining,
    later: &[LaterLoad],
) -> Result<(Response, Vec<Vec<Node>>), NoSolution> {
    let mesh = Mesh::new(&input.tunnel, input.elements);
    let mut so_far_mpa = input.net_vertical_mpa(&mesh, lining);
    let mut frame = Frame::new(&mesh, input.springs, input.foot);
    let first = Response::of_first_load(&mut frame, input, lining)?;
    let add = |stage: &LaterLoad| {
        so_far_mpa += stage.loads.vertical_mpa - stage.loads.floor_mpa;
        input.check_bearing(so_far_mpa)?;
        frame.set_stiffness(lining.poisson, |part| {
            let section = Composite::new(lining.section_of(part), &stage.added_layers);
            (section.axial_stiffness_mn, section.bending_stiffness_mnm2)
        });
        let displacements = frame.load(&stage.loads.nodal_mn(&mesh))?;
        Ok(forces::nodes(&frame, lining, &displacements))
    };
    Ok((first, later.iter().map(add).collect::<Result<_, _>>()?))
}
