//! The plain text that `intrados run` prints.

use crate::analyses::not_checked;
use crate::format::text::excerpt;
use crate::project::results::{CaseResults, Results};
use crate::view::table::Table;
use crate::view::verdict;
use crate::view::verdict::Status;

fn word(status: Option<Status>) -> String {
    status.map_or("No verdict", Status::word).to_uppercase()
}

pub fn summary(results: &Results) -> String {
    let mut lines: Vec<_> =
        results.project.title().into_iter().flat_map(|title| [excerpt(title), String::new()]).collect();
    for (index, case) in results.cases.iter().enumerate() {
        lines.extend(case_lines(index, case));
    }
    lines.push(format!("Not checked: {}.\n", not_checked(results.project.cases().iter().map(|case| &**case))));
    for_terminal(&lines)
}

/// A terminal does not wrap at spaces, and plain ones are easier to search for.
pub(crate) fn for_terminal(lines: &[String]) -> String {
    lines.join("\n").replace('\u{a0}', " ").replace('−', "-")
}

fn case_lines(index: usize, CaseResults { outcome: case, studies, uncertainty }: &CaseResults) -> Vec<String> {
    let name = case.intake.name.as_deref().map_or(String::new(), |name| format!(": {}", excerpt(name)));
    let mut lines = vec![format!("Case {}{name}", index + 1)];
    let deciding =
        verdict::deciding(case.checks()).map_or("There is nothing to check.".into(), |check| check.sentence());
    lines.push(format!("{}  {deciding}", word(case.status())));
    lines.extend(case.warnings().iter().map(|note| format!("Warning: {note}")));
    lines.extend(
        crate::report::derived(case).iter().flat_map(|table| [String::new()].into_iter().chain(table_lines(table))),
    );
    for run in &case.runs {
        let headline = case.headline(run);
        lines.push(format!("\n  {} ({})", run.analysis.title(), run.analysis.about().method));
        if run.checks().is_empty() || run.analysis.about().is_as_built {
            lines.push(format!("  {}  {}", word(headline.status), headline.text()));
        }
        lines
            .extend(run.checks().iter().map(|check| format!("  {}  {}", word(Some(check.status())), check.sentence())));
        if let Some(sheet) = run.solution().map(|solution| solution.sheet()) {
            lines.push(format!("  {}", sheet.basis));
            lines.extend(sheet.tables.iter().flat_map(table_lines));
        }
    }
    for (plan, results) in case.intake.studies.iter().zip(studies) {
        lines.push(format!("\n  Study: {}", plan.name));
        lines.push(format!("  {}", results.as_ref().map_or_else(String::clone, crate::studies::summary::sentence)));
        if let Ok(sheet) = results.as_ref().map(crate::studies::summary::sheet) {
            lines.push(format!("  {}", sheet.basis));
            lines.extend(sheet.tables.iter().flat_map(table_lines));
        }
    }
    if let Some(results) = uncertainty {
        let (sentence, sheet) = (
            crate::studies::uncertainty::summary::sentence(results),
            crate::studies::uncertainty::summary::sheet(results),
        );
        lines.push(format!("\n  Uncertainty\n  {sentence}\n  {}", sheet.basis));
        lines.extend(sheet.tables.iter().flat_map(table_lines));
    }
    lines.push(String::new());
    lines
}

pub(crate) fn table_lines(table: &Table) -> Vec<String> {
    let is_list = table.columns.is_empty();
    let rows: Vec<_> = (!is_list).then_some(&table.columns).into_iter().chain(&table.rows).collect();
    let width = |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, |row| row.len())).map(width).collect();
    let line = |row: &&Vec<String>| {
        let cell = |(column, (text, &width)): (usize, (&String, &usize))| {
            if column == 0 || is_list || table.columns[column] == "Source" {
                format!("{text:<width$}")
            } else {
                format!("{text:>width$}")
            }
        };
        format!("      {}", row.iter().zip(&widths).enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end())
    };
    [format!("    {}", table.title)].into_iter().chain(rows.iter().map(line)).collect()
}
