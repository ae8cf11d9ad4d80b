//! The dialogs in which today's reading, or the first of a new segment, is typed.

use super::segments::segment_name;
use crate::browser;
use crate::state::{Message, Store};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::icon;
use crate::widgets::icon::Icon;
use crate::widgets::verdict::VERDICT_ID;
use intrados::analyses::monitoring::edit::{SEGMENTS_PATH, add_reading, add_segment, measured_fields};
use intrados::analyses::monitoring::fields::{
    AGE, FACE_DISTANCE, MONITORING, READINGS, RISE, SEGMENT_NAME, SPAN, SPRAYED_AT,
};
use intrados::format::cases::case_name;
use intrados::format::edit::input_text;
use intrados::format::field::{Field, Kind};
use intrados::format::path;
use intrados::format::path::path_of;
use intrados::format::text::{exact, excerpt, parse_number, quantity};
use leptos::prelude::*;
use serde_json::Value;
use std::collections::HashMap;

const HOUR_MS: f64 = 3.6e6;

/// A field, of one segment or of all.
type Place = (Option<usize>, &'static str);

/// What has been typed in a dialog, and what is wrong with it.
#[derive(Clone, Copy)]
struct Entry {
    store: Store,
    modal: Modal,
    /// Keeps the ids of two dialogs apart.
    name: &'static str,
    is_open: RwSignal<bool>,
    texts: RwSignal<HashMap<Place, String>>,
    /// The store's visit in which they were typed.
    visit: StoredValue<u64>,
    fault: RwSignal<Option<(Place, String)>>,
}

/// Clock time is taken as it reads, with no zone, as imported times are.
fn clock_ms(time: &str) -> f64 {
    js_sys::Date::parse(&format!("{time}Z"))
}

fn clock_now() -> String {
    let local_ms = browser::now_ms() - 60_000.0 * js_sys::Date::new_0().get_timezone_offset();
    String::from(js_sys::Date::new(&local_ms.into()).to_iso_string()).chars().take("2026-04-03T14:30".len()).collect()
}

impl Entry {
    fn new(name: &'static str) -> Self {
        let is_open = RwSignal::new(false);
        let texts = RwSignal::default();
        let fault = RwSignal::new(None);
        Self {
            store: expect_context(),
            modal: Modal::default(),
            name,
            is_open,
            texts,
            visit: StoredValue::new(0),
            fault,
        }
    }

    fn id(self, (segment, key): Place) -> String {
        format!("{}-{}-{key}", self.name, segment.map_or("all".into(), |index| index.to_string()))
    }

    fn text(self, place: Place) -> String {
        self.texts.read().get(&place).cloned().unwrap_or_default()
    }

    /// The name of the case, if there are others.
    fn whose(self) -> Option<String> {
        let name = || excerpt(&case_name(&self.store.case.read(), self.store.case_index.get()));
        (self.is_open.get() && self.store.project.read().cases().len() > 1).then(name)
    }

    fn sprayed_ms(self) -> Option<f64> {
        self.store
            .with_value(&path_of!(MONITORING, SPRAYED_AT), |time| time?.as_str().map(clock_ms))
            .filter(|ms| ms.is_finite())
    }

    fn set_time(self, time: String) {
        let age_h = self.sprayed_ms().map(|sprayed_ms| (clock_ms(&time) - sprayed_ms) / HOUR_MS);
        let age = age_h.filter(|age_h| age_h.is_finite()).map(|age_h| exact((100.0 * age_h).round() / 100.0));
        self.texts.write().extend([((None, "time"), time), ((None, AGE.key), age.unwrap_or_default())]);
    }

    /// What was typed stays until it has been added, so that closing the dialog loses nothing.
    /// It never follows to another case.
    fn open(self) {
        if self.visit.get_value() != self.store.visit.get_untracked() {
            self.visit.set_value(self.store.visit.get_untracked());
            self.texts.write().clear();
            self.fault.set(None);
        }
        if untrack(|| self.sprayed_ms().is_some() && self.texts.read().keys().all(|(segment, _)| segment.is_none())) {
            untrack(|| self.set_time(clock_now()));
        }
        self.is_open.set(true);
        self.modal.show();
    }

    fn input(self, segment: Option<usize>, field: &'static Field, hint: String) -> AnyView {
        let place = (segment, field.key);
        let fault = move || self.fault.get().filter(|(at, _)| *at == place).map(|(_, message)| message);
        let label = if field.unit.is_empty() { field.label.into() } else { format!("{}, {}", field.label, field.unit) };
        // The decimal keypad of a phone has no minus sign, which a value near zero may need.
        let is_far_from_zero = parse_number(&hint).is_none_or(|last| last > 0.05 && field.unit != "mm");
        let keypad = (matches!(field.kind, Kind::Number { .. }) && is_far_from_zero).then_some("decimal");
        let typed = move |event| {
            self.texts.write().insert(place, event_target_value(&event));
            self.fault.set(None);
        };
        view! {
            <label class="entry">
                {label}
                <input
                    id=self.id(place)
                    inputmode=keypad
                    autocomplete="off"
                    placeholder=if hint.is_empty() { hint } else { format!("last {hint}") }
                    aria-invalid=move || fault().is_some().to_string()
                    prop:value=move || self.text(place)
                    on:input=typed
                />
            </label>
        }
        .into_any()
    }

    /// Time or age, and the face distance.
    fn when(self, last: &dyn Fn(&Field) -> String) -> AnyView {
        let time = self.sprayed_ms().map(|_| {
            view! {
                <label class="entry time">
                    "Read at"
                    <input
                        type="datetime-local"
                        prop:value=move || self.text((None, "time"))
                        on:input=move |event| self.set_time(event_target_value(&event))
                    />
                </label>
            }
        });
        let [age, distance] = [&AGE, &FACE_DISTANCE].map(|field| self.input(None, field, last(field)));
        view! { <div class="entries">{time}{age}{distance}</div> }.into_any()
    }

    /// Adds the reading of one segment, whose lengths were typed under `typed_as`.
    fn add(self, case: &mut Value, index: usize, typed_as: usize) -> Result<(), (Place, String)> {
        let place = |field: &Field| (Some(typed_as).filter(|_| *field != AGE && *field != FACE_DISTANCE), field.key);
        let name = segment_name(path::get(case, &path::join(SEGMENTS_PATH, index)), index);
        add_reading(case, index, &|field| self.text(place(field))).map_err(|(field, message)| {
            (place(field), if place(field).0.is_some() { format!("{name}: {message}") } else { message })
        })
    }

    /// Tries `change` on a copy, so that a refused entry changes nothing.
    fn submit(self, change: impl FnOnce(&mut Value) -> Result<(), (Place, String)>) {
        let mut case = Value::clone(&self.store.case.get_untracked());
        if let Err(fault) = untrack(|| change(&mut case)) {
            browser::focus(self.id(fault.0));
            return self.fault.set(Some(fault));
        }
        let age_h = untrack(|| parse_number(&self.text((None, AGE.key)))).unwrap_or_default();
        self.modal.close();
        self.texts.write().clear();
        self.is_open.set(false);
        self.store.message.set(Some(Message::Done(format!("Added the reading at {}.", quantity(age_h, "h")))));
        browser::focus(VERDICT_ID.into());
        self.store.edit(|shown, _| *shown = case);
    }

    fn dialog(
        self,
        title: &'static str,
        content: impl Fn() -> AnyView + Send + Sync + 'static,
        change: impl Fn(&mut Value) -> Result<(), (Place, String)> + Send + 'static,
    ) -> AnyView {
        let submit = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            self.submit(&change);
        };
        view! {
            <Dialog modal=self.modal title>
                <form class="entry-form" on:submit=submit>
                    {move || self.whose().map(|name| view! { <p>"For " <strong>{name}</strong></p> })}
                    {move || self.is_open.get().then(&content)}
                    <div role="alert">
                        {move || self.fault.get().map(|(_, message)| view! { <p class="message fail">{message}</p> })}
                    </div>
                    <button type="submit" class="primary">"Add"</button>
                </form>
            </Dialog>
        }
        .into_any()
    }
}

fn last_value(segment: &Value, field: &Field) -> String {
    input_text(segment.get(READINGS.key).and_then(|list| list.as_array()?.last()?.get(field.key)))
}

fn segments(case: &Value) -> &[Value] {
    path::items(case, SEGMENTS_PATH)
}

#[component]
pub(super) fn AddReading() -> impl IntoView {
    let entry = Entry::new("reading");
    let content = move || {
        let case = entry.store.case.get();
        let lengths = |(index, segment): (usize, &Value)| {
            let input = |field: &&'static Field| entry.input(Some(index), field, last_value(segment, field));
            view! {
                <fieldset class="entries">
                    <legend>{segment_name(Some(segment), index)}</legend>
                    {measured_fields(segment).iter().map(input).collect_view()}
                </fieldset>
            }
        };
        view! {
            {entry.when(&|field| segments(&case).first().map(|first| last_value(first, field)).unwrap_or_default())}
            {segments(&case).iter().enumerate().map(lengths).collect_view()}
            <p class="help">"Leave a segment empty if it was not read."</p>
        }
        .into_any()
    };
    let change = move |case: &mut Value| {
        let is_typed = |index: &usize| {
            entry.texts.read().iter().any(|((segment, _), text)| *segment == Some(*index) && !text.trim().is_empty())
        };
        let typed: Vec<_> = (0..segments(case).len()).filter(is_typed).collect();
        // With nothing typed, the first segment says what is needed.
        let mut read = typed.iter().copied().chain(typed.is_empty().then_some(0));
        read.try_for_each(|index| entry.add(case, index, index))
    };
    view! {
        <button type="button" class="primary" on:click=move |_| entry.open()><Icon path=icon::PLUS />"Add a reading"</button>
        {entry.dialog("Add a reading", content, change)}
    }
}

#[component]
pub(super) fn AddSegment(label: &'static str) -> impl IntoView {
    let entry = Entry::new("segment");
    let content = move || {
        let [name, rise, span] = [&SEGMENT_NAME, &RISE, &SPAN].map(|field| entry.input(Some(0), field, String::new()));
        view! {
            <div class="entries">{name}</div>
            {entry.when(&|_| String::new())}
            <div class="entries">{rise}{span}</div>
            <p class="help">
                "The span joins two targets, and the rise reaches from it to a third between them. For a tape line, leave \
                 the rise empty. Later readings are measured against this one."
            </p>
        }
        .into_any()
    };
    let change = move |case: &mut Value| {
        let index = add_segment(case, &entry.text((Some(0), SEGMENT_NAME.key)));
        entry.add(case, index, 0)
    };
    view! {
        <button type="button" class="add" on:click=move |_| entry.open()><Icon path=icon::PLUS />{label}</button>
        {entry.dialog("First reading of a segment", content, change)}
    }
}
