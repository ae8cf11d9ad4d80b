//! The results of the shown case, which follow each keystroke.

use super::{Remote, Store};
use crate::browser::now_ms;
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::case::calculation::{Calculation, Input};
use intrados::case::outcome::Outcome;
use intrados::jobs::{Answer, Job};
use leptos::prelude::*;
use serde_json::Value;
use std::sync::Arc;

/// A case that takes longer than this waits for a pause in typing.
const SLOW_MS: f64 = 80.0;

/// Equal to its own clones alone, so that a memo need not compare whole results.
pub struct Shared<T: ?Sized>(pub Arc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, PartialEq)]
struct Computed {
    case: Arc<Value>,
    visit: u64,
    outcome: Shared<Outcome>,
    /// For each analysis, the latest whose input was accepted.
    latest: [Option<Shared<Calculation>>; AnalysisId::ALL.len()],
    is_slow: bool,
    /// The latest from the worker, when this was computed.
    received: Vec<Shared<Calculation>>,
}

impl Computed {
    fn new(case: Arc<Value>, visit: u64, received: Vec<Shared<Calculation>>, earlier: Option<&Self>) -> Self {
        let start_ms = now_ms();
        let mut known = earlier.map(|earlier| earlier.outcome.calculations()).unwrap_or_default();
        known.extend(received.iter().map(|calculation| calculation.0.clone()));
        let outcome = Outcome::quick(&case, &known);
        let earlier = earlier.filter(|earlier| earlier.visit == visit);
        let latest = AnalysisId::ALL.map(|analysis| {
            let current = outcome.run(analysis)?.calculation.clone().map(Shared);
            current.or_else(|| earlier?.latest[analysis as usize].clone())
        });
        // Refused input costs nothing, and says nothing about the next keystroke.
        let stays_slow = !outcome.refusals.is_empty() && earlier.is_some_and(|earlier| earlier.is_slow);
        let is_slow = stays_slow || now_ms() - start_ms > SLOW_MS;
        Self { case, visit, outcome: Shared::new(outcome), latest, is_slow, received }
    }
}

#[derive(Clone, Copy)]
pub struct Live {
    computed: Memo<Computed>,
    received: RwSignal<[Option<Shared<Calculation>>; AnalysisId::ALL.len()]>,
    /// What is wrong with the project outside its cases.
    pub project_refusals: Memo<Vec<Note>>,
    /// The results are those of an earlier keystroke.
    pub is_behind: Memo<bool>,
}

impl Live {
    pub fn new(store: Store) -> Self {
        let received: RwSignal<[Option<Shared<Calculation>>; AnalysisId::ALL.len()]> = RwSignal::default();
        let computed = Memo::new(move |earlier: Option<&Computed>| {
            let (case, visit, is_typing) = (store.case.get(), store.visit.get(), store.is_typing.get());
            let received: Vec<_> = received.get().into_iter().flatten().collect();
            let stands = |earlier: &&Computed| {
                (earlier.case == case && earlier.received == received) || (is_typing && earlier.is_slow)
            };
            let standing = earlier.filter(|earlier| earlier.visit == visit).filter(stands).cloned();
            standing.unwrap_or_else(|| Computed::new(case, visit, received, earlier))
        });
        Self {
            computed,
            received,
            project_refusals: Memo::new(move |_| store.project.read().own_refusals()),
            is_behind: Memo::new(move |_| computed.with(|computed| computed.case.clone()) != store.case.get()),
        }
    }

    pub fn outcome(self) -> Shared<Outcome> {
        self.computed.read().outcome.clone()
    }

    /// The current calculation or, while there is none, the one before.
    pub fn latest(self, analysis: AnalysisId) -> Option<Shared<Calculation>> {
        self.computed.read().latest[analysis as usize].clone()
    }

    /// While an analysis waits, its earlier warnings stay, so that the page does not jump at each keystroke.
    pub fn warnings(self, analysis: AnalysisId) -> Memo<Vec<Note>> {
        Memo::new(move |earlier: Option<&Vec<Note>>| {
            let outcome = self.outcome();
            let standing = earlier.filter(|_| self.is_waiting(analysis)).cloned();
            standing.or_else(|| outcome.run(analysis).map(|run| outcome.warnings_of(run))).unwrap_or_default()
        })
    }

    pub fn is_waiting(self, analysis: AnalysisId) -> bool {
        self.outcome().run(analysis).is_some_and(|run| run.waiting.is_some())
    }

    pub fn is_refused(self, analysis: AnalysisId) -> bool {
        self.outcome().run(analysis).is_none_or(|run| run.calculation.is_none() && run.waiting.is_none())
    }

    /// Has a long analysis solved whenever it waits, for as long as the caller lives. A solution is
    /// kept with its input, and counts only while the case has that very input.
    pub fn solve_in_worker(self, analysis: AnalysisId) -> Remote {
        let wanted = Memo::new(move |_| {
            let case = || self.computed.read().case.to_string();
            self.is_waiting(analysis).then(|| Arc::new(Job::Solve { case: case(), analysis }))
        });
        let remote = Remote::new(wanted, false.into());
        Effect::new(move || {
            if let Some(answered) = remote.answered.get()
                && let (Job::Solve { case, .. }, Ok(Answer::Solve(solution))) =
                    (&*answered.job, answered.answer.as_deref())
                && let Some(input) = serde_json::from_str(case).ok().and_then(|case| Input::of(analysis, &case))
            {
                self.received.write()[analysis as usize] =
                    Some(Shared::new(Calculation::long(input, solution.clone())));
            }
        });
        remote
    }

    pub fn has_refusals(self) -> bool {
        !self.project_refusals.read().is_empty() || !self.outcome().refusals.is_empty()
    }
}
