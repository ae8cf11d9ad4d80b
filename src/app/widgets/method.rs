//! The Method panel: equations, sources, assumptions and what is not checked.

use super::progress::Progress;
use crate::state::Query;
use intrados::report::method::Subject;
use leptos::prelude::*;

/// Its text comes from the full worker once it is unfolded, so that a first visit does not wait for it.
#[component]
pub fn Method(subject: Subject) -> impl IntoView {
    let was_opened = RwSignal::new(false);
    let text = Query::new(move || was_opened.get().then_some(subject));
    view! {
        <details class="card method" on:toggle=move |_| was_opened.set(true)>
            <summary>"Method"</summary>
            <Progress remotes=vec![text.remote] />
            <div aria-busy=move || text.remote.is_busy().to_string() inner_html=move || text.answer().map(|html| String::clone(&html)).unwrap_or_default() />
        </details>
    }
}
