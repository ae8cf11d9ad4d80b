//! The output of the pages that vary a whole case: its verdict, and the results of a study.

use super::verdicts;
use crate::state::{Live, RunningStudy};
use crate::widgets::gallery::GalleryView;
use crate::widgets::method::Method;
use crate::widgets::notices::Refusals;
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use crate::widgets::verdict::Banner;
use intrados::report::method::Subject;
use leptos::prelude::*;

/// The verdict of the case as typed, above `children`.
#[component]
pub(super) fn CaseOutput(method: Subject, children: Children) -> impl IntoView {
    let live: Live = expect_context();
    let is_busy = Signal::derive(move || live.remote.is_busy());
    view! {
        <div class="output">
            <Banner verdict=verdicts::of_case(live) is_old=verdicts::is_old(live, None) is_busy>
                <Progress remotes=vec![live.remote] />
            </Banner>
            <section class="results" id="results" aria-label="Results" tabindex="-1">
                <Refusals />
                {children()}
                <Method subject=method />
            </section>
        </div>
    }
}

/// A study's progress and error, then `children` and its charts, which are marked while they are out of date.
#[component]
pub(super) fn Findings(study: RunningStudy, children: Children) -> impl IntoView {
    let has_tables_first = move || study.view.get().is_some_and(|view| view.has_tables_first);
    let gallery = Box::new(move || study.view.get().map(|view| view.gallery.clone()));
    view! {
        <Progress remotes=study.remotes() />
        {move || study.remote.error().map(|error| view! { <p class="card message fail" role="alert">{error}</p> })}
        <Show when=move || study.is_old() && !study.is_busy()>
            <p class="stale-note">"Out of date: these results are for an earlier input."</p>
        </Show>
        <div
            class="findings"
            class:stale=move || study.is_old()
            class:tables-first=has_tables_first
            aria-busy=move || study.is_busy().to_string()
        >
            {children()}
            <GalleryView gallery picks=study.picks />
        </div>
    }
}

/// What a study found, in a sentence, with `children` beside it.
#[component]
pub(super) fn Finding(study: RunningStudy, #[prop(optional)] children: Option<ChildrenFn>) -> impl IntoView {
    view! {
        <Show when=move || study.view.read().is_some()>
            <div class="card finding">
                <p role="status" aria-label="Finding">{move || study.view.get().map(|view| view.sentence.clone())}</p>
                {children.as_ref().map(|children| children())}
            </div>
        </Show>
    }
}
