//! Buttons in a form that put computed values into the case.

use super::slot::Slot;
use crate::state::Live;
use crate::widgets::list::indexed;
use intrados::view::offer::Place;
use leptos::prelude::*;

/// The buttons that an analysis offers at a field.
pub(super) fn offer_buttons(slot: Slot) -> AnyView {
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
    indexed(move || offers.read().len(), button)
}
