//! One case, run to its verdict.

use super::intake::{Intake, Plans, Reading, distinct};
use super::joining;
use super::run::{Run, State};
use crate::analyses::about::Cost;
use crate::analyses::analysis::{Analysis, Progress};
use crate::analyses::calculation::Calculation;
use crate::analyses::parts::Pending;
use crate::analyses::{ALL_SOLVERS, AnalysisId, Solvers};
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::reader;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::view::headline::{Headline, NOTHING_TO_CHECK};
use crate::view::offer::Offer;
use crate::view::verdict::{self, Check, Status};
use serde_json::{Map, Value, json};
use std::any::Any;
use std::sync::Arc;

/// What is solved, and with what.
pub struct Scope<'a> {
    /// An analysis that has no solver here waits.
    pub solvers: &'static Solvers,
    /// One of these saves solving again, if its input is the same.
    pub known: &'a [Arc<Calculation>],
    /// Which of the long analyses to solve. The others wait, unless they are known.
    pub wants_long: &'a dyn Fn(AnalysisId) -> bool,
    /// [`Plans::of`], or [`Plans::unread`].
    pub plans: fn(&Value) -> Plans,
}

/// Paths start from the case.
#[derive(Clone)]
pub struct Outcome {
    pub intake: Intake,
    /// Those of the intake, then any that solving brought to light. While there is one, the case has no verdict.
    pub refusals: Vec<Note>,
    /// One for each analysis that runs on the case.
    pub runs: Vec<Run>,
    /// See [`Analysis::late_warnings`].
    late_warnings: Vec<Note>,
}

impl Scope<'_> {
    fn read(&self, analysis: AnalysisId, case: &Value) -> (Reading, Option<Pending>) {
        let Some(solver) = &self.solvers[analysis.index()] else {
            return (Reading::left_for_later(analysis), None);
        };
        let (pending, record) = reader::read(case, solver.read);
        let pending = pending.flatten();
        (Reading { analysis, is_accepted: pending.is_some(), record }, pending)
    }

    /// The error is a refusal that solving brought to light.
    fn run(&self, reading: &Reading, pending: Option<Pending>, progress: Progress) -> Result<Run, Note> {
        let analysis = reading.analysis;
        let state = match pending {
            None if reading.is_accepted => State::Waiting(None),
            None => State::Refused,
            Some(complete) => {
                let problem = complete()?;
                let is_due = analysis.about().cost == Cost::Keystroke || (self.wants_long)(analysis);
                match self.known.iter().find(|known| known.problem.is_same_as(&*problem)) {
                    Some(known) => State::Done(known.clone()),
                    None if is_due => State::Done(Arc::new(problem.solve(progress))),
                    None => State::Waiting(Some(problem)),
                }
            }
        };
        Run::judged(analysis, state)
    }
}

impl Outcome {
    /// Runs every analysis whose input is valid. Those unchanged since `earlier` are not solved again.
    pub fn new(case: &Value, earlier: Option<&Self>) -> Self {
        let known = earlier.map(Self::calculations).unwrap_or_default();
        Self::within(
            &Scope { solvers: &ALL_SOLVERS, known: &known, wants_long: &|_| true, plans: Plans::of },
            case,
            &mut |_| {},
        )
    }

    /// The same, but a long analysis waits unless one of `known` has its input.
    pub fn quick(case: &Value, known: &[Arc<Calculation>]) -> Self {
        Self::within(
            &Scope { solvers: &ALL_SOLVERS, known, wants_long: &|_| false, plans: Plans::of },
            case,
            &mut |_| {},
        )
    }

    /// Runs what `scope` asks for. `progress` is told how far the analysis at hand has got.
    pub fn within(scope: &Scope, case: &Value, progress: Progress) -> Self {
        let mut readings = Vec::new();
        let mut runs = Vec::new();
        let mut late_refusals = Vec::new();
        for analysis in AnalysisId::all_in(case) {
            let (reading, pending) = scope.read(analysis, case);
            let mut run = scope.run(&reading, pending, progress).unwrap_or_else(|refusal| {
                late_refusals.push(refusal);
                Run::refused(analysis)
            });
            run.judgement.warnings.splice(0..0, reading.record.warnings.iter().cloned());
            run.judgement.warnings.extend(reading.warning_on_creep(case));
            readings.push(reading);
            runs.push(run);
        }
        joining::join(&mut runs);
        let intake = Intake::from_readings(case, readings, (scope.plans)(case));
        let refusals = distinct(intake.refusals.iter().chain(&late_refusals));
        let solvers = runs.iter().filter_map(|run| scope.solvers[run.analysis.index()].as_ref());
        let late_warnings = solvers.flat_map(|solver| (solver.late_warnings)(case)).collect();
        Self { intake, refusals, runs, late_warnings }
    }

    /// The analyses that are solved, as their peers see them.
    pub fn peers(&self) -> Vec<(&'static Field, &dyn Any, &dyn Any)> {
        let solved = self.runs.iter().filter_map(|run| Some((run.analysis.about().block, run.solution()?)));
        solved.map(|(block, solution)| (block, solution.input(), solution.results())).collect()
    }

    /// The input and the results of one analysis, if it is solved.
    pub fn solved<A: Analysis>(&self) -> Option<(&A::Input, &A::Results)> {
        A::among(&self.peers())
    }

    /// The accepted input of one analysis, whether or not it has a solution.
    pub fn input<A: Analysis>(&self) -> Option<&A::Input> {
        self.runs.iter().find(|run| run.analysis.has_block(A::ABOUT.block))?.problem()?.input().downcast_ref()
    }

    /// The buttons that `solvers` offer for `case`, which must be this outcome's.
    pub fn offers(&self, solvers: &Solvers, case: &Value) -> Vec<Offer> {
        let peers = self.peers();
        solvers.iter().flatten().flat_map(|solver| (solver.offers)(case, &peers)).collect()
    }

    /// All that was solved, for a later outcome to take from.
    pub fn calculations(&self) -> Vec<Arc<Calculation>> {
        self.runs.iter().filter_map(Run::calculation).cloned().collect()
    }

    /// That of one analysis, if it runs on the case.
    pub fn run(&self, analysis: AnalysisId) -> Option<&Run> {
        self.runs.iter().find(|run| run.analysis == analysis)
    }

    /// Of every analysis.
    pub fn checks(&self) -> impl Iterator<Item = &Check> + Clone {
        self.runs.iter().flat_map(Run::checks)
    }

    /// The run of an analysis, after that of the one that it builds on.
    fn runs_for(&self, analysis: AnalysisId) -> impl Iterator<Item = &Run> + Clone {
        analysis.builds_on().into_iter().chain([analysis]).filter_map(|analysis| self.run(analysis))
    }

    /// The checks that decide one analysis's verdict.
    pub fn checks_for(&self, analysis: AnalysisId) -> impl Iterator<Item = &Check> + Clone {
        self.runs_for(analysis).flat_map(Run::checks)
    }

    /// Whether any analysis has yet to be solved.
    pub fn is_waiting(&self) -> bool {
        self.runs.iter().any(Run::is_waiting)
    }

    /// `None` if input was refused, an analysis is waiting, or there is nothing to check.
    pub fn status(&self) -> Option<Status> {
        let status = verdict::status(self.checks()).filter(|status| *status != Status::Information);
        status.filter(|_| self.refusals.is_empty() && !self.is_waiting())
    }

    /// The verdict of one analysis, and the sentence that explains it.
    pub fn headline(&self, run: &Run) -> Headline {
        let deciding = verdict::deciding(self.checks_for(run.analysis));
        let sentence = match run.solution() {
            Some(solution) => solution.sentence(deciding, run.checks()),
            None => deciding.map(Check::sentence),
        };
        Headline {
            status: deciding.map(Check::status),
            light: run.judgement.light,
            sentence: sentence.unwrap_or(NOTHING_TO_CHECK.into()),
        }
    }

    fn value_warnings(&self) -> impl Iterator<Item = &Note> {
        self.intake.value_warnings.iter().chain(&self.late_warnings)
    }

    /// Of the whole case.
    pub fn warnings(&self) -> Vec<Note> {
        distinct(self.value_warnings().chain(self.runs.iter().flat_map(|run| &run.judgement.warnings)))
    }

    /// The warnings that bear on one analysis.
    pub fn warnings_of(&self, analysis: AnalysisId) -> Vec<Note> {
        let on_its_input = self.value_warnings().filter(|note| self.intake.is_used_by(analysis, &note.path));
        distinct(on_its_input.chain(self.runs_for(analysis).flat_map(|run| &run.judgement.warnings)))
    }

    /// The results of each analysis by its key, as `intrados run --json` prints them.
    pub fn result_blocks(&self) -> Map<String, Value> {
        let mut blocks = Map::new();
        for run in &self.runs {
            blocks.insert(run.analysis.key().into(), run.results_json());
        }
        blocks.extend(self.ultimate_block());
        blocks
    }

    /// The key and the block of Eurocode 2 on computed forces, if the case asks for that.
    pub fn ultimate_block(&self) -> Option<(String, Value)> {
        if !self.intake.has_ultimate {
            return None;
        }
        let mut parts = json!({ "ccm": null, "hrm": null, "bonded": null, "frictionless": null });
        for (key, part) in self.runs.iter().flat_map(|run| &run.judgement.ultimate) {
            parts[key] = part.clone();
        }
        Some((ULTIMATE.key.into(), parts))
    }
}
