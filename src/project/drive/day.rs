//! What the daily report says of each section. Its day is the 24 hours up to the latest reading of the project.

use super::sections::{Drive, Section};
use crate::analyses::analysis::Progress;
use crate::mechanics::monitoring::{DAY_H, Forecast, Light, Standing, Track, forecast};

/// A green section is at rest if nothing in it has moved by more than survey noise for this long.
const REST_H: f64 = 7.0 * DAY_H;

/// One section on that day.
pub struct DayLine<'a> {
    pub section: &'a Section,
    /// The target or segment that sets its light; `None` with a baseline only.
    pub deciding: Option<(&'a Track, Standing)>,
    /// The fastest of any of its targets and segments.
    pub rate_mm_per_day: Option<f64>,
    /// How much more the deciding one has moved than a day before. `None` if it was not read since.
    pub gain_mm: Option<f64>,
    /// Its light a day before.
    pub light_before: Option<Light>,
    /// Whether its first reading is of this day.
    pub is_new: bool,
    /// Of the deciding one, unless the section is at rest.
    pub forecast: Option<Forecast>,
}

/// The sections of one day.
pub struct Day<'a> {
    /// The worst first.
    pub active: Vec<DayLine<'a>>,
    /// In order of chainage.
    pub at_rest: Vec<DayLine<'a>>,
}

fn is_at_rest(section: &Section) -> bool {
    let has_stopped = |track: &Track| {
        let last = track.steps.len() - 1;
        let before = track.last_until(track.steps[last].age_h - REST_H);
        track.steps[last].age_h - track.steps[before].age_h >= REST_H && track.is_within_noise(before, last)
    };
    section.signal.light == Some(Light::Green) && section.watched.tracks.iter().all(has_stopped)
}

/// `end_h` is the time at which the day ends. A section with no clock has a day of its own.
fn line(section: &Section, end_h: Option<f64>, is_active: bool) -> DayLine<'_> {
    let watched = &section.watched;
    let end_age_h = end_h.zip(watched.sprayed_h).map(|(end_h, sprayed_h)| end_h - sprayed_h).or(section.latest_age_h());
    // Rounds are not taken at the same minute each day, and yesterday's must count as yesterday's.
    let start_age_h = end_age_h.unwrap_or(0.0) - DAY_H + 2.0;
    let deciding = watched.deciding().map(|(track, standing, _)| (track, standing));
    let gain_mm = deciding.and_then(|(track, _)| {
        let (before, last) = (track.last_until(start_age_h), track.steps.len() - 1);
        (last > before).then(|| track.movement_mm(last) - track.movement_mm(before))
    });
    let rates = watched.standings_at(f64::INFINITY).into_iter().map(|(_, standing)| standing.rate.mm_per_day());
    DayLine {
        section,
        deciding,
        rate_mm_per_day: rates.reduce(f64::max),
        gain_mm,
        light_before: watched.light_at(start_age_h),
        is_new: watched.measured.ages_h().all(|age_h| age_h > start_age_h),
        forecast: deciding.filter(|_| is_active).and_then(|(track, _)| forecast(track).ok()),
    }
}

/// `progress` is told the share that is done.
pub fn day<'a>(drive: &'a Drive, progress: Progress) -> Day<'a> {
    let end_h = drive.latest_time_h();
    let mut day = Day { active: Vec::new(), at_rest: Vec::new() };
    for (index, section) in drive.sections.iter().enumerate() {
        progress(index as f64 / drive.sections.len() as f64);
        match is_at_rest(section) {
            true => day.at_rest.push(line(section, end_h, false)),
            false => day.active.push(line(section, end_h, true)),
        }
    }
    day.active.sort_by(|one, other| one.section.signal.worst_first(&other.section.signal));
    day
}
