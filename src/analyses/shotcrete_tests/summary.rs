//! The figures of tests of young shotcrete.

use crate::format::text::{exact, figure, quantity, with_unit};
use crate::mechanics::lining::StrengthLaw;
use crate::mechanics::strength_tests::{Fit, Input, Reentry, Results};
use crate::view::table::{Sheet, Table};
use crate::view::verdict::{Check, Kind};

/// The sentence of the verdict. It tells of re-entry or the fit, unless the deciding check does.
pub(crate) fn sentence(input: &Input, results: &Results, deciding: Option<&Check>) -> Option<String> {
    let Some(deciding) = deciding else { return finding(input, results) };
    Some(match finding(input, results).filter(|_| deciding.kind != Kind::Reentry) {
        Some(finding) => format!("{} {finding}", deciding.sentence()),
        None => deciding.sentence(),
    })
}

/// When re-entry is possible or, without a re-entry strength, the rate that was fitted.
fn finding(input: &Input, results: &Results) -> Option<String> {
    if let Some((reentry, strength_mpa)) = results.reentry.zip(input.reentry_strength_mpa) {
        return Some(reentry_sentence(reentry, strength_mpa));
    }
    let rate = |name: &str, fit: Fit| format!("The fitted {name} rate is {}.", quantity(fit.rate_per_h, "1/h"));
    results.strength.map(|fit| rate("strength", fit)).or(results.modulus.map(|fit| rate("modulus", fit)))
}

fn reentry_sentence(reentry: Reentry, strength_mpa: f64) -> String {
    let strength = with_unit(&exact(strength_mpa), "MPa");
    let age = quantity(reentry.age_h, "h");
    if reentry.age_h.is_infinite() {
        format!("The re-entry strength of {strength} is never reached.")
    } else if reentry.tested_age_h.is_some() {
        format!("The re-entry strength of {strength} is reached at {age}.")
    } else {
        format!("The curve reaches the re-entry strength of {strength} at {age}, but no test confirms it.")
    }
}

/// The fitted rates beside those in use, and the ages for re-entry.
pub(crate) fn sheet(input: &Input, results: &Results) -> Sheet {
    let hardening = input.shotcrete.hardening;
    let strength_rate_per_h = hardening.and_then(|hardening| match hardening.strength_law {
        StrengthLaw::Exponential { rate_per_h } => Some(rate_per_h),
        StrengthLaw::Chang => None,
    });
    let mut rates = Table::new("Hardening rates", &["Of", "Tests", "Fitted, 1/h", "In use, 1/h", "Scatter, %"]);
    let rows = [
        ("Strength", input.strengths.len(), results.strength, strength_rate_per_h),
        ("Modulus", input.moduli.len(), results.modulus, hardening.map(|hardening| hardening.modulus_rate_per_h)),
    ];
    for (name, tests, fit, typed_per_h) in rows.into_iter().filter(|row| row.1 > 0) {
        let values = [fit.map(|fit| fit.rate_per_h), typed_per_h, fit.map(|fit| 100.0 * fit.scatter)];
        let figures = values.map(|value| figure(value.unwrap_or(f64::NAN)));
        rates.rows.push([name.into(), tests.to_string()].into_iter().chain(figures).collect());
    }
    let mut reentry = Table::new("Re-entry", &[]);
    if let Some(ages) = results.reentry {
        reentry.number(
            if results.strength.is_some() { "By the fitted curve" } else { "By the curve in use" },
            ages.curve_age_h,
            "h",
        );
        reentry.number("By the tests", ages.tested_age_h, "h");
        reentry.number("Age for re-entry", ages.age_h, "h");
    }
    let basis = "Only the rates are fitted: the final strength and modulus are those of the first layer.".into();
    Sheet { basis, tables: vec![rates, reentry] }
}
