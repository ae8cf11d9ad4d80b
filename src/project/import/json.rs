//! What a table gives, with the keys of a project.

use crate::analyses::monitoring::fields::*;
use crate::format::document::NAME;
use crate::format::field::Field;
use crate::format::json::number;
use crate::tables::readings::{Reading, Section, Segment, Sighting, Target};
use serde_json::{Map, Value, json};

/// A group of those numbers that there are.
fn numbers<'a>(values: impl IntoIterator<Item = (&'a Field, Option<f64>)>) -> Map<String, Value> {
    values.into_iter().filter_map(|(field, value)| Some((field.key.to_string(), number(value?)))).collect()
}

fn reading_json(reading: &Reading) -> Value {
    let Reading { age_h, rise_m, span_m, convergence_mm, face_distance_m } = *reading;
    let values = [Some(age_h), rise_m, span_m, convergence_mm, face_distance_m];
    numbers([&AGE, &RISE, &SPAN, &CONVERGENCE, &FACE_DISTANCE].into_iter().zip(values)).into()
}

fn sighting_json(sighting: &Sighting) -> Value {
    let movements = COMPONENTS.into_iter().zip(sighting.movements_mm);
    numbers(
        [(&AGE, Some(sighting.age_h))].into_iter().chain(movements).chain([(&FACE_DISTANCE, sighting.face_distance_m)]),
    )
    .into()
}

fn item(name: &str, place: Map<String, Value>, readings: Value) -> Value {
    let mut item = Map::from_iter([(SEGMENT_NAME.key.to_string(), name.into())]);
    item.extend(place);
    item.insert(READINGS.key.into(), readings);
    item.into()
}

/// An item of `monitoring.segments`.
pub fn segment_json(segment: &Segment) -> Value {
    item(
        &segment.name,
        numbers([(&POSITION, segment.position_deg)]),
        segment.readings.iter().map(reading_json).collect(),
    )
}

/// An item of `monitoring.targets`.
pub(super) fn target_json(target: &Target) -> Value {
    let mut place = numbers([&OFFSET, &HEIGHT].into_iter().zip([0, 1].map(|axis| Some(target.place_m?[axis]))));
    if !target.zero_m.is_empty() {
        place.insert(ZERO.key.into(), target.zero_m.iter().copied().map(number).collect());
    }
    item(&target.name, place, target.sightings.iter().map(sighting_json).collect())
}

/// A case that holds a section's readings and nothing else. What the table does not give is null or left out.
pub fn section_json(section: &Section) -> Value {
    let mut monitoring = json!({
        SPRAYED_AT.key: section.sprayed_at,
        SEGMENTS.key: section.segments.iter().map(segment_json).collect::<Value>(),
        TARGETS.key: section.targets.iter().map(target_json).collect::<Value>(),
    });
    if let Some(bearing_deg) = section.bearing_deg {
        monitoring[BEARING.key] = number(bearing_deg);
    }
    let mut case = json!({ NAME.key: section.name });
    if let Some(chainage_m) = section.chainage_m {
        case[CHAINAGE.key] = number(chainage_m);
    }
    case[MONITORING.key] = monitoring;
    case
}
