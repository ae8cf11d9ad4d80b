//! The ways to the other pages under a tab, and through a long page.

use crate::browser;
use crate::state::{Page, Store};
use leptos::prelude::*;

/// Leads to the other pages under the same tab.
#[component]
pub fn Siblings(page: Page) -> impl IntoView {
    let store: Store = expect_context();
    let button = move |other: Page| {
        let id = format!("to-{}", other.key());
        let own = id.clone();
        let go = move |_| {
            store.go_to_page(other);
            browser::focus(own.clone());
        };
        view! { <button type="button" id=id aria-pressed=(other == page).to_string() on:click=go>{other.title()}</button> }
    };
    let pages = Memo::new(move |_| store.pages_under(page.tab()));
    move || {
        (pages.read().len() > 1)
            .then(|| view! { <div class="siblings">{pages.get().into_iter().map(button).collect_view()}</div> })
    }
}

/// Leads to each main group of a long form and, on a phone, to the results below it. Each place is a name and an
/// element's id.
#[component]
pub fn JumpBar(places: Signal<Vec<(&'static str, String)>>) -> impl IntoView {
    let jump = |(name, id): (&'static str, String)| {
        view! { <button type="button" on:click=move |_| browser::reveal(id.clone())>{name}</button> }
    };
    view! {
        <nav class="jumps" aria-label="On this page">
            {move || places.get().into_iter().map(jump).collect_view()}
            {jump(("Results", "results".into()))}
        </nav>
    }
}
