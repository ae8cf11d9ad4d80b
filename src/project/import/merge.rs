//! Merges a table's readings of one target or segment with those that a case has. A reading is known by its time.

use crate::analyses::monitoring::edit::{SAME_TIME_H, age_h};
use crate::analyses::monitoring::fields::*;
use crate::format::field::Field;
use crate::format::path;
use crate::format::text::{exact, quantity, with_unit};
use serde_json::Value;

/// Half a minute, since a typed age may be rounded.
const SAME_AGE_H: f64 = 0.0083;
/// Values that differ by less than this are equal. No survey is as good.
const SAME_VALUE_MM: f64 = 0.02;
static MEASURES: [&Field; 6] = [&RISE, &SPAN, &CONVERGENCE, &SETTLEMENT, &LATERAL, &LONGITUDINAL];

/// What becomes of a reading that the case has, where the table has another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Existing {
    /// That is a conflict, which the user has yet to settle.
    Unsettled,
    Keep,
    Overwrite,
    /// All readings of the case go first.
    Replace,
}

/// What a merge has done.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub added: usize,
    pub changed: usize,
    /// Each in words.
    pub conflicts: Vec<String>,
    /// The targets and segments that now have another first reading.
    pub new_datums: Vec<String>,
}

/// The first measure that both readings have, and in which they differ.
fn differing(old: &Value, new: &Value) -> Option<(&'static Field, f64, f64)> {
    let both =
        MEASURES.into_iter().filter_map(|field| Some((field, old[field.key].as_f64()?, new[field.key].as_f64()?)));
    both.into_iter()
        .find(|(field, old, new)| (old - new).abs() * if field.unit == "m" { 1e3 } else { 1.0 } > SAME_VALUE_MM)
}

/// Whether two readings can be of one segment: they measure the same, and their spans are within a tenth.
pub(super) fn are_alike(old: &Value, new: &Value) -> bool {
    let spans_m = old[SPAN.key].as_f64().zip(new[SPAN.key].as_f64());
    MEASURES[..3].iter().all(|field| old.get(field.key).is_some() == new.get(field.key).is_some())
        && spans_m.is_none_or(|(old_m, new_m)| (new_m - old_m).abs() <= 0.1 * old_m)
}

/// The hours by which a table has moved every reading, if it repeats the stored values from the datum on.
pub(super) fn shift_of_ages_h(stored: &Value, table: &Value) -> Option<f64> {
    let [old, new] = [stored, table].map(|item| path::items(item, READINGS.key));
    let shift_h = age_h(new.first()?) - age_h(old.first()?);
    // The case may have typed readings between those of the table.
    let within = new.iter().take_while(|reading| age_h(reading) - shift_h <= age_h(&old[old.len() - 1]) + SAME_AGE_H);
    let is_stored = |reading: &&Value| {
        let at = old.partition_point(|other| age_h(other) < age_h(reading) - shift_h - SAME_AGE_H);
        old.get(at).is_some_and(|other| {
            age_h(other) <= age_h(reading) - shift_h + SAME_AGE_H && differing(other, reading).is_none()
        })
    };
    let repeated: Vec<_> = within.clone().filter(is_stored).collect();
    let has_moved = repeated.iter().any(|reading| differing(repeated[0], reading).is_some());
    // A few may have been corrected since.
    (has_moved && 4 * repeated.len() > 3 * within.count()).then_some(shift_h)
}

/// For each of the table's readings, the stored one of the same time. One of the very same minute comes first.
fn partners(old: &[Value], new: &[Value]) -> Vec<Option<usize>> {
    let mut partners = vec![None; new.len()];
    let mut is_taken = vec![false; old.len()];
    // A logger's readings follow each other within the quarter of an hour, and are no repeats.
    let is_logged =
        new.windows(2).filter(|pair| age_h(&pair[1]) - age_h(&pair[0]) <= SAME_TIME_H).count() > new.len() / 2;
    for reach_h in [SAME_AGE_H].into_iter().chain((!is_logged).then_some(SAME_TIME_H + 1e-9)) {
        for (reading, partner) in new.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
            let gap_h = |index: &usize| (age_h(&old[*index]) - age_h(reading)).abs();
            let next = old.partition_point(|other| age_h(other) < age_h(reading));
            let near =
                (next.saturating_sub(1)..old.len().min(next + 1)).filter(|at| gap_h(at) <= reach_h && !is_taken[*at]);
            *partner = near.min_by(|one, other| gap_h(one).total_cmp(&gap_h(other)));
            partner.iter().for_each(|index| is_taken[*index] = true);
        }
    }
    partners
}

impl Tally {
    /// Settles one reading that both have. Whatever only the table has is added to it.
    fn merge_reading(&mut self, name: &str, old: &mut Value, new: &Value, existing: Existing) {
        let before = old.clone();
        let conflict = differing(old, new);
        match (conflict, existing) {
            (Some(_), Existing::Unsettled | Existing::Keep) if old[KEPT.key] == true => return,
            (Some((field, in_case, in_table)), Existing::Unsettled | Existing::Keep) => {
                let [in_case, in_table] = [in_case, in_table].map(|value| with_unit(&exact(value), field.unit));
                let (age, measure) = (quantity(age_h(old), "h"), field.label.to_lowercase());
                self.conflicts
                    .push(format!("{name} at {age} has a {measure} of {in_case} here, and {in_table} in the table"));
                old[KEPT.key] = true.into();
                return;
            }
            (Some(_), Existing::Overwrite | Existing::Replace) => drop(path::remove(old, KEPT.key)),
            (None, _) => {}
        }
        for (key, value) in new.as_object().into_iter().flatten() {
            if conflict.is_some() || old.get(key).is_none() || key == FACE_DISTANCE.key {
                old[key] = value.clone();
            }
        }
        self.changed += usize::from(*old != before);
    }

    /// Puts the readings of `table` among those of `stored`, and fills in its place. The error is a message.
    pub fn merge(&mut self, name: &str, stored: &mut Value, table: &Value, existing: Existing) -> Result<(), String> {
        let mut old = path::items(stored, READINGS.key).to_vec();
        let new = path::items(table, READINGS.key);
        if old.iter().any(|reading| age_h(reading).is_nan()) {
            return Err(format!("A reading of {name} has no age. Put that right first."));
        }
        old.sort_by(|one, other| age_h(one).total_cmp(&age_h(other)));
        let datum = old.first().cloned();
        let starts_later = datum.as_ref().is_some_and(|datum| age_h(&new[0]) > age_h(datum) + SAME_TIME_H);
        if starts_later && table.get(ZERO.key).is_some() && stored.get(ZERO.key) != table.get(ZERO.key) {
            return Err(format!("{name} has no zero position, and the table starts after its first reading."));
        }
        for (reading, partner) in new.iter().zip(partners(&old, new)) {
            match partner {
                Some(index) => self.merge_reading(name, &mut old[index], reading, existing),
                None => old.push(reading.clone()),
            }
            self.added += usize::from(partner.is_none());
        }
        old.sort_by(|one, other| age_h(one).total_cmp(&age_h(other)));
        if datum
            .is_some_and(|datum| age_h(&datum) - age_h(&old[0]) > SAME_TIME_H || differing(&datum, &old[0]).is_some())
        {
            self.new_datums.push(name.into());
        }
        stored[READINGS.key] = old.into();
        for field in [&POSITION, &OFFSET, &HEIGHT, &ZERO] {
            if let Some(value) = table.get(field.key).filter(|_| stored.get(field.key).is_none()) {
                stored[field.key] = value.clone();
            }
        }
        Ok(())
    }
}
