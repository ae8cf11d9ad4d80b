//! Zones from a pasted table. Each further column is an input of the base case, found by its heading.

use super::changes::{changeable_paths, short_name};
use super::edit::with_text;
use crate::case::fields::field_at;
use crate::case::project_fields::*;
use crate::format::field::Kind;
use crate::format::json::number;
use crate::format::path::{self, path_of};
use crate::format::reader;
use crate::format::text::{exact, excerpt, tidy};
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN, STRESS};
use crate::inputs::tunnel::read::tunnel;
use crate::tables::Grid;
use crate::tables::zones::{Columns, ZoneRow, words_of};
use serde_json::{Value, json};

/// The units that a heading may name, each with the unit of the fields and its size in that.
const UNITS: [(&str, &str, f64); 6] = [
    ("m", "m", 1.0),
    ("mm", "m", 0.001),
    ("mpa", "MPa", 1.0),
    ("kpa", "MPa", 0.001),
    ("gpa", "MPa", 1000.0),
    ("deg", "°", 1.0),
];
/// Other names for some inputs, each with the key.
const OTHER_NAMES: [(&str, &str); 9] = [
    ("ucs", "intact_strength_mpa"),
    ("rmr", "from_rmr"),
    ("q", "from_q"),
    ("c", "cohesion_mpa"),
    ("cu", "cohesion_mpa"),
    ("phi", "friction_deg"),
    ("e", "modulus_mpa"),
    ("modulus", "modulus_mpa"),
    ("overburden", "cover"),
];

/// How a column is read: `offset` plus `factor` times its number goes to the input at `at`.
struct Input {
    at: String,
    factor: f64,
    offset: f64,
}

/// The zones of a table, and how each column was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Pasted {
    pub zones: Vec<Value>,
    /// One sentence for each further column, and whether that column is left out.
    pub remarks: Vec<(bool, String)>,
}

/// The cover is measured to the crown, and the depth to the axis.
fn cover(base: &Value) -> Option<(String, f64)> {
    let at = path_of!(GROUND, OVERBURDEN, DEPTH);
    // A typed stress would win over the depth, and the column would do nothing.
    path::get(base, &at).filter(|_| path::get(base, &path_of!(GROUND, STRESS)).is_none())?;
    Some((at, reader::read(base, tunnel).0.flatten()?.height_m() / 2.0))
}

/// The number of the base case that has this name: its path, its key or its label. Those of the ground come first.
fn input_named(base: &Value, name: &str) -> Option<String> {
    let has_name = |at: &&String| {
        let Some(field) = field_at(at).filter(|field| matches!(field.kind, Kind::Number { .. })) else { return false };
        let is_other_name = OTHER_NAMES.contains(&(name, field.key));
        is_other_name || [at.as_str(), field.key, field.label].iter().any(|own| without_unit(own).0 == name)
    };
    let paths = changeable_paths(base);
    let (of_ground, others): (Vec<_>, Vec<_>) =
        paths.iter().filter(has_name).partition(|at| path::is_within(at, GROUND.key));
    match if of_ground.is_empty() { &others[..] } else { &of_ground[..] } {
        [only] => Some(String::clone(only)),
        _ => None,
    }
}

/// A heading in lower case, and apart from it the unit that it ends with.
fn without_unit(heading: &str) -> (String, Option<(&'static str, f64)>) {
    let mut words = words_of(&heading.replace("kN/m³", "").replace("kN/m3", ""));
    let unit = UNITS.iter().find(|(word, ..)| words.len() > 1 && words.last().is_some_and(|last| last == word));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.join(" "), unit.map(|(_, own, factor)| (*own, *factor)))
}

fn input_of(base: &Value, heading: &str) -> Option<Input> {
    let (name, unit) = without_unit(heading);
    let is_cover = name == "cover" || OTHER_NAMES.contains(&(name.as_str(), "cover"));
    let (at, offset) = if is_cover { cover(base)? } else { (input_named(base, &name)?, 0.0) };
    let own_unit = field_at(&at)?.unit;
    let (unit, factor) = unit.unwrap_or((own_unit, 1.0));
    (unit == own_unit).then_some(Input { at, factor, offset })
}

fn zone_json(base: &Value, row: &ZoneRow, inputs: &[Option<Input>], classes: &[Value]) -> Result<Value, String> {
    let mut zone = json!({ ZONE_NAME.key: row.name, FROM.key: number(row.from_m), TO.key: number(row.to_m) });
    if !row.class.is_empty() {
        let is_named = |name: &&str| {
            name.eq_ignore_ascii_case(&row.class) || words_of(name) == words_of(&format!("class {}", row.class))
        };
        let name = classes.iter().filter_map(|class| class[CLASS_NAME.key].as_str()).find(is_named);
        zone[CHOSEN_CLASS.key] =
            name.ok_or(format!("Line {}: no class is named “{}”.", row.line, excerpt(&row.class)))?.into();
    }
    let mut changes = json!({});
    for (input, value) in row.values.iter().filter_map(|(column, value)| Some((inputs[*column].as_ref()?, value))) {
        let value = tidy(input.offset + input.factor * value);
        if let Some(fault) = field_at(&input.at).and_then(|field| field.fault(&number(value))) {
            return Err(format!("Line {}: {fault}", row.line));
        }
        changes = with_text(base, &changes, &input.at, &exact(value));
    }
    zone[CHANGES.key] = changes;
    Ok(zone)
}

/// Reads the zones of a table against the base case and the list of classes. The error names the cause.
pub fn zones(grid: &Grid, base: &Value, classes: &[Value]) -> Result<Pasted, String> {
    let columns = Columns::of(grid)?;
    if grid.rows.len() > MOST_ZONES {
        return Err(format!("The table has more than the limit of {MOST_ZONES} zones."));
    }
    let (mut inputs, mut remarks) = (Vec::<Option<Input>>::new(), Vec::new());
    for (column, name) in grid.column_names().iter().enumerate() {
        let input = input_of(base, &grid.headings[column]).filter(|_| !columns.holds(column));
        match &input {
            Some(new) if inputs.iter().flatten().any(|known| known.at == new.at) => {
                return Err(format!("Two columns give “{}”. Remove one of them.", short_name(&new.at)));
            }
            Some(Input { at, offset, .. }) => {
                let to_axis = if *offset > 0.0 { ", after adding half the height of the tunnel" } else { "" };
                remarks.push((false, format!("“{name}” is read as {}{to_axis}.", short_name(at))));
            }
            None if columns.holds(column) || grid.rows.iter().all(|row| row.cell(column).is_empty()) => {}
            None => {
                remarks.push((true, format!("“{name}” is left out: the base case has no input of that name and unit.")))
            }
        }
        inputs.push(input);
    }
    let wanted: Vec<_> = (0..inputs.len()).filter(|column| inputs[*column].is_some()).collect();
    let rows = columns.rows(grid, &wanted)?;
    let zones = rows.iter().map(|row| zone_json(base, row, &inputs, classes)).collect::<Result<_, _>>()?;
    Ok(Pasted { zones, remarks })
}
