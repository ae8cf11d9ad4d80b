//! What to try when a check fails.

use crate::browser;
use crate::state::{Live, Page, Store};
use intrados::analyses::AnalysisId;
use intrados::case::finding::CheckLine;
use intrados::studies::advice::{Advice, preset_named};
use intrados::view::verdict::Status;
use leptos::prelude::*;

/// Shows the study of this name, which is added unless the case has it.
fn search(store: Store, live: Live, name: &str) {
    let intake = untrack(|| live.intake());
    let known = intake.studies.iter().position(|plan| plan.name == name);
    if let Some(preset) = preset_named(name).filter(|_| known.is_none()) {
        store.edit(|case, _| preset.add_to(case));
    }
    store.chosen.write().study = Some(known.unwrap_or(intake.studies.len()));
    store.go_to_page(Page::Design);
    browser::reveal("results".into());
}

/// For the worst failed check of one analysis or, with `None`, of the shown case.
#[component]
pub fn WhatToTry(analysis: Option<AnalysisId>) -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let advice = Memo::new(move |_| {
        let checks: Vec<CheckLine> = match analysis {
            Some(analysis) => live.with_analysis(analysis, |shown| Some(shown.verdict.as_ref()?.checks.clone()))?,
            None => live.with_view(|view| Some(view.finding.as_ref()?.checks.clone()))?,
        };
        let worst = checks.iter().filter(|check| check.status == Status::Fail).max_by_key(|check| check.utilisation)?;
        Some(Advice::of(worst, &live.intake()))
    });
    let button = move |(name, words): (&'static str, &'static str)| {
        view! { <button type="button" on:click=move |_| search(store, live, name)>{words}</button> }
    };
    move || {
        advice.get().map(|Advice { text, searches }| {
            view! {
                <div class="notice advice" role="note" aria-label="What to try">
                    <p>{text}</p>
                    {searches.into_iter().map(button).collect_view()}
                </div>
            }
        })
    }
}
