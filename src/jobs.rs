//! Work that is too long for the page's thread, as messages between the page and its worker.

use crate::case::analysis::Analysis;
use crate::case::calculation::{Input, LongSolution};
use crate::case::finding::Finding;
use crate::case::outcome::Outcome;
use crate::case::plans::plan::StudyPlan;
use crate::project::verification;
use crate::report::document;
use crate::report::qr::QrCode;
use crate::report::verification::Verification;
use crate::studies::compare::tables::Profile;
use crate::{studies, tables};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Differs between any two builds of different source, whose messages may not fit.
pub const BUILD: &str = env!("INTRADOS_BUILD");

/// Cases travel as JSON text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Job {
    Solve { case: String, analysis: Analysis },
    Survey { cases: Vec<String> },
    Study { case: String, index: usize },
    Compare { cases: Vec<String> },
    ReadTable { bytes: Vec<u8>, sheet: Option<String> },
    ReadReadings { bytes: Vec<u8>, answers: tables::readings::Answers },
    Report(document::Request),
    QrCode { link: String },
    Uncertainty { case: String },
    Verify,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Answer {
    Solve(LongSolution),
    Survey(Vec<Finding>),
    Study(studies::Results),
    Compare(Vec<Profile>),
    ReadTable(tables::Grid),
    ReadReadings(tables::readings::Preview),
    Report(document::Document),
    QrCode(QrCode),
    Uncertainty(Box<studies::uncertainty::Results>),
    Verify(Verification),
}

/// From the worker. Its very first message is not one of these, but [`BUILD`] as text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The share that is done.
    Progress(f64),
    Done(Box<Result<Answer, String>>),
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

pub fn decode<T: serde::de::DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}

const REFUSED: &str = "Its input was refused.";

fn parse(case: &str) -> Value {
    serde_json::from_str(case).unwrap_or_default()
}

fn of_each<T>(cases: &[String], progress: &mut dyn FnMut(f64), keep: fn(&Outcome) -> T) -> Vec<T> {
    let run = |(index, case): (usize, &String)| {
        progress(index as f64 / cases.len() as f64);
        keep(&Outcome::new(&parse(case), None))
    };
    cases.iter().enumerate().map(run).collect()
}

impl Job {
    /// Whether it needs only code that the page has anyway.
    pub fn is_basic(&self) -> bool {
        matches!(self, Self::Solve { .. } | Self::Survey { .. })
    }

    /// As [`Job::run`], for basic jobs alone.
    pub fn run_basic(&self, progress: &mut dyn FnMut(f64)) -> Result<Answer, String> {
        match self {
            Self::Survey { cases } => Ok(Answer::Survey(of_each(cases, progress, Finding::new))),
            Self::Solve { case, analysis } => Ok(Answer::Solve(
                Input::of(*analysis, &parse(case)).and_then(|input| input.solve_long(progress)).ok_or(REFUSED)?,
            )),
            _ => Err("This worker cannot run that job.".into()),
        }
    }

    /// The error is a message for the user.
    pub fn run(&self, progress: &mut dyn FnMut(f64)) -> Result<Answer, String> {
        Ok(match self {
            Self::Solve { .. } | Self::Survey { .. } => self.run_basic(progress)?,
            Self::Compare { cases } => Answer::Compare(of_each(cases, progress, Profile::new)),
            Self::Study { case, index } => {
                let case = parse(case);
                let study = StudyPlan::all(&case).0.get(*index).and_then(|plan| plan.study.clone());
                Answer::Study(studies::run(&case, &study.ok_or(REFUSED)?, progress)?)
            }
            Self::Uncertainty { case } => {
                let results = studies::uncertainty::run(&parse(case), progress).map_err(|note| note.message)?;
                Answer::Uncertainty(Box::new(results.ok_or(REFUSED)?))
            }
            Self::Verify => Answer::Verify(Verification::new(&verification::run(progress))),
            Self::QrCode { link } => Answer::QrCode(QrCode::of(link).ok_or("It is too long for a QR code.")?),
            Self::Report(request) => Answer::Report(request.run(progress)?),
            Self::ReadTable { bytes, sheet } => Answer::ReadTable(tables::read_sheet(bytes, sheet.as_deref())?),
            Self::ReadReadings { bytes, answers } => Answer::ReadReadings(tables::readings::preview(bytes, answers)?),
        })
    }
}
