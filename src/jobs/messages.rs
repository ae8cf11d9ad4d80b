//! The messages between the page and its workers.

use crate::case::finding::Finding;
use crate::case::view::{self, CaseView};
use crate::project::alignment::Cell;
use crate::project::{drive, import, outline, start};
use crate::report::verification::Verification;
use crate::report::{document, method, share};
use crate::studies::work::{Batch, Work, WorkView};
use crate::tables::Grid;
use crate::view::gallery::{Gallery, Picks};
use crate::view::packed::{Packed, PackedJson};
use serde::{Deserialize, Serialize};

/// Differs between any two builds of different source, whose messages may not fit.
pub const BUILD: &str = env!("INTRADOS_BUILD");

/// Any job for a worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Job {
    /// For either worker, as far as it holds the analyses of the cases.
    Case(CaseJob),
    /// For the full worker alone. It travels as bytes, so that the first worker needs no code to read it.
    Full(Packed),
}

/// Runs cases.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum CaseJob {
    /// Answered by a [`CaseView`].
    View(view::Request),
    /// Answered by a [`Finding`] for each case.
    Survey(Vec<PackedJson>),
}

/// All other jobs. Each is answered by the type that its [`Task`] names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum FullJob {
    Rounds(Rounds),
    RunBatch(RunBatch),
    Join(Join),
    DrawWork(DrawWork),
    FileText(FileText),
    ReadTable(ReadTable),
    Import(import::Request),
    Drive(drive::Request),
    Report(document::Request),
    Method(method::Subject),
    Share(share::Request),
    Verify(Verify),
    RunCell(RunCell),
    Outline(outline::Request),
    Start(start::Request),
}

/// From a worker. Its very first message is not one of these, but [`BUILD`] as text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The share that is done.
    Progress(f64),
    /// A part of the answer, while the rest is on its way.
    Meanwhile(Packed),
    /// The answer, or a message for the user.
    Done(Result<Packed, String>),
}

/// A question to a worker, which knows the type of its answer.
pub trait Task {
    type Answer: serde::de::DeserializeOwned;

    /// The message that asks it.
    fn job(self) -> Job;
}

/// Asks for a [`Finding`] of each case.
#[derive(Clone, Debug, PartialEq)]
pub struct Survey(pub Vec<PackedJson>);

/// See [`Work::rounds`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rounds {
    pub work: Work,
    pub workers: usize,
}

/// See [`Work::run_batch`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunBatch {
    pub work: Work,
    pub batch: Batch,
}

/// See [`Work::join`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Join {
    pub work: Work,
    pub parts: Vec<Packed>,
}

/// See [`Work::view`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawWork {
    pub work: Work,
    pub joined: Packed,
    pub picks: Picks,
}

/// Asks for the text of a project's file. A large one comes with one line for each case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileText(#[serde(with = "serde_bytes")] pub Vec<u8>);

/// Asks for the cells of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadTable {
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// Of a workbook; `None` for its first.
    pub sheet: Option<String>,
}

/// Asks for the case of one class in one zone to be run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunCell(pub PackedJson);

/// Asks for the verification problems to be run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verify;

impl Task for view::Request {
    type Answer = CaseView;

    fn job(self) -> Job {
        Job::Case(CaseJob::View(self))
    }
}

impl Task for Survey {
    type Answer = Vec<Finding>;

    fn job(self) -> Job {
        Job::Case(CaseJob::Survey(self.0))
    }
}

/// Pairs each task of the full worker with its variant of [`FullJob`] and with its answer.
macro_rules! full_tasks {
    ($($variant:ident($task:ty) -> $answer:ty,)+) => {
        $(impl Task for $task {
            type Answer = $answer;

            fn job(self) -> Job {
                Job::Full(Packed::of(&FullJob::$variant(self)))
            }
        })+
    };
}

full_tasks! {
    Rounds(Rounds) -> Vec<Vec<Batch>>,
    RunBatch(RunBatch) -> Packed,
    Join(Join) -> Packed,
    DrawWork(DrawWork) -> WorkView,
    FileText(FileText) -> String,
    ReadTable(ReadTable) -> Grid,
    Import(import::Request) -> import::Plan,
    Drive(drive::Request) -> Gallery,
    Report(document::Request) -> document::Document,
    Method(method::Subject) -> String,
    Share(share::Request) -> share::Shared,
    Verify(Verify) -> Verification,
    RunCell(RunCell) -> Cell,
    Outline(outline::Request) -> outline::Drawn,
    Start(start::Request) -> String,
}
