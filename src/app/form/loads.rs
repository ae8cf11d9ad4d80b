//! Buttons that fill in the loads of the beam model, each from a named source.

use super::{Slot, groups};
use crate::state::Live;
use intrados::analyses::AnalysisId;
use intrados::analyses::lining_forces::loads;
use intrados::analyses::lining_forces::loads::{Estimate, rounded_up_mpa};
use intrados::case::edit;
use intrados::format::edit::input_text;
use intrados::format::text::quantity;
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
    let (store, live): (_, Live) = (slot.form.store, expect_context());
    let offers = Memo::new(move |_| loads::estimates(&store.case.get(), &live.outcome()));
    let button = move |index: usize| {
        let estimate = move || offers.read().get(index).cloned();
        let text = move |Estimate { name, offer }| {
            let detail =
                offer.map_or_else(String::from, |offer| quantity(rounded_up_mpa(offer.loads.vertical_mpa), "MPa"));
            view! { {name} " " <span>{detail}</span> }
        };
        let offer = move || estimate()?.offer.ok();
        let apply = move |_| {
            untrack(offer).map_or((), |offer| store.edit(AnalysisId::Hrm.key(), |case, _| loads::apply(case, &offer)))
        };
        view! {
            <button type="button" class="offer" prop:disabled=move || offer().is_none() on:click=apply>
                {move || estimate().map(text)}
            </button>
        }
    };
    let details = groups::opens_on_refusal(slot, move || vec![slot.at()]);
    view! {
        <details class="more" node_ref=details>
            <summary>"Estimate the loads"</summary>
            <p class="help">"Each button replaces the loads above. The correlations are not verified."</p>
            {groups::members(slot)}
            {(0..offers.read_untracked().len()).map(button).collect_view()}
        </details>
    }
    .into_any()
}
