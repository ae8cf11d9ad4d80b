//! The inputs that a study can vary and the results that it can plot, by name.

use super::inputs::is_used;
use super::measures::{SAFETY, UTILISATION};
use crate::analyses::ground_reaction::fields::CCM;
use crate::analyses::lining_forces::fields::HRM;
use crate::analyses::sequence::fields::BEHIND;
use crate::case::fields::{field_at, path_in_words};
use crate::case::intake::Intake;
use crate::case::plans::study::RATING;
use crate::format::field::Kind;
use crate::format::path;
use crate::format::path::path_of;
use crate::format::text::capitalised;
use crate::inputs::advance::fields::RATE;
use crate::inputs::ground::fields::{GROUND, MODULUS};

/// The key of a result ends in its unit. The longest endings come first.
const UNITS: [(&str, &str); 13] = [
    ("_mpa_per_m", "MPa/m"),
    ("_knm_per_m", "kNm/m"),
    ("_cm2_per_m", "cm²/m"),
    ("_kn_per_m", "kN/m"),
    ("_permille", "‰"),
    ("_percent", "%"),
    ("_mpa", "MPa"),
    ("_deg", "°"),
    ("_mm", "mm"),
    ("_m2", "m²"),
    ("_kn", "kN"),
    ("_m", "m"),
    ("_h", "h"),
];

/// An input's short name and its unit.
pub fn input(at: &str) -> (&'static str, &'static str) {
    match field_at(at) {
        Some(field) if field == &RATE => ("Advance rate while moving", field.unit),
        Some(field) if field == &BEHIND => ("Lag behind the first face", field.unit),
        Some(field) => (field.label, field.unit),
        // The rating is the one thing that can vary and has no field.
        None => ("Rock mass rating", ""),
    }
}

/// A key of the results without its ending, and the unit that this stands for.
fn stem_and_unit(key: &str) -> (&str, &'static str) {
    UNITS.into_iter().find_map(|(ending, unit)| Some((key.strip_suffix(ending)?, unit))).unwrap_or((key, ""))
}

fn key_in_words(key: &str) -> String {
    if let Some(index) = path::index(key) {
        (index + 1).to_string()
    } else if key == CCM.key || key == HRM.key {
        key.to_uppercase()
    } else {
        stem_and_unit(key).0.replace('_', " ")
    }
}

/// A result's name and its unit.
pub fn result(at: &str) -> (String, &'static str) {
    match at {
        UTILISATION => ("Highest utilisation".into(), ""),
        SAFETY => ("Lowest safety factor".into(), ""),
        _ => {
            let name = capitalised(at.split('.').map(key_in_words).collect::<Vec<_>>().join(" "));
            let last_key = at.rsplit('.').find(|key| path::index(key).is_none());
            (name, last_key.map_or("", |key| stem_and_unit(key).1))
        }
    }
}

fn is_number(at: &str) -> bool {
    field_at(at).is_some_and(|field| matches!(field.kind, Kind::Number { .. }))
}

/// The path and the full name of each number that a case uses.
pub fn inputs(intake: &Intake) -> Vec<(String, String)> {
    let read = intake.readings.iter().flat_map(|reading| reading.record.uses.keys());
    let mut paths: Vec<_> = read.filter(|at| is_number(at) && is_used(intake, at)).collect();
    paths.sort();
    paths.dedup();
    let mut named: Vec<_> = paths.into_iter().filter_map(|at| Some((at.clone(), path_in_words(at)?))).collect();
    if is_used(intake, &path_of!(GROUND, MODULUS)) {
        named.push((RATING.into(), "Ground › Rock mass rating, for all of it".into()));
    }
    named.sort_by(|(_, one), (_, other)| one.cmp(other));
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
