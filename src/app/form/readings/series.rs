//! Each target and segment, folded away, with its readings as a table that can be typed in.

use crate::browser;
use crate::form::groups;
use crate::form::slot::Slot;
use crate::state::Message;
use crate::widgets::icon;
use crate::widgets::icon::IconButton;
use crate::widgets::list::{indexed, keyed};
use crate::widgets::show::Show;
use intrados::analyses::monitoring::edit::{Series, set_new_zero};
use intrados::analyses::monitoring::fields::{
    AGE, FACE_DISTANCE, HEIGHT, NEW_ZERO, OFFSET, POSITION, SEGMENT_NAME, SPAN,
};
use intrados::format::field::Field;
use intrados::format::path;
use intrados::format::reader::Use;
use leptos::prelude::*;
use serde_json::Value;
use std::collections::BTreeSet;

/// The newest readings are shown at first, and as many more each time that it is asked.
const ROWS_AT_ONCE: usize = 30;
const NEW_DATUM: &str = "That was the datum. All movement now counts from the next reading. Undo brings it back.";

fn length(slot: Slot) -> Memo<usize> {
    Memo::new(move |_| slot.with_value(|list| list.and_then(Value::as_array).map_or(0, Vec::len)))
}

/// The decimal keypad of a phone has no minus sign, so it serves only values that cannot be negative.
pub(super) fn keypad(field: &Field) -> Option<&'static str> {
    [&AGE, &SPAN, &FACE_DISTANCE].contains(&field).then_some("decimal")
}

/// `others` counts what would be left. The last stays, since nothing could stand in for it.
fn remove_button(
    list: Slot,
    others: Signal<usize>,
    index: usize,
    label: String,
    then_say: Option<&'static str>,
) -> impl IntoView {
    let remove = move |_| {
        list.form.store.remove_item(&path::join(&list.at(), index));
        if let Some(words) = then_say {
            list.form.store.message.set(Some(Message::Done(words.into())));
        }
        browser::focus(list.id());
    };
    let is_shown = Memo::new(move |_| others.get() > 0);
    move || is_shown.get().then(|| view! { <IconButton path=icon::BIN label=label.clone() on:click=remove /> })
}

/// The targets, then the segments. `block` is that of Monitoring.
pub(super) fn lists(block: Slot) -> AnyView {
    let lists = Series::BOTH.map(|series| block.below(series.fields()[0], series.fields()[0].key));
    let counts = lists.map(length);
    let others = Signal::derive(move || (counts[0].get() + counts[1].get()).saturating_sub(1));
    let items = |at: usize| {
        let items = indexed(move || counts[at].get(), move |index| item(Series::BOTH[at], lists[at], others, index));
        let heading =
            move || (counts[at].get() > 0).then(|| view! { <h3 class="series-kind">{lists[at].field.label}</h3> });
        view! { {heading} {items} }
    };
    [items(0), items(1)].into_any()
}

fn item(series: Series, list: Slot, others: Signal<usize>, index: usize) -> AnyView {
    let [_, of_item, of_readings, _] = series.fields();
    let slot = list.below(of_item, index);
    let readings = slot.below(of_readings, of_readings.key);
    let place = if series == Series::Target { vec![&OFFSET, &HEIGHT] } else { vec![&POSITION] };
    let count = length(readings);
    let is_open = RwSignal::new(false);
    let details = groups::opens_on_refusal(slot, move || vec![slot.at()]);
    let content = move || {
        view! {
            {slot.messages()}
            <div class="item single">
                {slot.below(&SEGMENT_NAME, SEGMENT_NAME.key).view(Use::Read)}
                {remove_button(list, others, index, format!("Remove {} {}", of_item.label.to_ascii_lowercase(), index + 1), None)}
            </div>
            {place.iter().map(|field| slot.below(field, field.key).view(Use::Read)).collect_view()}
            {table(series, slot, readings, count)}
        }
    };
    let toggle = move |_| is_open.set(details.get_untracked().is_some_and(|details| details.open()));
    view! {
        <details class="more segment" id=slot.id() node_ref=details on:toggle=toggle>
            <summary>
                {move || slot.with_value(|item| series.name(item.unwrap_or(&Value::Null), index))}
                " "
                <span class="quiet">{move || format!("{} reading{}", count.get(), if count.get() == 1 { "" } else { "s" })}</span>
            </summary>
            {move || is_open.get().then(&content)}
        </details>
    }
    .into_any()
}

fn table(series: Series, item: Slot, list: Slot, count: Memo<usize>) -> AnyView {
    let columns = Memo::new(move |_| {
        let measured = item.with_value(|item| series.measured_fields(item.unwrap_or(&Value::Null)));
        [vec![&AGE], measured, vec![&FACE_DISTANCE]].concat()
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
    let heading = |field: &'static Field| {
        let label =
            field.label.replace("Longitudinal", "Along").replace("Settlement", "Down").replace("Lateral", "Right");
        let label = label.replace("Face distance", "Face");
        view! { <th scope="col">{label} ", " {field.unit}</th> }
    };
    let others = Signal::derive(move || count.get().saturating_sub(1));
    let row = move |index: usize| {
        let reading = list.below(series.fields()[3], index);
        let then_say = (index == 0).then_some(NEW_DATUM);
        view! {
            <tr id=reading.id()>
                <For each=move || columns.get() key=|field| field.key let:field>
                    {cell(reading.below(field, field.key), index)}
                </For>
                <td class="zero">{new_zero(reading, index)}</td>
                <td>{remove_button(list, others, index, format!("Remove reading {}", index + 1), then_say)}</td>
            </tr>
        }
    };
    let fault = |(row, message): (usize, String)| view! { <p class="message fail">{format!("Reading {}: {message}", row + 1)}</p> };
    view! {
        <Show when=move || rows.read().len() < count.get()>
            <button type="button" class="add" on:click=move |_| *room.write() += ROWS_AT_ONCE>"Show earlier readings"</button>
        </Show>
        <table class="readings" id=list.id() tabindex="-1" aria-label="Readings">
            <thead><tr>{move || columns.get().into_iter().map(heading).collect_view()}<th scope="col" class="zero">"New zero"</th><td></td></tr></thead>
            <tbody>{keyed(move || rows.get().into_iter().collect(), move |index| row(index).into_any())}</tbody>
        </table>
        {list.messages()}
        {move || faults.get().into_iter().map(fault).collect_view()}
    }
    .into_any()
}

/// The first reading is the datum. Any other may be the first of a target that was replaced.
fn new_zero(reading: Slot, row: usize) -> AnyView {
    if row == 0 {
        return view! { <span class="quiet">"datum"</span> }.into_any();
    }
    let is_ticked = move || reading.with_value(|reading| reading.is_some_and(|reading| reading[NEW_ZERO.key] == true));
    let toggle = move |event| reading.edit(|case, at, _| set_new_zero(case, at, event_target_checked(&event)));
    let label = format!("New zero at reading {}", row + 1);
    view! { <label><input type="checkbox" aria-label=label prop:checked=is_ticked on:change=toggle /></label> }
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
                inputmode=keypad(slot.field)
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
