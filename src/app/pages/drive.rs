//! All monitored sections together, along the tunnel.

use super::lights;
use super::navigation::Siblings;
use crate::state::thread::Errand;
use crate::state::{Lights, Page, Query, Question, Store, texts};
use crate::widgets::export_name::name_exports;
use crate::widgets::gallery::GalleryView;
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use intrados::project::drive::Request;
use intrados::report::document::Kind;
use intrados::view::gallery::{Gallery, Picks};
use leptos::prelude::*;

/// The lights beside the charts over chainage.
#[component]
pub fn Drive() -> impl IntoView {
    let store: Store = expect_context();
    let Lights(sections) = expect_context();
    let is_monitored = Memo::new(move |_| !sections.read().is_empty());
    let picks = RwSignal::new(Picks::default());
    let wanted = move || {
        let request = || Request { project: texts::text_of(&store.project.read()), picks: picks.get() };
        is_monitored.get().then(|| Question::Job(Errand::new(request()), 0))
    };
    let drawn = Query::<Gallery>::asking(wanted, Some(store.is_typing));
    let remote = drawn.remote;
    name_exports(|| "Along the tunnel".into());
    let empty = || view! { <p class="card">"No case has readings yet. Bring them in under Monitoring."</p> };
    view! {
        <main class="workbench drive">
            <h1 class="unseen">"Along the tunnel"</h1>
            <section class="inputs" aria-label="Sections">
                <Siblings page=Page::Drive />
                <div class="fields">
                    <Show when=move || is_monitored.get()>
                        <div class="reading-actions">
                            <button type="button" on:click=move |_| store.go_to_page(Page::Document(Kind::Daily))>"Daily report"</button>
                        </div>
                        {lights::list()}
                    </Show>
                </div>
            </section>
            <div class="output">
                <section class="results" aria-label="Results">
                    <Show when=move || is_monitored.get() fallback=empty>
                        <Progress remotes=vec![remote] />
                        {move || remote.error().map(|error| view! { <p class="card message fail" role="alert">{error}</p> })}
                        <div class="findings" class:stale=move || remote.is_old() aria-busy=move || remote.is_busy().to_string()>
                            <GalleryView gallery=Box::new(move || drawn.answer().map(|gallery| Gallery::clone(&gallery))) picks />
                        </div>
                    </Show>
                </section>
            </div>
        </main>
    }
}
