//! What is said of one case in a list of many: its checks as text, without its results.

use crate::case::analysis::Analysis;
use crate::case::edit;
use crate::case::outcome::{Outcome, STARTER_VALUE};
use crate::format::note::Note;
use crate::format::path;
use crate::mechanics::monitoring::Light;
use crate::view::table::Table;
use crate::view::verdict;
use crate::view::verdict::{Check, Status};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckLine {
    pub analysis: Option<Analysis>,
    pub label: String,
    pub place: String,
    pub reason: Option<String>,
    pub value: String,
    pub required: String,
    pub utilisation: f64,
    pub utilisation_text: String,
    pub status: Status,
    /// Whether it governs among the checks that it was listed with.
    pub governs: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub status: Option<Status>,
    /// Empty while input is refused.
    pub checks: Vec<CheckLine>,
    /// The check that explains the status, and its sentence.
    pub deciding: Option<(CheckLine, String)>,
    pub refusals: Vec<String>,
    pub warnings: Vec<String>,
    pub has_starters: bool,
    /// Of a monitored section.
    pub light: Option<Light>,
}

/// A note after the name of the group that holds its field, or after its key if it has no field.
pub fn located(note: &Note) -> String {
    match edit::field_at(&note.path).map(|_| edit::path_in_words(path::split(&note.path).0)) {
        Some(Some(group)) => format!("{group}: {}", note.message),
        Some(None) => note.message.clone(),
        None => note.to_string(),
    }
}

impl CheckLine {
    fn new(check: &Check, governs: bool) -> Self {
        Self {
            analysis: check.analysis(),
            label: check.label.clone(),
            place: check.place.clone(),
            reason: check.reason.clone(),
            value: check.value_text(),
            required: check.required_text(),
            utilisation: check.utilisation,
            utilisation_text: check.utilisation_text(),
            status: check.status,
            governs,
        }
    }

    pub fn all<'a>(checks: impl Iterator<Item = &'a Check> + Clone) -> Vec<Self> {
        let governing = verdict::governing(checks.clone()).filter(|_| checks.clone().count() > 1);
        checks
            .map(|check| Self::new(check, governing.is_some_and(|governing| std::ptr::eq(governing, check))))
            .collect()
    }

    /// For a spreadsheet, with each number in a cell of its own.
    pub fn table(lines: &[Self]) -> Table {
        let columns = ["Analysis", "Check", "Place", "Value", "Limit", "Required", "Unit", "Utilisation", "Verdict"];
        let row = |line: &Self| {
            let (value, unit) = line.value.split_once('\u{a0}').unwrap_or((&line.value, ""));
            let mut required = line.required.split('\u{a0}');
            let [sign, limit] = [(); 2].map(|()| required.next().unwrap_or_default());
            let (analysis, status) = (line.analysis.map_or("", Analysis::title), line.status.word());
            [analysis, &line.label, &line.place, value, sign, limit, unit, &line.utilisation_text, status]
                .map(String::from)
                .into()
        };
        Table { rows: lines.iter().map(row).collect(), ..Table::new("Checks", &columns) }
    }
}

impl Finding {
    pub fn new(outcome: &Outcome) -> Self {
        let (checks, warnings) = (outcome.checks().filter(|_| outcome.refusals.is_empty()), outcome.warnings());
        Self {
            status: outcome.status(),
            deciding: verdict::deciding(checks.clone()).map(|check| (CheckLine::new(check, true), check.sentence())),
            checks: CheckLine::all(checks),
            refusals: outcome.refusals.iter().map(located).collect(),
            light: outcome.light(),
            has_starters: warnings.iter().any(|note| note.code == STARTER_VALUE),
            warnings: warnings.into_iter().map(|note| note.message).collect(),
        }
    }
}
