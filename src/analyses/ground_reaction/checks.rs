//! Judges the ground reaction: safety factors, and the limits of the method.

use super::fields::{CCM, FACE_PROFILE};
use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::ground_reaction::workings as ring;
use crate::analyses::judgement::{Doubt, Judgement, NoSolution, Proviso};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity};
use crate::inputs::ground::fields::LONG_TERM;
use crate::inputs::tunnel::fields::{SHAPE, TUNNEL};
use crate::mechanics::ccm;
use crate::mechanics::ccm::{Installation, Results, SMALL_STRAIN_LIMIT, Safety, SupportLoad, movement_limit};
use crate::mechanics::hrm::Loads;
use crate::view::verdict::{Check, Kind};

/// For judging the depth from the vertical stress, MN/m³.
const UNIT_WEIGHT_MN_PER_M3: f64 = 0.025;
/// With less cover than two diameters, the ground surface matters.
const LEAST_DEPTH_RADII: f64 = 5.0;

const NOT_A_CIRCLE: &str = "It is no circle: Lining forces must pass on its outline under the ground-curve pressure.";

const OPEN_SHAPE: &str = "This method needs a closed ring. Give the shape an invert, or rely on Lining forces alone.";

pub fn judge(case: &CcmCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    let required = case.required_safety;
    let whose = if case.input.all_supports().next().is_some() { " of the shotcrete" } else { "" };
    if let Some(safety) = results.safety {
        let label = format!("Lowest safety factor{whose}");
        let mut check =
            Check::at_least("ccm.safety.minimum", label, safety.minimum, required, "").of_kind(Kind::RingSafety);
        if safety.minimum != f64::INFINITY {
            judgement.checks.push(check.at(place(&safety)).worked(ring::lowest_safety(&case.input, results)));
        } else {
            check.label = "Lining unloaded".into();
            judgement.checks.push(check);
            judgement.warn("unloaded", "ccm", "Lining unloaded: the ground has stopped moving when it is placed.");
        }
    }
    judgement.checks.extend(supports("ccm", "at equilibrium", &results.supports, results.steel_sets, required));
    if let Some(late) = &results.long_term {
        let first_long_term = judgement.checks.len();
        let loaded = late.safety.filter(|safety| *safety != f64::INFINITY);
        let label = format!("Long-term safety factor{whose}");
        let working = ring::safety(&case.input, results, late.lining_pressure_mpa, f64::INFINITY);
        let check = |safety| {
            Check::at_least("ccm.long_term.safety", label, safety, required, "")
                .of_kind(Kind::RingSafety)
                .worked(working)
        };
        judgement.checks.extend(loaded.map(check));
        judgement.checks.extend(supports(
            "ccm.long_term",
            "in the long term",
            &late.supports,
            late.steel_sets,
            required,
        ));
        judgement.checks[first_long_term..].iter_mut().for_each(|check| check.is_long_term = true);
    }
    add_ultimate(&mut judgement, case, results);
    judgement.checks.extend(cycle_limits(case));
    let weakest =
        [results.safety.map(|safety| safety.minimum), results.long_term.as_ref().and_then(|late| late.safety)];
    if weakest.into_iter().flatten().any(|safety| safety < 1.0) {
        let message =
            "The lining is taken as elastic: below a safety factor of 1, the results say only that it has failed.";
        judgement.warn("past_failure", "ccm", message);
    }
    warn_of_listed(&mut judgement, case, results);
    add_yielding(&mut judgement, case, results);
    add_limits(&mut judgement, case, results);
    judgement.provisos.extend(shape_proviso(case, results));
    judgement
}

pub(crate) fn place(safety: &Safety) -> String {
    moment(safety.minimum_distance_m.unwrap_or(f64::INFINITY), safety.minimum_age_h.unwrap_or(f64::INFINITY))
}

/// A distance and an age in words. Either is infinite once it no longer matters.
pub(crate) fn moment(distance_m: f64, age_h: f64) -> String {
    let age = if age_h.is_finite() { format!(" at {}", quantity(age_h, "h")) } else { String::new() };
    match distance_m {
        f64::INFINITY => "at equilibrium".into(),
        _ => format!("{} behind the face{age}", quantity(distance_m, "m")),
    }
}

/// The ground curve rewards delay, so the designer's limits on the cycle are checks.
fn cycle_limits(case: &CcmCase) -> impl Iterator<Item = Check> {
    let advance = case.input.advance;
    let round = advance.zip(case.longest_round_m).map(|(advance, longest_m)| {
        Check::at_most("ccm.round_length_m", "Round length", advance.round_length_m, longest_m, "m")
            .of_kind(Kind::RoundLength)
            .worked(ring::round_length(&advance))
    });
    let reentry = case.input.reentry_strength_mpa().zip(case.reentry_strength_mpa).map(|(reached_mpa, needed_mpa)| {
        Check::at_least("ccm.reentry_strength_mpa", "Strength at re-entry", reached_mpa, needed_mpa, "MPa")
            .at("at the end of the first stop")
            .of_kind(Kind::Reentry)
            .worked(ring::reentry(&case.input))
    });
    round.into_iter().chain(reentry)
}

fn add_ultimate(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let utilisation = |sets: Option<SupportLoad>| Some(case.factors?.of_sets(sets?.safety.recip()));
    let (now, late) = (results.steel_sets, results.long_term.as_ref().and_then(|late| late.steel_sets));
    let states =
        [("steel_sets", now, "at equilibrium", false), ("long_term_steel_sets", late, "in the long term", true)];
    for (key, sets, when, is_long_term) in states {
        let working = sets.zip(case.factors).map(|(sets, factors)| {
            crate::analyses::shared::set_workings::sets_by_safety(ring::support(&sets), &factors)
        });
        if let Some(value) = utilisation(sets) {
            let mut check = Check::at_most(format!("ultimate.ccm.{key}"), "Steel sets: utilisation", value, 1.0, "");
            check.is_long_term = is_long_term;
            judgement.checks.push(check.of_kind(Kind::FactoredSets).at(when).worked(working));
        }
    }
    let (now, late) = (utilisation(now), utilisation(late));
    judgement.ultimate.push(("ccm", serde_json::json!({ "steel_sets": now, "long_term_steel_sets": late })));
    if case.has_ultimate && !case.has_rings && case.input.lining.is_some() {
        let message = "The shotcrete has had no Eurocode check under the ground-curve load. Add Early age for that.";
        judgement.warn("no_ultimate", "ultimate", message);
    }
}

fn supports(block: &str, when: &str, listed: &[SupportLoad], sets: Option<SupportLoad>, required: f64) -> Vec<Check> {
    let named = listed
        .iter()
        .enumerate()
        .map(|(index, load)| (format!("supports.{index}"), format!("Support {}", index + 1), *load));
    let check = |(key, name, load): (String, String, SupportLoad)| {
        let label = if load.safety.is_finite() { format!("{name}: safety factor") } else { format!("{name} unloaded") };
        let check = Check::at_least(format!("{block}.{key}.safety"), label, load.safety, required, "")
            .of_kind(Kind::Support)
            .worked(ring::support(&load));
        let yielded = load.yielded.then(|| format!("{name} loaded to yield, {when}."));
        check.at(when).failing_if(load.yielded, "It has yielded.").saying(yielded)
    };
    sets.map(|load| ("steel_sets".into(), "Steel sets".into(), load)).into_iter().chain(named).map(check).collect()
}

fn warn_of_listed(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let Some(end) = results.equilibrium else { return };
    let yielded_m = end.plastic_radius_m - results.radius_m;
    for (index, ((name, load), depth_m)) in results.named_supports().zip(&case.anchor_depths_m).enumerate() {
        let at = format!("ccm.supports.{index}");
        if load.install_displacement_mm > end.displacement_mm {
            let message = format!("{name} is never placed: the wall stops at {}.", quantity(end.displacement_mm, "mm"));
            judgement.warn("never_placed", format!("{at}.install_displacement_mm"), message);
        } else if depth_m.is_some_and(|depth_m| depth_m < yielded_m) {
            let depth = quantity(yielded_m, "m");
            let message =
                format!("{name} is anchored in yielded ground, which is {depth} deep. It may carry far less.");
            judgement.warn("short_bolts", format!("{at}.length_m"), message);
        }
    }
}

fn add_yielding(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let late = results.long_term.as_ref().and_then(|late| late.stroke_used);
    if late.or(results.lining.and_then(|ring| ring.stroke_used)).is_some_and(|used| used > 1.0 - 1e-9) {
        let message = "The yielding elements have closed fully, and the ring takes the rest of the movement.";
        judgement.warn("stroke_used_up", "ccm.yielding_elements", message);
    }
    if case.input.yielding.is_some() {
        let message = "Only Ground reaction knows of the slots. Bending and shear at them are not checked.";
        judgement.warn("slotted_lining", "ccm.yielding_elements", message);
    }
}

/// The large-strain ground has moved by `share` of the radius in the end. The rings are still in small strain.
fn add_shrinking(judgement: &mut Judgement, results: &Results, share: f64) {
    let since = share - results.first_placed_mm() / 1000.0 / results.radius_m;
    if since > SMALL_STRAIN_LIMIT {
        let closure = figure(100.0 * since);
        let message = format!("The supports close by {closure}\u{a0}% of the radius; their theory ends at 10\u{a0}%.");
        judgement.put_out_of_range("large_movement", "ccm", &message);
    } else if share > SMALL_STRAIN_LIMIT {
        let left = quantity((1.0 - share) * results.radius_m, "m");
        judgement.warn("shrinking", "ccm.large_strain", format!("The opening shrinks to a radius of {left}."));
    }
}

fn add_limits(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let share = |displacement_mm: f64| displacement_mm / 1000.0 / results.radius_m;
    let (limit, is_large_strain) = (movement_limit(&case.input.ground), case.input.ground.is_large_strain);
    let too_far = |share: f64| {
        let end = if is_large_strain { "results count up to 30" } else { "small-strain theory ends at 10" };
        format!("The wall moves {}\u{a0}% of the radius; {end}\u{a0}%.", figure(100.0 * share))
    };
    let at_equilibrium = results.equilibrium.map(|end| end.displacement_mm);
    let now = at_equilibrium.or(results.unsupported.map(|point| point.displacement_mm)).map(share);
    let late = results.long_term.as_ref().map(|late| share(late.displacement_mm));
    match (now, late) {
        (None, _) => judgement.warn("unbounded", "ccm", "Without support the ground does not stand."),
        (Some(share), _) if share > limit => judgement.put_out_of_range("large_movement", "ccm", &too_far(share)),
        (_, Some(share)) if share > limit => {
            let late_checks = judgement.checks.iter_mut().filter(|check| check.is_long_term);
            late_checks.for_each(|check| check.put_out_of_range(&too_far(share)));
            judgement.warn("large_movement", "ccm.long_term", too_far(share));
        }
        _ => {}
    }
    if let Some(share) = late.or(now).filter(|share| is_large_strain && *share <= limit) {
        add_shrinking(judgement, results, share);
    }
    if let Installation::DistanceM(distance_m) = case.input.installation
        && case.input.lining.is_some()
        && distance_m > 2.0 * results.radius_m
    {
        let message = "The lining is placed more than a diameter behind the face. That unloads it, but the open span is not checked.";
        judgement.warn("open_span", "ccm.install_distance_m", message);
    }
    if !case.has_rings && !(0.5..=2.0).contains(&case.k0) {
        let message = "The ground reaction takes the greater stress all round, and misses the bending of so uneven a load. Add Early age.";
        judgement.warn("uneven_stress", "ground.k0", message);
    }
    let by_stress_m = case.input.ground.stress_mpa / case.k0.max(1.0) / UNIT_WEIGHT_MN_PER_M3;
    if case.depth_m.unwrap_or(by_stress_m) < LEAST_DEPTH_RADII * results.radius_m {
        let (path, finding) = match case.depth_m {
            Some(_) => ("ground.overburden.depth_m", "The tunnel is shallow".into()),
            None => {
                ("ground.stress_mpa", format!("This stress suggests a depth of about {}", quantity(by_stress_m, "m")))
            }
        };
        judgement.warn("shallow", path, format!("{finding}. The method assumes at least two diameters of cover."));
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
pub fn ground_curve_loads(case: &CcmCase, results: &Results) -> Option<Loads> {
    let is_closed_lining = case.tunnel.is_closed() && case.input.lining.is_some();
    is_closed_lining.then(|| Loads::of_ground_curve(results.structural_pressure_mpa(), case.k0))
}

/// What it means for the verdict that the ground and its supports find no balance.
pub fn no_solution(cause: ccm::NoSolution) -> NoSolution {
    let note = |code, at: String| Note::new(code, at, cause.to_string());
    match cause {
        ccm::NoSolution::ProfileOutOfRange => {
            NoSolution::OutOfRange(note("profile_out_of_range", path_of!(CCM, FACE_PROFILE)))
        }
        ccm::NoSolution::Collapse => NoSolution::Fails(note("collapse", path_of!(CCM))),
        ccm::NoSolution::LongTermStronger => NoSolution::Refused(note("conflict", path_of!(CCM, LONG_TERM))),
    }
}
