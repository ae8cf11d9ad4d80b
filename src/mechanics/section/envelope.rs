//! The closed outline of the forces that a section can still take.
//!
//! The stress laws never fall, so the forces along the edges of the polygon of allowed strains
//! enclose all the rest. The outline need not be convex: its points must stay in walking order.

use super::layers::{Forces, Layer, Plane, Section};
use super::limits::{Corner, Limit};
use crate::mechanics::numerics::{greatest_by, min_max, roots};

/// How far a chord may stray from the true outline, as a share of the envelope's size.
pub(super) const FINE: f64 = 2e-5;
/// Enough where only crossings are read, since those are solved on the true outline.
pub(super) const COARSE: f64 = 1e-3;
/// A longer chord could hide a bend. Where little accuracy is asked for, the root of the tolerance takes its place.
const LONGEST_CHORD: f64 = 1.0 / 32.0;
const FIRST_STEPS: usize = 8;
const MAX_HALVINGS: usize = 36;
const MAX_POINTS: usize = 20_000;

/// A point of the outline, and the limit that holds from there to the next.
#[derive(Clone, Copy, Debug)]
struct Point {
    increment: Plane,
    added: Forces,
    limit: Limit,
}

/// How near a load is to the outline.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// 1/λ, where λ times the load first leaves the outline.
    pub utilisation: f64,
    pub limit: Option<Limit>,
    /// The strain increment there.
    increment: Plane,
}

/// The forces that can be added to a section before a strain limit is reached.
pub(super) struct Envelope<'a> {
    section: &'a Section,
    /// What the section carries already.
    carried: Forces,
    points: Vec<Point>,
    /// The envelope's width and height.
    size: Forces,
}

/// The envelope of a section that carries nothing yet. `tolerance` is as [`FINE`].
pub fn outline(section: &Section, tolerance: f64) -> Vec<Forces> {
    Envelope::new(section, Forces::default(), tolerance).outline()
}

impl Reach {
    /// A load on the outline counts as inside.
    pub fn is_inside(&self) -> bool {
        self.utilisation <= 1.0
    }
}

impl<'a> Envelope<'a> {
    /// Walks round the allowed strains, in steps fine enough for `tolerance`, which is as [`FINE`].
    pub fn new(section: &'a Section, carried: Forces, tolerance: f64) -> Self {
        let mut envelope = Self { section, carried, points: Vec::new(), size: Forces::default() };
        let corners = section.allowed_increments();
        let along = |(from, to): (&Corner, &Corner)| {
            let from = *from;
            let to = *to;
            let envelope = &envelope;
            let increment = move |step| from.increment.towards(to.increment, step as f64 / FIRST_STEPS as f64);
            (0..FIRST_STEPS).map(move |step| envelope.point(increment(step), from.limit))
        };
        envelope.points = corners.iter().zip(corners.iter().cycle().skip(1)).flat_map(along).collect();
        envelope.refined(tolerance)
    }

    /// The envelope of a section with the same strain limits, through at least the same strains.
    pub fn of_alike(&self, section: &'a Section, tolerance: f64) -> Self {
        let mut other = Self { section, points: Vec::new(), ..*self };
        other.points = self.points.iter().map(|point| other.point(point.increment, point.limit)).collect();
        other.refined(tolerance)
    }

    /// The strain increment at each point of the outline.
    pub fn increments(&self) -> impl Iterator<Item = Plane> {
        self.points.iter().map(|point| point.increment)
    }

    fn refined(self, tolerance: f64) -> Self {
        let section = self.section;
        let mut envelope = self;
        // The floor keeps round-off from passing for detail when next to nothing is left.
        let squash_kn = |layer: &Layer| 1000.0 * layer.concrete.design_strength_mpa() * layer.thickness_m;
        let least_kn = 1e-4 * section.layers.iter().map(squash_kn).sum::<f64>();
        let span = |[min, max]: [f64; 2], least: f64| (max - min).max(least);
        envelope.size = Forces::new(
            span(envelope.axial_range_kn_per_m(), least_kn),
            span(envelope.moment_range_knm_per_m(), least_kn * section.depth_m()),
        );
        let mut points = Vec::new();
        for (from, to) in envelope.chords() {
            envelope.refine(from, to, tolerance, MAX_HALVINGS, &mut points);
        }
        envelope.points = points;
        envelope
    }

    fn point(&self, increment: Plane, limit: Limit) -> Point {
        Point { increment, added: self.section.forces(increment) - self.carried, limit }
    }

    fn between(&self, from: &Point, to: &Point, fraction: f64) -> Point {
        self.point(from.increment.towards(to.increment, fraction), from.limit)
    }

    fn chords(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.points.iter().zip(self.points.iter().cycle().skip(1))
    }

    /// Forces as shares of the envelope's size.
    fn scaled(&self, forces: Forces) -> nalgebra::Vector2<f64> {
        let size = self.size;
        [forces.axial_kn_per_m / size.axial_kn_per_m, forces.moment_knm_per_m / size.moment_knm_per_m].into()
    }

    /// Adds the points from `from` up to `to`, halving until each chord is short and straight.
    fn refine(&self, from: &Point, to: &Point, tolerance: f64, halvings: usize, points: &mut Vec<Point>) {
        let middle = self.between(from, to, 0.5);
        let chord = self.scaled(to.added - from.added);
        let half = self.scaled(middle.added - from.added);
        let length = chord.norm();
        // Small loads meet the outline near the origin, so it is drawn more finely there.
        let allowed = tolerance * (4.0 * self.scaled(middle.added).norm()).clamp(0.01, 1.0);
        // Beside a flat spot the midpoint falls on an end, and says nothing of straightness.
        let lopsided = !(0.1 * length..=0.9 * length).contains(&half.norm()) && length > 50.0 * allowed;
        let bent = chord.perp(&half).abs() > allowed * length;
        let splits = length > allowed && (length > tolerance.sqrt().max(LONGEST_CHORD) || bent || lopsided);
        if splits && halvings > 0 && points.len() < MAX_POINTS {
            self.refine(from, &middle, tolerance, halvings - 1, points);
            self.refine(&middle, to, tolerance, halvings - 1, points);
        } else {
            points.push(*from);
        }
    }

    /// Its points, as added forces, in walking order.
    pub fn outline(&self) -> Vec<Forces> {
        self.points.iter().map(|point| point.added).collect()
    }

    /// The least and the greatest added N on the outline.
    pub fn axial_range_kn_per_m(&self) -> [f64; 2] {
        min_max(self.points.iter().map(|point| point.added.significant().axial_kn_per_m)).into()
    }

    /// The least and the greatest added M on the outline.
    pub fn moment_range_knm_per_m(&self) -> [f64; 2] {
        min_max(self.points.iter().map(|point| point.added.significant().moment_knm_per_m)).into()
    }

    /// The enclosed area, kN/m times kNm/m.
    pub fn area(&self) -> f64 {
        0.5 * self.chords().map(|(from, to)| from.added.cross(to.added)).sum::<f64>()
    }

    /// Each point at which `side` changes sign, and whether it rises there.
    fn crossings(&self, side: impl Fn(Forces) -> f64) -> Vec<(Point, bool)> {
        let above = |point: &Point| side(point.added) > 0.0;
        let crossed = self.chords().filter(|(from, to)| above(from) != above(to));
        crossed.map(|(from, to)| (self.crossing(from, to, &side), above(to))).collect()
    }

    /// The point of the true outline, between the ends of a chord, at which `side` is zero.
    fn crossing(&self, from: &Point, to: &Point, side: impl Fn(Forces) -> f64) -> Point {
        let above = |point: &Point| side(point.added) > 0.0;
        let passed = |fraction| above(&self.between(from, to, fraction)) == above(to);
        let (short_fraction, past_fraction) = roots::bisect(passed, (0.0, 1.0), 44);
        let before = self.between(from, to, short_fraction);
        let after = self.between(from, to, past_fraction);
        // Rigid-plastic fibres make the forces jump where a whole layer is at zero strain.
        let side_before = side(before.added);
        let side_after = side(after.added);
        let fraction =
            if side_before == side_after { 0.0 } else { (side_before / (side_before - side_after)).clamp(0.0, 1.0) };
        Point { added: before.added.towards(after.added, fraction), ..before }
    }

    /// Follows the ray from the origin through the load.
    pub fn reach(&self, load: Forces) -> Reach {
        let nowhere = |utilisation| Reach { utilisation, limit: None, increment: Plane::default() };
        let load = load.significant();
        if load == Forces::default() {
            return nowhere(0.0);
        }
        let direction = self.scaled(load).normalize();
        let distance = |point: &Point| self.scaled(point.added).dot(&direction);
        let mut ahead = self.crossings(|forces| load.cross(forces));
        ahead.retain(|(point, _)| distance(point) > 1e-9);
        // The origin may lie on the outline. Then the ray starts inside only if it leaves once
        // more than it enters.
        let exits = ahead.iter().filter(|(_, leaves)| *leaves).count();
        let first = greatest_by(&ahead, |(point, _)| -distance(point)).filter(|_| 2 * exits > ahead.len());
        let Some((point, _)) = first else {
            let nearest = greatest_by(&self.points, |point| -self.scaled(point.added).norm());
            let at_origin = nearest.filter(|_| self.section.is_strained());
            return Reach { limit: at_origin.map(|point| point.limit), ..nowhere(f64::INFINITY) };
        };
        let ratio = self.scaled(load).norm() / distance(point);
        let utilisation = if (ratio - 1.0).abs() < 1e-9 { 1.0 } else { ratio };
        Reach { utilisation, limit: Some(point.limit), increment: point.increment }
    }

    /// The ranges of added moment that lie inside at one added axial force, in rising order.
    pub fn moment_capacity_knm_per_m(&self, axial_kn_per_m: f64) -> Vec<[f64; 2]> {
        let crossings = self.crossings(|forces| forces.axial_kn_per_m - axial_kn_per_m);
        let mut moments: Vec<_> =
            crossings.iter().map(|(point, _)| point.added.significant().moment_knm_per_m).collect();
        moments.sort_by(f64::total_cmp);
        let mut ranges: Vec<[f64; 2]> = Vec::new();
        for pair in moments.chunks_exact(2) {
            match ranges.last_mut() {
                Some(last) if pair[0] - last[1] < 1e-9 * self.size.moment_knm_per_m => last[1] = pair[1],
                _ => ranges.push([pair[0], pair[1]]),
            }
        }
        ranges
    }

    /// The strain increment under a load that is inside.
    pub fn increment(&self, load: Forces, reach: &Reach) -> Plane {
        // Plain concrete carries nothing at any stretch, but unloading does not stretch it.
        let is_unloaded = |forces: Forces| forces.significant() == Forces::default();
        if reach.utilisation > 0.0 && is_unloaded(self.carried + load) {
            let relief = self.section.relief();
            if is_unloaded(self.section.forces(relief)) {
                return relief;
            }
        }
        // On the outline many strains can give one force, and not all of them are allowed.
        if reach.utilisation == 0.0 || reach.utilisation == 1.0 {
            return reach.increment;
        }
        let plane = |mean: f64, tilt: f64| Plane { outer_permille: mean + tilt, inner_permille: mean - tilt };
        let tilt_of = |point: &Point| 0.5 * (point.increment.outer_permille - point.increment.inner_permille);
        let (least_tilt, most_tilt) = min_max(self.points.iter().map(tilt_of));
        let (least_mean, most_mean) = min_max(self.points.iter().map(|point| point.increment.at(0.5)));
        let excess = |plane| self.section.forces(plane) - self.carried - load;
        let balanced = |tilt: f64| {
            // Wide enough to take every fibre past its allowed range, whatever the tilt.
            let margin = tilt.abs() + most_tilt - least_tilt;
            let axial = |mean| excess(plane(mean, tilt)).axial_kn_per_m;
            plane(roots::rising_root(axial, least_mean - margin, most_mean + margin, 1e-13), tilt)
        };
        balanced(roots::rising_root(|tilt| excess(balanced(tilt)).moment_knm_per_m, least_tilt, most_tilt, 1e-12))
    }
}
