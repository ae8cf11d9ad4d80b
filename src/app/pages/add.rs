//! What a case is based on, and the one place to add the checks that it does not have.

use super::analysis::add_to_case;
use crate::form::inheritance::BasePicker;
use crate::state::{Page, Store, Tab};
use crate::widgets::notices::Refusals;
use intrados::analyses::AnalysisId;
use leptos::prelude::*;

/// Each analysis that the case lacks, under its stage of the work.
#[component]
pub fn Add() -> impl IntoView {
    let store: Store = expect_context();
    let card = move |analysis: AnalysisId| {
        view! {
            <button type="button" class="example" on:click=move |_| add_to_case(store, analysis)>
                <strong>{analysis.title()}</strong>
                " "
                <span>{analysis.about().purpose}</span>
            </button>
        }
    };
    let stage = move |tab: Tab| {
        let is_offered =
            |analysis: &AnalysisId| Page::Analysis(*analysis).tab() == tab && !analysis.is_in(&store.case.read());
        let offered: Vec<_> = AnalysisId::all().filter(is_offered).collect();
        (!offered.is_empty()).then(|| {
            view! {
                <h2 class="rubric">{tab.title()}</h2>
                <div class="presets-grid">{offered.into_iter().map(card).collect_view()}</div>
            }
        })
    };
    view! {
        <main class="overview more-checks">
            <h1>"Add a check to this case"</h1>
            <p class="quiet">"A check uses the inputs that the case already has. Any others get starter values, which are marked."</p>
            <Refusals />
            {move || Tab::ALL.map(stage)}
            <BasePicker />
        </main>
    }
}
