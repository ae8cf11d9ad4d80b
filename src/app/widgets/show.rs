//! Leptos's `Show`, boxed, so that all its uses share one copy of its code in the page.

use leptos::prelude::*;

/// Its children while `when` holds, and otherwise `fallback`. They are built again only when that changes.
#[component]
pub fn Show(
    when: impl Fn() -> bool + Send + Sync + 'static,
    #[prop(optional, into)] fallback: ViewFn,
    children: ChildrenFn,
) -> impl IntoView {
    fn boxed(when: Box<dyn Fn() -> bool + Send + Sync>, fallback: ViewFn, children: ChildrenFn) -> AnyView {
        view! { <leptos::control_flow::Show when fallback>{children()}</leptos::control_flow::Show> }.into_any()
    }
    boxed(Box::new(when), fallback, children)
}
