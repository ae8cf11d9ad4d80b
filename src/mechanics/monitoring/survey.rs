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

impl Segment {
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

    /// Whether every reading says how far away the face was.
    pub fn has_face_distances(&self) -> bool {
        self.readings.iter().all(|reading| reading.face_distance_m.is_some())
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

    /// How much it has shrunk. Round-off is taken away, since it must not decide whether a level is reached.
    pub fn change_mm(self, from: &Reading, to: &Reading) -> f64 {
        (1e9 * (self.length_m(from) - self.length_m(to))).round() / 1e6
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
        2.0 * SQRT_2 * self.error_mm(errors)
    }
}
