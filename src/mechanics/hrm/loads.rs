//! The active loads: fixed in direction, per projected length, half to each end of an element.

use super::mesh::{Mesh, MeshPart};
use nalgebra::{Vector2, Vector3};

/// The pressures that the ground puts on the lining, whatever the lining does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loads {
    /// Downwards, on every part that faces up.
    pub vertical_mpa: f64,
    /// Inwards, where the outward normal is within `horizontal_limit_deg` of horizontal.
    pub horizontal_mpa: f64,
    pub horizontal_limit_deg: f64,
    /// Upwards, on every part that faces down.
    pub floor_mpa: f64,
}

impl Loads {
    /// A ground-curve pressure all round. The curve was found for the greater of the two in-situ stresses.
    pub fn of_ground_curve(pressure_mpa: f64, k0: f64) -> Self {
        let vertical_mpa = pressure_mpa / k0.max(1.0);
        Self { vertical_mpa, horizontal_mpa: vertical_mpa * k0, horizontal_limit_deg: 90.0, floor_mpa: vertical_mpa }
    }

    /// The force on each node, MN per metre of tunnel, with no moment.
    pub(crate) fn nodal_mn(&self, mesh: &Mesh) -> Vec<Vector3<f64>> {
        let mut nodal = vec![Vector3::zeros(); mesh.nodes.len()];
        for MeshPart { segment, elements, fractions } in &mesh.parts {
            let elevation_rad = |step: usize| {
                let normal = segment.normal(fractions[step]);
                normal.y.atan2(normal.x)
            };
            let mut from_rad = elevation_rad(0);
            for (step, index) in elements.clone().enumerate() {
                let to_rad = elevation_rad(step + 1);
                let element = &mesh.elements[index];
                let chord: Vector2<f64> = element.tangent * element.length_m;
                let pressure_mpa = if chord.x < 0.0 { self.vertical_mpa } else { self.floor_mpa };
                let inwards = self.horizontal_mpa * self.loaded_share(from_rad, to_rad) * chord.y;
                let half = 0.5 * Vector3::new(-inwards, pressure_mpa * chord.x, 0.0);
                nodal[index] += half;
                nodal[index + 1] += half;
                from_rad = to_rad;
            }
        }
        nodal
    }

    /// How much of an element, whose normal rises between two angles, takes horizontal load.
    fn loaded_share(&self, from_rad: f64, to_rad: f64) -> f64 {
        let limit_rad = self.horizontal_limit_deg.to_radians();
        if to_rad <= from_rad {
            return 1.0; // a wall
        }
        (to_rad.min(limit_rad) - from_rad.max(-limit_rad)).max(0.0) / (to_rad - from_rad)
    }
}
