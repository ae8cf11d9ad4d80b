//! The project as a link: dotted keys in the query, or compressed JSON after `#z=`.

use crate::format::document::Project;
use crate::format::field::{Field, Kind};
use crate::format::json::{MAX_BYTES, MAX_DEPTH, MAX_FAULTS};
use crate::format::note::{INVALID, Note, Refusal};
use crate::format::text::{exact, has_ambiguous_comma, parse_number};
use crate::format::{json, path};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde_json::{Map, Value};

/// Static hosts refuse long queries, but never see the fragment.
const LONGEST_QUERY: usize = 2000;

/// Everything that a link holds.
#[derive(Clone, Debug, Default)]
pub struct Link {
    /// `None` if it has no project keys at all.
    pub project: Option<Project>,
    pub page: Option<String>,
    /// Counted from zero, like the keys.
    pub case: usize,
    pub chosen: Chosen,
}

/// What the user has chosen on the pages. `None` leaves it to the page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chosen {
    /// On the Design page. One past the last is the list of new studies.
    pub study: Option<usize>,
    /// The cases that are ticked for a comparison.
    pub compared: Option<Vec<usize>>,
    /// Whether a report or a site card covers all cases.
    pub all_cases: Option<bool>,
}

impl Chosen {
    /// Its keys in a link.
    pub fn pairs(&self) -> impl Iterator<Item = (&'static str, String)> {
        let listed = |cases: &Vec<usize>| cases.iter().map(usize::to_string).collect::<Vec<_>>().join("-");
        let pairs = [
            ("study", self.study.map(|index| index.to_string())),
            ("compare", self.compared.as_ref().map(listed)),
            ("all_cases", self.all_cases.map(|are_all| are_all.to_string())),
        ];
        pairs.into_iter().filter_map(|(key, value)| Some((key, value?)))
    }
}

fn is_tracking(key: &str) -> bool {
    key.starts_with("utm_") || key == "fbclid" || key == "gclid"
}

/// Whether text is meant as a link, and not as JSON or the name of a file.
pub fn looks_like_one(text: &str) -> bool {
    let is_address = ["http://", "https://", "?", "#"].iter().any(|start| text.starts_with(start));
    is_address || (text.contains('=') && !text.starts_with(['{', '[']) && !text.contains('\n'))
}

impl Link {
    /// Reads a whole address, or the part from `?` or `#` on, or a bare query. `fields` are those of a project.
    pub fn parse(text: &str, fields: &'static Field) -> Result<Self, Refusal> {
        if text.len() > MAX_BYTES {
            return Err(json::too_large().into());
        }
        let (address, fragment) = text.trim().split_once('#').unwrap_or((text.trim(), ""));
        let query = match address.split_once('?') {
            Some((site, query)) if !site.contains('=') => query,
            _ if address.contains('=') => address,
            _ => "",
        };
        let mut link = Self::default();
        let mut pairs = Vec::new();
        let mut packed = None;
        for (key, value) in form_urlencoded::parse(query.as_bytes()) {
            match &*key {
                "page" => link.page = Some(value.into_owned()),
                "case" => link.case = value.parse().unwrap_or(0),
                "study" => link.chosen.study = value.parse().ok(),
                "compare" => link.chosen.compared = Some(value.split('-').filter_map(path::index).collect()),
                "all_cases" => link.chosen.all_cases = value.parse().ok(),
                "z" => packed = Some(value),
                key if is_tracking(key) => {}
                _ => pairs.push((key.into_owned(), value.into_owned())),
            }
        }
        let in_fragment = form_urlencoded::parse(fragment.as_bytes()).find(|(key, _)| key == "z");
        link.project = match in_fragment.map(|(_, value)| value).or(packed) {
            Some(packed) => Some(unpack(&packed)?),
            None if pairs.is_empty() => None,
            None => Some(from_pairs(pairs, fields)?),
        };
        Ok(link)
    }
}

/// The link from its `?` or `#` on. `view` holds the pairs that say what is shown.
pub fn write(project: &Project, view: &[(&str, String)], fields: &'static Field) -> String {
    let start = form_urlencoded::Serializer::new(String::new()).extend_pairs(view).finish();
    let document = project.document();
    if let Some(query) = readable_query(&document, start) {
        let reads_back = |link: Link| link.project.is_some_and(|copy| copy.document() == document);
        if Link::parse(&query, fields).is_ok_and(reads_back) {
            return query;
        }
    }
    packed(project, view)
}

/// The same in its compressed form, which QR codes always take.
pub fn packed(project: &Project, view: &[(&str, String)]) -> String {
    let start = form_urlencoded::Serializer::new(String::new()).extend_pairs(view).finish();
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(project.to_compact_json().as_bytes(), 6);
    format!("{}{start}#z={}", if start.is_empty() { "" } else { "?" }, URL_SAFE_NO_PAD.encode(packed))
}

fn readable_query(document: &Value, start: String) -> Option<String> {
    let mut query = start;
    let keys = document.as_object()?;
    let format = keys.get_key_value("format");
    // `format` goes last, so that a link that was cut off can be told.
    for (key, value) in keys.iter().filter(|(key, _)| *key != "format").chain(format) {
        append(&mut query, key, value)?;
    }
    Some(format!("?{query}"))
}

/// `None` once the query is too long.
fn append(query: &mut String, key: &str, value: &Value) -> Option<()> {
    let text = match value {
        Value::Object(group) if !group.is_empty() => {
            return group.iter().try_for_each(|(child, value)| append(query, &path::join(key, child), value));
        }
        Value::Array(items) if !items.is_empty() => {
            return items.iter().enumerate().try_for_each(|(index, item)| append(query, &path::join(key, index), item));
        }
        Value::String(text) => text.clone(),
        other => other.as_f64().map_or_else(|| other.to_string(), exact),
    };
    form_urlencoded::Serializer::for_suffix(&mut *query, 0)
        .append_pair(key.strip_prefix("cases.0.").unwrap_or(key), &text);
    (query.len() < LONGEST_QUERY).then_some(())
}

fn unpack(packed: &str) -> Result<Project, Refusal> {
    let damaged = || Note::new("unreadable", "z", "The packed part of this link is damaged or was cut off.");
    let bytes = URL_SAFE_NO_PAD.decode(packed.trim_end_matches('=')).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&bytes, MAX_BYTES) {
        Ok(bytes) => Project::from_json_text(str::from_utf8(&bytes).map_err(|_| damaged())?),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(json::too_large().into()),
        Err(_) => Err(damaged().into()),
    }
}

fn from_pairs(pairs: Vec<(String, String)>, fields: &'static Field) -> Result<Project, Refusal> {
    let mut tree = Map::new();
    let mut faults = Vec::new();
    for (key, text) in pairs {
        let in_project = key.split('.').next().is_some_and(|first| fields.child(first).is_some());
        let full = if in_project { key } else { format!("cases.0.{key}") };
        if full.split('.').count() >= MAX_DEPTH {
            return Err(json::too_deep(full).into());
        }
        if insert(&mut tree, &full, text).is_none() && faults.len() < MAX_FAULTS {
            faults.push(json::repeated(full));
        }
    }
    if !tree.contains_key("format") {
        let message = "This link was cut off: its last key, format=1, is missing. Inputs may be missing or shortened.";
        faults.push(Note::new("cut_off", "format", message));
    }
    let document = typed(Some(fields), Value::Object(tree), "", &mut faults);
    Project::from_document(document, faults)
}

/// `None` if the key, or one above or below it, is already there.
fn insert(tree: &mut Map<String, Value>, key: &str, text: String) -> Option<()> {
    match key.split_once('.') {
        Some((first, rest)) => insert(tree.entry(first).or_insert(Map::new().into()).as_object_mut()?, rest, text),
        None if tree.contains_key(key) => None,
        None => tree.insert(key.into(), text.into()).is_none().then_some(()),
    }
}

/// Turns a tree of text into the types and lists that its fields call for.
fn typed(field: Option<&'static Field>, node: Value, at: &str, faults: &mut Vec<Note>) -> Value {
    let children = match node {
        Value::Object(children) => children,
        Value::String(text) => return typed_text(field, text),
        other => return other,
    };
    let is_list = match field {
        Some(field) => matches!(field.kind, Kind::List { .. }),
        None => (0..children.len()).all(|index| children.contains_key(&index.to_string())),
    };
    let mut items = Vec::new();
    let mut group = Map::new();
    for (key, child) in children {
        let below = path::join(at, &key);
        let value = typed(field.and_then(|field| field.child(&key)), child, &below, faults);
        match path::index(&key) {
            _ if !is_list => drop(group.insert(key, value)),
            Some(index) => items.push((index, value)),
            None => faults.push(Note::new(INVALID, below, "A list takes the indices 0, 1, 2… This key was left out.")),
        }
    }
    if !is_list {
        return Value::Object(group);
    }
    items.sort_by_key(|(index, _)| *index);
    if let Some(gap) = items.iter().enumerate().position(|(expected, (index, _))| expected != *index) {
        let message = format!("The list jumps to index {}: index {gap} is missing.", items[gap].0);
        faults.push(Note::new("index_gap", path::join(at, items[gap].0), message));
    }
    items.into_iter().map(|(_, value)| value).collect()
}

/// Text that does not suit its field stays text, to be refused there.
fn typed_text(field: Option<&Field>, text: String) -> Value {
    match (field.map(|field| field.kind), text.as_str()) {
        (Some(Kind::Text), _) => text.into(),
        (_, "null") => Value::Null,
        (_, "{}") => Map::new().into(),
        (_, "[]") => Value::Array(Vec::new()),
        (Some(Kind::Flag) | None, "true" | "false") => (text == "true").into(),
        (Some(Kind::Number { .. }) | None, number) if !has_ambiguous_comma(number) => {
            parse_number(number).map_or_else(|| number.into(), json::number)
        }
        _ => text.into(),
    }
}
