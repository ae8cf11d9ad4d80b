//! A study, an uncertainty analysis or a comparison: the pool runs it, and a worker draws what that gave.

use super::remote::{Query, Question, Remote};
use super::shared::Shared;
use super::store::Store;
use crate::browser;
use intrados::jobs::messages::DrawWork;
use intrados::studies::work::{Work, WorkView};
use intrados::view::gallery::Picks;
use intrados::view::packed::Packed;
use leptos::prelude::*;

/// Follows a piece of work that changes.
#[derive(Clone, Copy)]
pub struct RunningStudy {
    /// Of the work itself.
    pub remote: Remote,
    /// What the user has picked of its charts.
    pub picks: RwSignal<Picks>,
    /// Of the latest results, current or not.
    pub view: Memo<Option<Shared<WorkView>>>,
    drawing: Remote,
}

impl RunningStudy {
    /// Runs the work that is wanted, once typing pauses.
    pub fn new(wanted: Box<dyn Fn() -> Option<Work> + Send + Sync>) -> Self {
        let store: Store = expect_context();
        let results = Query::<Packed>::asking(move || wanted().map(Question::Study), Some(store.is_typing));
        let picks = RwSignal::new(Picks::default());
        let drawn = Query::new(move || {
            let (question, joined, _) = results.latest()?;
            let Question::Study(work) = &*question else { return None };
            Some(DrawWork { work: work.clone(), joined: Packed::clone(&joined), picks: picks.get() })
        });
        // The results of another case must not linger, not even marked.
        browser::react(move || {
            store.visit.track();
            results.remote.forget_if_stale();
            drawn.remote.forget_if_stale();
        });
        let view = Memo::new(move |_| results.answer().and(drawn.answer()));
        Self { remote: results.remote, picks, view, drawing: drawn.remote }
    }

    /// Whether what is shown is the whole of the work that is wanted now.
    pub fn is_current(self) -> bool {
        self.remote.is_current() && self.drawing.is_current()
    }

    /// Whether more is on its way.
    pub fn is_busy(self) -> bool {
        self.remote.is_busy() || self.drawing.is_busy()
    }

    /// Whether what is shown is of an earlier input, and must be marked so.
    pub fn is_old(self) -> bool {
        let is_superseded = !self.remote.is_to_the_point() && (self.remote.is_old() || !self.remote.is_behind());
        self.view.read().is_some() && (is_superseded || self.drawing.is_old())
    }

    /// The jobs whose progress is to be shown.
    pub fn remotes(self) -> Vec<Remote> {
        vec![self.remote, self.drawing]
    }
}
