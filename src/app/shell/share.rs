//! What the Share dialog offers: the link, the system's share sheet, a QR code, or else the file.

use super::files;
use crate::browser;
use crate::state::{Query, Store, address, texts};
use crate::widgets::dialog::Modal;
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use intrados::format::document::LARGE_BYTES;
use intrados::report::share::{Request, Shared};
use intrados::view::chart::export::file_stem;
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::{File, FilePropertyBag, ShareData};

/// Mail and messengers cut longer links, so the share sheet gets the file.
const LONGEST_SENT_LINK: usize = 8000;

fn has_share_sheet() -> bool {
    js_sys::Reflect::has(&window().navigator(), &"canShare".into()).unwrap_or(false)
}

/// Whether the share sheet took it, or the user closed the sheet.
async fn send(store: Store, link: String) -> Result<(), JsValue> {
    let project = store.project.get_untracked();
    let data = ShareData::new();
    let title = project.title().unwrap_or("Intrados");
    data.set_title(title);
    if link.len() <= LONGEST_SENT_LINK {
        data.set_url(&link);
    } else {
        // Share sheets refuse JSON, but take plain text, which Open reads as well.
        let options = FilePropertyBag::new();
        let content = js_sys::Array::of1(&project.to_json().into());
        options.set_type("text/plain");
        let file = File::new_with_str_sequence_and_options(&content, &format!("{}.txt", file_stem(title)), &options)?;
        data.set_files(&js_sys::Array::of1(&file));
    }
    let is_closed =
        |error: &JsValue| js_sys::Reflect::get(error, &"name".into()).is_ok_and(|name| name == "AbortError");
    let sent = wasm_bindgen_futures::JsFuture::from(window().navigator().share_with_data(&data)).await;
    sent.map(drop).or_else(|error| if is_closed(&error) { Ok(()) } else { Err(error) })
}

fn request_of(store: Store) -> Request {
    Request {
        project: texts::text_of(&store.project.read()),
        site: address::site(),
        view: address::view_keys(store).into_iter().map(|(key, value)| (key.into(), value)).collect(),
        case: store.case_index.get(),
    }
}

/// Gives the project as it was when `modal` was opened.
#[component]
pub fn Sharing(modal: Modal) -> impl IntoView {
    let store: Store = expect_context();
    let link = RwSignal::new(String::new());
    let outcome = RwSignal::new("");
    let field = NodeRef::<html::Textarea>::new();
    let request = RwSignal::new(None);
    browser::react(move || {
        if modal.is_open.get() {
            let asked = untrack(|| request_of(store));
            // The link of a large project comes from the worker.
            link.set(if asked.project.len() > LARGE_BYTES {
                String::new()
            } else {
                untrack(|| address::current_link(store))
            });
            request.set(Some(asked));
            outcome.set("");
        }
    });
    let shared = Query::new(move || request.get());
    browser::react(move || {
        if let Some(shared) = shared.current().filter(|_| link.read().is_empty()) {
            link.set(shared.link.clone());
        }
    });
    let copy = move |_| {
        if let Some(field) = field.get_untracked() {
            field.select();
        }
        leptos::task::spawn_local(async move {
            let is_copied = browser::copy_text(&link.get_untracked()).await;
            outcome.set(if is_copied { "Copied." } else { "The browser will not copy it. Copy the selected text." });
        });
    };
    let open_sheet = move |_| {
        leptos::task::spawn_local(async move {
            let is_sent = send(store, link.get_untracked()).await.is_ok();
            outcome.set(if is_sent { "" } else { "The device will not send it. Copy the link, or save the file." });
        });
    };
    view! {
        <p>"This link holds the whole project as it is now, and opens on the page and case that you see."</p>
        <textarea node_ref=field readonly rows="3" aria-label="Link to this project" prop:value=link />
        <div class="actions">
            <button type="button" class="primary" prop:disabled=move || link.read().is_empty() on:click=copy>"Copy link"</button>
            {has_share_sheet().then(|| view! { <button type="button" on:click=open_sheet>"Send…"</button> })}
            <span role="status">{outcome}</span>
        </div>
        <Code shared />
    }
}

#[component]
fn Code(shared: Query<Shared>) -> impl IntoView {
    let store: Store = expect_context();
    let code = move || {
        let code = shared.current()?.code.clone()?;
        Some(view! {
            <svg class="qr-code" role="img" aria-label="QR code of the link" viewBox=code.view_box()>
                <path d=code.path.clone() />
            </svg>
            <p class="quiet">"Another phone can scan this with no signal, if it has opened Intrados before."</p>
        })
    };
    let lack = Memo::new(move |_| {
        let shared = shared.current()?;
        match (&shared.code, &shared.part) {
            (None, _) => Some("Pass on its file, or scan the site card of one case.".to_string()),
            (Some(_), part) => {
                Some(format!("This code holds {}. Its light is the same. The file holds it all.", part.as_ref()?))
            }
        }
    });
    view! {
        <Progress remotes=vec![shared.remote] />
        <Show when=move || lack.read().is_some()>
            <p>"This project is too large for a QR code. " {lack}</p>
            <div class="actions">
                <button type="button" on:click=move |_| files::save(store)>"Save the file"</button>
            </div>
        </Show>
        {code}
    }
}
