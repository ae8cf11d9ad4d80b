//! A web worker's side of the messages. It runs one job at a time; the page cancels a job by ending the worker.

use intrados::format::clock;
use intrados::jobs::messages::{BUILD, Reply};
use intrados::jobs::runner::Runner;
use intrados::view::packed::Packed;
use js_sys::{Date, Uint8Array};
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

const PROGRESS_EVERY_MS: f64 = 100.0;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn work(runner: &mut Runner, message: MessageEvent) {
    clock::set_now(Date::now());
    let told_ms = Cell::new(Date::now());
    let send = |reply: Reply| {
        if matches!(reply, Reply::Progress(_)) && Date::now() - told_ms.get() < PROGRESS_EVERY_MS {
            return;
        }
        told_ms.set(Date::now());
        let _ = scope().post_message(&Uint8Array::from(&Packed::of(&reply).0[..]));
    };
    runner.run(&Packed(Uint8Array::new(&message.data()).to_vec()), &send);
}

/// Answers the page from now on.
pub fn serve(mut runner: Runner) {
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |message| work(&mut runner, message));
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    let _ = scope().post_message(&BUILD.into());
}
