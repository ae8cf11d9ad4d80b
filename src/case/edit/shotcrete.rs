//! Pasted tests of young shotcrete, and the rates that fit them.

use crate::case::edit::confirm_starters;
use crate::format::text::rounded;
use crate::format::{json, path};
use crate::mechanics::strength_tests::Results;
use crate::tables::strength_tests::Test;
use serde_json::{Map, Value};

const TESTS: &str = "shotcrete.tests";

/// Puts the tests in place of those that are there.
pub fn import_strengths(case: &mut Value, tests: &[Test]) {
    let item = |test: &Test| {
        let values =
            [("age_h", Some(test.age_h)), ("strength_mpa", test.strength_mpa), ("modulus_mpa", test.modulus_mpa)];
        let given = values.into_iter().filter_map(|(key, value)| Some((key.to_string(), json::number(value?))));
        Value::from(given.collect::<Map<_, _>>())
    };
    path::set(case, TESTS, tests.iter().map(item).collect());
    confirm_starters(case, |at| path::is_within(at, TESTS));
}

/// Gives the first layer the fitted rates. A fitted strength takes the place of Chang's law.
pub fn use_fitted_rates(case: &mut Value, results: &Results) {
    let at = |key: &str| path::join("lining.layers.0.hardening", key);
    for (key, fit) in [("strength_rate_per_h", results.strength), ("modulus_rate_per_h", results.modulus)] {
        if let Some(fit) = fit {
            path::set(case, &at(key), json::number(rounded(fit.rate_per_h, 3)));
            confirm_starters(case, |starter| starter == at(key));
        }
    }
    if results.strength.is_some() {
        path::remove(case, &at("strength_law"));
    }
}
