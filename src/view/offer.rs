//! Buttons that put computed values into a case. They are plain data, so that the page need not compute them.

use crate::format::{json, path, starters};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// A button, and where it stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub place: Place,
    /// The words on the button.
    pub button: String,
    /// The words beside it.
    pub text: String,
    /// `None` if it cannot be pressed now.
    pub change: Option<Change>,
}

/// Where the app shows an offer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    /// Above the results of the analysis with this key.
    Results(String),
    /// Beside any warning that has this code.
    Remedy(String),
    /// In the form, at the field with this path.
    Field(String),
}

/// What a key of the case becomes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum NewValue {
    Number(f64),
    Text(String),
    /// The key of a choice, which is picked as the user would pick it.
    Choice(String),
    /// A group with no keys yet.
    Group,
    Removed,
}

/// What a button does.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// By path within the case.
    pub values: Vec<(String, NewValue)>,
    /// If set, the values go into a copy of the case, whose name gains these words.
    pub in_a_copy: Option<String>,
    /// The key of the analysis whose page to show next.
    pub then_show: Option<String>,
    /// What to tell the user afterwards.
    pub done: Option<String>,
}

impl Offer {
    /// A button beside the warnings that have `code`, which puts in `values`.
    pub fn remedy(code: &str, button: &str, values: Vec<(String, NewValue)>) -> Self {
        let change = Some(Change { values, ..Change::default() });
        Self { place: Place::Remedy(code.into()), button: button.into(), text: String::new(), change }
    }

    /// The same button, which then shows the page of the analysis with this key.
    pub fn then_showing(self, key: &str) -> Self {
        Self { change: self.change.map(|change| Change { then_show: Some(key.into()), ..change }), ..self }
    }
}

impl Change {
    /// Puts the values into a case. They are no longer starter values.
    pub fn apply(&self, case: &mut Value) {
        for (at, value) in &self.values {
            match value {
                NewValue::Number(number) => path::set(case, at, json::number(*number)),
                NewValue::Text(text) | NewValue::Choice(text) => path::set(case, at, text.as_str().into()),
                NewValue::Group => path::set(case, at, Map::new().into()),
                NewValue::Removed => drop(path::remove(case, at)),
            }
            starters::confirm_starters(case, |starter| starter == at);
        }
    }
}
