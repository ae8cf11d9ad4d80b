//! Movement and its rate, told apart from survey noise and held against the trigger levels.

use super::survey::{Errors, Measure, Reading, Segment};
use crate::mechanics::numerics::{greatest_by, highest};
use serde::{Deserialize, Serialize};

const DAY_H: f64 = 24.0;
/// A reading sooner than this after another repeats it, and gives no rate of its own.
pub(super) const LEAST_INTERVAL_H: f64 = 1.0;
/// Of the readings of the last day, an earlier reading is compared with about this many at most. That keeps the work
/// on a logger's record in proportion to its length. The latest reading, which sets the light, is compared with all.
const MOST_COMPARED: usize = 100;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Light {
    Green,
    Amber,
    Red,
}

/// The designer's levels. Reaching one, in either direction, sets its light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triggers {
    pub amber_mm: f64,
    pub red_mm: f64,
    pub amber_mm_per_day: Option<f64>,
    pub red_mm_per_day: Option<f64>,
}

/// The size of a change, and the time over which it counts.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Rate {
    pub change_mm: f64,
    pub over_h: f64,
}

impl Rate {
    /// The change scaled to 24 hours.
    pub(super) fn mm_per_day(&self) -> f64 {
        self.change_mm * DAY_H / self.over_h
    }
}

impl Light {
    fn of(value: f64, amber: Option<f64>, red: Option<f64>) -> Self {
        let reaches = |level: Option<f64>| level.is_some_and(|level| value >= level || value.is_nan());
        if reaches(red) {
            Self::Red
        } else if reaches(amber) {
            Self::Amber
        } else {
            Self::Green
        }
    }
}

impl Triggers {
    /// The light for the size of a movement since the first reading. NaN is red.
    pub fn of_movement(&self, movement_mm: f64) -> Light {
        Light::of(movement_mm, Some(self.amber_mm), Some(self.red_mm))
    }

    /// The light for a rate; green if no level is set for rates.
    pub fn of_rate(&self, rate_mm_per_day: f64) -> Light {
        Light::of(rate_mm_per_day, self.amber_mm_per_day, self.red_mm_per_day)
    }
}

impl Segment {
    /// The size of the larger change since the first reading.
    pub(super) fn movement_mm(&self, reading: &Reading) -> f64 {
        highest(self.measures().iter().map(|measure| measure.change_mm(self.datum(), reading).abs()))
    }

    /// Whether survey errors can explain the change of every measure since the first reading.
    pub(super) fn is_within_noise(&self, reading: &Reading, errors: &Errors) -> bool {
        self.measures().iter().all(|measure| measure.change_mm(self.datum(), reading).abs() < measure.noise_mm(errors))
    }

    /// The fastest rate since any reading of the last day, or since the last one before that day. Near readings see a
    /// sudden jump, and far ones a creep whose every step is lost in noise.
    pub(super) fn rate(&self, index: usize, errors: &Errors) -> Rate {
        let now = &self.readings[index];
        let last_before = |hours: f64| self.readings.partition_point(|then| then.age_h <= now.age_h - hours).max(1) - 1;
        let first = last_before(DAY_H);
        let stride = if index + 1 == self.readings.len() { 1 } else { (index - first).div_ceil(MOST_COMPARED) };
        let compared = (first..index).rev().step_by(stride).chain([last_before(LEAST_INTERVAL_H), first]);
        let rate = |measure: &Measure, earlier: &Reading| {
            let change_mm = measure.change_mm(earlier, now).abs();
            let hours = now.age_h - earlier.age_h;
            // Noise, or a change over some minutes, would trip any trigger if it were scaled up to a day.
            let is_scaled = hours >= LEAST_INTERVAL_H - 1e-9 && change_mm >= measure.noise_mm(errors);
            Rate { change_mm, over_h: if is_scaled { hours } else { hours.max(DAY_H) } }
        };
        let rates = |earlier: usize| self.measures().iter().map(move |measure| rate(measure, &self.readings[earlier]));
        greatest_by(compared.flat_map(rates), Rate::mm_per_day).unwrap_or_default()
    }

    /// The measure that has changed most at any reading.
    pub(super) fn leading_measure(&self) -> Measure {
        let most_mm = |measure: &Measure| {
            highest(self.readings.iter().map(|reading| measure.change_mm(self.datum(), reading).abs()))
        };
        greatest_by(self.measures().iter().copied(), most_mm).unwrap_or(Measure::Span)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_movement_that_is_not_a_number_is_red() {
        let triggers = Triggers { amber_mm: 10.0, red_mm: 20.0, amber_mm_per_day: None, red_mm_per_day: Some(5.0) };
        assert_eq!(triggers.of_movement(f64::NAN), Light::Red);
        assert_eq!(triggers.of_rate(f64::NAN), Light::Red);
    }
}
