//! What surrounds every page: the bar, the page tabs, dialogs and messages.

mod bar;
mod cases;
mod dialogs;
pub mod examples;
mod files;
mod messages;
pub mod new_project;
pub mod projects;
pub mod share;

use crate::browser;
use crate::state::{Lights, Live, Store, Tab, address, offline, theme};
use crate::widgets::later::{Part, later};
use crate::widgets::show::Show;
use intrados::Refusal;
use intrados::analyses::about::Stage;
use intrados::analyses::is_monitored;
use intrados::format::direction::isolated;
use leptos::prelude::*;

/// The whole app.
#[component]
pub fn Shell(arrival: address::Arrival) -> impl IntoView {
    provide_context(theme::start());
    provide_context(offline::start());
    let (store, autosave, unopened) = match address::start(arrival) {
        Ok(started) => started,
        Err(refusal) => return refusal.to_string().into_any(),
    };
    provide_context(store);
    provide_context(autosave);
    provide_context(crate::pages::second_file(store));
    provide_context(Live::new(store));
    provide_context(Lights::default());
    let has_readings = move || store.project.read().cases().iter().any(|case| is_monitored(case));
    window_event_listener(leptos::ev::keydown, move |event| shortcut(store, &event));
    let title = Memo::new(move |_| match store.project.read().title().filter(|title| !title.trim().is_empty()) {
        Some(title) => format!("{} – Intrados", isolated(title)),
        None => "Intrados".into(),
    });
    browser::react(move || document().set_title(&title.read()));
    let page = move || crate::pages::view(store.page.get());
    view! {
        <Show when=move || unopened.read().is_none() fallback=move || view! { <UnopenedLink unopened /> }>
            <header class="top">
                <bar::Bar />
                <div class="places">
                    <Tabs />
                    <cases::CaseSwitcher />
                </div>
            </header>
            {page}
            <div hidden><Show when=has_readings>{later(Part::Watch)}</Show></div>
            <files::DropZone />
            <messages::Messages />
        </Show>
    }
    .into_any()
}

fn shortcut(store: Store, event: &web_sys::KeyboardEvent) {
    // Autofill sends a keydown that is no keyboard event.
    if !wasm_bindgen::JsCast::has_type::<web_sys::KeyboardEvent>(event) || event.alt_key() {
        return;
    }
    // In a dialog, undo belongs to its fields.
    let edits_project = !crate::browser::has_open_dialog();
    match (event.ctrl_key() || event.meta_key(), event.key().to_ascii_lowercase().as_str(), event.shift_key()) {
        (true, "z", false) if edits_project => store.undo(),
        (true, "z", true) | (true, "y", false) if edits_project => store.redo(),
        (true, "s", false) => files::save(store),
        _ => return,
    }
    event.prevent_default();
}

#[component]
fn Tabs() -> impl IntoView {
    let store: Store = expect_context();
    let lights: Lights = expect_context();
    let button = move |tab: Tab| {
        let pages = Memo::new(move |_| store.pages_under(tab));
        let current = move || (store.page.get().tab() == tab).then_some("page");
        // A red light shows on every page.
        let red_count = move || if tab == Tab::Work(Stage::Site) { lights.red_count() } else { 0 };
        let titles = move || pages.read().iter().map(|page| page.title()).collect::<Vec<_>>().join(", ");
        let below = move || if red_count() > 0 { format!("{} red, {}", red_count(), titles()) } else { titles() };
        let go = move |_| pages.get_untracked().first().map_or((), |first| store.go_to_page(*first));
        view! {
            <button type="button" hidden=move || pages.read().is_empty() title=titles aria-current=current on:click=go>
                <span>{tab.title()}</span>
                " "
                <small class:red=move || { red_count() > 0 }>{below}</small>
            </button>
        }
    };
    view! {
        <nav class="tabs" aria-label="Pages">
            {Tab::ALL.map(button)}
        </nav>
    }
}

#[component]
fn UnopenedLink(unopened: RwSignal<Option<Refusal>>) -> impl IntoView {
    let notes = move || unopened.get().map(|refusal| refusal.notes).unwrap_or_default();
    view! {
        <main class="empty card">
            <h1>"Intrados cannot open this link"</h1>
            <div role="alert">
                {move || notes().iter().map(|note| view! { <p>{note.to_string()}</p> }).collect_view()}
            </div>
            <p class="quiet">"The link is unchanged in the address bar. Its sender can also send a file."</p>
            <button type="button" class="primary" on:click=move |_| unopened.set(None)>
                "Go on without it"
            </button>
        </main>
    }
}
