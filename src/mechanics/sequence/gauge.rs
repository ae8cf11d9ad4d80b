//! A strain in a beam or a bolt, as a weighted sum of the movements of nodes.

use crate::mechanics::numerics::sparse_cholesky::{Matrix, Pair, Pattern};

/// Each node, with the strain from a unit of each of its two unknowns.
pub(super) struct Gauge(pub Vec<(usize, Pair)>);

impl Gauge {
    /// The strain from a movement.
    pub fn strain(&self, movement: &[Pair]) -> f64 {
        self.0.iter().map(|(node, [by_x, by_y])| by_x * movement[*node][0] + by_y * movement[*node][1]).sum()
    }

    /// Adds the forces with which the member resists. `force_times_length` goes with a positive strain.
    pub fn resist(&self, force_times_length: f64, forces: &mut [Pair]) {
        for (node, [by_x, by_y]) in &self.0 {
            forces[*node][0] -= force_times_length * by_x;
            forces[*node][1] -= force_times_length * by_y;
        }
    }

    /// Adds the stiffness of a member with this rigidity times its length.
    pub fn add_stiffness(&self, rigidity_times_length: f64, pattern: &Pattern, matrix: &mut Matrix) {
        for (row, of_row) in &self.0 {
            for (column, of_column) in &self.0 {
                let block = || of_row.map(|one| of_column.map(|other| rigidity_times_length * one * other));
                pattern.add(matrix, [*row, *column], block);
            }
        }
    }

    /// The nodes that it joins.
    pub fn nodes(&self) -> Vec<usize> {
        self.0.iter().map(|(node, _)| *node).collect()
    }
}
