//! Does the page's heavy work a little at a time, so that a page full of it never holds up a keystroke or a click.

use js_sys::Date;
use leptos::prelude::*;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::time::Duration;

/// After this much work, the browser gets a turn.
const TURN_MS: f64 = 40.0;

thread_local! {
    static QUEUE: RefCell<VecDeque<Box<dyn FnOnce()>>> = const { RefCell::new(VecDeque::new()) };
    /// When the present turn began, if one has.
    static TURN_START_MS: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Begins a turn, unless one has begun, and gives its start. Work that follows counts towards it.
pub fn begin() -> f64 {
    let start_ms = TURN_START_MS.get().unwrap_or_else(|| {
        set_timeout(begin_again, Duration::ZERO);
        Date::now()
    });
    TURN_START_MS.set(Some(start_ms));
    start_ms
}

fn begin_again() {
    TURN_START_MS.set(None);
    do_next();
}

/// Whether the browser is due for a turn of its own.
pub fn is_used_up() -> bool {
    Date::now() - begin() > TURN_MS
}

fn do_next() {
    if QUEUE.with_borrow(VecDeque::is_empty) || is_used_up() {
        return;
    }
    if let Some(work) = QUEUE.with_borrow_mut(VecDeque::pop_front) {
        work();
    }
    // Leptos answers that work in a microtask, whose time must count too.
    queue_microtask(do_next);
}

/// Has `work` done after all that is waiting. On a fast device, that is before the next frame.
pub fn push(work: Box<dyn FnOnce()>) {
    let was_empty = QUEUE.with_borrow(VecDeque::is_empty);
    QUEUE.with_borrow_mut(|queue| queue.push_back(work));
    if was_empty {
        queue_microtask(do_next);
    }
}

/// For long work that cannot be queued: waits for the next turn once this one is used up.
pub async fn pause_if_due() {
    if is_used_up() {
        let next_turn = js_sys::Promise::new(&mut |resolve, _| _ = window().set_timeout_with_callback(&resolve));
        let _ = wasm_bindgen_futures::JsFuture::from(next_turn).await;
    }
}

/// A view that is built in its turn. It is for the end of a column, where nothing has to move aside for it.
pub fn in_turn(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn boxed(build: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
        let is_due = RwSignal::new(false);
        push(Box::new(move || _ = is_due.try_set(true)));
        let waiting = || view! { <div aria-busy="true" hidden /> }.into_any();
        (move || if is_due.get() { untrack(&build) } else { waiting() }).into_any()
    }
    boxed(Box::new(build))
}
