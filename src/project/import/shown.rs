//! A table's readings in brief. The change from the first reading to the last shows a wrong unit or sign at a glance.

use crate::format::text::{NO_VALUE, exact, excerpt, rounded};
use crate::tables::readings::{Reading, Section};
use crate::view::table::Table;

const MOST_ROWS: usize = 30;
const COLUMNS: [&str; 9] =
    ["Name", "Readings", "Age, h", "Face, m", "Settled, mm", "Rise, m", "Span, m", "Rise grew, mm", "Span grew, mm"];

fn shown(value: Option<f64>) -> String {
    value.map_or(NO_VALUE.into(), |value| exact(rounded(value, 5)).replace('-', "−"))
}

fn rows(section: &Section, is_alone: bool) -> Vec<Vec<String>> {
    let row = |name: &str, count: usize, [first_h, last_h]: [f64; 2], values: [Option<f64>; 6]| {
        let name = if is_alone { excerpt(name) } else { format!("{}: {}", excerpt(&section.name), excerpt(name)) };
        let ages = format!("{} to {}", shown(Some(first_h)), shown(Some(last_h)));
        [name, count.to_string(), ages].into_iter().chain(values.map(shown)).collect()
    };
    let mut rows = Vec::new();
    for target in &section.targets {
        let count = target.sightings.len();
        let [first, last] = [0, count - 1].map(|index| target.sightings[index]);
        let values = [last.face_distance_m, last.movements_mm[0], None, None, None, None];
        rows.push(row(&target.name, count, [first.age_h, last.age_h], values));
    }
    for segment in &section.segments {
        let count = segment.readings.len();
        let [first, last] = [0, count - 1].map(|index| segment.readings[index]);
        let grew_mm = |length_m: fn(&Reading) -> Option<f64>| {
            Some(((length_m(&last)? - length_m(&first)?) * 1e5).round() / 100.0 + 0.0)
        };
        let span_mm = grew_mm(|reading| reading.span_m.or(reading.convergence_mm.map(|mm| -mm / 1000.0)));
        let values =
            [last.face_distance_m, None, first.rise_m, first.span_m, grew_mm(|reading| reading.rise_m), span_mm];
        rows.push(row(&segment.name, count, [first.age_h, last.age_h], values));
    }
    rows
}

/// The first targets and segments, with those columns that any of them fills.
pub(super) fn as_read(sections: &[Section]) -> Table {
    let rows: Vec<_> = sections.iter().flat_map(|section| rows(section, sections.len() == 1)).take(MOST_ROWS).collect();
    let filled: Vec<_> = (0..COLUMNS.len()).filter(|at| rows.iter().any(|row| row[*at] != NO_VALUE)).collect();
    Table {
        title: "As it will be read".into(),
        columns: filled.iter().map(|at| COLUMNS[*at].into()).collect(),
        rows: rows.iter().map(|row| filled.iter().map(|at| row[*at].clone()).collect()).collect(),
    }
}
