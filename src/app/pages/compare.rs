//! Cases side by side: their curves on one chart, the inputs that differ, and their results.

use super::Siblings;
use crate::state::{Live, Page, Remote, Store};
use crate::widgets::gallery::{Gallery, Subject, drawing};
use crate::widgets::notices::Refusals;
use crate::widgets::progress::Progress;
use crate::widgets::verdict::Badge;
use intrados::case::edit;
use intrados::format::cases::case_name;
use intrados::format::text::excerpt;
use intrados::jobs::{Answer, Job};
use intrados::studies::compare::charts::Comparison;
use intrados::studies::compare::tables as compare;
use intrados::view::chart::Ink;
use intrados::view::table::Sheet;
use leptos::prelude::*;
use std::sync::Arc;

/// One for each colour.
const MOST_CASES: usize = Ink::SERIES.len();

#[component]
pub fn Compare() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let cases = Memo::new(move |_| store.project.read().cases().to_vec());
    let first = store.case_index.get_untracked().min(cases.read_untracked().len().saturating_sub(MOST_CASES));
    let ticked = RwSignal::new((first..first + MOST_CASES).collect::<Vec<_>>());
    let chosen = Memo::new(move |_| {
        let named =
            |index: &usize| cases.read().get(*index).map(|case| (excerpt(&case_name(case, *index)), case.clone()));
        ticked.read().iter().filter_map(named).collect::<Vec<_>>()
    });
    let wanted = Memo::new(move |_| {
        let cases: Vec<_> = chosen.read().iter().map(|(_, case)| case.to_string()).collect();
        (cases.len() > 1 && live.project_refusals.read().is_empty()).then(|| Arc::new(Job::Compare { cases }))
    });
    let remote = Remote::new(wanted, store.is_typing.into());
    let answer = Memo::new(move |_| remote.answer().filter(|_| remote.is_current()));
    let names = move || chosen.read().iter().map(|(name, _)| name.clone()).collect::<Vec<_>>();
    let subject = Subject::new(move || match answer.get().as_deref()? {
        Answer::Compare(profiles) => {
            let curves = names().into_iter().zip(profiles.iter().map(|profile| profile.curves.clone()));
            Some(drawing(Arc::new(Comparison(curves.collect()))))
        }
        _ => None,
    });
    let sheet = Memo::new(move |_| {
        let answer = answer.get();
        let Some(Answer::Compare(profiles)) = answer.as_deref() else { return Sheet::default() };
        let inputs =
            compare::differing_inputs(&names(), &chosen.read().iter().map(|(_, case)| &**case).collect::<Vec<_>>());
        let basis = if inputs.rows.is_empty() { "These cases have the same inputs." } else { "" }.into();
        let [checks, figures] = compare::results(&names(), profiles);
        Sheet { basis, tables: [checks, inputs, figures].into_iter().filter(|table| !table.rows.is_empty()).collect() }
    });
    let verdicts = move || {
        let answer = answer.get()?;
        let Answer::Compare(profiles) = &*answer else { return None };
        let line = |(name, profile): (String, &compare::Profile)| {
            let finding = &profile.finding;
            let sentence =
                finding.refusals.first().or(finding.deciding.as_ref().map(|(_, sentence)| sentence)).cloned();
            view! { <p><Badge status=finding.status /> " " <strong>{name} ". "</strong>{sentence}</p> }
        };
        Some(view! { <div class="card verdicts">{names().into_iter().zip(profiles).map(line).collect_view()}</div> })
    };
    let tick_box = move |index: usize| {
        let is_ticked = move || ticked.read().contains(&index);
        let toggle = move |event| {
            let count = cases.read_untracked().len();
            ticked.update(|ticked| {
                ticked.retain(|other| *other != index && *other < count);
                ticked.extend(event_target_checked(&event).then_some(index));
                ticked.sort_unstable();
            });
        };
        let is_full = move || !is_ticked() && chosen.read().len() >= MOST_CASES;
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=is_ticked prop:disabled=is_full on:change=toggle />
                {move || cases.read().get(index).map(|case| excerpt(&case_name(case, index)))}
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
                    <For each=move || 0..cases.read().len() key=|index| *index children=tick_box />
                </div>
            </section>
            <div class="output">
                <section class="results" aria-label="Results">
                    <Refusals />
                    <Progress remote />
                    <Show when=move || { chosen.read().len() < 2 }>
                        <p class="card">"A comparison needs two cases. For a variant, duplicate this one."</p>
                    </Show>
                    {verdicts}
                    <div class="findings">
                        <Gallery subject sheet />
                    </div>
                </section>
            </div>
        </main>
    }
}
