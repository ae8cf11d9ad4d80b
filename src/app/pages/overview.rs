//! The Overview: the shown case at a glance, and every check of every case.

use super::analysis::{add_to_case, purpose};
use super::monitoring::Lights;
use super::{survey, verdicts};
use crate::state::{Live, Page, Shared, Store};
use crate::widgets::chart::Figure;
use crate::widgets::checks::CheckTable;
use crate::widgets::gallery::{Subject, drawing};
use crate::widgets::method::Method;
use crate::widgets::notices::Refusals;
use crate::widgets::progress::Progress;
use crate::widgets::verdict::{Badge, Headline, Verdict};
use intrados::analyses::AnalysisId;
use intrados::case::edit;
use intrados::case::finding::Finding;
use intrados::format::cases::case_name;
use intrados::format::text::excerpt;
use intrados::view::method;
use intrados::view::verdict::not_checked;
use leptos::prelude::*;

#[component]
pub fn Overview() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let (survey, remote) = survey::start(store);
    let is_whole = Memo::new(move |_| live.project_refusals.read().is_empty());
    let overall = Memo::new(move |_| match live.project_refusals.read().first() {
        Some(note) => Verdict::new(None, note.to_string()),
        None => survey::verdict(&survey.read(), remote.is_halted()),
    });
    let share = Signal::derive(move || survey.with(|survey| survey::done(survey) as f64 / survey.len() as f64));
    let findings = move || {
        let found = |(index, (name, finding)): (usize, (String, Option<_>))| Some((index, name, finding?));
        survey.get().into_iter().enumerate().filter_map(found).collect::<Vec<_>>()
    };
    let left_out =
        move || not_checked(store.project.read().cases().iter().all(|case| AnalysisId::LooseBlocks.is_in(case)));
    let has_tab = |analysis: &AnalysisId| Page::Analysis(*analysis).tab() == Page::Analysis(*analysis);
    let glances = move |is_present: bool| {
        let is_shown = move |analysis: &AnalysisId| {
            analysis.is_in(&store.case.read()) == is_present && (is_present || has_tab(analysis))
        };
        let shown = move || AnalysisId::all().filter(is_shown).collect::<Vec<_>>();
        view! {
            <div class="glances">
                <For each=shown key=|analysis| *analysis let:analysis>
                    <Glance analysis />
                </For>
            </div>
        }
    };
    view! {
        <main class="overview">
            <h1 class="unseen">"Overview"</h1>
            <Headline verdict=overall>
                <Progress remote share />
            </Headline>
            <Refusals />
            <Show when=move || is_whole.get()><Lights survey /></Show>
            <h2 class="rubric">{move || excerpt(&case_name(&store.case.read(), store.case_index.get()))}</h2>
            {[true, false].map(glances)}
            <Show when=move || is_whole.get()>
                <h2 class="rubric">"Every check of every case"</h2>
                <For
                    each=findings
                    key=row_key
                    children=|(index, name, finding)| view! { <CaseChecks index name finding /> }
                />
            </Show>
            <p class="quiet"><strong>"Not checked: "</strong>{left_out} "."</p>
            <Method page=method::VERDICT />
            <div class="basis">
                <p>"Intrados " {env!("CARGO_PKG_VERSION")} ". Everything is computed on this device."</p>
                <button type="button" on:click=move |_| store.go_to_page(Page::Verification)>"Verification"</button>
            </div>
        </main>
    }
}

/// A finding belongs to one text of a case, name included, and lives as long as the page.
fn row_key((index, _, finding): &(usize, String, Shared<Finding>)) -> (usize, usize) {
    (*index, std::sync::Arc::as_ptr(&finding.0) as usize)
}

/// One analysis of the shown case: its verdict and its most telling chart.
#[component]
fn Glance(analysis: AnalysisId) -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let remote = live.solve_in_worker(analysis);
    let subject = Subject::new(move || live.outcome().run(analysis)?.calculation.clone().map(drawing));
    let keys: &[&str] = match analysis {
        Analysis::Ccm => &["reaction"],
        Analysis::Hrm => &["moment"],
        Analysis::Staged => &["utilisation-history", "safety", "moment"],
        Analysis::Strengthening => &["utilisation"],
        Analysis::Section | AnalysisId::Imported => &["envelope"],
        Analysis::Monitoring => &["movement"],
        Analysis::Shotcrete => &["strength-gain"],
        Analysis::LooseBlocks => &["block-spacing"],
    };
    let chart = Memo::new(move |_| subject.chart(keys, 0));
    let is_present = Memo::new(move |_| analysis.is_in(&store.case.read()));
    let sentence = move || {
        let (Verdict { status, word, sentence }, outcome) =
            (verdicts::of_analysis(live, analysis, remote), live.outcome());
        let first = outcome.run(analysis).and_then(|run| outcome.warnings_of(run).into_iter().next());
        let warning = first
            .filter(|note| !sentence.contains(&note.message) && note.code != "amber")
            .map(|note| view! { <p class="message doubt">{note.message}</p> });
        view! { <div class="sentence"><p><Badge status word /> " " {sentence}</p>{warning}</div> }
    };
    let absent = move || view! { <p class="quiet">"Not part of this case. " {purpose(analysis)}</p> };
    let open = move |_| {
        if is_present.get_untracked() {
            store.go_to_page(Page::Analysis(analysis))
        } else {
            add_to_case(store, analysis)
        }
    };
    view! {
        <section class="card glance" aria-label=analysis.title()>
            <div class="card-head">
                <h3>{analysis.title()}</h3>
                <button type="button" on:click=open>
                    {move || if is_present.get() { "Inputs and results" } else { "Add to this case" }}
                </button>
            </div>
            <Show when=move || is_present.get() fallback=absent>{sentence}</Show>
            <Show when=move || !chart.read().series.is_empty()>
                <div class:stale=move || live.has_refusals()>
                    <p class="chart-title">{move || chart.read().title.clone()}</p>
                    <Figure chart />
                </div>
            </Show>
        </section>
    }
}

#[component]
fn CaseChecks(index: usize, name: String, finding: Shared<Finding>) -> impl IntoView {
    let store: Store = expect_context();
    let lines = |tone: &'static str, texts: &[String]| {
        texts.iter().map(|text| view! { <p class=format!("message {tone}")>{text.clone()}</p> }).collect_view()
    };
    let table =
        (!finding.checks.is_empty()).then(|| view! { <CheckTable checks=finding.checks.clone() case_index=index /> });
    let show = move |_| {
        store.go_to_case(index);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    view! {
        <section class="card case">
            <div class="card-head">
                <h3><button type="button" class="link" on:click=show>{name}</button></h3>
                <Badge status=finding.status />
            </div>
            {table}
            {lines("fail", &finding.refusals)}
            {lines("doubt", &finding.warnings)}
        </section>
    }
}
