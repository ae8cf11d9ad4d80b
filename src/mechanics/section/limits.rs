//! The strain limits. Each is linear in the strain increment, so together they leave a convex polygon.

use super::layers::{Plane, Section};
use super::materials::{CRUSHING_STRAIN_PERMILLE, PEAK_STRAIN_PERMILLE};
use serde::Serialize;

/// Stands in where a face has no tension limit, to keep the polygon bounded, ‰.
const NO_LIMIT_PERMILLE: f64 = 1e5;

/// A strain limit by name. Layers count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Limit {
    Face {
        layer: usize,
        inner: bool,
        tension: bool,
    },
    Bar {
        layer: usize,
    },
    /// EN 1992-1-1, Figure 6.1, on the plane of the newest layer.
    PivotC,
}

impl Limit {
    /// The layer that it belongs to, among `count`.
    pub fn layer(self, count: usize) -> usize {
        match self {
            Self::Face { layer, .. } | Self::Bar { layer } => layer,
            Self::PivotC => count - 1,
        }
    }
}

/// `sign` times the increment at `fraction` of the depth may be at most `room_permille`.
#[derive(Clone, Copy)]
struct Bound {
    limit: Limit,
    fraction: f64,
    sign: f64,
    room_permille: f64,
}

/// A corner of the polygon, and the limit along the edge that starts there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub increment: Plane,
    pub limit: Limit,
}

impl Section {
    fn bounds(&self) -> Vec<Bound> {
        let depth_m = self.depth_m();
        let tension_permille = self.tension_limit.strain_permille;
        let at_bars_permille =
            self.rebar.map_or(tension_permille, |rebar| rebar.strain_uk_permille.min(tension_permille));
        let faces_are_free = self.tension_limit.bars_only && self.steel_ratio() > 0.0;
        let mut bounds = Vec::new();
        for (index, (top_m, layer)) in self.placed().enumerate() {
            let mut bound = |limit, local_m: f64, sign: f64, most_permille: f64| {
                let room_permille = most_permille - sign * layer.strain.at(local_m / layer.thickness_m);
                bounds.push(Bound { limit, fraction: (top_m + local_m) / depth_m, sign, room_permille });
            };
            let is_free = faces_are_free && layer.concrete.fibre_tension_mpa == 0.0;
            for (inner, local_m) in [(false, 0.0), (true, layer.thickness_m)] {
                let face = |tension| Limit::Face { layer: index, inner, tension };
                bound(face(false), local_m, 1.0, CRUSHING_STRAIN_PERMILLE);
                bound(face(true), local_m, -1.0, if is_free { NO_LIMIT_PERMILLE } else { tension_permille });
            }
            for bar in layer.steel() {
                bound(Limit::Bar { layer: index }, bar.depth_m, -1.0, at_bars_permille);
            }
            if index + 1 == self.layers.len() {
                for sevenths in [3.0, 4.0] {
                    bound(Limit::PivotC, sevenths / 7.0 * depth_m - top_m, 1.0, PEAK_STRAIN_PERMILLE);
                }
            }
        }
        bounds
    }

    /// A limit that the strains so far already break. NaN breaks none: it stands for an input that is already refused.
    pub fn broken_limit(&self) -> Option<Limit> {
        self.bounds().into_iter().find(|bound| bound.room_permille < -1e-9).map(|bound| bound.limit)
    }

    /// The allowed increments. The corners' forces run anticlockwise, with N across and M up.
    pub(super) fn allowed_increments(&self) -> Vec<Corner> {
        let far = 2.0 * NO_LIMIT_PERMILLE;
        let corner = |(outer_permille, inner_permille)| Corner {
            increment: Plane { outer_permille, inner_permille },
            limit: Limit::PivotC,
        };
        let start = [(far, far), (far, -far), (-far, -far), (-far, far)].map(corner).to_vec();
        self.bounds().iter().fold(start, |polygon, bound| bound.clip(&polygon))
    }
}

impl Bound {
    /// Sutherland-Hodgman, keeping each edge's name.
    fn clip(&self, polygon: &[Corner]) -> Vec<Corner> {
        // A stage that ended on a limit may be past it by round-off.
        let excess = |corner: &Corner| self.sign * corner.increment.at(self.fraction) - self.room_permille.max(0.0);
        let mut kept = Vec::with_capacity(polygon.len() + 1);
        for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let from_permille = excess(from);
            let to_permille = excess(to);
            let from_is_kept = from_permille <= 1e-10;
            if from_is_kept {
                kept.push(*from);
            }
            if from_is_kept != (to_permille <= 1e-10) {
                let increment = from
                    .increment
                    .towards(to.increment, (from_permille / (from_permille - to_permille)).clamp(0.0, 1.0));
                kept.push(Corner { increment, limit: if from_is_kept { self.limit } else { from.limit } });
            }
        }
        kept
    }
}
