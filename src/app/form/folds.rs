//! The order of a page's form: its own inputs first, and then the shared ones, each group folded under one line.

use super::groups::opens_on_refusal;
use super::slot::Slot;
use crate::turns::in_turn;
use intrados::analyses::AnalysisId;
use intrados::case::fields::field_at;
use intrados::format::field::Field;
use intrados::format::path;
use intrados::format::reader::Use;
use intrados::format::starters::STARTER_VALUE;
use intrados::project::alignment::changes::{changeable_paths, value_in_words};
use leptos::prelude::*;
use std::cell::RefCell;

/// So many values stand on the line of a folded group.
const SHOWN_VALUES: usize = 3;

thread_local! {
    /// The keys of the groups that the user has unfolded. They stay so on the other pages.
    static UNFOLDED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

/// Whether a group of the case belongs to an analysis, or to the one that it carries further.
pub(super) fn is_own(group: &Field, analysis: Option<AnalysisId>) -> bool {
    let is_its_block = |analysis: AnalysisId| analysis.has_block(group);
    group.children().is_empty()
        || analysis.is_some_and(|own| is_its_block(own) || own.builds_on().is_some_and(is_its_block))
}

/// The first values of a group, by which it is known while it is folded.
fn first_values(slot: Slot) -> String {
    let case = slot.form.store.case.read();
    let group = serde_json::json!({ slot.field.key: case[slot.field.key] });
    let uses = slot.form.uses.read();
    let used = changeable_paths(&group).into_iter().filter(|at| uses.contains_key(at));
    let words = |at: String| match field_at(&at).filter(|field| field.choices().is_empty()) {
        Some(field) => format!("{} {}", field.label, value_in_words(&group, &at)),
        None => value_in_words(&group, &at),
    };
    used.take(SHOWN_VALUES).map(words).collect::<Vec<_>>().join(" · ")
}

fn folded(slot: Slot, usage: Use) -> AnyView {
    let key = slot.field.key;
    let details = opens_on_refusal(slot, move || vec![key.into()]);
    let remember = move |_| {
        let is_open = details.get_untracked().is_some_and(|details| details.open());
        UNFOLDED.with_borrow_mut(|keys| {
            keys.retain(|own| *own != key);
            keys.extend(is_open.then_some(key));
        });
    };
    let marks = move || {
        let warnings = slot.form.warnings.read();
        let own = || warnings.iter().filter(|remark| path::is_within(&remark.path, key));
        let words = if own().any(|remark| remark.code != STARTER_VALUE) {
            "warning"
        } else {
            own().next().map(|_| "starter values")?
        };
        Some(view! { <span class="tag doubt">{words}</span> })
    };
    let values = Memo::new(move |_| first_values(slot));
    view! {
        <details class="fold" node_ref=details open=UNFOLDED.with_borrow(|keys| keys.contains(&key)) on:toggle=remember>
            <summary><strong>{slot.field.label}</strong> " " {marks} " " <small>{values}</small></summary>
            {slot.view(usage)}
        </details>
    }
    .into_any()
}

/// The groups of a case that its form uses. Without an analysis, all of them are folded.
pub(super) fn own_first(case: Slot, analysis: Option<AnalysisId>) -> AnyView {
    let members = Memo::new(move |_| {
        let uses = case.form.uses.read();
        let mut used: Vec<_> =
            case.field.children().iter().filter_map(|field| Some((*field, *uses.get(field.key)?))).collect();
        used.sort_by_key(|(field, _)| !is_own(field, analysis));
        used
    });
    let member = move |(field, usage): (&'static Field, Use)| {
        in_turn(move || {
            let slot = case.below(field, field.key);
            if is_own(field, analysis) { slot.view(usage) } else { folded(slot, usage) }
        })
    };
    view! { <For each=move || members.get() key=|(field, usage)| (field.key, *usage as u8) children=member /> }
        .into_any()
}
