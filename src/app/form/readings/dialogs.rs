//! The dialogs in which today's reading, or the first of a new target or segment, is typed.

use super::entry::{Entry, Item};
use crate::widgets::icon::{self, Icon};
use intrados::analyses::monitoring::edit::{Series, set_new_zero};
use intrados::analyses::monitoring::fields::*;
use intrados::format::edit::input_text;
use intrados::format::field::Field;
use intrados::format::path::{self, path_of};
use leptos::prelude::*;
use serde_json::Value;

fn last_value(item: &Value, field: &Field) -> String {
    input_text(path::items(item, READINGS.key).last().and_then(|reading| reading.get(field.key)))
}

/// Every target, then every segment.
fn items(case: &Value) -> Vec<(Item, &Value)> {
    let of = |series: Series| {
        path::items(case, &series.path()).iter().enumerate().map(move |(at, item)| ((series, at), item))
    };
    Series::BOTH.into_iter().flat_map(of).collect()
}

/// A replaced target gives a new zero to the segments that are named after it, too.
fn spread_new_zeros(case: &mut Value, age_h: Option<f64>) {
    let mut paths = Vec::new();
    for (index, target) in path::items(case, &Series::Target.path()).iter().enumerate() {
        let is_new_zero = |reading: &Value| reading[NEW_ZERO.key] == true && reading[AGE.key].as_f64() == age_h;
        let row = path::items(target, READINGS.key).iter().position(is_new_zero);
        paths.extend(row.map(|row| path_of!(MONITORING, TARGETS, index, READINGS, row)));
    }
    paths.iter().for_each(|at| set_new_zero(case, at, true));
}

#[component]
pub(super) fn AddReading() -> impl IntoView {
    let entry = Entry::new("reading");
    let content = move || {
        let case = entry.store.case.get();
        let values = |(item @ (series, index), value): (Item, &Value)| {
            let input = |field: &'static Field| entry.input(Some(item), field, last_value(value, field));
            let place = (Some(item), NEW_ZERO.key);
            let tick =
                move |event| entry.type_text(place, if event_target_checked(&event) { "yes" } else { "" }.into());
            let new_zero = view! {
                <label class="check">
                    <input type="checkbox" prop:checked=move || !entry.text(place).is_empty() on:change=tick />
                    "Replaced: new zero"
                </label>
            };
            view! {
                <fieldset class="entries">
                    <legend>{series.name(value, index)}</legend>
                    {series.measured_fields(value).into_iter().map(input).collect_view()}
                    {(series == Series::Target).then_some(new_zero)}
                </fieldset>
            }
        };
        view! {
            {entry.when(&|field| items(&case).first().map(|(_, first)| last_value(first, field)).unwrap_or_default())}
            {items(&case).into_iter().map(values).collect_view()}
            <p class="help">"Leave empty whatever was not read."</p>
        }
        .into_any()
    };
    let change = move |case: &mut Value| {
        let all: Vec<_> = items(case).into_iter().map(|(item, _)| item).collect();
        let is_typed = |item: &&Item| {
            entry.texts.read().iter().any(|((of, _), text)| *of == Some(**item) && !text.trim().is_empty())
        };
        let typed: Vec<_> = all.iter().filter(is_typed).collect();
        let mut doubts = Vec::new();
        // With nothing typed, the first says what is needed.
        for item in typed.iter().copied().chain(all.first().filter(|_| typed.is_empty())) {
            doubts.extend(entry.add(case, *item, item.1)?);
        }
        spread_new_zeros(case, entry.age_h());
        Ok(doubts)
    };
    view! {
        <button type="button" class="primary" on:click=move |_| entry.open()><Icon path=icon::PLUS />"Add a reading"</button>
        {entry.dialog("Add a reading", content, change)}
    }
}

#[component]
pub(super) fn AddSeries(series: Series, label: &'static str) -> impl IntoView {
    let entry = Entry::new(series.fields()[0].key);
    let (title, help) = match series {
        Series::Target => (
            "First reading of a target",
            "The first reading is usually 0. Settlement is positive downwards, lateral movement to the right as one \
             looks at the face, and longitudinal movement towards the face. Leave empty what is not measured.",
        ),
        Series::Segment => (
            "First reading of a segment",
            "The span joins two targets, and the rise reaches from it to a third between them. For a tape line, leave \
             the rise empty. Later readings are measured against this one.",
        ),
    };
    let content = move || {
        let input = |field: &'static Field| entry.input(Some((series, 0)), field, String::new());
        view! {
            <div class="entries">{input(&SEGMENT_NAME)}</div>
            {entry.when(&|_| String::new())}
            <div class="entries">{series.measured_fields(&Value::Null).into_iter().map(input).collect_view()}</div>
            <p class="help">{help}</p>
        }
        .into_any()
    };
    let change = move |case: &mut Value| {
        let index = series.add(case, &entry.text((Some((series, 0)), SEGMENT_NAME.key)));
        entry.add(case, (series, index), 0).map(Vec::from_iter)
    };
    view! {
        <button type="button" class="add" on:click=move |_| entry.open()><Icon path=icon::PLUS />{label}</button>
        {entry.dialog(title, content, change)}
    }
}
