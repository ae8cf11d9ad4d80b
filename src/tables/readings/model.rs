//! The readings that a table gives, in metres and hours.

use super::wording::quoted;
use crate::format::text::exact;
use crate::tables::numbers::to_decimals;
use serde::{Deserialize, Serialize};

/// A longer span is one in millimetres.
const LONGEST_SPAN_M: f64 = 50.0;

/// What was measured on one segment at one age.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub age_h: f64,
    pub rise_m: Option<f64>,
    pub span_m: Option<f64>,
    /// Positive when the line shortens.
    pub convergence_mm: Option<f64>,
    pub face_distance_m: Option<f64>,
}

/// An arc of the lining or a tape line, with its readings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub name: String,
    /// Of its middle, clockwise from the crown.
    pub position_deg: Option<f64>,
    /// In the order of their ages, and never empty.
    pub readings: Vec<Reading>,
}

/// What was measured on one target at one age.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sighting {
    pub age_h: f64,
    /// Since its zero reading: downwards, to the right and towards the face.
    pub movements_mm: [Option<f64>; 3],
    pub face_distance_m: Option<f64>,
}

/// A target, with its readings.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Target {
    pub name: String,
    /// To the right of the axis, and up.
    pub place_m: Option<[f64; 2]>,
    /// Its coordinates or its level at the zero reading; empty if the table gives its movement.
    pub zero_m: Vec<f64>,
    /// In the order of their ages, and never empty.
    pub sightings: Vec<Sighting>,
}

/// The readings of one chainage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// Empty if the table names none.
    pub name: String,
    pub chainage_m: Option<f64>,
    pub sprayed_at: Option<String>,
    /// Of the offsets, from the table's first level axis towards its second. Only coordinates in space give one.
    pub bearing_deg: Option<f64>,
    pub segments: Vec<Segment>,
    pub targets: Vec<Target>,
}

/// A movement in millimetres. One that no target can have is refused, with its line and the target's name.
pub(super) fn checked_movement_mm(movement_m: f64, line: usize, name: &str) -> Result<f64, String> {
    if movement_m.abs() > LONGEST_SPAN_M {
        let moved = exact(movement_m.round());
        return Err(format!("Line {line}: {} moves by {moved} m. Check the unit, and its name.", quoted(name)));
    }
    Ok(to_decimals(1000.0 * movement_m, 3))
}

impl Reading {
    /// Refuses lengths that no tunnel has. The line and the segment's name are for the message.
    pub(super) fn checked(self, line: usize, name: &str) -> Result<Self, String> {
        let refusal = |word: &str, length_m: f64, fault: &str| {
            format!("Line {line}: the {word} of {} is {} m, {fault}.", quoted(name), exact(length_m))
        };
        if let Some(span_m) = self.span_m.filter(|span_m| (-LONGEST_SPAN_M..=0.0).contains(span_m)) {
            return Err(refusal("span", span_m, "but it must be more than 0"));
        }
        let convergence_m = self.convergence_mm.map(|mm| mm / 1000.0);
        for (word, length_m) in [("span", self.span_m), ("rise", self.rise_m), ("convergence", convergence_m)] {
            if let Some(length_m) = length_m.filter(|length_m| !(0.0..=LONGEST_SPAN_M).contains(&length_m.abs())) {
                return Err(refusal(word, length_m, &format!("past the limit of {LONGEST_SPAN_M} m. Check the unit")));
            }
        }
        Ok(self)
    }
}
