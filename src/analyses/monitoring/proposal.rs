//! Offers trigger levels that follow from the movement which the design expects.

use super::fields::{AMBER, AMBER_SETTLEMENT, MONITORING, RED, RED_SETTLEMENT, TRIGGERS};
use super::read::MonitoringCase;
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::mechanics::monitoring::{Results, noise_mm};
use crate::view::offer::{Change, NewValue, Offer, Place};

/// Red lies this many times as high as amber.
const RED_OVER_AMBER: f64 = 1.5;
/// Amber is at least this many times the survey noise, which would otherwise set it off.
const AMBER_OVER_NOISE: f64 = 2.0;

/// The amber and the red level for a movement that is expected, in whole millimetres.
pub(crate) fn levels_mm(expected_mm: f64, least_mm: f64) -> [f64; 2] {
    let amber_mm = expected_mm.max(least_mm).ceil().max(1.0);
    [amber_mm, (RED_OVER_AMBER * amber_mm).ceil()]
}

/// Amber at the greatest movement that the design expects from the first reading on, in whole millimetres.
pub fn offer(case: &MonitoringCase, results: &Results) -> Offer {
    let errors = &case.input.measured.errors;
    let least_mm = AMBER_OVER_NOISE * noise_mm(1000.0 * errors.rise_m.max(errors.span_m));
    let of_segments = results.segments.iter().filter_map(|segment| segment.expected_final_mm).reduce(f64::max);
    let of_targets = results.targets.iter().filter_map(|target| target.expected_final_mm).reduce(f64::max);
    let kinds =
        [(of_targets, "targets", [&AMBER_SETTLEMENT, &RED_SETTLEMENT]), (of_segments, "segments", [&AMBER, &RED])];
    let (mut values, mut sentences) = (Vec::new(), Vec::new());
    for (expected_mm, name, fields) in kinds {
        let Some(expected_mm) = expected_mm.filter(|expected_mm| expected_mm.is_finite()) else { continue };
        let [amber_mm, red_mm] = levels_mm(expected_mm, least_mm);
        for (field, level_mm) in fields.into_iter().zip([amber_mm, red_mm]) {
            values.push((path_of!(MONITORING, TRIGGERS, field), NewValue::Number(level_mm)));
        }
        let expected = quantity(expected_mm, "mm");
        sentences.push(format!("It expects up to {expected} of the {name}: amber {amber_mm} mm, red {red_mm} mm."));
    }
    sentences.push(match values.is_empty() {
        true => "This needs Ground reaction or Sequence, and readings with a place and a face distance.".into(),
        false => "The designer must confirm that the lining can take the red level.".into(),
    });
    Offer {
        place: Place::Field(path_of!(MONITORING, TRIGGERS)),
        button: "Take levels from the design".into(),
        text: sentences.join(" "),
        change: (!values.is_empty()).then(|| Change { values, ..Change::default() }),
    }
}
