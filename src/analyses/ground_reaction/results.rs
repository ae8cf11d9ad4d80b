//! The results of the ground reaction, with the finer marches that only its charts need.

use super::read::CcmCase;
use crate::mechanics::ccm::{self, Input, State, wall_profile};
use crate::view::chart::Xy;
use std::ops::Deref;
use std::sync::OnceLock;

/// Something that holds the wall, and goes in at a place of its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    /// With the sets that follow it.
    Lining,
    Sets,
    /// By its index in the list of further supports.
    Listed(usize),
}

/// It dereferences to the results of the mechanics. Each march is made on first use, so a study does not pay for it.
///
/// The `case` that a method takes must be the one that was solved.
pub struct Results {
    solved: ccm::Results,
    trace: OnceLock<Vec<State>>,
    supported_wall: OnceLock<Vec<Xy>>,
    unsupported_wall: OnceLock<Vec<Xy>>,
    wall_without_lining: OnceLock<Vec<Xy>>,
    wall_without_sets: OnceLock<Vec<Xy>>,
    walls_without_listed: Vec<OnceLock<Vec<Xy>>>,
}

impl Deref for Results {
    type Target = ccm::Results;

    fn deref(&self) -> &ccm::Results {
        &self.solved
    }
}

impl Results {
    /// Follows the ground and its supports to equilibrium.
    pub(super) fn solve(case: &CcmCase) -> Result<Self, ccm::NoSolution> {
        Ok(Self {
            solved: ccm::solve(&case.input)?,
            trace: OnceLock::new(),
            supported_wall: OnceLock::new(),
            unsupported_wall: OnceLock::new(),
            wall_without_lining: OnceLock::new(),
            wall_without_sets: OnceLock::new(),
            walls_without_listed: vec![OnceLock::new(); case.input.supports.len()],
        })
    }

    /// The states from the first installation to equilibrium, close enough together to draw.
    pub fn trace(&self, case: &CcmCase) -> &[State] {
        self.trace.get_or_init(|| ccm::trace(&case.input))
    }

    /// The wall's displacement in mm over the distance behind the face.
    pub(super) fn supported_wall(&self, case: &CcmCase) -> &[Xy] {
        self.supported_wall.get_or_init(|| wall_mm(&case.input))
    }

    /// The same with no lining and no support.
    pub(super) fn unsupported_wall(&self, case: &CcmCase) -> &[Xy] {
        self.unsupported_wall
            .get_or_init(|| wall_mm(&Input { supports: Vec::new(), ..case.input.without_lining(true) }))
    }

    /// The same as the wall would go on moving without one part.
    pub(super) fn wall_without(&self, case: &CcmCase, part: Part) -> &[Xy] {
        let wall = match part {
            Part::Lining => &self.wall_without_lining,
            Part::Sets => &self.wall_without_sets,
            Part::Listed(index) => &self.walls_without_listed[index],
        };
        wall.get_or_init(|| wall_mm(&input_without(case, part)))
    }
}

fn wall_mm(input: &Input) -> Vec<Xy> {
    wall_profile(input).into_iter().map(|(distance_m, moved_m)| (distance_m, 1000.0 * moved_m)).collect()
}

fn input_without(case: &CcmCase, part: Part) -> Input {
    match part {
        Part::Lining => case.input.without_lining(case.sets_follow_lining),
        Part::Sets => Input { steel_sets: None, ..case.input.clone() },
        Part::Listed(index) => {
            let mut input = case.input.clone();
            input.supports.remove(index);
            input
        }
    }
}
