//! Cases side by side: where their inputs differ, and what comes of it.

use crate::case::derived;
use crate::case::fields::{field_at, path_in_words};
use crate::case::finding::Finding;
use crate::case::outcome::Outcome;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::format::derived::Derivations;
use crate::format::document::NAME;
use crate::format::edit::input_text;
use crate::format::field::{Absent, Kind};
use crate::format::path;
use crate::format::starters::STARTERS;
use crate::format::text::{NO_VALUE, exact, excerpt, quantity, with_unit};
use crate::studies::compare::charts::{Curves, curves};
use crate::view::table::Table;
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// What a comparison needs of one case.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Profile {
    pub finding: Finding,
    /// Names and values.
    pub figures: Vec<(String, String)>,
    pub curves: Vec<Curves>,
}

impl Profile {
    pub fn new(outcome: &Outcome) -> Self {
        let solved = || {
            outcome
                .runs
                .iter()
                .filter(|_| outcome.refusals.is_empty())
                .filter_map(|run| Some((run.analysis, run.solution()?)))
        };
        let mut figures = Vec::new();
        for (analysis, solved) in solved() {
            for table in solved.sheet().tables.into_iter().filter(|table| table.columns.is_empty()) {
                let name = |row: &[String]| format!("{} › {} › {}", analysis.title(), table.title, row[0]);
                figures.extend(table.rows.iter().map(|row| (name(row), row[1].clone())));
            }
        }
        Self {
            finding: Finding::new(outcome),
            figures,
            curves: solved().flat_map(|(analysis, solved)| curves(analysis, solved)).collect(),
        }
    }
}

/// A row for each name that any column has, in the order first met.
fn joined(title: &str, first_heading: &str, names: &[String], columns: Vec<Vec<(String, String)>>) -> Table {
    let mut table =
        Table { title: title.into(), columns: [&[first_heading.to_string()], names].concat(), rows: Vec::new() };
    let mut rows = std::collections::HashMap::new();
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

fn leaves(value: &Value, at: String, found: &mut Vec<String>) {
    match value {
        Value::Object(group) if !group.is_empty() => {
            group.iter().for_each(|(key, value)| leaves(value, path::join(&at, key), found))
        }
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(index, item)| leaves(item, path::join(&at, index), found))
        }
        _ => found.push(at),
    }
}

/// An input as a case has it, derived or by default.
fn shown((case, derived): &(&Value, Derivations), at: &str) -> Option<String> {
    let (field, value) = (field_at(at)?, path::get(case, at));
    let has_group = path::get(case, path::split(at).0).is_some_and(Value::is_object);
    Some(match (field.kind, value, field.absent) {
        (Kind::Group(_), Some(Value::Object(_)), _) => "yes".into(),
        (Kind::Choice(_), Some(Value::String(choice)), _) => field.choice_label(choice).into(),
        (Kind::Number { .. }, Some(Value::Null), _) => field.null_means?.into(),
        (_, Some(value), _) if !value.is_null() => with_unit(&excerpt(&input_text(Some(value))), field.unit),
        (_, None, _) if derived.contains_key(at) => format!("{} (derived)", quantity(derived[at].value, field.unit)),
        (_, None, Absent::Default(number)) if has_group => with_unit(&exact(number), field.unit),
        (_, None, Absent::FirstChoice) if has_group => field.choices().first()?.1.into(),
        _ => return None,
    })
}

pub fn differing_inputs(names: &[String], cases: &[&Value]) -> Table {
    let mut paths = Vec::new();
    cases.iter().for_each(|case| leaves(case, String::new(), &mut paths));
    paths.retain(|at| {
        ![NAME.key, STUDIES.key, UNCERTAINTY.key, STARTERS.key].iter().any(|key| path::is_within(at, key))
    });
    let cases: Vec<_> = cases.iter().map(|&case| (case, derived::of(case))).collect();
    // Two long texts can differ past the part that is shown.
    let differs = |at: &String| {
        let of = |case: &(&Value, Derivations)| {
            (
                shown(case, at),
                path::get(case.0, at).and_then(Value::as_str).filter(|text| text.len() > 100).map(String::from),
            )
        };
        cases.iter().any(|case| of(case) != of(&cases[0]))
    };
    paths.retain(differs);
    let column = |case| {
        let cell = |at: &String| Some((path_in_words(at)?, shown(case, at).unwrap_or(NO_VALUE.into())));
        paths.iter().filter_map(cell).collect()
    };
    joined("Inputs that differ", "Input", names, cases.iter().map(column).collect())
}

pub fn results(names: &[String], profiles: &[Profile]) -> [Table; 2] {
    let checks = |profile: &Profile| {
        let verdict = ("Verdict".to_string(), profile.finding.status.map_or("No verdict", Status::word).to_string());
        let line = |check: &crate::case::finding::CheckLine| {
            let mark = if check.status == Status::Pass {
                String::new()
            } else {
                format!(" {}", check.status.word().to_lowercase())
            };
            (
                format!("{} › {}", check.analysis.map_or("", |analysis| analysis.title()), check.label),
                format!("{} ({}){mark}", check.value, check.utilisation_text),
            )
        };
        [verdict].into_iter().chain(profile.finding.checks.iter().map(line)).collect()
    };
    [
        joined("Checks: value (utilisation)", "Check", names, profiles.iter().map(checks).collect()),
        joined("Results", "Result", names, profiles.iter().map(|profile| profile.figures.clone()).collect()),
    ]
}
