//! What the app says at the foot of the window: the outcome of a command, and news of the app itself.

use super::files;
use crate::browser;
use crate::state::offline::{self, Offline};
use crate::state::{Autosave, Message, Status, Store};
use crate::widgets::icon::{self, Icon};
use intrados::format::text::excerpt;
use leptos::prelude::*;
use std::time::Duration;

const MESSAGE_TIME: Duration = Duration::from_secs(6);

/// What the user has to be told about saving, opening and releases.
#[component]
pub fn Messages() -> impl IntoView {
    let store: Store = expect_context();
    let offline: Memo<Offline> = expect_context();
    let of_offline = move || match offline.get() {
        Offline::Installed => Some(banner("Intrados is ready for use offline.", Tone::Passing, None)),
        Offline::Outdated => {
            let text = "A new release is ready. Your project is kept.";
            Some(banner(text, Tone::Lasting, Some(("Update now", Callback::new(|()| offline::update())))))
        }
        _ => None,
    };
    let autosave: Autosave = expect_context();
    let of_storage = move || {
        let Status::Failed(failure) = autosave.status.get() else { return None };
        let save = ("Save the file", Callback::new(move |()| files::save(store)));
        Some(banner(failure.words(), Tone::Failed, Some(save)))
    };
    let of_unsaved = move || {
        let text = "A project that you left was not saved. Open it again under Projects, and save its file.";
        (!autosave.unsaved.read().is_empty()).then(|| banner(text, Tone::Failed, None))
    };
    let of_namesake = move || {
        let saved = autosave.namesake.get()?;
        let (name, time) = (excerpt(saved.name()), browser::local_time(saved.saved_ms));
        let text = format!("This is a copy. Your edits do not go to “{name}”, which this browser saved on {time}.");
        let open =
            ("Open the saved one", Callback::new(move |()| leptos::task::spawn_local(autosave.open(saved.id.clone()))));
        Some(banner(text, Tone::Lasting, Some(open)))
    };
    let toast = move |shown| {
        let (text, tone) = match shown {
            Message::Done(text) => (text, Tone::Passing),
            Message::Failed(text) => (text, Tone::Failed),
        };
        strip("toast", text, tone, None, Callback::new(move |()| store.message.set(None)))
    };
    view! {
        <section class="messages" aria-label="Messages" aria-live="polite">
            {of_offline}
            {of_storage}
            {of_unsaved}
            {of_namesake}
            {move || store.message.get().map(toast)}
        </section>
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Tone {
    /// Goes away by itself. The others wait to be read.
    Passing,
    Lasting,
    Failed,
}

/// A button's label, and what it does.
type Remedy = (&'static str, Callback<()>);

/// Tells of a state, until it is dismissed or the state ends.
fn banner(text: impl Into<String>, tone: Tone, remedy: Option<Remedy>) -> AnyView {
    let text = text.into();
    let is_shown = RwSignal::new(true);
    let dismiss = Callback::new(move |()| is_shown.set(false));
    (move || is_shown.get().then(|| strip("banner", text.clone(), tone, remedy, dismiss))).into_any()
}

fn strip(class: &'static str, text: String, tone: Tone, remedy: Option<Remedy>, dismiss: Callback<()>) -> AnyView {
    if tone == Tone::Passing
        && let Ok(timer) = set_timeout_with_handle(move || dismiss.run(()), MESSAGE_TIME)
    {
        on_cleanup(move || timer.clear());
    }
    let has_failed = tone == Tone::Failed;
    view! {
        <div class=class class:failed=has_failed role=has_failed.then_some("alert")>
            <p>{text}</p>
            {remedy.map(|(label, act)| view! { <button type="button" on:click=move |_| act.run(())>{label}</button> })}
            <button type="button" class="icon-button" aria-label="Dismiss" on:click=move |_| dismiss.run(())>
                <Icon path=icon::CLOSE />
            </button>
        </div>
    }
    .into_any()
}
