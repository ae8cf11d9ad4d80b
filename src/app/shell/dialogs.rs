//! The Examples button and its dialog.

use crate::state::Store;
use crate::widgets::dialog::{Dialog, Modal};
use intrados::case::examples::{EXAMPLES, Example};
use leptos::prelude::*;

/// The button and the dialog that open an example.
#[component]
pub fn Examples() -> impl IntoView {
    let store: Store = expect_context();
    let modal = Modal::default();
    let choice = move |example: &'static Example| {
        let open = move |_| {
            modal.close();
            store.open_named(example.name, example.project());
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
    view! {
        <button type="button" on:click=move |_| modal.show()>"Examples"</button>
        <Dialog modal title="Examples">
            {EXAMPLES.chunk_by(|one, next| one.source == next.source).map(source).collect_view()}
        </Dialog>
    }
}
