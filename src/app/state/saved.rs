//! The projects in the browser's storage, which assets/storage.js keeps. docs/format.md describes a record.

use super::texts;
use crate::browser;
use intrados::{Note, Project, Refusal};
use js_sys::{Array, JSON, Promise, Reflect};
use serde_json::json;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen(js_namespace = intradosStorage)]
extern "C" {
    #[wasm_bindgen(js_name = heads)]
    fn read_heads() -> Promise;
    #[wasm_bindgen(js_name = read)]
    fn read_text(key: &str) -> Promise;
    #[wasm_bindgen(js_name = write)]
    fn write_record(head: &JsValue, text: &str, replaced_keys: &Array) -> Promise;
    #[wasm_bindgen(js_name = remove)]
    fn remove_record(key: &str) -> Promise;
}

/// Why the browser did not save a project.
#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    Blocked,
    Full,
}

impl Failure {
    /// For the user.
    pub fn words(self) -> &'static str {
        match self {
            Self::Blocked => "Not saved: the browser blocks its storage.",
            Self::Full => "Not saved: the browser’s storage is full. Make room in Projects.",
        }
    }
}

/// What a list needs to know of a record.
#[derive(Clone, PartialEq)]
pub struct Head {
    /// Of this version alone. Each saving takes a new one.
    pub key: String,
    /// Of the project, through all its versions.
    pub id: String,
    /// Since 1970.
    pub saved_ms: f64,
    pub title: String,
    /// 0 if it cannot be read.
    pub cases: usize,
    /// Whether it came from a link, file or example that had the title of a saved project.
    pub is_copy: bool,
}

impl Head {
    /// Of a version that is about to be written.
    pub fn now(id: &str, project: &Project, is_copy: bool) -> Self {
        let title = project.title().unwrap_or_default().into();
        Self { key: new_id(), id: id.into(), saved_ms: browser::now_ms(), title, cases: project.cases().len(), is_copy }
    }

    fn of(stored: JsValue) -> Self {
        let part = |name: &str| Reflect::get(&stored, &name.into()).unwrap_or_default();
        let text = |name| part(name).as_string().unwrap_or_default();
        let number = |name| part(name).as_f64().unwrap_or_default();
        Self {
            key: text("key"),
            id: text("id"),
            saved_ms: number("savedMs"),
            title: text("title"),
            cases: number("cases") as usize,
            is_copy: part("isCopy").is_truthy(),
        }
    }

    /// Its title, or words that stand for one.
    pub fn name(&self) -> &str {
        match self.title.trim() {
            _ if self.cases == 0 => "Unreadable project",
            "" => "Untitled project",
            title => title,
        }
    }

    /// The project's file. `None` if this version has been replaced or deleted.
    pub async fn text(&self) -> Option<String> {
        JsFuture::from(read_text(&self.key)).await.ok()?.as_string()
    }

    /// Reads its file.
    pub async fn project(&self) -> Result<Project, Refusal> {
        let gone = || Note::new("unreadable", "", "It has just been changed or deleted in another tab.");
        texts::read(&self.text().await.ok_or_else(gone)?).await
    }

    /// Starts to write it at once, in place of other versions. If that fails, they stay as they were.
    pub fn write(&self, text: &str, replaced_keys: &[String]) -> impl Future<Output = Result<(), Failure>> + use<> {
        let head = json!({
            "key": self.key, "id": self.id, "savedMs": self.saved_ms,
            "title": self.title, "cases": self.cases, "isCopy": self.is_copy,
        });
        let head = JSON::parse(&head.to_string()).unwrap_or_default();
        let written = JsFuture::from(write_record(&head, text, &replaced_keys.iter().map(JsValue::from).collect()));
        let is_quota =
            |error: &JsValue| Reflect::get(error, &"name".into()).is_ok_and(|name| name == "QuotaExceededError");
        async move {
            written.await.map(drop).map_err(|error| if is_quota(&error) { Failure::Full } else { Failure::Blocked })
        }
    }

    /// Takes it out of the storage.
    pub async fn delete(&self) {
        let _ = JsFuture::from(remove_record(&self.key)).await;
    }
}

/// Tabs cannot agree on a counter, so chance keeps their names apart.
pub fn new_id() -> String {
    format!("{:x}-{:x}", browser::now_ms() as u64, (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}

/// Of every record. The last saved comes first.
pub async fn heads() -> Vec<Head> {
    let stored = JsFuture::from(read_heads()).await;
    stored.map(|stored| Array::from(&stored).iter().map(Head::of).collect()).unwrap_or_default()
}
