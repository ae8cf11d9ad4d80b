//! Picks, renames, copies and deletes cases.

use crate::state::{Message, Store};
use crate::widgets::icon;
use crate::widgets::icon::IconButton;
use crate::widgets::show::Show;
use intrados::format::cases::{add_based_case, case_name, duplicate_case, has_room_for_a_case, remove_case};
use intrados::format::document::NAME;
use intrados::format::edit::input_text;
use intrados::format::text::excerpt;
use leptos::prelude::*;
use serde_json::Map;

const PICKER_ID: &str = "case";

/// Picks the shown case, and renames, copies or deletes it.
#[component]
pub fn CaseSwitcher() -> impl IntoView {
    let store: Store = expect_context();
    let is_renaming = RwSignal::new(false);
    let duplicate = move |_| {
        store.edit_project(|project, index| {
            duplicate_case(project, index);
            index + 1
        });
        is_renaming.set(true);
    };
    let derive = move |_| {
        store.edit_project(|project, index| {
            let name = format!("{} (variant)", case_name(&project.cases()[index], index));
            add_based_case(project, index, &name, Map::new().into()).unwrap_or(index)
        });
        is_renaming.set(true);
    };
    let delete = move |_| {
        let index = store.case_index.get_untracked();
        let name = case_name(&store.case.get_untracked(), index);
        if store.project.read_untracked().alignment_base() == Some(index) {
            let text = "This case is the base of the whole tunnel. Choose another base on that page first.";
            return store.message.set(Some(Message::Failed(text.into())));
        }
        store.edit_project(|project, index| {
            remove_case(project, index);
            index.saturating_sub(1)
        });
        store.message.set(Some(Message::Done(format!("Deleted “{}”. Undo brings it back.", excerpt(&name)))));
    };
    let is_full = move || !has_room_for_a_case(&store.project.read());
    let is_last = move || store.project.read().cases().len() == 1;
    view! {
        <div class="cases">
            <label for=PICKER_ID>"Case"</label>
            <Show when=move || is_renaming.get() fallback=Picker>
                <NameInput is_renaming />
            </Show>
            <IconButton path=icon::PENCIL label="Rename case" on:click=move |_| is_renaming.set(true) />
            <IconButton path=icon::COPY label="Duplicate case" prop:disabled=is_full on:click=duplicate />
            <IconButton path=icon::BRANCH label="New case based on this one" prop:disabled=is_full on:click=derive />
            <IconButton path=icon::BIN label="Delete case" prop:disabled=is_last on:click=delete />
        </div>
    }
}

#[component]
fn Picker() -> impl IntoView {
    let store: Store = expect_context();
    let names = Memo::new(move |_| {
        let name = |(index, case): (usize, &std::sync::Arc<_>)| excerpt(&case_name(case, index));
        store.project.read().cases().iter().enumerate().map(name).collect::<Vec<_>>()
    });
    let option = move |(index, name): (usize, String)| {
        view! { <option value=index prop:selected=move || store.case_index.get() == index>{name}</option> }
    };
    view! {
        <select id=PICKER_ID on:change=move |event| store.go_to_case(event_target_value(&event).parse().unwrap_or(0))>
            {move || names.get().into_iter().enumerate().map(option).collect_view()}
        </select>
    }
}

#[component]
fn NameInput(is_renaming: RwSignal<bool>) -> impl IntoView {
    let store: Store = expect_context();
    let input = NodeRef::<leptos::html::Input>::new();
    // The name of a new copy arrives after the field does.
    crate::browser::select_when_drawn(input);
    // While a base has the name of another case, it is stored with a number after it. That must not stop the typing.
    let typed = RwSignal::new(None::<String>);
    let type_name = move |event| {
        typed.set(Some(event_target_value(&event)));
        store.type_name(&event_target_value(&event));
    };
    let finish = move || {
        store.finish_typing();
        is_renaming.set(false);
    };
    let finish_by_key = move |event: web_sys::KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | "Escape") {
            if event.key() == "Escape" {
                store.cancel_typing();
            }
            finish();
            crate::browser::focus(PICKER_ID.into());
        }
    };
    view! {
        <input
            id=PICKER_ID
            node_ref=input
            aria-label=NAME.label
            autocomplete="off"
            prop:value=move || typed.get().unwrap_or_else(|| store.with_value(NAME.key, input_text))
            on:input=type_name
            on:keydown=finish_by_key
            on:blur=move |_| finish()
        />
    }
}
