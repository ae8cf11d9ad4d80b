//! Loads a frame of beams on springs: a first guess where that helps, and then Newton's method.

mod frame;
mod start;

pub(crate) use frame::Frame;

use super::beam::Freedoms;
use super::no_solution::NoSolution;
use frame::penetration_m;

impl Frame<'_> {
    /// Adds nodal loads. The beams take only these; the springs go on from where they were.
    /// Returns the added displacements.
    pub fn load(&mut self, loads: &[Freedoms]) -> Result<Vec<Freedoms>, NoSolution> {
        let added = self.solve(loads)?;
        for ((so_far_m, node), added) in self.earlier_penetration_m.iter_mut().zip(&self.mesh.nodes).zip(&added) {
            *so_far_m += penetration_m(node, added);
        }
        Ok(added)
    }

    /// The displacements that the loads add, from the guess if that converges, else from rest.
    fn solve(&self, loads: &[Freedoms]) -> Result<Vec<Freedoms>, NoSolution> {
        let elastic = self.elastic();
        let started = self.start(&elastic, loads).and_then(|start| self.iterate(&elastic, loads, start).ok());
        started.map_or_else(|| self.iterate(&elastic, loads, vec![Freedoms::zeros(); loads.len()]), Ok)
    }
}
