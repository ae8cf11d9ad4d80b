//! Light or dark: the user's choice if they made one, else the system's.

use crate::browser;
use crate::browser::storage;
use intrados::view::chart::Theme;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

const STORAGE_KEY: &str = "intrados.theme";

fn name(theme: Theme) -> &'static str {
    if theme == Theme::Dark { "dark" } else { "light" }
}

fn system_query() -> Option<web_sys::MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn preferred() -> Theme {
    let stored = storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?);
    let chosen = [Theme::Light, Theme::Dark].into_iter().find(|theme| stored.as_deref() == Some(name(*theme)));
    chosen.unwrap_or(if system_query().is_some_and(|dark| dark.matches()) { Theme::Dark } else { Theme::Light })
}

/// The theme that the user chose, or else that of the system.
pub fn start() -> RwSignal<Theme> {
    let theme = RwSignal::new(preferred());
    if let Some(query) = system_query() {
        let follow = Closure::<dyn Fn()>::new(move || theme.set(preferred())).into_js_value();
        query.set_onchange(Some(follow.unchecked_ref()));
    }
    browser::react(move || {
        document().document_element().map(|root| root.set_attribute("data-theme", name(theme.get())));
    });
    theme
}

/// Changes between light and dark, and remembers that.
pub fn toggle(theme: RwSignal<Theme>) {
    let other = if theme.get_untracked() == Theme::Dark { Theme::Light } else { Theme::Dark };
    theme.set(other);
    // If it cannot be stored, the choice lasts for the visit.
    let _ = storage().map(|storage| storage.set_item(STORAGE_KEY, name(other)));
}
