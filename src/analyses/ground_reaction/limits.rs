//! The limits of the ground reaction as a method. Some only warn, and some take the passes away.

use super::fields::{BOLT_LENGTH, CCM, INSTALL_DISTANCE, LARGE_STRAIN, SUPPORT_DISPLACEMENT, SUPPORTS};
use super::read::CcmCase;
use super::words::named_supports;
use crate::analyses::judgement::{Doubt, Judgement, Proviso};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity};
use crate::inputs::ground::fields::{DEPTH, GROUND, K0, LONG_TERM, OVERBURDEN, STRESS};
use crate::inputs::lining::joints::YIELDING_ELEMENTS;
use crate::inputs::tunnel::fields::{SHAPE, TUNNEL};
use crate::mechanics::ccm::{Installation, Results, SMALL_STRAIN_LIMIT, movement_limit};
use crate::mechanics::hrm::Loads;
use crate::mechanics::numerics::is_worse;

/// For judging the depth from the vertical stress, MN/m³.
const UNIT_WEIGHT_MN_PER_M3: f64 = 0.025;
/// With less cover than two diameters, the ground surface matters.
const LEAST_DEPTH_RADII: f64 = 5.0;

const NOT_A_CIRCLE: &str = "It is no circle: Lining forces must pass on its outline under the ground-curve pressure.";
const OPEN_SHAPE: &str = "This method needs a closed ring. Give the shape an invert, or rely on Lining forces alone.";

/// Holds the case against every limit. `judgement` must have all its checks by now.
pub(super) fn add_all(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    warn_past_failure(judgement, results);
    warn_of_listed_supports(judgement, case, results);
    warn_of_yielding_elements(judgement, case, results);
    judge_movement(judgement, case, results);
    warn_of_open_span(judgement, case, results);
    warn_of_uneven_stress(judgement, case);
    warn_if_shallow(judgement, case, results);
    judgement.provisos.extend(shape_proviso(case, results));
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
        let message = "Only Ground reaction knows of the slots. Bending and shear at them are not checked.";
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
    let end =
        if case.input.ground.is_large_strain { "results count up to 30" } else { "small-strain theory ends at 10" };
    format!("The wall moves {}\u{a0}% of the radius; {end}\u{a0}%.", figure(100.0 * share))
}

/// The large-strain ground has moved by `share` of the radius in the end. The rings are still in small strain.
fn judge_shrinking(judgement: &mut Judgement, results: &Results, share: f64) {
    let since_placing = share - results.first_placed_mm() / 1000.0 / results.radius_m;
    if is_worse(since_placing, SMALL_STRAIN_LIMIT) {
        let closure = figure(100.0 * since_placing);
        let message = format!("The supports close by {closure}\u{a0}% of the radius; their theory ends at 10\u{a0}%.");
        judgement.put_out_of_range("large_movement", CCM.key, &message);
    } else if share > SMALL_STRAIN_LIMIT {
        let left = quantity((1.0 - share) * results.radius_m, "m");
        judgement.warn("shrinking", path_of!(CCM, LARGE_STRAIN), format!("The opening shrinks to a radius of {left}."));
    }
}

fn warn_of_open_span(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    if let Installation::DistanceM(distance_m) = case.input.installation
        && case.input.lining.is_some()
        && distance_m > 2.0 * results.radius_m
    {
        let message = "The lining is placed more than a diameter behind the face. That unloads it, but the open span \
            is not checked.";
        judgement.warn("open_span", path_of!(CCM, INSTALL_DISTANCE), message);
    }
}

fn warn_of_uneven_stress(judgement: &mut Judgement, case: &CcmCase) {
    if !case.has_rings && !(0.5..=2.0).contains(&case.k0) {
        let message = "The ground reaction takes the greater stress all round, and misses the bending of so uneven a \
            load. Add Early age.";
        judgement.warn("uneven_stress", path_of!(GROUND, K0), message);
    }
}

fn warn_if_shallow(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let by_stress_m = case.input.ground.stress_mpa / case.k0.max(1.0) / UNIT_WEIGHT_MN_PER_M3;
    if case.depth_m.unwrap_or(by_stress_m) >= LEAST_DEPTH_RADII * results.radius_m {
        return;
    }
    let assumption = "The method assumes at least two diameters of cover.";
    if case.depth_m.is_some() {
        judgement.warn("shallow", path_of!(GROUND, OVERBURDEN, DEPTH), format!("The tunnel is shallow. {assumption}"));
    } else {
        let message = format!("This stress suggests a depth of about {}. {assumption}", quantity(by_stress_m, "m"));
        judgement.warn("shallow", path_of!(GROUND, STRESS), message);
    }
}

/// On any shape but a circle, there is a pass only if the lining also holds on its true outline.
fn shape_proviso(case: &CcmCase, results: &Results) -> Option<Proviso> {
    let note = |message| Note::new("not_a_circle", path_of!(TUNNEL, SHAPE), message);
    (!case.tunnel.is_circle()).then(|| Proviso {
        doubt: Doubt::TrueOutline(ground_curve_loads(case, results)),
        unmet: note(if case.tunnel.is_closed() { NOT_A_CIRCLE } else { OPEN_SHAPE }),
        met: note("The ground reaction is that of the circle of equal area."),
    })
}

/// The ground-curve pressure on shotcrete and sets, as loads all round the true outline, if a closed lining carries it.
pub(crate) fn ground_curve_loads(case: &CcmCase, results: &Results) -> Option<Loads> {
    let is_closed_lining = case.tunnel.is_closed() && case.input.lining.is_some();
    is_closed_lining.then(|| Loads::of_ground_curve(results.structural_pressure_mpa(), case.k0))
}
