//! A project as it was given, right or wrong, so that nothing that a user typed is lost.

use super::edit::Shelf;
use super::field::{Field, count, group, list, text};
pub use super::inheritance::NAME;
use super::inheritance::{self, Inherited};
use super::json;
use super::note::{INVALID, MISSING, Note, Refusal};
use super::patch::patched;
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

/// The key of the zones and classes, and the key in it that names a case.
pub const ALIGNMENT_KEY: &str = "alignment";
pub const ALIGNMENT_BASE_KEY: &str = "base";

pub static FORMAT: Field = count("format", "Format", 1, 1).help("This is the version of the project format.");
pub static TITLE: Field = text("title", "Title");
pub static IMPORT_ANSWERS: Field = list("import_answers", "Answers on tables", &IMPORT_ANSWER, MOST_IMPORT_ANSWERS)
    .help("These answers say how the site's tables are read. Each holds for tables with the same headings.");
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
    /// As they are stored, and never empty. Shared, so that a copy for undo costs little.
    pub(crate) cases: Vec<Arc<Value>>,
    /// What each case takes from its base, in the order of the cases. It follows from them.
    pub(crate) inherited: Vec<Option<Inherited>>,
    /// A refusal for each base that cannot be followed.
    pub(crate) base_faults: Vec<Note>,
    /// Damage that the document itself no longer shows, such as a repeated key.
    pub(crate) faults: Vec<Note>,
    /// What the app has set aside from each case, in the order of the cases. It is no part of the document.
    pub(crate) shelves: Vec<Arc<Shelf>>,
}

/// One case with what it inherits. Two are equal only if they are the very same, which is quick to tell.
#[derive(Clone, Debug)]
pub struct CaseHandle {
    pub own: Arc<Value>,
    inherited: Option<Arc<Value>>,
}

impl CaseHandle {
    /// The case as it is run.
    pub fn whole(&self) -> Arc<Value> {
        self.inherited.as_ref().map_or_else(|| self.own.clone(), |base| Arc::new(patched(base, &self.own)))
    }

    /// Changes with every edit of the case or its base, for as long as this handle is kept.
    pub fn address(&self) -> (usize, usize) {
        (Arc::as_ptr(&self.own) as usize, self.inherited.as_ref().map_or(0, |base| Arc::as_ptr(base) as usize))
    }
}

impl PartialEq for CaseHandle {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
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
        let (inherited, base_faults) = inheritance::resolve(&cases);
        Ok(Self { head, shelves: vec![Arc::default(); cases.len()], cases, inherited, base_faults, faults })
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

    /// As they are stored: a case that is based on another holds only its changes. Never empty.
    pub fn cases(&self) -> &[Arc<Value>] {
        &self.cases
    }

    /// Of each case.
    pub fn handles(&self) -> impl ExactSizeIterator<Item = CaseHandle> + Clone {
        self.cases.iter().zip(&self.inherited).map(|(own, inherited)| CaseHandle {
            own: own.clone(),
            inherited: inherited.as_ref().map(|inherited| inherited.values.clone()),
        })
    }

    /// A case as it is run, with all that it inherits. Null if there is no such case.
    pub fn whole_case(&self, index: usize) -> Arc<Value> {
        self.handles().nth(index).map(|handle| handle.whole()).unwrap_or_default()
    }

    /// Each of them so.
    pub fn whole_cases(&self) -> impl Iterator<Item = Arc<Value>> + Clone {
        self.handles().map(|handle| handle.whole())
    }

    /// The index of the case that a case is based on.
    pub fn base_of(&self, index: usize) -> Option<usize> {
        Some(self.inherited.get(index)?.as_ref()?.base)
    }

    /// All that a case takes from its base, or would take but for its own changes.
    pub fn inherited_by(&self, index: usize) -> Option<&Value> {
        Some(&self.inherited.get(index)?.as_ref()?.values)
    }

    /// Its zones and classes, as they were given.
    pub fn alignment(&self) -> Option<&Value> {
        self.head.get(ALIGNMENT_KEY).filter(|alignment| !alignment.is_null())
    }

    /// Damage that the document itself no longer shows.
    pub fn faults(&self) -> &[Note] {
        &self.faults
    }

    /// What is wrong outside the cases. While there is any, no case has a verdict.
    pub fn own_refusals(&self) -> Vec<Note> {
        let own_keys = self.head.iter().filter(|(key, _)| *key != ALIGNMENT_KEY);
        let head = Value::Object(own_keys.map(|(key, value)| (key.clone(), value.clone())).collect());
        [&self.faults[..], &Findings::of(&HEAD, &head).refusals, &self.base_faults].concat()
    }
}
