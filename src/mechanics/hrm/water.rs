//! Water on the outside of a closed lining. It acts normal to the lining, and grows with depth.

use super::mesh::Mesh;
use nalgebra::Vector3;

/// The unit weight of water.
pub const WATER_KN_PER_M3: f64 = 10.0;

/// The force on each node, MN per metre of tunnel, under a water table at `level_m` on the outline's y axis.
pub(super) fn nodal_mn(mesh: &Mesh, level_m: f64) -> Vec<Vector3<f64>> {
    let pressure_mpa = |node: usize| WATER_KN_PER_M3 / 1000.0 * (level_m - mesh.nodes[node].position_m.y).max(0.0);
    let mut nodal = vec![Vector3::zeros(); mesh.nodes.len()];
    for (first, element) in mesh.elements.iter().enumerate() {
        let inwards_m = -element.normal().push(0.0) * element.length_m;
        // The shares of a load that varies in a straight line along the element.
        for (own, other) in [(first, first + 1), (first + 1, first)] {
            nodal[own] += inwards_m * (pressure_mpa(own) / 3.0 + pressure_mpa(other) / 6.0);
        }
    }
    nodal
}

/// The upward force of the water on the whole ring, kN per metre of tunnel.
pub(super) fn uplift_kn_per_m(nodal_mn: &[Vector3<f64>]) -> f64 {
    2000.0 * nodal_mn.iter().map(|force_mn| force_mn.y).sum::<f64>()
}
