//! One analysis of one case, from reading its input to judging its results.

use crate::analyses::judgement::Judgement;
use crate::case::analysis::Analysis;
use crate::case::calculation::{Calculation, Input, NoSolution, Solved};
use crate::format::derived::Derivations;
use crate::format::note::Note;
use crate::format::reader::{Record, Use};
use crate::view::verdict::Check;
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Paths start from the case.
#[derive(Clone, Debug)]
pub struct Run {
    pub analysis: Analysis,
    /// The keys that it asked for.
    pub uses: BTreeMap<String, Use>,
    /// Those of them that have a source.
    pub derived: Derivations,
    /// `None` if its input was refused, or it is waiting.
    pub calculation: Option<Arc<Calculation>>,
    /// The accepted input of a long analysis that has yet to be solved.
    pub waiting: Option<Input>,
    pub no_solution: Option<Note>,
    pub(crate) refusals: Vec<Note>,
    pub(crate) judgement: Judgement,
}

impl Run {
    /// One of `known` saves solving again if its input is the same. Without `solves_long`, a long analysis waits.
    pub(crate) fn new(analysis: Analysis, case: &Value, known: &[Arc<Calculation>], solves_long: bool) -> Self {
        let (input, Record { uses, derived, refusals, warnings, .. }) = Input::read(analysis, case);
        let judgement = Judgement::default();
        let mut run =
            Self { analysis, uses, derived, calculation: None, waiting: None, no_solution: None, refusals, judgement };
        if let Some(input) = input {
            let known = known.iter().find(|known| known.input == input).cloned();
            match known.map_or_else(|| Calculation::new(input, solves_long).map(Arc::new), Ok) {
                Ok(calculation) => run.judge(calculation),
                Err(input) => run.waiting = Some(*input),
            }
        }
        run.judgement.warnings.splice(0..0, warnings);
        run
    }

    fn judge(&mut self, calculation: Arc<Calculation>) {
        self.judgement = match calculation.solved() {
            Some(Solved::Ccm(case, results)) => crate::analyses::ground_reaction::checks::judge(case, results),
            Some(Solved::Hrm(case, results)) => crate::analyses::lining_forces::checks::judge(case, results),
            Some(Solved::Staged(case, results)) => crate::analyses::early_age::checks::judge(case, results),
            Some(Solved::Section(input, results)) => crate::analyses::section::checks::judge(input, results),
            Some(Solved::Strengthening(case, results)) => {
                crate::analyses::strengthening::checks::judge_strengthening(case, results)
            }
            Some(Solved::Imported(input, results)) => {
                crate::analyses::imported_forces::checks::judge_imported(input, results)
            }
            Some(Solved::Monitoring(case, results)) => crate::analyses::monitoring::checks::judge(case, results),
            Some(Solved::Shotcrete(input, results)) => crate::analyses::shotcrete_tests::checks::judge(input, results),
            Some(Solved::LooseBlocks(input, results)) => crate::analyses::loose_blocks::checks::judge(input, results),
            None => Judgement::default(),
        };
        match calculation.no_solution() {
            Some(NoSolution { note, status: None }) => return self.refusals.push(note),
            Some(NoSolution { note, status: Some(status) }) => {
                self.judgement.checks.push(Check::without_value(
                    self.analysis.key(),
                    "No solution",
                    status,
                    &note.message,
                ));
                self.no_solution = Some(note);
            }
            None => {}
        }
        self.calculation = Some(calculation);
    }

    pub fn solved(&self) -> Option<Solved<'_>> {
        self.calculation.as_ref()?.solved()
    }

    pub fn checks(&self) -> &[Check] {
        &self.judgement.checks
    }
}
