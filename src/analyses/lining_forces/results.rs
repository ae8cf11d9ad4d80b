//! The results of the beam model, with their check to Eurocode 2.

use super::read::HrmCase;
use crate::mechanics::hrm;
use crate::mechanics::ultimate::beams;
use std::ops::Deref;

/// It dereferences to the results of the mechanics.
pub struct Results {
    solved: hrm::Results,
    /// Every node to Eurocode 2, if the case asks for that and has a lining of its own.
    pub ultimate: Option<beams::Results>,
}

impl Deref for Results {
    type Target = hrm::Results;

    fn deref(&self) -> &hrm::Results {
        &self.solved
    }
}

impl Results {
    /// Loads the lining and any standard supports, and checks the lining's nodes.
    pub(crate) fn solve(case: &HrmCase) -> Result<Self, hrm::NoSolution> {
        let solved = hrm::solve(&case.input)?;
        Ok(Self { ultimate: ultimate(case, &solved), solved })
    }
}

fn ultimate(case: &HrmCase, solved: &hrm::Results) -> Option<beams::Results> {
    Some(beams::Results::new(case.design.as_ref()?, case.input.lining.as_ref()?, solved.response.as_ref()?))
}
