//! One field at one path, and the form that it belongs to.

use crate::state::Store;
use intrados::Note;
use intrados::case::view::Remark;
use intrados::format::derived::{Derivations, Derived};
use intrados::format::edit::Shelf;
use intrados::format::field::Field;
use intrados::format::path;
use intrados::format::reader::Use;
use intrados::format::starters::STARTER_VALUE;
use leptos::prelude::*;
use std::collections::BTreeMap;

/// Of the element that stands for the field at a path.
pub fn field_id(at: &str) -> String {
    format!("field-{at}")
}

/// What every part of a form needs.
#[derive(Clone, Copy)]
pub struct Form {
    pub store: Store,
    pub uses: Memo<BTreeMap<String, Use>>,
    pub derived: Memo<Derivations>,
    pub refusals: Memo<Vec<Note>>,
    pub warnings: Memo<Vec<Remark>>,
    /// Makes the control of a field. Groups and lists call it for what they hold.
    pub control: fn(Slot, Use) -> AnyView,
}

/// One field at one path.
#[derive(Clone, Copy)]
pub struct Slot {
    pub form: Form,
    pub field: &'static Field,
    pub at: StoredValue<String>,
    /// How many groups and lists lie above it.
    pub depth: usize,
}

impl Slot {
    /// Its path within the case.
    pub fn at(self) -> String {
        self.at.get_value()
    }

    /// Of its element.
    pub fn id(self) -> String {
        field_id(&self.at())
    }

    /// The slot of one of its members or items.
    pub fn below(self, field: &'static Field, key: impl std::fmt::Display) -> Self {
        Self { field, at: StoredValue::new(path::join(&self.at(), key)), depth: self.depth + 1, ..self }
    }

    /// Reads its value in the shown case.
    pub fn with_value<T>(self, read: impl FnOnce(Option<&serde_json::Value>) -> T) -> T {
        self.form.store.with_value(&self.at(), read)
    }

    /// Changes the case at its path, as one step of undo.
    pub fn edit(self, change: impl FnOnce(&mut serde_json::Value, &str, &mut Shelf)) {
        let at = self.at();
        self.form.store.edit(|case, shelf| change(case, &at, shelf));
    }

    /// What its source gives, if it has one.
    pub fn derived(self) -> Option<Derived> {
        self.form.derived.read().get(&self.at()).cloned()
    }

    /// Whether its value stands in the way of a verdict.
    pub fn is_refused(self) -> bool {
        let at = self.at();
        self.form.refusals.read().iter().any(|note| note.path == at)
    }

    /// Whether it holds a value that the app put in.
    pub fn is_starter(self) -> bool {
        let at = self.at();
        self.form.warnings.read().iter().any(|note| note.code == STARTER_VALUE && note.path == at)
    }

    /// Its refusals or, if it has none, its warnings.
    pub fn messages(self) -> AnyView {
        let words = |remark: &Remark| {
            if remark.code == STARTER_VALUE {
                "This is a starter value. Check it, or type your own.".into()
            } else {
                remark.message.clone()
            }
        };
        let messages = Memo::new(move |_| -> Vec<(&str, String)> {
            let at = self.at.read_value();
            if self.is_refused() {
                let refusals = self.form.refusals.read();
                refusals.iter().filter(|note| note.path == *at).map(|note| ("fail", note.message.clone())).collect()
            } else {
                let warnings = self.form.warnings.read();
                warnings.iter().filter(|remark| remark.path == *at).map(|remark| ("doubt", words(remark))).collect()
            }
        });
        let message = |(tone, text)| view! { <p class=format!("message {tone}")>{text}</p> };
        (move || messages.get().into_iter().map(message).collect_view()).into_any()
    }

    /// Its control, with its label and notes.
    pub fn view(self, usage: Use) -> AnyView {
        (self.form.control)(self, usage)
    }
}
