//! The parts of a form that hold one value: numbers, choices and flags.

use super::inheritance;
use crate::form::slot::Slot;
use intrados::case::edit;
use intrados::case::fields::field_at;
use intrados::format::derived::Derived;
use intrados::format::edit::input_text;
use intrados::format::field::{Absent, Field, Kind};
use intrados::format::path;
use intrados::format::text::{exact, rounded, with_unit};
use leptos::prelude::*;
use serde_json::Value;

pub(super) fn symbol(field: &Field) -> Option<AnyView> {
    let (letter, subscript) = field.symbol.split_once('_').unwrap_or((field.symbol, ""));
    (!letter.is_empty()).then(|| view! { " " <var>{letter}<sub>{subscript}</sub></var> }.into_any())
}

fn help(field: &Field) -> String {
    let usual =
        field.usual.filter(|(least, _)| *least >= 0.0).map(|range| format!(" Usually {}.", field.range_text(range)));
    format!("{}{}", field.help, usual.unwrap_or_default())
}

fn notes_id(slot: Slot) -> String {
    format!("{}-notes", slot.id())
}

/// Help and messages, which a screen reader gives with the control.
pub(super) fn notes(slot: Slot, extra: impl IntoView) -> impl IntoView {
    view! {
        <div class="notes" id=notes_id(slot)>
            {slot.messages()}
            {extra}
            {inheritance::of_value(slot)}
            <p class="help">{help(slot.field)}</p>
        </div>
    }
}

pub(super) fn typed(slot: Slot) -> AnyView {
    let Slot { field, .. } = slot;
    let store = slot.form.store;
    let text = Memo::new(move |_| store.text_at(&slot.at()));
    let is_null =
        Memo::new(move |_| field.null_means.is_some() && slot.with_value(|value| value == Some(&Value::Null)));
    let placeholder = match field.absent {
        Absent::Default(value) => exact(value),
        Absent::Means(meaning) => meaning.into(),
        Absent::Missing | Absent::FirstChoice => String::new(),
    };
    let derived = Memo::new(move |_| slot.derived().filter(|derived| derived.value.is_finite()));
    let placeholder = move || match derived.get() {
        _ if is_null.get() => "none".into(),
        Some(derived) => exact(rounded(derived.value, 4)),
        None => placeholder.clone(),
    };
    // The decimal keypad of a phone has no minus sign and no "e".
    let keypad = matches!(field.kind, Kind::Number { least, .. } if least >= 0.0).then_some("decimal");
    let spoken_unit = (!field.unit.is_empty()).then(|| view! { <span class="unseen">", " {field.unit}</span> });
    view! {
        <div
            class="field"
            class:text=matches!(field.kind, Kind::Text)
            class:starter=move || slot.is_starter()
            class:derived=move || derived.read().is_some()
        >
            <label for=slot.id()>{field.label}{symbol(field)}{spoken_unit}</label>
            <div class="control">
                {presets(slot)}
                <input
                    id=slot.id()
                    name=slot.at()
                    inputmode=keypad
                    autocomplete="off"
                    spellcheck="false"
                    placeholder=placeholder
                    aria-describedby=notes_id(slot)
                    aria-invalid=move || slot.is_refused().to_string()
                    prop:value=text
                    prop:disabled=is_null
                    on:input=move |event| store.type_text(&slot.at(), event_target_value(&event))
                    on:blur=move |_| store.finish_typing()
                />
                <span class="unit" aria-hidden="true">{field.unit}</span>
            </div>
            {notes(slot, move || derived.get().map(|derived| source(slot, derived)))}
            {field.null_means.map(|meaning| null_switch(slot, meaning, is_null))}
        </div>
    }
    .into_any()
}

/// Names where a value comes from and, if it is typed over, offers the way back.
fn source(slot: Slot, Derived { value, source, overridden }: Derived) -> AnyView {
    let value = with_unit(&exact(rounded(value, 4)), slot.field.unit);
    if !overridden {
        return view! { <p class="origin"><span class="unseen">{value} ". "</span>"From " {source} "."</p> }.into_any();
    }
    let restore = move |_| {
        slot.edit(|case, at, shelf| edit::type_text(case, at, "", shelf));
        crate::browser::focus(slot.id());
    };
    view! {
        <p class="origin overridden">
            <span>{format!("Typed in place of {value} from {source}.")}</span>
            <button type="button" on:click=restore>"Use that"</button>
        </p>
    }
    .into_any()
}

/// A list of named values beside a number that stays editable.
fn presets(slot: Slot) -> Option<AnyView> {
    let presets = Some(slot.field.presets).filter(|presets| !presets.is_empty())?;
    // A name shows only if every value of the group that goes by it agrees.
    let matching = Memo::new(move |_| {
        let at = slot.at();
        let group = path::split(&at).0;
        let name = slot.with_value(|value| slot.field.preset_name(value?.as_f64()?)).unwrap_or_default();
        let agrees = |field: &&Field| {
            let value = slot.form.store.with_value(&path::join(group, field.key), |value| value?.as_f64());
            field.preset(name).zip(value).is_none_or(|(named, value)| named == value)
        };
        if field_at(group).is_some_and(|group| group.children().iter().all(agrees)) { name } else { "" }
    });
    let pick =
        move |event| slot.edit(|case, at, shelf| edit::pick_preset(case, at, &event_target_value(&event), shelf));
    let option = move |&(name, _): &(&'static str, f64)| {
        let is_selected = move || matching.get() == name;
        view! { <option prop:selected=is_selected>{name}</option> }
    };
    let select = view! {
        <select class="presets" aria-label=format!("{} from a list", slot.field.label) on:change=pick>
            <option value="" disabled prop:selected=move || matching.get().is_empty()>"Other"</option>
            {presets.iter().map(option).collect_view()}
        </select>
    };
    Some(select.into_any())
}

fn null_switch(slot: Slot, meaning: &'static str, is_null: Memo<bool>) -> AnyView {
    let toggle = move |event| {
        slot.edit(|case, at, shelf| {
            if event_target_checked(&event) {
                edit::switch_off(case, at, shelf);
                path::set(case, at, Value::Null);
            } else {
                edit::type_text(case, at, &input_text(shelf.remove(at).as_ref()), shelf);
            }
        });
    };
    view! { <label class="check"><input type="checkbox" prop:checked=is_null on:change=toggle />{meaning}</label> }
        .into_any()
}

pub(super) fn choice(slot: Slot) -> AnyView {
    let field = slot.field;
    let left_out = if let Absent::Means(meaning) = field.absent { Some(("", meaning)) } else { None };
    let choices = move || left_out.into_iter().chain(field.choices().iter().copied());
    let chosen = Memo::new(move |_| {
        let mut keys = choices().map(|(key, _)| key);
        slot.with_value(|value| match value {
            Some(value) => keys.find(|key| value == key),
            None => keys.next().filter(|_| field.absent != Absent::Missing),
        })
    });
    let choose = move |event| slot.edit(|case, at, shelf| edit::choose(case, at, &event_target_value(&event), shelf));
    let option = move |(key, label): (&'static str, &'static str)| {
        view! { <option value=key prop:selected=move || chosen.get() == Some(key)>{label}</option> }
    };
    view! {
        <div class="field">
            <label for=slot.id()>{field.label}</label>
            <select
                id=slot.id()
                name=slot.at()
                aria-describedby=notes_id(slot)
                aria-invalid=move || slot.is_refused().to_string()
                on:change=choose
            >
                <option value="?" disabled hidden prop:selected=move || chosen.get().is_none()>"Choose…"</option>
                {choices().map(option).collect_view()}
            </select>
            {notes(slot, ())}
        </div>
    }
    .into_any()
}

pub(super) fn flag(slot: Slot) -> AnyView {
    let toggle = move |event| slot.edit(|case, at, _| path::set(case, at, event_target_checked(&event).into()));
    view! {
        <div class="field">
            <label class="check">
                <input
                    type="checkbox"
                    id=slot.id()
                    name=slot.at()
                    aria-describedby=notes_id(slot)
                    prop:checked=move || slot.with_value(|value| value == Some(&Value::Bool(true)))
                    on:change=toggle
                />
                {slot.field.label}
            </label>
            {notes(slot, ())}
        </div>
    }
    .into_any()
}
