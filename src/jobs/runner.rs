//! A worker's side of the jobs. It knows nothing of the browser, so that tests can run it.

use super::messages::{CaseJob, FullJob, Job, Reply};
use crate::analyses::analysis::Progress;
use crate::case::finding::Finding;
use crate::case::outcome::{Outcome, Scope};
use crate::case::view::Viewer;
use crate::format::document::{LARGE_BYTES, Project};
use crate::format::json;
use crate::project::alignment::Cell;
use crate::project::verification;
use crate::report::method;
use crate::report::verification::Verification;
use crate::tables;
use crate::view::packed::{Packed, PackedJson};

const UNREADABLE: &str = "The job could not be read.";

/// An answer, or a message for the user.
type Answer = Result<Packed, String>;

/// Runs one job at a time.
pub struct Runner {
    viewer: Viewer,
    run_full: fn(&Packed, Progress) -> Answer,
}

impl Runner {
    /// For the first worker, which holds only what the first case of the opening project needs.
    pub fn first() -> Self {
        let run_full = |_: &Packed, _: Progress| Err("This worker cannot run that job.".into());
        Self { viewer: Viewer::first(), run_full }
    }

    /// For the full worker.
    pub fn full() -> Self {
        Self { viewer: Viewer::full(), run_full }
    }

    /// Sends any number of replies, of which the last is [`Reply::Done`].
    pub fn run(&mut self, job: &Packed, send: &dyn Fn(Reply)) {
        let progress = &mut |share| send(Reply::Progress(share));
        let answer = match job.unpack() {
            Some(Job::Case(CaseJob::View(request))) => {
                let meanwhile = &mut |view| send(Reply::Meanwhile(Packed::of(&view)));
                Ok(Packed::of(&self.viewer.view(&request, meanwhile, progress)))
            }
            Some(Job::Case(CaseJob::Survey(cases))) => Ok(Packed::of(&self.survey(&cases, progress))),
            Some(Job::Full(job)) => (self.run_full)(&job, progress),
            None => Err(UNREADABLE.into()),
        };
        send(Reply::Done(answer));
    }

    fn survey(&self, cases: &[PackedJson], progress: Progress) -> Vec<Finding> {
        let scope = Scope { solvers: self.viewer.solvers, known: &[], wants_long: &|_| true, plans: self.viewer.plans };
        let mut findings = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            let case = case.unpack();
            let progress = &mut |share| progress((index as f64 + share) / cases.len() as f64);
            findings.push(Finding::new(&Outcome::within(&scope, &case, progress)));
        }
        findings
    }
}

/// The page can read a large project without a pause if it has one line for each case.
fn file_text(bytes: &[u8]) -> Result<String, String> {
    let text = json::text_of_file(bytes).map_err(|note| note.message)?;
    if text.len() < LARGE_BYTES {
        return Ok(text.into());
    }
    let project = Project::from_json_or_link(&text).map_err(|refusal| refusal.notes[0].to_string())?;
    Ok(if project.faults().is_empty() { project.to_lines() } else { text.into() })
}

fn run_full(job: &Packed, progress: Progress) -> Answer {
    Ok(match job.unpack().ok_or(UNREADABLE)? {
        FullJob::Rounds(job) => Packed::of(&job.work.rounds(job.workers)?),
        FullJob::RunBatch(job) => Packed::of(&job.work.run_batch(&job.batch, progress)?),
        FullJob::Join(job) => Packed::of(&job.work.join(&job.parts, progress)?),
        FullJob::DrawWork(job) => Packed::of(&job.work.view(&job.joined, &job.picks).ok_or(UNREADABLE)?),
        FullJob::FileText(job) => Packed::of(&file_text(&job.0)?),
        FullJob::ReadTable(job) => Packed::of(&tables::read_sheet(&job.bytes, job.sheet.as_deref())?),
        FullJob::Import(request) => Packed::of(&request.run()?),
        FullJob::Drive(request) => Packed::of(&request.run()?),
        FullJob::Report(request) => Packed::of(&request.run(progress)?),
        FullJob::Method(subject) => Packed::of(&method::panel_html(&subject.page().topics)),
        FullJob::Share(request) => Packed::of(&request.run()?),
        FullJob::RunCell(job) => {
            let case = job.0.unpack();
            Packed::of(&Cell::of(&case, &Outcome::new(&case, None)))
        }
        FullJob::Outline(request) => Packed::of(&request.run()?),
        FullJob::Start(request) => Packed::of(&request.run(progress)?),
        FullJob::Verify(_) => Packed::of(&Verification::new(&verification::run(progress))),
    })
}
