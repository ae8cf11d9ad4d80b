//! An analysis's checked input, and what comes of it.

use crate::analyses::early_age::read::StagedCase;
use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::lining_forces::read::HrmCase;
use crate::analyses::monitoring::read::MonitoringCase;
use crate::analyses::strengthening::read::StrengtheningCase;
use crate::case::analysis::Analysis;
use crate::format::note::Note;
use crate::format::reader;
use crate::format::reader::Record;
use crate::mechanics::ultimate::{imported, rings, strengthening};
use crate::mechanics::{ccm, hrm, loose_blocks, monitoring, section, staged, strength_tests};
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Ccm(Box<CcmCase>),
    Hrm(Box<HrmCase>),
    Staged(Box<StagedCase>),
    Section(section::Input),
    Strengthening(Box<StrengtheningCase>),
    Imported(imported::Input),
    Monitoring(Box<MonitoringCase>),
    Shotcrete(strength_tests::Input),
    LooseBlocks(loose_blocks::Input),
}

#[derive(Clone, Debug)]
enum Solution {
    Ccm(Result<Box<ccm::Results>, ccm::NoSolution>),
    Hrm(Result<Box<hrm::Results>, hrm::NoSolution>),
    Section(section::Results),
    Shotcrete(strength_tests::Results),
    LooseBlocks(loose_blocks::Results),
    Long(Box<LongSolution>),
}

/// What comes of a long analysis. It can be sent from one thread to another.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum LongSolution {
    Staged(Result<Box<rings::Results>, staged::NoSolution>),
    Strengthening(Result<strengthening::Results, hrm::NoSolution>),
    Imported(imported::Results),
    Monitoring(Result<monitoring::Results, monitoring::NoSolution>),
}

/// An input with its own results.
#[derive(Clone, Copy)]
pub enum Solved<'a> {
    Ccm(&'a CcmCase, &'a ccm::Results),
    Hrm(&'a HrmCase, &'a hrm::Results),
    Staged(&'a StagedCase, &'a rings::Results),
    Section(&'a section::Input, &'a section::Results),
    Strengthening(&'a StrengtheningCase, &'a strengthening::Results),
    Imported(&'a imported::Input, &'a imported::Results),
    Monitoring(&'a MonitoringCase, &'a monitoring::Results),
    Shotcrete(&'a strength_tests::Input, &'a strength_tests::Results),
    LooseBlocks(&'a loose_blocks::Input, &'a loose_blocks::Results),
}

/// Why valid input has no result, and what that means for the verdict.
#[derive(Clone, Debug)]
pub(crate) struct NoSolution {
    pub note: Note,
    /// `None` if it is the input that turned out to be wrong.
    pub status: Option<Status>,
}

#[derive(Debug)]
pub struct Calculation {
    pub input: Input,
    solution: Solution,
}

impl Input {
    pub(crate) fn read(analysis: Analysis, case: &Value) -> (Option<Self>, Record) {
        let (input, mut record) = reader::read(case, |case| match analysis {
            Analysis::Ccm => crate::analyses::ground_reaction::read::ccm(case).map(Box::new).map(Self::Ccm),
            Analysis::Hrm => crate::analyses::lining_forces::read::hrm(case).map(Box::new).map(Self::Hrm),
            Analysis::Staged => crate::analyses::early_age::read::staged(case).map(Box::new).map(Self::Staged),
            Analysis::Section => crate::analyses::section::read::section(case).map(Self::Section),
            Analysis::Strengthening => {
                crate::analyses::strengthening::read::strengthening(case).map(Box::new).map(Self::Strengthening)
            }
            Analysis::Imported => crate::analyses::imported_forces::read::imported(case).map(Self::Imported),
            Analysis::Monitoring => {
                crate::analyses::monitoring::read::monitoring(case).map(Box::new).map(Self::Monitoring)
            }
            Analysis::Shotcrete => crate::analyses::shotcrete_tests::read::shotcrete(case).map(Self::Shotcrete),
            Analysis::LooseBlocks => crate::analyses::loose_blocks::read::loose_blocks(case).map(Self::LooseBlocks),
        });
        let placed = input.flatten().and_then(|input| input.placed().map_err(|note| record.refusals.push(note)).ok());
        (placed, record)
    }

    /// With the lining of any ground reaction in it placed.
    fn placed(self) -> Result<Self, Note> {
        Ok(match self {
            Self::Ccm(case) => Self::Ccm(Box::new(crate::analyses::ground_reaction::placing::placed(*case)?)),
            Self::Staged(case) => Self::Staged(Box::new(crate::analyses::early_age::read::placed(*case)?)),
            Self::Monitoring(case) => Self::Monitoring(Box::new(crate::analyses::monitoring::read::placed(*case)?)),
            other => other,
        })
    }

    /// `None` if any of it is refused.
    pub fn of(analysis: Analysis, case: &Value) -> Option<Self> {
        Self::read(analysis, case).0
    }

    /// `None` unless its analysis is a long one. `progress` is told the share that is done.
    pub fn solve_long(&self, progress: &mut dyn FnMut(f64)) -> Option<LongSolution> {
        Some(match self {
            Self::Staged(case) => {
                LongSolution::Staged(rings::solve(&case.input, case.design.as_ref(), progress).map(Box::new))
            }
            Self::Strengthening(case) => LongSolution::Strengthening(strengthening::solve(&case.input, progress)),
            Self::Imported(input) => LongSolution::Imported(imported::solve(input, progress)),
            Self::Monitoring(case) => LongSolution::Monitoring(monitoring::solve(&case.input, progress)),
            _ => return None,
        })
    }
}

impl NoSolution {
    fn of_ground(cause: ccm::NoSolution) -> Self {
        let (code, path, status) = match cause {
            ccm::NoSolution::ProfileOutOfRange => {
                ("profile_out_of_range", "ccm.face_profile", Some(Status::OutOfRange))
            }
            ccm::NoSolution::Collapse => ("collapse", "ccm", Some(Status::Fail)),
            ccm::NoSolution::LongTermStronger => ("conflict", "ccm.long_term", None),
        };
        Self { note: Note::new(code, path, cause.to_string()), status }
    }

    fn of_readings(cause: monitoring::NoSolution) -> Self {
        let (code, path) = match cause {
            monitoring::NoSolution::NotFinite => ("not_finite", "monitoring.segments"),
            monitoring::NoSolution::NoDesignForce => ("no_design_force", "monitoring.initial_force"),
        };
        Self { note: Note::new(code, path, cause.to_string()), status: Some(Status::OutOfRange) }
    }

    fn of_beams(cause: hrm::NoSolution, block: &str, loads: &str) -> Self {
        let (code, path, status) = match cause {
            hrm::NoSolution::NoEquilibrium => ("no_equilibrium", loads, Status::Fail),
            hrm::NoSolution::NotConverged => ("not_converged", block, Status::OutOfRange),
        };
        Self { note: Note::new(code, path, cause.to_string()), status: Some(status) }
    }
}

impl Calculation {
    /// Solves an input. Without `solves_long`, that of a long analysis comes back.
    pub(crate) fn new(input: Input, solves_long: bool) -> Result<Self, Box<Input>> {
        let solution = match &input {
            Input::Ccm(case) => Solution::Ccm(ccm::solve(&case.input).map(Box::new)),
            Input::Hrm(case) => Solution::Hrm(hrm::solve(&case.input).map(Box::new)),
            Input::Section(input) => Solution::Section(section::solve(input)),
            Input::Shotcrete(input) => Solution::Shotcrete(strength_tests::solve(input)),
            Input::LooseBlocks(input) => Solution::LooseBlocks(loose_blocks::solve(input)),
            _ => match solves_long.then(|| input.solve_long(&mut |_| {})).flatten() {
                Some(solution) => Solution::Long(Box::new(solution)),
                None => return Err(Box::new(input)),
            },
        };
        Ok(Self { input, solution })
    }

    /// `solution` must be that of `input`.
    pub fn long(input: Input, solution: LongSolution) -> Self {
        Self { input, solution: Solution::Long(Box::new(solution)) }
    }

    pub fn solved(&self) -> Option<Solved<'_>> {
        Some(match (&self.input, &self.solution) {
            (Input::Ccm(case), Solution::Ccm(Ok(results))) => Solved::Ccm(case, results),
            (Input::Hrm(case), Solution::Hrm(Ok(results))) => Solved::Hrm(case, results),
            (Input::Section(input), Solution::Section(results)) => Solved::Section(input, results),
            (Input::Shotcrete(input), Solution::Shotcrete(results)) => Solved::Shotcrete(input, results),
            (Input::LooseBlocks(input), Solution::LooseBlocks(results)) => Solved::LooseBlocks(input, results),
            (input, Solution::Long(solution)) => match (input, &**solution) {
                (Input::Staged(case), LongSolution::Staged(Ok(results))) => Solved::Staged(case, results),
                (Input::Strengthening(case), LongSolution::Strengthening(Ok(results))) => {
                    Solved::Strengthening(case, results)
                }
                (Input::Imported(input), LongSolution::Imported(results)) => Solved::Imported(input, results),
                (Input::Monitoring(case), LongSolution::Monitoring(Ok(results))) => Solved::Monitoring(case, results),
                _ => return None,
            },
            _ => return None,
        })
    }

    pub(crate) fn no_solution(&self) -> Option<NoSolution> {
        Some(match &self.solution {
            Solution::Ccm(Err(cause)) => NoSolution::of_ground(*cause),
            Solution::Hrm(Err(cause)) => NoSolution::of_beams(*cause, "hrm", "hrm.vertical_load_mpa"),
            Solution::Long(solution) => match **solution {
                LongSolution::Staged(Err(staged::NoSolution::Ground(cause))) => NoSolution::of_ground(cause),
                LongSolution::Staged(Err(staged::NoSolution::Ring(cause))) => {
                    NoSolution::of_beams(cause, "staged", "staged")
                }
                LongSolution::Strengthening(Err(cause)) => {
                    NoSolution::of_beams(cause, "strengthening", "strengthening.stages")
                }
                LongSolution::Monitoring(Err(cause)) => NoSolution::of_readings(cause),
                _ => return None,
            },
            _ => return None,
        })
    }
}
