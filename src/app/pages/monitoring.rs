//! What only monitored sections have: their lights side by side, and the back-analysis as a new case.

use super::survey::Survey;
use crate::state::{Live, Message, Page, Store};
use crate::widgets::verdict::LightBadge;
use intrados::analyses::AnalysisId;
use intrados::analyses::monitoring::summary::back_analysis;
use intrados::case::calculation::Solved;
use intrados::case::edit;
use intrados::format::cases::has_room_for_a_case;
use leptos::prelude::*;

/// Each case that has a light, as a button that leads to its readings.
#[component]
pub fn Lights(survey: Memo<Survey>) -> impl IntoView {
    let store: Store = expect_context();
    let lights = Memo::new(move |_| {
        let cases = survey.get().into_iter().enumerate();
        cases.filter_map(|(index, (name, finding))| Some((index, name, finding?.light?))).collect::<Vec<_>>()
    });
    let button = move |(index, name, light): (usize, String, _)| {
        let show = move |_| {
            store.go_to_case(index);
            store.go_to_page(Page::Analysis(AnalysisId::Monitoring));
        };
        view! { <li><button type="button" on:click=show><LightBadge light /> " " <span>{name}</span></button></li> }
    };
    view! {
        <Show when=move || !lights.read().is_empty()>
            <h2 class="rubric">"Monitored sections"</h2>
            <ul class="lights" aria-label="Monitored sections">{move || lights.get().into_iter().map(button).collect_view()}</ul>
        </Show>
    }
}

#[component]
pub fn BackAnalysed() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    move || {
        let outcome = live.outcome();
        let Solved::Monitoring(_, results) = outcome.run(AnalysisId::Monitoring)?.solved()? else { return None };
        let fit = results.back_analysis.clone().filter(|fit| !fit.values.is_empty() && !live.has_refusals())?;
        let figures: Vec<_> = back_analysis(&fit).rows.iter().map(|row| row.join(" ")).collect();
        let apply = move |_| {
            store.edit_project(|project, index| {
                edit::add_back_analysed_case(project, index, &fit.values);
                index + 1
            });
            store.message.set(Some(Message::Done("This is the new case. The one it came from is unchanged.".into())));
        };
        let is_full = move || !has_room_for_a_case(&store.project.read());
        Some(view! {
            <div class="notice back-analysed">
                <p><strong>"Back-analysis. "</strong>{figures.join(". ")} "."</p>
                <button type="button" prop:disabled=is_full on:click=apply>"Apply as a new case"</button>
            </div>
        })
    }
}
