//! The list of the projects that this browser keeps.

use crate::browser;
use crate::state::offline::Offline;
use crate::state::saved::{Failure, Record};
use crate::state::{Autosave, Status, Store, saved};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::icon;
use crate::widgets::icon::Icon;
use intrados::Project;
use intrados::format::cases::set_title;
use intrados::format::text::excerpt;
use leptos::prelude::*;
use std::sync::Arc;

const FOLDER: &str = "M2.5 16V4h5l2 2.5h8V16z";

#[derive(Clone, Copy)]
struct List {
    store: Store,
    autosave: Autosave,
    modal: Modal,
    /// The rows keep their places while the list is open, so that none moves under the pointer.
    ids: RwSignal<Vec<String>>,
    /// They can be brought back for as long as the tab lives.
    deleted: RwSignal<Vec<Record>>,
    renaming: RwSignal<Option<String>>,
    failure: RwSignal<Option<Failure>>,
}

impl List {
    fn write(self, record: &Record) -> bool {
        let failure = record.write().err();
        self.failure.set(failure);
        self.autosave.reconcile();
        failure.is_none()
    }

    fn is_open(self, id: &str) -> bool {
        *self.autosave.id.read() == id
    }

    fn open(self, record: &Record) {
        self.modal.close();
        match record.project() {
            Ok(_) if self.is_open(&record.id) => {}
            Ok(project) => self.autosave.open(&record.id, project),
            refused => self.store.open_named("Saved project", refused),
        }
    }

    /// `None` keeps the title. Chromium calls this again, by a blur, as the field goes away.
    fn end_renaming(self, title: Option<String>) {
        let Some(id) = self.renaming.get_untracked() else { return };
        self.renaming.set(None);
        let Some((title, Ok(mut project))) = title.zip(Record::read(&id).map(|record| record.project())) else {
            return;
        };
        if self.is_open(&id) {
            self.store.type_title(&title);
            self.store.finish_typing();
        } else if project.title().unwrap_or_default() != title {
            set_title(&mut project, &title);
            self.write(&Record::now(id, project.to_compact_json()));
        }
    }

    fn duplicate(self, record: &Record) {
        let Ok(mut project) = record.project() else { return };
        let id = saved::new_id();
        let title = format!("{} (copy)", title_of(Some(&project)));
        set_title(&mut project, &title);
        browser::focus(button_id(&id));
        self.write(&Record::now(id, project.to_compact_json()));
    }

    fn delete(self, record: &Record) {
        record.delete();
        self.deleted.write().insert(0, record.clone());
        self.failure.set(None);
        browser::focus(button_id(&record.id));
        self.autosave.reconcile();
    }

    fn restore(self, record: &Record) {
        browser::focus(button_id(&record.id));
        if self.write(record) {
            self.deleted.write().retain(|other| other.id != record.id);
        }
    }

    /// Adds the rows that are new.
    fn refresh(self) {
        let records = saved::all().into_iter().chain(self.deleted.get_untracked());
        let known = self.ids.get_untracked();
        let mut ids = Vec::new();
        for Record { id, .. } in records {
            if !known.contains(&id) && !ids.contains(&id) {
                ids.push(id);
            }
        }
        if !ids.is_empty() {
            self.ids.set([ids, known].concat());
        }
    }
}

/// The button and the dialog that list the projects saved in this browser.
#[component]
pub fn Projects() -> impl IntoView {
    let store: Store = expect_context();
    let autosave: Autosave = expect_context();
    let offline: Memo<Offline> = expect_context();
    let modal = Modal::default();
    let is_shown = RwSignal::new(false);
    let list = List {
        store,
        autosave,
        modal,
        ids: RwSignal::default(),
        deleted: RwSignal::default(),
        renaming: RwSignal::default(),
        failure: RwSignal::default(),
    };
    browser::react(move || {
        autosave.changes.track();
        if is_shown.get() {
            list.refresh();
        }
    });
    let show = move |_| {
        is_shown.set(true);
        modal.show();
    };
    let forget_rows = move |_| {
        is_shown.set(false);
        list.ids.set(Vec::new());
        list.failure.set(None);
    };
    let failure = move || match autosave.status.get() {
        Status::Failed(failure) => Some(explain(failure)),
        _ => list.failure.get().map(|_| "There is no room for that. Save projects as files, then delete them here."),
    };
    let rows = move || {
        autosave.changes.track();
        list.ids.read().iter().filter_map(|id| row(list, id)).collect_view()
    };
    let has_failed = move || matches!(autosave.status.get(), Status::Failed(_));
    view! {
        <button type="button" class="to-projects" class:fail=has_failed title="Projects" on:click=show>
            <Icon path=FOLDER />
            <span>"Projects"</span>
        </button>
        <Dialog modal title="Projects" on:close=forget_rows>
            {move || failure().filter(|_| is_shown.get()).map(|text| view! { <p class="message fail" role="alert">{text}</p> })}
            {move || list.ids.read().is_empty().then(|| view! { <p>"None yet. A project is saved here as you edit it."</p> })}
            <ul class="projects">{rows}</ul>
            <p class="quiet">
                "They are kept in this browser alone, and go when its data is cleared. Save a file of what matters."
            </p>
            <p class="quiet">{move || describe(offline.get())}</p>
        </Dialog>
    }
}

/// Why a project was not saved, in words.
pub fn explain(failure: Failure) -> &'static str {
    match failure {
        Failure::Blocked => "Not saved: the browser blocks its storage.",
        Failure::Full => "Not saved: the browser’s storage is full. Make room in Projects.",
    }
}

fn describe(offline: Offline) -> &'static str {
    match offline {
        Offline::Unavailable => {
            "Intrados cannot work offline here. That needs HTTPS and a browser that keeps site data."
        }
        Offline::Downloading => "Intrados is being downloaded for use offline.",
        Offline::Interrupted => {
            "Intrados is not ready for use offline. Its download goes on when there is a connection."
        }
        Offline::Installed | Offline::Ready => "Intrados works offline on this device.",
        Offline::Outdated => "Intrados works offline on this device. A new release is ready.",
    }
}

fn title_of(project: Option<&Project>) -> &str {
    let Some(project) = project else { return "Unreadable project" };
    project.title().filter(|title| !title.trim().is_empty()).unwrap_or("Untitled project")
}

/// Nothing in a row is reactive by itself: it could run once more after the row is gone.
fn row(list: List, id: &str) -> Option<AnyView> {
    let Some(record) = Record::read(id) else {
        return list
            .deleted
            .read()
            .iter()
            .find(|record| record.id == id)
            .map(|record| deleted_row(list, record.clone()));
    };
    let is_renaming = list.renaming.read().as_deref() == Some(id);
    Some(if is_renaming { renaming_row(list, record) } else { saved_row(list, record) })
}

/// The first button of a row, which takes the focus when the row is drawn anew.
fn button_id(id: &str) -> String {
    format!("project-{id}")
}

fn saved_row(list: List, record: Record) -> AnyView {
    let project = record.project().ok();
    let content = match project.as_ref().map(|project| project.cases().len()) {
        None => "Damaged, or of a newer release".into(),
        Some(1) => "1 case".into(),
        Some(count) => format!("{count} cases"),
    };
    let details = format!("{content} · {}", browser::local_time(record.saved_ms));
    let id = button_id(&record.id);
    let is_open = list.is_open(&record.id);
    let record = Arc::new(record);
    let title = title_of(project.as_ref()).to_string();
    let on_click = |act: fn(List, &Record)| {
        let record = record.clone();
        move |_| act(list, &record)
    };
    // No `IconButton`, since a row may be redrawn in place for another project.
    let tool = |path, verb: &'static str, is_possible: bool, act| {
        let label = format!("{verb} {}", excerpt(&title));
        view! {
            <button
                type="button"
                class="icon-button"
                title=verb
                aria-label=label
                disabled=!is_possible
                on:click=on_click(act)
            >
                <Icon path />
            </button>
        }
    };
    view! {
        <li>
            <button type="button" id=id class="example" on:click=on_click(List::open)>
                <strong>{title.clone()}</strong>
                " "
                {is_open.then(|| view! { <small class="tag">"Open now"</small> })}
                " "
                <span>{details}</span>
            </button>
            {tool(icon::PENCIL, "Rename", project.is_some(), |list, record| list.renaming.set(Some(record.id.clone())))}
            {tool(icon::COPY, "Duplicate", project.is_some(), List::duplicate)}
            {tool(icon::BIN, "Delete", true, List::delete)}
        </li>
    }
    .into_any()
}

fn renaming_row(list: List, record: Record) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    let id = button_id(&record.id);
    let title = record.project().ok().and_then(|project| project.title().map(String::from)).unwrap_or_default();
    browser::select_when_drawn(input);
    let end_by_key = move |event: web_sys::KeyboardEvent| {
        if matches!(event.key().as_str(), "Enter" | "Escape") {
            // Escape would close the dialog too.
            event.prevent_default();
            browser::focus(id.clone());
            list.end_renaming((event.key() == "Enter").then(|| event_target_value(&event)));
        }
    };
    let end_by_leaving = move |event: web_sys::FocusEvent| list.end_renaming(Some(event_target_value(&event)));
    view! {
        <li>
            <input
                node_ref=input
                aria-label="New title"
                autocomplete="off"
                value=title
                on:keydown=end_by_key
                on:blur=end_by_leaving
            />
        </li>
    }
    .into_any()
}

fn deleted_row(list: List, record: Record) -> AnyView {
    let id = button_id(&record.id);
    let name = excerpt(title_of(record.project().ok().as_ref()));
    let label = format!("Undo deleting {name}");
    view! {
        <li>
            <p class="quiet">{format!("Deleted “{name}”.")}</p>
            <button type="button" id=id aria-label=label on:click=move |_| list.restore(&record)>"Undo"</button>
        </li>
    }
    .into_any()
}
