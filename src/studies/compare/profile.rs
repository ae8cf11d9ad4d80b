//! What a comparison keeps of each case.

use super::charts::{Curves, curves};
use crate::analyses::AnalysisId;
use crate::case::finding::Finding;
use crate::case::outcome::Outcome;
use crate::view::headline::Headline;
use crate::view::table::Sheet;
use serde::{Deserialize, Serialize};

/// The verdict, the figures and the main curves of one case.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Profile {
    pub finding: Finding,
    /// Names and values.
    pub figures: Vec<(String, String)>,
    pub curves: Vec<Curves>,
}

impl Profile {
    /// It has no figures or curves while any input is refused.
    pub fn new(outcome: &Outcome) -> Self {
        let mut profile = Self { finding: Finding::new(outcome), figures: Vec::new(), curves: Vec::new() };
        for run in outcome.runs.iter().filter(|_| outcome.refusals.is_empty()) {
            if let Some(solution) = run.solution() {
                profile.figures.extend(single_figures(run.analysis, solution.sheet()));
                profile.curves.extend(curves(run.analysis, solution));
            }
        }
        profile
    }

    /// Its verdict, with the first refusal or else the check that decides.
    pub fn headline(&self) -> Headline {
        let deciding = self.finding.deciding.as_ref().map(|(_, sentence)| sentence);
        let sentence = self.finding.refusals.first().or(deciding);
        Headline::new(self.finding.status, sentence.cloned().unwrap_or_default())
    }
}

/// The rows of a sheet that are a name and one value, each under its full name.
fn single_figures(analysis: AnalysisId, sheet: Sheet) -> Vec<(String, String)> {
    let mut figures = Vec::new();
    for table in sheet.tables.iter().filter(|table| table.columns.is_empty()) {
        for row in &table.rows {
            figures.push((format!("{} › {} › {}", analysis.title(), table.title, row[0]), row[1].clone()));
        }
    }
    figures
}
