//! The output of the pages that vary a whole case: its verdict, and the results of a job in the worker.

use super::verdicts;
use crate::state::{Live, Remote, Store};
use crate::widgets::method::Method;
use crate::widgets::notices::Refusals;
use crate::widgets::progress::Progress;
use crate::widgets::verdict::Headline;
use intrados::analyses::AnalysisId;
use intrados::jobs::Job;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub(super) fn CaseOutput(method: &'static str, children: Children) -> impl IntoView {
    let live: Live = expect_context();
    let remotes = AnalysisId::ALL.map(|analysis| live.solve_in_worker(analysis));
    view! {
        <div class="output">
            <Headline verdict=Memo::new(move |_| verdicts::of_case(live, &remotes))>
                {remotes.map(|remote| view! { <Progress remote /> })}
            </Headline>
            <section class="results" id="results" aria-label="Results" tabindex="-1">
                <Refusals />
                {children()}
                <Method page=method />
            </section>
        </div>
    }
}

/// Runs a job on the shown case, once typing pauses.
pub(super) fn run_for_this_case(wanted: Memo<Option<Arc<Job>>>) -> Remote {
    let store: Store = expect_context();
    let remote = Remote::new(wanted, store.is_typing.into());
    // The results of another case must not linger, not even dimmed.
    Effect::new(move |earlier: Option<u64>| {
        let visit = store.visit.get();
        if earlier.is_some_and(|earlier| earlier != visit) && !untrack(|| remote.is_current()) {
            remote.answered.set(None);
        }
        visit
    });
    remote
}

/// A job's progress and error, then its results, which are marked while they are out of date.
#[component]
pub(super) fn Findings(
    remote: Remote,
    is_refused: Signal<bool>,
    #[prop(optional)] tables_first: Signal<bool>,
    children: Children,
) -> impl IntoView {
    let is_stale = move || remote.answer().is_some() && !remote.is_current();
    view! {
        <Progress remote />
        {move || remote.error().map(|error| view! { <p class="card message fail" role="alert">{error}</p> })}
        <Show when=move || is_stale() && (remote.is_halted() || is_refused.get())>
            <p class="stale-note">"Out of date: these results are for an earlier input."</p>
        </Show>
        <div class="findings" class:stale=is_stale class:tables-first=tables_first>{children()}</div>
    }
}
