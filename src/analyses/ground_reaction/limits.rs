//! The limits of the ground reaction as a method. Some only warn, and some take the passes away.

use super::fields::{BOLT_LENGTH, CCM, FACE_PROFILE, LARGE_STRAIN, SUPPORT_DISPLACEMENT, SUPPORTS};
use super::read::CcmCase;
use super::words::named_supports;
use crate::analyses::judgement::Judgement;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity};
use crate::inputs::ground::fields::{GROUND, K0, LONG_TERM};
use crate::inputs::lining::joints::YIELDING_ELEMENTS;
use crate::mechanics::ccm::{FaceProfile, Installation, Results, SMALL_STRAIN_LIMIT, first_support_m, movement_limit};
use crate::mechanics::numerics::is_worse;

/// The code of the note that a face profile does not hold in this ground.
pub(super) const PROFILE_OUT_OF_RANGE: &str = "profile_out_of_range";
/// That of the warning that it gives too little load.
pub(super) const PROFILE_UNDERSTATES: &str = "profile_understates";
/// The unsupported plastic radius, in radii, up to which a profile for elastic ground holds.
const ELASTIC_PROFILE_RADII: f64 = 1.1;
/// The same for the other profiles of displacement.
const YIELDING_PROFILE_RADII: f64 = 2.0;

/// Holds the case against every limit. `judgement` must have all its checks by now.
pub(super) fn add_all(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    warn_past_failure(judgement, results);
    warn_of_listed_supports(judgement, case, results);
    warn_of_yielding_elements(judgement, case, results);
    judge_movement(judgement, case, results);
    judge_face_profile(judgement, case, results);
    warn_of_uneven_stress(judgement, case);
}

fn warn_past_failure(judgement: &mut Judgement, results: &Results) {
    let lowest = results.safety.map(|safety| safety.minimum);
    let long_term = results.long_term.as_ref().and_then(|late| late.safety);
    if lowest.into_iter().chain(long_term).any(|safety| safety < 1.0) {
        let message =
            "The lining is taken as elastic: below a safety factor of 1, the results say only that it has failed.";
        judgement.warn("past_failure", path_of!(CCM), message);
    }
}

fn warn_of_listed_supports(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let Some(end) = results.equilibrium else { return };
    let yielded_m = end.plastic_radius_m - results.radius_m;
    for (index, ((name, load), depth_m)) in named_supports(results).zip(&case.anchor_depths_m).enumerate() {
        if load.install_displacement_mm > end.displacement_mm {
            let message = format!("{name} is never placed: the wall stops at {}.", quantity(end.displacement_mm, "mm"));
            judgement.warn("never_placed", path_of!(CCM, SUPPORTS, index, SUPPORT_DISPLACEMENT), message);
        } else if depth_m.is_some_and(|depth_m| depth_m < yielded_m) {
            let depth = quantity(yielded_m, "m");
            let message =
                format!("{name} is anchored in yielded ground, which is {depth} deep. It may carry far less.");
            judgement.warn("short_bolts", path_of!(CCM, SUPPORTS, index, BOLT_LENGTH), message);
        }
    }
}

fn warn_of_yielding_elements(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let late = results.long_term.as_ref().and_then(|late| late.stroke_used);
    if late.or(results.lining.and_then(|ring| ring.stroke_used)).is_some_and(|used| used > 1.0 - 1e-9) {
        let message = "The yielding elements have closed fully, and the ring takes the rest of the movement.";
        judgement.warn("stroke_used_up", path_of!(CCM, YIELDING_ELEMENTS), message);
    }
    if case.input.yielding.is_some() {
        let message = "Only Ground reaction models the slots. Bending and shear at them are not checked.";
        judgement.warn("slotted_lining", path_of!(CCM, YIELDING_ELEMENTS), message);
    }
}

/// A wall that moves too far for the theory, or by no number, takes away the passes of that state.
fn judge_movement(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let share_of_radius = |displacement_mm: f64| displacement_mm / 1000.0 / results.radius_m;
    let limit = movement_limit(&case.input.ground);
    let at_equilibrium = results.equilibrium.map(|end| end.displacement_mm);
    let now = at_equilibrium.or(results.unsupported.map(|point| point.displacement_mm)).map(share_of_radius);
    let late = results.long_term.as_ref().map(|late| share_of_radius(late.displacement_mm));
    if now.is_none() {
        judgement.warn("unbounded", path_of!(CCM), "Without support the ground does not stand.");
    } else if let Some(share) = now.filter(|share| is_worse(*share, limit)) {
        judgement.put_out_of_range("large_movement", CCM.key, &moves_too_far(case, share));
    } else if let Some(share) = late.filter(|share| is_worse(*share, limit)) {
        let message = moves_too_far(case, share);
        for check in judgement.checks.iter_mut().filter(|check| check.is_long_term) {
            check.put_out_of_range(&message);
        }
        judgement.warn("large_movement", path_of!(CCM, LONG_TERM), message);
    }
    if let Some(share) = late.or(now).filter(|share| case.input.ground.is_large_strain && *share <= limit) {
        judge_shrinking(judgement, results, share);
    }
}

fn moves_too_far(case: &CcmCase, share: f64) -> String {
    let end = if case.input.ground.is_large_strain {
        "results count up to 30\u{a0}%. Support it sooner, or more stiffly"
    } else {
        "small-strain theory ends at 10\u{a0}%. Support it sooner, or switch on large strain"
    };
    format!("The wall moves {}\u{a0}% of the radius; {end}.", figure(100.0 * share))
}

/// The large-strain ground has moved by `share` of the radius in the end. The rings are still in small strain.
fn judge_shrinking(judgement: &mut Judgement, results: &Results, share: f64) {
    let since_placing = share - results.first_placed_mm() / 1000.0 / results.radius_m;
    if is_worse(since_placing, SMALL_STRAIN_LIMIT) {
        let closure = figure(100.0 * since_placing);
        let message = format!(
            "The supports close by {closure}\u{a0}% of the radius; their theory ends at 10\u{a0}%. Make them stiffer."
        );
        judgement.put_out_of_range("large_movement", CCM.key, &message);
    } else if share > SMALL_STRAIN_LIMIT {
        let left = quantity((1.0 - share) * results.radius_m, "m");
        judgement.warn("shrinking", path_of!(CCM, LARGE_STRAIN), format!("The opening shrinks to a radius of {left}."));
    }
}

/// A profile of the unsupported displacement gives too little load where the ground yields far.
/// The figures are hoop forces against those of tunnels dug round by round in an axisymmetric mesh.
fn judge_face_profile(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    if !case.input.is_supported() || matches!(case.input.installation, Installation::DisplacementM(_)) {
        return;
    }
    let radii = results.unsupported.map_or(f64::INFINITY, |point| point.plastic_radius_m / results.radius_m);
    let finding = format!("Without support the ground yields out to {} radii.", figure(radii));
    let first_m = first_support_m(&case.input);
    let is_near = first_m <= 2.0 * results.radius_m;
    if radii > 1.0 && is_near && case.input.face_profile.relaxes_too_soon(first_m, results.radius_m) {
        let message = "The ground yields, and this profile relaxes it as if it stood bare for more than a diameter. \
            Use a published profile.";
        return judgement.put_out_of_range(PROFILE_OUT_OF_RANGE, &path_of!(CCM, FACE_PROFILE), message);
    }
    let share_of_load = match case.input.face_profile {
        FaceProfile::Panet | FaceProfile::UnluGercek if radii > ELASTIC_PROFILE_RADII => {
            let message = format!(
                "{finding} This face profile is for elastic ground, and can give only 23 to 82\u{a0}% of the load. Use \
                 Oreste's."
            );
            return judgement.put_out_of_range(PROFILE_OUT_OF_RANGE, &path_of!(CCM, FACE_PROFILE), &message);
        }
        FaceProfile::Oreste(_) | FaceProfile::Panet | FaceProfile::UnluGercek => return,
        FaceProfile::Chern => "52 to 75",
        FaceProfile::VlachopoulosDiederichs => "56 to 83",
        FaceProfile::Table(_) => "23 to 83",
    };
    if radii > YIELDING_PROFILE_RADII {
        let message =
            format!("{finding} In such ground a profile like this gave only {share_of_load}\u{a0}% of the load.");
        judgement.warn(PROFILE_UNDERSTATES, path_of!(CCM, FACE_PROFILE), message);
    }
}

fn warn_of_uneven_stress(judgement: &mut Judgement, case: &CcmCase) {
    if !case.has_rings && !(0.5..=2.0).contains(&case.k0) {
        let message = "The ground reaction takes the greater stress all round, and misses the bending of so uneven a \
            load. Add Early age.";
        judgement.warn("uneven_stress", path_of!(GROUND, K0), message);
    }
}
