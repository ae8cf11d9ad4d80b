//! The Uncertainty page: distributions on the shown case's inputs, and what they do to its checks.

use super::case_output::{CaseOutput, Finding, Findings};
use super::navigation::{JumpBar, Siblings};
use crate::form::slot::field_id;
use crate::state::{Live, Message, Page, RunningStudy, Store};
use crate::widgets::show::Show;
use crate::widgets::verdict::VERDICT_ID;
use crate::{browser, form};
use intrados::case::edit;
use intrados::case::fields::MARKS;
use intrados::case::plans::study_fields::STUDIES;
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::format::document::NAME;
use intrados::format::path;
use intrados::format::starters::confirm_starters;
use intrados::report::method::Subject;
use intrados::studies::work::Work;
use leptos::prelude::*;

const ADD_ID: &str = "add-uncertainty";

/// The analysis, or the offer to add it.
#[component]
pub fn Uncertainty() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let add = move |_| {
        let intake = untrack(|| live.intake());
        store.edit(|case, _| edit::add_uncertainty(case, |at| intake.used_paths().any(|used| used == at)));
        browser::focus(VERDICT_ID.into());
    };
    let absent = move || {
        view! {
            <main class="empty card">
                <Siblings page=Page::Uncertainty />
                <h1>"Uncertainty: not in this case yet"</h1>
                <p>"Give any input a distribution. See how likely each check is to fail, and which input matters."</p>
                <p class="quiet">"It starts on a few inputs, with marked starter values for their spread."</p>
                <button type="button" id=ADD_ID class="primary" on:click=add>"Add it to this case"</button>
            </main>
        }
    };
    view! {
        <Show when=move || store.with_value(UNCERTAINTY.key, |block| block.is_some_and(|block| !block.is_null())) fallback=absent>
            <Workbench />
        </Show>
    }
}

#[component]
fn Workbench() -> impl IntoView {
    let store: Store = expect_context();
    let remove = move |_| {
        store.edit(|case, _| {
            path::remove(case, UNCERTAINTY.key);
            confirm_starters(case, |at| path::is_within(at, UNCERTAINTY.key));
        });
        store.message.set(Some(Message::Done("Removed Uncertainty. Undo brings it back.".into())));
        browser::focus(ADD_ID.into());
    };
    view! {
        <main class="workbench design">
            <h1 class="unseen">"Uncertainty"</h1>
            <section class="inputs" aria-label="Inputs">
                <Siblings page=Page::Uncertainty />
                <JumpBar places=vec![("Inputs", field_id(UNCERTAINTY.key))].into() />
                <div class="fields">
                    {form::uncertainty_inputs()}
                    <button type="button" class="remove-analysis" on:click=remove>
                        "Remove Uncertainty from this case"
                    </button>
                </div>
            </section>
            <CaseOutput method=Subject::Uncertainty><Results /></CaseOutput>
        </main>
    }
}

#[component]
fn Results() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let study = RunningStudy::new(Box::new(move || {
        let is_refused = live.intake().study_refusals.iter().any(|note| path::is_within(&note.path, UNCERTAINTY.key));
        // Without what has no bearing on it, so that changing that does not run it again.
        let mut case = serde_json::Value::clone(&store.case.get());
        for field in [&NAME, &STUDIES].into_iter().chain(MARKS) {
            path::remove(&mut case, field.key);
        }
        (!is_refused && !live.has_refusals()).then(|| Work::Uncertainty { case: case.to_string() })
    }));
    view! { <Findings study><Finding study /></Findings> }
}
