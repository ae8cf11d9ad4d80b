//! Tables of N, M and V. A user's table is converted once; the project keeps it in our units and signs.

use super::{DecimalMark, Grid, Row, not_a_number};
use crate::format::text::{exact, excerpt, tidy};
use crate::mechanics::ultimate::Effects;
use crate::mechanics::ultimate::imported::Point;
use std::collections::HashMap;

/// More would not fit a project file.
const MOST_ROWS: usize = 200_000;
const MOST_STAGES: usize = 100;
const LARGEST_FORCE: f64 = 1e9;
const COLUMNS: [&str; 5] = ["label", "stage", "axial_kn_per_m", "moment_knm_per_m", "shear_kn_per_m"];

/// Each with its factor to kN/m or kNm/m.
pub const FORCE_UNITS: [(&str, f64); 4] = [("kN/m", 1.0), ("MN/m", 1000.0), ("N/m", 0.001), ("kip/ft", 14.593_902_94)];
pub const MOMENT_UNITS: [(&str, f64); 5] =
    [("kNm/m", 1.0), ("MNm/m", 1000.0), ("Nm/m", 0.001), ("Nmm/mm", 0.001), ("kip·ft/ft", 4.448_221_615)];

/// How to read a user's table. `None` is a question that is still open, or a column that is not there.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mapping {
    pub label: Option<usize>,
    pub stage: Option<usize>,
    pub axial: Option<usize>,
    pub moment: Option<usize>,
    pub shear: Option<usize>,
    /// Indices into [`FORCE_UNITS`] and [`MOMENT_UNITS`].
    pub force_unit: Option<usize>,
    pub moment_unit: Option<usize>,
    pub compression_is_positive: Option<bool>,
    pub positive_stretches_inside: Option<bool>,
    pub decimal_mark: Option<DecimalMark>,
    /// Rows with neither N nor M as a number, such as repeated headings, are left out.
    pub skips_text_rows: bool,
}

/// A table in our units and signs.
#[derive(Clone, Debug, PartialEq)]
pub struct Converted {
    /// As `imported.table` holds it.
    pub text: String,
    pub points: Vec<Point>,
    /// The table's own names for its stages, in order.
    pub stages: Vec<String>,
}

/// Lower case, with only letters and digits.
fn squashed(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Newtons count only if written out per length: "N" is also the axial force, and "Nmm" is not "Nm/m".
fn unit_named(text: &str, units: &[(&str, f64)]) -> Option<usize> {
    let (written, is_per_length) = (squashed(text), text.contains('/'));
    // Plane-strain programs often leave out the "per metre".
    let is_named = |(name, _): &(&str, f64)| match name.strip_suffix("/m") {
        Some(short) if !is_per_length => !name.starts_with('N') && squashed(short) == written,
        _ => is_per_length && squashed(name) == written,
    };
    units.iter().position(is_named)
}

/// The unit that follows the name in a heading.
fn unit_in(heading: &str, units: &[(&str, f64)]) -> Option<usize> {
    unit_named(heading.split_once(['[', '(', ',']).or(heading.split_once(' '))?.1, units)
}

pub(super) fn is_unit(cell: &str) -> bool {
    unit_named(cell, &FORCE_UNITS).or(unit_named(cell, &MOMENT_UNITS)).is_some()
}

impl Mapping {
    /// What the headings say. Signs are known only for a table of our own.
    pub fn guess(grid: &Grid) -> Self {
        let column = |letters: &[&str], words: &[&str]| {
            let matches = |heading: &String| {
                let name = squashed(heading.split(['[', '(', ',']).next().unwrap_or_default());
                let first = squashed(heading.split([' ', '_', '[', '(', ',']).next().unwrap_or_default());
                letters.contains(&first.as_str()) || words.iter().any(|word| name.contains(word))
            };
            // Two columns of one kind, such as N and Nmax, are for the user to choose between.
            let found: Vec<_> = (0..grid.headings.len()).filter(|&index| matches(&grid.headings[index])).collect();
            found.first().copied().filter(|_| found.len() == 1)
        };
        let (axial, moment) =
            (column(&["n", "ned"], &["axial", "normal", "thrust"]), column(&["m", "med"], &["moment", "bending"]));
        let heading = |column: Option<usize>| column.map_or("", |index| &grid.headings[index]);
        let is_ours = (heading(axial), heading(moment)) == (COLUMNS[2], COLUMNS[3]);
        let mut mapping = Self {
            label: column(&["id", "no"], &["label", "node", "point", "name"]).or(column(&[], &["element"])),
            stage: column(&[], &["stage", "phase", "step"]),
            axial,
            moment,
            shear: column(&["v", "q", "ved"], &["shear"]),
            force_unit: if is_ours { Some(0) } else { unit_in(heading(axial), &FORCE_UNITS) },
            moment_unit: if is_ours { Some(0) } else { unit_in(heading(moment), &MOMENT_UNITS) },
            compression_is_positive: is_ours.then_some(true),
            positive_stretches_inside: is_ours.then_some(true),
            ..Self::default()
        };
        mapping.decimal_mark = DecimalMark::of(grid.rows.iter().flat_map(|row| mapping.cells(row)));
        mapping
    }

    /// N, M and V as written, or every cell while their columns are not known.
    fn cells<'a>(&self, row: &'a Row) -> Vec<&'a str> {
        match self.axial.zip(self.moment) {
            Some((axial, moment)) => {
                [axial, moment].into_iter().chain(self.shear).map(|column| row.cell(column)).collect()
            }
            None => row.cells.iter().map(String::as_str).collect(),
        }
    }

    fn is_text(&self, row: &Row) -> bool {
        self.axial.and(self.moment).is_some()
            && self.cells(row).iter().all(|cell| !super::numbers::looks_like_one(cell))
    }

    /// The lines of the rows that hold no force at all.
    pub fn text_lines(&self, grid: &Grid) -> Vec<usize> {
        grid.rows.iter().filter(|row| self.is_text(row)).map(|row| row.line).collect()
    }

    /// The error is the first open question, or the first line that cannot be read.
    pub fn convert(&self, grid: &Grid) -> Result<Converted, String> {
        let (axial, moment) = self.axial.zip(self.moment).ok_or("Choose the columns of N and M.")?;
        let mut chosen: Vec<_> =
            [self.label, self.stage, self.axial, self.moment, self.shear].into_iter().flatten().collect();
        chosen.sort_unstable();
        if chosen.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err("One column is chosen twice.".into());
        }
        let (force_unit, moment_unit) = self.force_unit.zip(self.moment_unit).ok_or("Choose the units.")?;
        let shear_unit = self.shear.and_then(|shear| unit_in(&grid.headings[shear], &FORCE_UNITS));
        if shear_unit
            .is_some_and(|unit| unit_in(&grid.headings[axial], &FORCE_UNITS).is_some_and(|other| other != unit))
        {
            return Err("The headings give N and V different units. They must have the same.".into());
        }
        let signs = self.compression_is_positive.zip(self.positive_stretches_inside).ok_or("Choose the signs.")?;
        let mark = self.decimal_mark.ok_or("Choose the decimal mark: a comma before three digits can mean either.")?;
        let sign = |is_ours: bool| if is_ours { 1.0 } else { -1.0 };
        let (per_force, per_moment) = (FORCE_UNITS[force_unit].1, MOMENT_UNITS[moment_unit].1);

        let rows: Vec<_> = grid.rows.iter().filter(|row| !(self.skips_text_rows && self.is_text(row))).collect();
        let stages = self.stage_names(&rows)?;
        let entry = |row: &&Row| {
            let number = |column: usize, name: &str, factor: f64| {
                let value =
                    mark.parse(row.cell(column)).ok_or_else(|| not_a_number(row.line, name, row.cell(column)))?;
                // Adding zero turns −0 into 0.
                Ok::<f64, String>(tidy(value * factor) + 0.0)
            };
            let effects = Effects::new(
                number(axial, "N", sign(signs.0) * per_force)?,
                number(moment, "M", sign(signs.1) * per_moment)?,
                self.shear.map_or(Ok(0.0), |shear| number(shear, "V", per_force))?,
            );
            let stage = self.stage.and_then(|column| stages.iter().position(|name| name == row.cell(column)));
            let label = self.label.map_or("", |column| row.cell(column)).to_string();
            Ok(Entry { line: row.line, label, stage: stage.unwrap_or(0), effects })
        };
        let points = gather(rows.iter().map(entry).collect::<Result<_, String>>()?, stages.len())?;
        Ok(Converted { text: write(&points), points, stages })
    }

    /// In the order of the number in each name if all have one, as in "Phase 10"; else as they come.
    fn stage_names(&self, rows: &[&Row]) -> Result<Vec<String>, String> {
        let Some(column) = self.stage else { return Ok(vec![String::new()]) };
        let mut names: Vec<String> = Vec::new();
        for row in rows {
            if row.cell(column).is_empty() {
                return Err(format!("Line {}: the stage is empty.", row.line));
            } else if names.len() > MOST_STAGES {
                return Err(format!("The stage column has more than the limit of {MOST_STAGES} different values."));
            } else if !names.iter().any(|name| name == row.cell(column)) {
                names.push(row.cell(column).into());
            }
        }
        let number = |name: &String| {
            name.split(|letter: char| !letter.is_ascii_digit()).find_map(|digits| digits.parse::<u64>().ok())
        };
        if names.iter().all(|name| number(name).is_some()) {
            names.sort_by_key(number);
        }
        Ok(names)
    }
}

struct Entry {
    line: usize,
    label: String,
    stage: usize,
    effects: Effects,
}

/// With one stage each row is a point. With more, a label ties a point's rows together.
fn gather(entries: Vec<Entry>, stages: usize) -> Result<Vec<Point>, String> {
    if entries.is_empty() || entries.len() > MOST_ROWS {
        return Err(format!("The table has {} rows of forces. It must have 1 to {MOST_ROWS}.", entries.len()));
    }
    let (mut points, mut by_label) = (Vec::<(String, Vec<_>)>::new(), HashMap::new());
    for Entry { line, label, stage, effects } in entries {
        let values = [effects.forces.axial_kn_per_m, effects.forces.moment_knm_per_m, effects.shear_kn_per_m];
        if !values.iter().all(|value| value.abs() <= LARGEST_FORCE) {
            return Err(format!("Line {line}: a force is past the limit of {LARGEST_FORCE:e}. Check the units."));
        } else if label.is_empty() && stages > 1 {
            return Err(format!("Line {line}: with more than one stage, each row needs the label of its point."));
        }
        let label = if label.is_empty() { format!("Line {line}") } else { label };
        let index = if stages == 1 { points.len() } else { *by_label.entry(label.clone()).or_insert(points.len()) };
        if index == points.len() {
            points.push((label, vec![None; stages]));
        }
        if points[index].1[stage].replace(effects).is_some() {
            return Err(format!("Line {line}: “{}” comes twice in stage {}.", excerpt(&points[index].0), stage + 1));
        }
    }
    let whole = |(label, rows): (String, Vec<Option<Effects>>)| match rows.iter().position(Option::is_none) {
        Some(stage) => Err(format!("“{}” has no row for stage {}.", excerpt(&label), stage + 1)),
        None => Ok(Point { label, rows: rows.into_iter().flatten().collect() }),
    };
    points.into_iter().map(whole).collect()
}

fn write(points: &[Point]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(COLUMNS);
    for (point, (stage, row)) in
        points.iter().flat_map(|point| point.rows.iter().enumerate().map(move |row| (point, row)))
    {
        let numbers = [(stage + 1) as f64, row.forces.axial_kn_per_m, row.forces.moment_knm_per_m, row.shear_kn_per_m];
        let _ = writer.write_record([point.label.clone()].into_iter().chain(numbers.map(exact)));
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// The points of a project's own table, which has `stages` stages. Label, stage and shear may be left out.
pub fn points(table: &str, stages: usize) -> Result<Vec<Point>, String> {
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).flexible(true).from_reader(table.as_bytes());
    let headings = reader.headers().cloned().unwrap_or_default();
    let [label, stage, axial, moment, shear] = COLUMNS.map(|name| headings.iter().position(|heading| heading == name));
    let known = [label, stage, axial, moment, shear].iter().flatten().count();
    let Some((axial, moment)) = axial.zip(moment).filter(|_| known == headings.len()) else {
        return Err(format!("The table's first line must name its columns, from: {}.", COLUMNS.join(", ")));
    };
    let entry = |record: csv::StringRecord| {
        let line = record.position().map_or(0, |at| at.line() as usize);
        if record.len() != known {
            return Err(format!("Line {line}: it has {} cells, not {known}.", record.len()));
        }
        let number = |column: usize| {
            let value = record[column].parse::<f64>().ok().filter(|value| value.is_finite());
            value.ok_or_else(|| not_a_number(line, &headings[column], &record[column]))
        };
        let stage = stage.map_or(Ok(1.0), number)?;
        if stage.fract() != 0.0 || stage < 1.0 || stage > stages as f64 {
            return Err(format!("Line {line}: stage {} is not among the {stages} that are listed.", exact(stage)));
        }
        let effects = Effects::new(number(axial)?, number(moment)?, shear.map_or(Ok(0.0), number)?);
        Ok(Entry { line, label: label.map_or("", |column| &record[column]).into(), stage: stage as usize - 1, effects })
    };
    gather(reader.records().map_while(Result::ok).take(MOST_ROWS + 1).map(entry).collect::<Result<_, _>>()?, stages)
}
