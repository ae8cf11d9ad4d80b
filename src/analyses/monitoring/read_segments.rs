//! Reads the segments of a monitored section, with their readings.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::{exact, excerpt, quantity, with_unit};
use crate::mechanics::monitoring::{Reading, Segment, Survey};

/// Every segment of the block `monitoring`, which needs at least one.
pub(crate) fn read_segments(monitoring: &Node) -> Vec<Segment> {
    monitoring.needed_items(&SEGMENTS).iter().enumerate().map(|(index, node)| segment(node, index)).collect()
}

fn segment(node: &Node, index: usize) -> Segment {
    let typed_name = node.optional_text(&SEGMENT_NAME).filter(|name| !name.trim().is_empty());
    let name = typed_name.map_or_else(|| format!("Segment {}", index + 1), excerpt);
    let items = node.needed_items(&READINGS);
    let survey = survey(&items);
    let readings: Vec<_> = items.iter().map(|item| reading(item, survey)).collect();
    check_ages_rise(&items, &readings);
    let segment = Segment { name, position_deg: node.optional_number(&POSITION), survey, readings };
    if any_has(&items, &FACE_DISTANCE) && !segment.has_face_distances() {
        let message = format!("Some readings of {} have no face distance, so the ages alone are used.", segment.name);
        node.warn(&READINGS, "some_face_distances", message);
    }
    if survey == Survey::TapeChange
        && let Some(first) = segment.readings.first()
        && first.span_m.abs() > 0.0
    {
        let moved = quantity(-1000.0 * first.span_m, "mm");
        let message = format!("{} starts at {moved}, which the light leaves out. Add its zero reading.", segment.name);
        node.warn(&READINGS, "no_zero_reading", message);
    }
    segment
}

fn any_has(items: &[Node], field: &Field) -> bool {
    items.iter().any(|item| item.has(field))
}

/// What was measured, as told by the keys that the readings have.
fn survey(items: &[Node]) -> Survey {
    if any_has(items, &RISE) {
        Survey::RiseAndSpan
    } else if any_has(items, &CONVERGENCE) && !any_has(items, &SPAN) {
        Survey::TapeChange
    } else {
        Survey::TapeLength
    }
}

fn check_ages_rise(items: &[Node], readings: &[Reading]) {
    for index in 1..readings.len() {
        let before_h = readings[index - 1].age_h;
        if readings[index].age_h <= before_h {
            let before = with_unit(&exact(before_h), "h");
            let message = format!("The age of reading {} must be above the one before, {before}.", index + 1);
            items[index].refuse(&AGE, message);
        }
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
    Reading { age_h, rise_m, span_m, face_distance_m: node.optional_number(&FACE_DISTANCE) }
}

/// A number that may be left out only if every reading leaves it out.
fn needed_like_the_others(node: &Node, field: &Field) -> f64 {
    node.optional_number(field).unwrap_or_else(|| {
        node.missing(field, ", since other readings of this segment have one");
        f64::NAN
    })
}
