//! From a surveyor's table to segments and their readings. What the table leaves open becomes a question,
//! which the app shows as a list and the command as an option.

mod changes;
mod columns;
mod interview;
mod rows;
mod series;
mod targets;
mod times;
mod vocabulary;

pub use interview::{ANY, Answers, Key, Question, Stop, Topic};
pub(super) use vocabulary::is_unit;

use super::Grid;
use crate::format::text::excerpt;
use interview::Interview;
use serde::{Deserialize, Serialize};

/// A longer span is one in millimetres.
const LONGEST_SPAN_M: f64 = 50.0;
/// In place of the age at a zero reading: movement counts from the first one.
pub const FROM_FIRST: &str = "first";
const PREVIEW_ROWS: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub age_h: f64,
    pub rise_m: Option<f64>,
    pub span_m: Option<f64>,
    /// Positive when the line shortens.
    pub convergence_mm: Option<f64>,
    pub face_distance_m: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub name: String,
    /// Of its middle, clockwise from the crown.
    pub position_deg: Option<f64>,
    /// In the order of their ages, and never empty.
    pub readings: Vec<Reading>,
}

/// The readings of one chainage.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// Empty if the table names none.
    pub name: String,
    pub sprayed_at: Option<String>,
    pub segments: Vec<Segment>,
}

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

/// Names with the same key are one name, spelt in two ways.
pub fn name_key(name: &str) -> String {
    name.trim_end_matches('.').split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

fn quoted(name: &str) -> String {
    format!("“{}”", excerpt(name))
}

fn at_section(name: &str) -> String {
    if name.is_empty() { String::new() } else { format!(" at {}", quoted(name)) }
}

/// The first few of many.
fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    const MOST: usize = 8;
    let more = items.len().saturating_sub(MOST);
    let shown = items.take(MOST).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}

fn on_lines(mut lines: Vec<usize>) -> String {
    lines.sort_unstable();
    lines.dedup();
    format!("line{} {}", if lines.len() > 1 { "s" } else { "" }, some_of(lines.iter().map(usize::to_string)))
}

fn to_decimals(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    // Adding zero turns −0 into 0.
    (value * scale).round() / scale + 0.0
}

fn sections(grid: &Grid, interview: &mut Interview) -> Result<Vec<Section>, Stop> {
    if grid.sheets.len() > 1 || interview.answer(&Topic::Sheet.into()).is_some() && !grid.sheets.is_empty() {
        let options = grid.sheets.iter().map(|name| (name.clone(), excerpt(name))).collect();
        let cause = format!("The workbook has tables on {}.", some_of(grid.sheets.iter().map(|name| quoted(name))));
        interview.pick(Topic::Sheet.into(), "Sheet", options, Err(cause))?;
    }
    if grid.title_lines > 0 {
        interview.note(format!("Lines above the headings that hold no readings: {}.", grid.title_lines));
    }
    let layout = columns::layout(grid, interview)?;
    let gathered = rows::gather(grid, &layout, interview)?;
    series::check_movement(&gathered, &layout.passed_over)?;
    series::sections(gathered, interview)
}

/// The error says why the bytes hold no table at all.
pub fn preview(bytes: &[u8], answers: &Answers) -> Result<Preview, String> {
    let mut interview = Interview::new(answers);
    let mut given = super::read_sheet(bytes, interview.answer(&Topic::Sheet.into()))?;
    let (sections, row_count) = (sections(&given, &mut interview), given.rows.len());
    given.rows.truncate(PREVIEW_ROWS);
    Ok(Preview { given, row_count, questions: interview.questions, notes: interview.notes, sections })
}
