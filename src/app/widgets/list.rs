//! A list of views that keeps those that it has when its length changes.

use leptos::prelude::*;

/// A view for each index below `count`. Being boxed, all such lists share one copy of Leptos's code in the page.
pub fn indexed(
    count: impl Fn() -> usize + Send + Sync + 'static,
    item: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let count = Memo::new(move |_| count());
    keyed(move || (0..count.get()).collect(), item)
}

/// A view for each of `keys`, which stays for as long as its key does.
pub fn keyed(
    keys: impl Fn() -> Vec<usize> + Send + Sync + 'static,
    item: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    type Item = std::sync::Arc<dyn Fn(usize) -> AnyView + Send + Sync>;
    fn boxed(keys: Box<dyn Fn() -> Vec<usize> + Send + Sync>, item: Item) -> AnyView {
        view! { <For each=keys key=|key| *key children=move |key| item(key) /> }.into_any()
    }
    boxed(Box::new(keys), std::sync::Arc::new(item))
}
