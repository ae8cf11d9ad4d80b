//! The plain text that `intrados run` prints.

use super::derived_inputs::derived;
use super::terminal::{for_terminal, table_lines};
use crate::analyses::not_checked;
use crate::case::finding::with_starters_as_one;
use crate::case::outcome::Outcome;
use crate::case::run::Run;
use crate::format::document::Project;
use crate::format::note::Refusal;
use crate::format::text::excerpt;
use crate::project::alignment::{self, Assessment};
use crate::project::results::{CaseResults, Standing, StudyProgress};
use crate::studies::{self, uncertainty};
use crate::view::headline::NOTHING_TO_CHECK;
use crate::view::table::Sheet;
use crate::view::verdict::{self, Check, Status};

/// Runs a project, and gives every case with its verdict, its checks, its figures and its studies.
pub fn summary(project: &Project, progress: StudyProgress) -> Result<(String, Standing), Refusal> {
    let (cases, tunnel, standing) = project.run_keeping(progress, case_lines)?;
    let mut lines = Vec::new();
    if let Some(title) = project.title() {
        lines.extend([excerpt(title), String::new()]);
    }
    lines.extend(cases.into_iter().flatten());
    lines.extend(tunnel.iter().flat_map(tunnel_lines));
    lines.push(format!("Not checked: {}.\n", not_checked(project.whole_cases())));
    Ok((for_terminal(&lines), standing))
}

fn verdict_line(status: Option<Status>, sentence: &str) -> String {
    format!("{}  {sentence}", Status::word_of(status).to_uppercase())
}

fn sheet_lines(sheet: &Sheet) -> Vec<String> {
    [format!("  {}", sheet.basis)].into_iter().chain(sheet.tables.iter().flat_map(table_lines)).collect()
}

fn case_lines(index: usize, case: &CaseResults) -> Vec<String> {
    let outcome = &case.outcome;
    let name = outcome.intake.name.as_deref().map_or(String::new(), |name| format!(": {}", excerpt(name)));
    let deciding = verdict::deciding(outcome.checks()).map_or(NOTHING_TO_CHECK.into(), Check::sentence);
    let mut lines = vec![format!("Case {}{name}", index + 1), verdict_line(outcome.status(), &deciding)];
    lines.extend(with_starters_as_one(outcome.warnings()).iter().map(|note| format!("Warning: {note}")));
    if let Some(table) = derived(outcome) {
        lines.push(String::new());
        lines.extend(table_lines(&table));
    }
    for run in &outcome.runs {
        lines.extend(analysis_lines(outcome, run));
    }
    for (plan, results) in outcome.intake.studies.iter().zip(&case.studies) {
        lines.push(format!("\n  Study: {}", plan.name));
        match results {
            Ok(results) => {
                lines.push(format!("  {}", studies::summary::sentence(results)));
                lines.extend(sheet_lines(&studies::summary::sheet(results)));
            }
            Err(cause) => lines.push(format!("  {cause}")),
        }
    }
    if let Some(results) = &case.uncertainty {
        lines.push(format!("\n  Uncertainty\n  {}", uncertainty::summary::sentence(results)));
        lines.extend(sheet_lines(&uncertainty::summary::sheet(results)));
    }
    lines.push(String::new());
    lines
}

fn tunnel_lines(tunnel: &Assessment) -> Vec<String> {
    let mut lines = vec!["Whole tunnel".to_string()];
    lines.extend(tunnel.headline().map(|headline| verdict_line(headline.status, &headline.sentence)));
    lines.extend(tunnel.warnings().iter().map(|note| format!("Warning: {note}")));
    lines.extend(table_lines(&tunnel.cell_table()));
    lines.extend(sheet_lines(&alignment::sheet(tunnel)));
    lines.push(String::new());
    lines
}

fn analysis_lines(outcome: &Outcome, run: &Run) -> Vec<String> {
    let about = run.analysis.about();
    let mut lines = vec![format!("\n  {} ({})", about.title, about.method)];
    if run.checks().is_empty() || about.is_as_built {
        let headline = outcome.headline(run);
        lines.push(format!("  {}", verdict_line(headline.status, &headline.text())));
    }
    for check in run.checks() {
        lines.push(format!("  {}", verdict_line(Some(check.status()), &check.sentence())));
    }
    if let Some(solution) = run.solution() {
        lines.extend(sheet_lines(&solution.sheet()));
    }
    lines
}
