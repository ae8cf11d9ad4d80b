//! One analysis of one case, from its accepted input to its checks.

use crate::analyses::AnalysisId;
use crate::analyses::analysis::SiteLine;
use crate::analyses::calculation::{Calculation, Problem, Solution};
use crate::analyses::judgement::{Judgement, NoSolution};
use crate::format::note::Note;
use crate::view::verdict::{Check, Kind};
use serde_json::Value;
use std::sync::Arc;

/// How far an analysis has got.
#[derive(Clone)]
pub enum State {
    /// Its input was not accepted.
    Refused,
    /// It has yet to be solved. There is no problem if this worker does not hold the analysis.
    Waiting(Option<Arc<dyn Problem>>),
    /// It has results, or is known to have no solution.
    Done(Arc<Calculation>),
}

/// Paths start from the case.
#[derive(Clone)]
pub struct Run {
    pub analysis: AnalysisId,
    pub state: State,
    pub judgement: Judgement,
}

impl Run {
    /// Judges what there is. An analysis with no solution gets a check that does not pass, so that it cannot vanish
    /// from the verdict. The error is a refusal that solving brought to light.
    pub(super) fn judged(analysis: AnalysisId, state: State) -> Result<Self, Note> {
        let mut judgement = match &state {
            State::Refused | State::Waiting(_) => Judgement::default(),
            State::Done(calculation) => match &calculation.solution {
                Ok(solution) => solution.judge(),
                Err(NoSolution::Fails(note)) => only(Check::failed(analysis.key(), "No solution", &note.message)),
                Err(NoSolution::OutOfRange(note)) => {
                    only(Check::undecided(analysis.key(), "No solution", &note.message))
                }
                Err(NoSolution::Refused(note)) => return Err(note.clone()),
            },
        };
        for check in &mut judgement.checks {
            check.block = analysis.key();
        }
        Ok(Self { analysis, state, judgement })
    }

    /// One whose input was not accepted.
    pub(super) fn refused(analysis: AnalysisId) -> Self {
        Self { analysis, state: State::Refused, judgement: Judgement::default() }
    }

    /// `None` unless it is done.
    pub fn calculation(&self) -> Option<&Arc<Calculation>> {
        match &self.state {
            State::Done(calculation) => Some(calculation),
            State::Refused | State::Waiting(_) => None,
        }
    }

    /// Its accepted input.
    pub fn problem(&self) -> Option<&dyn Problem> {
        match &self.state {
            State::Done(calculation) => Some(&*calculation.problem),
            State::Waiting(problem) => problem.as_deref(),
            State::Refused => None,
        }
    }

    /// Its results, if it has any.
    pub fn solution(&self) -> Option<&dyn Solution> {
        self.calculation()?.solution.as_deref().ok()
    }

    /// Its block of the results' JSON; null if it has no results.
    pub fn results_json(&self) -> Value {
        self.solution().and_then(self.analysis.output().results_json).unwrap_or_default()
    }

    /// The same as text.
    pub fn results_text(&self) -> String {
        self.solution().and_then(self.analysis.output().results_text).unwrap_or("null".into())
    }

    /// What it adds to the site card.
    pub fn site_lines(&self) -> Vec<SiteLine> {
        self.solution().and_then(self.analysis.output().site_lines).unwrap_or_default()
    }

    /// Why valid input has no results.
    pub fn no_solution(&self) -> Option<&Note> {
        match &self.calculation()?.solution {
            Ok(_) => self.judgement.cut_short.as_ref(),
            Err(NoSolution::Fails(note) | NoSolution::OutOfRange(note) | NoSolution::Refused(note)) => Some(note),
        }
    }

    /// Whether it has yet to be solved.
    pub fn is_waiting(&self) -> bool {
        matches!(self.state, State::Waiting(_))
    }

    /// Its own, without those of the analysis that it builds on.
    pub fn checks(&self) -> &[Check] {
        &self.judgement.checks
    }
}

fn only(check: Check) -> Judgement {
    Judgement { checks: vec![check.of_kind(Kind::NoSolution)], ..Judgement::default() }
}
