//! A modal dialog.

use super::icon::{self, IconButton};
use leptos::html;
use leptos::prelude::*;

/// Opens and closes a [`Dialog`].
#[derive(Clone, Copy, Default)]
pub struct Modal {
    element: NodeRef<html::Dialog>,
    pub is_open: RwSignal<bool>,
}

impl Modal {
    /// Opens it over the page.
    pub fn show(self) {
        self.is_open.set(true);
        let _ = self.element.get_untracked().map(|dialog| dialog.show_modal());
    }

    /// Closes it, if it is open.
    pub fn close(self) {
        if let Some(dialog) = self.element.get_untracked() {
            dialog.close();
        }
    }
}

/// A dialog with a title and a button that closes it.
#[component]
pub fn Dialog(modal: Modal, title: &'static str, children: Children) -> impl IntoView {
    // Its content fills it, so a click on the dialog itself is one on the backdrop.
    let close_on_backdrop = move |event: web_sys::MouseEvent| {
        if event_target::<web_sys::Element>(&event).tag_name() == "DIALOG" {
            modal.close();
        }
    };
    let note_closed = move |_| modal.is_open.set(modal.element.get_untracked().is_some_and(|dialog| dialog.open()));
    view! {
        <dialog node_ref=modal.element aria-label=title on:click=close_on_backdrop on:close=note_closed>
            <div class="dialog-head">
                <h2>{title}</h2>
                <IconButton path=icon::CLOSE label="Close" on:click=move |_| modal.close() />
            </div>
            <div class="dialog-body">{children()}</div>
        </dialog>
    }
}
