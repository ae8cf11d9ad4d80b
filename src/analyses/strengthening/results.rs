//! The checks of all nodes of the strengthened lining, with the worst of its sets.

use super::read::StrengtheningCase;
use crate::analyses::analysis::Progress;
use crate::analyses::shared::point_charts::FullSection;
use crate::mechanics::hrm::NoSolution;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::strengthening;
use std::ops::Deref;

/// It dereferences to the results of the mechanics.
pub struct Results {
    solved: strengthening::Results,
    /// The node at which the sets end up most stressed, and their utilisation there.
    pub worst_sets: Option<(usize, f64)>,
    /// For the charts, by node and then by stage. Each stage has a worst combination of its own.
    pub(super) sections: Vec<Vec<FullSection>>,
}

impl Deref for Results {
    type Target = strengthening::Results;

    fn deref(&self) -> &strengthening::Results {
        &self.solved
    }
}

impl Results {
    /// Loads the lining stage by stage, and checks every node.
    pub(super) fn solve(case: &StrengtheningCase, progress: Progress) -> Result<Self, NoSolution> {
        let solved = strengthening::solve(&case.input, progress)?;
        let sections = solved.places.iter().map(|place| vec![FullSection::default(); place.uses.len()]).collect();
        Ok(Self { worst_sets: worst_sets(case, &solved), sections, solved })
    }
}

fn worst_sets(case: &StrengtheningCase, solved: &strengthening::Results) -> Option<(usize, f64)> {
    let places = solved.places.iter().enumerate();
    let stresses = places.filter_map(|(node, place)| Some((node, *place.set_stress_mpa.last()?)));
    let (node, stress_mpa) = greatest_by(stresses, |(_, stress_mpa)| *stress_mpa)?;
    Some((node, case.input.design.factors.of_sets(stress_mpa / case.set_yield_mpa?)))
}
