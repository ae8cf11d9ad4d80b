//! Buttons that put computed values into a case. They are plain data, so that the page need not compute them.

use crate::format::{json, path, starters};
use serde::{Deserialize, Serialize};
use serde_json::Value;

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
    /// As a warning of its own, on the page of the analysis with this key and of those that build on it.
    Warning(String),
    /// Above the results of the analysis with this key.
    Results(String),
    /// Beside the warning that has this path.
    Remedy(String),
    /// In the form, at the field with this path.
    Field(String),
}

/// What a key of the case becomes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum NewValue {
    Number(f64),
    Text(String),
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

impl Change {
    /// Puts the values into a case. They are no longer starter values.
    pub fn apply(&self, case: &mut Value) {
        for (at, value) in &self.values {
            match value {
                NewValue::Number(number) => path::set(case, at, json::number(*number)),
                NewValue::Text(text) => path::set(case, at, text.as_str().into()),
                NewValue::Removed => drop(path::remove(case, at)),
            }
            starters::confirm_starters(case, |starter| starter == at);
        }
    }
}
