//! From the coordinates of targets to their movement, and to the rise and span of the arc through each three.

use super::interview::{Interview, Stop};
use super::model::{Reading, Section, Segment, Sighting, Target, checked_movement_mm};
use super::plane::{Plane, Point, are_on_one_line, rise_m};
use super::ring::Ring;
use super::series::{Gathered, Sample, Series};
use super::wording::{at_section, on_lines, quoted};
use crate::format::text::quantity;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::tables::numbers::to_decimals;

const MOST_TARGETS: usize = 30;
/// Targets that are sighted within this time of the first belong to one round.
const ROUND_H: f64 = 0.5;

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

/// Segments alone would hide a section that sinks as a whole.
fn note_own_movement(at: &str, targets: &[Target], interview: &mut Interview) {
    let size_mm =
        |sighting: &Sighting| sighting.movements_mm[0].unwrap_or(0.0).hypot(sighting.movements_mm[1].unwrap_or(0.0));
    let moves = targets.iter().flat_map(|target| target.sightings[1..].iter().map(|at| (&target.name, size_mm(at))));
    if let Some((name, moved_mm)) = greatest_by(moves, |(_, moved_mm)| *moved_mm) {
        let (name, moved) = (quoted(name), quantity(moved_mm, "mm"));
        interview.note(format!("Target {name}{at} has moved most, by {moved}. Segments alone miss a settlement."));
    }
}

/// The reading of the segment `name`, from the sightings of its three targets or of the two ends of a line.
fn reading(name: &str, age_h: f64, samples: &[&Sample], plane: &Plane) -> Result<Reading, String> {
    let points: Vec<_> = samples.iter().map(|sample| plane.point_m(&sample.values_m)).collect();
    let line = samples[1].line;
    if points.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(format!("Line {line}: two targets of {} are at one place.", quoted(name)));
    }
    let (rise_m, span_m) = match points[..] {
        [start, middle, end] => (Some(rise_m([start, middle, end])), (end - start).norm()),
        _ => (None, (points[1] - points[0]).norm()),
    };
    let reading = Reading {
        age_h,
        rise_m: rise_m.map(|rise_m| to_decimals(rise_m, 6)),
        span_m: Some(to_decimals(span_m, 6)),
        convergence_mm: None,
        face_distance_m: samples[1].face_distance_m.or(samples.iter().find_map(|sample| sample.face_distance_m)),
    };
    reading.checked(line, name)
}

/// The arcs and, if targets are wanted too, the lines from wall to wall.
fn segments(
    section: &Gathered,
    plane: &Plane,
    rounds: &[Round],
    interview: &mut Interview,
) -> Result<Vec<Segment>, Stop> {
    let (targets, at) = (&section.series, at_section(&section.name));
    let points: Vec<_> = targets.iter().map(|target| plane.point_m(&target.samples[0].values_m)).collect();
    if are_on_one_line(&points) {
        let line = targets[0].samples[0].line;
        return Err(
            format!("Line {line}: the targets{at} lie on one line. Are these their offsets and heights?").into()
        );
    }
    let ring = Ring::new(targets, &points);
    let clockwise = ring.clockwise.iter().map(|index| quoted(&targets[*index].name)).collect::<Vec<_>>().join(", ");
    interview.note(format!("Targets{at}, clockwise from the lower left: {clockwise}."));
    let triples = ring.ask_triples(section, interview)?;
    let lines = if interview.wants_targets { ring.lines(&points, &triples, &section.known) } else { Vec::new() };

    let mut segments = Vec::new();
    let mut incomplete_lines = Vec::new();
    for ends in triples.iter().map(|triple| &triple[..]).chain(lines.iter().map(|line| &line[..])) {
        let name = ring.names(ends, "-");
        let mut readings = Vec::new();
        for round in rounds {
            let sighted: Vec<_> = ends.iter().filter_map(|index| round.samples[*index]).collect();
            if sighted.len() == ends.len() {
                readings.push(reading(&name, round.start_h, &sighted, plane)?);
            } else {
                incomplete_lines.extend(sighted.iter().map(|sample| sample.line));
            }
        }
        // The middle of an arc faces the same way as its chord.
        let chord = points[ends[ends.len() - 1]] - points[ends[0]];
        let position_deg = Some(to_decimals((-chord.y).atan2(chord.x).to_degrees(), 1));
        if !readings.is_empty() {
            segments.push(Segment { name, position_deg, readings });
        } else if !interview.wants_targets {
            return Err(format!("The three targets of {}{at} were never sighted together.", quoted(&name)).into());
        }
    }
    if !incomplete_lines.is_empty() {
        let lines = on_lines(incomplete_lines);
        interview.note(format!("A target is missing beside {lines}, so its segments have no reading then."));
    }
    Ok(segments)
}

/// The point from which places are counted: as the case has it, or else the table's own if that is in the tunnel, or
/// else the centre of a circle that spans the targets and touches the highest.
fn origin_m(section: &Gathered, plane: &Plane, points: &[Point]) -> Point {
    let count = section.series[0].columns.len();
    let mut known = section.known.targets.iter().filter(|target| target.zero_m.len() == count);
    let as_known = known.find_map(|target| Some(plane.point_m(&target.zero_m) - Point::from(target.place_m?)));
    let (left_m, right_m) = min_max(points.iter().map(|point| point.x));
    let (_, top_m) = min_max(points.iter().map(|point| point.y));
    let is_in_tunnel = count == 2 && left_m <= 0.0 && right_m >= 0.0 && points.iter().all(|point| point.norm() < 50.0);
    let centre_m = Point::new(0.5 * (left_m + right_m), top_m - 0.5 * (right_m - left_m));
    as_known.unwrap_or(if is_in_tunnel { Point::zeros() } else { centre_m })
}

/// Each target's movement from its zero position, which is the case's or else its first.
fn moved(section: &Gathered, plane: &Plane, rounds: &[Round]) -> Result<Vec<Target>, String> {
    let zero_of = |series: &Series| {
        let known = section.known.target(&series.name).map(|target| &target.zero_m);
        known.filter(|zero_m| zero_m.len() == series.columns.len()).unwrap_or(&series.samples[0].values_m).clone()
    };
    let zeros_m: Vec<_> = section.series.iter().map(zero_of).collect();
    let points: Vec<_> = zeros_m.iter().map(|zero_m| plane.point_m(zero_m)).collect();
    let origin_m = origin_m(section, plane, &points);
    let mut targets = Vec::new();
    for (index, (series, zero_m)) in section.series.iter().zip(zeros_m).enumerate() {
        let mut sightings = Vec::new();
        for (age_h, sample) in rounds.iter().filter_map(|round| Some((round.start_h, round.samples[index]?))) {
            let change_m: Vec<_> = sample.values_m.iter().zip(&zero_m).map(|(now_m, zero_m)| now_m - zero_m).collect();
            let in_plane_m = plane.point_m(&change_m);
            let movements_m =
                [Some(-in_plane_m.y), plane.has_offsets().then_some(in_plane_m.x), plane.along_m(&change_m)];
            let [down, across, along] =
                movements_m.map(|part_m| part_m.map(|part_m| checked_movement_mm(part_m, sample.line, &series.name)));
            let movements_mm = [down.transpose()?, across.transpose()?, along.transpose()?];
            sightings.push(Sighting { age_h, movements_mm, face_distance_m: sample.face_distance_m });
        }
        let place_m = Some(points[index] - origin_m).filter(|place_m| plane.has_offsets() && place_m.norm() < 100.0);
        let place_m = place_m.map(|place_m| [place_m.x, place_m.y].map(|length_m| to_decimals(length_m, 3)));
        targets.push(Target { name: series.name.clone(), place_m, zero_m, sightings });
    }
    Ok(targets)
}

/// The targets and the segments of a section whose series are all coordinates.
pub(super) fn from_coordinates(section: &Gathered, interview: &mut Interview) -> Result<Section, Stop> {
    let at = at_section(&section.name);
    let (line, count) = (section.series[0].samples[0].line, section.series.len());
    if count > MOST_TARGETS || count < 3 && !interview.wants_targets {
        return Err(format!("Line {line}: a section needs 3 to {MOST_TARGETS} targets, but has {count}{at}.").into());
    } else if section.series.iter().any(|series| series.columns.len() != section.series[0].columns.len()) {
        return Err(format!("Some targets{at} have two coordinates, and some three.").into());
    }
    let plane = Plane::of(section, interview)?;
    let rounds = rounds(&section.series);
    let segments = if count < 3 { Vec::new() } else { segments(section, &plane, &rounds, interview)? };
    if rounds.iter().any(|round| round.samples.iter().flatten().any(|sample| sample.age_h != round.start_h)) {
        interview.note("Targets that were sighted within half an hour count as one reading, at its start.".into());
    }
    let mut targets = moved(section, &plane, &rounds)?;
    if !interview.wants_targets {
        note_own_movement(&at, &std::mem::take(&mut targets), interview);
    }
    Ok(Section { bearing_deg: plane.bearing_deg, segments, targets, ..Section::default() })
}
