//! Reads how the face's support fades, and what its bolts add to the ground.

use super::face_fields::{
    ADDED_COHESION, FACE_BOLT_COUNT, FACE_BOLT_FORCE, FACE_BOLTS, FACE_EXPONENT, FACE_LENGTH, FACE_PRESSURE,
    FACE_TABLE, POINT_DISPLACEMENT, POINT_DISTANCE,
};
use super::fields::FaceProfileKind;
use crate::format::reader::Node;
use crate::format::text::{exact, with_unit};
use crate::mechanics::ccm::{FaceProfile, PressureLaw};
use crate::mechanics::ground::Ground;

/// The profile of this kind, with its own inputs. `None` if the kind is refused.
pub(crate) fn read_face_profile(ccm: &Node, kind: Option<FaceProfileKind>) -> Option<FaceProfile> {
    match kind {
        Some(FaceProfileKind::Oreste) => Some(FaceProfile::Oreste(pressure_law(ccm))),
        Some(FaceProfileKind::Panet) => Some(FaceProfile::Panet),
        Some(FaceProfileKind::Chern) => Some(FaceProfile::Chern),
        Some(FaceProfileKind::UnluGercek) => Some(FaceProfile::UnluGercek),
        Some(FaceProfileKind::VlachopoulosDiederichs) => Some(FaceProfile::VlachopoulosDiederichs),
        Some(FaceProfileKind::Table) => Some(FaceProfile::Table(table(ccm))),
        None => {
            // The form shows the fields of the first profile until a valid one is chosen.
            pressure_law(ccm);
            None
        }
    }
}

fn pressure_law(ccm: &Node) -> PressureLaw {
    PressureLaw {
        at_face: ccm.number(&FACE_PRESSURE),
        length_radii: ccm.number(&FACE_LENGTH),
        exponent: ccm.number(&FACE_EXPONENT),
    }
}

/// Each point's distance behind the face, m, and its share of the final displacement.
fn table(ccm: &Node) -> Vec<(f64, f64)> {
    let items = ccm.needed_items(&FACE_TABLE);
    let points: Vec<_> =
        items.iter().map(|item| (item.number(&POINT_DISTANCE), item.number(&POINT_DISPLACEMENT))).collect();
    for (pair, item) in points.windows(2).zip(items.iter().skip(1)) {
        let (before_m, before_percent) = pair[0];
        let (distance_m, percent) = pair[1];
        if distance_m <= before_m {
            let least = with_unit(&exact(before_m), "m");
            item.refuse(&POINT_DISTANCE, format!("The distance must be above the {least} of the point before."));
        } else if percent < before_percent {
            let least = with_unit(&exact(before_percent), "%");
            item.refuse(&POINT_DISPLACEMENT, format!("The share must be at least the {least} of the point before."));
        }
    }
    if points.first().is_some_and(|(distance_m, _)| *distance_m > 0.0) {
        items[0].refuse(&POINT_DISTANCE, "The first point must be at the face, 0\u{a0}m.");
    }
    if points.last().is_some_and(|(_, percent)| *percent < 100.0) {
        items[items.len() - 1]
            .refuse(&POINT_DISPLACEMENT, "The last point must have all of the displacement, 100\u{a0}%.");
    }
    points.into_iter().map(|(distance_m, percent)| (distance_m, percent / 100.0)).collect()
}

/// The cohesion that bolts add to a face of `area_m2`, if it has any, MPa.
pub(crate) fn added_cohesion_mpa(ccm: &Node, ground: Option<Ground>, area_m2: f64) -> Option<f64> {
    let bolts = ccm.switch(&FACE_BOLTS)?;
    let confinement_mpa = bolts.number(&FACE_BOLT_COUNT) * bolts.number(&FACE_BOLT_FORCE) / 1000.0 / area_m2;
    let strength = ground.map(|ground| ground.strength.straight_peak(ground.stress_mpa));
    let added_mpa = strength.map_or(f64::NAN, |strength| strength.cohesion_of_confinement_mpa(confinement_mpa));
    Some(bolts.number_or(&ADDED_COHESION, Some((added_mpa, "the bolts, by Grasso et al. (not verified)"))))
}
