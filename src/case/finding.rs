//! What is said of one case in a list of many: its checks as text, without its results.

use super::fields::{field_at, path_in_words};
use super::outcome::Outcome;
use crate::analyses::AnalysisId;
use crate::format::note::Note;
use crate::format::path;
use crate::format::starters::STARTER_VALUE;
use crate::view::table::Table;
use crate::view::verdict::{self, Check, Kind, Status, Utilisation};
use serde::{Deserialize, Serialize};

/// A check, as a row of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckLine {
    pub analysis: Option<AnalysisId>,
    pub kind: Kind,
    pub label: String,
    pub place: String,
    pub reason: Option<String>,
    pub value: String,
    pub required: String,
    pub utilisation: Option<Utilisation>,
    pub utilisation_text: String,
    pub status: Status,
    /// Whether it governs among the checks that it was listed with.
    pub governs: bool,
}

/// The verdict of a case, with its checks and notes in words.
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
}

/// A note after the name of the group that holds its field, or after its key if it has no field.
pub fn located(note: &Note) -> String {
    match field_at(&note.path).map(|_| path_in_words(path::split(&note.path).0)) {
        Some(Some(group)) => format!("{group}: {}", note.message),
        Some(None) => note.message.clone(),
        None => note.to_string(),
    }
}

/// Many warnings of starter values would bury the others, so one stands for them all.
pub fn with_starters_as_one(mut warnings: Vec<Note>) -> Vec<Note> {
    const MOST_LISTED: usize = 3;
    let count = warnings.iter().filter(|note| note.code == STARTER_VALUE).count();
    if count > MOST_LISTED {
        warnings.retain(|note| note.code != STARTER_VALUE);
        let message =
            format!("{count} inputs are starter values: the program assumed them, and nobody has confirmed them.");
        warnings.insert(0, Note::new(STARTER_VALUE, "", message));
    }
    warnings
}

/// The name of the analysis that made a check.
pub fn analysis_title(check: &Check) -> &'static str {
    AnalysisId::from_key(check.block).map_or("", AnalysisId::title)
}

impl CheckLine {
    fn new(check: &Check, governs: bool) -> Self {
        Self {
            analysis: AnalysisId::from_key(check.block),
            kind: check.kind,
            label: check.label.clone(),
            place: check.place.clone(),
            reason: check.reason.clone(),
            value: check.value_text(),
            required: check.required_text(),
            utilisation: check.utilisation(),
            utilisation_text: check.utilisation_text(),
            status: check.status(),
            governs,
        }
    }

    /// A row for each. Of two or more, the one that governs is marked.
    pub fn all<'a>(checks: impl Iterator<Item = &'a Check>) -> Vec<Self> {
        let checks: Vec<_> = checks.collect();
        let governing = verdict::governing(checks.iter().copied()).filter(|_| checks.len() > 1);
        let governs = |check| governing.is_some_and(|governing| std::ptr::eq(governing, check));
        checks.iter().map(|&check| Self::new(check, governs(check))).collect()
    }

    /// The name of the analysis that made it.
    pub fn analysis_title(&self) -> &'static str {
        self.analysis.map_or("", AnalysisId::title)
    }

    fn cells(&self) -> Vec<String> {
        let (value, unit) = self.value.split_once('\u{a0}').unwrap_or((&self.value, ""));
        let mut required = self.required.split('\u{a0}');
        let sign = required.next().unwrap_or_default();
        let limit = required.next().unwrap_or_default();
        let names = [self.analysis_title(), &self.label, &self.place];
        let figures = [value, sign, limit, unit, &self.utilisation_text, self.status.word()];
        names.into_iter().chain(figures).map(String::from).collect()
    }

    /// For a spreadsheet, with each number in a cell of its own.
    pub fn table(lines: &[Self]) -> Table {
        let columns = ["Analysis", "Check", "Place", "Value", "Limit", "Required", "Unit", "Utilisation", "Verdict"];
        Table { rows: lines.iter().map(Self::cells).collect(), ..Table::new("Checks", &columns) }
    }
}

impl Finding {
    /// Of an outcome in which no analysis waits.
    pub fn new(outcome: &Outcome) -> Self {
        let checks = outcome.checks().filter(|_| outcome.refusals.is_empty());
        let warnings = outcome.warnings();
        Self {
            status: outcome.status(),
            deciding: verdict::deciding(checks.clone()).map(|check| (CheckLine::new(check, true), check.sentence())),
            checks: CheckLine::all(checks),
            refusals: outcome.refusals.iter().map(located).collect(),
            has_starters: warnings.iter().any(|note| note.code == STARTER_VALUE),
            warnings: with_starters_as_one(warnings).into_iter().map(|note| note.message).collect(),
        }
    }
}
