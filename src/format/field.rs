//! The description of one input, from which come its form, its checks and its documentation.

use crate::format::choice::{Choice, KeysAndLabels, label_of};
use crate::format::text::{exact, excerpt, with_unit};
use serde_json::Value;

/// A key of the project format.
#[derive(Debug)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub unit: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub absent: Absent,
    /// What the app puts in when the field becomes needed, for the user to replace.
    pub starter: Option<f64>,
    /// A value outside this range gets a warning.
    pub usual: Option<(f64, f64)>,
    pub presets: &'static [(&'static str, f64)],
    /// What null means, for the one number that may be null.
    pub null_means: Option<&'static str>,
    /// Kept one click below the main form.
    pub is_expert: bool,
    /// A group that stands among the values of the form, not after them.
    pub is_inline: bool,
    /// The values of its group's selector with which it applies; empty for all.
    pub only_with: &'static [&'static str],
    /// On a selector: a key that does not apply with its value is refused, where others only get a warning.
    /// A strength that seems to count and does not would mislead; a spare size does not.
    pub refuses_unused_keys: bool,
    /// Its unit is MPa, but tables often give it in GPa. A warning then asks about that.
    pub is_often_in_gpa: bool,
}

/// The type of a value, with its limits.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Both limits are allowed values.
    Number {
        least: f64,
        most: f64,
        whole: bool,
    },
    Text,
    Flag,
    /// Each value with its label.
    Choice(KeysAndLabels),
    Group(&'static [&'static Field]),
    List {
        item: &'static Field,
        most: usize,
    },
}

/// What a missing key means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Absent {
    /// An error, in any analysis that uses it.
    Missing,
    Default(f64),
    FirstChoice,
    /// Something that the words describe.
    Means(&'static str),
}

const fn field(key: &'static str, label: &'static str, kind: Kind) -> Field {
    Field {
        key,
        label,
        symbol: "",
        unit: "",
        help: "",
        kind,
        absent: Absent::Missing,
        starter: None,
        usual: None,
        presets: &[],
        null_means: None,
        is_expert: false,
        is_inline: false,
        only_with: &[],
        refuses_unused_keys: false,
        is_often_in_gpa: false,
    }
}

/// A number from `least` to `most`.
pub(crate) const fn number(key: &'static str, label: &'static str, least: f64, most: f64) -> Field {
    field(key, label, Kind::Number { least, most, whole: false })
}

/// A whole number from `least` to `most`.
pub(crate) const fn count(key: &'static str, label: &'static str, least: usize, most: usize) -> Field {
    field(key, label, Kind::Number { least: least as f64, most: most as f64, whole: true })
}

/// Free text, which may be left out.
pub(crate) const fn text(key: &'static str, label: &'static str) -> Field {
    field(key, label, Kind::Text).if_absent("none")
}

/// True or false; false if it is left out.
pub(crate) const fn flag(key: &'static str, label: &'static str) -> Field {
    field(key, label, Kind::Flag).if_absent("false")
}

/// One of the variants of `T`.
pub(crate) const fn choice<T: Choice>(key: &'static str, label: &'static str) -> Field {
    choice_among(key, label, T::CHOICES)
}

/// One of a list that is too long for an enum, such as a catalogue.
pub(crate) const fn choice_among(key: &'static str, label: &'static str, choices: KeysAndLabels) -> Field {
    field(key, label, Kind::Choice(choices))
}

/// A JSON object with these fields, in the order of the form.
pub(crate) const fn group(key: &'static str, label: &'static str, fields: &'static [&Field]) -> Field {
    field(key, label, Kind::Group(fields))
}

/// A JSON array of up to `most` items. The key of `item` is empty.
pub(crate) const fn list(key: &'static str, label: &'static str, item: &'static Field, most: usize) -> Field {
    field(key, label, Kind::List { item, most })
}

/// Fields are statics, so each is equal to itself alone.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Field {
    /// Sets the symbol and the unit. An underscore in the symbol starts a subscript.
    pub(crate) const fn symbol(self, symbol: &'static str, unit: &'static str) -> Self {
        Self { symbol, unit, ..self }
    }

    /// Sets the sentence that the form and the documentation show with the field.
    pub(crate) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// Sets the number that a missing key stands for.
    pub(crate) const fn default(self, value: f64) -> Self {
        Self { absent: Absent::Default(value), ..self }
    }

    /// Lets a missing key stand for the choice's first value.
    pub(crate) const fn default_first(self) -> Self {
        Self { absent: Absent::FirstChoice, ..self }
    }

    /// Lets the key be left out, and says in a word or two what that means.
    pub(crate) const fn if_absent(self, meaning: &'static str) -> Self {
        Self { absent: Absent::Means(meaning), ..self }
    }

    /// Makes a missing key an error, for a text, which may otherwise be left out.
    pub(crate) const fn needed(self) -> Self {
        Self { absent: Absent::Missing, ..self }
    }

    /// Lets a number be null, and says what that means.
    pub(crate) const fn if_null(self, meaning: &'static str) -> Self {
        Self { null_means: Some(meaning), ..self }
    }

    /// Sets what the app puts in when the field becomes needed.
    pub(crate) const fn starter(self, value: f64) -> Self {
        Self { starter: Some(value), ..self }
    }

    /// Sets the range outside which a value gets a warning.
    pub(crate) const fn usual(self, least: f64, most: f64) -> Self {
        Self { usual: Some((least, most)), ..self }
    }

    /// Sets named values that the form offers, such as concrete classes.
    pub(crate) const fn presets(self, presets: &'static [(&'static str, f64)]) -> Self {
        Self { presets, ..self }
    }

    /// Puts the field one click below the main form.
    pub(crate) const fn expert(self) -> Self {
        Self { is_expert: true, ..self }
    }

    /// Puts a group among the values of the form, not after them.
    pub(crate) const fn inline(self) -> Self {
        Self { is_inline: true, ..self }
    }

    /// Limits the field to these keys of its group's selector.
    pub(crate) const fn only_with(self, only_with: &'static [&'static str]) -> Self {
        Self { only_with, ..self }
    }

    /// Makes a selector refuse the keys that do not apply with its value.
    pub(crate) const fn refusing_unused_keys(self) -> Self {
        Self { refuses_unused_keys: true, ..self }
    }

    /// Marks a modulus that people may type in GPa by mistake.
    pub(crate) const fn often_in_gpa(self) -> Self {
        Self { is_often_in_gpa: true, ..self }
    }

    /// The fields of a group; none for anything else.
    pub fn children(&self) -> &'static [&'static Field] {
        if let Kind::Group(fields) = self.kind { fields } else { &[] }
    }

    /// The field one step down: a group's key or a list's index.
    pub fn child(&self, key: &str) -> Option<&'static Field> {
        match self.kind {
            Kind::List { item, .. } => index(key).map(|_| item),
            _ => self.children().iter().copied().find(|child| child.key == key),
        }
    }

    /// The choice that decides which of a group's other fields apply: always its first.
    pub fn selector(&self) -> Option<&'static Field> {
        let has_variants = self.children().iter().any(|child| !child.only_with.is_empty());
        self.children().first().copied().filter(|_| has_variants)
    }

    /// Whether the field counts while its group's selector has the key `variant`.
    pub fn applies_with(&self, variant: &str) -> bool {
        self.only_with.is_empty() || self.only_with.contains(&variant)
    }

    /// The label of one of a choice's values.
    pub fn choice_label(&self, value: &str) -> &'static str {
        label_of(self.choices(), value)
    }

    /// The value that goes by a name, such as that of a concrete class.
    pub fn preset(&self, name: &str) -> Option<f64> {
        self.presets.iter().find(|(listed, _)| *listed == name).map(|(_, value)| *value)
    }

    /// The name that a value goes by.
    pub fn preset_name(&self, value: f64) -> Option<&'static str> {
        self.presets.iter().find(|(_, listed)| *listed == value).map(|(name, _)| *name)
    }

    /// The values of a choice; none for anything else.
    pub fn choices(&self) -> KeysAndLabels {
        if let Kind::Choice(choices) = self.kind { choices } else { &[] }
    }

    /// A range of this field's values, such as "0.05 to 0.6 m".
    pub fn range_text(&self, (least, most): (f64, f64)) -> String {
        format!("{} to {}", exact(least), with_unit(&exact(most), self.unit))
    }

    /// What is wrong with a value, leaving aside whatever is nested in it.
    pub fn fault(&self, value: &Value) -> Option<String> {
        let expected = match (self.kind, value) {
            (Kind::Number { least, most, whole }, Value::Number(number)) => match number.as_f64()? {
                // A limit this small only keeps the arithmetic sound.
                number if number <= 0.0 && least > 0.0 && least < 1e-3 => "above 0".into(),
                number if number < least => format!("at least {}", with_unit(&exact(least), self.unit)),
                number if number > most => format!("at most {}", with_unit(&exact(most), self.unit)),
                number if whole && number.fract() != 0.0 => "a whole number".into(),
                _ => return None,
            },
            (Kind::Number { .. }, Value::Null) if self.null_means.is_some() => return None,
            (Kind::Number { .. }, _) => "a number".into(),
            (Kind::Text, Value::String(_) | Value::Null) | (Kind::Flag, Value::Bool(_)) => return None,
            (Kind::Text, _) => "text".into(),
            (Kind::Flag, _) => "true or false".into(),
            (Kind::Choice(_), Value::String(text)) if !self.choice_label(text).is_empty() => return None,
            (Kind::Choice(choices), _) => {
                format!("one of {}", choices.iter().map(|(key, _)| *key).collect::<Vec<_>>().join(", "))
            }
            (Kind::List { most, .. }, Value::Array(items)) if items.len() > most => {
                return Some(format!("{}: {} is past the limit of {most}.", self.label, items.len()));
            }
            (Kind::Group(_), Value::Object(_)) | (Kind::List { .. }, Value::Array(_)) => return None,
            // An item of a list has no key, and cannot be left out by being null.
            (Kind::Group(_) | Kind::List { .. }, Value::Null) if !self.key.is_empty() => return None,
            (Kind::Group(_), _) => "a group of keys".into(),
            (Kind::List { .. }, _) => "a list".into(),
        };
        Some(format!("{} must be {expected}, not {}.", self.label, described(value)))
    }
}

/// A value as a refusal names it.
fn described(value: &Value) -> String {
    match value {
        Value::String(text) => format!("the text “{}”", excerpt(text)),
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "a group of keys".into(),
        other => other.as_f64().map_or_else(|| other.to_string(), exact),
    }
}

/// A list index, written in the one plain way.
pub fn index(key: &str) -> Option<usize> {
    key.parse().ok().filter(|index: &usize| index.to_string() == key)
}
