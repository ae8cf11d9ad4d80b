//! Reads a case by its fields, and remembers what was asked for and what was wrong.
//!
//! Reading never stops at an error, so one pass finds them all. A number that is missing or invalid
//! reads as NaN, which fails every comparison and so raises no second error. Such a choice reads as
//! `None`. Either way the input is refused, so what a reader goes on to build is never solved. But the
//! keys that it goes on to ask for are the ones that the form shows.

use crate::format::choice::Choice;
use crate::format::derived::{Derivations, Derived};
use crate::format::field::{Absent, Field, Kind};
use crate::format::json::MAX_FAULTS;
use crate::format::note::{MISSING, Note};
use crate::format::path;
use crate::format::text::rounded;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// More keys than any form shows.
const MOST_USES_IF_REFUSED: usize = 50_000;

/// How an analysis uses a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Read,
    /// A group whose presence switches something on.
    Switch,
    /// A list of which only the first item counts.
    FirstItem,
}

/// A value for a key that is not typed, with the words for its source.
pub(crate) type Offer<'a> = Option<(f64, &'a str)>;

/// For a source whose words had to be put together.
pub(crate) fn offer(owned: &Option<(f64, String)>) -> Offer<'_> {
    owned.as_ref().map(|(value, source)| (*value, source.as_str()))
}

/// What one pass found.
#[derive(Clone, Debug, Default)]
pub struct Record {
    pub uses: BTreeMap<String, Use>,
    pub derived: Derivations,
    pub refusals: Vec<Note>,
    pub warnings: Vec<Note>,
    /// A value was invalid in itself. Validation reports those.
    met_invalid: bool,
}

impl Record {
    /// Whether it is so long and so wrong that reading on would only cost memory.
    fn is_hopeless(&self) -> bool {
        self.refusals.len() >= MAX_FAULTS && self.uses.len() >= MOST_USES_IF_REFUSED
    }

    fn is_sound(&self) -> bool {
        self.refusals.is_empty() && !self.met_invalid
    }
}

/// A place in the case, whether or not there is a value.
#[derive(Clone)]
pub struct Node<'a> {
    record: &'a RefCell<Record>,
    value: Option<&'a Value>,
    path: String,
}

/// What `read` builds from a case, unless any of it was refused.
pub fn read<T>(case: &Value, read: impl FnOnce(&Node) -> T) -> (Option<T>, Record) {
    let record = RefCell::default();
    let input = read(&Node { record: &record, value: Some(case), path: String::new() });
    let record = record.into_inner();
    (record.is_sound().then_some(input), record)
}

impl<'a> Node<'a> {
    fn step(&self, key: &str, field: &Field, value: Option<&'a Value>, usage: Use) -> Self {
        let node = Self { record: self.record, value, path: path::join(&self.path, key) };
        let mut record = self.record.borrow_mut();
        if !record.is_hopeless() {
            record.uses.insert(node.path.clone(), usage);
        }
        record.met_invalid |= value.is_some_and(|value| field.fault(value).is_some());
        node
    }

    fn below(&self, field: &Field, usage: Use) -> Self {
        self.step(field.key, field, self.raw(field), usage)
    }

    fn raw(&self, field: &Field) -> Option<&'a Value> {
        self.value?.get(field.key)
    }

    fn valid_value(&self, field: &Field) -> Option<&'a Value> {
        self.value.filter(|value| field.fault(value).is_none())
    }

    /// Whether the key has a value other than null. Asking does not count as using it.
    pub fn has(&self, field: &Field) -> bool {
        self.has_key(field.key)
    }

    /// As `has`, for a key whose field cannot be imported.
    pub(crate) fn has_key(&self, key: &str) -> bool {
        self.value.and_then(|value| value.get(key)).is_some_and(|value| !value.is_null())
    }

    /// Whether the key is there and holds null. Asking does not count as using it.
    pub fn is_null(&self, field: &Field) -> bool {
        self.raw(field).is_some_and(Value::is_null)
    }

    /// Looks into a group without using it.
    pub fn peek(&self, field: &Field) -> Self {
        Self { record: self.record, value: self.raw(field), path: path::join(&self.path, field.key) }
    }

    /// What `build` reads from here, if it is all there. Nothing counts as used or missing.
    pub fn if_complete<T>(&self, build: impl FnOnce(&Node) -> T) -> Option<T> {
        read(self.value?, build).0
    }

    /// Steps into a group, even one that is left out, so that its keys are asked for.
    pub fn group(&self, field: &Field) -> Self {
        self.below(field, Use::Read)
    }

    /// A group that may be left out.
    pub fn switch(&self, field: &Field) -> Option<Self> {
        let node = self.below(field, Use::Switch);
        self.has(field).then_some(node)
    }

    fn some_items(&self, field: &Field, usage: Use, most: usize) -> Vec<Self> {
        let list = self.below(field, usage);
        let Kind::List { item, .. } = field.kind else { return Vec::new() };
        let Some(Value::Array(values)) = list.valid_value(field) else { return Vec::new() };
        let numbered = values.iter().take(if self.record.borrow().is_hopeless() { 1 } else { most }).enumerate();
        numbered.map(|(index, value)| list.step(&index.to_string(), item, Some(value), Use::Read)).collect()
    }

    /// The items of a list; none if it is missing or invalid.
    pub fn items(&self, field: &Field) -> Vec<Self> {
        self.some_items(field, Use::Read, usize::MAX)
    }

    /// The items of a list that needs at least one.
    pub fn needed_items(&self, field: &Field) -> Vec<Self> {
        let items = self.items(field);
        if items.is_empty() && self.raw(field).is_none_or(|value| field.fault(value).is_none()) {
            self.peek(field).note_refusal(MISSING, format!("{}: at least one is needed.", field.label));
        }
        items
    }

    /// The first item of a list whose other items do not count.
    pub fn first_item(&self, field: &Field) -> Option<Self> {
        self.some_items(field, Use::FirstItem, 1).pop()
    }

    /// The first item of a list that needs at least one.
    pub fn needed_first_item(&self, field: &Field) -> Option<Self> {
        self.first_item(field).or_else(|| self.needed_items(field).pop())
    }

    /// This node's own number, as an item of a list of `field`s.
    pub fn as_number(&self, field: &Field) -> f64 {
        self.valid_value(field).and_then(Value::as_f64).unwrap_or(f64::NAN)
    }

    /// This node's own text, if it is valid for `field`.
    pub fn as_text(&self, field: &Field) -> Option<&'a str> {
        self.valid_value(field)?.as_str()
    }

    /// This node's own choice, if it is a valid one.
    pub fn as_choice<T: Choice>(&self, field: &Field) -> Option<T> {
        debug_assert_eq!(field.choices(), T::CHOICES, "This is not the enum of the field.");
        T::from_key(self.as_text(field)?)
    }

    /// `None` if the key is left out, and NaN if its value is invalid.
    pub fn optional_number(&self, field: &Field) -> Option<f64> {
        let node = self.below(field, Use::Read);
        node.value.map(|_| node.as_number(field))
    }

    /// The typed number, or else the field's default. Without either it is refused as missing.
    pub fn number(&self, field: &Field) -> f64 {
        match (self.optional_number(field), field.absent) {
            (Some(number), _) | (None, Absent::Default(number)) => number,
            _ => {
                self.missing(field, "");
                f64::NAN
            }
        }
    }

    /// The typed number, or else the offered one, which must keep to the same limits.
    pub fn optional_number_or(&self, field: &Field, offer: Offer) -> Option<f64> {
        let typed = self.optional_number(field);
        let Some((value, source)) = offer else { return typed };
        let derived = Derived { value, source: source.into(), overridden: typed.is_some() };
        self.record.borrow_mut().derived.insert(path::join(&self.path, field.key), derived);
        if typed.is_none()
            && value.is_finite()
            && let Some(fault) = field.fault(&value.into())
        {
            let fault = field.fault(&rounded(value, 4).into()).unwrap_or(fault);
            self.refuse(field, format!("{fault} That value comes from {source}."));
            return Some(f64::NAN);
        }
        typed.or(Some(value))
    }

    /// The typed number, or else the offered one, or else the field's default.
    pub fn number_or(&self, field: &Field, offer: Offer) -> f64 {
        self.optional_number_or(field, offer).unwrap_or_else(|| self.number(field))
    }

    /// The variant that is chosen. `None` if the key is missing or invalid, which refuses the input.
    pub fn choice<T: Choice>(&self, field: &Field) -> Option<T> {
        debug_assert_eq!(field.choices(), T::CHOICES, "This is not the enum of the field.");
        T::from_key(self.chosen_key(field)?)
    }

    /// The same for a choice that may be left out.
    pub fn optional_choice<T: Choice>(&self, field: &Field) -> Option<T> {
        self.below(field, Use::Read).as_choice(field)
    }

    /// The key that is chosen, for a choice that has no enum.
    pub(crate) fn chosen_key(&self, field: &Field) -> Option<&'a str> {
        let node = self.below(field, Use::Read);
        match (node.value, field.choices().first()) {
            (None, Some((first, _))) if field.absent == Absent::FirstChoice => return Some(first),
            (None, _) => self.missing(field, ""),
            _ => {}
        }
        node.as_text(field)
    }

    /// `None` if the key is left out or holds no text.
    pub fn optional_text(&self, field: &Field) -> Option<&'a str> {
        self.below(field, Use::Read).value?.as_str()
    }

    /// A text that is refused as missing if it is left out.
    pub fn text(&self, field: &Field) -> Option<&'a str> {
        if !self.has(field) {
            self.missing(field, "");
        }
        self.optional_text(field)
    }

    /// False unless the key holds true.
    pub fn flag(&self, field: &Field) -> bool {
        self.below(field, Use::Read).value.and_then(Value::as_bool).unwrap_or(false)
    }

    /// Whether all that has been read so far is valid, so that it is safe to calculate with.
    pub fn is_sound(&self) -> bool {
        self.record.borrow().is_sound()
    }

    /// Refuses a key as missing. `advice` carries on the sentence "… is needed", and may be empty.
    pub fn missing(&self, field: &Field, advice: &str) {
        // If the group itself is of the wrong type, that is the one thing to say.
        if self.value.is_none_or(|value| value.is_object() || value.is_null()) {
            self.peek(field).note_refusal(MISSING, format!("{} is needed{advice}.", field.label));
        }
    }

    /// Refuses a value that does not go with the others.
    pub fn refuse(&self, field: &Field, message: impl Into<String>) {
        self.peek(field).refuse_this(message);
    }

    /// Refuses this node's own value, as an item of a list.
    pub fn refuse_this(&self, message: impl Into<String>) {
        self.note_refusal("conflict", message.into());
    }

    fn note_refusal(&self, code: &'static str, message: String) {
        let refusals = &mut self.record.borrow_mut().refusals;
        if refusals.len() < MAX_FAULTS {
            refusals.push(Note::new(code, &self.path, message));
        }
    }

    /// Notes a doubt about a value, which is still accepted.
    pub fn warn(&self, field: &Field, code: &'static str, message: impl Into<String>) {
        self.record.borrow_mut().warnings.push(Note::new(code, path::join(&self.path, field.key), message));
    }
}
