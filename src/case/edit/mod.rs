//! The changes that the app makes to a project.

mod blocks;
mod cases;
mod merge;
mod readings;
mod shotcrete;
mod sources;
mod starters;
mod uncertain;
mod values;

pub use {blocks::*, cases::*, merge::*, readings::*, shotcrete::*, starters::*, uncertain::*, values::*};

use crate::case::fields::CASE;
use crate::format::field::Field;
use crate::format::path;
use crate::format::text::exact;
use serde_json::Value;
use std::collections::HashMap;

/// Values of blocks and variants that were switched off, by path, in case they are wanted back.
pub type Shelf = HashMap<String, Value>;

/// The field at a path within a case.
pub fn field_at(at: &str) -> Option<&'static Field> {
    at.split('.').filter(|key| !key.is_empty()).try_fold(&CASE, |field, key| field.child(key))
}

/// A path in words, such as "Lining › Layer 1 › Thickness".
pub fn path_in_words(at: &str) -> Option<String> {
    let (mut field, mut words) = (&CASE, Vec::new());
    for key in at.split('.') {
        field = field.child(key)?;
        match path::index(key) {
            Some(index) => *words.last_mut()? = format!("{} {}", field.label, index + 1),
            None => words.push(field.label.to_string()),
        }
    }
    Some(words.join(" › "))
}

/// A value as its input shows it.
pub fn shown(value: Option<&Value>) -> String {
    match value {
        None | Some(Value::Null) => String::new(),
        Some(Value::String(text)) => text.clone(),
        Some(other) => other.as_f64().map_or_else(|| other.to_string(), exact),
    }
}
