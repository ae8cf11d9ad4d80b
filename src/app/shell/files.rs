//! Opens and saves project files.

use crate::browser;
use crate::state::thread::Errand;
use crate::state::{Message, Store, texts, thread};
use intrados::Note;
use intrados::format::document::LARGE_BYTES;
use intrados::format::json::MAX_BYTES;
use intrados::format::text::excerpt;
use intrados::jobs::messages::FileText;
use intrados::view::chart::export::file_stem;
use intrados::view::packed::Packed;
use leptos::prelude::*;

/// Downloads the project's file.
pub fn save(store: Store) {
    let project = store.project.get_untracked();
    let name = format!("{}.json", file_stem(project.title().unwrap_or_default()));
    let text =
        Some(texts::text_of(&project)).filter(|text| text.len() > LARGE_BYTES).unwrap_or_else(|| project.to_json());
    if browser::download_text(&name, "application/json", &text).is_err() {
        store.message.set(Some(Message::Failed("The browser did not save the file. Share gives a link.".into())));
    }
}

/// The full worker knows the encodings.
fn open_bytes(store: Store, name: String, bytes: Vec<u8>) {
    let open = move |text: Result<Packed, String>| {
        let name = name.clone();
        leptos::task::spawn_local(async move {
            let project = match text {
                Ok(text) => texts::read(&text.unpack::<String>().unwrap_or_default()).await,
                Err(cause) => Err(Note::new("unreadable", "", cause).into()),
            };
            store.open_named(&name, project);
        });
    };
    thread::run_unattended(&Errand::new(FileText(bytes)), Box::new(open));
}

fn open_file(store: Store, file: web_sys::File) {
    leptos::task::spawn_local(async move {
        // One byte past the limit is enough to refuse it.
        match browser::read_file(&file, MAX_BYTES + 1).await {
            Ok(bytes) => open_bytes(store, file.name(), bytes),
            Err(_) => {
                let reason = format!("The browser could not read “{}”.", excerpt(&file.name()));
                store.message.set(Some(Message::Failed(reason)));
            }
        }
    });
}

/// The button that opens a project's file.
#[component]
pub fn Open() -> impl IntoView {
    let store: Store = expect_context();
    let picker = NodeRef::<leptos::html::Input>::new();
    let pick = move |_| picker.get_untracked().map_or((), |picker| picker.click());
    let picked = move |_| {
        if let Some(file) = picker.get_untracked().and_then(|picker| browser::take_files(&picker).pop()) {
            open_file(store, file);
        }
    };
    view! {
        <button type="button" on:click=pick>"Open"</button>
        <input type="file" accept=".json,application/json,.txt" hidden node_ref=picker on:change=picked />
    }
}

/// The files that a drag brings, unless a part of the page has taken them. The browser would leave the app to show them.
fn claim_files(event: &web_sys::DragEvent) -> Option<web_sys::DataTransfer> {
    let load = event.data_transfer().filter(|load| load.types().includes(&"Files".into(), 0))?;
    if event.default_prevented() {
        return None;
    }
    event.prevent_default();
    if browser::has_open_dialog() {
        load.set_drop_effect("none");
        return None;
    }
    Some(load)
}

/// Opens a file that is dropped anywhere on the page.
#[component]
pub fn DropZone() -> impl IntoView {
    let store: Store = expect_context();
    let is_over = RwSignal::new(false);
    let over = window_event_listener(leptos::ev::dragover, move |event| is_over.set(claim_files(&event).is_some()));
    let dropped = window_event_listener(leptos::ev::drop, move |event| {
        is_over.set(false);
        match claim_files(&event).and_then(|load| load.files()) {
            Some(files) if files.length() > 1 => {
                store.message.set(Some(Message::Failed("Nothing was opened. Drop one file at a time.".into())));
            }
            files => files.and_then(|files| files.get(0)).map_or((), |file| open_file(store, file)),
        }
    });
    on_cleanup(move || [over, dropped].into_iter().for_each(WindowListenerHandle::remove));
    view! {
        <div class="drop-zone" hidden=move || !is_over.get() on:dragleave=move |_| is_over.set(false)>
            <p>"Drop a project file to open it"</p>
        </div>
    }
}
