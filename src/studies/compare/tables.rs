//! Cases side by side: where their inputs differ, and what comes of it.

use super::profile::Profile;
use crate::case::derived;
use crate::case::fields::{MARKS, field_at, path_in_words};
use crate::case::finding::CheckLine;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::format::derived::Derivations;
use crate::format::document::NAME;
use crate::format::edit::input_text;
use crate::format::field::{Absent, Field, Kind};
use crate::format::path;
use crate::format::text::{NO_VALUE, exact, excerpt, quantity, with_unit};
use crate::view::table::{Sheet, Table};
use crate::view::verdict::Status;
use serde_json::Value;
use std::collections::HashMap;

/// Two texts longer than this can differ past the part that is shown.
const LONG_TEXT_BYTES: usize = 100;

/// The names and values of one case.
type Column = Vec<(String, String)>;

/// The inputs of one case.
struct Inputs<'a> {
    typed: &'a Value,
    derived: Derivations,
}

impl Inputs<'_> {
    /// An input as the case has it: typed, derived or by default.
    fn shown(&self, at: &str) -> Option<String> {
        let field = field_at(at)?;
        if let Some(value) = path::get(self.typed, at) {
            return typed_text(field, value);
        }
        if let Some(derived) = self.derived.get(at) {
            return Some(format!("{}\u{a0}(derived)", quantity(derived.value, field.unit)));
        }
        let (group, _) = path::split(at);
        default_text(field).filter(|_| path::get(self.typed, group).is_some_and(Value::is_object))
    }

    fn long_text(&self, at: &str) -> Option<&str> {
        path::get(self.typed, at)?.as_str().filter(|text| text.len() > LONG_TEXT_BYTES)
    }

    fn differs_from(&self, other: &Self, at: &str) -> bool {
        self.shown(at) != other.shown(at) || self.long_text(at) != other.long_text(at)
    }

    fn column(&self, paths: &[String]) -> Column {
        paths.iter().filter_map(|at| Some((path_in_words(at)?, self.shown(at).unwrap_or(NO_VALUE.into())))).collect()
    }
}

fn typed_text(field: &Field, value: &Value) -> Option<String> {
    if value.is_null() {
        field.null_means.map(String::from)
    } else if let (Kind::Group(_), Value::Object(_)) = (field.kind, value) {
        Some("yes".into())
    } else if let (Kind::Choice(_), Value::String(choice)) = (field.kind, value) {
        Some(field.choice_label(choice).into())
    } else {
        Some(with_unit(&excerpt(&input_text(Some(value))), field.unit))
    }
}

fn default_text(field: &Field) -> Option<String> {
    match field.absent {
        Absent::Default(number) => Some(with_unit(&exact(number), field.unit)),
        Absent::FirstChoice => field.choices().first().map(|(_, label)| label.to_string()),
        Absent::Missing | Absent::Means(_) => None,
    }
}

/// A row for each name that any column has, in the order first met.
fn side_by_side(title: &str, first_heading: &str, names: &[String], columns: Vec<Column>) -> Table {
    let mut table = Table::new(title, &[first_heading]);
    table.columns.extend_from_slice(names);
    let mut rows = HashMap::new();
    for (column, cells) in columns.into_iter().enumerate() {
        for (name, value) in cells {
            let row = *rows.entry(name.clone()).or_insert(table.rows.len());
            if row == table.rows.len() {
                table.rows.push([name].into_iter().chain(names.iter().map(|_| NO_VALUE.into())).collect());
            }
            table.rows[row][column + 1] = value;
        }
    }
    table
}

/// Adds the path of each value that has nothing nested in it.
fn add_leaves(value: &Value, at: String, paths: &mut Vec<String>) {
    if let Some(group) = value.as_object().filter(|group| !group.is_empty()) {
        for (key, value) in group {
            add_leaves(value, path::join(&at, key), paths);
        }
    } else if let Some(items) = value.as_array() {
        for (index, item) in items.iter().enumerate() {
            add_leaves(item, path::join(&at, index), paths);
        }
    } else {
        paths.push(at);
    }
}

/// A row for each input that has a part in the verdict and is not the same in all cases.
pub fn differing_inputs(names: &[String], cases: &[&Value]) -> Table {
    let mut paths = Vec::new();
    for case in cases {
        add_leaves(case, String::new(), &mut paths);
    }
    let left_out = [&NAME, &STUDIES, &UNCERTAINTY];
    paths.retain(|at| !left_out.iter().chain(&MARKS).any(|field| path::is_within(at, field.key)));
    let cases: Vec<_> = cases.iter().map(|&typed| Inputs { typed, derived: derived::of(typed) }).collect();
    paths.retain(|at| cases.iter().any(|case| case.differs_from(&cases[0], at)));
    side_by_side("Inputs that differ", "Input", names, cases.iter().map(|case| case.column(&paths)).collect())
}

fn check_name(check: &CheckLine) -> String {
    format!("{} › {}", check.analysis_title(), check.label)
}

/// What is no pass says so beside its number.
fn utilisations_column(profile: &Profile) -> Column {
    let cell = |check: &CheckLine| {
        let word = if check.status == Status::Pass { String::new() } else { check.status.word().to_lowercase() };
        (check_name(check), with_unit(&check.utilisation_text, &word))
    };
    profile.finding.checks.iter().map(cell).collect()
}

fn values_column(profile: &Profile) -> Column {
    profile.finding.checks.iter().map(|check| (check_name(check), check.value.clone())).collect()
}

/// The checks, the inputs that differ and the figures, with a column for each case.
pub fn sheet(names: &[String], cases: &[&Value], profiles: &[Profile]) -> Sheet {
    let of_checks = |title, column: fn(&Profile) -> Column| {
        side_by_side(title, "Check", names, profiles.iter().map(column).collect())
    };
    let utilisations = of_checks("Utilisations", utilisations_column);
    let values = of_checks("Values of the checks", values_column);
    let inputs = differing_inputs(names, cases);
    let figures =
        side_by_side("Results", "Result", names, profiles.iter().map(|profile| profile.figures.clone()).collect());
    let basis = if inputs.rows.is_empty() { "These cases have the same inputs." } else { "" };
    let tables = [utilisations, inputs, values, figures].into_iter().filter(|table| !table.rows.is_empty()).collect();
    Sheet { basis: basis.into(), tables }
}
