//! Pasted tests of young shotcrete, and the rates that fit them.

use super::checks::UNDER_CLASS;
use super::fields::{SHOTCRETE, TEST_AGE, TEST_MODULUS, TEST_STRENGTH, TESTS};
use crate::format::path::path_of;
use crate::format::starters::confirm_starters;
use crate::format::text::{exact, rounded, with_unit};
use crate::format::{json, path};
use crate::inputs::lining::fields::{
    FCK, HARDENING, LAYERS, LINING, MODULUS_RATE, STRENGTH, STRENGTH_LAW, STRENGTH_RATE,
};
use crate::mechanics::strength_tests::{Input, Results, Shortfall};
use crate::tables::strength_tests::Test;
use crate::view::offer::{Change, NewValue, Offer, Place};
use serde_json::{Map, Value};

fn test_json(test: &Test) -> Value {
    let values =
        [(&TEST_AGE, Some(test.age_h)), (&TEST_STRENGTH, test.strength_mpa), (&TEST_MODULUS, test.modulus_mpa)];
    let given = values.into_iter().filter_map(|(field, value)| Some((field.key.to_string(), json::number(value?))));
    given.collect::<Map<_, _>>().into()
}

/// Puts the tests in place of those that are there.
pub fn import_strengths(case: &mut Value, tests: &[Test]) {
    let list = path_of!(SHOTCRETE, TESTS);
    path::set(case, &list, tests.iter().map(test_json).collect());
    confirm_starters(case, |at| path::is_within(at, &list));
}

/// Gives the first layer the fitted rates, if there are any. A fitted strength takes the place of Chang's law.
fn fitted_rates(results: &Results) -> Option<Change> {
    let hardening = path_of!(LINING, LAYERS, 0, HARDENING);
    let mut values = Vec::new();
    if let Some(fit) = results.strength {
        values.push((path_of!(hardening, STRENGTH_RATE), NewValue::Number(rounded(fit.rate_per_h, 3))));
        values.push((path_of!(hardening, STRENGTH_LAW), NewValue::Removed));
    }
    if let Some(fit) = results.modulus {
        values.push((path_of!(hardening, MODULUS_RATE), NewValue::Number(rounded(fit.rate_per_h, 3))));
    }
    let done = Some("Every analysis of this case now uses the fitted rates.".into());
    (!values.is_empty()).then(|| Change { values, done, ..Change::default() })
}

/// The button for that. `results` are those of the tests, if they are solved.
pub fn offer(results: Option<&Results>) -> Offer {
    Offer {
        place: Place::Field(path_of!(SHOTCRETE, TESTS)),
        button: "Use the fitted rates".into(),
        text: String::new(),
        change: results.and_then(fitted_rates),
    }
}

/// The button that gives the first layer the strength of its weakest mature test, as its class and as its mean.
pub(super) fn take_tested_strength(input: &Input, test: Shortfall) -> Offer {
    let tested_mpa = ((10.0 * test.class_mpa).floor() / 10.0).max(0.1);
    let values = vec![
        (path_of!(LINING, LAYERS, 0, FCK), NewValue::Number(tested_mpa)),
        (path_of!(LINING, LAYERS, 0, STRENGTH), NewValue::Number(tested_mpa.min(input.shotcrete.strength_mpa))),
    ];
    Offer::remedy(UNDER_CLASS, &format!("Check it with {}", with_unit(&exact(tested_mpa), "MPa")), values)
}
