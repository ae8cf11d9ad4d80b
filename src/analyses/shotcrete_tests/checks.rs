//! Judges tests of young shotcrete against the required curve, the stop and the typed hardening.

use crate::analyses::judgement::{Judgement, Overrating};
use crate::format::text::quantity;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::strength_tests::{Input, Reentry, Results, Test};
use crate::view::verdict::{Check, Kind};
use crate::view::working::Working;

const HARDENING: &str = "lining.layers.0.hardening";
/// A curve that is this many times off a test is more than its usual scatter.
const NOTABLE: f64 = 1.25;

/// By how many times, and where, a curve misses a test most on the unsafe side, if notably. `excess` compares the two.
fn worst_miss(tests: &[Test], curve_mpa: impl Fn(f64) -> f64, excess: fn(f64, f64) -> f64) -> Option<(f64, String)> {
    let excess = |(age_h, value_mpa): &&Test| excess(curve_mpa(*age_h), *value_mpa);
    let worst @ &(age_h, value_mpa) = greatest_by(tests, excess).filter(|test| excess(test) > NOTABLE)?;
    let [curve, test] = [curve_mpa(age_h), value_mpa].map(|value_mpa| quantity(value_mpa, "MPa"));
    Some((excess(&worst), format!("{curve} at {}, where a test gave {test}", quantity(age_h, "h"))))
}

/// How many times stronger than a test the analyses take the shotcrete, and a sentence that says so.
fn overrating(input: &Input) -> Option<Overrating> {
    let curve_mpa = |age_h| input.shotcrete.strength_at_mpa(age_h);
    let (times, miss) = worst_miss(&input.strengths, curve_mpa, |curve, test| curve / test)?;
    Some(Overrating { times, reason: format!("The analyses take a strength of {miss}.") })
}

fn add_reentry(judgement: &mut Judgement, input: &Input, reentry: Reentry) {
    let check =
        |stop_h: f64| {
            let working = Working::after("The later of the hardening curve and the tests, by this program's rule.")
                .given("t", "Age at which the re-entry strength is reached", reentry.age_h, "h");
            Check::at_most("shotcrete.reentry.age_h", "Age for re-entry", reentry.age_h, stop_h, "h")
                .of_kind(Kind::Reentry)
                .worked(working)
                .failing_if(reentry.age_h.is_infinite(), "The shotcrete never reaches the re-entry strength.")
        };
    judgement.checks.extend(input.stop_h.map(check));
    if reentry.tested_age_h.is_none() {
        let message = "No test confirms the re-entry strength. The curve alone is often too high in the first hours.";
        judgement.put_out_of_range("untested_reentry", "advance.reentry_strength_mpa", message);
    }
}

pub fn judge(input: &Input, results: &Results) -> Judgement {
    let (mut judgement, typed) = (Judgement::default(), input.shotcrete);
    results.reentry.into_iter().for_each(|reentry| add_reentry(&mut judgement, input, reentry));
    if let Some(test) = results.required {
        let working = Working::after("The project's required curve, straight between its points on logarithmic axes.")
            .given("σ", "Strength of the test", test.strength_mpa, "MPa")
            .given("σ_req", "Required at its age", test.required_mpa, "MPa")
            .then("r", "Ratio", "σ/σ_req", "");
        let check = Check::at_least("shotcrete.required.ratio", "Tested over required strength", test.ratio, 1.0, "");
        judgement.checks.push(check.worked(working).at(format!("at {}", quantity(test.age_h, "h"))));
    } else if !input.required.is_empty() && !input.strengths.is_empty() {
        judgement.warn(
            "no_test_on_curve",
            "shotcrete.required",
            "No strength test lies within the ages of the required curve.",
        );
    }
    if let Some(overrating) = overrating(input) {
        judgement.warn("stronger_than_tested", HARDENING, &overrating.reason);
        judgement.overrating = Some(overrating);
    }
    // A stiffer ring draws more load.
    if let Some((_, miss)) = worst_miss(&input.moduli, |age_h| typed.modulus_at_mpa(age_h), |curve, test| test / curve)
    {
        judgement.warn("softer_than_tested", HARDENING, format!("The analyses take a modulus of {miss}."));
    }
    for (name, tests, fit) in
        [("strength", &input.strengths, results.strength), ("modulus", &input.moduli, results.modulus)]
    {
        if fit.is_none() && !tests.is_empty() {
            let message = format!("Every {name} test is near or above the final value, so no rate can be fitted.");
            judgement.warn("no_fit", "shotcrete.tests", message);
        }
    }
    judgement
}
