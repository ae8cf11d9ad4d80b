//! The advance as the site knows it: a cycle time or metres a day. Typing either sets the moving rate.

use crate::form::slot::Slot;
use intrados::format::edit::input_text;
use intrados::format::text::{exact, figure, parse_number, rounded};
use intrados::inputs::edits;
use intrados::mechanics::ccm::Advance;
use leptos::prelude::*;

struct Measure {
    id: &'static str,
    label: &'static str,
    unit: &'static str,
    help: &'static str,
    limit: &'static str,
    of: fn(&Advance) -> f64,
    to_rate: fn(&Advance, f64) -> Option<f64>,
}

static MEASURES: [Measure; 2] = [
    Measure {
        id: "cycle-time",
        label: "or cycle time",
        unit: "h",
        help: "This is the time of one round with its stop.",
        limit: "The cycle time must be a number above the dead time.",
        of: Advance::cycle_time_h,
        to_rate: Advance::rate_for_cycle_m_per_day,
    },
    Measure {
        id: "achieved-rate",
        label: "or achieved rate",
        unit: "m/day",
        help: "With the stops.",
        limit: "The achieved rate must be a number above 0, and leave time for the stops.",
        of: Advance::achieved_m_per_day,
        to_rate: Advance::rate_for_achieved_m_per_day,
    },
];

pub(super) fn rate(slot: Slot) -> AnyView {
    view! { {super::values::typed(slot)}{MEASURES.each_ref().map(|measure| other_measure(slot, measure))} }.into_any()
}

fn other_measure(slot: Slot, measure: &'static Measure) -> AnyView {
    let store = slot.form.store;
    let advance = Memo::new(move |_| edits::advance(&store.case.read()));
    // What was typed stands until anything else changes the case.
    let typed = RwSignal::new(None);
    let rate_before = StoredValue::new(String::new());
    let draft = move || {
        typed.get().filter(|(_, case, _)| *case == store.case.get()).map(|(text, _, is_valid)| (text, is_valid))
    };
    let computed =
        move || advance.get().map(|advance| (measure.of)(&advance)).filter(|value| value.is_finite()).map(figure);
    let type_text = move |event| {
        if untrack(draft).is_none() {
            rate_before.set_value(untrack(|| slot.with_value(input_text)));
        }
        let text = event_target_value(&event);
        let rate = advance
            .get_untracked()
            .zip(parse_number(&text))
            .and_then(|(advance, value)| (measure.to_rate)(&advance, value));
        store.type_text(&slot.at(), rate.map(|rate| exact(rounded(rate, 5))).unwrap_or_default());
        typed.set(Some((text, store.case.get_untracked(), rate.is_some())));
    };
    let is_refused = move || draft().is_some_and(|(_, is_valid)| !is_valid);
    // An impossible measure gives no rate, so leaving it brings back the rate that there was.
    let leave = move |_| {
        if untrack(is_refused) {
            store.type_text(&slot.at(), rate_before.get_value());
        }
        store.finish_typing();
    };
    let notes_id = format!("{}-notes", measure.id);
    view! {
        <div class="field">
            <label for=measure.id>{measure.label}<span class="unseen">", " {measure.unit}</span></label>
            <div class="control">
                <input
                    id=measure.id
                    inputmode="decimal"
                    autocomplete="off"
                    aria-describedby=notes_id.clone()
                    aria-invalid=move || is_refused().to_string()
                    prop:value=move || draft().map(|(text, _)| text).or_else(computed).unwrap_or_default()
                    on:input=type_text
                    on:blur=leave
                />
                <span class="unit" aria-hidden="true">{measure.unit}</span>
            </div>
            <div class="notes" id=notes_id>
                {move || is_refused().then(|| view! { <p class="message fail">{measure.limit}</p> })}
                <p class="help">{measure.help}</p>
            </div>
        </div>
    }
    .into_any()
}
