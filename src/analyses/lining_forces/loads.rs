//! Loads for the beam model from other knowledge, each with the words that name its source.

use crate::analyses::lining_forces::fields::{HRM, LOAD_SOURCE, VERTICAL_LOAD};
use crate::case::analysis::Analysis;
use crate::case::calculation::Solved;
use crate::case::outcome::Outcome;
use crate::case::run::Run;
use crate::format::note::Note;
use crate::format::text::{exact, quantity};
use crate::format::{json, path, reader};
use crate::mechanics::ground::ratings::{barton_mpa, goel_mpa, silo_mpa, unal_mpa};
use crate::mechanics::hrm::Loads;
use serde_json::Value;

/// The code of the warning on loads whose source now gives others.
pub const OUTDATED: &str = "outdated_loads";
const GROUND_CURVE: &str = "Ground-curve pressure";

#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub loads: Loads,
    pub source: String,
}

/// A way to find the loads, with its offer or what it lacks.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub name: &'static str,
    pub offer: Result<Offer, &'static str>,
}

/// The pressure of the ground reaction on shotcrete and sets, all round.
pub fn ground_curve(outcome: &Outcome) -> Option<Offer> {
    let source = format!("{GROUND_CURVE} (on shotcrete and sets)");
    outcome.ground_curve_loads().map(|loads| Offer { loads, source })
}

/// The loosening loads replace one another, and the ground-curve pressure: none is ever added to another.
pub fn estimates(case: &Value, outcome: &Outcome) -> Vec<Estimate> {
    let ratings = reader::read(case, super::read::ratings).0;
    let ratings = ratings.as_ref().ok_or("needs valid ratings");
    let tunnel = reader::read(case, crate::inputs::tunnel::read::tunnel).0.flatten().ok_or("needs the tunnel");
    let size_m = tunnel.map(|tunnel| (tunnel.width_m(), tunnel.height_m()));
    let weight = ratings.map(|ratings| ratings.unit_weight_kn_per_m3);
    let cover_m = ratings.and_then(|ratings| ratings.cover_m.ok_or("needs the cover"));
    let loosening = |name: &'static str, find: &dyn Fn() -> Result<(f64, String), &'static str>| {
        let offer = find().and_then(|(vertical_mpa, inputs)| {
            let ratio = ratings?.load_ratio;
            let vertical_mpa = Some(vertical_mpa).filter(|load| *load > 1e-6).ok_or("gives no load")?;
            let vertical_mpa =
                Some(vertical_mpa).filter(|load| load * ratio.max(1.0) < 100.0).ok_or("gives an impossible load")?;
            let horizontal_limit_deg =
                path::get(case, "hrm.horizontal_load_limit_deg").and_then(Value::as_f64).unwrap_or(45.0);
            let loads =
                Loads { vertical_mpa, horizontal_mpa: ratio * vertical_mpa, horizontal_limit_deg, floor_mpa: 0.0 };
            Ok(Offer { loads, source: format!("{name} ({inputs}, k = {}; formula not verified)", exact(ratio)) })
        });
        Estimate { name, offer }
    };
    let unal = || {
        let (rmr, weight) = (ratings?.rmr.ok_or("needs RMR")?, weight?);
        Ok((unal_mpa(weight / 1000.0, size_m?.0, rmr), format!("RMR {}, {} kN/m³", exact(rmr), exact(weight))))
    };
    let barton = || {
        let (q, roughness) = ratings?.q.zip(ratings?.joint_roughness).ok_or("needs Q and Jr")?;
        Ok((barton_mpa(q, roughness), format!("Q = {}, Jr = {}", exact(q), exact(roughness))))
    };
    let goel = || {
        let (number, cover_m) = (ratings?.rock_mass_number.ok_or("needs N")?, cover_m?);
        let load_mpa = goel_mpa(cover_m, tunnel?.equal_area_radius_m(), number);
        Ok((load_mpa, format!("N = {}, {} m of cover", exact(number), exact(cover_m))))
    };
    let silo = || {
        let friction_deg = reader::read(case, crate::inputs::ground::read::ground_friction_deg)
            .0
            .flatten()
            .ok_or("needs the ground's strength")?;
        let (weight, cover_m) = (weight?, cover_m?);
        let inputs =
            format!("φ = {friction_deg:.1}°, no cohesion, {} m of cover, {} kN/m³", exact(cover_m), exact(weight));
        Ok((silo_mpa(weight / 1000.0, size_m?, cover_m, friction_deg), inputs))
    };
    let plastic_zone = || {
        let Some(Solved::Ccm(_, results)) = outcome.run(Analysis::Ccm).and_then(Run::solved) else {
            return Err("needs Ground reaction");
        };
        let end = results.equilibrium.ok_or("needs a support")?;
        let depth_m = end.plastic_radius_m - results.ground_curve.wall_radius_m(end.displacement_mm / 1000.0);
        Ok((weight? / 1000.0 * depth_m, format!("{depth_m:.2} m deep at equilibrium, {} kN/m³", exact(weight?))))
    };
    vec![
        loosening("Unal", &unal),
        loosening("Barton", &barton),
        loosening("Goel", &goel),
        loosening("Terzaghi's silo", &silo),
        loosening("Weight of the plastic zone", &plastic_zone),
        Estimate { name: GROUND_CURVE, offer: ground_curve(outcome).ok_or("needs Ground reaction on a closed lining") },
    ]
}

/// The estimate that the loads came from, if it no longer gives them.
pub fn outdated(case: &Value, outcome: &Outcome) -> Option<Estimate> {
    let hrm = case.get(HRM.key)?;
    let (source, typed_mpa) = (hrm.get(LOAD_SOURCE.key)?.as_str()?, hrm.get(VERTICAL_LOAD.key)?.as_f64()?);
    let estimate =
        estimates(case, outcome).into_iter().find(|estimate| source.starts_with(&format!("{} (", estimate.name)))?;
    let stands = |offer: &Offer| {
        offer.source == source && (rounded_up_mpa(offer.loads.vertical_mpa) / typed_mpa - 1.0).abs() < 0.011
    };
    (!estimate.offer.as_ref().is_ok_and(stands)).then_some(estimate)
}

pub(crate) fn warning(case: &Value, outcome: &Outcome) -> Option<Note> {
    let Estimate { name, offer } = outdated(case, outcome)?;
    let now = offer.map_or_else(String::from, |offer| {
        format!("gives {}", quantity(rounded_up_mpa(offer.loads.vertical_mpa), "MPa"))
    });
    Some(Note::new(OUTDATED, "hrm.load_source", format!("The loads are out of date: their source, {name}, now {now}.")))
}

/// Rounds a pressure up to three digits.
pub fn rounded_up_mpa(pressure_mpa: f64) -> f64 {
    let scale = 10f64.powf(2.0 - pressure_mpa.max(1e-6).log10().floor());
    (pressure_mpa * scale - 1e-9).ceil().max(0.0) / scale
}

/// Loads the beam model, adding it if need be.
pub fn apply(case: &mut Value, Offer { loads, source }: &Offer) {
    let values = [
        ("vertical_load_mpa", rounded_up_mpa(loads.vertical_mpa)),
        ("horizontal_load_mpa", rounded_up_mpa(loads.horizontal_mpa)),
        ("floor_load_mpa", rounded_up_mpa(loads.floor_mpa)),
        ("horizontal_load_limit_deg", loads.horizontal_limit_deg),
    ];
    for (key, value) in values {
        let at = path::join(Analysis::Hrm.key(), key);
        path::set(case, &at, json::number(value));
        crate::case::edit::confirm_starters(case, |starter| starter == at);
    }
    path::set(case, &path::join(Analysis::Hrm.key(), LOAD_SOURCE.key), source.as_str().into());
}
