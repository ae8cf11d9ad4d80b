//! The Uncertainty page: distributions on the shown case's inputs, and what they do to its checks.

use super::Siblings;
use super::analysis::JumpBar;
use super::case_output::{CaseOutput, Findings, run_for_this_case};
use crate::browser;
use crate::form::{UncertaintyInputs, field_id};
use crate::state::{Live, Message, Page, Store};
use crate::widgets::gallery::{Gallery, Subject, drawing};
use crate::widgets::verdict::VERDICT_ID;
use intrados::case::edit;
use intrados::case::plans::study_fields::STUDIES;
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::format::document::NAME;
use intrados::format::path;
use intrados::format::starters::{STARTERS, confirm_starters};
use intrados::jobs::{Answer, Job};
use intrados::studies::uncertainty::summary as words;
use intrados::view::method;
use leptos::prelude::*;
use std::sync::Arc;

const ADD_ID: &str = "add-uncertainty";

#[component]
pub fn Uncertainty() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let add = move |_| {
        let outcome = untrack(|| live.outcome());
        store.edit(UNCERTAINTY.key, |case, _| {
            edit::add_uncertainty(case, |at| outcome.used_paths().any(|used| used == at))
        });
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
        store.edit(UNCERTAINTY.key, |case, _| {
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
                    <UncertaintyInputs />
                    <button type="button" class="remove-analysis" on:click=remove>
                        "Remove Uncertainty from this case"
                    </button>
                </div>
            </section>
            <CaseOutput method=method::UNCERTAINTY><Results /></CaseOutput>
        </main>
    }
}

#[component]
fn Results() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let is_refused = Signal::derive(move || {
        live.has_refusals()
            || live.outcome().study_refusals.iter().any(|note| path::is_within(&note.path, UNCERTAINTY.key))
    });
    // Without what has no bearing on it, so that changing that does not run it again.
    let wanted = Memo::new(move |_| {
        let mut case = serde_json::Value::clone(&store.case.get());
        [NAME.key, STUDIES.key, STARTERS.key].into_iter().for_each(|key| _ = path::remove(&mut case, key));
        (!is_refused.get()).then(|| Arc::new(Job::Uncertainty { case: case.to_string() }))
    });
    let remote = run_for_this_case(wanted);
    let answer = Memo::new(move |_| remote.answer());
    let results = move || match answer.get().as_deref()? {
        Answer::Uncertainty(results) => Some(Arc::new(*results.clone())),
        _ => None,
    };
    let subject = Subject::new(move || results().map(drawing));
    let sheet = Memo::new(move |_| results().map(|results| words::sheet(&results)).unwrap_or_default());
    let finding = move || {
        let sentence = words::sentence(&*results()?);
        Some(view! { <div class="card finding"><p role="status" aria-label="Finding">{sentence}</p></div> })
    };
    view! {
        <Findings remote is_refused>
            {finding}
            <Gallery subject sheet />
        </Findings>
    }
}
