//! What moves with an edit to the shared inputs, and the starter values that suit the rest of a case.

use super::advance::fields::{ADVANCE, RATE};
use super::advance::read::advance_of;
use super::ground::fields::{
    A, COHESION, CRITERION, Criterion, DEPTH, FRICTION, GROUND, M, OVERBURDEN, S, STRENGTH, STRESS, UNIT_WEIGHT,
};
use super::ground::read::ground_strength;
use super::lining::class::MEAN_OVER_CHARACTERISTIC_MPA;
use super::lining::fields::{self as lining, BAR_DEPTH, FCK, LAYERS, LINING, THICKNESS};
use super::lining::stage_fields::STAGE_LAYERS;
use super::tunnel::fields::{CENTRE_DISTANCE, INVERT_RADIUS, RADIUS, SHOULDER_RADIUS, SIDE_RADIUS, TUNNEL};
use crate::format::choice::Choice;
use crate::format::edit::{Action, Edit};
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::starters::mark_starter;
use crate::format::text::{rounded, tidy};
use crate::format::{json, path, reader};
use crate::mechanics::ccm::Advance;
use crate::mechanics::ground::Strength;
use serde_json::Value;

/// Gives a new criterion the same ground, as marked starters, where there is a way to convert it.
pub fn follow(case: &mut Value, edit: &Edit) {
    let Action::Chose { key, before } = edit.action else { return };
    if edit.at != path_of!(GROUND, STRENGTH, CRITERION) {
        return;
    }
    for (field, value) in converted_strength(before, Criterion::from_key(key)) {
        let at = path_of!(GROUND, STRENGTH, field);
        if path::get(case, &at).is_none() {
            path::set(case, &at, json::number(rounded(value, 3)));
            mark_starter(case, at);
        }
    }
}

fn converted_strength(case: &Value, criterion: Option<Criterion>) -> Vec<(&'static Field, f64)> {
    let Some((Strength::HoekBrown { peak, .. }, stress_mpa)) = reader::read(case, ground_strength).0.flatten() else {
        return Vec::new();
    };
    if criterion == Some(Criterion::HoekBrown) {
        vec![(&M, peak.m), (&S, peak.s), (&A, peak.a)]
    } else if criterion == Some(Criterion::MohrCoulomb) {
        let fitted = peak.equivalent(stress_mpa);
        vec![(&COHESION, fitted.cohesion_mpa), (&FRICTION, fitted.friction_deg)]
    } else {
        Vec::new()
    }
}

/// A starter for the field at `at` that suits the rest of the case, if it has a better one than its own.
pub fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
    let number = |at: String| path::get(case, &at)?.as_f64();
    let to_the_centimetre = |length_m: f64| (100.0 * length_m).round() / 100.0;
    let in_crown_radii = |share: f64| Some(to_the_centimetre(share * number(path_of!(TUNNEL, RADIUS))?));
    if *field == INVERT_RADIUS {
        in_crown_radii(1.8)
    } else if *field == SHOULDER_RADIUS {
        in_crown_radii(0.7)
    } else if *field == SIDE_RADIUS {
        in_crown_radii(1.4)
    } else if *field == CENTRE_DISTANCE {
        Some(to_the_centimetre(number(path_of!(TUNNEL, INVERT_RADIUS))? - 0.8 * number(path_of!(TUNNEL, RADIUS))?))
    } else if *field == DEPTH {
        let unit_weight_kn_per_m3 = number(path_of!(GROUND, OVERBURDEN, UNIT_WEIGHT)).or(UNIT_WEIGHT.starter)?;
        let depth_m = tidy(1000.0 * number(path_of!(GROUND, STRESS))? / unit_weight_kn_per_m3);
        Some(depth_m).filter(|depth_m| DEPTH.fault(&(*depth_m).into()).is_none())
    } else if *field == FCK {
        let fck_mpa = number(path_of!(path::split(at).0, lining::STRENGTH))? - MEAN_OVER_CHARACTERISTIC_MPA;
        Some(tidy(fck_mpa)).filter(|fck_mpa| FCK.fault(&(*fck_mpa).into()).is_none())
    } else if *field == lining::STRENGTH {
        Some(tidy(number(path_of!(path::split(at).0, FCK))? + MEAN_OVER_CHARACTERISTIC_MPA))
    } else if *field == STAGE_LAYERS {
        path::get(case, &path_of!(LINING, LAYERS))?.as_array().map(|layers| layers.len() as f64)
    } else if *field == BAR_DEPTH {
        // A second row goes near the inner face.
        let (bars, row) = path::split(path::split(at).0);
        let thickness_m = number(path_of!(path::split(bars).0, THICKNESS))?;
        (path::index(row)? > 0).then(|| to_the_centimetre(0.75 * thickness_m))
    } else {
        None
    }
}

/// A case's excavation cycle, from which a rate can be worked out. Its rate is NaN while that is missing or refused.
pub fn advance(case: &Value) -> Option<Advance> {
    let mut cycle = Value::Null;
    path::set(&mut cycle, ADVANCE.key, case.get(ADVANCE.key)?.clone());
    let rate = path_of!(ADVANCE, RATE);
    let typed_m_per_day = path::get(&cycle, &rate).and_then(Value::as_f64).filter(|rate| *rate > 0.0);
    path::set(&mut cycle, &rate, 1.into());
    let advance = reader::read(&cycle, advance_of).0?;
    Some(Advance { rate_m_per_day: typed_m_per_day.unwrap_or(f64::NAN), ..advance })
}
