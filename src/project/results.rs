//! Runs a whole project, and gives its results the form that `intrados run --json` prints.

use super::alignment::{Alignment, Assessment};
use super::cores::on_all_cores;
use crate::case::intake::Intake;
use crate::case::outcome::Outcome;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::case::project_fields::ALIGNMENT;
use crate::format::direction::plain;
use crate::format::document::{FORMAT_VERSION, Project};
use crate::format::note::{Note, Refusal};
use crate::format::path::path_of;
use crate::studies;
use crate::studies::{table, uncertainty};
use crate::view::verdict;
use crate::view::verdict::Status;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec;
use serde::ser::{Error, Serialize, SerializeMap, SerializeSeq, Serializer};
use serde_json::{Deserializer, Value, json};
use serde_transcode::Transcoder;
use std::fmt::{Display, Write};

/// More would only bury the first ones.
const MOST_REFUSALS: usize = 1000;

/// Is told the name of a study, and the share of it that is done.
pub type StudyProgress<'a> = &'a (dyn Fn(&str, f64) + Sync);

/// The results of every case. They serialise to the documented results format.
#[derive(Clone)]
pub struct Results {
    /// The JSON of each case, deflated. All that was solved for it would take many times the memory.
    cases: Vec<Vec<u8>>,
    alignment: Option<Value>,
    standing: Standing,
}

/// How the cases of a project came out.
#[derive(Clone, Debug)]
pub struct Standing {
    /// Whether every case has checks and all of them pass, and every zone has a class that passes.
    pub passes: bool,
    /// One note for each analysis or study that has no solution.
    pub errors: Vec<Note>,
}

/// One case with its studies.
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
    let notes: Vec<_> = notes.take(MOST_REFUSALS).collect();
    if notes.is_empty() { Ok(()) } else { Err(Refusal { notes }) }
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
        let deflated = |index, case: &CaseResults| compress_to_vec(case.json_text(index).as_bytes(), 1);
        let (cases, tunnel, standing) = self.run_keeping(progress, deflated)?;
        Ok(Results { cases, alignment: tunnel.as_ref().map(Assessment::results_json), standing })
    }

    /// Runs each case, and keeps only what `keep` makes of its index and its results. Then runs the zones.
    pub(crate) fn run_keeping<T: Send>(
        &self,
        progress: StudyProgress,
        keep: impl Fn(usize, &CaseResults) -> T + Sync,
    ) -> Result<(Vec<T>, Option<Assessment>, Standing), Refusal> {
        // A case that has lost its base would only add that all its other keys are missing.
        if !self.base_faults.is_empty() {
            refuse_any(self.own_refusals().into_iter())?;
        }
        // Wrong input in the last case must not wait for the others to be solved.
        let by_reading = self.whole_cases().map(|case| Intake::of(&case).all_refusals());
        refuse_any(self.own_refusals().into_iter().chain(in_project(by_reading)))?;
        let alignment = Alignment::checked(self).map_err(|notes| Refusal { notes })?;

        let ran = on_all_cores(self.handles().enumerate().collect(), |(index, case)| {
            let results = CaseResults::run(&case.whole(), progress)?;
            Ok((keep(index, &results), results.outcome.status(), results.errors()))
        });
        refuse_any(in_project(ran.iter().map(|case| case.as_ref().err().cloned().unwrap_or_default())))?;
        let (kept, statuses, errors): (Vec<_>, Vec<_>, Vec<_>) = ran.into_iter().flatten().collect();
        let tunnel = alignment.map(Alignment::run).transpose().map_err(|notes| Refusal { notes })?;
        let passes =
            statuses.iter().all(|status| *status == Some(Status::Pass)) && tunnel.iter().all(Assessment::passes);
        Ok((kept, tunnel, Standing { passes, errors: in_project(errors.into_iter()).collect() }))
    }
}

impl Results {
    /// Whether every case has checks and all of them pass, and every zone has a class that passes.
    pub fn passes(&self) -> bool {
        self.standing.passes
    }

    /// One note for each analysis or study that has no solution.
    pub fn errors(&self) -> Vec<Note> {
        self.standing.errors.clone()
    }
}

impl CaseResults {
    /// The error is the input that solving refused.
    fn run(case: &Value, progress: StudyProgress) -> Result<Self, Vec<Note>> {
        let outcome = Outcome::new(case, None);
        if !outcome.refusals.is_empty() {
            return Err(outcome.refusals);
        }
        let uncertainty =
            uncertainty::run(case, &mut |share| progress(UNCERTAINTY.label, share)).map_err(|note| vec![note])?;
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

    fn json_text(&self, index: usize) -> String {
        let outcome = &self.outcome;
        let located = |notes: Vec<Note>| notes.iter().map(|note| json!(note.in_case(index))).collect::<Value>();
        let mut text = format!("{{\"name\":{}", json!(outcome.intake.name));
        let mut add = |key: &str, value: &dyn Display| _ = write!(text, ",\"{key}\":{value}");
        add("warnings", &located(outcome.warnings()));
        add("errors", &located(self.errors()));
        add("derived", &json!(outcome.intake.derived()));
        for run in &outcome.runs {
            add(run.analysis.key(), &run.results_text());
        }
        if let Some((key, block)) = outcome.ultimate_block() {
            add(&key, &block);
        }
        let governing = verdict::governing(outcome.checks()).map(|check| &check.id);
        let checks: Vec<_> = outcome.checks().collect();
        add("verdict", &json!({ "status": outcome.status(), "governing": governing, "checks": checks }));
        add(STUDIES.key, &self.studies.iter().map(study_json).collect::<Value>());
        if let Some(results) = &self.uncertainty {
            add(UNCERTAINTY.key, &json!(results.summary));
        }
        text + "}"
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

/// The cases of [`Results`], which are inflated and written one at a time.
struct Cases<'a>(&'a [Vec<u8>]);

impl Serialize for Cases<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.0.len()))?;
        for deflated in self.0 {
            let text = decompress_to_vec(deflated).map_err(S::Error::custom)?;
            list.serialize_element(&Transcoder::new(&mut Deserializer::from_slice(&text)))?;
        }
        list.end()
    }
}

impl Serialize for Results {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = serializer.serialize_map(Some(3 + self.alignment.iter().len()))?;
        keys.serialize_entry("format", &FORMAT_VERSION)?;
        keys.serialize_entry("version", env!("CARGO_PKG_VERSION"))?;
        keys.serialize_entry("cases", &Cases(&self.cases))?;
        if let Some(alignment) = &self.alignment {
            keys.serialize_entry(ALIGNMENT.key, alignment)?;
        }
        keys.end()
    }
}

impl std::fmt::Debug for Results {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_tuple("Results").field(&json!(self)).finish()
    }
}
