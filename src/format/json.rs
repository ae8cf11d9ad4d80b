//! Strict JSON: repeated keys are found, depth and size are bounded, and errors name their key.

use crate::format::note::Note;
use crate::format::path;
use serde::de;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::fmt;

/// The most that a file or an unpacked link may hold.
pub const MAX_BYTES: usize = 20_000_000;
/// A value takes up to 250 bytes of memory, however short its text. 20 MB of readings hold three quarters of this.
const MAX_VALUES: usize = 2_000_000;
/// How deeply keys may be nested.
pub(crate) const MAX_DEPTH: usize = 32;
/// More faults than this would only bury the first ones.
pub(crate) const MAX_FAULTS: usize = 100;

/// The refusal of a project past [`MAX_BYTES`].
pub(crate) fn too_large() -> Note {
    Note::new("too_large", "", "The project is larger than the limit of 20 MB.")
}

/// The refusal of keys past [`MAX_DEPTH`].
pub(crate) fn too_deep(path: String) -> Note {
    Note::new("too_deep", path, format!("Keys are nested deeper than the limit of {MAX_DEPTH}."))
}

/// The fault of a key that is given twice.
pub(crate) fn repeated(path: String) -> Note {
    Note::new("repeated_key", path, "This key is given more than once.")
}

/// A JSON number. Whole numbers have one form, so that 2 and 2.0 compare equal.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

/// The text of a file that is within the limit.
pub fn text_of_file(bytes: &[u8]) -> Result<Cow<'_, str>, Note> {
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(super::bytes::text_of(bytes)) }
}

/// The value, and a note for each repeated key, of which the first is kept.
pub(crate) fn parse(text: &str) -> Result<(Value, Vec<Note>), Note> {
    if text.len() > MAX_BYTES {
        return Err(too_large());
    }
    let mut trail = Trail::default();
    let mut input = serde_json::Deserializer::from_str(text);
    match (&mut trail).deserialize(&mut input).and_then(|value| input.end().map(|()| value)) {
        Ok(value) => Ok((value, trail.repeats)),
        Err(_) if trail.keys.len() >= MAX_DEPTH => Err(too_deep(trail.keys.join("."))),
        Err(_) if trail.values > MAX_VALUES => {
            Err(Note::new("too_large", "", "The project holds more than the limit of 2 million values."))
        }
        Err(error) if error.is_eof() => {
            Err(Note::new("unreadable", "", "The project's text ends too soon: it was cut off."))
        }
        Err(error) => Err(Note::new("unreadable", trail.keys.join("."), format!("This is not valid JSON: {error}."))),
    }
}

/// Where the parser is. After an error it still holds the path.
#[derive(Default)]
struct Trail {
    keys: Vec<String>,
    repeats: Vec<Note>,
    values: usize,
}

impl<'de> DeserializeSeed<'de> for &mut Trail {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Value, D::Error> {
        self.values += 1;
        if self.keys.len() >= MAX_DEPTH || self.values > MAX_VALUES {
            Err(de::Error::custom("past a limit"))
        } else {
            input.deserialize_any(self)
        }
    }
}

impl<'de> Visitor<'de> for &mut Trail {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
        Ok(number(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut input: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        loop {
            self.keys.push(items.len().to_string());
            let item = input.next_element_seed(&mut *self)?;
            self.keys.pop();
            let Some(item) = item else { return Ok(Value::Array(items)) };
            items.push(item);
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut input: A) -> Result<Value, A::Error> {
        let mut group = Map::new();
        while let Some(key) = input.next_key::<String>()? {
            self.keys.push(key);
            let value = input.next_value_seed(&mut *self)?;
            let key = self.keys.pop().unwrap_or_default();
            if !group.contains_key(&key) {
                group.insert(key, value);
            } else if self.repeats.len() < MAX_FAULTS {
                self.repeats.push(repeated(path::join(&self.keys.join("."), key)));
            }
        }
        // A group that grew key by key has room to spare, and a project may hold many thousands.
        let mut fitted = Map::with_capacity(group.len());
        group.into_iter().for_each(|(key, value)| drop(fitted.insert(key, value)));
        Ok(Value::Object(fitted))
    }
}
