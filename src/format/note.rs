//! What the program has to say about an input.

use serde::Serialize;
use std::fmt;

/// The code of a refusal of a key that is needed and not there.
pub const MISSING: &str = "missing";
/// That of a value which its field does not allow.
pub const INVALID: &str = "invalid";
/// That of a key which this release does not know.
pub const UNKNOWN_KEY: &str = "unknown_key";

/// A warning or an error, tied to the key that it concerns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Note {
    /// What kind it is, for programs: `missing`, `unknown_key`, `shallow` and so on.
    pub code: &'static str,
    /// The dotted path of the key; empty if it concerns the whole text.
    pub path: String,
    /// For people. Its wording may change between releases.
    pub message: String,
}

/// Input that was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Refusal {
    /// Everything that is wrong with it; never empty.
    pub notes: Vec<Note>,
}

impl Note {
    /// `path` is that of the input which the note is about.
    #[doc(hidden)]
    pub fn new(code: &'static str, path: impl Into<String>, message: impl Into<String>) -> Self {
        Self { code, path: path.into(), message: message.into() }
    }

    /// The same note, with its path starting from the project and not from its case.
    pub(crate) fn in_case(&self, index: usize) -> Self {
        let path = format!("cases.{index}.{}", self.path);
        Self { path: path.strip_suffix('.').unwrap_or(&path).into(), ..self.clone() }
    }
}

impl From<Note> for Refusal {
    fn from(note: Note) -> Self {
        Self { notes: vec![note] }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if !self.path.is_empty() {
            write!(out, "{}: ", crate::format::text::excerpt(&self.path))?;
        }
        out.write_str(&self.message)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.notes.iter().map(Note::to_string).collect::<Vec<_>>().join("\n"))
    }
}
