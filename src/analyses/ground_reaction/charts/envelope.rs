//! The ground's strength over the stresses around the tunnel.

use crate::analyses::ground_reaction::read::CcmCase;
use crate::format::text::quantity;
use crate::mechanics::ccm::Results;
use crate::mechanics::ground::Strength;
use crate::view::chart::{Axis, Chart, Ink, Style};

const STEPS: usize = 50;

/// The envelopes that the case has, and the stress at which the wall yields.
pub(super) fn chart(case: &CcmCase, results: &Results) -> Chart {
    let strength = case.input.ground.strength;
    let stress_mpa = case.input.ground.stress_mpa;
    let fitted_mpa = case.rock.map(|rock| rock.fitted_range_mpa(stress_mpa));
    let to_mpa = 1.2 * fitted_mpa.unwrap_or(0.5 * stress_mpa).max(results.critical_pressure_mpa);
    let x = Axis::new("Confinement σ3, MPa", 0.0, to_mpa);
    let y = Axis::new("Strength σ1, MPa", 0.0, 1.15 * (to_mpa + strength.peak_deviator_mpa(to_mpa)));
    let mut chart = Chart::plot("Strength envelope", x, y, &[("Confinement", "MPa"), ("Strength", "MPa")]);
    let is_curved = matches!(strength, Strength::HoekBrown { .. });
    let name = if is_curved { "Hoek-Brown, as used" } else { "Mohr-Coulomb, as used" };
    add_envelope(&mut chart, name, Ink::Text, Style::Line, |at_mpa| strength.peak_deviator_mpa(at_mpa));
    match case.rock {
        Some(rock) if is_curved => {
            let fit = rock.equivalent(stress_mpa);
            add_envelope(&mut chart, "Equivalent Mohr-Coulomb", Ink::Blue, Style::Dashed, |at_mpa| {
                fit.deviator_mpa(at_mpa)
            });
        }
        Some(rock) => {
            add_envelope(&mut chart, "Hoek-Brown", Ink::Blue, Style::Dashed, |at_mpa| rock.deviator_mpa(at_mpa))
        }
        None => {}
    }
    if strength.residual_deviator_mpa(to_mpa) != strength.peak_deviator_mpa(to_mpa) {
        add_envelope(&mut chart, "Residual", Ink::Orange, Style::Line, |at_mpa| strength.residual_deviator_mpa(at_mpa));
    }
    if let Some(late) = case.input.long_term {
        add_envelope(&mut chart, "Long term", Ink::Purple, Style::Dashed, |at_mpa| {
            late.strength.peak_deviator_mpa(at_mpa)
        });
    }
    let critical_mpa = results.critical_pressure_mpa;
    if critical_mpa > 0.0 {
        let text = format!("The wall yields\nat {}", quantity(critical_mpa, "MPa"));
        chart.label((critical_mpa, 2.0 * stress_mpa - critical_mpa), text, Ink::Text, (-1.0, 1.0));
    }
    if let Some(fitted_mpa) = fitted_mpa {
        chart.caption = format!("The straight line is fitted up to a confinement of {}.", quantity(fitted_mpa, "MPa"));
    }
    chart
}

/// Adds an envelope across the chart. `deviator_mpa` gives σ1 − σ3 at a confinement.
fn add_envelope(chart: &mut Chart, name: &str, ink: Ink, style: Style, deviator_mpa: impl Fn(f64) -> f64) {
    // Finer near zero, where a curved envelope bends.
    let confinements = (0..=STEPS).map(|step| chart.x.to * (step as f64 / STEPS as f64).powi(2));
    let points = confinements.map(|minor_mpa| (minor_mpa, minor_mpa + deviator_mpa(minor_mpa))).collect();
    chart.add_with_readings(name, ink, style, points);
}
