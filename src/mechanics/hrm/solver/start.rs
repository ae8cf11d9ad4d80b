//! A first guess from a coarse frame. Most of Newton's steps go into finding which springs touch, which that finds
//! for a fraction of the work. The guess changes the time taken, and not the solution.

use super::frame::Frame;
use crate::mechanics::hrm::beam::{Beam, Freedoms};
use crate::mechanics::hrm::mesh::Element;
use crate::mechanics::numerics::block_tridiagonal::BlockTridiagonal;
use crate::mechanics::numerics::lerp;

const COARSE_ELEMENTS: usize = 24;

impl Frame<'_> {
    /// Where the frame rests if each spring is linear about its coarse solution. `None` where that would not help.
    pub(super) fn start(&self, elastic: &BlockTridiagonal, loads: &[Freedoms]) -> Option<Vec<Freedoms>> {
        if self.beams.len() < 4 * COARSE_ELEMENTS || self.earlier_penetration_m.iter().any(|moved_m| *moved_m != 0.0) {
            return None;
        }
        let guess_m = self.coarse_penetrations_m(loads)?;
        let mut forces = loads.to_vec();
        for ((node, &at_m), force) in self.mesh.nodes.iter().zip(&guess_m).zip(&mut forces) {
            let at_rest_mpa = self.springs.pressure_mpa(at_m) - self.springs.tangent_mpa_per_m(at_m) * at_m;
            *force -= (node.normal * (at_rest_mpa * node.served_length_m)).push(0.0);
        }
        let slopes = self.spring_slopes_mpa_per_m(guess_m.iter().copied());
        let start = self.tangent(elastic, &slopes, false).factorise()?.solve(&self.on_free(forces));
        // A ring that barely touches can come to rest far away, where round-off would swamp its forces.
        let reach_m = 2.0 * guess_m.iter().fold(0.0, |most_m: f64, at_m| most_m.max(at_m.abs()));
        let is_near = self.penetrations_m(&start).all(|at_m| at_m.abs() <= reach_m);
        is_near.then_some(start)
    }

    fn coarse_penetrations_m(&self, loads: &[Freedoms]) -> Option<Vec<f64>> {
        let kept: Vec<_> = (0..=COARSE_ELEMENTS).map(|step| step * self.beams.len() / COARSE_ELEMENTS).collect();
        let mesh = self.mesh.through(&kept);
        let beam = |(&element, &first): (&Element, &usize)| {
            let fine = &self.beams[first];
            let share = fine.element.length_m / element.length_m;
            Beam { element, axial_mn_per_m: share * fine.axial_mn_per_m, bending_mnm: share * fine.bending_mnm }
        };
        let mut coarse = Frame {
            mesh: &mesh,
            beams: mesh.elements.iter().zip(&kept).map(beam).collect(),
            earlier_penetration_m: vec![0.0; kept.len()],
            fixed: self.fixed.iter().map(|&(node, freedom)| (node.min(COARSE_ELEMENTS), freedom)).collect(),
            bonds: Vec::new(),
            ..*self
        };
        coarse.set_bond(self.bond_mpa_per_m);
        // Each fine node's coarse element, and how far along it the node lies.
        let along = |(element, ends): (usize, &[usize])| {
            let count = ends[1] - ends[0];
            (0..count).map(move |step| (element, step as f64 / count as f64))
        };
        let places: Vec<_> = kept.windows(2).enumerate().flat_map(along).chain([(COARSE_ELEMENTS - 1, 1.0)]).collect();
        let mut lumped = vec![Freedoms::zeros(); kept.len()];
        for (&(element, share), load) in places.iter().zip(loads) {
            lumped[element] += load * (1.0 - share);
            lumped[element + 1] += load * share;
        }
        let solved = coarse.iterate(&coarse.elastic(), &lumped, vec![Freedoms::zeros(); kept.len()]).ok()?;
        let solved_m: Vec<_> = coarse.penetrations_m(&solved).collect();
        Some(places.iter().map(|&(element, share)| lerp(solved_m[element], solved_m[element + 1], share)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::hrm::{Foot, Loads, Mesh, Springs};
    use crate::mechanics::outline::{Shape, Tunnel};

    #[test]
    fn the_guess_leads_to_the_solution_that_a_start_from_rest_finds() {
        let mesh = Mesh::new(
            &Tunnel { shape: Shape::Arch { half_angle_deg: 180.0 }, radius_m: 5.0, scale_x: 1.0, scale_y: 1.0 },
            200,
        );
        for (foot, horizontal_mpa, limit_mpa) in [(None, 0.03, 1.7), (None, 0.1, 0.1), (Some(Foot::Hinged), 0.0, 0.5)] {
            let mut frame = Frame::new(&mesh, Springs { stiffness_mpa_per_m: 200.0, limit_mpa }, foot);
            frame.set_stiffness(0.2, |_| (3750.0, 19.5));
            let loads = Loads { vertical_mpa: 0.06, horizontal_mpa, horizontal_limit_deg: 90.0, floor_mpa: 0.0 };
            let loads = loads.nodal_mn(&mesh);
            let elastic = frame.elastic();
            let [guessed, plain] = [frame.start(&elastic, &loads).unwrap(), vec![Freedoms::zeros(); 201]]
                .map(|start| frame.iterate(&elastic, &loads, start).unwrap());
            assert!(guessed.iter().zip(&plain).all(|(one, other)| (one - other).norm() < 1e-9 * plain[200].norm()));
        }
    }
}
