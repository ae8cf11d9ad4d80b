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

/// One expected value beside the computed one.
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

/// A problem that has been run.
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
    /// From the most to the least independent of this code.
    pub const ALL: [Self; 5] =
        [Self::ClosedForm, Self::Published, Self::PublishedSecondHand, Self::OtherProgram, Self::SameEquations];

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
        starts.into_iter().find(|(start, _)| source.starts_with(start)).map_or(Self::SameEquations, |found| found.1)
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
    /// Runs the problem whose file holds `text`.
    pub fn run(name: &'static str, text: &str) -> Self {
        let mut problem =
            Self { name, title: name.into(), note: String::new(), project: None, error: None, checks: Vec::new() };
        match serde_json::from_str::<File>(text) {
            Err(error) => problem.error = Some(error.to_string()),
            Ok(file) => {
                let project = Project::from_json(file.project.to_string());
                let results = project.clone().and_then(|project| project.run());
                problem.error = results.as_ref().err().map(ToString::to_string);
                let results = serde_json::json!(results.ok());
                problem.checks = file.checks.into_iter().map(|check| check.compare(&results)).collect();
                problem.title = file.title;
                problem.note = file.note;
                problem.project = project.ok();
            }
        }
        problem
    }

    /// Whether it ran, and met every expected value.
    pub fn agrees(&self) -> bool {
        self.error.is_none() && self.checks.iter().all(|check| check.agrees)
    }
}

/// `progress` is told the share that is done.
pub fn run(progress: &mut dyn FnMut(f64)) -> Vec<Problem> {
    let run_one = |(index, (name, text)): (usize, &(&'static str, &str))| {
        progress(index as f64 / PROBLEMS.len() as f64);
        Problem::run(name, text)
    };
    PROBLEMS.iter().enumerate().map(run_one).collect()
}
