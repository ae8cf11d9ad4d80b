//! The table of a case's checks.

use super::table::table_tools;
use super::verdict::{Badge, tone};
use crate::state::{Page, Store};
use intrados::analyses::AnalysisId;
use intrados::case::finding::CheckLine;
use leptos::prelude::*;

/// With `case_index`, the checks stand under links to their pages.
#[component]
pub fn CheckTable(checks: Signal<Vec<CheckLine>>, #[prop(optional)] case_index: Option<usize>) -> impl IntoView {
    let body = move |of_page: &[CheckLine]| {
        let link = case_index.zip(of_page[0].analysis).map(|(index, analysis)| page_link(index, analysis));
        view! { <tbody>{link}{of_page.iter().map(row).collect_view()}</tbody> }
    };
    let bodies = move || checks.read().chunk_by(|one, next| one.analysis == next.analysis).map(body).collect_view();
    view! {
        <table class="checks">
            <thead>
                <tr>
                    <th scope="col">"Check"</th>
                    <th scope="col" class="number">"Value"</th>
                    <th scope="col" class="number">"Required"</th>
                    <th scope="col" class="number utilisation">"Utilisation"</th>
                    <th scope="col" class="status">"Verdict"</th>
                </tr>
            </thead>
            {bodies}
        </table>
        {table_tools(move || CheckLine::table(&checks.read()))}
    }
}

fn page_link(case_index: usize, analysis: AnalysisId) -> AnyView {
    let store: Store = expect_context();
    let go = move |_| {
        store.go_to_case(case_index);
        store.go_to_page(Page::Analysis(analysis));
    };
    view! {
        <tr class="page">
            <th scope="rowgroup" colspan="5">
                <button type="button" class="link" on:click=go>{analysis.title()}</button>
            </th>
        </tr>
    }
    .into_any()
}

fn row(check: &CheckLine) -> AnyView {
    let governs = check.governs;
    let filled = check.utilisation.map_or(0.0, |utilisation| 100.0 * utilisation.ratio().min(1.0));
    view! {
        <tr class:governs=governs>
            <th scope="row">
                {check.label.clone()}
                {governs.then(|| view! { " " <span class="tag">"governs"</span> })}
                <small>{check.place.clone()}</small>
                <small>{check.reason.clone()}</small>
            </th>
            <td class="number" data-name="Value">{check.value.clone()}</td>
            <td class="number" data-name="Required">{check.required.clone()}</td>
            <td class="number" data-name="Utilisation">
                <span class=format!("gauge {}", tone(Some(check.status)))>
                    <span style:width=format!("{filled}%") />
                </span>
                <span class="ratio">{check.utilisation_text.clone()}</span>
            </td>
            <td class="status"><Badge status=Some(check.status) /></td>
        </tr>
    }
    .into_any()
}
