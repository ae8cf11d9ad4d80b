//! Reads the segments and the targets of a monitored section, with their readings.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::{exact, excerpt, quantity, with_unit};
use crate::mechanics::monitoring::{Reading, Segment, Sighting, Survey, Target};

/// Every segment and every target of the block `monitoring`, which needs at least one of either.
pub(super) fn read_series(monitoring: &Node) -> (Vec<Segment>, Vec<Target>) {
    let (mut segments, mut targets) = (Vec::new(), Vec::new());
    for node in monitoring.items(&TARGETS) {
        targets.push(target(&node, targets.len()));
    }
    for node in if targets.is_empty() { monitoring.needed_items(&SEGMENTS) } else { monitoring.items(&SEGMENTS) } {
        segments.push(segment(&node, segments.len()));
    }
    (segments, targets)
}

/// Its typed name, or else its kind and its number.
pub fn series_name(typed: Option<&str>, kind: &Field, index: usize) -> String {
    typed.filter(|name| !name.trim().is_empty()).map_or_else(|| format!("{} {}", kind.label, index + 1), excerpt)
}

fn segment(node: &Node, index: usize) -> Segment {
    let name = series_name(node.optional_text(&SEGMENT_NAME), &SEGMENT, index);
    let items = node.needed_items(&READINGS);
    let survey = survey(&|field| any_has(&items, field));
    let readings: Vec<_> = items.iter().map(|item| reading(item, survey)).collect();
    let first_mm = readings.first().filter(|_| survey == Survey::TapeChange).map(|first| -1000.0 * first.span_m);
    check_readings(node, &name, &items, first_mm);
    Segment::new(name, node.optional_number(&POSITION), survey, readings)
}

fn target(node: &Node, index: usize) -> Target {
    let name = series_name(node.optional_text(&SEGMENT_NAME), &TARGET, index);
    let items = node.needed_items(&SIGHTINGS);
    let mut sightings = Vec::new();
    for item in &items {
        sightings.push(Sighting {
            age_h: item.number(&AGE),
            movements_mm: COMPONENTS.map(|field| item.optional_number(field)),
            face_distance_m: item.optional_number(&FACE_DISTANCE),
            is_new_zero: is_new_zero(item),
        });
    }
    check_readings(node, &name, &items, sightings.first().and_then(|first| first.movements_mm[0]));
    let place_m = node.optional_number(&OFFSET).zip(node.optional_number(&HEIGHT));
    Target::new(name, place_m.map(Into::into), sightings)
}

/// It is asked for only where it is set, which spares a key for each of many thousand readings.
fn is_new_zero(reading: &Node) -> bool {
    reading.has(&NEW_ZERO) && reading.flag(&NEW_ZERO)
}

/// `first_mm` is the first value of a series of changes.
fn check_readings(node: &Node, name: &str, items: &[Node], first_mm: Option<f64>) {
    let mut before_h = f64::NEG_INFINITY;
    for (index, item) in items.iter().enumerate() {
        let age_h = item.peek(&AGE).as_number(&AGE);
        if age_h <= before_h {
            let before = with_unit(&exact(before_h), "h");
            item.refuse(&AGE, format!("The age of reading {} must be above the one before, {before}.", index + 1));
        }
        before_h = age_h;
    }
    if any_has(items, &FACE_DISTANCE) && !items.iter().all(|item| item.has(&FACE_DISTANCE)) {
        let message = format!("Some readings of {name} have no face distance, so the ages alone are used.");
        node.warn(&READINGS, "some_face_distances", message);
    }
    if let Some(first_mm) = first_mm.filter(|first_mm| first_mm.abs() > 0.0) {
        let moved = quantity(first_mm, "mm");
        let message = format!("{name} starts at {moved}, which the light leaves out. Add its zero reading.");
        node.warn(&READINGS, "no_zero_reading", message);
    }
}

fn any_has(items: &[Node], field: &Field) -> bool {
    items.iter().any(|item| item.has(field))
}

/// What was measured, as told by the keys that the readings have.
pub(super) fn survey(any_has: &dyn Fn(&Field) -> bool) -> Survey {
    if any_has(&RISE) {
        Survey::RiseAndSpan
    } else if any_has(&CONVERGENCE) && !any_has(&SPAN) {
        Survey::TapeChange
    } else {
        Survey::TapeLength
    }
}

fn reading(node: &Node, survey: Survey) -> Reading {
    if survey != Survey::TapeChange && node.has(&CONVERGENCE) {
        node.refuse(&CONVERGENCE, "Convergence stands in place of rise and span, in every reading of a tape line.");
    }
    let age_h = node.number(&AGE);
    let rise_m = match survey {
        Survey::RiseAndSpan => needed_like_the_others(node, &RISE),
        Survey::TapeLength | Survey::TapeChange => 0.0,
    };
    let span_m = match survey {
        Survey::RiseAndSpan | Survey::TapeLength => node.number(&SPAN),
        Survey::TapeChange => -needed_like_the_others(node, &CONVERGENCE) / 1000.0,
    };
    Reading {
        age_h,
        rise_m,
        span_m,
        face_distance_m: node.optional_number(&FACE_DISTANCE),
        is_new_zero: is_new_zero(node),
    }
}

/// A number that may be left out only if every reading leaves it out.
fn needed_like_the_others(node: &Node, field: &Field) -> f64 {
    node.optional_number(field).unwrap_or_else(|| {
        node.missing(field, ", since other readings of this segment have one");
        f64::NAN
    })
}
