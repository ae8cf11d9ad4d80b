//! Each segment, folded away, with its readings as a table that can be typed in.

use crate::browser;
use crate::form::groups;
use crate::form::slot::Slot;
use crate::widgets::icon;
use crate::widgets::icon::IconButton;
use crate::widgets::list::{indexed, keyed};
use crate::widgets::show::Show;
use intrados::analyses::monitoring::edit::measured_fields;
use intrados::analyses::monitoring::fields::{AGE, FACE_DISTANCE, POSITION, READING, READINGS, SEGMENT, SEGMENT_NAME};
use intrados::format::field::Field;
use intrados::format::path;
use intrados::format::reader::Use;
use intrados::format::text::excerpt;
use leptos::prelude::*;
use serde_json::Value;
use std::collections::BTreeSet;

/// The newest readings are shown at first, and as many more each time that it is asked.
const ROWS_AT_ONCE: usize = 30;

fn length(slot: Slot) -> Memo<usize> {
    Memo::new(move |_| slot.with_value(|list| list.and_then(Value::as_array).map_or(0, Vec::len)))
}

pub(super) fn segment_name(segment: Option<&Value>, index: usize) -> String {
    let name =
        segment.and_then(|segment| segment.get(SEGMENT_NAME.key)?.as_str()).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| format!("Segment {}", index + 1), excerpt)
}

/// The last item of a list stays, since nothing could stand in for it.
fn remove_button(list: Slot, count: Memo<usize>, index: usize, label: String) -> impl IntoView {
    let remove = move |_| {
        list.form.store.remove_item(&path::join(&list.at(), index));
        browser::focus(list.id());
    };
    move || (count.get() > 1).then(|| view! { <IconButton path=icon::BIN label=label.clone() on:click=remove /> })
}

pub(super) fn list(slot: Slot) -> AnyView {
    let count = length(slot);
    indexed(move || count.get(), move |index| segment(slot, count, index))
}

fn segment(list: Slot, segments: Memo<usize>, index: usize) -> AnyView {
    let slot = list.below(&SEGMENT, index);
    let readings = slot.below(&READINGS, READINGS.key);
    let count = length(readings);
    let is_open = RwSignal::new(false);
    let details = groups::opens_on_refusal(slot, move || vec![slot.at()]);
    let content = move || {
        view! {
            {slot.messages()}
            <div class="item single">
                {slot.below(&SEGMENT_NAME, SEGMENT_NAME.key).view(Use::Read)}
                {remove_button(list, segments, index, format!("Remove segment {}", index + 1))}
            </div>
            {slot.below(&POSITION, POSITION.key).view(Use::Read)}
            {table(slot, readings, count)}
        }
    };
    let toggle = move |_| is_open.set(details.get_untracked().is_some_and(|details| details.open()));
    view! {
        <details class="more segment" id=slot.id() node_ref=details on:toggle=toggle>
            <summary>
                {move || slot.with_value(|segment| segment_name(segment, index))}
                " "
                <span class="quiet">{move || format!("{} reading{}", count.get(), if count.get() == 1 { "" } else { "s" })}</span>
            </summary>
            {move || is_open.get().then(content)}
        </details>
    }
    .into_any()
}

fn table(segment: Slot, list: Slot, count: Memo<usize>) -> AnyView {
    let columns = Memo::new(move |_| {
        let measured = segment.with_value(|segment| segment.map_or(&[][..], measured_fields));
        [&[&AGE], measured, &[&FACE_DISTANCE]].concat()
    });
    // Each refusal within the table, with its row.
    let faults = Memo::new(move |_| {
        let table = list.at();
        let refusals = list.form.refusals.read();
        let row = |at: &str| path::item_of(at, &table).map(|(row, _)| row);
        let located = refusals.iter().filter_map(|note| Some((row(&note.path)?, note.message.clone())));
        located.take(ROWS_AT_ONCE).collect::<Vec<_>>()
    });
    let room = RwSignal::new(ROWS_AT_ONCE);
    // A row that was once refused stays, or it would go while it is being mended.
    let rows = Memo::new(move |earlier: Option<&BTreeSet<usize>>| {
        let newest = count.get().saturating_sub(room.get())..count.get();
        let mut rows = earlier.cloned().unwrap_or_default();
        rows.extend(faults.get().into_iter().map(|(row, _)| row));
        rows.retain(|row| *row < count.get());
        rows.extend(newest);
        rows
    });
    let heading = |field: &'static Field| view! { <th scope="col">{field.label} ", " {field.unit}</th> };
    let row = move |index: usize| {
        let reading = list.below(&READING, index);
        view! {
            <tr id=reading.id()>
                <For each=move || columns.get() key=|field| field.key let:field>
                    {cell(reading.below(field, field.key), index)}
                </For>
                <td>{remove_button(list, count, index, format!("Remove reading {}", index + 1))}</td>
            </tr>
        }
    };
    let fault = |(row, message): (usize, String)| view! { <p class="message fail">{format!("Reading {}: {message}", row + 1)}</p> };
    view! {
        <Show when=move || rows.read().len() < count.get()>
            <button type="button" class="add" on:click=move |_| *room.write() += ROWS_AT_ONCE>"Show earlier readings"</button>
        </Show>
        <table class="readings" id=list.id() tabindex="-1" aria-label="Readings">
            <thead><tr>{move || columns.get().into_iter().map(heading).collect_view()}<td></td></tr></thead>
            <tbody>{keyed(move || rows.get().into_iter().collect(), move |index| row(index).into_any())}</tbody>
        </table>
        {list.messages()}
        {move || faults.get().into_iter().map(fault).collect_view()}
    }
    .into_any()
}

fn cell(slot: Slot, row: usize) -> AnyView {
    let store = slot.form.store;
    let text = Memo::new(move |_| store.text_at(&slot.at()));
    view! {
        <td>
            <input
                id=slot.id()
                name=slot.at()
                inputmode="decimal"
                autocomplete="off"
                aria-label=format!("{} of reading {}, {}", slot.field.label, row + 1, slot.field.unit)
                aria-invalid=move || slot.is_refused().to_string()
                prop:value=text
                on:input=move |event| store.type_text(&slot.at(), event_target_value(&event))
                on:blur=move |_| store.finish_typing()
            />
        </td>
    }
    .into_any()
}
