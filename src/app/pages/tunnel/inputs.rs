//! The form of the zones and the classes. Paths start from the block `alignment`.

use super::{changes, paste};
use crate::browser;
use crate::form::entry::{Entry, put_text};
use crate::form::inheritance::name_of;
use crate::state::{Message, Store};
use crate::widgets::icon::{self, Icon, IconButton};
use crate::widgets::list::indexed;
use intrados::Note;
use intrados::case::project_fields::*;
use intrados::format::cases::set_alignment;
use intrados::format::edit::input_text;
use intrados::format::field::Field;
use intrados::format::path::{self, path_of};
use intrados::format::text::excerpt;
use intrados::project::alignment::changes::in_words;
use intrados::project::alignment::edit;
use leptos::prelude::*;
use serde_json::Value;

pub(super) const ZONES_ID: &str = "tunnel-zones";
pub(super) const CLASSES_ID: &str = "tunnel-classes";

/// What every part of the form needs.
#[derive(Clone, Copy)]
struct Form {
    store: Store,
    block: Memo<Value>,
    /// All that the base case hands on.
    base: Memo<Value>,
    refusals: Memo<Vec<Note>>,
}

impl Form {
    fn value(self, at: &str) -> Option<Value> {
        path::get(&self.block.read(), at).cloned()
    }

    fn error(self, at: &str) -> Option<String> {
        let at = path_of!(ALIGNMENT, at);
        self.refusals.read().iter().find(|note| note.path == at).map(|note| note.message.clone())
    }

    fn message(self, at: String) -> impl IntoView {
        move || self.error(&at).map(|message| view! { <p class="message fail">{message}</p> })
    }

    /// `put` stores what is typed.
    fn entry_with(self, at: String, field: &'static Field, put: impl Fn(&mut Value, &str, &str) + 'static) -> AnyView {
        let id = format!("tunnel-{at}");
        let at = StoredValue::new(at);
        let set = move |text: String| {
            let at = at.get_value();
            self.store.edit_alignment(Some(&at), |block| put(block, &at, &text));
        };
        let value = Signal::derive(move || self.value(&at.read_value()));
        let error = Signal::derive(move || self.error(&at.read_value()));
        Entry { id, label: field.label.into(), field, value, set: Box::new(set), error, has_help: true }.view()
    }

    fn entry(self, at: String, field: &'static Field) -> AnyView {
        self.entry_with(at, field, move |block, at, text| put_text(block, at, field, text))
    }

    fn base_picker(self) -> AnyView {
        let options = move || {
            let project = self.store.project.read();
            let base = project.alignment_base();
            let option = |index: usize| view! { <option value=index selected=base == Some(index)>{name_of(&project, index)}</option> };
            (
                base.is_none().then(|| view! { <option value="">"Choose…"</option> }),
                (0..project.cases().len()).map(option).collect_view(),
            )
        };
        let choose = move |event| {
            let Ok(base) = event_target_value(&event).parse() else { return };
            self.store.edit_project(|project, index| {
                let mut block = project.alignment().cloned().unwrap_or_default();
                path::set(&mut block, BASE.key, project.name_as_base(base).into());
                set_alignment(project, Some(block));
                index
            });
        };
        view! {
            <div class="field">
                <label for="tunnel-base">{BASE.label}</label>
                <select id="tunnel-base" on:change=choose>{options}</select>
                <div class="notes">{self.message(BASE.key.into())}<p class="help">{BASE.help}</p></div>
            </div>
        }
        .into_any()
    }

    fn class_picker(self, zone: usize) -> AnyView {
        let at = move || path_of!(ZONES, zone, CHOSEN_CLASS);
        let options = move || {
            let chosen = self.value(&at());
            let block = self.block.read();
            let names = path::items(&block, CLASSES.key).iter().filter_map(|class| class[CLASS_NAME.key].as_str());
            let option = |name: &str| view! { <option value=name.to_string() selected=chosen.as_ref().is_some_and(|own| own == name)>{excerpt(name)}</option> };
            let is_unknown = self.error(&at()).is_some();
            let unknown = is_unknown.then(|| view! { <option value="?" disabled selected>"Choose…"</option> });
            (unknown, view! { <option value="">"First that passes"</option> }, names.map(option).collect_view())
        };
        let choose = move |event| {
            self.store.edit_alignment(None, |block| put_text(block, &at(), &CHOSEN_CLASS, &event_target_value(&event)))
        };
        let id = format!("tunnel-{}", at());
        view! {
            <div class="field">
                <label for=id.clone()>{CHOSEN_CLASS.label}</label>
                <select id=id on:change=choose>{options}</select>
                <div class="notes">{self.message(at())}</div>
            </div>
        }
        .into_any()
    }

    /// An item folded under its name. It is built when it is unfolded, and unfolds by itself on an error.
    fn item(
        self,
        list: &'static Field,
        index: usize,
        beside: impl Fn() -> String + Send + 'static,
        content: fn(Self, usize) -> AnyView,
    ) -> AnyView {
        let at = move || path_of!(list, index);
        let is_open = RwSignal::new(path::length(&self.block.read_untracked(), list.key) == 1);
        browser::react(move || {
            if self.refusals.read().iter().any(|note| path::is_within(&note.path, &path_of!(ALIGNMENT, at()))) {
                is_open.set(true);
            }
        });
        let name = move || {
            Some(excerpt(&input_text(self.value(&path_of!(at(), ZONE_NAME)).as_ref()))).filter(|name| !name.is_empty())
        };
        let was_opened = Memo::new(move |before: Option<&bool>| is_open.get() || before == Some(&true));
        let follow = move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
        view! {
            <details class="fold" id=format!("tunnel-{}", at()) tabindex="-1" prop:open=is_open on:toggle=follow>
                <summary><strong>{move || name().unwrap_or(format!("No. {}", index + 1))}</strong> " " <small>{beside}</small></summary>
                {move || was_opened.get().then(|| untrack(|| content(self, index)))}
            </details>
        }
        .into_any()
    }

    fn changes(self, list: &'static Field, index: usize) -> AnyView {
        let at = StoredValue::new(path_of!(list, index, CHANGES));
        changes::editor(changes::Changes {
            store: self.store,
            base: self.base,
            at,
            list,
            own: Memo::new(move |_| self.value(&at.read_value()).unwrap_or_default()),
        })
    }

    fn zone(self, index: usize) -> AnyView {
        let entries = [&ZONE_NAME, &FROM, &TO].map(|field| self.entry(path_of!(ZONES, index, field), field));
        let remove =
            move |_| self.store.edit_alignment(None, |block| drop(path::remove(block, &path_of!(ZONES, index))));
        view! {
            {entries}
            {self.class_picker(index)}
            {self.changes(&ZONES, index)}
            <div class="item-tools"><IconButton path=icon::BIN label=format!("Remove zone {}", index + 1) on:click=remove /></div>
        }
        .into_any()
    }

    fn class(self, index: usize) -> AnyView {
        let rename =
            move |block: &mut Value, _: &str, text: &str| edit::rename_or_remove_class(block, index, Some(text));
        let remove = move |_| self.store.edit_alignment(None, |block| edit::rename_or_remove_class(block, index, None));
        let move_up = move |_| {
            self.store.edit_alignment(None, |block| {
                block[CLASSES.key].as_array_mut().map_or((), |classes| classes.swap(index - 1, index))
            });
        };
        view! {
            {self.entry_with(path_of!(CLASSES, index, CLASS_NAME), &CLASS_NAME, rename)}
            {self.changes(&CLASSES, index)}
            <div class="item-tools">
                {(index > 0).then(|| view! { <IconButton path=icon::UP label=format!("Move class {} up", index + 1) on:click=move_up /> })}
                <IconButton path=icon::BIN label=format!("Remove class {}", index + 1) on:click=remove />
            </div>
        }
        .into_any()
    }

    fn add_button(self, list: &'static Field, most: usize, words: &'static str, add: fn(&mut Value)) -> AnyView {
        let length = move || path::length(&self.block.read(), list.key);
        let press = move |_| {
            let id = format!("tunnel-{}", path_of!(list, untrack(length)));
            self.store.edit_alignment(None, add);
            browser::reveal(id);
        };
        view! { <button type="button" class="add" prop:disabled=move || { length() >= most } on:click=press><Icon path=icon::PLUS />{words}</button> }
            .into_any()
    }

    fn in_words(self, list: &Field, index: usize) -> String {
        in_words(&self.base.read(), &self.value(&path_of!(list, index, CHANGES)).unwrap_or_default())
    }
}

/// `refusals` have paths that start from the project.
pub(super) fn form(refusals: Memo<Vec<Note>>) -> AnyView {
    let store: Store = expect_context();
    let block = Memo::new(move |_| store.project.read().alignment().cloned().unwrap_or_default());
    let base = Memo::new(move |_| {
        store
            .project
            .with(|project| project.alignment_base().map(|base| project.handed_on_by(base)))
            .unwrap_or_default()
    });
    let form = Form { store, block, base, refusals };
    let zone = move |index: usize| {
        let end = move |field: &Field| excerpt(&input_text(form.value(&path_of!(ZONES, index, field)).as_ref()));
        form.item(
            &ZONES,
            index,
            move || format!("{} to {} m · {}", end(&FROM), end(&TO), form.in_words(&ZONES, index)),
            Form::zone,
        )
    };
    let class = move |index: usize| form.item(&CLASSES, index, move || form.in_words(&CLASSES, index), Form::class);
    let remove = move |_| {
        store.edit_alignment(None, |block| *block = Value::Null);
        store.message.set(Some(Message::Done("Removed the zones and the classes. Undo brings them back.".into())));
    };
    view! {
        <div class="group main">
            {form.base_picker()}
            {[&OVERBREAK, &REBOUND].map(|field| form.entry(field.key.into(), field))}
        </div>
        <div class="group main" id=ZONES_ID role="group" aria-label=ZONES.label tabindex="-1">
            <div class="group-head"><h2>{ZONES.label}</h2>{paste::button(base, block)}</div>
            {form.message(ZONES.key.into())}
            {indexed(move || path::length(&block.read(), ZONES.key).min(MOST_ZONES), zone)}
            {form.add_button(&ZONES, MOST_ZONES, "Add zone", edit::add_zone)}
        </div>
        <div class="group main" id=CLASSES_ID role="group" aria-label=CLASSES.label tabindex="-1">
            <div class="group-head"><h2>{CLASSES.label}</h2></div>
            <p class="help">{CLASSES.help}</p>
            {form.message(CLASSES.key.into())}
            {indexed(move || path::length(&block.read(), CLASSES.key).min(MOST_CLASSES), class)}
            {form.add_button(&CLASSES, MOST_CLASSES, "Add class", edit::add_class)}
        </div>
        <button type="button" class="remove-analysis" on:click=remove>"Remove all zones and classes"</button>
    }
    .into_any()
}
