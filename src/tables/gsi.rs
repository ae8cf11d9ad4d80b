//! Leica's GSI-8 and GSI-16, as a table of targets and their coordinates.
//!
//! A line is a list of words. Each has a number of two digits, four signs of which the last is the unit, a plus or a
//! minus, and a value of 8 or 16 signs.

use super::grid::{Grid, Row};
use super::limits::{MAX_ROWS, TOO_LONG};
use crate::format::text::{exact, excerpt, tidy};

const HEADINGS: [&str; 5] = ["Target", "Date", "East [m]", "North [m]", "Height [m]"];
const POINT: &str = "11";
/// DDMMYYYY.
const DATE: &str = "17";
/// It starts with YY.
const YEAR: &str = "18";
/// MMDDhhmm.
const TIME: &str = "19";
const COORDINATES: [&str; 3] = ["81", "82", "83"];
/// Each unit's digit, with the metres in one step of the value.
const STEPS_M: [(u8, f64); 6] =
    [(b'0', 1e-3), (b'.', 1e-3), (b'1', 0.3048e-3), (b'6', 1e-4), (b'7', 0.3048e-4), (b'8', 1e-5)];

fn is_word(word: &str) -> bool {
    let bytes = word.as_bytes();
    word.is_ascii()
        && matches!(bytes.len(), 15 | 23)
        && bytes[..2].iter().all(u8::is_ascii_digit)
        && b"+-".contains(&bytes[6])
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().map(|word| word.trim_start_matches('*'))
}

/// Whether one of the first lines is made of such words.
pub(super) fn is_one(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines.take(10).any(|line| words(line).take(2).filter(|word| is_word(word)).count() == 2)
}

/// A word that cannot be read stays as it is, to be refused with its line.
fn coordinate(word: &str) -> String {
    let length_m = || {
        let (_, step_m) = STEPS_M.iter().find(|(digit, _)| is_word(word) && *digit == word.as_bytes()[5])?;
        Some(tidy(word[6..].parse::<i64>().ok()? as f64 * step_m))
    };
    length_m().map_or_else(|| format!("word {word}"), exact)
}

/// The last eight signs of a word's value, in pairs.
fn pairs(word: &str) -> Option<[&str; 4]> {
    is_word(word).then(|| [8, 6, 4, 2].map(|back| &word[word.len() - back..][..2]))
}

/// One row for each line that has a point and its coordinates.
pub(super) fn grid(text: &str) -> Result<Grid, String> {
    let mut rows = Vec::new();
    let mut year = None;
    for (index, line) in text.lines().enumerate() {
        let find = |number: &str| words(line).find(|word| word.starts_with(number));
        let date = find(DATE).and_then(pairs);
        year = find(YEAR).and_then(pairs).map(|[year, ..]| year).or(date.map(|[.., year]| year)).or(year);
        let coordinates = COORDINATES.map(find);
        let Some(point) = find(POINT).filter(|_| coordinates.iter().any(Option::is_some)) else { continue };
        let time = match (find(TIME).and_then(pairs), year, date) {
            (Some([month, day, hour, minute]), Some(year), _) => format!("20{year}-{month}-{day} {hour}:{minute}"),
            (None, _, Some([day, month, century, year])) => format!("{century}{year}-{month}-{day}"),
            (None, ..) if !rows.is_empty() => String::new(),
            _ => return Err(format!("Line {}: {} has no date. GSI needs words 18 and 19.", index + 1, excerpt(point))),
        };
        let name = point.get(7..).unwrap_or_default().trim_start_matches('0');
        let cells = [if name.is_empty() { "0" } else { name }.to_string(), time].into_iter();
        let cells = cells.chain(coordinates.map(|word| word.map(coordinate).unwrap_or_default()));
        rows.push(Row { line: index + 1, cells: cells.collect() });
        if rows.len() > MAX_ROWS {
            return Err(TOO_LONG.into());
        }
    }
    if rows.is_empty() {
        return Err("This GSI file has no coordinates. Export it with words 81 to 83.".into());
    }
    Ok(Grid { headings: HEADINGS.map(String::from).into(), rows, ..Grid::default() })
}
