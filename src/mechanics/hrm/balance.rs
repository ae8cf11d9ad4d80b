//! The totals of the forces on the half lining, by which a reader can check its equilibrium.

use super::beam::Freedoms;
use super::solver::Frame;
use nalgebra::Vector2;
use serde::Serialize;

/// A force on the half lining.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Resultant {
    /// Towards the axis of the tunnel.
    pub inward_kn_per_m: f64,
    pub upward_kn_per_m: f64,
}

/// All that acts on the half lining. The four add up to zero.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Balance {
    /// With the self-weight.
    pub loads: Resultant,
    pub springs: Resultant,
    /// From the other half.
    pub crown: Resultant,
    /// From the support of an open shape, or from the other half at the centre of an invert.
    pub foot: Resultant,
}

impl Resultant {
    fn of(force_mn: Vector2<f64>) -> Self {
        // Adding zero turns −0 into 0.
        Self { inward_kn_per_m: -1000.0 * force_mn.x + 0.0, upward_kn_per_m: 1000.0 * force_mn.y + 0.0 }
    }
}

impl Balance {
    /// Of a frame after its first load. Each total is found on its own, so their sum tests the solution.
    pub(super) fn of(frame: &Frame, loads_mn: &[Freedoms], displacements: &[Freedoms]) -> Self {
        let spring_mn = |index: usize| {
            let node = &frame.mesh.nodes[index];
            -node.normal * frame.springs.pressure_mpa(frame.earlier_penetration_m[index]) * node.served_length_m
        };
        // What the end of a beam needs, less what acts on its node, in the directions that are held.
        let reaction = |node: usize, beam: usize| {
            let ends = frame.beams[beam].end_forces(&displacements[beam], &displacements[beam + 1]);
            let needed_mn = (ends[node - beam] - loads_mn[node]).xy() - spring_mn(node);
            Resultant::of(Vector2::from_fn(|freedom, _| {
                if frame.fixed.contains(&(node, freedom)) { needed_mn[freedom] } else { 0.0 }
            }))
        };
        let crown = frame.beams.len();
        Self {
            loads: Resultant::of(loads_mn.iter().map(|load_mn| load_mn.xy()).sum()),
            springs: Resultant::of((0..=crown).map(spring_mn).sum()),
            crown: reaction(crown, crown - 1),
            foot: reaction(0, 0),
        }
    }
}
