//! Tests of young shotcrete, and what the project requires of it.

use crate::format::field::{Field, group, list, number};

pub static SHOTCRETE: Field = group("shotcrete", "Young shotcrete", &[&TESTS, &REQUIRED])
    .help("These tests are of the first layer. The re-entry strength and the stop are entered under Advance.");

const fn age(key: &'static str, label: &'static str) -> Field {
    number(key, label, 0.001, 1e6).symbol("t", "h")
}

const fn strength(key: &'static str, label: &'static str) -> Field {
    number(key, label, 0.001, 10_000.0).symbol("σ", "MPa").usual(0.01, 100.0)
}

pub static TESTS: Field =
    list("tests", "Tests", &TEST, 2000).help("They may be in any order. Each has a strength, a modulus or both.");
pub static TEST: Field = group("", "Test", &[&TEST_AGE, &TEST_STRENGTH, &TEST_MODULUS]);
pub static TEST_AGE: Field = age("age_h", "Age").starter(6.0);
pub static TEST_STRENGTH: Field = strength("strength_mpa", "Strength").if_absent("not tested").starter(3.0);
pub static TEST_MODULUS: Field = number("modulus_mpa", "Modulus", 1.0, 1e6)
    .symbol("E", "MPa")
    .if_absent("not tested")
    .usual(100.0, 50_000.0)
    .often_in_gpa();

pub static REQUIRED: Field = list("required", "Required strengths", &POINT, 100)
    .help("Give the early-strength curve of the project, by increasing age. Its points are joined by straight lines on logarithmic axes.");
pub static POINT: Field = group("", "Point", &[&POINT_AGE, &POINT_STRENGTH]);
pub static POINT_AGE: Field = age("age_h", "Age").starter(24.0);
pub static POINT_STRENGTH: Field = strength("strength_mpa", "Required strength").starter(5.0);
