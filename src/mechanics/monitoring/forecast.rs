//! The movement to come: in 7 days, in 30 days and in the end.

use super::sulem::{Fit, Record};
use super::survey::noise_mm;
use super::track::{DAY_H, Track};
use crate::mechanics::numerics::roots::rising_root;
use crate::mechanics::numerics::{dot, lerp, min_max};
use serde::{Deserialize, Serialize};

/// A trigger that would take longer than a century is never reached.
const HORIZON_H: f64 = 1e6;
const CURVE_STEPS: usize = 80;

/// Movements are sizes, in the direction in which it has moved. An infinite value is written as null.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Forecast {
    /// Counted from the latest reading.
    pub in_7_days: Ahead,
    pub in_30_days: Ahead,
    /// Infinite while the movement has not slowed enough to tell.
    pub final_mm: f64,
    pub final_range_mm: [f64; 2],
    /// X; `None` with time alone.
    pub length_m: Option<f64>,
    /// T; `None` if the face alone explains the readings.
    pub time_h: Option<f64>,
    /// The readings scatter about the law by more than the survey error.
    pub is_poor_fit: bool,
    /// When the best curve reaches a level that no reading has, and when the band first does.
    pub amber_age_h: f64,
    pub earliest_amber_age_h: f64,
    pub red_age_h: f64,
    pub earliest_red_age_h: f64,
    /// Age in hours, then the band's lower edge, the best curve and the upper edge in mm, signed as the changes are.
    pub curve: Vec<[f64; 4]>,
}

/// The movement since the first reading, at some time to come.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Ahead {
    pub movement_mm: f64,
    pub range_mm: [f64; 2],
}

/// Why the law was not fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NoForecast {
    TooFewReadings,
    /// Survey noise explains the readings.
    NoTrend,
}

/// The movement that has been measured: the most so far, unless the readings have since fallen by more than noise.
fn measured_mm(grown_mm: &[f64], noise_mm: f64) -> f64 {
    let last_mm = grown_mm[grown_mm.len() - 1];
    let (_, most_mm) = min_max(grown_mm.iter().copied());
    if most_mm - last_mm <= noise_mm { most_mm } else { last_mm }
}

/// Fits the law to a track, and follows it to the trigger levels and to the end.
pub fn forecast(track: &Track) -> Result<Forecast, NoForecast> {
    let course_mm = track.course_mm();
    let sign = course_mm[course_mm.len() - 1].signum();
    let grown_mm: Vec<_> = course_mm.iter().map(|change_mm| sign * change_mm).collect();
    let record = Record::new(track, &grown_mm).ok_or(NoForecast::TooFewReadings)?;
    let Fit { best, problems, tolerance, has_slowed } = record.fit();
    let members: Vec<_> =
        problems.iter().map(|problem| (problem.curve, problem.amounts_mm(Some(tolerance.level)))).collect();
    let fitted_mm = |age_h: f64| dot(&best.amounts_mm, &record.gains(&best, age_h));
    let fitted_band_mm = |age_h: f64| record.band_mm(&members, fitted_mm(age_h), age_h);
    let [first_h, last_h] = [0, grown_mm.len() - 1].map(|index| record.ages_h[index]);
    let noise_mm = noise_mm(track.error_mm());
    if fitted_band_mm(last_h).0 <= 0.0 || fitted_mm(last_h) < noise_mm {
        return Err(NoForecast::NoTrend);
    }

    // A curve that lies below the readings goes on from them. The band gains that lift, and keeps what noise allows.
    let measured_mm = measured_mm(&grown_mm, noise_mm);
    let lift_mm = (measured_mm - fitted_mm(last_h)).max(0.0);
    let best_mm = |age_h: f64| fitted_mm(age_h) + if age_h >= last_h { lift_mm } else { 0.0 };
    let band_mm = |age_h: f64| {
        let (least_mm, most_mm) = fitted_band_mm(age_h);
        if age_h < last_h { (least_mm, most_mm) } else { (least_mm.max(measured_mm - noise_mm), most_mm + lift_mm) }
    };

    let (_, reached_mm) = min_max(course_mm.iter().map(|change_mm| change_mm.abs()));
    let reaching = |level_mm: Option<f64>, movement_mm: &dyn Fn(f64) -> f64| match level_mm {
        Some(level_mm) if level_mm <= reached_mm || movement_mm(last_h + HORIZON_H) < level_mm => f64::INFINITY,
        Some(level_mm) if movement_mm(last_h) >= level_mm => last_h,
        Some(level_mm) => rising_root(|age_h| movement_mm(age_h) - level_mm, last_h, last_h + HORIZON_H, 1e-3),
        None => f64::INFINITY,
    };
    let levels_mm = [track.levels.map(|levels| levels.amber_mm), track.levels.map(|levels| levels.red_mm)];
    let [amber_age_h, red_age_h] = levels_mm.map(|level_mm| reaching(level_mm, &best_mm));
    let [earliest_amber_age_h, earliest_red_age_h] = levels_mm.map(|level_mm| reaching(level_mm, &|at| band_mm(at).1));
    let [in_7_days, in_30_days, end] = [7.0, 30.0, f64::INFINITY].map(|days| {
        let age_h = last_h + days * DAY_H;
        Ahead { movement_mm: best_mm(age_h), range_mm: band_mm(age_h).into() }
    });
    let point = |step: usize| {
        // Closer together early, where the curve bends most.
        let age_h = lerp(first_h, last_h + 30.0 * DAY_H, (step as f64 / CURVE_STEPS as f64).powi(2));
        let (least_mm, most_mm) = band_mm(age_h);
        let (lower_mm, upper_mm) = min_max([sign * least_mm, sign * most_mm]);
        [age_h, lower_mm, sign * best_mm(age_h), upper_mm]
    };
    Ok(Forecast {
        in_7_days,
        in_30_days,
        final_mm: if has_slowed { end.movement_mm } else { f64::INFINITY },
        final_range_mm: [end.range_mm[0], if has_slowed { end.range_mm[1] } else { f64::INFINITY }],
        length_m: best.length_m,
        time_h: (best.amounts_mm[1] > 0.0).then_some(best.time_h),
        is_poor_fit: tolerance.is_poor,
        amber_age_h,
        earliest_amber_age_h,
        red_age_h,
        earliest_red_age_h,
        curve: (0..=CURVE_STEPS).map(point).collect(),
    })
}
