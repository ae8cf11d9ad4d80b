//! Chainages as sites write them: 120, 120,0, Ch 120, 1+180.0 or ZK12+340.

use super::vocabulary::{Heading, Role, mentions, names_a_chainage};
use super::wording::name_key;
use crate::format::text::{exact, has_ambiguous_comma, parse_number, tidy};
use crate::tables::grid::{Grid, Row};

/// These before a number only say that it is a chainage. Other letters may tell two tubes apart.
const PREFIXES: [&str; 9] = ["ch", "chainage", "k", "km", "pk", "sta", "station", "td", "tm"];

/// The letters before it, in lower case, and the number. With a plus, the number is in metres.
fn parts(text: &str) -> Option<(String, f64)> {
    let start = text.find(|letter: char| letter.is_ascii_digit())?;
    let prefix = text[..start].trim_matches([' ', '.', ':', '_']).to_lowercase();
    let (prefix, sign) = if prefix == "-" { (String::new(), -1.0) } else { (prefix, 1.0) };
    let digits = text[start..].trim_end_matches([' ', 'm']);
    let number = match digits.split_once('+') {
        // With fewer digits after the plus, a station may be 20 m, 100 m or 100 ft long.
        Some((_, metres)) if metres.trim().split(['.', ',']).next()?.len() != 3 => return None,
        Some((kilometres, metres)) => tidy(1000.0 * parse_number(kilometres)? + parse_number(metres)?),
        None => parse_number(digits)?,
    };
    Some((prefix, sign * number))
}

/// Names of sections with the same key are one section.
pub fn section_key(name: &str) -> String {
    match parts(name) {
        // Sections 1.1 and 1.10 are two.
        Some((_, number)) if number.abs() < 10.0 && !name.contains('+') && name.ends_with("10") => name_key(name),
        Some((prefix, number)) if PREFIXES.contains(&&*prefix) => exact(number),
        Some((prefix, number)) => prefix + &exact(number),
        None => name_key(name),
    }
}

/// The chainage in a cell under a heading, m. A bare number is one only if the heading says so.
pub fn chainage_m(cell: &str, heading: &str) -> Option<f64> {
    let (prefix, number) = parts(cell)?;
    let is_in_km = ["km", "k", "pk"].contains(&&*prefix) || mentions(heading, "km");
    let chainage_m = if cell.contains('+') {
        number
    } else if !PREFIXES.contains(&&*prefix) && (!prefix.is_empty() || !names_a_chainage(heading)) {
        return None;
    } else if is_in_km {
        tidy(1000.0 * number)
    } else if has_ambiguous_comma(cell) && number.abs() < 10.0 {
        return None;
    } else {
        tidy(number * Heading::read(heading, false).unit_m.unwrap_or(1.0))
    };
    Some(chainage_m).filter(|chainage_m| chainage_m.abs() <= 1e7)
}

/// Whether a name is a chainage by itself.
pub fn is_chainage(name: &str) -> bool {
    chainage_m(name, "").is_some()
}

/// The name and the chainage that the lines above a table give its section.
pub(super) fn in_titles(grid: &Grid) -> Option<(String, Option<f64>)> {
    let is_label = |label: &str| {
        let heading = Heading::read(label, false);
        matches!(heading.role, Role::Section | Role::Chainage) && heading.name.is_empty()
    };
    let labelled = || grid.properties.iter().filter(|(label, value)| !value.is_empty() && is_label(label));
    if let Some((_, name)) = labelled().next() {
        return Some((name.clone(), labelled().find_map(|(label, value)| chainage_m(value, label))));
    }
    let is_in_a_chainage = |letter: char| letter.is_ascii_alphanumeric() || "+.".contains(letter);
    let texts = grid.properties.iter().flat_map(|(label, value)| [label, value]);
    let words = texts.flat_map(|text| text.split(move |letter| !is_in_a_chainage(letter)));
    // A title that names two is of a stretch, and not of one section.
    let mut found: Vec<_> = words.filter(|word| word.contains('+') && is_chainage(word)).collect();
    found.dedup();
    let [name] = found[..] else { return None };
    Some((name.into(), chainage_m(name, "")))
}

/// The chainage of a row's section, by the first of these columns that gives one.
pub(super) fn section_chainage_m(grid: &Grid, row: &Row, columns: &[usize]) -> Option<f64> {
    columns.iter().find_map(|column| chainage_m(row.cell(*column), &grid.headings[*column]))
}

/// The chainage in a column of the face, where a bare number is one too.
pub(super) fn face_chainage_m(grid: &Grid, row: &Row, column: usize) -> Option<f64> {
    let has_unit = mentions(&grid.headings[column], "km ft");
    chainage_m(row.cell(column), if has_unit { &grid.headings[column] } else { "chainage" })
}
