//! The steps from a file to its readings, in order.

use super::interview::{Answers, Interview, Question, Stop, Topic};
use super::model::Section;
use super::wording::some_quoted;
use super::{changes, columns, duplicates, gather, sections};
use crate::format::text::excerpt;
use crate::tables::file::read_sheet;
use crate::tables::grid::Grid;
use serde::{Deserialize, Serialize};

const PREVIEW_ROWS: usize = 4;

/// How a table is read with the answers so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// With its first rows only.
    pub given: Grid,
    pub row_count: usize,
    pub questions: Vec<Question>,
    /// Whatever was left out or taken in a certain way.
    pub notes: Vec<String>,
    pub sections: Result<Vec<Section>, Stop>,
}

fn ask_sheet(grid: &Grid, interview: &mut Interview) -> Result<(), Stop> {
    let is_named = interview.answer(&Topic::Sheet.into()).is_some();
    if grid.sheets.len() > 1 || is_named && !grid.sheets.is_empty() {
        let options = grid.sheets.iter().map(|name| (name.clone(), excerpt(name))).collect();
        let cause = format!("The workbook has tables on {}.", some_quoted(&grid.sheets));
        interview.pick(Topic::Sheet.into(), "Sheet", options, Err(cause))?;
    }
    Ok(())
}

fn read_sections(grid: &Grid, interview: &mut Interview) -> Result<Vec<Section>, Stop> {
    ask_sheet(grid, interview)?;
    if grid.title_lines > 0 {
        interview.note(format!("Lines above the headings that hold no readings: {}.", grid.title_lines));
    }
    let layout = columns::layout(grid, interview)?;
    let mut gathered = gather::gather(grid, &layout, interview)?;
    sections::check_movement(&gathered, &layout.passed_over)?;
    duplicates::settle(&mut gathered, interview)?;
    changes::settle(&mut gathered, interview)?;
    sections::finish(gathered, interview)
}

/// Reads a file as far as the answers allow. The error says why the bytes hold no table at all.
pub fn preview(bytes: &[u8], answers: &Answers) -> Result<Preview, String> {
    let mut interview = Interview::new(answers);
    let mut given = read_sheet(bytes, interview.answer(&Topic::Sheet.into()))?;
    let sections = read_sections(&given, &mut interview);
    let row_count = given.rows.len();
    given.rows.truncate(PREVIEW_ROWS);
    Ok(Preview { given, row_count, questions: interview.questions, notes: interview.notes, sections })
}
