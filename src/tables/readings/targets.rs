//! From the coordinates of targets to the rise and span of the arc through each three.

use super::interview::{Choice, Interview};
use super::rows::{Sample, Series};
use super::series::checked;
use super::{Reading, Segment, Stop, Topic, at_section, name_key, on_lines, quoted, to_decimals};
use crate::format::text::quantity;
use crate::mechanics::numerics::{greatest_by, min_max};
use nalgebra::Vector2;

const MOST_TARGETS: usize = 30;
/// Targets that are sighted within this time of the first belong to one round.
const ROUND_H: f64 = 0.5;
/// A target this far round from the crown is in the invert, and closes the ring.
const INVERT_DEG: f64 = 160.0;
const AXES: [Choice<usize>; 3] = [("x", "x", 0), ("y", "y", 1), ("z", "z", 2)];

type Point = Vector2<f64>;

/// The upright plane of a section.
struct Plane {
    /// Its horizontal direction, in the table's axes.
    across: [f64; 3],
    up: usize,
}

impl Plane {
    fn point_m(&self, sample: &Sample) -> Point {
        Point::new(
            sample.values_m.iter().zip(self.across).map(|(value, share)| value * share).sum(),
            sample.values_m[self.up],
        )
    }

    /// In space, it stands on the line that best fits the first positions in plan.
    fn of(section: &str, targets: &[Series], interview: &mut Interview) -> Result<Self, Stop> {
        if targets[0].columns.len() == 2 {
            return Ok(Self { across: [1.0, 0.0, 0.0], up: 1 });
        }
        let along = |axis: usize| targets.iter().map(move |target| target.samples[0].values_m[axis]);
        let extents_m = [0, 1, 2].map(|axis| min_max(along(axis))).map(|(least, most)| most - least);
        let is_upright = extents_m[2] > 0.15 * extents_m[0].hypot(extents_m[1]);
        let shown = if is_upright {
            Ok(2)
        } else {
            Err("The targets differ little in z, so it may not be their height.".into())
        };
        let label = format!("Upward axis{}", at_section(section));
        let up = interview.choose(Topic::Up.of(section, ""), &label, &AXES, shown)?;
        let (first, second) = (usize::from(up == 0), if up == 2 { 1 } else { 2 });
        let plan: Vec<_> = along(first).zip(along(second)).map(|(one, other)| Point::new(one, other)).collect();
        let middle = centroid(&plan);
        let doubled: Point = plan
            .iter()
            .map(|point| point - middle)
            .map(|to| Point::new(to.x * to.x - to.y * to.y, 2.0 * to.x * to.y))
            .sum();
        let mut across = [0.0; 3];
        (across[second], across[first]) = (doubled.y.atan2(doubled.x) / 2.0).sin_cos();
        Ok(Self { across, up })
    }
}

fn centroid(points: &[Point]) -> Point {
    points.iter().sum::<Point>() / points.len() as f64
}

/// Of the circular arc through three points that run clockwise round the opening.
/// The two chords turn by half the arc's angle θ, and the rise is span/2 · tan(θ/4).
fn rise_and_span_m([start, middle, end]: [Point; 3]) -> (f64, f64) {
    let (first, second, span_m) = (middle - start, end - middle, (end - start).norm());
    (span_m / 2.0 * (second.perp(&first).atan2(first.dot(&second)) / 2.0).tan(), span_m)
}

/// For each round of sightings, the sample of each target that was sighted in it.
fn rounds(targets: &[Series]) -> Vec<(f64, Vec<Option<&Sample>>)> {
    let mut sightings: Vec<_> = targets
        .iter()
        .enumerate()
        .flat_map(|(index, target)| target.samples.iter().map(move |sample| (index, sample)))
        .collect();
    sightings.sort_by(|one, other| one.1.age_h.total_cmp(&other.1.age_h));
    let mut rounds: Vec<(f64, Vec<Option<&Sample>>)> = Vec::new();
    for together in sightings.chunk_by(|one, other| one.1.age_h == other.1.age_h) {
        let age_h = together[0].1.age_h;
        let goes_on = |(start_h, round): &mut (f64, Vec<Option<&Sample>>)| {
            age_h - *start_h <= ROUND_H && together.iter().all(|(index, _)| round[*index].is_none())
        };
        let mut round = rounds.pop_if(goes_on).unwrap_or_else(|| (age_h, vec![None; targets.len()]));
        together.iter().for_each(|(index, sample)| round.1[*index] = Some(sample));
        rounds.push(round);
    }
    rounds
}

/// Each three neighbours, unless the user names others. `ring` lists the targets clockwise.
fn ask_triples(
    section: &str,
    (ring, is_closed): (&[usize], bool),
    targets: &[Series],
    interview: &mut Interview,
) -> Result<Vec<[usize; 3]>, Stop> {
    let count = if is_closed { ring.len() } else { ring.len() - 2 };
    let neighbours: Vec<_> = (0..count).map(|start| [0, 1, 2].map(|step| ring[(start + step) % ring.len()])).collect();
    let listed = neighbours
        .iter()
        .map(|triple| triple.map(|index| &*targets[index].name).join(", "))
        .collect::<Vec<_>>()
        .join("; ");
    let triple = |text: &str| {
        let place = |name: &str| ring.iter().position(|index| name_key(&targets[*index].name) == name_key(name));
        let places: [usize; 3] = text.split(',').map(place).collect::<Option<Vec<_>>>()?.try_into().ok()?;
        let [start, middle, end] = places.map(|place| ring[place]);
        match [0, 1, 2].iter().filter(|at| places[**at] < places[(**at + 1) % 3]).count() {
            _ if start == middle || middle == end || start == end => None,
            2 => Some([start, middle, end]),
            _ => Some([end, middle, start]),
        }
    };
    let read = |text: &str| match text == listed {
        true => Ok(neighbours.clone()),
        false => {
            let triples =
                text.split(';').filter(|part| !part.trim().is_empty()).map(triple).collect::<Option<Vec<_>>>();
            let is_sound = |triples: &Vec<_>| {
                !triples.is_empty() && (1..triples.len()).all(|at| !triples[..at].contains(&triples[at]))
            };
            triples
                .filter(is_sound)
                .ok_or(format!("must name three different targets for each segment, as in {}.", quoted(&listed)))
        }
    };
    let label = format!("Targets of each segment{}", at_section(section));
    interview.typed(Topic::Segments.of(section, ""), &label, Ok(listed.clone()), read)
}

/// A section that sinks as a whole keeps its rise and span.
fn note_own_movement(at: &str, targets: &[Series], plane: &Plane, interview: &mut Interview) {
    let moves = targets.iter().flat_map(|target| {
        let first = plane.point_m(&target.samples[0]);
        target.samples[1..].iter().map(move |sample| (&target.name, (plane.point_m(sample) - first).norm()))
    });
    if let Some((name, moved_m)) = greatest_by(moves, |(_, moved_m)| *moved_m) {
        let (name, moved) = (quoted(name), quantity(1000.0 * moved_m, "mm"));
        interview.note(format!(
            "Target {name}{at} has moved most, by {moved}. The light follows rise and span alone, and misses a \
             settlement of the whole section."
        ));
    }
}

pub(super) fn segments(section: &str, targets: &[Series], interview: &mut Interview) -> Result<Vec<Segment>, Stop> {
    let (at, line) = (at_section(section), targets[0].samples[0].line);
    if !(3..=MOST_TARGETS).contains(&targets.len()) {
        return Err(format!(
            "Line {line}: a section needs 3 to {MOST_TARGETS} targets, but has {}{at}.",
            targets.len()
        )
        .into());
    }
    let plane = Plane::of(section, targets, interview)?;
    let first: Vec<_> = targets.iter().map(|target| plane.point_m(&target.samples[0])).collect();
    let from_middle: Vec<_> = first.iter().map(|point| point - centroid(&first)).collect();
    let reach_m = min_max(from_middle.iter().map(Point::norm)).1;
    if from_middle.iter().all(|one| from_middle.iter().all(|other| one.perp(other).abs() <= 0.02 * reach_m * reach_m)) {
        return Err(
            format!("Line {line}: the targets{at} lie on one line. Are these their offsets and heights?").into()
        );
    }
    let bearing_deg = |index: &usize| from_middle[*index].x.atan2(from_middle[*index].y).to_degrees();
    let mut ring: Vec<_> = (0..targets.len()).collect();
    ring.sort_by(|one, other| bearing_deg(one).total_cmp(&bearing_deg(other)));
    let is_closed = ring.len() > 3 && ring.iter().any(|index| bearing_deg(index).abs() > INVERT_DEG);
    let clockwise = ring.iter().map(|index| quoted(&targets[*index].name)).collect::<Vec<_>>().join(", ");
    interview.note(format!("Targets{at}, clockwise from the lower left: {clockwise}."));
    note_own_movement(&at, targets, &plane, interview);

    let (rounds, mut segments, mut incomplete) = (rounds(targets), Vec::new(), Vec::new());
    if rounds.iter().any(|(age_h, round)| round.iter().flatten().any(|sample| sample.age_h != *age_h)) {
        interview
            .note(format!("Targets{at} that were sighted within half an hour count as one reading, at its start."));
    }
    for triple in ask_triples(section, (&ring, is_closed), targets, interview)? {
        let (name, mut readings) = (triple.map(|index| &*targets[index].name).join("-"), Vec::new());
        for (age_h, round) in &rounds {
            let [Some(start), Some(middle), Some(end)] = triple.map(|index| round[index]) else {
                incomplete.extend(triple.iter().filter_map(|index| round[*index]).map(|sample| sample.line));
                continue;
            };
            let points = [start, middle, end].map(|sample| plane.point_m(sample));
            if points[0] == points[1] || points[1] == points[2] {
                return Err(format!("Line {}: two targets of {} are at one place.", middle.line, quoted(&name)).into());
            }
            let (rise_m, span_m) = rise_and_span_m(points);
            let reading = Reading {
                age_h: *age_h,
                rise_m: Some(to_decimals(rise_m, 6)),
                span_m: Some(to_decimals(span_m, 6)),
                convergence_mm: None,
                face_distance_m: middle.face_distance_m.or(start.face_distance_m).or(end.face_distance_m),
            };
            readings.push(checked(middle.line, &name, reading)?);
        }
        if readings.is_empty() {
            return Err(format!("The three targets of {}{at} were never sighted together.", quoted(&name)).into());
        }
        // The middle of an arc faces the same way as its chord.
        let chord = first[triple[2]] - first[triple[0]];
        segments.push(Segment {
            name,
            position_deg: Some(to_decimals((-chord.y).atan2(chord.x).to_degrees(), 1)),
            readings,
        });
    }
    if !incomplete.is_empty() {
        interview.note(format!(
            "A target is missing beside {}, so its segments have no reading then.",
            on_lines(incomplete)
        ));
    }
    Ok(segments)
}
