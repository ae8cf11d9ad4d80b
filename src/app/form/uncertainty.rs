//! The fields of the uncertainty analysis that name an input or a result.

use super::studies::{result_names, select, set_text};
use crate::form::slot::Slot;
use crate::state::Live;
use intrados::case::derived::number_at;
use intrados::case::edit;
use intrados::case::fields::{field_at, path_in_words, varying_limits};
use intrados::case::plans::uncertainty_fields::{FIRST, INPUTS, OUTPUT, PATH, SECOND, UNCERTAINTY};
use intrados::format::edit::input_text;
use intrados::format::field::Absent;
use intrados::format::path;
use intrados::format::path::path_of;
use intrados::format::text::{exact, rounded, with_unit};
use intrados::studies::names;
use leptos::prelude::*;
use serde_json::Value;

/// A new input brings a distribution that suits it, and shows its mean.
fn input(slot: Slot) -> AnyView {
    let store = slot.form.store;
    let options = move |live: Live| {
        let intake = live.intake();
        let case = store.case.get();
        let derived = intake.derived();
        let has_default = |at: &str| field_at(at).is_some_and(|field| matches!(field.absent, Absent::Default(_)));
        let has_value = |at: &str| {
            path::get(&case, at).is_some_and(Value::is_number) || derived.contains_key(at) || has_default(at)
        };
        let can_vary = |at: &str| varying_limits(at).is_some() && has_value(at);
        names::inputs(&intake).into_iter().filter(|(at, _)| can_vary(at)).collect()
    };
    let mean = move || {
        let at = slot.with_value(input_text);
        let mean = with_unit(&exact(rounded(number_at(&store.case.read(), &at)?, 6)), names::input(&at).1);
        Some(view! { <p class="help mean">"Mean: " {mean}</p> })
    };
    view! { {select(slot, "", Box::new(options), |case, at, picked| edit::set_uncertain_input(case, path::split(at).0, &picked))}{mean} }.into_any()
}

fn uncertain_inputs(case: &Value) -> Vec<(String, String)> {
    let named = |index: usize| {
        let at = path::get(case, &path_of!(UNCERTAINTY, INPUTS, index, PATH))?.as_str()?;
        Some((at.into(), path_in_words(at)?))
    };
    (0..path::length(case, &path_of!(UNCERTAINTY, INPUTS))).filter_map(named).collect()
}

pub(super) fn is_picked(slot: Slot) -> bool {
    [&PATH, &OUTPUT, &FIRST, &SECOND].contains(&slot.field)
}

pub(super) fn picker(slot: Slot) -> AnyView {
    match slot.field {
        field if *field == PATH => input(slot),
        // The first is the utilisation, which is always followed.
        field if *field == OUTPUT => select(slot, "", Box::new(|live| result_names(live).split_off(1)), set_text),
        _ => select(slot, "", Box::new(move |_| uncertain_inputs(&slot.form.store.case.read())), set_text),
    }
}
