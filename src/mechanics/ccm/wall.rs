//! The wall's displacement along the tunnel, and the distance at which it reaches a given value.

use super::face::Face;
use super::input::{Input, Installation};
use super::march;
use super::march::drawing_stops_m;
use crate::mechanics::ground::GroundCurve;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::numerics::roots::rising_root;
use crate::mechanics::numerics::{interpolate, lowest};

/// Farther than this many radii behind the face, nothing is placed.
const FARTHEST_RADII: f64 = 200.0;
/// A support that gives less pressure than this, after the wall has closed by 1 % of its radius, holds nothing:
/// it is the weight of 0.4 m of rock. This rule is ours.
const TOKEN_PRESSURE_MPA: f64 = 0.01;

/// Distance and displacement, m, at each of the rising `stops_m` and at the steps between them.
fn at_stops(input: &Input, stops_m: &[f64]) -> Option<Vec<(f64, f64)>> {
    let Installation::DistanceM(lining_distance_m) = input.installation else { return None };
    let curve = GroundCurve::new(input.ground, input.radius_m);
    let face = Face::new(&input.face_profile, &curve).ok()?;
    let held =
        if input.is_supported() { march::approach(input, &curve, lining_distance_m, stops_m).ok()? } else { vec![] };
    let is_open = |distance_m: &&f64| held.first().is_none_or(|first| **distance_m < first.distance_m);
    let open = stops_m.iter().filter(is_open).map(|&at_m| (at_m, curve.displacement_m(face.pressure_mpa(at_m))));
    Some(open.chain(held.iter().map(|state| (state.distance_m, state.displacement_m))).collect())
}

/// Distance and displacement from the face on, m. Empty if the face plays no part, or its profile is out of range.
pub fn wall_profile(input: &Input) -> Vec<(f64, f64)> {
    let stops_m: Vec<_> = [0.0].into_iter().chain(drawing_stops_m(input.radius_m)).collect();
    let mut points = at_stops(input, &stops_m).unwrap_or_default();
    points.retain(|point| point.1.is_finite());
    points.dedup();
    points
}

/// Where the wall has moved this far, m. The error has the displacements at the face and far behind it.
/// `None` if there is no [`wall_profile`].
pub fn distance_at_m(input: &Input, displacement_m: f64) -> Option<Result<f64, (f64, f64)>> {
    let moved_m = |distance_m| at_stops(input, &[distance_m]).map(|points| interpolate(&points, distance_m));
    let farthest_m = FARTHEST_RADII * input.radius_m;
    let least_m = moved_m(0.0)?;
    let most_m = moved_m(farthest_m)?;
    let excess_m = |distance_m| moved_m(distance_m).map_or(f64::INFINITY, |moved_m| moved_m - displacement_m);
    let is_reached = (least_m..=most_m).contains(&displacement_m);
    Some(is_reached.then(|| rising_root(excess_m, 0.0, farthest_m, 1e-12 * farthest_m)).ok_or((least_m, most_m)))
}

/// How far behind the face the wall first gets a support that is more than a token, m; infinite if it never does.
pub fn first_support_m(input: &Input) -> f64 {
    let reached_m = |displacement_m: f64| {
        if displacement_m == 0.0 {
            return 0.0;
        }
        let bare =
            Input { installation: Installation::DistanceM(0.0), supports: Vec::new(), ..input.without_lining(true) };
        match distance_at_m(&bare, displacement_m) {
            Some(Ok(distance_m)) => distance_m,
            Some(Err((at_face_m, _))) if displacement_m < at_face_m => 0.0,
            Some(Err(_)) | None => f64::INFINITY,
        }
    };
    let closure_m = 0.01 * input.radius_m;
    // Shotcrete counts with the stiffness that it has once the face is a diameter further on.
    let age_h = input.advance.map_or(f64::INFINITY, |advance| advance.time_h(2.0 * input.radius_m));
    let holds = |lining: &Shotcrete| {
        lining.radial_stiffness_mpa_per_m(input.radius_m, lining.modulus_at_mpa(age_h)) * closure_m
            >= TOKEN_PRESSURE_MPA
    };
    let lining_m = input.lining.filter(holds).map(|_| match input.installation {
        Installation::DistanceM(distance_m) => distance_m,
        Installation::DisplacementM(displacement_m) => reached_m(displacement_m),
    });
    let holding = input.all_supports().filter(|support| support.pressure_mpa(closure_m) >= TOKEN_PRESSURE_MPA);
    let supports_m = holding.map(|support| support.install_distance_m.max(reached_m(support.install_displacement_m)));
    lowest(supports_m.chain(lining_m))
}
