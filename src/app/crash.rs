//! What `assets/start.js` needs for the page that it shows after a panic.

use crate::browser;
use intrados::Project;
use intrados::view::chart::export::file_stem;
use leptos::prelude::window;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    /// Outside the signals, which a panic may leave locked.
    static LATEST: RefCell<Option<Project>> = const { RefCell::new(None) };
}

/// Keeps the project where it can be saved from after a panic.
pub fn remember(project: &Project) {
    LATEST.set(Some(project.clone()));
}

/// The name and the text of the project's file.
fn latest_file() -> Option<Vec<String>> {
    let project = LATEST.with_borrow(Clone::clone)?;
    Some(vec![format!("{}.json", file_stem(project.title().unwrap_or_default())), project.to_json()])
}

/// Has a panic reported to assets/start.js, which then takes over the page.
pub fn prepare() {
    let file = Closure::<dyn Fn() -> Option<Vec<String>>>::new(latest_file).into_js_value();
    let _ = js_sys::Reflect::set(&window(), &"intradosProjectFile".into(), &file);
    std::panic::set_hook(Box::new(|panic| browser::announce("intrados:panic", &panic.to_string())));
}
