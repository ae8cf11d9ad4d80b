//! The ring from springline to crown. Roof and floor are loaded alike, so both ends are planes of symmetry.

use super::input::{Contact, Input};
use super::results::Point;
use crate::mechanics::hrm::{BeamForces, Foot, Frame, Loads, Mesh, NoSolution, Springs};
use crate::mechanics::outline::{Shape, Tunnel};
use nalgebra::{Vector2, Vector3};
use std::f64::consts::PI;

/// A smaller share of the load so far waits for the next step: on its own it would drown in round-off.
const LEAST_STEP: f64 = 1e-9;

/// The frame, with all that the steps so far have put on it.
pub(super) struct QuarterRing<'a> {
    input: &'a Input,
    frame: Frame<'a>,
    /// For 1 MPa of ground-curve pressure.
    unit_loads: Vec<Vector3<f64>>,
    /// Summed over the steps, since each step has its own modulus.
    forces: Vec<BeamForces>,
}

/// Even elements from the springline, whose spring is horizontal, to the crown.
pub(super) fn mesh(input: &Input) -> Mesh {
    let shape = Shape::Arch { half_angle_deg: 90.0 };
    let tunnel = Tunnel { shape, radius_m: input.ccm.radius_m, scale_x: 1.0, scale_y: 1.0 };
    let mut mesh = Mesh::new(&tunnel, input.elements / 2);
    mesh.nodes[0].normal = Vector2::x();
    mesh
}

/// Whether the rise from the pressure that is applied to a new one is enough to solve for.
pub(super) fn is_worth_a_step(pressure_mpa: f64, applied_mpa: f64) -> bool {
    pressure_mpa - applied_mpa > LEAST_STEP * applied_mpa
}

impl<'a> QuarterRing<'a> {
    /// An unloaded ring on linear springs. Bond adds springs along it, of half their stiffness.
    pub fn new(input: &'a Input, mesh: &'a Mesh, contact: Contact) -> Self {
        let node_mn_per_m = 2.0 * input.ccm.ground.modulus_mpa * (PI / input.elements as f64).sin();
        let stiffness_mpa_per_m = node_mn_per_m / mesh.elements[0].length_m;
        let springs = Springs { stiffness_mpa_per_m, limit_mpa: f64::INFINITY };
        let mut frame = Frame::new(mesh, springs, Some(Foot::ClampedRoller));
        frame.set_bond(match contact {
            Contact::Bonded => 0.5 * stiffness_mpa_per_m,
            Contact::Frictionless => 0.0,
        });
        let loads = Loads { floor_mpa: 0.0, ..Loads::of_ground_curve(1.0, input.k0) };
        Self {
            input,
            frame,
            unit_loads: loads.nodal_mn(mesh),
            forces: vec![BeamForces::default(); mesh.elements.len()],
        }
    }

    /// Adds a step of ground-curve pressure, which the lining takes at this modulus.
    pub fn load(&mut self, pressure_mpa: f64, modulus_mpa: f64) -> Result<(), NoSolution> {
        let thickness_m = self.input.lining.thickness_m;
        let poisson = self.input.lining.poisson;
        self.frame.set_stiffness(poisson, |_| (modulus_mpa * thickness_m, modulus_mpa * thickness_m.powi(3) / 12.0));
        let loads: Vec<_> = self.unit_loads.iter().map(|unit| unit * pressure_mpa).collect();
        let displacements = self.frame.load(&loads)?;
        for (sum, added) in self.forces.iter_mut().zip(self.frame.forces(&displacements)) {
            sum.axial_mn += added.axial_mn;
            sum.shear_mn += added.shear_mn;
            sum.moments_mnm = [0, 1].map(|end| sum.moments_mnm[end] + added.moments_mnm[end]);
        }
        Ok(())
    }

    /// In each element, from the springline up.
    pub fn shears_kn_per_m(&self) -> Vec<f64> {
        self.forces.iter().map(|forces| 1000.0 * forces.shear_mn).collect()
    }

    /// Every node, from the springline up, with the shear that a finer ring has there.
    pub fn points(&self, shears_kn_per_m: impl Iterator<Item = f64>) -> Vec<Point> {
        shears_kn_per_m.enumerate().map(|(node, shear_kn_per_m)| self.point(node, shear_kn_per_m)).collect()
    }

    /// N is the mean of the adjoining elements; at each end, one is a mirror image.
    fn point(&self, node: usize, shear_kn_per_m: f64) -> Point {
        let last = self.forces.len();
        let below = self.forces[node.max(1) - 1];
        let above = self.forces[node.min(last - 1)];
        Point {
            axial_kn_per_m: 500.0 * (below.axial_mn + above.axial_mn),
            moment_knm_per_m: 1000.0 * above.moments_mnm[usize::from(node == last)],
            shear_kn_per_m,
            displacement_mm: -1000.0 * self.frame.earlier_penetration_m[node],
        }
    }
}
