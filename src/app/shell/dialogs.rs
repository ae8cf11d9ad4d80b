//! The buttons of the bar that open a dialog. What each dialog holds comes with the app's second file.

use crate::state::Autosave;
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::icon::Icon;
use crate::widgets::later::{Part, later};
use leptos::prelude::*;

const FOLDER: &str = "M2.5 16V4h5l2 2.5h8V16z";

/// Its content is built when it is first opened, and then stays.
fn dialog(modal: Modal, title: &'static str, content: Part) -> AnyView {
    let was_opened = Memo::new(move |before: Option<&bool>| modal.is_open.get() || before == Some(&true));
    view! { <Dialog modal title>{move || was_opened.get().then(|| later(content))}</Dialog> }.into_any()
}

/// Lists the projects that are saved in this browser.
#[component]
pub fn Projects() -> impl IntoView {
    let autosave: Autosave = expect_context();
    let modal = Modal::default();
    let has_failed = move || autosave.has_failed() || !autosave.unsaved.read().is_empty();
    view! {
        <button type="button" class="to-projects" class:fail=has_failed title="Projects" on:click=move |_| modal.show()>
            <Icon path=FOLDER />
            <span>"Projects"</span>
        </button>
        {dialog(modal, "Projects", Part::Projects(modal))}
    }
}

/// Starts a project from a short form.
#[component]
pub fn NewProject() -> impl IntoView {
    let modal = Modal::default();
    view! {
        <button type="button" on:click=move |_| modal.show()>"New"</button>
        {dialog(modal, "New project", Part::NewProject(modal))}
    }
}

/// Opens an example.
#[component]
pub fn Examples() -> impl IntoView {
    let modal = Modal::default();
    view! {
        <button type="button" on:click=move |_| modal.show()>"Examples"</button>
        {dialog(modal, "Examples", Part::Examples(modal))}
    }
}

/// Gives the project as a link, a QR code or a file.
#[component]
pub fn Share() -> impl IntoView {
    let modal = Modal::default();
    view! {
        <button type="button" class="primary" on:click=move |_| modal.show()>"Share"</button>
        {dialog(modal, "Share", Part::Share(modal))}
    }
}
