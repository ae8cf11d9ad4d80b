//! Reads the tests of young shotcrete, and the layer that they are of.

use super::fields::*;
use crate::format::reader::Node;
use crate::format::text::{exact, with_unit};
use crate::inputs::advance::fields::{ADVANCE, DEAD_TIME, REENTRY_STRENGTH};
use crate::inputs::lining::fields::{FCK, LAYERS, LINING, MODULUS, STRENGTH};
use crate::inputs::lining::layers::read_hardening;
use crate::mechanics::lining::{Shotcrete, StrengthLaw};
use crate::mechanics::strength_tests::Input;

/// fcm − fck (EN 1992-1-1, Table 3.1).
const MEAN_OVER_CLASS_MPA: f64 = 8.0;

/// Reads a case's tests, and the strengths that they must reach.
pub fn shotcrete(case: &Node) -> Option<Input> {
    let node = case.group(&SHOTCRETE);
    let mut strengths = Vec::new();
    let mut moduli = Vec::new();
    for test in node.items(&TESTS) {
        let age_h = test.number(&TEST_AGE);
        strengths.extend(test.optional_number(&TEST_STRENGTH).map(|strength_mpa| (age_h, strength_mpa)));
        moduli.extend(test.optional_number(&TEST_MODULUS).map(|modulus_mpa| (age_h, modulus_mpa)));
        if !test.has(&TEST_STRENGTH) && !test.has(&TEST_MODULUS) {
            test.missing(&TEST_STRENGTH, ", or a modulus");
        }
    }
    let required = required_strengths(&node);
    let advance = case.group(&ADVANCE);
    let reentry_strength_mpa = advance.optional_number(&REENTRY_STRENGTH);
    let stop_h = reentry_strength_mpa.and_then(|_| advance.optional_number(&DEAD_TIME));

    let first = case.group(&LINING).needed_first_item(&LAYERS)?;
    let hardening = read_hardening(&first);
    let reentry_strength_mpa = reentry_strength_mpa.filter(|_| hardening.is_some() || !strengths.is_empty());
    let needs_modulus = !moduli.is_empty() || hardening.is_some_and(|law| law.strength_law == StrengthLaw::Chang);
    let modulus_mpa = if needs_modulus { first.number(&MODULUS) } else { 1.0 };
    let strength_mpa = first.number(&STRENGTH);
    let shotcrete = Shotcrete { thickness_m: 0.0, modulus_mpa, poisson: 0.0, strength_mpa, hardening };
    let class_mpa = first.optional_number(&FCK).unwrap_or(strength_mpa - MEAN_OVER_CLASS_MPA);
    Some(Input { shotcrete, class_mpa, strengths, moduli, required, reentry_strength_mpa, stop_h })
}

/// Each point's age, h, and strength, MPa.
fn required_strengths(node: &Node) -> Vec<(f64, f64)> {
    let items = node.items(&REQUIRED);
    let points: Vec<_> = items.iter().map(|item| (item.number(&POINT_AGE), item.number(&POINT_STRENGTH))).collect();
    for (pair, item) in points.windows(2).zip(items.iter().skip(1)) {
        let (before_h, _) = pair[0];
        let (age_h, _) = pair[1];
        if age_h <= before_h {
            let before = with_unit(&exact(before_h), "h");
            item.refuse(&POINT_AGE, format!("Age must be above that of the point before, {before}."));
        }
    }
    points
}
