//! The projects in the browser's local storage. docs/format.md describes a record, and that form is for good.

use crate::browser;
use intrados::{Project, Refusal};

const KEY_PREFIX: &str = "intrados.project.";

/// Why the browser did not save a project.
#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    Blocked,
    Full,
}

/// One project in the browser's storage.
#[derive(Clone, PartialEq)]
pub struct Record {
    pub id: String,
    /// Since 1970.
    pub saved_ms: f64,
    /// The project's file.
    pub text: String,
}

impl Record {
    /// A record with the present time, not yet written.
    pub fn now(id: String, text: String) -> Self {
        Self { id, saved_ms: browser::now_ms(), text }
    }

    /// The record with this id, if there is one.
    pub fn read(id: &str) -> Option<Self> {
        let value = browser::storage()?.get_item(&format!("{KEY_PREFIX}{id}")).ok()??;
        let (time, text) = value.split_once('\n').unwrap_or(("", &value));
        Some(Self { id: id.into(), saved_ms: time.parse::<u64>().unwrap_or(0) as f64, text: text.into() })
    }

    /// A write that fails leaves the record before it as it was.
    pub fn write(&self) -> Result<(), Failure> {
        let key = format!("{KEY_PREFIX}{}", self.id);
        let value = format!("{}\n{}", self.saved_ms as u64, self.text);
        browser::storage().ok_or(Failure::Blocked)?.set_item(&key, &value).map_err(|_| Failure::Full)
    }

    /// Takes it out of the storage.
    pub fn delete(&self) {
        let _ = browser::storage().map(|storage| storage.remove_item(&format!("{KEY_PREFIX}{}", self.id)));
    }

    /// Reads its text.
    pub fn project(&self) -> Result<Project, Refusal> {
        Project::from_json_text(&self.text)
    }
}

/// Tabs cannot agree on a counter, so chance keeps their names apart.
pub fn new_id() -> String {
    format!("{:x}-{:x}", browser::now_ms() as u64, (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}

/// The last saved comes first.
pub fn all() -> Vec<Record> {
    let Some(storage) = browser::storage() else { return Vec::new() };
    let mut records = Vec::new();
    for index in 0..storage.length().unwrap_or(0) {
        let key = storage.key(index).ok().flatten().unwrap_or_default();
        if let Some(record) = key.strip_prefix(KEY_PREFIX).and_then(Record::read) {
            records.insert(records.partition_point(|other: &Record| other.saved_ms > record.saved_ms), record);
        }
    }
    records
}
