//! The short form that starts a project.

use crate::form::entry::entry_of;
use crate::state::{Autosave, Message, Page, Query, Store};
use crate::widgets::dialog::Modal;
use crate::widgets::progress::Progress;
use intrados::Project;
use intrados::project::start::Request;
use intrados::project::start::brief::{Brief, shown_fields};
use leptos::prelude::*;
use serde_json::json;

const MADE: &str = "The project is made. Check each value that is marked as a starter.";

/// Its fields, and the button that has a worker search the support.
#[component]
pub fn NewProjectForm(modal: Modal) -> impl IntoView {
    let store: Store = expect_context();
    let autosave: Autosave = expect_context();
    let form = RwSignal::new(json!({}));
    let asked = RwSignal::new(None::<Request>);
    let was_pressed = RwSignal::new(false);
    // An empty field is no fault until the button is pressed.
    let refusals = Memo::new(move |_| {
        let mut notes = Brief::read(&form.read()).err().unwrap_or_default();
        notes.retain(|note| was_pressed.get() || form.read().get(&note.path).is_some());
        notes
    });
    let made = Query::new(move || asked.get());
    crate::browser::react(move || {
        form.track();
        modal.is_open.track();
        asked.set(None);
    });
    crate::browser::react(move || {
        let Some(project) = made.current().and_then(|text| Project::from_json_text(&text).ok()) else { return };
        modal.close();
        untrack(|| {
            store.open(project, 0, Page::Overview);
            autosave.meet(true);
        });
        store.message.set(Some(Message::Done(MADE.into())));
    });
    let make = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        was_pressed.set(true);
        match refusals.get_untracked().first() {
            Some(first) => crate::browser::reveal(format!("new-{}", first.path)),
            None => asked.set(Some(Request { form: form.read_untracked().to_string() })),
        }
    };
    view! {
        <form class="short-form" on:submit=make>
            <p class="quiet">"Enter what you know. Intrados assumes the rest, and searches for a support that passes."</p>
            <For each=move || shown_fields(&form.read()) key=|field| field.key children=move |field| entry_of("new", field, form, refusals) />
            <Progress remotes=vec![made.remote] />
            {move || made.remote.error().map(|error| view! { <p class="message fail" role="alert">{error}</p> })}
            <div class="actions">
                <button type="submit" class="primary" prop:disabled=move || made.remote.is_busy()>"Make the project"</button>
                <p class="quiet">"Your open project stays under Projects."</p>
            </div>
        </form>
    }
}
