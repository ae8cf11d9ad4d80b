//! The wall's displacement along the tunnel, and the distance at which it reaches a given value.

use super::face::Face;
use super::input::{Input, Installation};
use super::march;
use super::march::drawing_stops_m;
use crate::mechanics::ground::GroundCurve;
use crate::mechanics::numerics::interpolate;
use crate::mechanics::numerics::roots::rising_root;

/// Farther than this many radii behind the face, nothing is placed.
const FARTHEST_RADII: f64 = 200.0;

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
