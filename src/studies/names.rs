//! The inputs that a study can vary and the results that it can plot, by name.

use super::inputs::is_used;
use super::measures::{SAFETY, UTILISATION};
use crate::case::fields::{field_at, path_in_words};
use crate::case::intake::Intake;
use crate::case::plans::study::RATING;
use crate::format::field::Kind;
use crate::format::path;
use crate::format::text::capitalised;

/// The endings of keys, longest first.
const UNITS: [(&str, &str); 11] = [
    ("_mpa_per_m", "MPa/m"),
    ("_knm_per_m", "kNm/m"),
    ("_cm2_per_m", "cm²/m"),
    ("_kn_per_m", "kN/m"),
    ("_permille", "‰"),
    ("_mpa", "MPa"),
    ("_deg", "°"),
    ("_mm", "mm"),
    ("_m", "m"),
    ("_h", "h"),
    ("", ""),
];

/// An input's short name and its unit.
pub fn input(at: &str) -> (&'static str, &'static str) {
    if at == "advance.rate_m_per_day" {
        return ("Advance rate while moving", "m/day");
    }
    field_at(at).map_or(("Rock mass rating", ""), |field| (field.label, field.unit))
}

/// A result's name and its unit.
pub fn result(at: &str) -> (String, &'static str) {
    match at {
        UTILISATION => return ("Highest utilisation".into(), ""),
        SAFETY => return ("Lowest safety factor".into(), ""),
        _ => {}
    }
    let ending = |key: &str| UNITS.into_iter().find(|(ending, _)| key.ends_with(ending)).unwrap_or_default();
    let word = |key: &str| match (path::index(key), key) {
        (Some(index), _) => (index + 1).to_string(),
        (_, "ccm" | "hrm") => key.to_uppercase(),
        _ => key[..key.len() - ending(key).0.len()].replace('_', " "),
    };
    let name = capitalised(at.split('.').map(word).collect::<Vec<_>>().join(" "));
    (name, at.rsplit('.').find(|key| path::index(key).is_none()).map_or("", |key| ending(key).1))
}

/// The path and the full name of each number that a case uses.
pub fn inputs(intake: &Intake) -> Vec<(String, String)> {
    let is_number = |at: &&String| field_at(at).is_some_and(|field| matches!(field.kind, Kind::Number { .. }));
    let mut paths: Vec<_> = intake
        .readings
        .iter()
        .flat_map(|reading| reading.record.uses.keys())
        .filter(is_number)
        .filter(|at| is_used(intake, at))
        .collect();
    paths.sort();
    paths.dedup();
    let has_ground = paths.iter().any(|at| *at == "ground.modulus_mpa");
    let rating = has_ground.then(|| (RATING.to_string(), "Ground › Rock mass rating, for all of it".to_string()));
    let mut named: Vec<_> =
        paths.into_iter().filter_map(|at| Some((at.clone(), path_in_words(at)?))).chain(rating).collect();
    named.sort_by(|one, other| one.1.cmp(&other.1));
    named
}

/// The same for the two numbers of every trial, and then each of `paths` in the results.
pub fn results(paths: &[String]) -> Vec<(String, String)> {
    [UTILISATION, SAFETY]
        .into_iter()
        .chain(paths.iter().map(String::as_str))
        .map(|at| (at.into(), result(at).0))
        .collect()
}
