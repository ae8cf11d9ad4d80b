//! The figures of the early-age rings.

use super::results::Results;
use super::words::ring_name;
use crate::analyses::early_age::read::StagedCase;
use crate::analyses::ground_reaction::other_profiles::Comparison;
use crate::format::text::{exact, figure, quantity};
use crate::mechanics::ccm;
use crate::mechanics::staged::{Contact, Point, Ring};
use crate::mechanics::ultimate::rings::governing;
use crate::view::table::{Sheet, Table};

/// A table for each ring, and the forces of both at equilibrium.
pub(crate) fn sheet(case: &StagedCase, results: &Results) -> Sheet {
    let eurocode = case.design.as_ref().map_or(String::new(), |design| {
        format!(
            " Utilisations are Eurocode 2 with γ = {}, so the two are not expected to agree. Scaling fck with age goes beyond \
             the standard, and bars count in full at any age.",
            exact(design.factors.load)
        )
    });
    let profiles = ccm::solve(&case.ccm.input).ok().and_then(|own| Comparison::of(&case.ccm, &own));
    let basis = format!(
        "The face profile is “{}”.{} The real bond lies between those of the two rings, and the worse ring governs. \
         Safety factors use the unfactored load and the mean strength.{eurocode} Creep is left out.",
        case.ccm.face_profile_label,
        profiles.as_ref().map(Comparison::sentence).unwrap_or_default(),
    );
    let mut tables: Vec<_> = Contact::ALL.map(|contact| ring(results, contact)).into();
    tables.push(forces(results));
    Sheet { basis, tables }
}

fn ring(results: &Results, contact: Contact) -> Table {
    let mut table = Table::new(format!("{} ring", ring_name(contact)), &[]);
    if results.staged.steps.is_empty() {
        return table;
    }
    let safety = results.staged.safety(contact);
    table.number("Lowest safety factor", safety.minimum, "");
    table.number("Safety factor at equilibrium", safety.at_equilibrium, "");
    table.number("Largest tension", results.staged.ring(contact).largest_tension_mpa(), "MPa");
    if let Some(history) = results.history(contact) {
        let unbounded = |value: f64| if value.is_finite() { quantity(value, "") } else { "unbounded".into() };
        let peaks = [
            ("Highest bending utilisation", governing(&results.staged.steps, &history.bending).map(|(_, peak)| peak)),
            ("Bending utilisation at equilibrium", history.bending.last().copied()),
            ("Highest shear utilisation", governing(&results.staged.steps, &history.shear).map(|(_, peak)| peak)),
        ];
        for (name, peak) in peaks {
            table.text(name, unbounded(peak.unwrap_or_default().usage.utilisation));
        }
    }
    table
}

fn forces(results: &Results) -> Table {
    let mut table =
        Table::new("Forces at equilibrium, unfactored", &["Place", "N, kN/m", "M, kNm/m", "V, kN/m", "Inward, mm"]);
    for contact in Contact::ALL {
        let Ring { states, min, max } = results.staged.ring(contact);
        let Some(points) = states.last().map(|state| &state.points) else { continue };
        let places =
            [("crown", points.last()), ("springline", points.first()), ("least", Some(min)), ("greatest", Some(max))];
        for (place, point) in places.into_iter().filter_map(|(place, point)| Some((place, point?))) {
            let Point { axial_kn_per_m, moment_knm_per_m, shear_kn_per_m, displacement_mm } = *point;
            let values = [axial_kn_per_m, moment_knm_per_m, shear_kn_per_m, displacement_mm];
            let cells = values.map(|value| figure(if value.abs() < 1e-5 { 0.0 } else { value }));
            table.rows.push([format!("{}, {place}", ring_name(contact))].into_iter().chain(cells).collect());
        }
    }
    table
}
