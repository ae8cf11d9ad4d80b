//! The form of Monitoring: the readings come first, then the trigger levels, then all the rest.

mod entry;
mod segments;

use super::groups;
use super::import_readings::ImportReadings;
use crate::form::slot::{Form, Slot, field_id};
use entry::{AddReading, AddSegment};
use intrados::analyses::monitoring::fields::{MONITORING, SEGMENTS, SPRAYED_AT, TRIGGERS};
use intrados::case::edit;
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
            <AddSegment label="Type a first reading" />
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
    let placed = [&SEGMENTS, &SPRAYED_AT, &TRIGGERS].map(|field| path::join(MONITORING.key, field.key));
    let uses = Memo::new(move |_| {
        let mut uses = case.form.uses.get();
        uses.retain(|at, _| !placed.iter().any(|placed| path::is_within(at, placed)));
        uses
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
            {segments::list(segments)}
            <AddSegment label="Add segment" />
            {sprayed_at(block.below(&SPRAYED_AT, SPRAYED_AT.key))}
        </div>
        {Slot { depth: 1, ..triggers }.view(Use::Switch)}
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
    let change = move |event| match event_target_value(&event) {
        cleared if cleared.is_empty() => slot.edit(edit::switch_off),
        time => slot.edit(|case, at, _| path::set(case, at, time.into())),
    };
    view! {
        <div class="field">
            <label for=slot.id()>{slot.field.label}</label>
            <input type="datetime-local" id=slot.id() name=slot.at() prop:value=move || slot.with_value(input_text) on:change=change />
            <div class="notes">{slot.messages()}<p class="help">"With it, a new reading takes its age from the clock."</p></div>
        </div>
    }
    .into_any()
}
