//! The way in which the section is dug: a button for each way, and the inputs of its parts.

use super::groups;
use crate::form::slot::Slot;
use crate::widgets::list::indexed;
use intrados::analyses::sequence::edit::{WAYS, names_of_parts, part_count, set_part_count};
use intrados::analyses::sequence::fields::PART;
use intrados::format::text::capitalised;
use leptos::prelude::*;
use serde_json::Value;

pub(super) fn parts(slot: Slot) -> AnyView {
    let case = slot.form.store.case;
    let way = move |(index, name): (usize, &'static str)| {
        let is_pressed = move || (part_count(&case.read()) == index + 1).to_string();
        let pick = move |_| slot.edit(|case, _, shelf| set_part_count(case, index + 1, shelf));
        view! { <button type="button" aria-pressed=is_pressed on:click=pick>{name}</button> }
    };
    let names = Memo::new(move |_| names_of_parts(&case.read()));
    let listed =
        move || slot.with_value(|list| list.and_then(Value::as_array).map_or(0, Vec::len)).min(names.get().len());
    let part = move |index: usize| {
        let part = slot.below(&PART, index);
        let name = move || names.get().get(index).map(|name| capitalised(name.to_string()));
        view! {
            <div class="item">
                <div class="group" id=part.id() role="group" aria-label=name tabindex="-1">
                    <div class="group-head"><h3>{name}</h3></div>
                    {part.messages()}
                    {groups::members(part)}
                </div>
            </div>
        }
        .into_any()
    };
    view! {
        <div class="parts" id=slot.id() tabindex="-1">
            <div class="ways" role="group" aria-label="How it is dug">{WAYS.into_iter().enumerate().map(way).collect_view()}</div>
            {slot.messages()}
            {indexed(listed, part)}
        </div>
    }
    .into_any()
}
