//! The project's title and the commands that act on the whole project.

use super::{dialogs, files};
use crate::state::{Autosave, Lights, Page, Status, Store, theme};
use crate::widgets::icon;
use crate::widgets::icon::{Icon, IconButton};
use intrados::report::document::Kind;
use intrados::view::chart::Theme;
use leptos::prelude::*;

/// The bar at the top: the project's title and what can be done with it.
#[component]
pub fn Bar() -> impl IntoView {
    let lights: Lights = expect_context();
    let store: Store = expect_context();
    let shown_theme: RwSignal<Theme> = expect_context();
    let no_undo = move || !store.can_undo();
    let no_redo = move || !store.can_redo();
    let autosave: Autosave = expect_context();
    let standing = move || match (autosave.status.get(), autosave.is_copy.get()) {
        (Status::Unlisted, false) => "",
        (Status::Unlisted, true) => "A copy, not your saved project",
        (Status::Saved, false) => "Saved in this browser",
        (Status::Saved, true) => "Saved in this browser, as a copy",
        (Status::Failed(_), _) => "Not saved",
    };
    view! {
        <div class="bar">
            <span class="brand">
                <Icon path=icon::ARCH />
                <span>"Intrados"</span>
            </span>
            <dialogs::Projects />
            <input
                class="title"
                name="title"
                aria-label="Project title"
                placeholder="Untitled project"
                autocomplete="off"
                prop:value=move || store.project.read().title().unwrap_or_default().to_string()
                on:input=move |event| store.type_title(&event_target_value(&event))
                on:keydown=move |event| if event.key() == "Escape" { store.cancel_typing() }
                on:blur=move |_| store.finish_typing()
            />
            <small class="standing" class:fail=move || autosave.has_failed()>{standing}</small>
            <div class="history">
                <IconButton path=icon::UNDO label="Undo" attr:data-repeats="" prop:disabled=no_undo on:click=move |_| store.undo() />
                <IconButton path=icon::REDO label="Redo" attr:data-repeats="" prop:disabled=no_redo on:click=move |_| store.redo() />
            </div>
            <div class="commands">
                <dialogs::NewProject />
                <dialogs::Examples />
                <files::Open />
                <button type="button" on:click=move |_| files::save(store)>"Save"</button>
                <button type="button" on:click=move |_| store.go_to_page(Page::Document(usual_document(store, lights)))>"Report"</button>
                <dialogs::Share />
                <IconButton
                    path=icon::CONTRAST
                    label="Dark theme"
                    attr:aria-pressed=move || (shown_theme.get() == Theme::Dark).to_string()
                    on:click=move |_| theme::toggle(shown_theme)
                />
            </div>
        </div>
    }
}

/// The calculation of a whole drive runs to hundreds of pages, so a site gets its daily report first.
fn usual_document(store: Store, lights: Lights) -> Kind {
    const MOST_SECTIONS: usize = 3;
    let count = lights.0.read_untracked().len();
    if count > MOST_SECTIONS || count > 0 && store.page.get_untracked() == Page::Drive {
        Kind::Daily
    } else {
        Kind::Report
    }
}
