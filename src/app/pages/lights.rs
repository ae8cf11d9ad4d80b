//! The lights of the monitored sections, side by side.

use super::survey::Survey;
use crate::state::{Page, Store};
use crate::widgets::show::Show;
use crate::widgets::verdict::LightBadge;
use intrados::analyses::monitoring::fields::MONITORING;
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
            store.go_to_page(Page::from_key(MONITORING.key));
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
