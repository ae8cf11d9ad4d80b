//! The charts over chainage: lights, deflection lines, trend lines and the orientation of the vectors.

use super::sections::{Drive, Followed, Section};
use crate::analyses::monitoring::charts::{add_measured, add_triggers, light_ink};
use crate::format::clock;
use crate::mechanics::monitoring::{Component, DAY_H, Light, Triggers, noise_mm};
use crate::mechanics::numerics::{interpolate, min_max};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::headline::light_word;

/// The distances behind the face of the trend lines.
const BEHIND_M: [f64; 3] = [5.0, 10.0, 20.0];
/// So many days have a deflection line each, and the latest few a colour and a name.
const MOST_DAYS: usize = 60;
const NAMED_DAYS: [(usize, Ink); 3] = [(0, Ink::Blue), (1, Ink::Orange), (7, Ink::Purple)];

/// An empty chart over all sections, with the face marked on it.
fn over_chainage(drive: &Drive, title: String, y: Axis, columns: &[(&'static str, &'static str)]) -> Chart {
    let face_m = drive.face().and_then(|face| face.chainage_m);
    let (from_m, to_m) = min_max(drive.placed().map(|(chainage_m, _)| chainage_m).chain(face_m));
    let margin_m = (0.04 * (to_m - from_m)).max(1.0);
    let x = Axis::new("Chainage, m", from_m - margin_m, to_m + margin_m);
    let mut chart = Chart::plot(title, x, y, &[&[("Chainage", "m")], columns].concat());
    if let Some(face_m) = face_m {
        chart.add("Face", Ink::Text, Style::Dashed, [(face_m, chart.y.from), (face_m, chart.y.to)]);
    }
    chart
}

/// Settlement is drawn downwards, as sites draw it.
fn movement_axis(followed: &Followed, values_mm: impl Iterator<Item = f64>) -> Axis {
    let axis = Axis::around(format!("{}, mm", followed.word()), values_mm.chain([1.0]), 0.08);
    if *followed == Followed::GreatestConvergence { axis } else { Axis { from: axis.to, to: axis.from, ..axis } }
}

/// The levels of what is followed, if all sections have the same.
pub(super) fn shared_levels(sections: &[&Section], followed: &Followed) -> [Option<f64>; 2] {
    let of = |levels: Option<Triggers>| [levels.map(|at| at.amber_mm), levels.map(|at| at.red_mm)];
    let mut all = sections.iter().filter_map(|section| Some(of(section.track(followed)?.levels)));
    let first = all.next().unwrap_or_default();
    if all.all(|other| other == first) { first.map(|level| level.filter(|level| level.is_finite())) } else { [None; 2] }
}

/// Each section as a bar, which reaches 100 % at its red level.
pub(super) fn lights(drive: &Drive) -> Chart {
    let bars =
        || drive.placed().map(|(chainage_m, section)| (section, (chainage_m, 100.0 * section.signal.share_of_red)));
    let y = Axis::around("Share of the red level, %", bars().map(|(_, top)| top.1).chain([100.0]), 0.1);
    let mut chart = over_chainage(drive, "The light of each section".into(), y, &[("Share of the red level", "%")]);
    chart.add_level("", Ink::Red, Style::Thin, 100.0);
    for light in [Some(Light::Red), Some(Light::Amber), Some(Light::Green), None] {
        let tops: Vec<_> = bars().filter(|(section, _)| section.signal.light == light).map(|(_, top)| top).collect();
        let (ink, word) = light.map_or((Ink::Muted, "No light"), |light| (light_ink(light), light_word(light)));
        let style = match light {
            Some(Light::Red) => Style::Line,
            Some(Light::Amber) => Style::Dashed,
            Some(Light::Green) | None => Style::Thin,
        };
        chart.add_all(word, ink, style, tops.iter().map(|top| vec![(top.0, 0.0), *top]));
        chart.add("", ink, Style::Dots, tops);
    }
    for (section, top) in bars() {
        let word = section.signal.light.map_or("no light", light_word).to_lowercase();
        chart.read(&format!("{}: {word}", section.name), &[top.0, top.1], &[top]);
    }
    chart.caption = "Each section is shown by the movement or the rate that is nearest to its red level.".into();
    chart
}

/// The value of each section at a time, from its first reading on. After its last reading, that value holds.
fn line_at(drive: &Drive, followed: &Followed, time_h: Option<f64>) -> Vec<Xy> {
    let point = |(chainage_m, section): (f64, &Section)| {
        let age_h = time_h.map_or(Some(f64::INFINITY), |time_h| Some(time_h - section.watched.sprayed_h?))?;
        let (_, value_mm) = section.course(followed).into_iter().rfind(|(step, _)| step.age_h <= age_h)?;
        Some((chainage_m, value_mm))
    };
    drive.placed().filter_map(point).collect()
}

/// What is followed against the chainage, with a line for each day.
pub fn deflection_lines(drive: &Drive, followed: &Followed) -> Chart {
    let latest_h = drive.latest_time_h();
    // Each line is of the end of its day.
    let end_h = |days_ago: usize| Some(((latest_h? / DAY_H).floor() + 1.0 - days_ago as f64) * DAY_H - 1e-6);
    let earlier = (1..MOST_DAYS).map_while(|days_ago| Some(line_at(drive, followed, Some(end_h(days_ago)?))));
    let lines: Vec<_> = [line_at(drive, followed, None)].into_iter().chain(earlier).collect();
    let levels = shared_levels(&drive.placed().map(|(_, section)| section).collect::<Vec<_>>(), followed);
    let values_mm = lines.iter().flatten().map(|point| point.1).chain(levels.into_iter().flatten());
    let title = format!("Deflection lines. {}", followed.name());
    let mut chart = over_chainage(drive, title, movement_axis(followed, values_mm), &[(followed.word(), "mm")]);
    let day = |days_ago| end_h(days_ago).map_or("Latest".into(), |end_h| clock::date_of(end_h - 1.0));
    chart.add_all("Other days", Ink::Muted, Style::Thin, lines.iter().skip(2).cloned());
    add_triggers(&mut chart, levels, 1.0, "mm");
    for (days_ago, ink) in NAMED_DAYS.into_iter().rev() {
        chart.add(&day(days_ago), ink, Style::Line, lines.get(days_ago).into_iter().flatten().copied());
    }
    chart.add("", Ink::Blue, Style::Dots, lines[0].iter().copied());
    for (days_ago, line) in lines.iter().enumerate() {
        chart.read_points(&day(days_ago), line);
    }
    chart.caption = match drive.placed().all(|(_, section)| section.watched.sprayed_h.is_some()) {
        true => "There is one line for each day. The gap between two lines is the movement of that day.".into(),
        false => "A section is on the lines of earlier days only if it has a time of spraying.".into(),
    };
    chart
}

/// A value at a face distance, between the readings on either side. `None` if they do not reach it.
fn at_distance(points: impl Iterator<Item = (Option<f64>, f64)>, behind_m: f64) -> Option<f64> {
    let mut rising: Vec<Xy> = Vec::new();
    for (distance_m, value) in points {
        // While the face stands still, its last reading counts.
        if let Some(distance_m) = distance_m.filter(|metres| rising.last().is_none_or(|last| *metres >= last.0)) {
            rising.pop_if(|last| last.0 == distance_m);
            rising.push((distance_m, value));
        }
    }
    (rising.first()?.0 <= behind_m && behind_m <= rising.last()?.0).then(|| interpolate(&rising, behind_m))
}

/// For each of [`BEHIND_M`], a value of every section that has one.
fn trends(drive: &Drive, value: impl Fn(&Section, f64) -> Option<f64>) -> [Vec<Xy>; 3] {
    BEHIND_M
        .map(|behind_m| drive.placed().filter_map(|(at_m, section)| Some((at_m, value(section, behind_m)?))).collect())
}

fn add_trends(chart: &mut Chart, lines: &[Vec<Xy>; 3]) {
    for ((line, behind_m), ink) in lines.iter().zip(BEHIND_M).zip(Ink::SERIES) {
        let name = format!("{behind_m}\u{a0}m behind the face");
        add_measured(chart, &name, ink, line);
        chart.read_points(&name, line);
    }
}

/// What is followed at fixed distances behind the face. `None` if no section has reached one.
pub(super) fn trend_lines(drive: &Drive, followed: &Followed) -> Option<Chart> {
    let lines = trends(drive, |section, behind_m| {
        at_distance(section.course(followed).into_iter().map(|(step, mm)| (step.face_distance_m, mm)), behind_m)
    });
    lines.iter().find(|line| !line.is_empty())?;
    let y = movement_axis(followed, lines.iter().flatten().map(|point| point.1));
    let title = format!("Trend lines. {}", followed.name());
    let mut chart = over_chainage(drive, title, y, &[(followed.word(), "mm")]);
    add_trends(&mut chart, &lines);
    chart.caption =
        "In uniform ground these run level. A line that turns shows a change before any level is reached.".into();
    Some(chart)
}

/// The orientation of the followed target's vector at those distances. `None` without longitudinal movement.
pub(super) fn orientations(drive: &Drive, followed: &Followed) -> Option<Chart> {
    let lines = trends(drive, |section, behind_m| {
        let track = section.track(followed).filter(|track| track.is_target)?;
        let target = section.watched.measured.targets.iter().find(|target| target.name == track.name)?;
        let [down_mm, along_mm] = [Component::Settlement, Component::Longitudinal].map(|component| {
            at_distance(
                target.sightings.iter().filter_map(|at| Some((at.face_distance_m, at.mm(component)?))),
                behind_m,
            )
        });
        let down_mm = down_mm.filter(|down_mm| down_mm.abs() > noise_mm(track.error_mm()))?;
        Some((along_mm? / down_mm).atan().to_degrees())
    });
    lines.iter().find(|line| !line.is_empty())?;
    let y = Axis::around("Towards the face, °", lines.iter().flatten().map(|point| point.1).chain([-10.0, 10.0]), 0.08);
    let mut chart = over_chainage(drive, "Orientation of the vectors".into(), y, &[("Orientation", "°")]);
    add_trends(&mut chart, &lines);
    chart.caption =
        "The angle is atan(longitudinal/settlement). A trend shows ground of another stiffness ahead of the face \
        (Schubert and Budil 1995). It never sets the light."
            .into();
    Some(chart)
}
