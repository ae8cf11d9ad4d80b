//! From the coordinates of targets to the rise and span of the arc through each three.

use super::interview::{Choice, Interview, Stop, Topic};
use super::model::{Reading, Segment};
use super::names::name_key;
use super::series::{Sample, Series};
use super::wording::{at_section, on_lines, quoted};
use crate::format::text::quantity;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::tables::numbers::to_decimals;
use nalgebra::Vector2;

const MOST_TARGETS: usize = 30;
/// Targets that are sighted within this time of the first belong to one round.
const ROUND_H: f64 = 0.5;
/// A target this far round from the crown is in the invert, and closes the ring.
const INVERT_DEG: f64 = 160.0;
const AXES: [Choice<usize>; 3] = [("x", "x", 0), ("y", "y", 1), ("z", "z", 2)];

type Point = Vector2<f64>;
/// The indices of a segment's three targets, clockwise.
type Triple = [usize; 3];

/// The upright plane of a section.
struct Plane {
    /// Its horizontal direction, in the table's axes.
    across: [f64; 3],
    up: usize,
}

impl Plane {
    /// The offset and height of a target.
    fn point_m(&self, sample: &Sample) -> Point {
        let offset_m = sample.values_m.iter().zip(self.across).map(|(value, share)| value * share).sum();
        Point::new(offset_m, sample.values_m[self.up])
    }

    /// In space, it stands on the line that best fits the first positions in plan.
    fn of(section: &str, targets: &[Series], interview: &mut Interview) -> Result<Self, Stop> {
        if targets[0].columns.len() == 2 {
            return Ok(Self { across: [1.0, 0.0, 0.0], up: 1 });
        }
        let along = |axis: usize| targets.iter().map(move |target| target.samples[0].values_m[axis]);
        let extents_m = [0, 1, 2].map(|axis| min_max(along(axis))).map(|(least, most)| most - least);
        let up = ask_up(section, extents_m, interview)?;
        let first_level = if up == 0 { 1 } else { 0 };
        let second_level = if up == 2 { 1 } else { 2 };
        let plan: Vec<_> = along(first_level).zip(along(second_level)).map(|(x, y)| Point::new(x, y)).collect();
        let (sin, cos) = best_direction_rad(&plan).sin_cos();
        let mut across = [0.0; 3];
        across[first_level] = cos;
        across[second_level] = sin;
        Ok(Self { across, up })
    }
}

/// The index of the upward axis. It is z, unless the targets hardly spread along that.
fn ask_up(section: &str, [x_m, y_m, z_m]: [f64; 3], interview: &mut Interview) -> Result<usize, Stop> {
    let shown = if z_m > 0.15 * x_m.hypot(y_m) {
        Ok(2)
    } else {
        Err("The targets differ little in z, so it may not be their height.".into())
    };
    interview.choose(Topic::Up.of(section, ""), &format!("Upward axis{}", at_section(section)), &AXES, shown)
}

fn centroid(points: &[Point]) -> Point {
    points.iter().sum::<Point>() / points.len() as f64
}

fn from_centroid(points: &[Point]) -> Vec<Point> {
    let middle = centroid(points);
    points.iter().map(|point| point - middle).collect()
}

/// Of the line that best fits the points: their principal axis, tan 2α = 2 Σxy / Σ(x² − y²).
fn best_direction_rad(points: &[Point]) -> f64 {
    let doubled = |to: &Point| Point::new(to.x * to.x - to.y * to.y, 2.0 * to.x * to.y);
    let sum: Point = from_centroid(points).iter().map(doubled).sum();
    sum.y.atan2(sum.x) / 2.0
}

fn are_on_one_line(points: &[Point]) -> bool {
    let arms = from_centroid(points);
    let (_, reach_m) = min_max(arms.iter().map(Point::norm));
    arms.iter().all(|one| arms.iter().all(|other| one.perp(other).abs() <= 0.02 * reach_m * reach_m))
}

/// Of the circular arc through three points that run clockwise round the opening.
/// The two chords turn by half the arc's angle θ, and the rise is span/2 · tan(θ/4).
fn rise_and_span_m([start, middle, end]: [Point; 3]) -> (f64, f64) {
    let first_chord = middle - start;
    let second_chord = end - middle;
    let turn_rad = second_chord.perp(&first_chord).atan2(first_chord.dot(&second_chord));
    let span_m = (end - start).norm();
    (span_m / 2.0 * (turn_rad / 2.0).tan(), span_m)
}

/// Sightings that count as one reading.
struct Round<'a> {
    start_h: f64,
    /// One for each target; `None` if it was not sighted.
    samples: Vec<Option<&'a Sample>>,
}

fn rounds(targets: &[Series]) -> Vec<Round<'_>> {
    let mut sightings = Vec::new();
    for (index, target) in targets.iter().enumerate() {
        sightings.extend(target.samples.iter().map(|sample| (index, sample)));
    }
    sightings.sort_by(|(_, one), (_, other)| one.age_h.total_cmp(&other.age_h));
    let mut rounds = Vec::new();
    for together in sightings.chunk_by(|(_, one), (_, other)| one.age_h == other.age_h) {
        let age_h = together[0].1.age_h;
        let goes_on = |round: &mut Round| {
            age_h - round.start_h <= ROUND_H && together.iter().all(|(index, _)| round.samples[*index].is_none())
        };
        let mut round =
            rounds.pop_if(goes_on).unwrap_or_else(|| Round { start_h: age_h, samples: vec![None; targets.len()] });
        for &(index, sample) in together {
            round.samples[index] = Some(sample);
        }
        rounds.push(round);
    }
    rounds
}

/// The targets in their order round the opening.
struct Ring<'a> {
    targets: &'a [Series],
    /// Their indices, from the lower left.
    clockwise: Vec<usize>,
    is_closed: bool,
}

impl<'a> Ring<'a> {
    fn new(targets: &'a [Series], points: &[Point]) -> Self {
        let bearings_deg: Vec<_> = from_centroid(points).iter().map(|arm| arm.x.atan2(arm.y).to_degrees()).collect();
        let mut clockwise: Vec<_> = (0..targets.len()).collect();
        clockwise.sort_by(|one, other| bearings_deg[*one].total_cmp(&bearings_deg[*other]));
        let is_closed = targets.len() > 3 && bearings_deg.iter().any(|bearing_deg| bearing_deg.abs() > INVERT_DEG);
        Self { targets, clockwise, is_closed }
    }

    fn names(&self, triple: Triple) -> [&str; 3] {
        triple.map(|index| self.targets[index].name.as_str())
    }

    fn neighbours(&self) -> Vec<Triple> {
        let length = self.clockwise.len();
        let count = if self.is_closed { length } else { length - 2 };
        (0..count).map(|start| [0, 1, 2].map(|step| self.clockwise[(start + step) % length])).collect()
    }

    /// Three different targets, as in "A, B, C". They may be named either way round.
    fn typed_triple(&self, text: &str) -> Option<Triple> {
        let place =
            |name: &str| self.clockwise.iter().position(|index| name_key(&self.targets[*index].name) == name_key(name));
        let places: [usize; 3] = text.split(',').map(place).collect::<Option<Vec<_>>>()?.try_into().ok()?;
        let [start, middle, end] = places.map(|place| self.clockwise[place]);
        if start == middle || middle == end || start == end {
            return None;
        }
        // Going once round clockwise, two of the three steps lead to a later place.
        let forward_steps = (0..3).filter(|at| places[*at] < places[(at + 1) % 3]).count();
        Some(if forward_steps == 2 { [start, middle, end] } else { [end, middle, start] })
    }

    /// One triple or more, with semicolons between and none twice.
    fn typed_triples(&self, text: &str) -> Option<Vec<Triple>> {
        let mut triples = Vec::new();
        for part in text.split(';').filter(|part| !part.trim().is_empty()) {
            triples.push(self.typed_triple(part).filter(|triple| !triples.contains(triple))?);
        }
        (!triples.is_empty()).then_some(triples)
    }

    /// Each three neighbours, unless the user names others.
    fn ask_triples(&self, section: &str, interview: &mut Interview) -> Result<Vec<Triple>, Stop> {
        let neighbours = self.neighbours();
        let listed = neighbours.iter().map(|triple| self.names(*triple).join(", ")).collect::<Vec<_>>().join("; ");
        let wanted = format!("must name three different targets for each segment, as in {}.", quoted(&listed));
        // Our own list is not read back, since a name may hold a comma.
        let read = |text: &str| if text == listed { Ok(neighbours) } else { self.typed_triples(text).ok_or(wanted) };
        let label = format!("Targets of each segment{}", at_section(section));
        interview.typed(Topic::Segments.of(section, ""), &label, Ok(listed.clone()), read)
    }
}

/// A section that sinks as a whole keeps its rise and span.
fn note_own_movement(at: &str, targets: &[Series], plane: &Plane, interview: &mut Interview) {
    let moves = targets.iter().flat_map(|target| {
        let first = plane.point_m(&target.samples[0]);
        target.samples[1..].iter().map(move |sample| (&target.name, (plane.point_m(sample) - first).norm()))
    });
    if let Some((name, moved_m)) = greatest_by(moves, |(_, moved_m)| *moved_m) {
        let name = quoted(name);
        let moved = quantity(1000.0 * moved_m, "mm");
        interview.note(format!(
            "Target {name}{at} has moved most, by {moved}. The light follows rise and span alone, and misses a \
             settlement of the whole section."
        ));
    }
}

/// The reading of the segment `name`, from the sightings of its three targets.
fn reading(name: &str, age_h: f64, samples: [&Sample; 3], plane: &Plane) -> Result<Reading, String> {
    let [start, middle, end] = samples;
    let points = samples.map(|sample| plane.point_m(sample));
    if points[0] == points[1] || points[1] == points[2] {
        return Err(format!("Line {}: two targets of {} are at one place.", middle.line, quoted(name)));
    }
    let (rise_m, span_m) = rise_and_span_m(points);
    let reading = Reading {
        age_h,
        rise_m: Some(to_decimals(rise_m, 6)),
        span_m: Some(to_decimals(span_m, 6)),
        convergence_mm: None,
        face_distance_m: middle.face_distance_m.or(start.face_distance_m).or(end.face_distance_m),
    };
    reading.checked(middle.line, name)
}

/// The segments of one section, each from three of its targets.
pub(super) fn segments(section: &str, targets: &[Series], interview: &mut Interview) -> Result<Vec<Segment>, Stop> {
    let at = at_section(section);
    let line = targets[0].samples[0].line;
    let count = targets.len();
    if !(3..=MOST_TARGETS).contains(&count) {
        return Err(format!("Line {line}: a section needs 3 to {MOST_TARGETS} targets, but has {count}{at}.").into());
    }
    let plane = Plane::of(section, targets, interview)?;
    let first_points: Vec<_> = targets.iter().map(|target| plane.point_m(&target.samples[0])).collect();
    if are_on_one_line(&first_points) {
        let cause = format!("Line {line}: the targets{at} lie on one line. Are these their offsets and heights?");
        return Err(cause.into());
    }
    let ring = Ring::new(targets, &first_points);
    let clockwise = ring.clockwise.iter().map(|index| quoted(&targets[*index].name)).collect::<Vec<_>>().join(", ");
    interview.note(format!("Targets{at}, clockwise from the lower left: {clockwise}."));
    note_own_movement(&at, targets, &plane, interview);
    let rounds = rounds(targets);
    if rounds.iter().any(|round| round.samples.iter().flatten().any(|sample| sample.age_h != round.start_h)) {
        interview
            .note(format!("Targets{at} that were sighted within half an hour count as one reading, at its start."));
    }

    let mut segments = Vec::new();
    let mut incomplete_lines = Vec::new();
    for triple in ring.ask_triples(section, interview)? {
        let name = ring.names(triple).join("-");
        let mut readings = Vec::new();
        for round in &rounds {
            let sighted = triple.map(|index| round.samples[index]);
            if let [Some(start), Some(middle), Some(end)] = sighted {
                readings.push(reading(&name, round.start_h, [start, middle, end], &plane)?);
            } else {
                incomplete_lines.extend(sighted.iter().flatten().map(|sample| sample.line));
            }
        }
        if readings.is_empty() {
            return Err(format!("The three targets of {}{at} were never sighted together.", quoted(&name)).into());
        }
        // The middle of an arc faces the same way as its chord.
        let chord = first_points[triple[2]] - first_points[triple[0]];
        let position_deg = Some(to_decimals((-chord.y).atan2(chord.x).to_degrees(), 1));
        segments.push(Segment { name, position_deg, readings });
    }
    if !incomplete_lines.is_empty() {
        let lines = on_lines(incomplete_lines);
        interview.note(format!("A target is missing beside {lines}, so its segments have no reading then."));
    }
    Ok(segments)
}
