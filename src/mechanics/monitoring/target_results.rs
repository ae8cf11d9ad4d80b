//! What the readings of a target amount to. A value that does not apply is written as null.

use super::forecast::{Forecast, NoForecast, forecast};
use super::light::Light;
use super::prediction::Predicted;
use super::target::{Component, Target};
use super::track::Track;
use serde::{Deserialize, Serialize};

/// One target through all its readings.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TargetResults {
    pub name: String,
    /// From the largest movement so far, and the latest rate.
    pub light: Option<Light>,
    /// The first is the datum.
    pub readings: Vec<Option<SightingResults>>,
    /// Of its movement.
    pub forecast: Option<Forecast>,
    pub no_forecast: Option<NoForecast>,
    /// The movement that the design expects, from the first reading to the end.
    pub expected_final_mm: Option<f64>,
}

/// One reading after the first.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SightingResults {
    pub age_h: f64,
    pub settlement_mm: Option<f64>,
    pub lateral_mm: Option<f64>,
    pub longitudinal_mm: Option<f64>,
    /// The length of the vector in the plane of the section.
    pub movement_mm: f64,
    pub rate_mm_per_day: f64,
    pub vector_deg: Option<f64>,
    pub is_within_noise: bool,
    /// The movement that the design expects, in the components that the target measures.
    pub predicted_mm: Option<f64>,
}

impl TargetResults {
    /// `predicted` is the design's settlement and lateral movement.
    pub(super) fn new(target: &Target, track: &Track, light: Option<Light>, predicted: Option<[Predicted; 2]>) -> Self {
        let shares = Component::IN_PLANE.map(|component| if target.has(component) { 1.0 } else { 0.0 });
        let expected_mm = |value: &dyn Fn(&Predicted) -> f64| {
            let [down, across] = predicted.as_ref()?;
            Some((shares[0] * value(down)).hypot(shares[1] * value(across)))
        };
        let moved = |index: usize| {
            let sighting = &target.sightings[index];
            let [settlement_mm, lateral_mm, longitudinal_mm] = sighting.movements_mm;
            (index > 0).then(|| SightingResults {
                age_h: sighting.age_h,
                settlement_mm,
                lateral_mm,
                longitudinal_mm,
                movement_mm: track.movement_mm(index),
                rate_mm_per_day: track.rate(index).mm_per_day(),
                vector_deg: sighting.vector_deg(),
                is_within_noise: track.is_within_noise(0, index),
                predicted_mm: expected_mm(&|predicted| predicted.at_readings_mm[index]),
            })
        };
        let forecast = forecast(track);
        Self {
            name: target.name.clone(),
            light,
            readings: (0..target.sightings.len()).map(moved).collect(),
            no_forecast: forecast.as_ref().err().copied(),
            forecast: forecast.ok(),
            expected_final_mm: expected_mm(&|predicted| predicted.final_mm),
        }
    }

    /// Every reading but the first.
    pub fn moved(&self) -> impl DoubleEndedIterator<Item = &SightingResults> + Clone {
        self.readings.iter().flatten()
    }
}
