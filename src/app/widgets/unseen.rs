//! What nobody sees waits for a pause in typing. On a phone, that is all of the results.

use crate::browser::ViewWatch;
use crate::state::Store;
use leptos::html;
use leptos::prelude::*;

/// True while the user types and the card is out of view.
fn can_wait(card: NodeRef<html::Section>) -> Memo<bool> {
    let store: Store = expect_context();
    let is_in_view = RwSignal::new(true);
    let watch = StoredValue::new_local(None);
    card.on_load(move |card| _ = watch.try_set_value(ViewWatch::new(&card, move |is| _ = is_in_view.try_set(is))));
    Memo::new(move |_| !is_in_view.get() && store.is_typing.get())
}

/// Follows `latest`, but keeps its value while the user types and the card is out of view, or while `latest` has none.
pub fn held_while_unseen<T: Clone + Default + PartialEq + Send + Sync + 'static>(
    card: NodeRef<html::Section>,
    latest: impl Fn() -> Option<T> + Send + Sync + 'static,
) -> Memo<T> {
    let waits = can_wait(card);
    Memo::new(move |earlier: Option<&T>| {
        let is_held = waits.get() && earlier.is_some();
        let fresh = if is_held { None } else { latest() };
        fresh.or_else(|| earlier.cloned()).unwrap_or_default()
    })
}
