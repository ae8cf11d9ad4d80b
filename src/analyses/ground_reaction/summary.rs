//! The figures of the ground reaction.

use super::other_profiles::Comparison;
use super::words::{named_supports, squeezing_words};
use crate::analyses::analysis::SiteLine;
use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::shared::aside::sentence_watching;
use crate::format::text::{NO_VALUE, exact, figure, quantity};
use crate::mechanics::ccm::{FaceProfile, Installation, PressureLaw, Results, SupportLoad, movement_limit};
use crate::mechanics::lining::StrengthLaw;
use crate::view::table::{Sheet, Table};
use crate::view::verdict::{Check, Kind};

/// The tables of the ground, the ring and the other supports. Those that do not apply are empty.
pub(crate) fn sheet(case: &CcmCase, results: &Results) -> Sheet {
    let profiles = Comparison::of(case, results);
    let tables = vec![
        equilibrium(results),
        profiles.as_ref().map(Comparison::table).unwrap_or_default(),
        lining(case, results),
        ground(case, results),
        long_term(case, results),
        supports(results),
        curve(case, results),
    ];
    Sheet { basis: basis(case, profiles.as_ref()), tables }
}

/// The sentence of the verdict, which always names the shotcrete's safety factor.
pub(crate) fn sentence(results: &Results, deciding: Option<&Check>, own: &[Check]) -> String {
    match deciding {
        Some(deciding) if results.equilibrium.is_none() && deciding.kind == Kind::Ground => {
            format!("{} {}", unsupported_sentence(results), deciding.reason.as_deref().unwrap_or_default())
        }
        Some(deciding) => sentence_watching(deciding, own.iter().filter(|check| check.kind == Kind::RingSafety)),
        None => unsupported_sentence(results),
    }
}

/// The movement that the site should expect, once there is a support.
pub(crate) fn expected_movement(results: &Results) -> Option<SiteLine> {
    let moved_mm = (results.equilibrium?.displacement_mm - results.install_displacement_mm?).max(0.0);
    Some(SiteLine::Movement(format!(
        "Calculated: after the support is placed, the wall moves in by {} and the diameter shortens by {}.",
        quantity(moved_mm, "mm"),
        quantity(2.0 * moved_mm, "mm")
    )))
}

fn unsupported_sentence(results: &Results) -> String {
    match results.unsupported {
        Some(point) => {
            format!("Without lining or support, the wall moves {}.", displacement(point.displacement_mm, results))
        }
        None => "Without lining or support, the ground does not stand.".into(),
    }
}

fn displacement(displacement_mm: f64, results: &Results) -> String {
    let ground = &results.ground_curve.ground;
    let past = if ground.is_large_strain { " (out of range)" } else { " (past small strain)" };
    let is_in_range = displacement_mm / 1000.0 <= movement_limit(ground) * results.radius_m;
    quantity(displacement_mm, "mm") + if is_in_range { "" } else { past }
}

fn safety(factor: f64) -> String {
    if factor == f64::INFINITY { "unloaded".into() } else { figure(factor) }
}

fn basis(case: &CcmCase, profiles: Option<&Comparison>) -> String {
    let input = &case.input;
    let options = [
        (input.ground.is_large_strain, " The ground curve uses large strain, which is not verified."),
        (case.added_cohesion_mpa.is_some(), " Face bolts count until equilibrium, and not in the long term."),
        (case.sets_are_on_blocks, " The steel sets bear on blocks."),
    ];
    let options: String = options.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect();
    if !input.is_supported() {
        return format!("There is no support, so only the ground curve is shown.{options}");
    }
    let start = match input.installation {
        Installation::DisplacementM(at_m) => {
            format!("The lining is placed after {} of displacement.", quantity(1000.0 * at_m, "mm"))
        }
        Installation::DistanceM(_) => {
            face_profile_sentence(case) + &profiles.map(Comparison::sentence).unwrap_or_default()
        }
    };
    let parts = usize::from(input.lining.is_some()) + input.all_supports().count();
    let shared = if parts > 1 {
        " Each support is checked against its own capacity; the program RocSupport checks their sum."
    } else {
        ""
    };
    format!("{start}{options} The check uses the unfactored load and the mean strength, with no creep.{shared}")
}

fn face_profile_sentence(case: &CcmCase) -> String {
    match case.input.face_profile {
        FaceProfile::Oreste(law) if law == PressureLaw::PUBLISHED => "The face profile is that of Oreste.".into(),
        FaceProfile::Oreste(PressureLaw { at_face, length_radii, exponent }) => {
            let [a, b, n] = [at_face, length_radii, exponent].map(exact);
            format!("The face profile is that of Oreste, with a = {a}, b = {b} and n = {n}.")
        }
        FaceProfile::Table(_) => "The face profile is your own table.".into(),
        FaceProfile::Panet | FaceProfile::Chern | FaceProfile::UnluGercek | FaceProfile::VlachopoulosDiederichs => {
            format!("The face profile is that of {}. Its coefficients are not verified.", case.face_profile_label)
        }
    }
}

fn equilibrium(results: &Results) -> Table {
    let mut table = Table::new("Equilibrium", &[]);
    if let Some(end) = results.equilibrium {
        table.number("Ground pressure", end.pressure_mpa, "MPa");
        table.number("of it on the shotcrete", results.lining.map(|_| end.lining_pressure_mpa), "MPa");
        table.text("Wall displacement", displacement(end.displacement_mm, results));
        table.number("of it before installation", results.install_displacement_mm, "mm");
        table.number("Plastic radius", end.plastic_radius_m, "m");
    }
    table
}

fn lining(case: &CcmCase, results: &Results) -> Table {
    let mut table = Table::new("Shotcrete ring", &[]);
    let Some((ring, factors)) = results.lining.zip(results.safety) else { return table };
    table.text("Lowest safety factor", safety(factors.minimum));
    table.text("Safety factor at equilibrium", safety(factors.at_equilibrium));
    table.number("Placed behind the face", results.install_distance_m.filter(|_| case.is_placed_by_displacement), "m");
    table.number("Radius when placed", Some(ring.radius_m).filter(|_| case.input.ground.is_large_strain), "m");
    table.number("Stroke of the yielding elements used", ring.stroke_used.map(|used| 100.0 * used), "%");
    table.number("Final stress at the intrados", ring.stress_mpa, "MPa");
    table.number("Final hoop strain", ring.strain_permille, "‰");
    table.number("Final stiffness", ring.stiffness_mpa_per_m, "MPa/m");
    table.number("Final limit pressure", ring.capacity_mpa, "MPa");
    if let Some(hardening) = case.input.lining.and_then(|lining| lining.hardening) {
        table.number("Strength at re-entry", results.reentry_strength_mpa, "MPa");
        table.number("Time to advance one diameter", results.diameter_time_h, "h");
        table.number("Hardening time of the modulus, 1/α", 1.0 / hardening.modulus_rate_per_h, "h");
        if let StrengthLaw::Exponential { rate_per_h } = hardening.strength_law {
            table.number("Hardening time of the strength, 1/β", 1.0 / rate_per_h, "h");
        }
    }
    table
}

fn ground(case: &CcmCase, results: &Results) -> Table {
    let mut table = Table::new("Ground", &[]);
    let ground = case.input.ground;
    table.number(
        "Radius of the circle of equal area",
        Some(results.radius_m).filter(|_| !case.tunnel.is_circle()),
        "m",
    );
    table.number("Stress all round", ground.stress_mpa, "MPa");
    match results.critical_pressure_mpa {
        0.0 => table.text("Yields below a pressure of", "never"),
        pressure_mpa => table.number("Yields below a pressure of", pressure_mpa, "MPa"),
    }
    let unsupported = results.unsupported.map(|point| displacement(point.displacement_mm, results));
    table.text("Unsupported displacement", unsupported.unwrap_or("does not stand".into()));
    table.number("Unsupported plastic radius", results.unsupported.map(|point| point.plastic_radius_m), "m");
    table.text("Squeezing class (Hoek and Marinos)", squeezing_words(results.squeezing.class));
    if let Some(rock) = case.rock {
        let fit = rock.equivalent(ground.stress_mpa);
        table.text("Peak m; s; a", [rock.m, rock.s, rock.a].map(figure).join("; "));
        table.text(
            "Equivalent c; φ",
            format!("{}; {}", quantity(fit.cohesion_mpa, "MPa"), quantity(fit.friction_deg, "°")),
        );
        table.number("Rock mass strength", rock.mass_strength_mpa(), "MPa");
    }
    table.number("Cohesion added by face bolts", case.added_cohesion_mpa, "MPa");
    table
}

fn long_term(case: &CcmCase, results: &Results) -> Table {
    let mut table = Table::new("Long term", &[]);
    if let Some(late) = &results.long_term {
        if case.input.drains {
            let is_loaded_further = results.equilibrium.is_some_and(|end| late.pressure_mpa > end.pressure_mpa);
            table.text("The worse ground is", if is_loaded_further { "drained" } else { "undrained" });
        }
        table.number("Ground pressure", late.pressure_mpa, "MPa");
        table.text("Wall displacement", displacement(late.displacement_mm, results));
        table.number("Stroke of the yielding elements used", late.stroke_used.map(|used| 100.0 * used), "%");
        if let Some(factor) = late.safety {
            table.text("Safety factor of the shotcrete", safety(factor));
        }
    }
    table
}

fn supports(results: &Results) -> Table {
    let columns =
        ["Support", "Placed at, mm", "Stiffness, MPa/m", "Capacity, MPa", "Pressure, MPa", "Share, %", "Safety factor"];
    let mut table = Table::new("Other supports at equilibrium", &columns);
    for (name, load) in named_supports(results) {
        let SupportLoad { install_displacement_mm, stiffness_mpa_per_m, capacity_mpa, pressure_mpa, share, .. } = *load;
        let figures =
            [install_displacement_mm, stiffness_mpa_per_m, capacity_mpa, pressure_mpa, 100.0 * share].map(figure);
        let factor = if load.yielded { "yielded".into() } else { safety(load.safety) };
        table.rows.push([name].into_iter().chain(figures).chain([factor]).collect());
    }
    table
}

fn curve(case: &CcmCase, results: &Results) -> Table {
    let mut table = Table::new("Ground curve points", &["Pressure, MPa", "Displacement, mm", "Plastic radius, m"]);
    for (pressure_mpa, point) in case.input.curve_pressures_mpa.iter().zip(&results.curve) {
        let [moved, extent] = point.map_or(["does not stand".into(), NO_VALUE.into()], |point| {
            [point.displacement_mm, point.plastic_radius_m].map(figure)
        });
        table.rows.push(vec![figure(*pressure_mpa), moved, extent]);
    }
    table
}
