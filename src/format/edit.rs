//! An edit in the app, as the inputs and the analyses are told of it.

use super::field::Field;
use super::text::exact;
use serde_json::Value;
use std::collections::HashMap;

/// Values of blocks and variants that were switched off, by path, in case they are wanted back.
pub type Shelf = HashMap<String, Value>;

/// An edit that has just been made.
pub struct Edit<'a> {
    /// Its path within the case.
    pub at: &'a str,
    pub field: &'static Field,
    pub action: Action<'a>,
}

/// What the user did.
#[derive(Clone, Copy, PartialEq)]
pub enum Action<'a> {
    Typed,
    /// Picked a choice. `before` is the case as it was.
    Chose {
        key: &'a str,
        before: &'a Value,
    },
    /// Added a group that was not on the shelf, and so is empty.
    AddedEmpty,
}

impl Edit<'_> {
    /// Whether it added this group, empty.
    pub fn added(&self, group: &Field) -> bool {
        self.field == group && self.action == Action::AddedEmpty
    }
}

/// A value as its input shows it.
pub fn input_text(value: Option<&Value>) -> String {
    match value {
        None | Some(Value::Null) => String::new(),
        Some(Value::String(text)) => text.clone(),
        Some(other) => other.as_f64().map_or_else(|| other.to_string(), exact),
    }
}
