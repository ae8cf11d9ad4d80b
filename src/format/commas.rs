//! The marks on numbers that were typed with a comma that could as well set off thousands, such as "7,000".

use super::field::{Field, group, list, text};
use super::path;
use super::text::{has_ambiguous_comma, parse_number};
use serde_json::{Value, json};

pub static COMMA_READINGS: Field = list("comma_readings", "Numbers with a doubtful comma", &COMMA_READING, 10_000)
    .help("These numbers were typed like 7,000 and read as 7. Each gets a warning for as long as it has that value.");
static COMMA_READING: Field = group("", "Number", &[&COMMA_PATH, &TYPED]);
pub static COMMA_PATH: Field = text("path", "Path");
static TYPED: Field = text("typed", "As typed");

/// Notes how the number at a path was typed, if that leaves a doubt.
pub fn note_typed(case: &mut Value, at: &str, typed: &str) {
    let mut kept: Vec<_> =
        path::items(case, COMMA_READINGS.key).iter().filter(|mark| mark[COMMA_PATH.key] != at).cloned().collect();
    if has_ambiguous_comma(typed) {
        kept.push(json!({ COMMA_PATH.key: at, TYPED.key: typed.trim() }));
    }
    if kept.is_empty() {
        path::remove(case, COMMA_READINGS.key);
    } else {
        path::set(case, COMMA_READINGS.key, kept.into());
    }
}

/// The path, the typed text and the value of each marked number that the case still holds.
pub fn comma_readings(case: &Value) -> impl Iterator<Item = (&str, &str, f64)> {
    path::items(case, COMMA_READINGS.key).iter().filter_map(|mark| {
        let (at, typed) = mark[COMMA_PATH.key].as_str().zip(mark[TYPED.key].as_str())?;
        let value = path::get(case, at)?.as_f64()?;
        (parse_number(typed) == Some(value)).then_some((at, typed, value))
    })
}
