//! Fits the law of Sulem, Panet and Guenot (1987):
//! C = C∞·[1 − (X/(x + X))²]·{1 + m·[1 − (T/(t + T))^0.3]}, less its value at the first reading.
//!
//! For given X and T it is linear in C∞ and C∞·m. The band spans every curve that fits nearly as well as the best.

use super::fit::{LEAST_ERROR_MM, Tolerance, centred};
use super::track::Track;
use crate::mechanics::numerics::minimum::{Minimum, MinimumOfTwo, Range};
use crate::mechanics::numerics::{dot, greatest_by, min_max};
use std::cell::RefCell;
use std::f64::consts::TAU;

/// X and T are sought within these ranges. Without an upper limit on T, no record could rule out a slower creep.
const LENGTHS_M: Range = (0.2, 100.0);
const TIMES_H: Range = (1.0, 1000.0);
const TIME_EXPONENT: f64 = 0.3;
const RIM_POINTS: usize = 32;

/// One curve of the law.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    /// `None` with time alone, which is the law for X = 0.
    pub length_m: Option<f64>,
    pub time_h: f64,
    /// C∞ and C∞·m.
    pub amounts_mm: [f64; 2],
}

/// The readings of one measure, turned so that it grows.
pub(super) struct Record {
    pub ages_h: Vec<f64>,
    /// Empty with time alone.
    distances_m: Vec<f64>,
    centred_mm: Vec<f64>,
    error_mm: f64,
    /// The T that was tried last, and its time factor at each reading. Many values of X are tried with each T.
    time_factors: RefCell<(f64, Vec<f64>)>,
}

/// What a search over X and T finds.
pub(super) struct Fit {
    pub best: Curve,
    /// Of all curves that fit nearly as well.
    pub problems: Vec<LeastSquares>,
    pub tolerance: Tolerance,
    /// Whether the readings show an end: by a T within its range, or by needing no time term at all.
    pub has_slowed: bool,
}

/// The least-squares problem for C∞ and C∞·m at one X and T.
pub(super) struct LeastSquares {
    pub curve: Curve,
    /// The normal equations, in survey errors squared: the products of the face term and the time term with each other.
    matrix: [f64; 3],
    /// The products of each term with the readings.
    right: [f64; 2],
    /// The product of the readings with themselves.
    total: f64,
}

impl Curve {
    fn face_factor(&self, distance_m: f64) -> f64 {
        self.length_m.map_or(1.0, |length_m| 1.0 - (length_m / (distance_m + length_m)).powi(2))
    }

    fn time_factor(&self, age_h: f64) -> f64 {
        1.0 - (self.time_h / (age_h + self.time_h)).powf(TIME_EXPONENT)
    }

    /// What C∞ and C∞·m are each multiplied by: the face term and the time term.
    fn terms(&self, age_h: f64, distance_m: f64) -> [f64; 2] {
        let face = self.face_factor(distance_m);
        [face, face * self.time_factor(age_h)]
    }

    fn has_slowed(&self) -> bool {
        self.amounts_mm[1] <= 0.0 || self.time_h < 0.99 * TIMES_H.1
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
    pub fn amounts_mm(&self, level: Option<f64>) -> Vec<[f64; 2]> {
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
        let (time_h, factors) = &mut *self.time_factors.borrow_mut();
        if *time_h != curve.time_h {
            (*time_h, *factors) = (curve.time_h, self.ages_h.iter().map(|age_h| curve.time_factor(*age_h)).collect());
        }
        let at = |index: usize| curve.face_factor(self.distances_m.get(index).copied().unwrap_or(0.0));
        let face: Vec<_> = (0..self.ages_h.len()).map(at).collect();
        let time = face.iter().zip(factors).map(|(face, factor)| face * *factor).collect();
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

    pub fn fit(&self) -> Fit {
        let [times, lengths] = [TIMES_H, LENGTHS_M].map(|(from, to)| (from.ln(), to.ln()));
        if self.distances_m.is_empty() {
            let cost = &mut |time| self.problem(time, None).best().1;
            let minimum = Minimum::new(cost, times);
            let tolerance = Tolerance::new(minimum.cost, self.ages_h.len() - 3);
            let problems = minimum.across(cost, tolerance.level).into_iter().map(|time| self.problem(time, None));
            let best = self.problem(minimum.best, None).best().0;
            return Fit { best, problems: problems.collect(), tolerance, has_slowed: best.has_slowed() };
        }
        let cost = &mut |time, length| self.problem(time, Some(length)).best().1;
        let minimum = MinimumOfTwo::new(cost, times, lengths);
        let tolerance = Tolerance::new(minimum.cost, self.ages_h.len() - 5);
        let problems =
            minimum.below(cost, tolerance.level).into_iter().map(|at| self.problem(at.0, Some(at.1))).collect();
        let cost_of_face_alone = &mut |length: f64| {
            let problem = self.problem(times.0, Some(length));
            problem.cost([(problem.right[0] / problem.matrix[0]).max(0.0), 0.0])
        };
        let best = self.problem(minimum.best.0, Some(minimum.best.1)).best().0;
        let has_slowed = best.has_slowed() || Minimum::new(cost_of_face_alone, lengths).cost <= tolerance.level;
        Fit { best, problems, tolerance, has_slowed }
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
    pub fn band_mm(&self, members: &[(Curve, Vec<[f64; 2]>)], best_mm: f64, age_h: f64) -> Range {
        let edges_mm = |(curve, amounts): &(Curve, Vec<[f64; 2]>)| {
            let gains = self.gains(curve, age_h);
            let (least, most) = min_max(amounts.iter().map(|amounts_mm| dot(amounts_mm, &gains)));
            [least, most].into_iter().filter(|edge| edge.is_finite())
        };
        min_max(members.iter().flat_map(edges_mm).chain([best_mm]))
    }

    /// What the terms of a curve have gained since the first reading.
    pub fn gains(&self, curve: &Curve, age_h: f64) -> [f64; 2] {
        let [now, first] = [age_h, self.ages_h[0]].map(|age_h| curve.terms(age_h, self.distance_m(age_h)));
        [now[0] - first[0], now[1] - first[1]]
    }

    /// `grown_mm` is the course of the track, turned so that it grows. `None` with too few readings.
    pub fn new(track: &Track, grown_mm: &[f64]) -> Option<Self> {
        let count = grown_mm.len();
        let mut distances_m: Vec<_> = track.steps.iter().map_while(|step| step.face_distance_m).collect();
        if distances_m.len() < count || distances_m[count - 1] <= distances_m[0] {
            distances_m.clear();
        }
        if count < if distances_m.is_empty() { 5 } else { 7 } {
            return None;
        }
        Some(Self {
            ages_h: track.steps.iter().map(|step| step.age_h).collect(),
            distances_m,
            centred_mm: centred(grown_mm.to_vec()),
            error_mm: track.error_mm().max(LEAST_ERROR_MM),
            time_factors: RefCell::default(),
        })
    }
}
