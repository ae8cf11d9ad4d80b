//! An input for a value that is no part of a case: in a dialog, a zone or a class.

use super::values::symbol;
use intrados::Note;
use intrados::format::edit::input_text;
use intrados::format::field::{Absent, Field, Kind};
use intrados::format::json::number;
use intrados::format::path;
use intrados::format::text::{exact, has_ambiguous_comma, parse_number};
use leptos::prelude::*;
use serde_json::Value;

/// One labelled input.
pub struct Entry {
    pub id: String,
    pub label: String,
    pub field: &'static Field,
    pub value: Signal<Option<Value>>,
    /// Takes the text that is typed, or the key that is chosen.
    pub set: Box<dyn Fn(String)>,
    pub error: Signal<Option<String>>,
    pub has_help: bool,
}

/// Puts a text into a group. One that is no number, or could be two, stays text and is refused at its field.
pub fn put_text(group: &mut Value, at: &str, field: &Field, text: &str) {
    let is_number = matches!(field.kind, Kind::Number { .. }) && !has_ambiguous_comma(text);
    match parse_number(text).filter(|_| is_number) {
        Some(value) => path::set(group, at, number(value)),
        None if text.trim().is_empty() => drop(path::remove(group, at)),
        None => path::set(group, at, text.into()),
    }
}

/// For one field of a dialog's own values.
pub fn entry_of(prefix: &str, field: &'static Field, values: RwSignal<Value>, refusals: Memo<Vec<Note>>) -> AnyView {
    let entry = Entry {
        id: format!("{prefix}-{}", field.key),
        label: field.label.into(),
        field,
        value: Signal::derive(move || values.read().get(field.key).cloned()),
        set: Box::new(move |text| put_text(&mut values.write(), field.key, field, &text)),
        error: Signal::derive(move || {
            refusals.read().iter().find(|note| note.path == field.key).map(|note| note.message.clone())
        }),
        has_help: true,
    };
    entry.view()
}

impl Entry {
    fn list(self) -> AnyView {
        let Self { id, field, value, set, .. } = self;
        let option = move |(key, label): &(&'static str, &'static str)| {
            let key = *key;
            view! { <option value=key prop:selected=move || value.get().is_some_and(|value| value == key)>{*label}</option> }
        };
        view! { <select id=id on:change=move |event| set(event_target_value(&event))>{field.choices().iter().map(option).collect_view()}</select> }
            .into_any()
    }

    /// What is typed, such as "1.", stays for as long as the value is the one that it gave.
    fn input(self) -> AnyView {
        let Self { id, field, value, set, error, .. } = self;
        let draft = RwSignal::new(None::<(String, Option<Value>)>);
        let text = move || match draft.get() {
            Some((text, gave)) if gave == value.get() => text,
            _ => input_text(value.get().as_ref()),
        };
        let take = move |event| {
            set(event_target_value(&event));
            draft.set(Some((event_target_value(&event), value.get_untracked())));
        };
        let placeholder = match field.absent {
            Absent::Default(value) => exact(value),
            Absent::Means(meaning) if !matches!(field.kind, Kind::Text) => meaning.into(),
            Absent::Means(_) | Absent::Missing | Absent::FirstChoice => String::new(),
        };
        let keypad = matches!(field.kind, Kind::Number { least, .. } if least >= 0.0).then_some("decimal");
        view! {
            <div class="control">
                <input
                    id=id.clone()
                    inputmode=keypad
                    autocomplete="off"
                    placeholder=placeholder
                    aria-describedby=format!("{id}-notes")
                    aria-invalid=move || error.read().is_some().to_string()
                    prop:value=text
                    on:input=take
                    on:blur=move |_| _ = draft.try_set(None)
                />
                <span class="unit" aria-hidden="true">{field.unit}</span>
            </div>
        }
        .into_any()
    }

    /// With its label, its refusal and its help.
    pub fn view(self) -> AnyView {
        let (id, label, field, error) = (self.id.clone(), self.label.clone(), self.field, self.error);
        let help = self.has_help.then(|| view! { <p class="help">{field.help}</p> });
        let spoken_unit = (!field.unit.is_empty()).then(|| view! { <span class="unseen">", " {field.unit}</span> });
        let control = if field.choices().is_empty() { self.input() } else { self.list() };
        view! {
            <div class="field" class:text=matches!(field.kind, Kind::Text)>
                <label for=id.clone()>{label}{symbol(field)}{spoken_unit}</label>
                {control}
                <div class="notes" id=format!("{id}-notes")>
                    {move || error.get().map(|message| view! { <p class="message fail">{message}</p> })}
                    {help}
                </div>
            </div>
        }
        .into_any()
    }
}
