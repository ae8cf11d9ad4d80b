//! Shows which values a case takes from its base, and gives a value back to the base.

use super::slot::Slot;
use crate::state::{Page, Store};
use intrados::Project;
use intrados::format::cases::case_name;
use intrados::format::field::Kind;
use intrados::format::inheritance::{BASED_ON, NEVER_INHERITED, OF_ONE_SECTION};
use intrados::format::patch::are_same;
use intrados::format::path;
use intrados::format::text::excerpt;
use intrados::project::alignment::changes::value_in_words;
use leptos::prelude::*;

/// How a value of a case stands to the base.
#[derive(Clone, PartialEq)]
enum Standing {
    /// With the name of the case that states it.
    Inherited(String),
    /// The case states it. With the base's value in words, unless the two agree.
    Own(Option<String>),
}

/// The name of a case, as a list or a sentence shows it.
pub fn name_of(project: &Project, index: usize) -> String {
    excerpt(&case_name(&project.cases()[index], index))
}

fn is_never_inherited(at: &str) -> bool {
    let (block, keys) = OF_ONE_SECTION;
    NEVER_INHERITED.iter().any(|key| path::is_within(at, key))
        || keys.iter().any(|key| path::is_within(at, &path::join(block, key)))
}

/// `None` if the case has no base, or neither of the two has the value.
fn standing(slot: Slot) -> Option<Standing> {
    let store = slot.form.store;
    let (project, index, at) = (store.project.read(), store.case_index.get(), slot.at());
    let base = project.inherited_by(index).filter(|_| !is_never_inherited(&at))?;
    let case = store.case.read();
    let source = project.source_of(index, &at);
    match (path::get(base, &at), path::get(&case, &at)) {
        (None, None) => None,
        _ if source != index => Some(Standing::Inherited(name_of(&project, source))),
        (Some(of_base), Some(own)) if are_same(of_base, own) => Some(Standing::Own(None)),
        (None, Some(_)) => Some(Standing::Own(Some("no value".into()))),
        _ => Some(Standing::Own(Some(value_in_words(base, &at)))),
    }
}

fn with_way_back(slot: Slot, text: String) -> AnyView {
    let store = slot.form.store;
    let restore = move |_| {
        store.edit_project(|project, index| {
            project.return_to_base(index, &slot.at());
            index
        });
        crate::browser::focus(slot.id());
    };
    view! { <p class="origin overridden"><span>{text}</span><button type="button" on:click=restore>"Use that"</button></p> }
        .into_any()
}

/// Whether a path lies in a list, which a case takes from its base whole or not at all.
fn is_in_a_list(at: &str) -> bool {
    at.split('.').any(|key| path::index(key).is_some())
}

/// The line below one value.
pub(super) fn of_value(slot: Slot) -> AnyView {
    let standing = Memo::new(move |_| standing(slot));
    let line = move || match standing.get()? {
        Standing::Inherited(name) => Some(view! { <p class="origin inherited">"From “" {name} "”."</p> }.into_any()),
        // An item that the base's list does not have is taken back with its list.
        Standing::Own(Some(_)) if is_in_a_list(&slot.at()) && !base_has_group(slot) => None,
        Standing::Own(Some(value)) => Some(with_way_back(slot, format!("The base case has {value}."))),
        Standing::Own(None) if is_in_a_list(&slot.at()) => None,
        Standing::Own(None) => Some(with_way_back(slot, "This case states the same value as its base.".into())),
    };
    line.into_any()
}

fn base_has_group(slot: Slot) -> bool {
    let store = slot.form.store;
    let project = store.project.read();
    project
        .inherited_by(store.case_index.get())
        .is_some_and(|base| path::get(base, path::split(&slot.at()).0).is_some())
}

/// The line at the head of a list that the case has for itself, or of a group that it has switched off.
pub(super) fn of_container(slot: Slot) -> AnyView {
    let text = Memo::new(move |_| {
        standing(slot).filter(|standing| matches!(standing, Standing::Own(_)) && !is_in_a_list(&slot.at()))?;
        if matches!(slot.field.kind, Kind::List { .. }) {
            Some("This case has its own list. Later changes to the base's list do not reach it.")
        } else {
            slot.with_value(|value| value.is_none()).then_some("The base case has this.")
        }
    });
    (move || text.get().map(|text| with_way_back(slot, text.into()))).into_any()
}

/// Names the base at the top of a form.
pub(super) fn base_line() -> AnyView {
    let store: Store = expect_context();
    let base = Memo::new(move |_| {
        let project = store.project.read();
        project.base_of(store.case_index.get()).map(|base| (base, name_of(&project, base)))
    });
    let line = move |(base, name): (usize, String)| {
        view! {
            <p class="base-line">
                <span>"This case is based on " <button type="button" class="link" on:click=move |_| store.go_to_case(base)>{name}</button></span>
                <button type="button" on:click=move |_| store.go_to_page(Page::Add)>"Change"</button>
            </p>
        }
    };
    (move || base.get().map(line)).into_any()
}

/// Bases the shown case on another, or on none.
#[component]
pub fn BasePicker() -> impl IntoView {
    let store: Store = expect_context();
    let options = move || {
        let (project, index) = (store.project.read(), store.case_index.get());
        let is_broken = project.base_of(index).is_none() && project.cases()[index][BASED_ON.key].is_string();
        let possible = (0..project.cases().len()).filter(|other| project.line_of(*other).all(|above| above != index));
        let option = |other| view! { <option value=other selected=project.base_of(index) == Some(other)>{name_of(&project, other)}</option> };
        view! {
            {is_broken.then(|| view! { <option value="?" disabled selected>"Choose…"</option> })}
            <option value="">"No other case"</option>
            {possible.map(option).collect_view()}
        }
    };
    let choose = move |event| {
        store.edit_project(|project, index| {
            project.set_base(index, event_target_value(&event).parse().ok());
            index
        });
    };
    view! {
        <h2 class="rubric">"The base of this case"</h2>
        <div class="card short-form">
            <div class="field">
                <label for="based-on">{BASED_ON.label}</label>
                <select id="based-on" on:change=choose>{options}</select>
            </div>
            <p class="help">"The case keeps the values that it has now. Where they are the same as the base's, they then follow the base."</p>
        </div>
    }
}
