//! The limits of the sequence as a method. Some only warn, and some take the passes away.

use super::fields::{BOLT_LENGTH, BOLTS, FACE_EXPONENT, FINENESS, INSTALL_DISTANCE, PARTS, RELAXATION, SEQUENCE};
use super::movement;
use super::read::SequenceCase;
use super::results::Results;
use super::words::part_name;
use crate::analyses::ground_reaction::fields::FACE_KEY;
use crate::analyses::ground_reaction::provisos::{FACE_UNCHECKED, late_support, open_length, squeezing};
use crate::analyses::judgement::{Judgement, Proviso};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::inputs::lining::fields::{LINING, SET_DISTANCE, STEEL_SETS};
use crate::mechanics::ccm::{PressureLaw, first_support_m};
use crate::mechanics::ground::GroundCurve;
use crate::mechanics::sequence::schedule::share_when_lined;
use crate::view::status::Utilisation;

/// The code of the warning that the fine mesh should be tried.
pub(super) const NEAR_THE_LIMIT: &str = "try_fine_mesh";
/// Above this utilisation, the fine mesh may change the verdict.
const MESH_MATTERS_ABOVE: f64 = 0.8;

/// Holds the case against every limit. `judgement` must have all its checks by now.
pub(super) fn add_all(judgement: &mut Judgement, case: &SequenceCase, results: &Results) {
    movement::judge(judgement, case, results);
    let curve = GroundCurve::new(case.ring.ground, case.ring.radius_m);
    judge_relaxation(judgement, case, results, &curve);
    judge_late_sets(judgement, case);
    warn_of_short_bolts(judgement, case, results);
    warn_of_feet(judgement, case, results);
    warn_of_mesh(judgement, case, results);
    if results.run.failure.is_none() {
        judgement.provisos = provisos(case, &curve);
    }
}

/// A plane model does not see the face.
fn provisos(case: &SequenceCase, curve: &GroundCurve) -> Vec<Proviso> {
    let input = &case.input;
    // A lining that is too soft to draw load does not count, with or without bolts.
    let is_only_bolted = input.lining.is_none() && input.bolts.is_some();
    let first_m = if is_only_bolted { input.install_distance_m } else { first_support_m(&case.ring) };
    let doubt = open_length(first_m, input.advance);
    let shallow = case.shallow.as_ref().map(|(_, finding)| {
        let message = format!(
            "{finding}, and a plane model does not see the face. Under two diameters of cover, the face check must pass \
             for the length that is left open."
        );
        Proviso { doubt, unmet: Note::new(FACE_UNCHECKED, FACE_KEY, message), met: None }
    });
    let late = late_support(curve, first_m, doubt, path_of!(SEQUENCE, INSTALL_DISTANCE));
    [shallow, late, squeezing(curve, doubt)].into_iter().flatten().collect()
}

/// A relaxation or a face law can leave the lining as little load as a long bare stretch would.
fn judge_relaxation(judgement: &mut Judgement, case: &SequenceCase, results: &Results, curve: &GroundCurve) {
    let input = &case.input;
    let contour = &results.run.mesh.contour;
    let is_near = input.install_distance_m <= 2.0 * curve.radius_m;
    let relaxes_too_soon = |part: &usize| {
        let radii = (input.install_distance_m / contour.dug_radius_m(*part)).max(2.0);
        share_when_lined(input, contour, *part) < PressureLaw::SQUARED.share(radii) * (1.0 - 1e-9)
    };
    let applies = input.lining.is_some() && is_near && curve.critical_pressure_mpa > 0.0;
    let Some(part) = (0..input.parts.len()).find(relaxes_too_soon).filter(|_| applies) else { return };
    let is_typed = input.parts[part].relaxation.is_some();
    let at = if is_typed { path_of!(SEQUENCE, PARTS, part, RELAXATION) } else { path_of!(SEQUENCE, FACE_EXPONENT) };
    let message = format!(
        "The ground yields, and the {} relaxes it as if it stood bare for more than a diameter. Use the usual face law.",
        part_name(input, part)
    );
    judgement.put_out_of_range("relaxes_too_soon", &at, &message);
}

/// Sets that come later leave more to the young shotcrete, and sets that come sooner take more themselves.
fn judge_late_sets(judgement: &mut Judgement, case: &SequenceCase) {
    if case.sets_distance_m.is_some_and(|own_m| (own_m - case.input.install_distance_m).abs() > 1e-6) {
        let message = "Sequence places the sets with the shotcrete, and these have another distance. Remove that one.";
        judgement.put_out_of_range("sets_apart", &path_of!(LINING, STEEL_SETS, SET_DISTANCE), message);
    }
}

fn warn_of_short_bolts(judgement: &mut Judgement, case: &SequenceCase, results: &Results) {
    let passed = results.run.bolts.iter().filter(|bolt| results.run.has_yielded_at(bolt.end_m)).count();
    if let Some(bolts) = case.input.bolts.filter(|_| passed > 0) {
        let message = format!(
            "The yielded ground reaches past the ends of {} of the {} bolts in a ring, which are {} long.",
            2 * passed,
            2 * results.run.bolts.len(),
            quantity(bolts.length_m, "m")
        );
        judgement.warn("short_bolts", path_of!(SEQUENCE, BOLTS, BOLT_LENGTH), message);
    }
}

/// Ground that has yielded just beyond the elastic block under a foot decides how much that foot carries.
fn warn_of_feet(judgement: &mut Judgement, case: &SequenceCase, results: &Results) {
    let contour = &results.run.mesh.contour;
    let is_in_soft_ground = |part: &usize| {
        let reach_m = case.input.parts[*part].foot_width_m + contour.edge_length_m;
        contour.foot_m(*part).is_some_and(|foot_m| results.run.has_yielded_near(foot_m, reach_m))
    };
    let is_soft = case.ring.ground.strength.peak_deviator_mpa(0.0) < case.input.ground.at_rest.vertical_mpa;
    if let Some(part) =
        (0..case.input.parts.len()).find(is_in_soft_ground).filter(|_| is_soft && case.input.lining.is_some())
    {
        let message = format!(
            "The lining of the {} stands on ground that yields. Its foot is the least certain part of the model: vary \
             the foot width in Uncertainty.",
            part_name(&case.input, part)
        );
        judgement.warn("soft_foot", path_of!(SEQUENCE, PARTS), message);
    }
}

fn warn_of_mesh(judgement: &mut Judgement, case: &SequenceCase, results: &Results) {
    let highest = |results: &Results| Some(results.governing(case).filter(|_| results.run.failure.is_none())?.1);
    let Some(own) = highest(results).map(Utilisation::from) else { return };
    let at = path_of!(SEQUENCE, FINENESS);
    if let Some(normal) = &results.normal {
        let normal = highest(normal).map(Utilisation::from);
        if normal.map(Utilisation::status) != Some(own.status()) {
            let normal = normal.map_or("does not come to rest".into(), |normal| format!("gives {}", normal.text()));
            let message = format!(
                "The verdict depends on the mesh: the fine one gives {}, and the normal one {normal}. Allow more margin.",
                own.text()
            );
            judgement.warn("mesh_decides", at, message);
        }
    } else if !case.input.is_fine && own.ratio() > MESH_MATTERS_ABOVE && own.ratio().is_finite() {
        let message = "The utilisation is above 0.8. Another finite-element mesh can change it by 10\u{a0}%, and that of shear by 30\u{a0}%.";
        judgement.warn(NEAR_THE_LIMIT, at, message);
    }
}
