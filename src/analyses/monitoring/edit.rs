//! Readings typed one at a time, a new zero, and a new time of spraying.

use super::fields::*;
use super::read_series::series_name;
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::text::{parse_number, quantity};
use crate::format::{json, path};
use serde_json::{Map, Value, json};

/// Two readings of one target or segment that are no further apart than this are of the same time.
pub const SAME_TIME_H: f64 = 0.25;

/// The two lists of things that are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Series {
    Target,
    Segment,
}

/// Why a typed reading was not added.
#[derive(Clone, Debug, PartialEq)]
pub enum Objection {
    /// The field at fault, and what is wrong with it.
    Fault(&'static Field, String),
    /// It can be added once the user has read this.
    Doubt(String),
}

impl Series {
    pub const BOTH: [Self; 2] = [Self::Target, Self::Segment];

    /// The fields of its list, of an item of that, of the item's readings, and of one reading.
    pub fn fields(self) -> [&'static Field; 4] {
        match self {
            Self::Target => [&TARGETS, &TARGET, &SIGHTINGS, &SIGHTING],
            Self::Segment => [&SEGMENTS, &SEGMENT, &READINGS, &READING],
        }
    }

    /// Of its list, within the case.
    pub fn path(self) -> String {
        path_of!(MONITORING, self.fields()[0])
    }

    /// The typed name of an item, or else its number.
    pub fn name(self, item: &Value, index: usize) -> String {
        series_name(item[SEGMENT_NAME.key].as_str(), self.fields()[1], index)
    }

    /// The values that the readings of an item hold. One with no reading yet may hold a rise, or any component.
    pub fn measured_fields(self, item: &Value) -> Vec<&'static Field> {
        let readings = path::items(item, READINGS.key);
        let any_has = |field: &Field| readings.is_empty() || readings.iter().any(|one| one.get(field.key).is_some());
        match self {
            Self::Target => COMPONENTS.into_iter().filter(|field| **field == SETTLEMENT || any_has(field)).collect(),
            Self::Segment if any_has(&RISE) => vec![&RISE, &SPAN],
            Self::Segment if any_has(&CONVERGENCE) && !any_has(&SPAN) => vec![&CONVERGENCE],
            Self::Segment => vec![&SPAN],
        }
    }

    /// Appends an item with no reading, and gives its index. The first one brings trigger levels to fill in.
    pub fn add(self, case: &mut Value, name: &str) -> usize {
        if !case.get(MONITORING.key).is_some_and(Value::is_object) {
            path::set(case, &path_of!(MONITORING, TRIGGERS), json!({}));
        }
        let index = path::length(case, &self.path());
        path::set(case, &path_of!(self.path(), index), json!({ SEGMENT_NAME.key: name.trim(), READINGS.key: [] }));
        index
    }

    fn typed_reading(self, item: &Value, typed: &dyn Fn(&Field) -> String) -> Result<Map<String, Value>, Objection> {
        let measured = self.measured_fields(item);
        let is_first = path::length(item, READINGS.key) == 0;
        let is_empty = |field: &Field| typed(field).trim().is_empty();
        let has_a_component = self == Self::Target && !measured.iter().all(|field| is_empty(field));
        let mut reading = Map::new();
        for field in [&AGE].into_iter().chain(measured).chain([&FACE_DISTANCE]) {
            if is_empty(field) {
                if *field == FACE_DISTANCE || (*field == RISE && is_first) || (*field != AGE && has_a_component) {
                    continue;
                }
                return Err(Objection::Fault(field, format!("{} is needed.", field.label)));
            }
            let value = parse_number(&typed(field)).map_or(typed(field).into(), json::number);
            if let Some(fault) = field.fault(&value) {
                return Err(Objection::Fault(field, fault));
            }
            reading.insert(field.key.into(), value);
        }
        reading.extend((!is_empty(&NEW_ZERO)).then(|| (NEW_ZERO.key.into(), true.into())));
        Ok(reading)
    }

    /// Puts a typed reading in its place by age. With `is_confirmed` it may become the datum, or take the place of a
    /// reading of the same time. After an objection, nothing has changed.
    pub fn add_reading(
        self,
        case: &mut Value,
        index: usize,
        typed: &dyn Fn(&Field) -> String,
        is_confirmed: bool,
    ) -> Result<(), Objection> {
        let damaged = || Objection::Fault(&AGE, "Its readings are damaged. Mend them first.".into());
        let item = path::get_mut(case, &path_of!(self.path(), index)).ok_or_else(damaged)?;
        let name = self.name(item, index);
        let reading = Value::from(self.typed_reading(item, typed)?);
        let readings = item.get_mut(READINGS.key).and_then(Value::as_array_mut).ok_or_else(damaged)?;
        let is_same_time = |other: &Value| (age_h(other) - age_h(&reading)).abs() <= SAME_TIME_H;
        let place = readings.iter().position(|other| age_h(other) > age_h(&reading)).unwrap_or(readings.len());
        match readings.iter().position(is_same_time) {
            Some(same) if is_confirmed => readings[same] = reading,
            Some(same) => {
                let age = quantity(age_h(&readings[same]), "h");
                let datum = if same == 0 { ", and becomes the datum" } else { "" };
                return Err(Objection::Doubt(format!("{name} has a reading at {age}. This one replaces it{datum}.")));
            }
            None if place == 0 && !readings.is_empty() && !is_confirmed => {
                let doubt =
                    format!("This is before the first reading of {name}. All movement will then count from it.");
                return Err(Objection::Doubt(doubt));
            }
            None => readings.insert(place, reading),
        }
        Ok(())
    }
}

/// The age of a stored reading; NaN if it has none.
pub fn age_h(reading: &Value) -> f64 {
    reading[AGE.key].as_f64().unwrap_or(f64::NAN)
}

/// Adds hours to the age of every reading, as when the shotcrete was sprayed that much earlier.
pub fn shift_ages(case: &mut Value, shift_h: f64) {
    for series in Series::BOTH {
        for item in path::get_mut(case, &series.path()).and_then(Value::as_array_mut).into_iter().flatten() {
            for reading in item.get_mut(READINGS.key).and_then(Value::as_array_mut).into_iter().flatten() {
                if age_h(reading).is_finite() {
                    reading[AGE.key] = json::number((1e4 * (age_h(reading) + shift_h)).round() / 1e4);
                }
            }
        }
    }
}

fn mark_new_zero(reading: &mut Value, is_new_zero: bool) {
    match reading.as_object_mut() {
        Some(keys) if is_new_zero => drop(keys.insert(NEW_ZERO.key.into(), true.into())),
        Some(keys) => drop(keys.shift_remove(NEW_ZERO.key)),
        None => {}
    }
}

/// Marks the reading at a path as a new zero, or takes the mark away. If it is a target's, the segments that are named
/// after that target follow, from their next reading on.
pub fn set_new_zero(case: &mut Value, at: &str, is_new_zero: bool) {
    let Some(reading) = path::get_mut(case, at) else { return };
    let from_h = age_h(reading) - SAME_TIME_H;
    mark_new_zero(reading, is_new_zero);
    let Some((index, _)) = path::item_of(at, &Series::Target.path()) else { return };
    let between_dashes = |item: &Value| format!("-{}-", item[SEGMENT_NAME.key].as_str().unwrap_or_default());
    let target = between_dashes(&path::items(case, &Series::Target.path())[index]);
    let segments = path::get_mut(case, &Series::Segment.path()).and_then(Value::as_array_mut).into_iter().flatten();
    for segment in segments.filter(|segment| between_dashes(segment).contains(&target)) {
        let mut readings = segment.get_mut(READINGS.key).and_then(Value::as_array_mut).into_iter().flatten();
        if let Some(next) = readings.find(|reading| age_h(reading) >= from_h) {
            mark_new_zero(next, is_new_zero);
        }
    }
}
