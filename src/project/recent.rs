//! The last days of one section, small enough to pass from phone to phone as a QR code.

use crate::analyses::monitoring::edit::{Series, age_h};
use crate::analyses::monitoring::fields::*;
use crate::analyses::monitoring::watch::Watched;
use crate::format::cases::case_name;
use crate::format::document::{IMPORT_ANSWERS, NAME, Project};
use crate::format::path::{self, path_of};
use crate::mechanics::monitoring::{DAY_H, Track};
use crate::mechanics::numerics::min_max;
use serde_json::{Value, json};

const DAYS: [f64; 4] = [7.0, 3.0, 2.0, 1.0];

/// Keeps the readings from an age on, and those that the light needs: the datum, the greatest movement, the last one
/// before that age, and both sides of a new zero.
fn shorten(item: &mut Value, track: &Track, from_h: f64) {
    let Some(readings) = item.get_mut(READINGS.key).and_then(Value::as_array_mut) else { return };
    let most_moved = track.standing(f64::INFINITY).map_or(0, |standing| standing.most_moved);
    let is_new_zero = |index: usize| readings.get(index).is_some_and(|reading| reading[NEW_ZERO.key] == true);
    let is_kept = |index: &usize| {
        [0, most_moved, track.last_until(from_h)].contains(index)
            || age_h(&readings[*index]) >= from_h
            || is_new_zero(*index)
            || is_new_zero(index + 1)
    };
    *readings = (0..readings.len()).filter(is_kept).map(|index| readings[index].clone()).collect();
    path::remove(item, ZERO.key);
}

/// The readings and the levels with no design. An arc needs a lining, and so goes.
fn readings_alone(case: &Value) -> Value {
    let mut alone = json!({});
    let own = [&TARGETS, &SEGMENTS, &SPRAYED_AT, &TRIGGERS, &RISE_ERROR, &SPAN_ERROR]
        .map(|field| path_of!(MONITORING, field));
    for at in [path_of!(CHAINAGE)].into_iter().chain(own) {
        path::get(case, &at).into_iter().for_each(|value| path::set(&mut alone, &at, value.clone()));
    }
    if let Some(segments) = path::get_mut(&mut alone, &Series::Segment.path()).and_then(Value::as_array_mut) {
        segments.retain(|segment| segment[READINGS.key][0].get(RISE.key).is_none());
    }
    alone
}

/// Ever smaller projects of one monitored case, each with the words for what it holds. All have the case's light.
pub fn last_days(project: &Project, index: usize) -> Vec<(Project, String)> {
    let whole = &project.whole_case(index);
    let Some(watched) = Watched::of(whole).filter(|watched| watched.is_whole) else { return Vec::new() };
    let (_, last_h) = min_max(watched.measured.ages_h());
    let mut versions = Vec::new();
    for has_design in [true, false] {
        for days in DAYS {
            let mut case = Value::clone(whole);
            let mut tracks = watched.tracks.iter();
            for series in [Series::Segment, Series::Target] {
                let items =
                    path::get_mut(&mut case, &series.path()).and_then(Value::as_array_mut).into_iter().flatten();
                items.zip(&mut tracks).for_each(|(item, track)| shorten(item, track, last_h - days * DAY_H));
            }
            let mut case = if has_design { case } else { readings_alone(&case) };
            let span = if days == 1.0 { "the last day".into() } else { format!("the last {days} days") };
            let words = if has_design { span } else { format!("{span}, without the design") };
            path::set(&mut case, NAME.key, format!("{} ({words})", case_name(whole, index)).into());
            if Watched::of(&case).is_some_and(|short| short.signal().light == watched.signal().light) {
                let mut version = project.with_only(case);
                version.head.shift_remove(IMPORT_ANSWERS.key);
                versions.push((version, words));
            }
        }
    }
    versions
}
