//! Puts imported readings into a project, beside those that are there.

use super::edit::SEGMENTS_PATH;
use crate::format::cases::{case_name, has_room_for_a_case};
use crate::format::document::Project;
use crate::format::starters::confirm_starters;
use crate::format::text::{exact, excerpt};
use crate::format::{json, path};
use crate::tables::readings::{Reading, Section, Segment, name_key};
use serde_json::{Map, Value};
use std::sync::Arc;

const SPRAYED_AT: &str = "monitoring.sprayed_at";
/// Half a minute, since a typed age may be rounded.
const SAME_AGE_H: f64 = 0.0083;
const MEASURES: [&str; 3] = ["rise_m", "span_m", "convergence_mm"];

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
    let Reading { age_h, rise_m, span_m, convergence_mm, face_distance_m } = *reading;
    let keys = ["age_h"].into_iter().chain(MEASURES).chain(["face_distance_m"]);
    let values = keys.zip([Some(age_h), rise_m, span_m, convergence_mm, face_distance_m]);
    values.filter_map(|(key, value)| Some((key.to_string(), json::number(value?)))).collect::<Map<_, _>>().into()
}

/// An item of `monitoring.segments`.
pub fn segment_json(segment: &Segment) -> Value {
    let mut item = serde_json::json!({ "name": segment.name });
    if let Some(position_deg) = segment.position_deg {
        item["position_deg"] = json::number(position_deg);
    }
    item["readings"] = segment.readings.iter().map(reading_json).collect();
    item
}

impl Placement {
    fn merge_segment(&mut self, index: usize, segment: &Segment, merge: Merge) -> Result<(), String> {
        let name = format!("“{}” in {}", excerpt(&segment.name), excerpt(&self.case_name));
        let present = self.segments[index].get("readings").and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
        let aged = present.iter().map(|reading| Some((reading.get("age_h")?.as_f64()?, reading.clone())));
        let mut readings =
            aged.collect::<Option<Vec<_>>>().ok_or(format!("A reading of {name} has no age. Put that right first."))?;
        readings.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (first, count) = (reading_json(&segment.readings[0]), readings.len());
        let is_alike = |old: &Value| {
            let spans_m = old["span_m"].as_f64().zip(first["span_m"].as_f64());
            MEASURES.iter().all(|key| old.get(key).is_some() == first.get(key).is_some())
                && spans_m.is_none_or(|(old_m, new_m)| (new_m - old_m).abs() <= 0.1 * old_m)
        };
        if count > 0 && !readings.iter().any(|(_, old)| is_alike(old)) {
            return Err(format!("{name} has readings of another kind or size. Replace them, or use another name."));
        }
        for reading in &segment.readings {
            let new = reading_json(reading);
            let nearest = readings[..count].partition_point(|(age_h, _)| *age_h < reading.age_h - SAME_AGE_H);
            match readings[..count].get_mut(nearest).filter(|(age_h, _)| *age_h <= reading.age_h + SAME_AGE_H) {
                None => readings.push((reading.age_h, new)),
                Some((age_h, old)) => {
                    let keys = MEASURES.into_iter().chain(["face_distance_m"]);
                    let differing = keys.filter(|key| new.get(key).is_some() && new[key].as_f64() != old[key].as_f64());
                    let differing: Vec<_> = differing.collect();
                    if merge == Merge::Add && differing.iter().any(|key| old.get(key).is_some()) {
                        return Err(format!(
                            "{name} already has another reading at {} h. Say which holds.",
                            exact(*age_h)
                        ));
                    }
                    self.changed += usize::from(!differing.is_empty());
                    differing.into_iter().for_each(|key| old[key] = new[key].clone());
                }
            }
        }
        self.added += readings.len() - count;
        readings.sort_by(|one, other| one.0.total_cmp(&other.0));
        let item = &mut self.segments[index];
        item["readings"] = readings.into_iter().map(|(_, reading)| reading).collect();
        if let Some(position_deg) = segment.position_deg.filter(|_| item.get("position_deg").is_none()) {
            item["position_deg"] = json::number(position_deg);
        }
        Ok(())
    }

    /// The error says how the section clashes with what its case has.
    pub fn new(project: &Project, case_index: Option<usize>, section: &Section, merge: Merge) -> Result<Self, String> {
        let case = case_index.and_then(|index| project.cases.get(index)).map_or(&Value::Null, |case| case);
        let present = path::get(case, SEGMENTS_PATH).and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
        let keeps_present = merge != Merge::Replace && !present.is_empty();
        let mut placement = Self {
            case_index,
            case_name: case_index.map_or(section.name.clone(), |index| case_name(case, index)),
            present: present.iter().map(|segment| path::length(segment, "readings")).sum(),
            sprayed_at: section.sprayed_at.clone(),
            segments: if keeps_present { present.to_vec() } else { Vec::new() },
            keeps_present,
            ..Self::default()
        };
        let known = path::get(case, SPRAYED_AT).and_then(Value::as_str).filter(|at| keeps_present && !at.is_empty());
        if let Some((known, _)) = known.zip(section.sprayed_at.as_deref()).filter(|(known, new)| known != new) {
            let (name, known) = (excerpt(&placement.case_name), excerpt(known));
            return Err(format!("The ages in {name} count from another time of spraying, {known}."));
        }
        let keys: Vec<_> = placement.segments.iter().map(|segment| segment["name"].as_str().map(name_key)).collect();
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
        if !case["monitoring"].is_object() {
            path::set(case, "monitoring.triggers", Map::new().into());
        }
        path::set(case, SEGMENTS_PATH, self.segments.into());
        confirm_starters(case, |at| !self.keeps_present && path::is_within(at, SEGMENTS_PATH));
        if let Some(sprayed_at) = self.sprayed_at {
            path::set(case, SPRAYED_AT, sprayed_at.into());
        }
    }
}

/// The case that has a section's name. A section with no name belongs to the one that is shown.
pub fn case_of_section(project: &Project, shown: usize, section: &Section) -> Option<usize> {
    let key = name_key(&section.name);
    let has_name = |index: &usize| project.cases[*index]["name"].as_str().is_some_and(|name| name_key(name) == key);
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
    let (mut changed, mut pattern, mut filled) = (project.clone(), Value::clone(&project.cases[shown]), Vec::new());
    path::remove(&mut pattern, SEGMENTS_PATH);
    path::remove(&mut pattern, SPRAYED_AT);
    for placement in placements {
        let index = placement.case_index.unwrap_or(changed.cases.len());
        if placement.case_index.is_none() {
            if !has_room_for_a_case(&changed) {
                return Err("A case for each section would pass the limit of 1000 cases.".into());
            }
            let mut case = pattern.clone();
            path::set(&mut case, "name", placement.case_name.clone().into());
            changed.cases.push(Arc::new(case));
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
