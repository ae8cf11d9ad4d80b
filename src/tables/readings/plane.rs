//! The upright plane of a section, and the place and the movement of a target in it.

use super::interview::{Interview, Stop, Topic};
use super::series::{Gathered, Series};
use super::wording::{Choice, at_section, quoted};
use crate::format::text::{excerpt, quantity, tidy};
use crate::mechanics::numerics::{dot, greatest_by, min_max};
use nalgebra::Vector2;

const AXES: [Choice<usize>; 3] = [("x", "x", 0), ("y", "y", 1), ("z", "z", 2)];
/// Targets that are further apart than this along the tunnel are not of one section.
const THICKEST_SECTION_M: f64 = 5.0;

/// An offset and a height.
pub(super) type Point = Vector2<f64>;

/// The directions of a section, in the table's axes.
pub(super) struct Plane {
    across: [f64; 3],
    up: usize,
    /// Towards the face; `None` with two coordinates.
    along: Option<[f64; 3]>,
    /// Of `across`, from the first level axis towards the second.
    pub bearing_deg: Option<f64>,
}

impl Plane {
    /// The offset and height of a position.
    pub fn point_m(&self, position_m: &[f64]) -> Point {
        Point::new(dot(position_m, &self.across), position_m[self.up])
    }

    /// Whether it has a direction across the tunnel. One or two targets in space give none.
    pub fn has_offsets(&self) -> bool {
        self.across != [0.0; 3]
    }

    /// How far a position lies towards the face.
    pub fn along_m(&self, position_m: &[f64]) -> Option<f64> {
        self.along.map(|along| dot(position_m, &along))
    }

    fn in_space(up: usize, bearing_rad: f64) -> Self {
        let [first, second] = level_axes(up);
        let (sin, cos) = bearing_rad.sin_cos();
        let (mut across, mut along) = ([0.0; 3], [0.0; 3]);
        (across[first], across[second]) = (cos, sin);
        // In right-handed axes with y up, the turn from x to z goes the other way round.
        let turn = if up == 1 { -1.0 } else { 1.0 };
        (along[first], along[second]) = (-turn * sin, turn * cos);
        Self { across, up, along: Some(along), bearing_deg: Some(tidy(bearing_rad.to_degrees())) }
    }

    /// In space, it stands on the line that best fits the first positions in plan, unless its case has a direction.
    pub fn of(section: &Gathered, interview: &mut Interview) -> Result<Self, Stop> {
        let targets = &section.series;
        if targets[0].columns.len() == 2 {
            return Ok(Self { across: [1.0, 0.0, 0.0], up: 1, along: None, bearing_deg: None });
        }
        let along = |axis: usize| targets.iter().map(move |target| target.samples[0].values_m[axis]);
        let [x_m, y_m, z_m] = [0, 1, 2].map(|axis| min_max(along(axis))).map(|(least, most)| most - least);
        // It is z, unless the targets hardly spread along that.
        let is_z = z_m > 0.15 * x_m.hypot(y_m) || targets.len() < 3 || section.known.bearing_deg.is_some();
        let shown =
            if is_z { Ok(2) } else { Err("The targets differ little in z, so it may not be their height.".into()) };
        let up = interview.choose(Topic::Up, "Upward axis", &AXES, shown)?;
        if let Some(bearing_deg) = section.known.bearing_deg {
            return Ok(Self::in_space(up, bearing_deg.to_radians()));
        }
        let [first, second] = level_axes(up);
        let plan: Vec<_> = along(first).zip(along(second)).map(|(x, y)| Point::new(x, y)).collect();
        let bearing_rad = best_direction_rad(&plan);
        let plane = Self::in_space(up, bearing_rad);
        if !interview.wants_targets {
            return Ok(plane);
        } else if targets.len() < 3 {
            return Ok(Self { across: [0.0; 3], up, along: None, bearing_deg: None });
        }
        plane.check_thickness(section)?;
        let is_turned = plane.ask_if_turned(section, interview)?;
        Ok(if is_turned { Self::in_space(up, bearing_rad + std::f64::consts::PI) } else { plane })
    }

    fn check_thickness(&self, section: &Gathered) -> Result<(), String> {
        let (least_m, most_m) = min_max(section.series.iter().filter_map(|one| self.along_m(&one.samples[0].values_m)));
        if most_m - least_m <= THICKEST_SECTION_M {
            return Ok(());
        }
        let (at, spread) = (at_section(&section.name), quantity(most_m - least_m, "m"));
        Err(format!(
            "The targets{at} lie up to {spread} out of one plane. Give each section a table, or a column of chainages."
        ))
    }

    /// Coordinates do not say which way the face lies. Whether the user puts the other wall on the left.
    fn ask_if_turned(&self, section: &Gathered, interview: &mut Interview) -> Result<bool, Stop> {
        let offset_m = |target: &&Series| self.point_m(&target.samples[0].values_m).x;
        let ends = [-1.0, 1.0].map(|side| greatest_by(&section.series, |target| side * offset_m(target)));
        let options: Vec<_> = ends.into_iter().flatten().map(|end| (end.name.clone(), excerpt(&end.name))).collect();
        let at = at_section(&section.name);
        let label = format!("On the left{at}, looking at the face");
        let left = interview.pick(Topic::Left.of(&section.name, ""), &label, options.clone(), Ok(0))?;
        interview.note(format!(
            "{}{at} is taken to be on the left, looking at the face. That sets the signs of lateral and longitudinal \
             movement.",
            quoted(&options[left].0)
        ));
        Ok(left == 1)
    }
}

fn level_axes(up: usize) -> [usize; 2] {
    [if up == 0 { 1 } else { 0 }, if up == 2 { 1 } else { 2 }]
}

fn centroid(points: &[Point]) -> Point {
    points.iter().sum::<Point>() / points.len() as f64
}

/// Each point as it lies from the middle of them all.
pub(super) fn from_centroid(points: &[Point]) -> Vec<Point> {
    let middle = centroid(points);
    points.iter().map(|point| point - middle).collect()
}

/// Of the line that best fits the points: their principal axis, tan 2α = 2 Σxy / Σ(x² − y²).
fn best_direction_rad(points: &[Point]) -> f64 {
    let doubled = |to: &Point| Point::new(to.x * to.x - to.y * to.y, 2.0 * to.x * to.y);
    let sum: Point = from_centroid(points).iter().map(doubled).sum();
    sum.y.atan2(sum.x) / 2.0
}

/// Whether no arc runs through them.
pub(super) fn are_on_one_line(points: &[Point]) -> bool {
    let arms = from_centroid(points);
    let (_, reach_m) = min_max(arms.iter().map(Point::norm));
    arms.iter().all(|one| arms.iter().all(|other| one.perp(other).abs() <= 0.02 * reach_m * reach_m))
}

/// Of the circular arc through three points that run clockwise round the opening.
/// The two chords turn by half the arc's angle θ, and the rise is span/2 · tan(θ/4).
pub(super) fn rise_m([start, middle, end]: [Point; 3]) -> f64 {
    let first_chord = middle - start;
    let second_chord = end - middle;
    let turn_rad = second_chord.perp(&first_chord).atan2(first_chord.dot(&second_chord));
    (end - start).norm() / 2.0 * (turn_rad / 2.0).tan()
}
