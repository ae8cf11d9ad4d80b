//! One section of a table, in its case.

use super::json::section_json;
use super::merge::{Existing, Tally, are_alike, shift_of_ages_h};
use crate::analyses::monitoring::edit::{Series, age_h, shift_ages};
use crate::analyses::monitoring::fields::*;
use crate::case::edit::with_starters;
use crate::format::document::NAME;
use crate::format::path::{self, path_of};
use crate::format::starters::confirm_starters;
use crate::format::text::{exact, excerpt, quantity};
use crate::format::{clock, json};
use crate::mechanics::numerics::min_max;
use crate::tables::readings::{Section, name_key, some_of};
use serde_json::{Map, Value};

/// A case with a section's readings in it, and what that has done.
pub(super) struct Placement {
    pub case: Value,
    pub tally: Tally,
    /// How many readings the case had.
    pub present: usize,
    /// What else the user should know, in sentences.
    pub remarks: Vec<String>,
}

/// The age of every reading of a case.
pub(super) fn ages_h(case: &Value) -> Vec<f64> {
    let items = Series::BOTH.into_iter().flat_map(|series| path::items(case, &series.path()));
    items.flat_map(|item| path::items(item, READINGS.key)).map(age_h).collect()
}

fn position(items: &[Value], like: &Value) -> Option<usize> {
    let key = |item: &Value| item[SEGMENT_NAME.key].as_str().map(name_key);
    let wanted = key(like);
    items.iter().position(|item| key(item) == wanted)
}

fn sprayed_h(case: &Value) -> Option<f64> {
    clock::hours_of(case[MONITORING.key][SPRAYED_AT.key].as_str()?)
}

/// The hours to add to the case's ages, so that they count as the table's do.
fn shift_h(case: &Value, table: &Value) -> f64 {
    let by_values = |series: Series| {
        let stored = path::items(case, &series.path());
        path::items(table, &series.path())
            .iter()
            .find_map(|item| shift_of_ages_h(&stored[position(stored, item)?], item))
    };
    let by_times = sprayed_h(case).zip(sprayed_h(table)).map(|(old_h, new_h)| old_h - new_h);
    by_times.or_else(|| Series::BOTH.into_iter().find_map(by_values).filter(|hours| hours.abs() > 0.01)).unwrap_or(0.0)
}

/// Fills in the values that the readings make necessary. Two readings of each series are enough to tell which.
fn add_starters(case: &mut Value, before: &Value) {
    let shortened = |case: &Value| {
        let mut short = case.clone();
        for series in Series::BOTH {
            for item in path::get_mut(&mut short, &series.path()).and_then(Value::as_array_mut).into_iter().flatten() {
                item.get_mut(READINGS.key).and_then(Value::as_array_mut).into_iter().for_each(|list| list.truncate(2));
            }
        }
        short
    };
    let mut filled = shortened(before);
    // With no readings, the block has asked for nothing yet.
    if ages_h(before).is_empty() {
        path::remove(&mut filled, MONITORING.key);
    }
    with_starters(&mut filled, |filled| *filled = shortened(case));
    for series in Series::BOTH {
        if let Some(list) = path::get_mut(case, &series.path()) {
            path::set(&mut filled, &series.path(), list.take());
        }
    }
    *case = filled;
}

impl Placement {
    /// Merges a section into a case. The error says how the two clash.
    pub fn new(before: &Value, section: &Section, existing: Existing) -> Result<Self, String> {
        let ages_before_h = ages_h(before);
        let mut placement =
            Self { case: before.clone(), tally: Tally::default(), present: ages_before_h.len(), remarks: Vec::new() };
        let table = section_json(section);
        // Without trigger levels there is no light.
        if !before[MONITORING.key].is_object() {
            path::set(&mut placement.case, &path_of!(MONITORING, TRIGGERS), Map::new().into());
        }
        if existing == Existing::Replace && placement.present > 0 {
            placement.delete_readings(&ages_before_h, &table);
        } else if placement.present > 0 {
            placement.count_as_in(&table)?;
        }
        for series in Series::BOTH {
            placement.merge_list(series, &table, existing)?;
        }
        placement.take_facts(section);
        add_starters(&mut placement.case, before);
        let latest_h = min_max(ages_h(&table)).1 + sprayed_h(&placement.case).unwrap_or(f64::NAN);
        if latest_h > clock::latest_h() {
            placement
                .remarks
                .push(format!("The reading of {} is in the future. Check its date.", clock::words_of(latest_h)));
        }
        Ok(placement)
    }

    fn delete_readings(&mut self, ages_before_h: &[f64], table: &Value) {
        let [from, to] = <[f64; 2]>::from(min_max(ages_before_h.iter().copied())).map(|age_h| quantity(age_h, "h"));
        let (mut names, mut lost) = (Vec::new(), Vec::new());
        for series in Series::BOTH {
            for (index, item) in path::items(&self.case, &series.path()).iter().enumerate() {
                names.push(series.name(item, index));
                lost.extend(
                    position(path::items(table, &series.path()), item).is_none().then(|| series.name(item, index)),
                );
            }
            path::remove(&mut self.case, &series.path());
            confirm_starters(&mut self.case, |at| path::is_within(at, &series.path()));
        }
        path::remove(&mut self.case, &path_of!(MONITORING, BEARING));
        self.remarks.push(format!(
            "This deletes its {} readings of {}, from {from} to {to}.",
            self.present,
            some_of(names.into_iter())
        ));
        self.remarks
            .extend((!lost.is_empty()).then(|| format!("The table has nothing of {}.", some_of(lost.into_iter()))));
    }

    /// Moves the case's ages, so that each reading keeps its time.
    fn count_as_in(&mut self, table: &Value) -> Result<(), String> {
        let shift_h = shift_h(&self.case, table);
        if shift_h.abs() < 1e-4 {
            return Ok(());
        }
        if let Some(sprayed_h) = sprayed_h(&self.case) {
            path::set(&mut self.case, &path_of!(MONITORING, SPRAYED_AT), clock::text_of(sprayed_h - shift_h).into());
        }
        shift_ages(&mut self.case, shift_h);
        if ages_h(&self.case).iter().any(|age_h| *age_h < 0.0) {
            return Err("By the table's time of spraying, it was read before it was sprayed.".into());
        }
        let (hours, way) = (quantity(shift_h.abs(), "h"), if shift_h > 0.0 { "earlier" } else { "later" });
        self.remarks.push(format!(
            "By the table it was sprayed {hours} {way}. Its ages move, and its readings keep their times."
        ));
        Ok(())
    }

    fn merge_list(&mut self, series: Series, table: &Value, existing: Existing) -> Result<(), String> {
        let mut stored = path::get_mut(&mut self.case, &series.path())
            .and_then(Value::as_array_mut)
            .map(std::mem::take)
            .unwrap_or_default();
        for (index, item) in path::items(table, &series.path()).iter().enumerate() {
            let name = format!("“{}”", series.name(item, index));
            let Some(own) = position(&stored, item).map(|index| &mut stored[index]) else {
                self.tally.added += path::length(item, READINGS.key);
                stored.push(item.clone());
                continue;
            };
            let present = path::items(own, READINGS.key);
            if !present.is_empty() && !present.iter().any(|old| are_alike(old, &item[READINGS.key][0])) {
                return Err(format!("{name} has readings of another kind or size. Replace them, or use another name."));
            }
            self.tally.merge(&name, own, item, existing)?;
        }
        if !stored.is_empty() {
            path::set(&mut self.case, &series.path(), stored.into());
        }
        Ok(())
    }

    /// The time of spraying is the table's. The other facts are taken only where the case lacks them.
    fn take_facts(&mut self, section: &Section) {
        let case = &mut self.case;
        if let Some(sprayed_at) = &section.sprayed_at {
            path::set(case, &path_of!(MONITORING, SPRAYED_AT), sprayed_at.as_str().into());
        }
        for (at, value) in
            [(path_of!(CHAINAGE), section.chainage_m), (path_of!(MONITORING, BEARING), section.bearing_deg)]
        {
            if let Some(value) = value.filter(|_| path::get(case, &at).is_none()) {
                path::set(case, &at, json::number(value));
            }
        }
        if !section.name.is_empty() && case[NAME.key].as_str().map(name_key) != Some(name_key(&section.name)) {
            path::set(case, &path_of!(MONITORING, SURVEYED_AS), section.name.as_str().into());
        }
    }

    /// What the import does to the case, in one paragraph.
    pub fn in_words(&self, name: &str, is_new: bool) -> String {
        let Tally { added, changed, conflicts, new_datums } = &self.tally;
        let mut sentences = vec![match is_new {
            true => format!("{}: a new case, based on the design, with {added} readings.", excerpt(name)),
            false => format!("{}: {added} readings are new.", excerpt(name)),
        }];
        sentences.extend((*changed > 0).then(|| format!("{changed} change.")));
        sentences.extend((!conflicts.is_empty()).then(|| format!("{} keep the project's value.", conflicts.len())));
        if !new_datums.is_empty() {
            sentences.push(format!(
                "The datum of {} changes: all movement will count from the table's first reading.",
                some_of(new_datums.iter().cloned())
            ));
        }
        sentences.into_iter().chain(self.remarks.iter().cloned()).collect::<Vec<_>>().join(" ")
    }

    /// Whether the user must not miss what it does.
    pub fn is_remarkable(&self) -> bool {
        !(self.remarks.is_empty() && self.tally.new_datums.is_empty() && self.tally.conflicts.is_empty())
    }
}

/// The name of a new case for a section.
pub(super) fn case_name_for(section: &Section) -> String {
    match section.chainage_m.filter(|_| section.name.is_empty()) {
        Some(chainage_m) => format!("Ch {}", exact(chainage_m)),
        None => section.name.clone(),
    }
}
