//! Runs a whole project, and gives its results the form that `intrados run --json` prints.

use crate::case::intake::Intake;
use crate::case::outcome::Outcome;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::format::direction::plain;
use crate::format::document::{FORMAT_VERSION, Project};
use crate::format::note::{Note, Refusal};
use crate::format::path::path_of;
use crate::studies;
use crate::studies::{table, uncertainty};
use crate::view::verdict;
use crate::view::verdict::Status;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

/// Is told the name of a study, and the share of it that is done.
type StudyProgress<'a> = &'a (dyn Fn(&str, f64) + Sync);

/// The results of every case. They serialise to the documented results format.
#[derive(Clone)]
pub struct Results {
    pub(crate) project: Project,
    pub(crate) cases: Vec<CaseResults>,
}

/// One case with its studies.
#[derive(Clone)]
pub(crate) struct CaseResults {
    pub outcome: Outcome,
    /// One for each of the case's studies.
    pub studies: Vec<Result<studies::Results, String>>,
    pub uncertainty: Option<uncertainty::Results>,
}

/// The notes of each case in turn, with paths that start from the project.
fn in_project(by_case: impl Iterator<Item = Vec<Note>>) -> impl Iterator<Item = Note> {
    by_case.enumerate().flat_map(|(index, notes)| notes.into_iter().map(move |note| note.in_case(index)))
}

fn refuse_any(notes: impl Iterator<Item = Note>) -> Result<(), Refusal> {
    let notes: Vec<_> = notes.collect();
    if notes.is_empty() { Ok(()) } else { Err(Refusal { notes }) }
}

/// Maps in order. Only the command has threads.
fn on_all_cores<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(feature = "cli")]
    if items.len() > 1 {
        use rayon::prelude::*;
        return items.into_par_iter().map(work).collect();
    }
    items.into_iter().map(work).collect()
}

impl Project {
    /// Runs every analysis and every study of every case.
    ///
    /// # Errors
    /// If any input is missing, unknown or impossible. An analysis that has no solution is not an
    /// error here: see [`Results::errors`].
    pub fn run(&self) -> Result<Results, Refusal> {
        self.run_with_progress(&|_, _| {})
    }

    /// The same, telling `progress` of each study.
    #[doc(hidden)]
    pub fn run_with_progress(&self, progress: StudyProgress) -> Result<Results, Refusal> {
        // Wrong input in the last case must not wait for the others to be solved.
        let by_reading = self.cases().iter().map(|case| Intake::of(case).all_refusals());
        refuse_any(self.own_refusals().into_iter().chain(in_project(by_reading)))?;
        let outcomes = on_all_cores(self.cases().iter().collect(), |case| Outcome::new(case, None));
        refuse_any(in_project(outcomes.iter().map(|outcome| outcome.refusals.clone())))?;
        let cases = on_all_cores(outcomes.into_iter().enumerate().collect(), |(index, outcome)| {
            CaseResults::with_studies(outcome, &self.cases()[index], progress).map_err(|note| note.in_case(index))
        });
        Ok(Results { project: self.clone(), cases: cases.into_iter().collect::<Result<_, Note>>()? })
    }
}

impl Results {
    /// Whether every case has checks, and all of them pass.
    pub fn passes(&self) -> bool {
        self.cases.iter().all(|case| case.outcome.status() == Some(Status::Pass))
    }

    /// One note for each analysis or study that has no solution.
    pub fn errors(&self) -> Vec<Note> {
        in_project(self.cases.iter().map(CaseResults::errors)).collect()
    }

    fn json(&self) -> Value {
        let cases: Vec<_> = self.cases.iter().enumerate().map(|(index, case)| case.json(index)).collect();
        json!({ "format": FORMAT_VERSION, "version": env!("CARGO_PKG_VERSION"), "cases": cases })
    }
}

impl CaseResults {
    fn with_studies(outcome: Outcome, case: &Value, progress: StudyProgress) -> Result<Self, Note> {
        let uncertainty = uncertainty::run(case, &mut |share| progress(UNCERTAINTY.label, share))?;
        let plans = outcome.intake.studies.iter().filter_map(|plan| Some((&plan.name, plan.study.as_ref()?)));
        let studies =
            plans.map(|(name, study)| studies::run(case, study, &mut |share| progress(name, share))).collect();
        Ok(Self { outcome, studies, uncertainty })
    }

    fn errors(&self) -> Vec<Note> {
        let mut errors: Vec<_> = self.outcome.runs.iter().filter_map(|run| run.no_solution().cloned()).collect();
        // An analysis has no solution for the same reason as the one that it builds on.
        errors.dedup();
        for (index, study) in self.studies.iter().enumerate() {
            if let Err(cause) = study {
                errors.push(Note::new("no_study", path_of!(STUDIES, index), cause));
            }
        }
        errors
    }

    fn json(&self, index: usize) -> Value {
        let outcome = &self.outcome;
        let located = |notes: Vec<Note>| notes.iter().map(|note| json!(note.in_case(index))).collect::<Value>();
        let mut keys = Map::new();
        keys.insert("name".into(), json!(outcome.intake.name));
        keys.insert("warnings".into(), located(outcome.warnings()));
        keys.insert("errors".into(), located(self.errors()));
        keys.insert("derived".into(), json!(outcome.intake.derived()));
        keys.extend(outcome.result_blocks());
        let governing = verdict::governing(outcome.checks()).map(|check| &check.id);
        let checks: Vec<_> = outcome.checks().collect();
        keys.insert("verdict".into(), json!({ "status": outcome.status(), "governing": governing, "checks": checks }));
        keys.insert(STUDIES.key.into(), self.studies.iter().map(study_json).collect());
        keys.extend(self.uncertainty.as_ref().map(|results| (UNCERTAINTY.key.into(), json!(results.summary))));
        keys.into()
    }
}

fn study_json(study: &Result<studies::Results, String>) -> Value {
    match study {
        Ok(studies::Results::Search(results)) => json!(results),
        Ok(studies::Results::Sweep(results)) => json!(results),
        Ok(studies::Results::Table(results)) => {
            let names = |names: &[String]| names.iter().map(|name| plain(name)).collect();
            json!(table::Results {
                grounds: names(&results.grounds),
                supports: names(&results.supports),
                ..results.clone()
            })
        }
        Err(_) => Value::Null,
    }
}

impl Serialize for Results {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json().serialize(serializer)
    }
}

impl std::fmt::Debug for Results {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_tuple("Results").field(&self.json()).finish()
    }
}
