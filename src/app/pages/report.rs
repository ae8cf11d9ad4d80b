//! The calculation report, the site card and the daily report, as they will print.

use super::navigation::Siblings;
use crate::browser;
use crate::state::thread::Errand;
use crate::state::{Page, Query, Question, Store, address, texts};
use crate::widgets::notices::Refusals;
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use intrados::report::document::{Document, Kind, Options, Request};
use intrados::view::chart::export::file_stem;
use leptos::prelude::*;

/// One of the documents, with the buttons that save and print it.
#[component]
pub fn Report(kind: Kind) -> impl IntoView {
    let store: Store = expect_context();
    let is_whole =
        Memo::new(move |_| kind == Kind::Daily || store.chosen.read().all_cases.unwrap_or(kind == Kind::Report));
    let now_h = Some(browser::local_now_h());
    let wanted = move || {
        let case = (!is_whole.get()).then(|| store.case_index.get());
        let options = Options { kind, case, site: address::site(), now_h };
        Some(Question::Job(Errand::new(Request { project: texts::text_of(&store.project.read()), options }), 0))
    };
    let written = Query::<Document>::asking(wanted, Some(store.is_typing));
    let remote = written.remote;
    // A document that is out of date must not reach the printer, not even by the browser's own command.
    let answer = Memo::new(move |_| written.current());
    let with_document =
        move |read: &dyn Fn(&Document) -> String| answer.get().map(|document| read(&document)).unwrap_or_default();
    let save = move |_| {
        let name = format!("{}.html", file_stem(&with_document(&|document| document.title.clone())));
        if browser::download_text(&name, "text/html", &with_document(&Document::file)).is_err() {
            store.report_not_saved(&name);
        }
    };
    let is_missing = move || answer.read().is_none();
    let has_cases = move || kind != Kind::Daily && store.project.read().cases().len() > 1;
    view! {
        <main class="report" aria-busy=move || remote.is_busy().to_string()>
            <div class="report-tools">
                <Siblings page=Page::Document(kind) />
                <Show when=has_cases>
                    <label class="check">
                        <input type="checkbox" prop:checked=is_whole on:change=move |event| store.chosen.write().all_cases = Some(event_target_checked(&event)) />
                        "All cases"
                    </label>
                </Show>
                <div class="actions">
                    <button type="button" prop:disabled=is_missing on:click=save>"Save as HTML"</button>
                    <button type="button" class="primary" prop:disabled=is_missing on:click=move |_| drop(window().print())>
                        "Print"
                    </button>
                </div>
            </div>
            <Show when=is_missing>
                <h1 class="unseen">{kind.name()}</h1>
            </Show>
            {(kind != Kind::Daily).then(|| view! { <Refusals /> })}
            <Progress remotes=vec![remote] />
            {move || remote.error().map(|error| view! { <p class="card message fail" role="alert">{error}</p> })}
            <div inner_html=move || with_document(&|document| document.content.clone()) />
        </main>
    }
}
