//! The fields of a what-if study that name an input or a result.

use crate::form::slot::Slot;
use crate::state::Live;
use intrados::case::fields::field_at;
use intrados::case::plans::study_fields::{PATH, X};
use intrados::format::edit::{Shelf, input_text};
use intrados::format::path;
use intrados::inputs::ground::fields::MODULUS;
use intrados::inputs::lining::fields::THICKNESS;
use intrados::studies::sweep::UTILISATION;
use intrados::studies::{names, presets};
use leptos::prelude::*;
use serde_json::Value;

/// A new input brings a range that suits it.
pub(super) fn picker(slot: Slot) -> AnyView {
    if *slot.field == PATH {
        let set_range = |case: &mut Value, at: &str, picked: String| {
            let range = presets::range_for(case, &picked);
            path::set(case, path::split(at).0, range);
        };
        select(slot, "", Box::new(|live| names::inputs(&live.intake())), set_range)
    } else {
        select(slot, UTILISATION, Box::new(result_names), set_text)
    }
}

/// The path and the name of each result that a study can follow.
pub(super) fn result_names(live: Live) -> Vec<(String, String)> {
    live.with_view(|view| Some(names::results(&view.result_paths))).unwrap_or_else(|| names::results(&[]))
}

/// Stores the picked path as it is.
pub(super) fn set_text(case: &mut Value, at: &str, picked: String) {
    path::set(case, at, picked.into());
}

/// A text that is picked from paths and their names. `set` may change the whole group that holds it.
pub(super) fn select(
    slot: Slot,
    if_absent: &'static str,
    options: Box<dyn Fn(Live) -> Vec<(String, String)> + Send + Sync>,
    set: fn(&mut Value, &str, String),
) -> AnyView {
    let live: Live = expect_context();
    let chosen =
        Memo::new(move |_| Some(slot.with_value(input_text)).filter(|at| !at.is_empty()).unwrap_or(if_absent.into()));
    let options = Memo::new(move |_| {
        let mut options = options(live);
        let chosen = chosen.get();
        if !options.iter().any(|(at, _)| *at == chosen) {
            options.insert(0, (chosen.clone(), if chosen.is_empty() { "Choose…".into() } else { chosen }));
        }
        options
    });
    let choose = move |event| {
        let at = slot.at();
        slot.form.store.edit(|case, _| set(case, &at, event_target_value(&event)));
    };
    let option = move |(at, name): (String, String)| {
        let own = at.clone();
        view! { <option value=at prop:selected=move || *chosen.read() == own>{name}</option> }
    };
    view! {
        <div class="field stacked">
            <label for=slot.id()>{slot.field.label}</label>
            <select id=slot.id() name=slot.at() on:change=choose>
                {move || options.get().into_iter().map(option).collect_view()}
            </select>
            {super::values::notes(slot, ())}
        </div>
    }
    .into_any()
}

/// The second range starts on an input that the first does not vary.
pub(super) fn second_range(slot: Slot) -> AnyView {
    let live: Live = expect_context();
    let switch_on = move |case: &mut Value, at: &str, shelf: &mut Shelf| {
        let first = input_text(path::get(case, &format!("{}.{}.{}", path::split(at).0, X.key, PATH.key)));
        let inputs = untrack(|| names::inputs(&live.intake())).into_iter().map(|(at, _)| at).filter(|at| *at != first);
        let other = inputs.min_by_key(|at| !field_at(at).is_some_and(|field| [&THICKNESS, &MODULUS].contains(&field)));
        let range = shelf.remove(at).or_else(|| other.map(|other| presets::range_for(case, &other)));
        path::set(case, at, range.unwrap_or(serde_json::json!({})));
    };
    super::groups::switch_with(slot, Box::new(switch_on))
}
