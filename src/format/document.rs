//! A project as it was given, right or wrong, so that nothing that a user typed is lost.

use super::edit::Shelf;
use super::field::{Field, count, group, list, text};
use super::json;
use super::note::{INVALID, MISSING, Note, Refusal};
use super::validate::Findings;
use serde_json::{Map, Value};
use std::sync::Arc;

/// The newest project format that this release reads, and the one that it writes.
pub const FORMAT_VERSION: u32 = 1;
/// The most cases in one project.
pub const MOST_CASES: usize = 1000;
/// A project of more bytes than this is large. Its file has one line for each case, and the page handles it in turns.
pub const LARGE_BYTES: usize = 500_000;
const END_OF_CASES: &str = "]}";
/// The oldest answers make room for new ones past this count.
pub const MOST_IMPORT_ANSWERS: usize = 1000;

pub static FORMAT: Field = count("format", "Format", 1, 1).help("The version of the project format.");
pub static TITLE: Field = text("title", "Title");
pub static NAME: Field = text("name", "Case name");
pub static IMPORT_ANSWERS: Field = list("import_answers", "Answers on tables", &IMPORT_ANSWER, MOST_IMPORT_ANSWERS)
    .help("How the site's tables are read. Each holds for tables with the same headings.");
pub static IMPORT_ANSWER: Field = group("", "Answer", &[&LAYOUT, &QUESTION, &SUBJECT, &ANSWER]);
pub static LAYOUT: Field = text("layout", "Checksum of the headings");
pub static QUESTION: Field = text("question", "Question");
pub static SUBJECT: Field = text("about", "Column");
pub static ANSWER: Field = text("answer", "Answer");
static HEAD: Field = group("", "Project", &[&FORMAT, &TITLE, &IMPORT_ANSWERS]);
/// The list of cases, whatever they hold.
static ANY_CASES: Field = cases(&ANY_CASE);
static ANY_CASE: Field = group("", "Case", &[]);

/// The list of a project's cases, each with the fields of `case`.
pub const fn cases(case: &'static Field) -> Field {
    list("cases", "Cases", case, MOST_CASES)
}

/// A project: one or more cases, each with the analyses to run on it.
#[derive(Clone, Debug)]
pub struct Project {
    /// Every key but `cases`.
    pub(crate) head: Map<String, Value>,
    /// Never empty. Shared, so that a copy for undo costs little.
    pub(crate) cases: Vec<Arc<Value>>,
    /// Damage that the document itself no longer shows, such as a repeated key.
    pub(crate) faults: Vec<Note>,
    /// What the app has set aside from each case, in the order of the cases. It is no part of the document.
    pub(crate) shelves: Vec<Arc<Shelf>>,
}

/// The shelves do not count.
impl PartialEq for Project {
    fn eq(&self, other: &Self) -> bool {
        (&self.head, &self.cases, &self.faults) == (&other.head, &other.cases, &other.faults)
    }
}

impl Project {
    /// Reads a project file. Its values are checked when it is run.
    ///
    /// # Errors
    /// If it is not JSON, has no cases, is past a size limit or has a newer format.
    pub fn from_json(file: impl AsRef<[u8]>) -> Result<Self, Refusal> {
        Self::from_json_text(&json::text_of_file(file.as_ref())?)
    }
}

/// Refuses a newer format, and adds a fault if the format is wrong or missing.
fn check_format(head: &Map<String, Value>, faults: &mut Vec<Note>) -> Result<(), Note> {
    match head.get(FORMAT.key) {
        Some(format) if format.as_f64() > Some(f64::from(FORMAT_VERSION)) => {
            let message = format!(
                "This project has format {format}. It needs a newer release: this one reads format {FORMAT_VERSION}."
            );
            return Err(Note::new("newer_format", FORMAT.key, message));
        }
        Some(format) => faults.extend(FORMAT.fault(format).map(|message| Note::new(INVALID, FORMAT.key, message))),
        None if faults.iter().any(|fault| fault.path == FORMAT.key) => {}
        None => {
            let message = "The key format is missing, so this may not be a whole project.";
            faults.push(Note::new(MISSING, FORMAT.key, message));
        }
    }
    Ok(())
}

#[doc(hidden)]
impl Project {
    /// Reads a project that is already text.
    pub fn from_json_text(text: &str) -> Result<Self, Refusal> {
        let (document, faults) = json::parse(text)?;
        Self::from_document(document, faults)
    }

    /// `faults` is the damage that was met on the way to the document.
    pub(crate) fn from_document(document: Value, mut faults: Vec<Note>) -> Result<Self, Refusal> {
        let Value::Object(mut head) = document else {
            return Err(Note::new("unreadable", "", "This is not a project: it has no keys format and cases.").into());
        };
        check_format(&head, &mut faults)?;
        let cases = head.shift_remove(ANY_CASES.key).unwrap_or_default();
        let refuse = |note| Refusal { notes: faults.iter().cloned().chain([note]).collect() };
        if let Some(message) = ANY_CASES.fault(&cases) {
            return Err(refuse(Note::new(INVALID, ANY_CASES.key, message)));
        }
        let cases: Vec<_> =
            if let Value::Array(cases) = cases { cases.into_iter().map(Arc::new).collect() } else { Vec::new() };
        if cases.is_empty() {
            return Err(refuse(Note::new(MISSING, ANY_CASES.key, "A project needs at least one case.")));
        }
        // Whatever is saved or shared from a damaged project must not look whole.
        if !faults.is_empty() {
            head.shift_remove(FORMAT.key);
        }
        Ok(Self { head, shelves: vec![Arc::default(); cases.len()], cases, faults })
    }

    /// The whole of it as one JSON value.
    pub(crate) fn document(&self) -> Value {
        let mut document = self.head.clone();
        document.insert(ANY_CASES.key.into(), self.cases.iter().map(|case| Value::clone(case)).collect());
        document.into()
    }

    /// The text of its file. A large one has no indents, which might take it past the limit.
    pub fn to_json(&self) -> String {
        let lines = self.to_lines();
        if lines.len() > LARGE_BYTES { lines } else { format!("{:#}\n", self.document()) }
    }

    /// The same with one line for each case.
    pub fn to_lines(&self) -> String {
        self.with_lines(&self.cases.iter().map(|case| case.to_string()).collect::<Vec<_>>())
    }

    /// The same, from the text of each case.
    pub fn with_lines(&self, cases: &[impl AsRef<str>]) -> String {
        let mut head = self.head.clone();
        head.insert(ANY_CASES.key.into(), Value::Array(Vec::new()));
        let mut text = Value::from(head).to_string();
        text.truncate(text.len() - END_OF_CASES.len());
        for (index, case) in cases.iter().enumerate() {
            text.extend([if index == 0 { "\n" } else { ",\n" }, case.as_ref()]);
        }
        text.extend(["\n", END_OF_CASES, "\n"]);
        text
    }

    /// Of a sound text with one line for each case: the project with one empty case, and the line of each case.
    pub fn split_lines(text: &str) -> Option<(Self, Vec<&str>)> {
        let (start, cases) = text.strip_suffix("\n]}\n")?.split_once("\n{")?;
        let empty = Self::from_json_text(&format!("{start}{{}}{END_OF_CASES}")).ok()?;
        let cases = &text[start.len() + 1..][..cases.len() + 1];
        empty.faults.is_empty().then(|| (empty, cases.split(",\n").collect()))
    }

    /// The same in one line.
    pub fn to_compact_json(&self) -> String {
        self.to_lines().replace('\n', "")
    }

    /// As it was typed, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.head.get(TITLE.key)?.as_str()
    }

    /// Never empty.
    pub fn cases(&self) -> &[Arc<Value>] {
        &self.cases
    }

    /// Damage that the document itself no longer shows.
    pub fn faults(&self) -> &[Note] {
        &self.faults
    }

    /// What is wrong outside the cases. While there is any, no case has a verdict.
    pub fn own_refusals(&self) -> Vec<Note> {
        self.faults.iter().cloned().chain(Findings::of(&HEAD, &self.head.clone().into()).refusals).collect()
    }
}
