//! Buttons that link the loads of the beam model to an estimate, and show what each would give.

use super::groups;
use super::offers::offer_buttons;
use crate::form::slot::Slot;
use intrados::analyses::lining_forces::fields::{HRM, LOADS_FROM};
use intrados::format::edit::input_text;
use intrados::format::path::path_of;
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
    let details = groups::opens_on_refusal(slot, move || vec![slot.at(), path_of!(HRM, LOADS_FROM)]);
    view! {
        <details class="more" node_ref=details>
            <summary>"Estimate the loads"</summary>
            <p class="help">"Each button links the loads above to its estimate. The correlations are not verified."</p>
            {groups::members(slot)}
            {offer_buttons(slot)}
        </details>
    }
    .into_any()
}
