//! What nobody sees waits for a pause in typing. On a phone, that is all of the results.

use crate::browser::ViewWatch;
use crate::state::Store;
use leptos::html;
use leptos::prelude::*;

/// True while the user types and the card is out of view.
pub fn can_wait(card: NodeRef<html::Section>) -> Memo<bool> {
    let store: Store = expect_context();
    let is_in_view = RwSignal::new(true);
    let watch = StoredValue::new_local(None);
    card.on_load(move |card| _ = watch.try_set_value(ViewWatch::new(&card, move |is| _ = is_in_view.try_set(is))));
    Memo::new(move |_| !is_in_view.get() && store.is_typing.get())
}
