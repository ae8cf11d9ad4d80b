//! The table of forces as a project holds it: CSV with our headings, units and signs.

use crate::format::text::{exact, excerpt};
use crate::mechanics::ultimate::Effects;
use crate::mechanics::ultimate::imported::Point;
use crate::tables::numbers::not_a_number;
use crate::tables::quotes;
use csv::StringRecord;
use std::collections::HashMap;

/// More would not fit a project file.
const MOST_ROWS: usize = 200_000;
const LARGEST_FORCE: f64 = 1e9;
pub(super) const AXIAL_HEADING: &str = "axial_kn_per_m";
pub(super) const MOMENT_HEADING: &str = "moment_knm_per_m";
const HEADINGS: [&str; 5] = ["label", "stage", AXIAL_HEADING, MOMENT_HEADING, "shear_kn_per_m"];

/// The forces at one point in one stage.
pub(super) struct Entry {
    pub line: usize,
    pub label: String,
    /// From 0.
    pub stage: usize,
    pub effects: Effects,
}

/// A point whose stages are still being filled in.
struct PartPoint {
    label: String,
    stages: Vec<Option<Effects>>,
}

impl PartPoint {
    fn finish(self) -> Result<Point, String> {
        match self.stages.iter().position(Option::is_none) {
            Some(stage) => Err(format!("“{}” has no row for stage {}.", excerpt(&self.label), stage + 1)),
            None => Ok(Point { label: self.label, rows: self.stages.into_iter().flatten().collect() }),
        }
    }
}

/// N, M and V.
fn numbers_of(effects: &Effects) -> [f64; 3] {
    [effects.forces.axial_kn_per_m, effects.forces.moment_knm_per_m, effects.shear_kn_per_m]
}

/// With one stage each row is a point. With more, a label ties a point's rows together.
pub(super) fn gather(entries: Vec<Entry>, stages: usize) -> Result<Vec<Point>, String> {
    if entries.is_empty() || entries.len() > MOST_ROWS {
        return Err(format!("The table has {} rows of forces. It must have 1 to {MOST_ROWS}.", entries.len()));
    }
    let mut points: Vec<PartPoint> = Vec::new();
    let mut by_label = HashMap::new();
    for Entry { line, label, stage, effects } in entries {
        if !numbers_of(&effects).iter().all(|value| value.abs() <= LARGEST_FORCE) {
            return Err(format!("Line {line}: a force is past the limit of {LARGEST_FORCE:e}. Check the units."));
        } else if label.is_empty() && stages > 1 {
            return Err(format!("Line {line}: with more than one stage, each row needs the label of its point."));
        }
        let label = if label.is_empty() { format!("Line {line}") } else { label };
        let index = if stages == 1 { points.len() } else { *by_label.entry(label.clone()).or_insert(points.len()) };
        if index == points.len() {
            points.push(PartPoint { label, stages: vec![None; stages] });
        }
        let point = &mut points[index];
        if point.stages[stage].replace(effects).is_some() {
            return Err(format!("Line {line}: “{}” comes twice in stage {}.", excerpt(&point.label), stage + 1));
        }
    }
    points.into_iter().map(PartPoint::finish).collect()
}

/// The text that [`points`] reads back.
pub(super) fn write(points: &[Point]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(HEADINGS);
    for point in points {
        for (stage, effects) in point.rows.iter().enumerate() {
            let [axial, moment, shear] = numbers_of(effects).map(exact);
            let _ = writer.write_record([point.label.clone(), (stage + 1).to_string(), axial, moment, shear]);
        }
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// Where the first line puts each column.
struct Columns {
    headings: StringRecord,
    label: Option<usize>,
    stage: Option<usize>,
    axial: usize,
    moment: usize,
    shear: Option<usize>,
}

impl Columns {
    /// `None` if N or M is missing, or if any heading is not ours or comes twice.
    fn of(headings: StringRecord) -> Option<Self> {
        let places = HEADINGS.map(|name| headings.iter().position(|heading| heading == name));
        if places.iter().flatten().count() != headings.len() {
            return None;
        }
        let [label, stage, axial, moment, shear] = places;
        Some(Self { headings, label, stage, axial: axial?, moment: moment?, shear })
    }

    fn entry(&self, record: &StringRecord, stages: usize) -> Result<Entry, String> {
        let line = record.position().map_or(0, |at| at.line() as usize);
        if record.iter().any(|cell| quotes::has_swallowed_rows(cell, ',')) {
            return Err(quotes::unclosed(line));
        } else if record.len() != self.headings.len() {
            return Err(format!("Line {line}: it has {} cells, not {}.", record.len(), self.headings.len()));
        }
        let number = |column: usize| {
            let value = record[column].trim().parse::<f64>().ok().filter(|value| value.is_finite());
            value.ok_or_else(|| not_a_number(line, &self.headings[column], &record[column]))
        };
        let stage = self.stage.map_or(Ok(1.0), number)?;
        if stage.fract() != 0.0 || stage < 1.0 || stage > stages as f64 {
            return Err(format!("Line {line}: stage {} is not among the {stages} that are listed.", exact(stage)));
        }
        let effects = Effects::new(number(self.axial)?, number(self.moment)?, self.shear.map_or(Ok(0.0), number)?);
        let label = self.label.map_or("", |column| record[column].trim()).into();
        Ok(Entry { line, label, stage: stage as usize - 1, effects })
    }
}

/// The points of a project's own table, which has `stages` stages. Label, stage and shear may be left out.
pub fn points(table: &str, stages: usize) -> Result<Vec<Point>, String> {
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::Headers).flexible(true).from_reader(table.as_bytes());
    let Some(columns) = Columns::of(reader.headers().cloned().unwrap_or_default()) else {
        return Err(format!("The table's first line must name its columns, from: {}.", HEADINGS.join(", ")));
    };
    let mut entries = Vec::new();
    for record in reader.records().map_while(Result::ok).take(MOST_ROWS + 1) {
        entries.push(columns.entry(&record, stages)?);
    }
    gather(entries, stages)
}
