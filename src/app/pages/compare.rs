//! Cases side by side: their curves on one chart, the inputs that differ, and their results.

use super::case_output::Findings;
use super::navigation::Siblings;
use crate::state::{Live, Page, RunningStudy, Store};
use crate::widgets::export_name::name_exports;
use crate::widgets::list::indexed;
use crate::widgets::notices::Refusals;
use crate::widgets::show::Show;
use crate::widgets::verdict::Badge;
use intrados::format::cases::case_name;
use intrados::format::text::excerpt;
use intrados::studies::work::Work;
use intrados::view::chart::Ink;
use intrados::view::headline::Headline;
use leptos::prelude::*;

/// One for each colour.
const MOST_CASES: usize = Ink::SERIES.len();

/// Compares the cases that are ticked.
#[component]
pub fn Compare() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let cases = Memo::new(move |_| store.project.read().handles().collect::<Vec<_>>());
    let ticked = Memo::new(move |_| {
        let count = cases.read().len();
        let first = store.case_index.get().min(count.saturating_sub(MOST_CASES));
        let wanted = store.chosen.read().compared.clone().unwrap_or_else(|| (first..first + MOST_CASES).collect());
        (0..count).filter(|index| wanted.contains(index)).take(MOST_CASES).collect::<Vec<_>>()
    });
    let chosen = Memo::new(move |_| {
        let named =
            |index: &usize| cases.read().get(*index).map(|case| (excerpt(&case_name(&case.own, *index)), case.clone()));
        ticked.read().iter().filter_map(named).collect::<Vec<_>>()
    });
    name_exports(move || chosen.read().iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", "));
    let study = RunningStudy::new(Box::new(move || {
        let chosen = chosen.read();
        let names = chosen.iter().map(|(name, _)| name.clone()).collect();
        let cases = chosen.iter().map(|(_, case)| case.whole().to_string()).collect();
        (chosen.len() > 1 && live.project_refusals.read().is_empty()).then_some(Work::Compare { names, cases })
    }));
    let verdicts = move || {
        let line = |(name, verdict): &(String, Headline)| {
            view! { <p><Badge status=verdict.status /> " " <strong>{name.clone()} ". "</strong>{verdict.sentence.clone()}</p> }
        };
        let view = study.view.get()?;
        Some(view! { <div class="card verdicts">{view.verdicts.iter().map(line).collect_view()}</div> })
    };
    let tick_box = move |index: usize| {
        let is_ticked = move || ticked.read().contains(&index);
        let toggle = move |event| {
            let others = ticked.get_untracked().into_iter().filter(|other| *other != index);
            store.chosen.write().compared = Some(others.chain(event_target_checked(&event).then_some(index)).collect());
        };
        let is_full = move || !is_ticked() && chosen.read().len() >= MOST_CASES;
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=is_ticked prop:disabled=is_full on:change=toggle />
                {move || cases.read().get(index).map(|case| excerpt(&case_name(&case.own, index)))}
            </label>
        }
    };
    view! {
        <main class="workbench compare">
            <h1 class="unseen">"Compare cases"</h1>
            <section class="inputs" aria-label="Cases">
                <Siblings page=Page::Compare />
                <div class="fields">
                    <p class="help">"Tick up to " {MOST_CASES} " cases."</p>
                    {indexed(move || cases.read().len(), move |index| tick_box(index).into_any())}
                </div>
            </section>
            <div class="output">
                <section class="results" aria-label="Results">
                    <Refusals />
                    <Show
                        when=move || { chosen.read().len() > 1 }
                        fallback=|| view! { <p class="card">"A comparison needs two cases. For a variant, duplicate this one."</p> }
                    >
                        <Findings study>{verdicts}</Findings>
                    </Show>
                </section>
            </div>
        </main>
    }
}
