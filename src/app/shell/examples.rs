//! The list of the examples.

use crate::state::{Autosave, Store};
use crate::widgets::dialog::Modal;
use intrados::case::examples::{EXAMPLES, Example};
use leptos::prelude::*;

/// A button for each.
#[component]
pub fn ExampleList(modal: Modal) -> impl IntoView {
    let store: Store = expect_context();
    let autosave: Autosave = expect_context();
    let choice = move |example: &'static Example| {
        let open = move |_| {
            modal.close();
            store.open_named(example.name, example.project());
            autosave.meet(false);
        };
        view! {
            <button type="button" class="example" on:click=open>
                <strong>{example.name}</strong>
                " "
                <span>{example.note}</span>
            </button>
        }
    };
    let source = move |examples: &'static [Example]| {
        view! {
            <h3>{examples[0].source}</h3>
            {examples.iter().map(choice).collect_view()}
        }
    };
    EXAMPLES.chunk_by(|one, next| one.source == next.source).map(source).collect_view()
}
