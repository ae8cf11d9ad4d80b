//! Line icons, each as an SVG path on a grid of 20.

use leptos::prelude::*;

pub const ARCH: &str = "M2 17v-6a8 8 0 0 1 16 0v6h-3.5v-6a4.5 4.5 0 0 0-9 0v6z";
pub const UNDO: &str = "M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9";
pub const REDO: &str = "m13 4 4 4-4 4m4-4H8a4 4 0 0 0 0 8h3";
pub const CONTRAST: &str = "M16.5 12A7 7 0 1 1 8 3.5 6 6 0 0 0 16.5 12z";
pub const CLOSE: &str = "m5 5 10 10m0-10L5 15";
pub const PLUS: &str = "M10 4v12M4 10h12";
pub const PLAY: &str = "M6 4v12l10-6z";
pub const PAUSE: &str = "M7 4v12m6-12v12";
pub const PENCIL: &str = "m3 17 1-4 9.5-9.5 3 3L7 16zm8.5-11.5 3 3";
pub const COPY: &str = "M7 7h10v10H7zm-4 6V3h10m-1 6.5v5M9.5 12h5";
pub const BRANCH: &str = "M3 3h8v6H3zm6 9h8v6H9zM5.5 9v6H9";
pub const UP: &str = "M10 16V4M5 9l5-5 5 5";
pub const BIN: &str = "M3 6h14M8 6V3h4v3M5 6l1 11h8l1-11";
pub const PASS: &str = "M10 2a8 8 0 1 0 0 16 8 8 0 0 0 0-16zm-3.5 8.2L9 12.7l4.5-5";
pub const FAIL: &str = "M6.7 2h6.6L18 6.7v6.6L13.3 18H6.7L2 13.3V6.7zM7 7l6 6m0-6-6 6";
pub const WARNING: &str = "M10 2.5 18.5 17h-17zM10 8v4m0 2.4v.2";
pub const UNDECIDED: &str = "M10 2a8 8 0 1 0 0 16 8 8 0 0 0 0-16zm-3.5 8h7";

/// Decoration: the words beside it carry the meaning.
#[component]
pub fn Icon(path: &'static str) -> impl IntoView {
    view! {
        <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
            <path d=path />
        </svg>
    }
}

/// When it is redrawn in place, Leptos keeps the `on:click` that it was first given.
#[component]
pub fn IconButton(path: &'static str, #[prop(into)] label: String) -> impl IntoView {
    view! {
        <button type="button" class="icon-button" title=label.clone() aria-label=label>
            <Icon path />
        </button>
    }
}
