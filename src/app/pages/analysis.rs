//! The page of one analysis: its verdict, its inputs and its results.

use super::monitoring::BackAnalysed;
use super::{Siblings, verdicts};
use crate::browser;
use crate::form::{FirstReadings, ImportButton, Inputs, field_id};
use crate::state::{Live, Message, Page, Shared, Store};
use crate::widgets::canvas::Plot;
use crate::widgets::checks::CheckTable;
use crate::widgets::gallery::{Gallery, Subject, drawing};
use crate::widgets::method::Method;
use crate::widgets::notices::{Refusals, Warnings};
use crate::widgets::progress::Progress;
use crate::widgets::verdict::{Headline, VERDICT_ID};
use intrados::analyses::AnalysisId;
use intrados::case::calculation::Calculation;
use intrados::case::edit;
use intrados::case::fields::CASE;
use intrados::case::finding::CheckLine;
use intrados::case::sketch::sketch;
use intrados::format::field::Field;
use intrados::report::sheet;
use intrados::view::method;
use leptos::prelude::*;

const ADD_ID: &str = "add-analysis";

pub(super) fn purpose(analysis: AnalysisId) -> &'static str {
    match analysis {
        Analysis::Ccm => "The load that the ground puts on a hardening ring as the face moves on.",
        Analysis::Hrm => "Forces and stresses in a lining of any shape, under given loads and bedded in the ground.",
        Analysis::Staged => {
            "The forces in the young ring at every step of the ground reaction, and the hour that governs."
        }
        Analysis::Section => "The Eurocode 2 capacity of one or more layers, under design forces added stage by stage.",
        Analysis::Strengthening => {
            "Later loads on a lining with a second layer, each node against its own pre-strained envelope."
        }
        Analysis::Imported => "N, M and V from a finite-element program, on the envelopes and ranked by utilisation.",
        Analysis::Monitoring => "From the surveyor's readings to a traffic light, a forecast and a reliability index.",
        Analysis::Shotcrete => "Hardening rates from tests, the required early strength, and the age for re-entry.",
        Analysis::LooseBlocks => "Whether the shotcrete holds a block that comes loose between four bolts.",
    }
}

pub(super) fn add_to_case(store: Store, analysis: AnalysisId) {
    // Readings cannot have starter values: the page asks for real ones.
    if analysis != AnalysisId::Monitoring {
        store.edit(analysis.key(), |case, shelf| edit::switch_on(case, analysis.key(), shelf));
    }
    store.go_to_page(Page::Analysis(analysis));
    browser::focus(VERDICT_ID.into());
}

#[component]
pub fn AnalysisPage(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    view! {
        <Show when=move || analysis.is_in(&store.case.read()) fallback=move || view! { <Absent analysis /> }>
            <Workbench analysis />
        </Show>
    }
}

#[component]
fn Absent(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    let add = move |_| add_to_case(store, analysis);
    let start = match analysis {
        Analysis::Imported => view! { <ImportButton label="Paste or open a table" /> }.into_any(),
        Analysis::Monitoring => view! { <FirstReadings /> }.into_any(),
        _ => view! { <button type="button" id=ADD_ID class="primary" on:click=add>"Add it to this case"</button> }
            .into_any(),
    };
    view! {
        <main class="empty card">
            <Siblings page=Page::Analysis(analysis) />
            <h1>{analysis.title()} ": not in this case yet"</h1>
            <p>{purpose(analysis)}</p>
            <p class="quiet">"It uses what the case already holds. Missing inputs get marked starter values."</p>
            {start}
        </main>
    }
}

#[component]
fn Workbench(analysis: AnalysisId) -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let (calculation, remote) = (Memo::new(move |_| live.latest(analysis)), live.solve_in_worker(analysis));
    let drawing = Memo::new(move |_| {
        let waiting = live.outcome().run(analysis).and_then(|run| run.waiting.as_ref().map(sketch));
        waiting
            .or_else(|| calculation.get().map(|latest| sketch(&latest.input)))
            .filter(|chart| !chart.series.is_empty())
    });
    let chart = Memo::new(move |_| drawing.get().unwrap_or_default());
    let remove = move |_| {
        let gone: Vec<_> =
            analysis.with_dependants().filter(|other| other.is_in(&store.case.get_untracked())).collect();
        store.edit(analysis.key(), |case, shelf| {
            gone.iter().for_each(|other| edit::switch_off(case, other.key(), shelf))
        });
        let titles: Vec<_> = gone.iter().map(|other| other.title()).collect();
        store.message.set(Some(Message::Done(format!("Removed {}. Undo brings it back.", titles.join(" and ")))));
        browser::focus(ADD_ID.into());
    };
    view! {
        <main class="workbench">
            <h1 class="unseen">{analysis.title()}</h1>
            <section class="inputs" aria-label="Inputs">
                <Siblings page=Page::Analysis(analysis) />
                <Show when=move || drawing.read().is_some()>
                    <div class="sketch" class:stale=move || live.is_refused(analysis)>
                        <Plot chart />
                    </div>
                </Show>
                <Jumps analysis />
                <div class="fields">
                    <Inputs analysis />
                    <button type="button" class="remove-analysis" on:click=remove>
                        "Remove " {analysis.title()} " from this case"
                    </button>
                </div>
            </section>
            <div class="output">
                <Headline verdict=Memo::new(move |_| verdicts::of_analysis(live, analysis, remote))>
                    <Progress remote />
                </Headline>
                <section class="results" id="results" aria-label="Results" tabindex="-1">
                    <Refusals />
                    <Warnings analysis />
                    {(analysis == AnalysisId::Monitoring).then(|| view! { <BackAnalysed /> })}
                    <Results analysis calculation is_halted=Signal::derive(move || remote.is_halted()) />
                    <Method page=method::page(analysis) />
                </section>
            </div>
        </main>
    }
}

#[component]
fn Results(
    analysis: AnalysisId,
    calculation: Memo<Option<Shared<Calculation>>>,
    is_halted: Signal<bool>,
) -> impl IntoView {
    let live: Live = expect_context();
    let subject = Subject::new(move || calculation.get().map(|latest| drawing(latest.0)));
    let sheet = Memo::new(move |_| calculation.get().and_then(|latest| latest.solved().map(sheet)).unwrap_or_default());
    let doubt = Memo::new(move |_| match () {
        () if calculation.read().is_none() => None,
        () if live.is_refused(analysis) || is_halted.get() => {
            Some("Out of date: these results are for an earlier input.")
        }
        () => live.has_refusals().then_some("Provisional: these results leave out the input that was refused."),
    });
    let is_behind = move || live.is_behind.get() || live.is_waiting(analysis);
    // While the worker catches up, the old rows keep the page from jumping.
    let checks = Memo::new(move |earlier: Option<&Vec<CheckLine>>| match () {
        () if live.has_refusals() || is_halted.get() => Vec::new(),
        () if live.is_waiting(analysis) => earlier.cloned().unwrap_or_default(),
        () => CheckLine::all(live.outcome().checks_for(analysis)),
    });
    let check_card = move || {
        let checks = Some(checks.get()).filter(|checks| !checks.is_empty())?;
        Some(view! { <section class="card"><h2>"Checks"</h2><CheckTable checks /></section> })
    };
    view! {
        {move || doubt.get().map(|text| view! { <p class="stale-note">{text}</p> })}
        <div class="findings" class:stale=move || doubt.read().is_some() || is_behind()>
            <Gallery subject sheet>{check_card}</Gallery>
        </div>
    }
}

/// Leads to each main group of a long form and, on a phone, to the results below it.
#[component]
fn Jumps(analysis: AnalysisId) -> impl IntoView {
    let live: Live = expect_context();
    let groups = Memo::new(move |_| {
        if analysis == AnalysisId::Monitoring {
            let places =
                [("Readings", "monitoring.segments"), ("Triggers", "monitoring.triggers"), ("Model", "monitoring")];
            return places.map(|(name, at)| (name, field_id(at))).into();
        }
        let outcome = live.outcome();
        let is_used = |key| outcome.run(analysis).is_some_and(|run| run.uses.contains_key(key));
        let name = |group: &'static Field| match group.key {
            "ccm" => Some("Placing"),
            "hrm" => Some("Loads"),
            "section" | "imported" => Some("Forces"),
            "shotcrete" => Some("Tests"),
            "strengthening" => Some("Later"),
            "staged" | "ultimate" => None,
            _ => Some(group.label),
        };
        let used = CASE.children().iter().copied().filter(|group| is_used(group.key));
        used.filter_map(|group| Some((name(group)?, field_id(group.key)))).collect::<Vec<_>>()
    });
    view! { <JumpBar places=groups.into() /> }
}

/// Each place is a name and an element's id.
#[component]
pub(super) fn JumpBar(places: Signal<Vec<(&'static str, String)>>) -> impl IntoView {
    let jump = |(name, id): (&'static str, String)| {
        view! { <button type="button" on:click=move |_| browser::reveal(id.clone())>{name}</button> }
    };
    view! {
        <nav class="jumps" aria-label="On this page">
            {move || places.get().into_iter().map(jump).collect_view()}
            {jump(("Results", "results".into()))}
        </nav>
    }
}
