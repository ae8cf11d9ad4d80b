//! Runs the cases of a document, before any of it is written.

use super::options::{Kind, Options};
use crate::analyses::analysis::Progress;
use crate::case::fields::{CASES, path_in_words};
use crate::case::finding::analysis_title;
use crate::case::outcome::Outcome;
use crate::case::plans::study_fields::STUDIES;
use crate::format::cases::case_name;
use crate::format::document::Project;
use crate::format::note::{MISSING, Note};
use crate::format::path::path_of;
use crate::format::text::excerpt;
use crate::studies::{self, uncertainty};
use crate::view::headline::NOTHING_TO_CHECK;
use crate::view::verdict;
use serde_json::Value;
use std::sync::Arc;

/// A case that has been run.
pub(super) struct Case {
    /// In the project.
    pub index: usize,
    pub name: String,
    pub value: Arc<Value>,
    pub outcome: Outcome,
    /// Only for the report.
    pub uncertainty: Option<uncertainty::Results>,
    /// Only for the report: the name of each study, with its results or the reason that it has none.
    pub studies: Vec<(String, Result<studies::Results, String>)>,
}

/// A reason that nothing is written.
pub(super) enum Fault {
    OfProject(Note),
    /// With the index of the case, from which the note's path starts.
    OfCase(usize, Note),
}

impl Fault {
    /// With a path that starts from the project.
    pub(super) fn note(&self) -> Note {
        match self {
            Self::OfProject(note) => note.clone(),
            Self::OfCase(index, note) => note.in_case(*index),
        }
    }

    /// With the names of the form in place of a path, where it has any.
    pub(super) fn in_words(&self) -> String {
        match self {
            Self::OfCase(index, note) if !note.path.is_empty() => {
                let place = path_in_words(&note.path).unwrap_or_else(|| excerpt(&note.path));
                format!("Case {}, {place}: {}", index + 1, note.message)
            }
            Self::OfCase(..) | Self::OfProject(_) => self.note().to_string(),
        }
    }
}

impl Case {
    /// Runs a case that is no part of the project, such as a class in a zone.
    pub(super) fn apart(name: String, value: Value) -> Self {
        let outcome = Outcome::new(&value, None);
        Self { index: 0, name, value: value.into(), outcome, uncertainty: None, studies: Vec::new() }
    }

    /// Names the analysis and the check that decide its verdict.
    pub(super) fn sentence(&self) -> String {
        match verdict::deciding(self.outcome.checks()) {
            Some(check) => format!("{} governs. {}", analysis_title(check), check.sentence()),
            None => NOTHING_TO_CHECK.into(),
        }
    }

    fn run_studies(&mut self, progress: Progress) {
        let plans = &self.outcome.intake.studies;
        for (done, plan) in plans.iter().enumerate() {
            let Some(study) = &plan.study else { continue };
            let progress = &mut |share| progress((done as f64 + share) / plans.len() as f64);
            self.studies.push((plan.name.clone(), studies::run(&self.value, study, progress)));
        }
    }
}

/// Runs all that the document shows. Studies take the second half of `progress`.
pub(super) fn run(project: &Project, options: &Options, progress: Progress) -> Result<Vec<Case>, Vec<Fault>> {
    let mut cases = run_without_studies(project, options, &mut |share| progress(0.5 * share))?;
    if options.kind == Kind::Report {
        let count = cases.len() as f64;
        for (done, case) in cases.iter_mut().enumerate() {
            case.run_studies(&mut |share| progress(0.5 + 0.5 * (done as f64 + share) / count));
        }
    }
    Ok(cases)
}

fn run_without_studies(project: &Project, options: &Options, progress: Progress) -> Result<Vec<Case>, Vec<Fault>> {
    let count = project.cases().len();
    if options.case.is_some_and(|index| index >= count) {
        let message = format!("The last case of this project is number {count}.");
        return Err(vec![Fault::OfProject(Note::new(MISSING, CASES.key, message))]);
    }
    let chosen = options.case.map_or(0..count, |index| index..index + 1);
    let mut faults: Vec<_> = project.own_refusals().into_iter().map(Fault::OfProject).collect();
    let mut cases = Vec::new();
    for (done, index) in chosen.clone().enumerate() {
        let mut progress = |share: f64| progress((done as f64 + share) / chosen.len() as f64);
        progress(0.0);
        let value = project.whole_case(index);
        let outcome = Outcome::new(&value, None);
        for note in outcome.refusals.iter().chain(&outcome.intake.study_refusals) {
            faults.push(Fault::OfCase(index, note.clone()));
        }
        let is_sampled = options.kind == Kind::Report && faults.is_empty();
        let sampled = if is_sampled { uncertainty::run(&value, &mut progress) } else { Ok(None) };
        let uncertainty = sampled.map_err(|note| vec![Fault::OfCase(index, note)])?;
        let name = excerpt(&case_name(&value, index));
        cases.push(Case { index, name, value, outcome, uncertainty, studies: Vec::new() });
    }
    if faults.is_empty() { Ok(cases) } else { Err(faults) }
}

/// A line for each analysis, and then each study, that has no solution.
pub(super) fn errors(cases: &[Case]) -> Vec<String> {
    let mut errors = Vec::new();
    for case in cases {
        let notes = case.outcome.runs.iter().filter_map(|run| run.no_solution());
        errors.extend(notes.map(|note| note.in_case(case.index).to_string()));
    }
    // An analysis has no solution for the same reason as the one that it builds on.
    errors.dedup();
    for case in cases {
        for (index, (_, results)) in case.studies.iter().enumerate() {
            if let Err(cause) = results {
                errors.push(format!("{}: {cause}", path_of!(CASES, case.index, STUDIES, index)));
            }
        }
    }
    errors
}
