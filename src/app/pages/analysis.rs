//! The page of one analysis: its verdict, its inputs and its results.

use super::navigation::{JumpBar, Siblings};
use super::verdicts;
use crate::state::{Live, Message, Page, Store};
use crate::turns::in_turn;
use crate::widgets::canvas::{Plot, ShownChart};
use crate::widgets::checks::CheckTable;
use crate::widgets::gallery::GalleryView;
use crate::widgets::later::{Part, later};
use crate::widgets::method::Method;
use crate::widgets::notices::{Refusals, ResultOffers, Warnings};
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use crate::widgets::unseen::held_while_unseen;
use crate::widgets::verdict::{Banner, VERDICT_ID};
use crate::{browser, form};
use intrados::analyses::AnalysisId;
use intrados::analyses::monitoring::fields::MONITORING;
use intrados::case::finding::CheckLine;
use intrados::report::method::Subject;
use intrados::view::gallery::PackedChart;
use intrados::view::verdict::Status;
use leptos::prelude::*;

const ADD_ID: &str = "add-analysis";

/// Shows the page of an analysis, with starter values unless the page has to ask for real data.
pub(super) fn add_to_case(store: Store, analysis: AnalysisId) {
    if !form::needs_real_data(analysis) {
        store.edit_soon(move |editor, case, shelf| (editor.switch_on)(case, analysis.key(), shelf));
    }
    store.go_to_page(Page::Analysis(analysis));
    browser::focus(VERDICT_ID.into());
}

/// Also removes those that build on it.
fn remove_from_case(store: Store, analysis: AnalysisId) {
    let gone: Vec<_> = analysis.with_dependants().filter(|other| other.is_in(&store.case.get_untracked())).collect();
    let titles: Vec<_> = gone.iter().map(|other| other.title()).collect();
    store.edit_soon(move |editor, case, shelf| {
        gone.iter().for_each(|other| (editor.switch_off)(case, other.key(), shelf))
    });
    store.message.set(Some(Message::Done(format!("Removed {}. Undo brings it back.", titles.join(" and ")))));
    browser::focus(ADD_ID.into());
}

/// The same page serves every analysis.
#[component]
pub fn AnalysisPage(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    view! {
        <Show when=move || analysis.is_in(&store.case.read()) fallback=move || later(Part::Absent(analysis))>
            <Workbench analysis />
        </Show>
    }
}

/// Offers to add an analysis to the case.
#[component]
pub(super) fn Absent(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    let add = move |_| add_to_case(store, analysis);
    let start = if form::needs_real_data(analysis) {
        form::first_data(analysis)
    } else {
        view! { <button type="button" id=ADD_ID class="primary" on:click=add>"Add it to this case"</button> }.into_any()
    };
    view! {
        <main class="empty card">
            <Siblings page=Page::Analysis(analysis) />
            <h1>{analysis.title()} ": not in this case yet"</h1>
            <p>{analysis.about().purpose}</p>
            <p class="quiet">"It uses the inputs that the case already has. Any others get starter values, which are marked."</p>
            {start}
            {analysis.has_block(&MONITORING).then(form::level_inputs)}
        </main>
    }
}

#[component]
fn Workbench(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let places = Memo::new(move |_| form::places(analysis, &live.intake()));
    let verdict = verdicts::of_analysis(live, analysis);
    let fails = Memo::new(move |_| verdict.read().status == Some(Status::Fail));
    let is_busy = Signal::derive(move || live.remote.is_busy());
    view! {
        <main class="workbench">
            <h1 class="unseen">{analysis.title()}</h1>
            <section class="inputs" aria-label="Inputs">
                <Siblings page=Page::Analysis(analysis) />
                <Sketch analysis />
                <JumpBar places=places.into() />
                <div class="fields">
                    {later(Part::Inputs(analysis))}
                    <button type="button" class="remove-analysis" on:click=move |_| remove_from_case(store, analysis)>
                        "Remove " {analysis.title()} " from this case"
                    </button>
                </div>
            </section>
            <div class="output">
                <Banner verdict is_old=verdicts::is_old(live, Some(analysis)) is_busy>
                    <Progress remotes=vec![live.remote] />
                </Banner>
                <section class="results" id="results" aria-label="Results" tabindex="-1">
                    <Refusals />
                    <Show when=move || fails.get()>{later(Part::Advice(Some(analysis)))}</Show>
                    <Warnings analysis />
                    <ResultOffers analysis />
                    {later(Part::Results(analysis))}
                    <Method subject=Subject::Analysis(analysis) />
                </section>
            </div>
        </main>
    }
}

/// Its box is there from the start, so that the form below it does not move when the first view comes.
#[component]
fn Sketch(analysis: AnalysisId) -> impl IntoView {
    let live: Live = expect_context();
    let packed = Memo::new(move |_| live.with_analysis(analysis, |shown| shown.sketch.clone()).unwrap_or_default());
    let chart = ShownChart::new(packed);
    let is_drawn = Memo::new(move |_| *packed.read() != PackedChart::default());
    // It comes before the results of a long analysis, and is then up to date though they are not.
    let is_behind = move || live.remote.is_old() && !live.remote.is_to_the_point();
    analysis.about().has_sketch.then(|| {
        view! {
            <div class="sketch" data-of=analysis.key() class:stale=move || live.is_refused(analysis) || is_behind()>
                {move || if is_drawn.get() { view! { <Plot chart has_handles=true /> }.into_any() } else { view! { <div class="plot" /> }.into_any() }}
            </div>
        }
    })
}

/// The charts, checks and tables.
#[component]
pub(super) fn Results(analysis: AnalysisId) -> impl IntoView {
    let live: Live = expect_context();
    let has_results = move || live.with_analysis(analysis, |shown| shown.gallery.as_ref().map(drop)).is_some();
    let doubt = Memo::new(move |_| {
        if !has_results() {
            None
        } else if live.is_refused(analysis) || live.remote.is_halted() {
            Some("Out of date: these results are for an earlier input.")
        } else {
            live.has_refusals().then_some("Provisional: these results leave out the input that was refused.")
        }
    });
    // While the worker catches up, the old rows keep the page from jumping.
    let checks = Memo::new(move |earlier: Option<&Vec<CheckLine>>| {
        if live.has_refusals() || live.remote.is_halted() || !has_results() {
            return Vec::new();
        }
        let latest = live.with_analysis(analysis, |shown| Some(shown.verdict.as_ref()?.checks.clone()));
        latest.or_else(|| earlier.cloned()).unwrap_or_default()
    });
    let gallery = Box::new(move || live.with_analysis(analysis, |shown| shown.gallery.clone()));
    view! {
        {move || doubt.get().map(|text| view! { <p class="stale-note">{text}</p> })}
        <div class="findings" class:stale=move || doubt.read().is_some() || live.remote.is_old()>
            <GalleryView gallery picks=live.picks>
                <Show when=move || !checks.read().is_empty()>{in_turn(move || checks_card(checks))}</Show>
            </GalleryView>
        </div>
    }
}

fn checks_card(checks: Memo<Vec<CheckLine>>) -> AnyView {
    let card = NodeRef::new();
    let shown = held_while_unseen(card, move || Some(checks.get()));
    view! { <section class="card" node_ref=card><h2>"Checks"</h2><CheckTable checks=shown.into() /></section> }
        .into_any()
}
