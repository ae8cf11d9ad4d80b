//! Runs every case for the Overview, on a pool of workers.

use crate::browser;
use crate::state::thread::{Errand, Program, cores};
use crate::state::{Live, Query, Question, Remote, Shared, Store};
use crate::widgets::verdict::Verdict;
use intrados::case::finding::{CheckLine, Finding};
use intrados::format::cases::case_name;
use intrados::format::document::CaseHandle;
use intrados::format::text::excerpt;
use intrados::jobs::messages::{self, Task};
use intrados::view::headline::NOTHING_TO_CHECK;
use intrados::view::packed::PackedJson;
use intrados::view::verdict::Status;
use leptos::prelude::*;

const CASES_A_JOB: usize = 10;

/// The name of each case, and its finding once it has been run.
pub type Survey = Vec<(String, Option<Shared<Finding>>)>;

/// The cases that have been run, each with its finding. An edit gives a case a new address, so that is its key.
type Known = std::collections::BTreeMap<(usize, usize), (CaseHandle, Shared<Finding>)>;

/// Keeps one worker on every `cores()`th case from `first` on. The shown case has a worker of its own.
fn start_lane(store: Store, live: Live, known: RwSignal<Known>, first: usize) -> Remote {
    let due = Memo::new(move |_| {
        let project = store.project.read();
        let own = project.handles().enumerate().skip(first).step_by(cores());
        let is_due = |(index, case): &(usize, CaseHandle)| {
            *index != store.case_index.get() && !known.read().contains_key(&case.address())
        };
        own.filter(is_due).take(CASES_A_JOB).map(|(_, case)| case).collect::<Vec<_>>()
    });
    let wanted = move || {
        let whole: Vec<_> = due.read().iter().map(CaseHandle::whole).collect();
        let program = whole.iter().map(|case| Program::for_case(case)).max()?;
        // The download of the full worker must not slow the first verdict of the shown case.
        if program == Program::Full && live.visit_shown().is_none() {
            return None;
        }
        let cases = whole.iter().map(|case| PackedJson::of(case)).collect();
        Some(Question::Job(Errand::of(messages::Survey(cases).job(), program), 0))
    };
    let findings = Query::<Vec<Finding>>::asking(wanted, Some(store.is_typing));
    browser::react(move || {
        let Some(findings) = findings.current() else { return };
        let cases = due.get();
        let mut known = known.write();
        for (case, finding) in cases.into_iter().zip(findings.iter()) {
            known.insert(case.address(), (case, Shared::new(finding.clone())));
        }
    });
    findings.remote
}

/// The survey, and the jobs that fill it.
pub fn start(store: Store, live: Live) -> (Memo<Survey>, Vec<Remote>) {
    let known = RwSignal::new(Known::new());
    browser::react(move || {
        let Some(case) = store.project.read().handles().nth(store.case_index.get()) else { return };
        let finding = live.with_view(|view| view.finding.clone()).filter(|_| live.remote.is_current());
        if let Some(finding) = finding.filter(|_| !known.read_untracked().contains_key(&case.address())) {
            known.write().insert(case.address(), (case, Shared::new(finding)));
        }
    });
    let remotes =
        [live.remote].into_iter().chain((0..cores()).map(|first| start_lane(store, live, known, first))).collect();
    let survey = Memo::new(move |_| {
        let known = known.read();
        let entry = |(index, case): (usize, CaseHandle)| {
            (excerpt(&case_name(&case.own, index)), known.get(&case.address()).map(|(_, finding)| finding.clone()))
        };
        store.project.read().handles().enumerate().map(entry).collect()
    });
    (survey, remotes)
}

/// How many cases have been run.
pub fn done(survey: &Survey) -> usize {
    survey.iter().filter(|(_, finding)| finding.is_some()).count()
}

/// For one case, and for several.
fn verbs(status: Status) -> (&'static str, &'static str) {
    match status {
        Status::Information => ("is for information", "are for information"),
        Status::Pass => ("passes", "pass"),
        Status::OutOfRange => ("is out of range", "are out of range"),
        Status::Fail => ("fails", "fail"),
    }
}

/// Such as "2 of 3 cases fail, 1 without a verdict".
fn tally(findings: &[(&String, &Finding)], status: Status) -> String {
    let count_of = |status| findings.iter().filter(|(_, finding)| finding.status == status).count();
    let count = count_of(Some(status));
    let (one, several) = verbs(status);
    let idle = if count_of(None) > 0 { format!(", {} without a verdict", count_of(None)) } else { String::new() };
    format!("{count} of {} cases {}{idle}", findings.len(), if count == 1 { one } else { several })
}

/// Of the cases with the worst status, the one with the highest utilisation: its name, deciding check and sentence.
fn deciding<'a>(findings: &[(&'a String, &'a Finding)]) -> Option<(&'a String, &'a (CheckLine, String))> {
    let worst = findings.iter().filter_map(|(_, finding)| finding.status).max()?;
    let alike = findings.iter().filter(|(_, finding)| finding.status == Some(worst));
    let decided = alike.filter_map(|(name, finding)| Some((*name, finding.deciding.as_ref()?)));
    decided.rev().max_by_key(|(_, (check, _))| check.utilisation)
}

/// The verdict of the whole project. A case that fails outweighs one that cannot be judged.
pub fn verdict(survey: &Survey, is_halted: bool) -> Verdict {
    let findings: Vec<_> = survey.iter().filter_map(|(name, finding)| Some((name, &**finding.as_ref()?))).collect();
    if findings.len() < survey.len() {
        let mut sentence = format!("{} of {} cases done.", findings.len(), survey.len());
        if let Some((name, (check, _))) = deciding(&findings) {
            sentence += &format!(" “{name}” {}.", verbs(check.status).0);
        }
        return if is_halted { Verdict::new(None, sentence) } else { Verdict::calculating(sentence) };
    }
    let refused = findings.iter().find_map(|(name, finding)| Some((name, finding.refusals.first()?)));
    match (deciding(&findings), refused) {
        (Some((name, (check, sentence))), refused) if refused.is_none() || check.status == Status::Fail => {
            let page = check.analysis_title();
            let lead = match findings.len() {
                1 => format!("{page} governs."),
                _ => format!("{}. {page} of “{name}” governs.", tally(&findings, check.status)),
            };
            Verdict::new(Some(check.status), format!("{lead} {sentence}"))
                .with_starters_if(findings.iter().any(|(_, finding)| finding.has_starters))
        }
        (_, Some((name, refusal))) => Verdict::new(None, format!("Input of “{name}” was refused. {refusal}")),
        (_, None) => Verdict::new(None, NOTHING_TO_CHECK),
    }
}
