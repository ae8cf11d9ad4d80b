//! Reruns the verification problems of `tests/problems`, which are compiled in.

use crate::format::document::Project;
use serde::{Deserialize, Serialize};
use serde_json::Value;

const PROBLEMS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/problems.rs"));

/// Where an expected value comes from, which says how far to trust it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    ClosedForm,
    Published,
    PublishedSecondHand,
    OtherProgram,
    /// It follows the same equations, so it tests the arithmetic and not the model.
    SameEquations,
}

#[derive(Deserialize)]
struct Expectation {
    path: String,
    value: Value,
    tolerance: Option<f64>,
    source: String,
}

#[derive(Deserialize)]
struct File {
    title: String,
    #[serde(default)]
    note: String,
    project: Value,
    checks: Vec<Expectation>,
}

/// One computed value beside the expected one.
#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    /// A JSON pointer into the project's results.
    pub path: String,
    pub expected: Value,
    /// Null also where the results have no such key.
    pub computed: Value,
    pub tolerance: f64,
    pub source: String,
    pub origin: Origin,
    pub agrees: bool,
}

/// A project that has been run, and compared with what its sources say.
#[derive(Clone, Debug, Serialize)]
pub struct Problem {
    pub name: &'static str,
    pub title: String,
    pub note: String,
    #[serde(skip)]
    pub project: Option<Project>,
    /// Why it could not be run.
    pub error: Option<String>,
    pub checks: Vec<Comparison>,
}

impl Origin {
    /// In the order in which they are listed.
    pub const ALL: [Self; 5] =
        [Self::ClosedForm, Self::Published, Self::PublishedSecondHand, Self::OtherProgram, Self::SameEquations];

    /// By the convention of the problem files, a source starts with its kind.
    fn of(source: &str) -> Self {
        let starts = [
            ("closed form", Self::ClosedForm),
            ("published:", Self::Published),
            ("published, read second-hand", Self::PublishedSecondHand),
            ("OpenSees", Self::OtherProgram),
            ("structuralcodes", Self::OtherProgram),
            ("Pystra", Self::OtherProgram),
        ];
        // A source that is not known here must not pass for an independent one.
        let is_its_kind = |(start, _): &(&str, Self)| source.to_lowercase().starts_with(&start.to_lowercase());
        starts.into_iter().find(is_its_kind).map_or(Self::SameEquations, |found| found.1)
    }
}

impl Expectation {
    fn compare(self, results: &Value) -> Comparison {
        let computed = results.pointer(&self.path);
        let tolerance = self.tolerance.unwrap_or(0.0);
        let agrees = match (computed.and_then(Value::as_f64), self.value.as_f64()) {
            (Some(computed), Some(expected)) => (computed - expected).abs() <= tolerance,
            _ => computed == Some(&self.value),
        };
        let computed = computed.cloned().unwrap_or_default();
        let origin = Origin::of(&self.source);
        Comparison { path: self.path, expected: self.value, computed, tolerance, source: self.source, origin, agrees }
    }
}

impl Problem {
    /// Reads and runs the text of a problem's file. One that cannot be run has an error, and does not agree.
    pub fn run(name: &'static str, text: &str) -> Self {
        match serde_json::from_str(text) {
            Ok(file) => Self::run_file(name, file),
            Err(error) => {
                let error = Some(error.to_string());
                Self { name, title: name.into(), note: String::new(), project: None, error, checks: Vec::new() }
            }
        }
    }

    fn run_file(name: &'static str, file: File) -> Self {
        let project = Project::from_json(file.project.to_string());
        let results = project.clone().and_then(|project| project.run());
        let error = results.as_ref().err().map(ToString::to_string);
        let results = serde_json::json!(results.ok());
        let checks = file.checks.into_iter().map(|check| check.compare(&results)).collect();
        Self { name, title: file.title, note: file.note, project: project.ok(), error, checks }
    }

    /// Whether it ran, and every value is within its tolerance.
    pub fn agrees(&self) -> bool {
        self.error.is_none() && self.checks.iter().all(|check| check.agrees)
    }
}

/// Runs every problem. `progress` is told the share that is done.
pub fn run(progress: &mut dyn FnMut(f64)) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (name, text) in PROBLEMS {
        progress(problems.len() as f64 / PROBLEMS.len() as f64);
        problems.push(Problem::run(name, text));
    }
    problems
}
