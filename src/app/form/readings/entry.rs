//! What has been typed in a dialog for readings, and how it gets into the case.

use super::series::keypad;
use crate::browser;
use crate::state::{Message, Store};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::verdict::VERDICT_ID;
use intrados::analyses::monitoring::edit::{Objection, Series};
use intrados::analyses::monitoring::fields::*;
use intrados::format::cases::case_name;
use intrados::format::clock;
use intrados::format::field::Field;
use intrados::format::path;
use intrados::format::path::path_of;
use intrados::format::text::{exact, excerpt, parse_number, quantity};
use leptos::prelude::*;
use serde_json::Value;
use std::collections::HashMap;

/// A clock may be this far out before a reading counts as one of the future.
const CLOCK_ERROR_H: f64 = 0.5;
const FUTURE: &str = "This time is in the future. Check the date.";

/// A target or a segment, by its list and its index there.
pub(super) type Item = (Series, usize);
/// A field, of one item or of all.
pub(super) type Place = (Option<Item>, &'static str);
/// The place of a fault, or `None` for a doubt that the user may overrule, and its message.
pub(super) type Complaint = (Option<Place>, String);

/// What has been typed in a dialog, and what is wrong with it.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub store: Store,
    modal: Modal,
    /// Keeps the ids of two dialogs apart.
    name: &'static str,
    is_open: RwSignal<bool>,
    pub texts: RwSignal<HashMap<Place, String>>,
    /// The store's visit in which they were typed.
    visit: StoredValue<u64>,
    /// Whether the user has typed the time or the age. Otherwise they follow the clock.
    has_own_time: StoredValue<bool>,
    fault: RwSignal<Option<Complaint>>,
}

impl Entry {
    pub fn new(name: &'static str) -> Self {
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
            has_own_time: StoredValue::new(false),
            fault,
        }
    }

    fn id(self, (item, key): Place) -> String {
        format!(
            "{}-{}-{key}",
            self.name,
            item.map_or("all".into(), |(series, index)| format!("{}-{index}", series as u8))
        )
    }

    pub fn text(self, place: Place) -> String {
        self.texts.read().get(&place).cloned().unwrap_or_default()
    }

    /// The name of the case, if there are others.
    fn whose(self) -> Option<String> {
        let name = || excerpt(&case_name(&self.store.case.read(), self.store.case_index.get()));
        (self.is_open.get() && self.store.project.read().cases().len() > 1).then(name)
    }

    fn sprayed_h(self) -> Option<f64> {
        self.store.with_value(&path_of!(MONITORING, SPRAYED_AT), |time| clock::hours_of(time?.as_str()?))
    }

    pub fn age_h(self) -> Option<f64> {
        parse_number(&self.text((None, AGE.key)))
    }

    fn set_time(self, time: String) {
        let age_h = clock::hours_of(&time).zip(self.sprayed_h()).map(|(read_h, sprayed_h)| read_h - sprayed_h);
        let age = age_h.map(|age_h| exact((100.0 * age_h).round() / 100.0));
        self.texts.write().extend([((None, "time"), time), ((None, AGE.key), age.unwrap_or_default())]);
    }

    pub fn type_text(self, place: Place, text: String) {
        self.texts.write().insert(place, text.clone());
        self.fault.set(None);
        if place.1 == "time" {
            untrack(|| self.set_time(text));
        } else if place.1 == AGE.key {
            let time_h = untrack(|| Some(self.sprayed_h()? + self.age_h()?));
            self.texts.write().insert((None, "time"), time_h.map(clock::text_of).unwrap_or_default());
        }
        *self.has_own_time.write_value() |= ["time", AGE.key].contains(&place.1);
    }

    /// What was typed stays until it has been added, so that closing the dialog loses nothing.
    /// It never follows to another case.
    pub fn open(self) {
        if self.visit.get_value() != self.store.visit.get_untracked() {
            self.visit.set_value(self.store.visit.get_untracked());
            self.texts.write().clear();
        }
        self.fault.set(None);
        // A time that was typed for no reading is as stale as one from the clock.
        let has_values = self.texts.read_untracked().iter().any(|((item, _), text)| item.is_some() && !text.is_empty());
        *self.has_own_time.write_value() &= has_values;
        if !self.has_own_time.get_value() && untrack(|| self.sprayed_h().is_some()) {
            untrack(|| self.set_time(clock::text_of(browser::local_now_h())));
        }
        self.is_open.set(true);
        self.modal.show();
    }

    pub fn input(self, item: Option<Item>, field: &'static Field, hint: String) -> AnyView {
        let place = (item, field.key);
        let is_wrong = move || self.fault.read().as_ref().is_some_and(|(at, _)| *at == Some(place));
        let label = if field.unit.is_empty() { field.label.into() } else { format!("{}, {}", field.label, field.unit) };
        let is_far_from_zero = *field == RISE && parse_number(&hint).is_none_or(|last| last > 0.05);
        let keypad = keypad(field).or(is_far_from_zero.then_some("decimal"));
        let typed = move |event| self.type_text(place, event_target_value(&event));
        view! {
            <label class="entry">
                {label}
                <input
                    id=self.id(place)
                    inputmode=keypad
                    autocomplete="off"
                    placeholder=if hint.is_empty() { hint } else { format!("last {hint}") }
                    aria-invalid=move || is_wrong().to_string()
                    prop:value=move || self.text(place)
                    on:input=typed
                />
            </label>
        }
        .into_any()
    }

    /// Time or age, and the face distance.
    pub fn when(self, last: &dyn Fn(&Field) -> String) -> AnyView {
        let time = self.sprayed_h().map(|_| {
            view! {
                <label class="entry time">
                    "Read at"
                    <input
                        type="datetime-local"
                        prop:value=move || self.text((None, "time"))
                        on:input=move |event| self.type_text((None, "time"), event_target_value(&event))
                    />
                </label>
            }
        });
        let [age, distance] = [&AGE, &FACE_DISTANCE].map(|field| self.input(None, field, last(field)));
        view! { <div class="entries">{time}{age}{distance}</div> }.into_any()
    }

    /// Whether the user has seen a doubt, and has changed nothing since.
    fn is_confirmed(self) -> bool {
        matches!(*self.fault.read(), Some((None, _)))
    }

    /// Adds the reading of one item, whose values were typed under the index `typed_as`. Gives any doubt about it.
    pub fn add(self, case: &mut Value, (series, index): Item, typed_as: usize) -> Result<Option<String>, Complaint> {
        let item = |field: &Field| Some((series, typed_as)).filter(|_| *field != AGE && *field != FACE_DISTANCE);
        let name = series.name(&path::items(case, &series.path())[index], index);
        match series.add_reading(case, index, &|field| self.text((item(field), field.key)), self.is_confirmed()) {
            Ok(()) => Ok(None),
            Err(Objection::Doubt(doubt)) => Ok(Some(doubt)),
            Err(Objection::Fault(field, message)) => Err((
                Some((item(field), field.key)),
                if item(field).is_some() { format!("{name}: {message}") } else { message },
            )),
        }
    }

    /// Tries `change` on a copy, so that a refused entry changes nothing. `change` gives its doubts.
    fn submit(self, change: impl FnOnce(&mut Value) -> Result<Vec<String>, Complaint>) {
        let mut case = Value::clone(&self.store.case.get_untracked());
        let age_h = untrack(|| self.age_h()).unwrap_or_default();
        let checked = untrack(|| {
            let mut doubts = change(&mut case)?;
            let is_future =
                self.sprayed_h().is_some_and(|from_h| from_h + age_h > browser::local_now_h() + CLOCK_ERROR_H);
            doubts.extend((is_future && !self.is_confirmed()).then(|| FUTURE.into()));
            if doubts.is_empty() { Ok(()) } else { Err((None, doubts.join(" "))) }
        });
        if let Err(complaint) = checked {
            complaint.0.into_iter().for_each(|place| browser::focus(self.id(place)));
            return self.fault.set(Some(complaint));
        }
        self.modal.close();
        self.texts.write().clear();
        self.is_open.set(false);
        self.store.message.set(Some(Message::Done(format!("Added the reading at {}.", quantity(age_h, "h")))));
        browser::focus(VERDICT_ID.into());
        self.store.edit(|shown, _| *shown = case);
    }

    pub fn dialog(
        self,
        title: &'static str,
        content: impl Fn() -> AnyView + Send + Sync + 'static,
        change: impl Fn(&mut Value) -> Result<Vec<String>, Complaint> + Send + 'static,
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
                        {move || self.fault.get().map(|(at, message)| view! { <p class=if at.is_some() { "message fail" } else { "message doubt" }>{message}</p> })}
                    </div>
                    <button type="submit" class="primary">{move || if self.is_confirmed() { "Add it all the same" } else { "Add" }}</button>
                </form>
            </Dialog>
        }
        .into_any()
    }
}
