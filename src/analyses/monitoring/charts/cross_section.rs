//! The segments and targets on the cross-section: as typed, and coloured by their state.

use super::over_age::light_ink;
use crate::analyses::monitoring::read::MonitoringCase;
use crate::analyses::monitoring::words::state_words;
use crate::format::text::{exact, quantity, rounded};
use crate::inputs::tunnel::sketch::{circle, mid_height_m, outline};
use crate::mechanics::monitoring::{Results, Segment, SegmentResults, State, Survey, places_m, position_by_name_deg};
use crate::mechanics::numerics::{greatest_by, lerp, min_max};
use crate::view::chart::{Chart, Ink, Style, Xy};
use crate::view::headline::light_word;
use std::f64::consts::{PI, TAU};

const ARC_STEPS: usize = 40;
/// More names than this would cover the drawing.
const MOST_LABELS: usize = 12;

/// The wall around its own centre.
struct Wall {
    points: Vec<Xy>,
    radius_m: f64,
}

/// Where a segment is drawn, clockwise from the crown.
struct Place {
    middle_rad: f64,
    half_rad: f64,
}

impl Wall {
    fn new(case: &MonitoringCase) -> Self {
        if let Some(tunnel) = &case.tunnel {
            let mut points: Vec<_> = outline(tunnel, 0.0).iter().map(|(x, y)| (*x, y - mid_height_m(tunnel))).collect();
            points.extend(points.first().copied());
            return Self { points, radius_m: tunnel.equal_area_radius_m() };
        }
        let longest_m = min_max(case.input.measured.segments.iter().map(|segment| segment.datum().span_m)).1;
        let offsets_m = case.input.measured.targets.iter().filter_map(|target| Some(target.place_m?[0].abs()));
        let radius_m =
            offsets_m.reduce(f64::max).filter(|widest_m| *widest_m > 1.0).unwrap_or(0.58 * longest_m.max(1.0));
        Self { points: circle(0.0, radius_m), radius_m }
    }

    /// `share` of the way from the centre to the wall, on a bearing.
    fn at(&self, bearing_rad: f64, share: f64) -> Xy {
        let (sin, cos) = bearing_rad.sin_cos();
        let crossing = |pair: &[Xy]| {
            let [from, to] = [pair[0], pair[1]].map(|(x, y)| (x * cos - y * sin, x * sin + y * cos));
            (from.0 * to.0 <= 0.0 && from.0 != to.0).then(|| lerp(from.1, to.1, from.0 / (from.0 - to.0)))
        };
        let reach_m =
            greatest_by(self.points.windows(2).filter_map(crossing), |reach_m| *reach_m).unwrap_or(self.radius_m);
        (share * reach_m * sin, share * reach_m * cos)
    }

    /// Each target on the wall. Those with no place are spread over the arch.
    fn targets(&self, case: &MonitoringCase) -> Vec<Xy> {
        let below_m = case.tunnel.as_ref().map_or(0.0, mid_height_m);
        let places_m = places_m(&case.input.measured.targets, self.at(0.0, 1.0).1 + below_m, below_m);
        let count = places_m.len() as f64;
        let bearing_rad = |(index, place_m): (usize, Option<[f64; 2]>)| {
            place_m.map_or(PI * ((index as f64 + 0.5) / count - 0.5), |[x_m, y_m]| x_m.atan2(y_m - below_m))
        };
        places_m.into_iter().enumerate().map(|place| self.at(bearing_rad(place), 1.0)).collect()
    }

    fn place(&self, segment: &Segment, index: usize, count: usize) -> Place {
        let position_deg = segment.position_deg.or_else(|| position_by_name_deg(&segment.name));
        let datum = segment.datum();
        let half_rad = match segment.survey {
            Survey::TapeChange => 1.2,
            Survey::TapeLength | Survey::RiseAndSpan => (0.5 * datum.span_m / self.radius_m).min(1.0).asin().max(0.1),
        };
        Place {
            middle_rad: position_deg.map_or(TAU * index as f64 / count as f64, f64::to_radians),
            half_rad: if datum.rise_m > 0.5 * datum.span_m { PI - half_rad } else { half_rad },
        }
    }
}

/// `look` gives each segment's ink and label. `mark` is told where it was drawn.
fn drawing(
    mut chart: Chart,
    case: &MonitoringCase,
    look: impl Fn(usize) -> (Ink, String),
    mark: impl Fn(&mut Chart, usize, Xy),
) -> Chart {
    let wall = Wall::new(case);
    let segments = &case.input.measured.segments;
    chart.add("", Ink::Muted, Style::Thin, wall.points.iter().copied());
    let places: Vec<_> = segments.iter().enumerate().map(|(index, at)| wall.place(at, index, segments.len())).collect();
    for (index, (segment, place)) in segments.iter().zip(&places).enumerate() {
        let overlaps = |other: &&Place| {
            (other.middle_rad - place.middle_rad).cos() > (0.9 * (other.half_rad + place.half_rad)).min(PI).cos()
        };
        // Segments that share a stretch of wall are drawn one inside the other.
        let share = 1.0 - 0.09 * places[..index].iter().filter(overlaps).count().min(4) as f64;
        let along = |fraction: f64, share: f64| wall.at(place.middle_rad + 0.97 * fraction * place.half_rad, share);
        let arc =
            |share: f64| (0..=ARC_STEPS).map(move |step| along(2.0 * step as f64 / ARC_STEPS as f64 - 1.0, share));
        let (ink, text) = look(index);
        let spot = if segment.survey == Survey::RiseAndSpan {
            chart.add("", ink, Style::Fill, arc(share).chain(arc(share - 0.07).rev()));
            chart.add("", ink, Style::Line, arc(share).chain(arc(share - 0.07).rev()).chain(arc(share).take(1)));
            along(0.0, share - 0.07)
        } else {
            let ends = [along(-1.0, 1.0), along(1.0, 1.0)];
            chart.add("", ink, Style::Line, ends);
            chart.add("", ink, Style::Dots, ends);
            (0.5 * (ends[0].0 + ends[1].0), 0.5 * (ends[0].1 + ends[1].1))
        };
        if index < MOST_LABELS {
            chart.label(spot, text, ink, (-place.middle_rad.sin(), -place.middle_rad.cos()));
        }
        mark(&mut chart, index, spot);
    }
    chart.fit();
    chart
}

/// The segments and the targets as typed. Where there are targets, those alone are named.
pub fn sketch(case: &MonitoringCase) -> Chart {
    let measured = &case.input.measured;
    let chart = Chart::drawing("The monitored section", &[]);
    let mut chart = drawing(chart, case, |index| (Ink::Blue, measured.segments[index].name.clone()), |_, _, _| {});
    let spots = Wall::new(case).targets(case);
    if !spots.is_empty() {
        chart.labels.clear();
    }
    for (target, spot) in measured.targets.iter().zip(&spots).take(MOST_LABELS) {
        chart.label(*spot, target.name.clone(), Ink::Text, *spot);
    }
    chart.add("", Ink::Text, Style::Dots, spots);
    chart
}

/// The way that each target has gone, enlarged, in the colour of its light.
pub(super) fn vectors(case: &MonitoringCase, results: &Results) -> Chart {
    let wall = Wall::new(case);
    let columns = [("Settlement", "mm"), ("Lateral", "mm"), ("Movement", "mm")];
    let mut chart = Chart::drawing("Vectors, looking at the face", &columns);
    chart.add("", Ink::Muted, Style::Thin, wall.points.iter().copied());
    let scale = rounded(350.0 * wall.radius_m / results.target_movement_mm.unwrap_or(0.0).max(5.0), 1);
    let tracks = &results.tracks[results.segments.len()..];
    for (index, ((track, standing), (x_m, y_m))) in tracks.iter().zip(wall.targets(case)).enumerate() {
        let light = standing.and_then(|standing| standing.light);
        let ink = light.map_or(Ink::Muted, light_ink);
        let moved = |[down_mm, across_mm]: [f64; 2]| (x_m + scale * across_mm / 1e3, y_m - scale * down_mm / 1e3);
        let last = track.steps.len() - 1;
        let [down_mm, across_mm] = track.steps[last].changes_mm;
        let tip = moved([down_mm, across_mm]);
        chart.add("", Ink::Muted, Style::Thin, track.steps.iter().map(|step| moved(step.changes_mm)));
        chart.add("", ink, Style::Arrow, [(x_m, y_m), tip].into_iter().filter(|_| tip != (x_m, y_m)));
        let word = light.map(|light| format!(", {}", light_word(light).to_lowercase())).unwrap_or_default();
        if index < MOST_LABELS {
            let text = format!("{}: {}{word}", track.name, quantity(track.movement_mm(last), "mm"));
            chart.label((x_m, y_m), text, ink, (x_m, y_m.max(0.0) + 0.5 * wall.radius_m));
        }
        chart.read(&track.name, &[down_mm, across_mm, track.movement_mm(last)], &[tip]);
    }
    chart.fit();
    chart.caption = format!("Enlarged {} times.", exact(scale));
    if case.input.measured.targets.iter().any(|target| target.place_m.is_none()) {
        chart.caption += " A target without a place is drawn by its name, or wherever there is room.";
    }
    chart
}

/// Each segment in the colour of its light, and labelled with it.
pub(super) fn lights(case: &MonitoringCase, results: &Results) -> Chart {
    let look = |index: usize| {
        let segment = &results.segments[index];
        (segment.light.map_or(Ink::Muted, light_ink), state_label(segment))
    };
    let mark = |chart: &mut Chart, index: usize, spot: Xy| add_reading(chart, &results.segments[index], spot);
    let columns = [("Movement", "mm"), ("Rate", "mm/day"), ("Utilisation", "")];
    let mut chart = drawing(Chart::drawing("State of each segment", &columns), case, look, mark);
    if case.input.measured.segments.iter().any(|segment| segment.position_deg.is_none()) {
        chart.caption = "A segment without a position is drawn by its name, or wherever there is room.".into();
    }
    chart
}

/// Its name, its light or else its movement, and its state unless that is elastic.
fn state_label(segment: &SegmentResults) -> String {
    let words = match (segment.light, segment.most_moved()) {
        (Some(light), _) => light_word(light).to_lowercase(),
        (None, Some(most)) => quantity(most.movement_mm, "mm"),
        (None, None) => "baseline only".into(),
    };
    match segment.most_stressed().and_then(|at| at.state).filter(|state| *state != State::Elastic) {
        Some(state) => format!("{}: {words}, {}", segment.name, state_words(state)),
        None => format!("{}: {words}", segment.name),
    }
}

fn add_reading(chart: &mut Chart, segment: &SegmentResults, spot: Xy) {
    let latest = segment.latest();
    let values = [
        segment.most_moved().map(|most| most.movement_mm),
        latest.map(|latest| latest.rate_mm_per_day),
        latest.and_then(|latest| latest.utilisation),
    ];
    chart.read(&state_label(segment), &values.map(|value| value.unwrap_or(f64::NAN)), &[spot]);
}
