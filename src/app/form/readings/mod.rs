//! The form of Monitoring: the readings come first, then the trigger levels, then all the rest.

mod dialogs;
mod entry;
mod series;

use super::groups;
use super::import_readings::ImportReadings;
use super::offers::offer_buttons;
use crate::form::slot::{Form, Slot, field_id};
use dialogs::{AddReading, AddSeries};
use intrados::analyses::monitoring::edit::{Series, shift_ages};
use intrados::analyses::monitoring::fields::{CHAINAGE, MONITORING, SEGMENTS, SPRAYED_AT, TARGETS, TRIGGERS};
use intrados::case::edit;
use intrados::format::clock;
use intrados::format::edit::input_text;
use intrados::format::path;
use intrados::format::path::path_of;
use intrados::format::reader::Use;
use intrados::inputs::lining::fields::LINING;
use leptos::prelude::*;

/// The ways to get readings into a case that has none.
pub fn first_readings() -> AnyView {
    view! {
        <div class="reading-actions">
            <ImportReadings />
            <AddSeries series=Series::Target label="Type a first settlement" />
            <AddSeries series=Series::Segment label="Type a first rise and span" />
        </div>
    }
    .into_any()
}

/// The main groups of the form: the name of each, and the id of its element.
pub fn places() -> Vec<(&'static str, String)> {
    vec![
        ("Readings", field_id(&path_of!(MONITORING, SEGMENTS))),
        ("Triggers", field_id(&path_of!(MONITORING, TRIGGERS))),
        ("Model", field_id(MONITORING.key)),
    ]
}

pub(super) fn form(case: Slot) -> AnyView {
    let block = case.below(&MONITORING, MONITORING.key);
    let placed = [&TARGETS, &SEGMENTS, &SPRAYED_AT, &TRIGGERS].map(|field| path::join(MONITORING.key, field.key));
    let uses = Memo::new(move |_| {
        let uses = case.form.uses.read();
        let others = uses.iter().filter(|(at, _)| !placed.iter().any(|placed| path::is_within(at, placed)));
        others.map(|(at, usage)| (at.clone(), *usage)).collect()
    });
    let segments = block.below(&SEGMENTS, SEGMENTS.key);
    let triggers = block.below(&TRIGGERS, TRIGGERS.key);
    let has_lining = Memo::new(move |_| case.form.uses.read().contains_key(LINING.key));
    view! {
        <div class="group main" id=segments.id() role="group" aria-label="Readings" tabindex="-1">
            <div class="group-head"><h2>"Readings"</h2></div>
            <div class="reading-actions">
                <AddReading />
                <ImportReadings />
            </div>
            {segments.messages()}
            {block.below(&TARGETS, TARGETS.key).messages()}
            {series::lists(block)}
            <div class="reading-actions">
                <AddSeries series=Series::Target label="Add target" />
                <AddSeries series=Series::Segment label="Add segment" />
            </div>
            {case.below(&CHAINAGE, CHAINAGE.key).view(Use::Read)}
            {sprayed_at(block.below(&SPRAYED_AT, SPRAYED_AT.key))}
        </div>
        {Slot { depth: 1, ..triggers }.view(Use::Switch)}
        <div class="proposal">{offer_buttons(triggers)}</div>
        <div class="group main" id=block.id() role="group" aria-label="Survey and model" tabindex="-1">
            <div class="group-head"><h2>"Survey and model"</h2></div>
            {block.messages()}
            {groups::members(Slot { form: Form { uses, ..case.form }, ..block })}
        </div>
        {move || has_lining.get().then(|| case.below(&LINING, LINING.key).view(Use::Read))}
    }
    .into_any()
}

fn sprayed_at(slot: Slot) -> AnyView {
    // The browser clears the value while one part of it is retyped, and the ages must still follow.
    let cleared = StoredValue::new(None::<(u64, f64)>);
    let change = move |event| {
        let (time, visit) = (event_target_value(&event), slot.form.store.visit.get_untracked());
        let stored_h = untrack(|| slot.with_value(|time| clock::hours_of(time?.as_str()?)));
        let before_h =
            stored_h.or(cleared.get_value().filter(|(of_visit, _)| *of_visit == visit).map(|(_, hours)| hours));
        cleared.set_value(before_h.filter(|_| time.is_empty()).map(|hours| (visit, hours)));
        if time.is_empty() {
            return slot.edit(edit::switch_off);
        }
        slot.edit(|case, at, _| {
            if let Some((before_h, now_h)) = before_h.zip(clock::hours_of(&time)) {
                shift_ages(case, before_h - now_h);
            }
            path::set(case, at, time.into());
        });
    };
    view! {
        <div class="field">
            <label for=slot.id()>{slot.field.label}</label>
            <input type="datetime-local" id=slot.id() name=slot.at() prop:value=move || slot.with_value(input_text) on:change=change />
            <div class="notes">{slot.messages()}<p class="help">"A new reading takes its age from it. If it changes, the readings keep their times."</p></div>
        </div>
    }
    .into_any()
}
