//! The checks of all points of the table, with their ranking.

use crate::analyses::analysis::Progress;
use crate::analyses::shared::point_charts::FullSection;
use crate::mechanics::ultimate::imported;
use std::ops::Deref;

/// It dereferences to the results of the mechanics.
pub struct Results {
    solved: imported::Results,
    /// The indices of the points, from the highest utilisation down.
    pub ranked: Vec<usize>,
    /// One for each point, for its charts.
    pub(super) sections: Vec<FullSection>,
}

impl Deref for Results {
    type Target = imported::Results;

    fn deref(&self) -> &imported::Results {
        &self.solved
    }
}

impl Results {
    /// Takes every point through its stages.
    pub(super) fn solve(input: &imported::Input, progress: Progress) -> Self {
        let solved = imported::solve(input, progress);
        Self { ranked: solved.ranking(), sections: vec![FullSection::default(); solved.points.len()], solved }
    }
}
