//! Whether the app works without a network, as `assets/offline.js` reports it.

use crate::browser;
use leptos::prelude::*;

/// How far the app is ready for use with no network.
#[derive(Clone, Copy, PartialEq)]
pub enum Offline {
    /// The browser has no service worker for this site.
    Unavailable,
    Downloading,
    /// The first download broke off. It is tried again by itself.
    Interrupted,
    /// Ready since this visit.
    Installed,
    Ready,
    /// Ready, and a newer release waits.
    Outdated,
}

fn reported() -> Offline {
    match document().document_element().and_then(|root| root.get_attribute("data-offline")).as_deref() {
        Some("unavailable") => Offline::Unavailable,
        Some("interrupted") => Offline::Interrupted,
        Some("installed") => Offline::Installed,
        Some("ready") => Offline::Ready,
        Some("outdated") => Offline::Outdated,
        _ => Offline::Downloading,
    }
}

/// Follows what assets/offline.js reports.
pub fn start() -> Memo<Offline> {
    let state = RwSignal::new(reported());
    window_event_listener_untyped("intrados:offline", move |_| state.set(reported()));
    Memo::new(move |_| state.get())
}

/// Reloads the page as the newer release.
pub fn update() {
    browser::announce("intrados:update", "");
}
