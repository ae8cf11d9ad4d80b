//! The final movement, by the law of Sulem, Panet and Guenot (1987):
//! C = C∞·[1 − (X/(x + X))²]·{1 + m·[1 − (T/(t + T))^0.3]}, less its value at the first reading.
//!
//! For given X and T it is linear in C∞ and C∞·m. The band spans every curve that fits nearly as well as the best.

use super::fit::{LEAST_ERROR_MM, Tolerance, centred};
use super::movement::Triggers;
use super::survey::{Errors, Measure, Segment};
use crate::mechanics::numerics::minimum::{Minimum, MinimumOfTwo, Range};
use crate::mechanics::numerics::roots::rising_root;
use crate::mechanics::numerics::{dot, greatest_by, lerp, min_max};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// X and T are sought within these ranges. Without an upper limit on T, no record could rule out a slower creep.
const LENGTHS_M: Range = (0.2, 100.0);
const TIMES_H: Range = (1.0, 1000.0);
const TIME_EXPONENT: f64 = 0.3;
/// A trigger that would take longer than a century is never reached.
const HORIZON_H: f64 = 1e6;
const RIM_POINTS: usize = 32;
const CURVE_STEPS: usize = 80;

/// Movements are sizes, in the direction in which the segment has moved. An infinite value is written as null.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Forecast {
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

/// Why the law was not fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NoForecast {
    TooFewReadings,
    /// Survey noise explains the readings.
    NoTrend,
}

/// One curve of the law.
#[derive(Clone, Copy, Debug)]
struct Curve {
    /// `None` with time alone, which is the law for X = 0.
    length_m: Option<f64>,
    time_h: f64,
    /// C∞ and C∞·m.
    amounts_mm: [f64; 2],
}

/// The readings of one measure, turned so that it grows.
struct Record {
    ages_h: Vec<f64>,
    /// Empty with time alone.
    distances_m: Vec<f64>,
    centred_mm: Vec<f64>,
    error_mm: f64,
}

/// The least-squares problem for C∞ and C∞·m at one X and T.
struct LeastSquares {
    curve: Curve,
    /// The normal equations, in survey errors squared: the products of the face term and the time term with each other.
    matrix: [f64; 3],
    /// The products of each term with the readings.
    right: [f64; 2],
    /// The product of the readings with themselves.
    total: f64,
}

impl Curve {
    /// What C∞ and C∞·m are each multiplied by: the face term and the time term.
    fn terms(&self, age_h: f64, distance_m: f64) -> [f64; 2] {
        let face = self.length_m.map_or(1.0, |length_m| 1.0 - (length_m / (distance_m + length_m)).powi(2));
        [face, face * (1.0 - (self.time_h / (age_h + self.time_h)).powf(TIME_EXPONENT))]
    }
}

impl LeastSquares {
    /// The sum of squared misfits, in survey errors, with these amounts of the two terms.
    fn cost(&self, [face, time]: [f64; 2]) -> f64 {
        let [face_face, face_time, time_time] = self.matrix;
        self.total
            + face * (face * face_face + 2.0 * (time * face_time - self.right[0]))
            + time * (time * time_time - 2.0 * self.right[1])
    }

    /// Amounts that are not negative: the best, and those on the rim where the cost is `level`.
    fn amounts_mm(&self, level: Option<f64>) -> Vec<[f64; 2]> {
        let [face_face, face_time, time_time] = self.matrix;
        let [face_readings, time_readings] = self.right;
        let mut found = vec![[0.0; 2]];
        for (unit, square, right) in [([1.0, 0.0], face_face, face_readings), ([0.0, 1.0], time_time, time_readings)] {
            let along = |amount: f64| unit.map(|share: f64| share * amount);
            let reach = level.map_or(0.0, |level| ((level - self.cost(along(right / square))) / square).sqrt());
            found.extend([-reach, reach].map(|offset| along(right / square + offset)));
        }
        let determinant = face_face * time_time - face_time * face_time;
        if determinant > 1e-12 * face_face * time_time {
            let best = [
                (face_readings * time_time - time_readings * face_time) / determinant,
                (time_readings * face_face - face_readings * face_time) / determinant,
            ];
            let radius = level.map_or(0.0, |level| (level - self.cost(best)).sqrt());
            found.extend((0..if level.is_some() { RIM_POINTS } else { 1 }).map(|step| {
                let (sin, cos) = (TAU * step as f64 / RIM_POINTS as f64).sin_cos();
                let time = radius * sin * (face_face / determinant).sqrt();
                [best[0] + radius * cos / face_face.sqrt() - time * face_time / face_face, best[1] + time]
            }));
        }
        let fits = |amounts: [f64; 2]| level.is_none_or(|level| self.cost(amounts) <= level + 1e-9 * self.total);
        found.retain(|amounts| amounts.iter().all(|amount| (0.0..f64::INFINITY).contains(amount)) && fits(*amounts));
        found
    }

    fn best(&self) -> (Curve, f64) {
        let amounts_mm = greatest_by(self.amounts_mm(None), |amounts| -self.cost(*amounts)).unwrap_or_default();
        (Curve { amounts_mm, ..self.curve }, self.cost(amounts_mm))
    }
}

impl Record {
    /// X and T come as logarithms.
    fn problem(&self, log_time: f64, log_length: Option<f64>) -> LeastSquares {
        let curve = Curve { length_m: log_length.map(f64::exp), time_h: log_time.exp(), amounts_mm: [0.0; 2] };
        let at = |index: usize| curve.terms(self.ages_h[index], self.distances_m.get(index).copied().unwrap_or(0.0));
        let (face, time) = (0..self.ages_h.len()).map(at).map(|[face, time]| (face, time)).unzip();
        let face = centred(face);
        let time = centred(time);
        let readings = &self.centred_mm;
        let weighted = |one: &[f64], other: &[f64]| dot(one, other) / self.error_mm.powi(2);
        LeastSquares {
            curve,
            matrix: [weighted(&face, &face), weighted(&face, &time), weighted(&time, &time)],
            right: [weighted(&face, readings), weighted(&time, readings)],
            total: weighted(readings, readings),
        }
    }

    /// The simplest curve that fits, and the problems of all that do.
    fn fit(&self) -> (Curve, Vec<LeastSquares>, Tolerance) {
        let [times, lengths] = [TIMES_H, LENGTHS_M].map(|(from, to)| (from.ln(), to.ln()));
        if self.distances_m.is_empty() {
            let cost = &mut |time| self.problem(time, None).best().1;
            let minimum = Minimum::new(cost, times);
            let tolerance = Tolerance::new(minimum.cost, self.ages_h.len() - 3);
            let problems = minimum.across(cost, tolerance.level).into_iter().map(|time| self.problem(time, None));
            return (self.problem(minimum.best, None).best().0, problems.collect(), tolerance);
        }
        let cost = &mut |time, length| self.problem(time, Some(length)).best().1;
        let minimum = MinimumOfTwo::new(cost, times, lengths);
        let tolerance = Tolerance::new(minimum.cost, self.ages_h.len() - 5);
        let problems =
            minimum.below(cost, tolerance.level).into_iter().map(|at| self.problem(at.0, Some(at.1))).collect();
        let face_alone = |length: f64| {
            let problem = self.problem(times.0, Some(length));
            let amounts_mm = [(problem.right[0] / problem.matrix[0]).max(0.0), 0.0];
            (Curve { amounts_mm, ..problem.curve }, problem.cost(amounts_mm))
        };
        let (simple, cost) = face_alone(Minimum::new(&mut |length| face_alone(length).1, lengths).best);
        let best =
            if cost <= tolerance.level { simple } else { self.problem(minimum.best.0, Some(minimum.best.1)).best().0 };
        (best, problems, tolerance)
    }

    /// Past the last reading, the face goes on at the mean rate of the record.
    fn distance_m(&self, age_h: f64) -> f64 {
        let Some(last_m) = self.distances_m.last() else { return 0.0 };
        let last = self.ages_h.len() - 1;
        let next = self.ages_h.partition_point(|read_h| *read_h < age_h).max(1);
        let (from, to) = if next > last { (0, last) } else { (next - 1, next) };
        let rate_m_per_h = (self.distances_m[to] - self.distances_m[from]) / (self.ages_h[to] - self.ages_h[from]);
        self.distances_m.get(next).unwrap_or(last_m) + rate_m_per_h * (age_h - self.ages_h[to])
    }

    /// The least and the most movement by an age, of the best curve and of all curves with their fitting amounts.
    fn band_mm(&self, members: &[(Curve, Vec<[f64; 2]>)], best_mm: f64, age_h: f64) -> Range {
        let edges_mm = |(curve, amounts): &(Curve, Vec<[f64; 2]>)| {
            let gains = self.gains(curve, age_h);
            let (least, most) = min_max(amounts.iter().map(|amounts_mm| dot(amounts_mm, &gains)));
            [least, most].into_iter().filter(|edge| edge.is_finite())
        };
        min_max(members.iter().flat_map(edges_mm).chain([best_mm]))
    }

    /// What the terms of a curve have gained since the first reading.
    fn gains(&self, curve: &Curve, age_h: f64) -> [f64; 2] {
        let [now, first] = [age_h, self.ages_h[0]].map(|age_h| curve.terms(age_h, self.distance_m(age_h)));
        [now[0] - first[0], now[1] - first[1]]
    }
}

/// Fits the law to one measure, and follows it to the trigger levels and to the end.
pub(super) fn forecast(
    segment: &Segment,
    measure: Measure,
    errors: &Errors,
    triggers: Option<&Triggers>,
) -> Result<Forecast, NoForecast> {
    let changes_mm: Vec<_> = segment.readings.iter().map(|at| measure.change_mm(segment.datum(), at)).collect();
    let count = changes_mm.len();
    let sign = changes_mm[changes_mm.len() - 1].signum();
    let mut distances_m: Vec<_> = segment.readings.iter().map_while(|reading| reading.face_distance_m).collect();
    if distances_m.len() < count || distances_m[count - 1] <= distances_m[0] {
        distances_m.clear();
    }
    if count < if distances_m.is_empty() { 5 } else { 7 } {
        return Err(NoForecast::TooFewReadings);
    }
    let record = Record {
        ages_h: segment.readings.iter().map(|reading| reading.age_h).collect(),
        distances_m,
        centred_mm: centred(changes_mm.iter().map(|change_mm| sign * change_mm).collect()),
        error_mm: measure.error_mm(errors).max(LEAST_ERROR_MM),
    };
    let (best, problems, tolerance) = record.fit();
    let members: Vec<_> =
        problems.iter().map(|problem| (problem.curve, problem.amounts_mm(Some(tolerance.level)))).collect();
    let best_mm = |age_h: f64| dot(&best.amounts_mm, &record.gains(&best, age_h));
    let band_mm = |age_h: f64| record.band_mm(&members, best_mm(age_h), age_h);
    let first_h = record.ages_h[0];
    let last_h = record.ages_h[count - 1];
    if band_mm(last_h).0 <= 0.0 || best_mm(last_h) < measure.noise_mm(errors) {
        return Err(NoForecast::NoTrend);
    }
    let has_time = best.amounts_mm[1] > 0.0;
    let has_slowed = !has_time || best.time_h < 0.99 * TIMES_H.1;
    let most_mm = min_max(changes_mm.iter().map(|change_mm| change_mm.abs())).1;
    let reaching = |level_mm: Option<f64>, movement_mm: &dyn Fn(f64) -> f64| {
        let level_mm = level_mm.filter(|level_mm| *level_mm > most_mm && movement_mm(last_h + HORIZON_H) >= *level_mm);
        let age_h = |level_mm| rising_root(|age_h| movement_mm(age_h) - level_mm, last_h, last_h + HORIZON_H, 1e-3);
        level_mm.map_or(f64::INFINITY, age_h)
    };
    let levels_mm = [triggers.map(|levels| levels.amber_mm), triggers.map(|levels| levels.red_mm)];
    let [amber_age_h, red_age_h] = levels_mm.map(|level_mm| reaching(level_mm, &best_mm));
    let [earliest_amber_age_h, earliest_red_age_h] = levels_mm.map(|level_mm| reaching(level_mm, &|at| band_mm(at).1));
    let point = |step: usize| {
        // Closer together early, where the curve bends most.
        let age_h = lerp(first_h, 2.0 * last_h, (step as f64 / CURVE_STEPS as f64).powi(2));
        let (least_mm, most_mm) = band_mm(age_h);
        let (lower_mm, upper_mm) = min_max([sign * least_mm, sign * most_mm]);
        [age_h, lower_mm, sign * best_mm(age_h), upper_mm]
    };
    let (least_mm, most_mm) = band_mm(f64::INFINITY);
    Ok(Forecast {
        final_mm: if has_slowed { best_mm(f64::INFINITY) } else { f64::INFINITY },
        final_range_mm: [least_mm, if has_slowed { most_mm } else { f64::INFINITY }],
        length_m: best.length_m,
        time_h: has_time.then_some(best.time_h),
        is_poor_fit: tolerance.is_poor,
        amber_age_h,
        earliest_amber_age_h,
        red_age_h,
        earliest_red_age_h,
        curve: (0..=CURVE_STEPS).map(point).collect(),
    })
}
