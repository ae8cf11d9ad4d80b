//! Refused values that no analysis of the case asks for. They still stop the verdict, so every form shows them.

use super::slot::Slot;
use super::values;
use crate::state::Live;
use intrados::case::fields::{field_at, path_in_words};
use intrados::format::field::Kind;
use intrados::format::path;
use leptos::prelude::*;

/// `case` is the slot of the whole case.
pub(super) fn strays(case: Slot) -> AnyView {
    let live: Live = expect_context();
    let store = case.form.store;
    // A field stays for the visit, or it would go while it is being mended.
    let found = Memo::new(move |earlier: Option<&(u64, Vec<String>)>| {
        let visit = store.visit.get();
        let mut paths =
            earlier.filter(|(of_visit, _)| *of_visit == visit).map(|(_, paths)| paths.clone()).unwrap_or_default();
        paths.retain(|at| store.with_value(path::split(at).0, |group| group.is_some()));
        for note in case.form.refusals.read().iter() {
            if !paths.contains(&note.path) {
                paths.push(note.path.clone());
            }
        }
        paths.retain(|at| live.intake().is_stray_value(at));
        (visit, paths)
    });
    let field = move |at: String| {
        let group = path_in_words(path::split(&at).0).unwrap_or("Case".into());
        let slot = Slot { field: field_at(&at)?, at: StoredValue::new(at), ..case };
        let control = match slot.field.kind {
            Kind::Choice(_) => values::choice(slot),
            Kind::Flag => values::flag(slot),
            _ => values::typed(slot),
        };
        Some(view! { <h3>{group}</h3>{control} })
    };
    view! {
        <div class="group main" role="group" aria-label="Not in use" hidden=move || found.read().1.is_empty()>
            <div class="group-head"><h2>"Not in use"</h2></div>
            <p class="help">"No analysis of this case uses these values now. Correct or clear them."</p>
            <For each=move || found.get().1 key=String::clone children=field />
        </div>
    }
    .into_any()
}
