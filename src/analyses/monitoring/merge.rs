//! Puts imported readings into a project, beside those that are there.

use super::fields::{
    AGE, CONVERGENCE, FACE_DISTANCE, MONITORING, POSITION, READINGS, RISE, SEGMENT_NAME, SEGMENTS, SPAN, SPRAYED_AT,
    TRIGGERS,
};
use crate::format::cases::{case_name, has_room_for_a_case};
use crate::format::document::{NAME, Project};
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::starters::confirm_starters;
use crate::format::text::{exact, excerpt};
use crate::format::{json, path};
use crate::tables::readings::{Reading, Section, Segment, name_key};
use serde_json::{Map, Value};
use std::sync::Arc;

/// Half a minute, since a typed age may be rounded.
const SAME_AGE_H: f64 = 0.0083;
static MEASURES: [&Field; 3] = [&RISE, &SPAN, &CONVERGENCE];

/// What becomes of the readings that a case has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Merge {
    /// They stay, and the table must agree with them.
    Add,
    /// At the same age, the table's value holds.
    Overwrite,
    Replace,
}

/// One section's readings, ready for its case.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Placement {
    /// `None` for a new case.
    pub case_index: Option<usize>,
    pub case_name: String,
    /// How many readings the case has now.
    pub present: usize,
    pub added: usize,
    pub changed: usize,
    sprayed_at: Option<String>,
    segments: Vec<Value>,
    keeps_present: bool,
}

fn reading_json(reading: &Reading) -> Value {
    let values = [
        (&AGE, Some(reading.age_h)),
        (&RISE, reading.rise_m),
        (&SPAN, reading.span_m),
        (&CONVERGENCE, reading.convergence_mm),
        (&FACE_DISTANCE, reading.face_distance_m),
    ];
    let given = values.into_iter().filter_map(|(field, value)| Some((field.key.to_string(), json::number(value?))));
    given.collect::<Map<_, _>>().into()
}

/// Whether two readings can be of one segment: they measure the same, and their spans are within a tenth.
fn are_alike(old: &Value, new: &Value) -> bool {
    let spans_m = old[SPAN.key].as_f64().zip(new[SPAN.key].as_f64());
    MEASURES.iter().all(|field| old.get(field.key).is_some() == new.get(field.key).is_some())
        && spans_m.is_none_or(|(old_m, new_m)| (new_m - old_m).abs() <= 0.1 * old_m)
}

/// The keys for which `new` has a value that `old` does not have.
fn differing_keys(old: &Value, new: &Value) -> Vec<&'static str> {
    let keys = MEASURES.into_iter().chain([&FACE_DISTANCE]).map(|field| field.key);
    keys.filter(|key| new.get(key).is_some() && new[key].as_f64() != old[key].as_f64()).collect()
}

/// A segment's readings with their ages, from the youngest on. `None` if one has no age.
fn readings_by_age(segment: &Value) -> Option<Vec<(f64, Value)>> {
    let present = path::items(segment, READINGS.key);
    let aged = present.iter().map(|reading| Some((reading.get(AGE.key)?.as_f64()?, reading.clone())));
    let mut readings = aged.collect::<Option<Vec<_>>>()?;
    readings.sort_by(|one, other| one.0.total_cmp(&other.0));
    Some(readings)
}

/// An item of `monitoring.segments`.
pub fn segment_json(segment: &Segment) -> Value {
    let mut item = serde_json::json!({ SEGMENT_NAME.key: segment.name });
    if let Some(position_deg) = segment.position_deg {
        item[POSITION.key] = json::number(position_deg);
    }
    item[READINGS.key] = segment.readings.iter().map(reading_json).collect();
    item
}

impl Placement {
    /// Adds the readings of `segment` to those of the case's segment at `index`.
    fn merge_segment(&mut self, index: usize, segment: &Segment, merge: Merge) -> Result<(), String> {
        let name = format!("“{}” in {}", excerpt(&segment.name), excerpt(&self.case_name));
        let Some(mut readings) = readings_by_age(&self.segments[index]) else {
            return Err(format!("A reading of {name} has no age. Put that right first."));
        };
        let first = reading_json(&segment.readings[0]);
        if !readings.is_empty() && !readings.iter().any(|(_, old)| are_alike(old, &first)) {
            return Err(format!("{name} has readings of another kind or size. Replace them, or use another name."));
        }
        let mut added = Vec::new();
        for reading in &segment.readings {
            let new = reading_json(reading);
            let nearest = readings.partition_point(|(age_h, _)| *age_h < reading.age_h - SAME_AGE_H);
            let of_same_age = readings.get_mut(nearest).filter(|(age_h, _)| *age_h <= reading.age_h + SAME_AGE_H);
            let Some((age_h, old)) = of_same_age else {
                added.push((reading.age_h, new));
                continue;
            };
            let differing = differing_keys(old, &new);
            if merge == Merge::Add && differing.iter().any(|key| old.get(key).is_some()) {
                return Err(format!("{name} already has another reading at {} h. Say which holds.", exact(*age_h)));
            }
            self.changed += usize::from(!differing.is_empty());
            for key in differing {
                old[key] = new[key].clone();
            }
        }
        self.added += added.len();
        readings.extend(added);
        readings.sort_by(|one, other| one.0.total_cmp(&other.0));
        let item = &mut self.segments[index];
        item[READINGS.key] = readings.into_iter().map(|(_, reading)| reading).collect();
        if let Some(position_deg) = segment.position_deg.filter(|_| item.get(POSITION.key).is_none()) {
            item[POSITION.key] = json::number(position_deg);
        }
        Ok(())
    }

    /// Merges a section into the case at `case_index`, or into a new one. The error says how the two clash.
    pub fn new(project: &Project, case_index: Option<usize>, section: &Section, merge: Merge) -> Result<Self, String> {
        let case = case_index.and_then(|index| project.cases.get(index)).map_or(&Value::Null, |case| case);
        let present = path::items(case, &path_of!(MONITORING, SEGMENTS));
        let keeps_present = merge != Merge::Replace && !present.is_empty();
        let mut placement = Self {
            case_index,
            case_name: case_index.map_or(section.name.clone(), |index| case_name(case, index)),
            present: present.iter().map(|segment| path::length(segment, READINGS.key)).sum(),
            sprayed_at: section.sprayed_at.clone(),
            segments: if keeps_present { present.to_vec() } else { Vec::new() },
            keeps_present,
            ..Self::default()
        };
        let known = path::get(case, &path_of!(MONITORING, SPRAYED_AT))
            .and_then(Value::as_str)
            .filter(|at| keeps_present && !at.is_empty());
        if let Some((known, _)) = known.zip(section.sprayed_at.as_deref()).filter(|(known, new)| known != new) {
            let name = excerpt(&placement.case_name);
            let known = excerpt(known);
            return Err(format!("The ages in {name} count from another time of spraying, {known}."));
        }
        let keys: Vec<_> =
            placement.segments.iter().map(|segment| segment[SEGMENT_NAME.key].as_str().map(name_key)).collect();
        for segment in &section.segments {
            let key = Some(name_key(&segment.name));
            match keys.iter().position(|known| *known == key) {
                Some(index) => placement.merge_segment(index, segment, merge)?,
                None => {
                    placement.added += segment.readings.len();
                    placement.segments.push(segment_json(segment));
                }
            }
        }
        Ok(placement)
    }

    fn put_in(self, case: &mut Value) {
        // Without trigger levels there is no light.
        if !case[MONITORING.key].is_object() {
            path::set(case, &path_of!(MONITORING, TRIGGERS), Map::new().into());
        }
        path::set(case, &path_of!(MONITORING, SEGMENTS), self.segments.into());
        confirm_starters(case, |at| !self.keeps_present && path::is_within(at, &path_of!(MONITORING, SEGMENTS)));
        if let Some(sprayed_at) = self.sprayed_at {
            path::set(case, &path_of!(MONITORING, SPRAYED_AT), sprayed_at.into());
        }
    }
}

/// The case that has a section's name. A section with no name belongs to the one that is shown.
pub fn case_of_section(project: &Project, shown: usize, section: &Section) -> Option<usize> {
    let key = name_key(&section.name);
    let has_name = |index: &usize| project.cases[*index][NAME.key].as_str().is_some_and(|name| name_key(name) == key);
    if section.name.is_empty() { Some(shown) } else { [shown].into_iter().chain(0..project.cases.len()).find(has_name) }
}

/// Makes a change to a case, and fills in the values that it makes necessary.
pub type WithStarters = fn(&mut Value, Box<dyn FnOnce(&mut Value) + '_>);

/// New cases start as copies of the shown one. Gives the case to show next. After an error, nothing has changed.
pub fn import_readings(
    project: &mut Project,
    shown: usize,
    placements: Vec<Placement>,
    with_starters: WithStarters,
) -> Result<usize, String> {
    let mut changed = project.clone();
    let mut pattern = Value::clone(&project.cases[shown]);
    let mut filled = Vec::new();
    path::remove(&mut pattern, &path_of!(MONITORING, SEGMENTS));
    path::remove(&mut pattern, &path_of!(MONITORING, SPRAYED_AT));
    for placement in placements {
        let index = placement.case_index.unwrap_or(changed.cases.len());
        if placement.case_index.is_none() {
            if !has_room_for_a_case(&changed) {
                return Err("A case for each section would pass the limit of 1000 cases.".into());
            }
            let mut case = pattern.clone();
            path::set(&mut case, NAME.key, placement.case_name.clone().into());
            changed.push_case(case);
        }
        with_starters(Arc::make_mut(&mut changed.cases[index]), Box::new(|case| placement.put_in(case)));
        filled.push(index);
    }
    if changed.to_json().len() > json::MAX_BYTES {
        return Err("With these readings, the project would pass the limit of 20 MB.".into());
    }
    *project = changed;
    Ok(if filled.contains(&shown) { shown } else { filled.first().copied().unwrap_or(shown) })
}
