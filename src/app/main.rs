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
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
    browser::follow_visual_viewport();
    state::thread::load_full_worker_on_first_edit();
    mount_to_body(shell::Shell);
}
