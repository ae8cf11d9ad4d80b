//! One straight, elastic element of the lining.

use super::mesh::Element;
use crate::mechanics::numerics::block_tridiagonal::BlockTridiagonal;
use nalgebra::Vector3;

/// A node's ux, uy and anticlockwise rotation, or the forces that go with them.
pub(crate) type Freedoms = Vector3<f64>;

pub(super) const UX: usize = 0;
pub(super) const UY: usize = 1;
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
    pub fn forces(&self, first: &Freedoms, second: &Freedoms) -> BeamForces {
        let Element { tangent, length_m, .. } = self.element;
        let relative = (second - first).xy();
        let chord_rotation = -relative.dot(&self.element.normal()) / length_m;
        let (a, b) = (first.z - chord_rotation, second.z - chord_rotation);
        let moments_mnm = [self.bending_mnm * (4.0 * a + 2.0 * b), -self.bending_mnm * (2.0 * a + 4.0 * b)];
        BeamForces {
            axial_mn: -self.axial_mn_per_m * relative.dot(&tangent),
            shear_mn: (moments_mnm[1] - moments_mnm[0]) / length_m,
            moments_mnm,
        }
    }

    /// The forces that the two nodes put on the element.
    pub fn end_forces(&self, first: &Freedoms, second: &Freedoms) -> [Freedoms; 2] {
        let forces = self.forces(first, second);
        let force = self.element.tangent * forces.axial_mn + self.element.normal() * forces.shear_mn;
        [force.push(forces.moments_mnm[0]), (-force).push(-forces.moments_mnm[1])]
    }

    /// Adds the stiffness, a column for each unit displacement.
    pub fn assemble(&self, index: usize, matrix: &mut BlockTridiagonal) {
        for freedom in [UX, UY, ROTATION] {
            let (unit, still) = (Freedoms::ith(freedom, 1.0), Freedoms::zeros());
            let [on_first, _] = self.end_forces(&unit, &still);
            let [coupling, on_second] = self.end_forces(&still, &unit);
            let mut column = matrix.diagonal[index].column_mut(freedom);
            column += on_first;
            let mut column = matrix.diagonal[index + 1].column_mut(freedom);
            column += on_second;
            matrix.upper[index].set_column(freedom, &coupling);
        }
    }
}
