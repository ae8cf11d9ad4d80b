//! The browser app. It edits a project and draws what its workers send; it solves nothing itself.

mod browser;
mod crash;
mod form;
mod pages;
mod shell;
mod state;
mod turns;
mod widgets;

use leptos::prelude::*;

fn main() {
    crash::prepare();
    browser::follow_visual_viewport();
    browser::count_double_clicks_once();
    state::thread::load_full_worker_on_first_edit();
    wasm_bindgen_futures::spawn_local(async {
        let arrival = state::address::arrive().await;
        if let Some(placeholder) = document().get_element_by_id("loading") {
            placeholder.remove();
        }
        mount_to_body(move || view! { <shell::Shell arrival /> });
        browser::announce("intrados:shown", "");
    });
}
