//! The list of the projects that this browser keeps.

use crate::browser;
use crate::state::offline::Offline;
use crate::state::saved::{Failure, Head};
use crate::state::{Autosave, Status, Store, Tie, saved};
use crate::widgets::dialog::Modal;
use crate::widgets::icon;
use crate::widgets::icon::Icon;
use intrados::format::cases::set_title;
use intrados::format::text::excerpt;
use leptos::prelude::*;
use leptos::task::spawn_local;

#[derive(Clone, Copy)]
struct List {
    store: Store,
    autosave: Autosave,
    modal: Modal,
    /// Each with its text. They can be brought back for as long as the tab lives.
    deleted: RwSignal<Vec<(Head, String)>>,
    renaming: RwSignal<Option<Head>>,
    failure: RwSignal<Option<Failure>>,
    /// The id of the project whose row takes the focus when the list is next drawn.
    focused: StoredValue<Option<String>>,
}

impl List {
    async fn write(self, head: Head, text: &str, replaced_keys: &[String]) {
        self.failure.set(head.write(text, replaced_keys).await.err());
        self.refresh(head.id).await;
    }

    async fn refresh(self, focused_id: String) {
        let heads = saved::heads().await;
        self.focused.set_value(Some(focused_id));
        self.autosave.heads.set(heads);
        self.autosave.reconcile();
    }

    fn is_open(self, head: &Head) -> bool {
        *self.autosave.id.read() == head.id
    }

    /// The dialog stays until the project has come, or an edit would go to the one before.
    fn open(self, head: Head) {
        let is_open = self.is_open(&head);
        spawn_local(async move {
            if !is_open {
                self.autosave.open(head.id).await;
            }
            self.modal.close();
        });
    }

    /// `None` keeps the title. Chromium calls this again, by a blur, as the field goes away.
    fn end_renaming(self, title: Option<String>) {
        let Some(head) = self.renaming.get_untracked() else { return };
        self.renaming.set(None);
        let Some(title) = title.filter(|title| *title != head.title) else { return };
        if self.is_open(&head) {
            self.store.type_title(&title);
            return self.store.finish_typing();
        }
        spawn_local(async move {
            let Ok(mut project) = head.project().await else { return };
            set_title(&mut project, &title);
            self.write(Head::now(&head.id, &project, false), &project.to_compact_json(), &[head.key]).await;
        });
    }

    fn duplicate(self, head: Head) {
        spawn_local(async move {
            let Ok(mut project) = head.project().await else { return };
            set_title(&mut project, &format!("{} (copy)", head.name()));
            self.write(Head::now(&saved::new_id(), &project, false), &project.to_compact_json(), &[]).await;
        });
    }

    fn delete(self, head: Head) {
        spawn_local(async move {
            let Some(text) = head.text().await else { return };
            self.deleted.write_untracked().insert(0, (head.clone(), text));
            head.delete().await;
            self.failure.set(None);
            self.refresh(head.id).await;
        });
    }

    fn restore(self, head: Head) {
        let kept = self.deleted.read_untracked().iter().find(|(other, _)| *other == head).cloned();
        if let Some((head, text)) = kept {
            spawn_local(async move { self.write(head, &text, &[]).await });
        }
    }
}

/// The saved projects, each with what can be done with it.
#[component]
pub fn ProjectList(modal: Modal) -> impl IntoView {
    let autosave: Autosave = expect_context();
    let offline: Memo<Offline> = expect_context();
    let list = List {
        store: expect_context(),
        autosave,
        modal,
        deleted: RwSignal::default(),
        renaming: RwSignal::default(),
        failure: RwSignal::default(),
        focused: StoredValue::default(),
    };
    // The rows keep their places while the list is open, so that none moves under the pointer.
    let ids = Memo::new(move |known: Option<&Vec<String>>| {
        let mut ids = known.cloned().unwrap_or_default();
        let (heads, deleted) = (autosave.heads.read(), list.deleted.read());
        for head in heads.iter().chain(deleted.iter().map(|(head, _)| head)).rev() {
            if !ids.contains(&head.id) {
                ids.insert(0, head.id.clone());
            }
        }
        if modal.is_open.get() { ids } else { Vec::new() }
    });
    browser::react(move || {
        modal.is_open.track();
        list.failure.set(None);
    });
    let failure = move || match autosave.status.get() {
        Status::Failed(failure) => Some(failure.words()),
        _ => list.failure.get().map(|_| "There is no room for that. Save projects as files, then delete them here."),
    };
    let rows = move || {
        if let Some(id) = list.focused.write_value().take() {
            browser::focus(button_id(&id));
        }
        let unsaved = autosave.unsaved.get().into_iter().map(|left| unsaved_row(list, left));
        unsaved.chain(ids.read().iter().filter_map(|id| row(list, id))).collect_view()
    };
    view! {
        {move || failure().filter(|_| modal.is_open.get()).map(|text| view! { <p class="message fail" role="alert">{text}</p> })}
        {move || ids.read().is_empty().then(|| view! { <p>"None yet. A project is saved here as you edit it."</p> })}
        <ul class="projects">{rows}</ul>
        <p class="quiet">
            "They are kept in this browser alone, and go when its data is cleared. Save a file of what matters."
        </p>
        <p class="quiet">{move || describe(offline.get())}</p>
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

/// Nothing in a row is reactive by itself: it could run once more after the row is gone.
fn row(list: List, id: &str) -> Option<AnyView> {
    let Some(head) = list.autosave.heads.read().iter().find(|head| head.id == id).cloned() else {
        return list
            .deleted
            .read()
            .iter()
            .find(|(head, _)| head.id == id)
            .map(|(head, _)| deleted_row(list, head.clone()));
    };
    let is_renaming = list.renaming.read().as_ref().is_some_and(|other| other.id == id);
    Some(if is_renaming { renaming_row(list, head) } else { saved_row(list, head) })
}

/// The first button of a row, which takes the focus when the row is drawn anew.
fn button_id(id: &str) -> String {
    format!("project-{id}")
}

fn saved_row(list: List, head: Head) -> AnyView {
    let content = match head.cases {
        0 => "Damaged, or of a newer release".into(),
        1 => "1 case".into(),
        count => format!("{count} cases"),
    };
    let origin = if head.is_copy { " · A copy, from a link, file or example" } else { "" };
    let details = format!("{content} · {}{origin}", browser::local_time(head.saved_ms));
    let on_click = |act: fn(List, Head)| {
        let head = head.clone();
        move |_| act(list, head.clone())
    };
    // No `IconButton`, since a row may be redrawn in place for another project.
    let tool = |path, verb: &'static str, is_possible: bool, act| {
        let label = format!("{verb} {}", excerpt(head.name()));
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
            <button type="button" id=button_id(&head.id) class="example" on:click=on_click(List::open)>
                <strong>{head.name().to_string()}</strong>
                " "
                {list.is_open(&head).then(|| view! { <small class="tag">"Open now"</small> })}
                " "
                <span>{details}</span>
            </button>
            {tool(icon::PENCIL, "Rename", head.cases > 0, |list, head| list.renaming.set(Some(head)))}
            {tool(icon::COPY, "Duplicate", head.cases > 0, List::duplicate)}
            {tool(icon::BIN, "Delete", true, List::delete)}
        </li>
    }
    .into_any()
}

fn unsaved_row(list: List, left: Tie) -> AnyView {
    let name = Head::now(&left.id, &left.project, false).name().to_string();
    let open = move |_| {
        list.modal.close();
        list.autosave.reopen(left.clone());
    };
    view! {
        <li>
            <button type="button" class="example" on:click=open>
                <strong>{name}</strong>
                " "
                <span>"Not saved. Its last edits are in this tab alone."</span>
            </button>
        </li>
    }
    .into_any()
}

fn renaming_row(list: List, head: Head) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    let id = button_id(&head.id);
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
                value=head.title
                on:keydown=end_by_key
                on:blur=end_by_leaving
            />
        </li>
    }
    .into_any()
}

fn deleted_row(list: List, head: Head) -> AnyView {
    let id = button_id(&head.id);
    let name = excerpt(head.name());
    let label = format!("Undo deleting {name}");
    view! {
        <li>
            <p class="quiet">{format!("Deleted “{name}”.")}</p>
            <button type="button" id=id aria-label=label on:click=move |_| list.restore(head.clone())>"Undo"</button>
        </li>
    }
    .into_any()
}
