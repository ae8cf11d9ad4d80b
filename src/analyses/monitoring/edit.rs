//! Readings typed one at a time.

use crate::analyses::monitoring::fields::*;
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::text::parse_number;
use crate::format::{json, path};
use serde_json::{Map, Value, json};

/// The path of the list of segments, for the form. A constant cannot be put together from fields.
pub const SEGMENTS_PATH: &str = "monitoring.segments";

/// The lengths that each reading of a segment holds. A segment with no reading yet may hold a rise.
pub fn measured_fields(segment: &Value) -> &'static [&'static Field] {
    static ARC: [&Field; 2] = [&RISE, &SPAN];
    static LENGTH: [&Field; 1] = [&SPAN];
    static CHANGE: [&Field; 1] = [&CONVERGENCE];
    let readings = path::items(segment, READINGS.key);
    let any_has = |field: &Field| readings.iter().any(|reading| reading.get(field.key).is_some());
    if readings.is_empty() || any_has(&RISE) {
        &ARC
    } else if any_has(&CONVERGENCE) && !any_has(&SPAN) {
        &CHANGE
    } else {
        &LENGTH
    }
}

/// Appends a segment with no reading, and gives its index. The first one brings trigger levels to fill in.
pub fn add_segment(case: &mut Value, name: &str) -> usize {
    if !case.get(MONITORING.key).is_some_and(Value::is_object) {
        path::set(case, &path_of!(MONITORING, TRIGGERS), json!({}));
    }
    let index = path::length(case, &path_of!(MONITORING, SEGMENTS));
    path::set(case, &path_of!(MONITORING, SEGMENTS, index), json!({ SEGMENT_NAME.key: name.trim(), READINGS.key: [] }));
    index
}

/// Puts a typed reading in its place by age. On an error, which is the field at fault and a message, nothing changes.
pub fn add_reading(
    case: &mut Value,
    segment: usize,
    typed: &dyn Fn(&Field) -> String,
) -> Result<(), (&'static Field, String)> {
    let at = path_of!(MONITORING, SEGMENTS, segment);
    let measured = path::get(case, &at).map_or(&[][..], measured_fields);
    let list = path_of!(at, READINGS);
    let is_first = path::length(case, &list) == 0;
    let mut reading = Map::new();
    for field in [&AGE].into_iter().chain(measured.iter().copied()).chain([&FACE_DISTANCE]) {
        let text = typed(field);
        if text.trim().is_empty() {
            if *field == FACE_DISTANCE || (*field == RISE && is_first) {
                continue;
            }
            return Err((field, format!("{} is needed.", field.label)));
        }
        let value = parse_number(&text).map_or(text.into(), json::number);
        if let Some(fault) = field.fault(&value) {
            return Err((field, fault));
        }
        reading.insert(field.key.into(), value);
    }
    let age_h = reading[AGE.key].as_f64();
    let age_of = |other: &Value| other.get(AGE.key).and_then(Value::as_f64);
    let Some(readings) = path::get_mut(case, &list).and_then(Value::as_array_mut) else {
        return Err((&AGE, "This segment's readings are damaged. Mend them first.".into()));
    };
    if readings.iter().any(|other| age_of(other) == age_h) {
        return Err((&AGE, "There is a reading at this age already. Change that one, or give another time.".into()));
    }
    let place = readings.iter().position(|other| age_of(other) > age_h).unwrap_or(readings.len());
    readings.insert(place, reading.into());
    Ok(())
}
