//! Reads the tests of young shotcrete, and the layer that they are of.

use crate::analyses::shotcrete_tests::fields::*;
use crate::format::reader::Node;
use crate::format::text::{exact, with_unit};
use crate::inputs::advance::fields::{ADVANCE, DEAD_TIME, REENTRY_STRENGTH};
use crate::inputs::lining::fields as layer;
use crate::mechanics::lining::{Shotcrete, StrengthLaw};
use crate::mechanics::strength_tests::Input;

pub fn shotcrete(case: &Node) -> Option<Input> {
    let (node, mut strengths, mut moduli) = (case.group(&SHOTCRETE), Vec::new(), Vec::new());
    for test in node.items(&TESTS) {
        let age_h = test.number(&TEST_AGE);
        strengths.extend(test.optional_number(&TEST_STRENGTH).map(|strength_mpa| (age_h, strength_mpa)));
        moduli.extend(test.optional_number(&TEST_MODULUS).map(|modulus_mpa| (age_h, modulus_mpa)));
        if !test.has(&TEST_STRENGTH) && !test.has(&TEST_MODULUS) {
            test.missing(&TEST_STRENGTH, ", or a modulus");
        }
    }
    let points = node.items(&REQUIRED);
    let required: Vec<_> =
        points.iter().map(|point| (point.number(&POINT_AGE), point.number(&POINT_STRENGTH))).collect();
    for (index, pair) in required.windows(2).enumerate().filter(|(_, pair)| pair[1].0 <= pair[0].0) {
        let before = with_unit(&exact(pair[0].0), "h");
        points[index + 1].refuse(&POINT_AGE, format!("Age must be above that of the point before, {before}."));
    }
    let advance = case.group(&ADVANCE);
    let reentry_strength_mpa = advance.optional_number(&REENTRY_STRENGTH);
    let stop_h = reentry_strength_mpa.and_then(|_| advance.optional_number(&DEAD_TIME));

    let first = case.group(&layer::LINING).needed_first_item(&layer::LAYERS)?;
    let hardening = crate::inputs::lining::layers::hardening(&first);
    let reentry_strength_mpa = reentry_strength_mpa.filter(|_| hardening.is_some() || !strengths.is_empty());
    let needs_modulus = !moduli.is_empty() || hardening.is_some_and(|law| law.strength_law == StrengthLaw::Chang);
    let modulus_mpa = if needs_modulus { first.number(&layer::MODULUS) } else { 1.0 };
    let strength_mpa = first.number(&layer::STRENGTH);
    let shotcrete = Shotcrete { thickness_m: 0.0, modulus_mpa, poisson: 0.0, strength_mpa, hardening };
    Some(Input { shotcrete, strengths, moduli, required, reentry_strength_mpa, stop_h })
}
