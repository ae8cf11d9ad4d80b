//! Judges tests of young shotcrete against the required curve, the stop and the typed hardening.

use super::fields::{REQUIRED, SHOTCRETE, TESTS};
use crate::analyses::judgement::{Judgement, Overrating};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity};
use crate::inputs::advance::fields::{ADVANCE, REENTRY_STRENGTH};
use crate::inputs::lining::fields::{HARDENING, LAYERS, LINING};
use crate::mechanics::numerics::{greatest_by, is_worse};
use crate::mechanics::strength_tests::{Input, Reentry, Required, Results, Shortfall, Test};
use crate::view::verdict::{Check, Kind};
use crate::view::working::Working;

/// A curve that is this many times off a test is more than its usual scatter.
const NOTABLE: f64 = 1.25;
/// The code of the warning that a mature test is under the class.
pub(super) const UNDER_CLASS: &str = "under_class";

/// The age for re-entry and the required curve, and warnings where the tests contradict the typed hardening.
pub(super) fn judge(input: &Input, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    if let Some(reentry) = results.reentry {
        add_reentry(&mut judgement, input, reentry);
    }
    if let Some(test) = results.required {
        judgement.checks.push(against_required_curve(test));
    } else if !input.required.is_empty() && !input.strengths.is_empty() {
        let message = "No strength test lies within the ages of the required curve.";
        judgement.warn("no_test_on_curve", path_of!(SHOTCRETE, REQUIRED), message);
    }
    if let Some(shortfall) = results.shortfall {
        add_shortfall(&mut judgement, input, shortfall);
    }
    compare_with_typed_hardening(&mut judgement, input);
    if results.strength.is_none() && !input.strengths.is_empty() {
        warn_of_no_fit(&mut judgement, "strength");
    }
    if results.modulus.is_none() && !input.moduli.is_empty() {
        warn_of_no_fit(&mut judgement, "modulus");
    }
    judgement
}

/// The lining may yet hold with the strength that it has, so this is no fail.
fn add_shortfall(judgement: &mut Judgement, input: &Input, test: Shortfall) {
    let message = format!(
        "A test gave {} at {} days, and the first layer counts on fck = {}. Check it with the tested strength.",
        quantity(test.strength_mpa, "MPa"),
        figure(test.age_h / 24.0),
        quantity(input.class_mpa, "MPa")
    );
    let check = Check::undecided("shotcrete.shortfall.strength_mpa", "Strength under the class", &message);
    judgement.checks.push(check.of_kind(Kind::Test));
    let note = Note::new(UNDER_CLASS, path_of!(SHOTCRETE, TESTS), message);
    judgement.warnings.push(note.clone());
    judgement.weak_layer = Some(note);
}

fn add_reentry(judgement: &mut Judgement, input: &Input, reentry: Reentry) {
    if let Some(stop_h) = input.stop_h {
        let working = Working::after("The later of the hardening curve and the tests, by this program's rule.");
        let check = Check::at_most("shotcrete.reentry.age_h", "Age for re-entry", reentry.age_h, stop_h, "h")
            .of_kind(Kind::Reentry)
            .worked(working.given("t", "Age at which the re-entry strength is reached", reentry.age_h, "h"))
            .failing_if(reentry.age_h.is_infinite(), "The shotcrete never reaches the re-entry strength.");
        judgement.checks.push(check);
    }
    if reentry.tested_age_h.is_none() {
        let message = "No test confirms the re-entry strength, and the curve alone is often too high in the first \
            hours. Add a test that reaches it.";
        judgement.put_out_of_range("untested_reentry", &path_of!(ADVANCE, REENTRY_STRENGTH), message);
    }
}

fn against_required_curve(test: Required) -> Check {
    let working = Working::after("The project's required curve, straight between its points on logarithmic axes.")
        .given("σ", "Strength of the test", test.strength_mpa, "MPa")
        .given("σ_req", "Required at its age", test.required_mpa, "MPa")
        .then("r", "Ratio", "σ/σ_req", "");
    Check::at_least("shotcrete.required.ratio", "Tested over required strength", test.ratio, 1.0, "")
        .of_kind(Kind::Test)
        .worked(working)
        .at(format!("at {}", quantity(test.age_h, "h")))
}

/// The analyses are on the unsafe side if they take the shotcrete as stronger, or as softer, than the tests show.
fn compare_with_typed_hardening(judgement: &mut Judgement, input: &Input) {
    let typed = input.shotcrete;
    if let Some(miss) = worst_miss(&input.strengths, |age_h| typed.strength_at_mpa(age_h), |curve, test| curve / test) {
        let message = format!("The analyses take a strength of {}. Fit the hardening to the tests.", miss.words);
        let note = Note::new("stronger_than_tested", path_of!(LINING, LAYERS, 0, HARDENING), message);
        judgement.warnings.push(note.clone());
        judgement.overrating = Some(Overrating { times: miss.times, note });
    }
    // A stiffer ring draws more load.
    if let Some(miss) = worst_miss(&input.moduli, |age_h| typed.modulus_at_mpa(age_h), |curve, test| test / curve) {
        let message = format!("The analyses take a modulus of {}.", miss.words);
        judgement.warn("softer_than_tested", path_of!(LINING, LAYERS, 0, HARDENING), message);
    }
}

/// How far a curve is off one test.
struct Miss {
    times: f64,
    /// The value of the curve, the age, and the value of the test.
    words: String,
}

/// The greatest miss, if it is notable or no number. `times_off` compares the value of the curve with that of a test.
fn worst_miss(tests: &[Test], curve_mpa: impl Fn(f64) -> f64, times_off: fn(f64, f64) -> f64) -> Option<Miss> {
    let misses = tests.iter().map(|&(age_h, test_mpa)| (times_off(curve_mpa(age_h), test_mpa), age_h, test_mpa));
    let (times, age_h, test_mpa) = greatest_by(misses, |(times, ..)| *times)?;
    let curve = quantity(curve_mpa(age_h), "MPa");
    let words = format!("{curve} at {}, where a test gave {}", quantity(age_h, "h"), quantity(test_mpa, "MPa"));
    is_worse(times, NOTABLE).then_some(Miss { times, words })
}

fn warn_of_no_fit(judgement: &mut Judgement, tested: &str) {
    let message = format!("Every {tested} test is near or above the final value, so no rate can be fitted.");
    judgement.warn("no_fit", path_of!(SHOTCRETE, TESTS), message);
}
