//! Buttons that fill in the loads of the beam model, each from a named source.

use super::groups;
use crate::form::slot::Slot;
use crate::state::Live;
use crate::widgets::list::indexed;
use intrados::format::edit::input_text;
use intrados::view::offer::Place;
use leptos::prelude::*;

pub(super) fn source(slot: Slot) -> AnyView {
    let source = move || Some(slot.with_value(input_text)).filter(|source| !source.is_empty());
    view! {
        <div id=slot.id() tabindex="-1">
            {move || source().map(|source| view! { <p class="help source">"From " {source}</p> })}
            {slot.messages()}
        </div>
    }
    .into_any()
}

pub(super) fn estimates(slot: Slot) -> AnyView {
    let live: Live = expect_context();
    let offers = Memo::new(move |_| live.offers(&Place::Field(slot.at())));
    let button = move |index: usize| {
        let offer = move || offers.read().get(index).cloned();
        let is_off = move || offer().is_none_or(|offer| offer.change.is_none());
        let press = move |_| untrack(offer).map_or((), |offer| live.press(&offer));
        view! {
            <button type="button" class="offer" prop:disabled=is_off on:click=press>
                {move || offer().map(|offer| view! { {offer.button} " " <span>{offer.text}</span> })}
            </button>
        }
        .into_any()
    };
    let details = groups::opens_on_refusal(slot, move || vec![slot.at()]);
    view! {
        <details class="more" node_ref=details>
            <summary>"Estimate the loads"</summary>
            <p class="help">"Each button replaces the loads above. The correlations are not verified."</p>
            {groups::members(slot)}
            {indexed(move || offers.read().len(), button)}
        </details>
    }
    .into_any()
}
