//! What is surveyed: segments of the lining, their readings, and the errors of those.

use serde::{Deserialize, Serialize};
use std::f64::consts::SQRT_2;

/// One survey of a segment. A tape line has no rise, and may have a span from any datum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub age_h: f64,
    pub rise_m: f64,
    pub span_m: f64,
    pub face_distance_m: Option<f64>,
    /// It is the first after one of the segment's targets was replaced.
    pub is_new_zero: bool,
}

/// What the readings of a segment hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Survey {
    RiseAndSpan,
    TapeLength,
    TapeChange,
}

/// A stretch of lining between survey targets, with all its readings.
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub name: String,
    /// Of its middle, clockwise from the crown.
    pub position_deg: Option<f64>,
    pub survey: Survey,
    /// Never empty, and in order of age.
    pub readings: Vec<Reading>,
}

/// To a nanometre, since round-off must not decide whether a level is reached.
pub(super) fn without_round_off(length_mm: f64) -> f64 {
    (1e6 * length_mm).round() / 1e6 + 0.0
}

/// Two standard deviations of the difference of two readings that each have this error.
pub fn noise_mm(error_mm: f64) -> f64 {
    2.0 * SQRT_2 * error_mm
}

impl Segment {
    /// Takes the readings as they were stored. After a new zero, rise and span carry on from their last values.
    pub fn new(name: String, position_deg: Option<f64>, survey: Survey, mut readings: Vec<Reading>) -> Self {
        let (mut rise_shift_m, mut span_shift_m) = (0.0, 0.0);
        for index in 1..readings.len() {
            let before = readings[index - 1];
            let reading = &mut readings[index];
            if reading.is_new_zero {
                (rise_shift_m, span_shift_m) = (before.rise_m - reading.rise_m, before.span_m - reading.span_m);
            }
            reading.rise_m += rise_shift_m;
            reading.span_m += span_shift_m;
        }
        Self { name, position_deg, survey, readings }
    }

    /// The first reading, from which every change is counted.
    pub fn datum(&self) -> &Reading {
        &self.readings[0]
    }

    /// Rise and span, or the span alone for a tape line.
    pub fn measures(&self) -> &'static [Measure] {
        match self.survey {
            Survey::RiseAndSpan => &[Measure::Rise, Measure::Span],
            Survey::TapeLength | Survey::TapeChange => &[Measure::Span],
        }
    }
}

/// Standard deviations of one reading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Errors {
    pub rise_m: f64,
    pub span_m: f64,
}

/// The height of the middle target above the chord, or the length of that chord.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    Rise,
    Span,
}

impl Measure {
    /// Its value in one reading, m.
    pub(super) fn length_m(self, reading: &Reading) -> f64 {
        match self {
            Self::Rise => reading.rise_m,
            Self::Span => reading.span_m,
        }
    }

    /// How much it has shrunk.
    pub fn change_mm(self, from: &Reading, to: &Reading) -> f64 {
        without_round_off(1000.0 * (self.length_m(from) - self.length_m(to)))
    }

    /// The standard deviation of one reading of it, mm.
    pub(super) fn error_mm(self, errors: &Errors) -> f64 {
        match self {
            Self::Rise => 1000.0 * errors.rise_m,
            Self::Span => 1000.0 * errors.span_m,
        }
    }

    /// Two standard deviations of the difference of two readings.
    pub fn noise_mm(self, errors: &Errors) -> f64 {
        noise_mm(self.error_mm(errors))
    }
}
