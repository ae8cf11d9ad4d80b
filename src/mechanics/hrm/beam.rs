//! One straight, elastic element of the lining.

use super::mesh::Element;
use crate::mechanics::numerics::block_tridiagonal::BlockTridiagonal;
use nalgebra::{Matrix3, Vector3};

/// A node's ux, uy and anticlockwise rotation, or the forces that go with them.
pub(crate) type Freedoms = Vector3<f64>;

/// The place of the horizontal movement in [`Freedoms`].
pub(super) const UX: usize = 0;
/// That of the vertical movement.
pub(super) const UY: usize = 1;
/// That of the rotation.
pub(super) const ROTATION: usize = 2;

/// An Euler-Bernoulli element in plane strain.
pub(super) struct Beam {
    pub element: Element,
    /// EA/L.
    pub axial_mn_per_m: f64,
    /// EI/L.
    pub bending_mnm: f64,
}

/// The forces in one element.
#[derive(Clone, Copy, Default)]
pub(crate) struct BeamForces {
    pub axial_mn: f64,
    pub shear_mn: f64,
    /// At its first and second node.
    pub moments_mnm: [f64; 2],
}

impl Beam {
    /// From the element's deformation, not from K·u: short elements would lose every digit there.
    #[inline]
    pub fn forces(&self, first: &Freedoms, second: &Freedoms) -> BeamForces {
        let relative_m = (second - first).xy();
        let chord_turn_rad = -relative_m.dot(&self.element.normal()) / self.element.length_m;
        self.deformed(relative_m.dot(&self.element.tangent), first.z - chord_turn_rad, second.z - chord_turn_rad)
    }

    /// The forces after the element has stretched, and its ends have turned against its chord.
    #[inline]
    fn deformed(&self, stretch_m: f64, first_turn_rad: f64, second_turn_rad: f64) -> BeamForces {
        let first_mnm = self.bending_mnm * (4.0 * first_turn_rad + 2.0 * second_turn_rad);
        let second_mnm = -self.bending_mnm * (2.0 * first_turn_rad + 4.0 * second_turn_rad);
        BeamForces {
            axial_mn: -self.axial_mn_per_m * stretch_m,
            shear_mn: (second_mnm - first_mnm) / self.element.length_m,
            moments_mnm: [first_mnm, second_mnm],
        }
    }

    /// The forces that the two nodes put on the element.
    #[inline]
    pub fn end_forces(&self, first: &Freedoms, second: &Freedoms) -> [Freedoms; 2] {
        self.on_ends(self.forces(first, second))
    }

    #[inline]
    fn on_ends(&self, forces: BeamForces) -> [Freedoms; 2] {
        let force = self.element.tangent * forces.axial_mn + self.element.normal() * forces.shear_mn;
        [
            Freedoms::new(force.x, force.y, forces.moments_mnm[0]),
            -Freedoms::new(force.x, force.y, forces.moments_mnm[1]),
        ]
    }

    /// The end forces when the second node moves 1 m along x or y.
    #[inline]
    fn shifted(&self, freedom: usize) -> [Freedoms; 2] {
        let turn_rad = self.element.normal()[freedom] / self.element.length_m;
        self.on_ends(self.deformed(self.element.tangent[freedom], turn_rad, turn_rad))
    }

    /// Adds the stiffness of element `index`, a column for each unit displacement.
    #[inline]
    pub fn assemble(&self, index: usize, matrix: &mut BlockTridiagonal) {
        // To shift one end is to shift the other the opposite way, so one result serves for both.
        let [x_on_first, x_on_second] = self.shifted(UX);
        let [y_on_first, y_on_second] = self.shifted(UY);
        let [turn_on_first, turn_on_second] = self.on_ends(self.deformed(0.0, 0.0, 1.0));
        let [own_turn_on_first, _] = self.on_ends(self.deformed(0.0, 1.0, 0.0));
        matrix.diagonal[index] += Matrix3::from_columns(&[-x_on_first, -y_on_first, own_turn_on_first]);
        matrix.diagonal[index + 1] += Matrix3::from_columns(&[x_on_second, y_on_second, turn_on_second]);
        matrix.upper[index] = Matrix3::from_columns(&[x_on_first, y_on_first, turn_on_first]);
    }
}
