//! The changes of one zone or class: an input for each, and the two ways to add more.

use crate::form::entry::Entry;
use crate::form::inheritance::name_of;
use crate::state::{Message, Store};
use crate::widgets::icon::{self, IconButton};
use intrados::case::edit::choose;
use intrados::case::fields::{field_at, path_in_words};
use intrados::case::project_fields::ZONES;
use intrados::format::edit::Shelf;
use intrados::format::field::{Field, Kind};
use intrados::format::path;
use intrados::inputs::ground::fields::GROUND;
use intrados::project::alignment::changes::{
    changeable_paths, changed_paths, short_name, value_in_words, with_changes,
};
use intrados::project::alignment::edit::{changes_of_case, with_edit, with_text};
use leptos::prelude::*;
use serde_json::Value;

/// The changes at one path of the block.
#[derive(Clone, Copy)]
pub(super) struct Changes {
    pub store: Store,
    pub base: Memo<Value>,
    /// That of the zones, or that of the classes.
    pub list: &'static Field,
    pub at: StoredValue<String>,
    pub own: Memo<Value>,
}

impl Changes {
    fn put(self, typed_field: Option<&str>, changes: Value) {
        self.store.edit_alignment(typed_field, |block| path::set(block, &self.at.read_value(), changes));
    }

    fn edit(self, edit: impl FnOnce(&mut Value)) {
        self.put(None, with_edit(&self.base.get_untracked(), &self.own.get_untracked(), edit));
    }

    fn entry(self, at: String, field: &'static Field, whole: Memo<Value>) -> AnyView {
        let id = format!("tunnel-{}.{at}", self.at.get_value());
        let (label, typed_field) = (short_name(&at), id.clone());
        let at = StoredValue::new(at);
        let set = move |text: String| match field.kind {
            Kind::Choice(_) => self.edit(|case| choose(case, &at.read_value(), &text, &mut Shelf::new())),
            _ => self.put(
                Some(&typed_field),
                with_text(&self.base.get_untracked(), &self.own.get_untracked(), &at.read_value(), &text),
            ),
        };
        let value = Signal::derive(move || path::get(&whole.read(), &at.read_value()).cloned());
        let error = Signal::derive(move || field.fault(&value.get()?));
        Entry { id, label, field, value, set: Box::new(set), error, has_help: false }.view()
    }

    /// An input if it is one value, and the button that gives it back to the base.
    fn row(self, at: String, whole: Memo<Value>, pinned: RwSignal<Vec<String>>) -> AnyView {
        let name = short_name(&at);
        let content = match field_at(&at).filter(|field| matches!(field.kind, Kind::Number { .. } | Kind::Choice(_))) {
            Some(field) => self.entry(at.clone(), field, whole),
            None => {
                let (at, name) = (at.clone(), name.clone());
                view! { <p class="field">{move || format!("{name}: {}", value_in_words(&whole.read(), &at))}</p> }
                    .into_any()
            }
        };
        // Its input must not vanish while the text passes through the base's value.
        let pin = {
            let at = at.clone();
            move |_| {
                if !pinned.read_untracked().contains(&at) {
                    pinned.write().push(at.clone());
                }
            }
        };
        let restore = move |_| {
            pinned.write().retain(|own| *own != at);
            let base = self.base.get_untracked();
            self.edit(|case| match path::get(&base, &at) {
                Some(value) => path::set(case, &at, value.clone()),
                None => drop(path::remove(case, &at)),
            });
        };
        view! { <div class="item single" on:focusin=pin>{content}<IconButton path=icon::UNDO label=format!("Take {name} from the base case") on:click=restore /></div> }
            .into_any()
    }

    fn input_picker(self, whole: Memo<Value>, shown: Memo<Vec<String>>, pinned: RwSignal<Vec<String>>) -> AnyView {
        let options = move || {
            let mut paths = changeable_paths(&whole.read());
            paths.retain(|at| !shown.read().contains(at));
            paths.sort_by_key(|at| path::is_within(at, GROUND.key) != (*self.list == ZONES));
            let option = |at: String| view! { <option value=at.clone()>{path_in_words(&at)}</option> };
            (view! { <option value="">"Change an input…"</option> }, paths.into_iter().map(option).collect_view())
        };
        let pick = move |event| {
            let at = event_target_value(&event);
            event_target::<web_sys::HtmlSelectElement>(&event).set_value("");
            crate::browser::focus(format!("tunnel-{}.{at}", self.at.get_value()));
            pinned.write().push(at);
        };
        view! { <select aria-label="Change an input" on:change=pick>{options}</select> }.into_any()
    }

    /// For more than single values, such as steel sets or another way of digging.
    fn case_picker(self) -> AnyView {
        let words = if *self.list == ZONES { "Take the ground of a case…" } else { "Take the support of a case…" };
        let names = Memo::new(move |_| {
            let project = self.store.project.read();
            let others = (0..project.cases().len()).filter(|index| Some(*index) != project.alignment_base());
            others.map(|index| (index, name_of(&project, index))).collect::<Vec<_>>()
        });
        let pick = move |event| {
            let Ok(index) = event_target_value(&event).parse() else { return };
            event_target::<web_sys::HtmlSelectElement>(&event).set_value("");
            let handed_on = self.store.project.read_untracked().handed_on_by(index);
            self.put(None, changes_of_case(&self.base.get_untracked(), handed_on, self.list));
            self.store
                .message
                .set(Some(Message::Done("The values are copied. Later changes to that case do not follow.".into())));
        };
        let options = move || {
            names.get().into_iter().map(|(index, name)| view! { <option value=index>{name}</option> }).collect_view()
        };
        view! { <select aria-label=words hidden=move || names.read().is_empty() on:change=pick><option value="">{words}</option>{options}</select> }
            .into_any()
    }
}

pub(super) fn editor(changes: Changes) -> AnyView {
    let whole = Memo::new(move |_| with_changes(&changes.base.read(), &changes.own.read()));
    let pinned = RwSignal::new(Vec::<String>::new());
    // A row keeps its place when others come.
    let shown = Memo::new(move |before: Option<&Vec<String>>| {
        let wanted = [changed_paths(&changes.base.read(), &changes.own.read()), pinned.get()].concat();
        let mut rows: Vec<String> = Vec::new();
        for at in before.into_iter().flatten().chain(&wanted) {
            if wanted.contains(at) && !rows.contains(at) {
                rows.push(at.clone());
            }
        }
        rows
    });
    view! {
        <For each=move || shown.get() key=Clone::clone children=move |at| changes.row(at, whole, pinned) />
        <div class="change-pickers">{changes.input_picker(whole, shown, pinned)}{changes.case_picker()}</div>
    }
    .into_any()
}
