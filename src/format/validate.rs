//! Checks every value that is present against its field, whether or not an analysis uses it.

use crate::format::field::{Absent, Field, Kind};
use crate::format::json::MAX_FAULTS;
use crate::format::note::{INVALID, Note, UNKNOWN_KEY};
use crate::format::path;
use crate::format::text::{exact, with_unit};
use serde_json::{Map, Value};

/// What is wrong or doubtful in the values themselves, in the order of the document.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub refusals: Vec<Note>,
    pub warnings: Vec<Note>,
}

fn unknown_key(path: String) -> Note {
    Note::new(UNKNOWN_KEY, path, "This key is unknown. It is misspelt, or comes from a newer release.")
}

/// The value of a group's selector, if it is a valid one.
fn variant<'a>(group: &Field, keys: &'a Map<String, Value>) -> Option<&'a str> {
    let selector = group.selector()?;
    match keys.get(selector.key) {
        None if selector.absent == Absent::FirstChoice => Some(selector.choices().first()?.0),
        value => value.filter(|value| selector.fault(value).is_none())?.as_str(),
    }
}

impl Findings {
    /// Checks `value` and all that is nested in it. Paths start from `value`.
    pub fn of(field: &Field, value: &Value) -> Self {
        let mut findings = Self::default();
        findings.visit(field, value, "");
        findings
    }

    fn visit(&mut self, field: &Field, value: &Value, at: &str) {
        if self.refusals.len() >= MAX_FAULTS {
            return;
        }
        if let Some(message) = field.fault(value) {
            return self.refusals.push(Note::new(INVALID, at, message));
        }
        match (field.kind, value) {
            (Kind::Group(_), Value::Object(keys)) => self.visit_group(field, keys, at),
            (Kind::List { item, .. }, Value::Array(items)) => {
                for (index, value) in items.iter().enumerate() {
                    self.visit(item, value, &path::join(at, index));
                }
            }
            _ => self.warnings.extend(unusual(field, value).map(|message| Note::new("unusual", at, message))),
        }
    }

    fn visit_group(&mut self, group: &Field, keys: &Map<String, Value>, at: &str) {
        let chosen = group.selector().zip(variant(group, keys));
        for (key, value) in keys {
            let below = path::join(at, key);
            let Some(field) = group.child(key) else {
                if self.refusals.len() < MAX_FAULTS {
                    self.refusals.push(unknown_key(below));
                }
                continue;
            };
            match chosen {
                Some((selector, variant)) if !field.applies_with(variant) => {
                    let message = format!("{} is not used when {} is {variant}.", field.label, selector.key);
                    self.note_unused_key(selector, field.fault(value), below, message);
                }
                _ => self.visit(field, value, &below),
            }
        }
    }

    /// A key that does not apply with its selector's value. `fault` is what else is wrong with it.
    fn note_unused_key(&mut self, selector: &Field, fault: Option<String>, at: String, message: String) {
        if selector.refuses_unused_keys {
            self.refusals.push(Note::new("unused_key", at, message));
        } else if let Some(fault) = fault {
            self.refusals.push(Note::new("unused_key", at, format!("{fault} {message}")));
        } else {
            self.warnings.push(Note::new("unused_key", at, message));
        }
    }
}

/// The warning for a number outside its usual range, with a guess at a mistaken unit.
fn unusual(field: &Field, value: &Value) -> Option<String> {
    let number = value.as_f64()?;
    let (least, most) = field.usual?;
    let would_fit = |factor: f64| (least..=most).contains(&(number * factor));
    let hint = match field.unit {
        _ if would_fit(1.0) => return None,
        "MPa" if field.is_often_in_gpa && would_fit(1e3) => " Is it in GPa?",
        "MPa" if number > most && would_fit(1e-3) => " Is it in kPa?",
        "m" if number > most && would_fit(1e-2) => " Is it in cm?",
        _ => "",
    };
    let typed = with_unit(&exact(number), field.unit);
    let usual = field.range_text((least, most));
    Some(format!("{} {typed} is outside the usual {usual}.{hint}", field.label))
}
