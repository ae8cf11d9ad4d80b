//! A modal dialog.

use super::icon::{self, IconButton};
use leptos::html;
use leptos::prelude::*;

/// Opens and closes a [`Dialog`].
#[derive(Clone, Copy, Default)]
pub struct Modal(NodeRef<html::Dialog>);

impl Modal {
    /// Opens it over the page.
    pub fn show(self) {
        let _ = self.0.get_untracked().map(|dialog| dialog.show_modal());
    }

    /// Closes it, if it is open.
    pub fn close(self) {
        if let Some(dialog) = self.0.get_untracked() {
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
    view! {
        <dialog node_ref=modal.0 aria-label=title on:click=close_on_backdrop>
            <div class="dialog-head">
                <h2>{title}</h2>
                <IconButton path=icon::CLOSE label="Close" on:click=move |_| modal.close() />
            </div>
            <div class="dialog-body">{children()}</div>
        </dialog>
    }
}
