//! A project as it was given, right or wrong, so that nothing that a user typed is lost.

use crate::case::fields::{CASES, FORMAT, PROJECT};
use crate::format::link::Link;
use crate::format::note::{Note, Refusal};
use crate::format::validate::Findings;
use crate::format::{json, link};
use serde_json::{Map, Value};
use std::sync::Arc;

/// The newest project format that this release reads, and the one that it writes.
pub const FORMAT_VERSION: u32 = 1;

/// A project: one or more cases, each with the analyses to run on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Project {
    /// Every key but `cases`.
    pub(crate) head: Map<String, Value>,
    /// Never empty. Shared, so that a copy for undo costs little.
    pub(crate) cases: Vec<Arc<Value>>,
    /// Damage that the document itself no longer shows, such as a repeated key.
    pub(crate) faults: Vec<Note>,
}

impl Project {
    /// Reads a project file. Its values are checked when it is run.
    ///
    /// # Errors
    /// If it is not JSON, has no cases, is past a size limit or has a newer format.
    pub fn from_json(file: impl AsRef<[u8]>) -> Result<Self, Refusal> {
        let (document, faults) = json::parse(&json::decode(file.as_ref())?)?;
        Self::from_document(document, faults)
    }

    /// Reads a link: a whole address, or its part from `?` or `#` on.
    ///
    /// # Errors
    /// As [`Project::from_json`], or if its packed part is damaged.
    pub fn from_link(link: &str) -> Result<Self, Refusal> {
        Link::parse(link)?.project.ok_or_else(|| Note::new("missing", "cases", "This link holds no project.").into())
    }
}

#[doc(hidden)]
impl Project {
    /// Reads a file that holds a project or a link to one.
    pub fn from_json_or_link(file: &[u8]) -> Result<Self, Refusal> {
        let text = json::decode(file)?;
        match text.trim() {
            "" => Err(Note::new("unreadable", "", "There is nothing in it.").into()),
            text if link::looks_like_one(text) => Self::from_link(text),
            _ => Self::from_json(file),
        }
    }

    pub(crate) fn from_document(document: Value, mut faults: Vec<Note>) -> Result<Self, Refusal> {
        let Value::Object(mut head) = document else {
            return Err(Note::new("unreadable", "", "This is not a project: it has no keys format and cases.").into());
        };
        match head.get(FORMAT.key) {
            Some(format) if format.as_f64() > Some(f64::from(FORMAT_VERSION)) => {
                let message = format!(
                    "This project has format {format}. It needs a newer release: this one reads format {FORMAT_VERSION}."
                );
                return Err(Note::new("newer_format", FORMAT.key, message).into());
            }
            Some(format) => {
                faults.extend(FORMAT.fault(format).map(|message| Note::new("invalid", FORMAT.key, message)))
            }
            None if faults.iter().any(|fault| fault.path == FORMAT.key) => {}
            None => faults.push(Note::new(
                "missing",
                FORMAT.key,
                "The key format is missing, so this may not be a whole project.",
            )),
        }
        let cases = head.shift_remove(CASES.key).unwrap_or_default();
        let refuse = |note| Refusal { notes: faults.iter().cloned().chain([note]).collect() };
        if let Some(message) = CASES.fault(&cases) {
            return Err(refuse(Note::new("invalid", CASES.key, message)));
        }
        let cases: Vec<_> =
            if let Value::Array(cases) = cases { cases.into_iter().map(Arc::new).collect() } else { Vec::new() };
        if cases.is_empty() {
            return Err(refuse(Note::new("missing", CASES.key, "A project needs at least one case.")));
        }
        // Whatever is saved or shared from a damaged project must not look whole.
        if !faults.is_empty() {
            head.shift_remove(FORMAT.key);
        }
        Ok(Self { head, cases, faults })
    }

    pub(crate) fn document(&self) -> Value {
        let mut document = self.head.clone();
        document.insert(CASES.key.into(), self.cases.iter().map(|case| Value::clone(case)).collect());
        document.into()
    }

    /// The text of its file.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.document())
    }

    /// The same in one line.
    pub fn to_compact_json(&self) -> String {
        self.document().to_string()
    }

    pub fn title(&self) -> Option<&str> {
        self.head.get("title")?.as_str()
    }

    pub fn cases(&self) -> &[Arc<Value>] {
        &self.cases
    }

    pub fn faults(&self) -> &[Note] {
        &self.faults
    }

    /// What is wrong outside the cases. While there is any, no case has a verdict.
    pub fn own_refusals(&self) -> Vec<Note> {
        self.faults.iter().cloned().chain(Findings::of(&PROJECT, &self.head.clone().into()).refusals).collect()
    }
}
