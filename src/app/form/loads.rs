//! Buttons that link the loads of the beam model to an estimate, and show what each would give.

use super::groups;
use crate::form::slot::Slot;
use crate::state::Live;
use crate::widgets::list::indexed;
use intrados::analyses::lining_forces::fields::{HRM, LOADS_FROM};
use intrados::format::edit::input_text;
use intrados::format::path::path_of;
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
    let details = groups::opens_on_refusal(slot, move || vec![slot.at(), path_of!(HRM, LOADS_FROM)]);
    view! {
        <details class="more" node_ref=details>
            <summary>"Estimate the loads"</summary>
            <p class="help">"Each button links the loads above to its estimate. The correlations are not verified."</p>
            {groups::members(slot)}
            {indexed(move || offers.read().len(), button)}
        </details>
    }
    .into_any()
}
