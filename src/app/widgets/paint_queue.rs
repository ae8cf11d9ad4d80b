//! Draws charts a few at a time, so that a page full of them never holds up a keystroke or a click.

use crate::browser::now_ms;
use leptos::prelude::{queue_microtask, set_timeout};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

/// After this much drawing, the browser gets a turn.
const TURN_MS: f64 = 40.0;

thread_local! {
    static QUEUE: RefCell<VecDeque<Box<dyn FnOnce()>>> = const { RefCell::new(VecDeque::new()) };
}

fn take_a_turn() {
    let start_ms = now_ms();
    while let Some(paint) = QUEUE.with_borrow_mut(VecDeque::pop_front) {
        paint();
        if now_ms() - start_ms > TURN_MS {
            return set_timeout(take_a_turn, Duration::ZERO);
        }
    }
}

/// Has `paint` run as soon as it is its turn.
pub fn push(paint: Box<dyn FnOnce()>) {
    let was_empty = QUEUE.with_borrow(VecDeque::is_empty);
    QUEUE.with_borrow_mut(|queue| queue.push_back(paint));
    if was_empty {
        queue_microtask(take_a_turn);
    }
}
