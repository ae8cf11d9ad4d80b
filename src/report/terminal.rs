//! Tables and lines as plain text.

use crate::view::table::Table;

/// A terminal does not wrap at spaces, and plain ones are easier to search for.
pub(super) fn for_terminal(lines: &[String]) -> String {
    lines.join("\n").replace('\u{a0}', " ").replace('−', "-")
}

/// The title, then a line for each row. Under headings, all but the first column are figures, set to the right.
pub(super) fn table_lines(table: &Table) -> Vec<String> {
    aligned_lines(table, |column| column > 0 && !table.columns.is_empty())
}

/// The same, where `is_figure` says which columns are set to the right.
pub(super) fn aligned_lines(table: &Table, is_figure: impl Fn(usize) -> bool) -> Vec<String> {
    let headings = Some(&table.columns).filter(|columns| !columns.is_empty());
    let rows: Vec<_> = headings.into_iter().chain(&table.rows).collect();
    let width = |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, |row| row.len())).map(width).collect();
    let mut lines = vec![format!("    {}", table.title)];
    for row in &rows {
        let mut cells = Vec::new();
        for (column, (text, &width)) in row.iter().zip(&widths).enumerate() {
            cells.push(if is_figure(column) { format!("{text:>width$}") } else { format!("{text:<width$}") });
        }
        lines.push(format!("      {}", cells.join("  ").trim_end()));
    }
    lines
}
