//! The Design page: the studies of the shown case, one at a time, and the gallery that adds more.

use super::Siblings;
use super::analysis::JumpBar;
use super::case_output::{CaseOutput, Findings, run_for_this_case};
use crate::browser;
use crate::form::StudyInputs;
use crate::state::{Live, Message, Page, Store};
use crate::widgets::gallery::{Gallery, Subject, drawing};
use crate::widgets::icon;
use crate::widgets::icon::Icon;
use crate::widgets::verdict::VERDICT_ID;
use intrados::case::plans::study::Study;
use intrados::case::plans::study_fields::{NAME, STUDIES};
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::format::path;
use intrados::format::text::{exact, with_unit};
use intrados::jobs::{Answer, Job};
use intrados::studies::presets::{PRESETS, Preset};
use intrados::studies::{Results, names, search, summary as words};
use intrados::view::method;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn Design() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let names = Memo::new(move |_| live.outcome().studies.iter().map(|plan| plan.name.clone()).collect::<Vec<_>>());
    let picked = store.study;
    let shown = Memo::new(move |_| Some(picked.get()?.min(names.read().len().checked_sub(1)?)));
    let entry = move |index: usize| {
        let is_shown = move || (shown.get() == Some(index)).to_string();
        let name = move || names.read().get(index).cloned();
        view! { <button type="button" aria-pressed=is_shown on:click=move |_| picked.set(Some(index))>{name}</button> }
    };
    let form = move |index: usize| {
        let remove = move |_| {
            store.remove_item(&path::join(STUDIES.key, index));
            browser::focus(VERDICT_ID.into());
        };
        view! {
            <StudyInputs index />
            <button type="button" class="remove-analysis" on:click=remove>"Remove this study"</button>
        }
    };
    let shows_gallery = move || shown.get().is_none().to_string();
    let results = move || match shown.get() {
        Some(index) => view! { <StudyResults index /> }.into_any(),
        None => view! { <Presets /> }.into_any(),
    };
    view! {
        <main class="workbench design">
            <h1 class="unseen">"Design"</h1>
            <section class="inputs" id="studies" aria-label="Studies" tabindex="-1">
                <Siblings page=Page::Design />
                <JumpBar places=vec![("Studies", "studies".to_string())].into() />
                <div class="fields">
                    <div class="studies">
                        <For each=move || 0..names.read().len() key=|index| *index children=entry />
                        <button type="button" aria-pressed=shows_gallery on:click=move |_| picked.set(None)>
                            <Icon path=icon::PLUS />
                            "New study"
                        </button>
                    </div>
                    <Show when=move || shown.get().is_none()>
                        <p class="help">"A study varies this case and runs all of its checks. It is saved with it."</p>
                    </Show>
                    {move || shown.get().map(form)}
                </div>
            </section>
            <CaseOutput method=method::DESIGN>{results}</CaseOutput>
        </main>
    }
}

#[component]
fn Presets() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let card = move |preset: &'static Preset| {
        let lacks = Memo::new(move |_| preset.lacks(&live.outcome()));
        let note = move || lacks.get().map_or(preset.note.into(), |needs| format!("The case needs {needs}."));
        let add = move |_| {
            store.study.set(Some(untrack(|| live.outcome().studies.len())));
            store.edit(STUDIES.key, |case, _| preset.add_to(case));
            browser::reveal("results".into());
        };
        view! {
            <button type="button" class="example" prop:disabled=move || lacks.get().is_some() on:click=add>
                <strong>{preset.name}</strong>
                " "
                <span>{note}</span>
            </button>
        }
    };
    let group = move |presets: &'static [Preset]| {
        view! {
            <h2 class="rubric">{presets[0].group}</h2>
            <div class="presets-grid">{presets.iter().map(card).collect_view()}</div>
        }
    };
    PRESETS.chunk_by(|one, next| one.group == next.group).map(group).collect_view()
}

#[component]
fn StudyResults(index: usize) -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let is_refused = move || {
        let at = path::join(STUDIES.key, index);
        live.has_refusals() || live.outcome().study_refusals.iter().any(|note| path::is_within(&note.path, &at))
    };
    // Without names and other studies, so that changing those does not run it again.
    let wanted = Memo::new(move |_| {
        let mut case = serde_json::Value::clone(&store.case.get());
        let mut study = path::remove(&mut case, &path::join(STUDIES.key, index)).filter(|_| !is_refused())?;
        for named in [&mut case, &mut study] {
            path::remove(named, NAME.key);
        }
        path::remove(&mut case, UNCERTAINTY.key);
        path::set(&mut case, STUDIES.key, vec![study].into());
        Some(Arc::new(Job::Study { case: case.to_string(), index: 0 }))
    });
    let remote = run_for_this_case(wanted);
    let answer = Memo::new(move |_| remote.answer());
    let subject = Subject::new(move || match answer.get().as_deref()? {
        Answer::Study(results) => Some(drawing(Arc::new(results.clone()))),
        _ => None,
    });
    let sheet = Memo::new(move |_| match answer.get().as_deref() {
        Some(Answer::Study(results)) => words::sheet(results),
        _ => Default::default(),
    });
    let finding = move || match answer.get().as_deref()? {
        Answer::Study(results) => Some(
            view! { <Finding index results=results.clone() is_current=Signal::derive(move || remote.is_current()) /> },
        ),
        _ => None,
    };
    let is_table = move || matches!(answer.get().as_deref(), Some(Answer::Study(Results::Table(_))));
    view! {
        <Findings remote is_refused=Signal::derive(is_refused) tables_first=Signal::derive(is_table)>
            {finding}
            <Gallery subject sheet />
        </Findings>
    }
}

/// What a study found and, for a search, a button for the lean end of each passing range.
#[component]
fn Finding(index: usize, results: Results, is_current: Signal<bool>) -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let study = untrack(|| live.outcome().studies.get(index).and_then(|plan| plan.study.clone()));
    let buttons = match (&results, study) {
        (Results::Search(found), Some(Study::Search(search))) => {
            let (name, unit) = names::input(&found.path);
            let button = |range: &[f64; 2]| {
                let (value, search) = (search::leanest(&search, *range), search.clone());
                let text = with_unit(&exact(value), unit);
                let done = format!("{name} is now {text}. Undo takes it back.");
                let apply = move |_| {
                    store.edit("lining", |case, _| search::apply(case, &search, value));
                    store.message.set(Some(Message::Done(done.clone())));
                    browser::focus(VERDICT_ID.into());
                };
                let is_applied = found.current == Some(value);
                let is_off = move || is_applied || !is_current.get();
                view! {
                    <button type="button" class="primary" prop:disabled=is_off on:click=apply>
                        {if is_applied { "Applied: " } else { "Apply " }}
                        {text}
                    </button>
                }
            };
            found.passing_ranges.iter().map(button).collect()
        }
        _ => Vec::new(),
    };
    view! {
        <div class="card finding">
            <p role="status" aria-label="Finding">{words::sentence(&results)}</p>
            {buttons}
        </div>
    }
}
