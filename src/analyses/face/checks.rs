//! Judges the face: its safety factor, and the limits of the two formulas.

use super::fields::{BOLTS, FACE, OPEN_LENGTH, SUPPORT_PRESSURE};
use super::read::FaceCase;
use super::workings;
use crate::analyses::judgement::Judgement;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity, rounded_down};
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN, STRENGTH, STRESS};
use crate::mechanics::face::{Input, Method, Results};
use crate::view::verdict::{Check, Kind};

/// The code of the warning that the open length is shorter than the design leaves it.
pub(super) const SHORTER_THAN_BUILT: &str = "shorter_than_built";
/// γD/cu up to which no part of a clay face can fail alone, and from which one must (Davis et al. 1980).
const LOCAL_FAILURE: (f64, f64) = (4.0, 8.28);

/// One check, whose pass the limits of the method can take away.
pub(super) fn judge(case: &FaceCase, results: &Results) -> Judgement {
    let input = &case.input;
    let mut judgement = Judgement { checks: vec![check(input, results).of_kind(Kind::Ground)], ..Judgement::default() };
    match input.method() {
        Method::Undrained => judge_undrained(&mut judgement, input),
        Method::Drained => judge_drained(&mut judgement, input),
    }
    compare_with_the_design(&mut judgement, case);
    if case.typed_excess_mpa > 0.0 {
        let excess = quantity(case.typed_excess_mpa, "MPa");
        let message = format!("The typed stress is {excess} above the ground's weight. That counts as a surcharge.");
        judgement.warn("surcharge", path_of!(GROUND, STRESS), message);
    }
    judgement
}

fn check(input: &Input, results: &Results) -> Check {
    const ID: &str = "face.safety";
    const LABEL: &str = "Safety factor of the face";
    let place = format!("with {} open", quantity(input.open_length_m, "m"));
    let one_diameter_open = Input { open_length_m: input.diameter_m, ..*input };
    match results.safety {
        // A pass must rest on a number.
        Some(f64::INFINITY) => {
            let allowed = input.critical_number() / input.required_safety;
            Check::at_most("face.stability_number", "Stability number of the face", 0.0, allowed, "")
                .at(place)
                .worked(workings::stability_number(input))
        }
        Some(safety) => Check::at_least(ID, LABEL, safety, input.required_safety, "")
            .at(place)
            .worked(workings::safety(input, safety)),
        None if one_diameter_open.safety() < Some(input.required_safety) => {
            Check::failed(ID, LABEL, "It is too low even with only one diameter open.").at(place)
        }
        None => Check::undecided(ID, LABEL, &too_long(input)).at(place),
    }
}

fn too_long(input: &Input) -> String {
    format!(
        "In drained ground the formula holds up to an open length of half a diameter, {}. Shorten the round, or line \
         closer to the face.",
        quantity(rounded_down(input.longest_in_range_m()), "m")
    )
}

fn judge_drained(judgement: &mut Judgement, input: &Input) {
    if input.open_length_m > input.longest_in_range_m() {
        judgement.put_out_of_range("long_open_length", &path_of!(FACE, OPEN_LENGTH), &too_long(input));
    }
    if input.cover_m < input.least_cover_m() {
        let least = quantity(input.least_cover_m(), "m");
        let message = format!("In drained ground the formula needs a cover of at least half a diameter, {least}.");
        judgement.put_out_of_range("thin_cover", &path_of!(GROUND, OVERBURDEN, DEPTH), &message);
    }
    if input.support_pressure_mpa > input.stress_mpa {
        let most = quantity(input.stress_mpa, "MPa");
        let message = format!("The support pressure can blow the ground out. Keep it below the overburden, {most}.");
        judgement.put_out_of_range("blow_out", &path_of!(FACE, SUPPORT_PRESSURE), &message);
    }
    let message = "The ground is taken as dry or drained. Water that flows to the face makes it much less stable.";
    judgement.warn("seepage", path_of!(FACE), message);
}

fn judge_undrained(judgement: &mut Judgement, input: &Input) {
    if input.with_working_bolts() != *input && !input.holds_open(input.open_length_m) {
        let message = "Face bolts do not hold a roof that is open for more than a diameter. Shorten the open length.";
        judgement.put_out_of_range("bolts_too_far", &path_of!(FACE, BOLTS), message);
    }
    let (possible, certain) = LOCAL_FAILURE;
    let number = input.weight_over_height_mpa() / input.strength.cohesion_mpa;
    let finding = format!("The clay is soft for a face of this height: γD/cu is {}.", figure(number.min(1e6)));
    if number > certain {
        let message = format!("{finding} Part of it falls in under any even pressure. Dig a smaller face.");
        judgement.put_out_of_range("local_failure", &path_of!(GROUND, STRENGTH), &message);
    } else if number > possible {
        let message = format!("{finding} Above 4, part of it can fall in under any even pressure.");
        judgement.warn("local_failure", path_of!(GROUND, STRENGTH), message);
    }
}

/// The open length that is checked must not hide the one that the site will have.
fn compare_with_the_design(judgement: &mut Judgement, case: &FaceCase) {
    let input = &case.input;
    let Some(bare_m) = case.bare_length_m.filter(|bare_m| *bare_m > input.open_length_m * (1.0 + 1e-9)) else { return };
    let finding = format!("The design leaves {} open, which is more than is checked here.", quantity(bare_m, "m"));
    if input.holds_open(bare_m) {
        judgement.warn(SHORTER_THAN_BUILT, path_of!(FACE, OPEN_LENGTH), finding);
    } else {
        let message = format!("{finding} Check that length, or place the support sooner.");
        judgement.put_out_of_range(SHORTER_THAN_BUILT, &path_of!(FACE, OPEN_LENGTH), &message);
    }
}
