//! What the case's ground reaction expects at each reading.

use super::survey::{Measure, Reading, Segment, Survey};
use crate::mechanics::ccm;
use crate::mechanics::ccm::Installation;
use crate::mechanics::numerics::lerp;

/// The wall at one moment of the design.
#[derive(Clone, Copy, Debug)]
struct Moment {
    distance_m: f64,
    age_h: f64,
    /// Radial displacement over radius.
    strain: f64,
    /// In the shotcrete.
    axial_mn: f64,
}

/// The course of the wall and of the lining's force, as the ground reaction has them.
pub(super) struct Design {
    /// In order of distance, to equilibrium.
    moments: Vec<Moment>,
    has_ages: bool,
}

impl Design {
    /// `None` unless the supports go in at a distance and find an equilibrium.
    pub fn new(input: &ccm::Input) -> Option<Self> {
        let Installation::DistanceM(sprayed_m) = input.installation else { return None };
        let by_advance_h = |distance_m: f64| Some(input.advance?.time_h(distance_m - sprayed_m));
        let moment = |state: &ccm::State| Moment {
            distance_m: state.distance_m,
            age_h: if state.age_h.is_finite() {
                state.age_h
            } else {
                by_advance_h(state.distance_m).unwrap_or(f64::NAN)
            },
            strain: state.displacement_m / input.radius_m,
            axial_mn: state.lining_pressure_mpa * input.radius_m,
        };
        let moments: Vec<_> = ccm::trace(input).iter().map(moment).collect();
        (!moments.is_empty()).then_some(Self { moments, has_ages: input.advance.is_some() })
    }

    /// By the face distance where the readings have one, since the real advance is seldom the planned one.
    fn at(&self, segment: &Segment, by_distance: bool, value: fn(&Moment) -> f64) -> Option<Vec<f64>> {
        let clock = |moment: &Moment| if by_distance { moment.distance_m } else { moment.age_h };
        let at_reading = |reading: &Reading| {
            let time = reading.face_distance_m.filter(|_| by_distance).unwrap_or(reading.age_h);
            let next = self.moments.partition_point(|moment| clock(moment) <= time);
            let before = &self.moments[next.max(1) - 1];
            let after = &self.moments[next.min(self.moments.len() - 1)];
            let since = time - clock(before);
            let length = clock(after) - clock(before);
            // On the way to equilibrium, what is left of the face's support fades as one over the distance.
            let length = if length.is_finite() { length } else { time };
            lerp(value(before), value(after), if length > 0.0 { since / length } else { 0.0 })
        };
        (by_distance || self.has_ages).then(|| segment.readings.iter().map(at_reading).collect())
    }

    /// The change of a measure since the first reading, at each reading. The ring shrinks and keeps its shape.
    pub fn changes_mm(&self, segment: &Segment, measure: Measure) -> Option<Vec<f64>> {
        let strains = self.at(segment, segment.has_face_distances(), |moment| moment.strain)?;
        let length_mm = 1000.0 * measure.length_m(segment.datum());
        let changes_mm = strains.iter().map(|strain| (strain - strains[0]) * length_mm).collect();
        (segment.survey != Survey::TapeChange).then_some(changes_mm)
    }

    /// N in the shotcrete at the first reading, and at equilibrium, MN.
    pub fn forces_mn(&self, segment: &Segment) -> Option<(f64, f64)> {
        let at_readings = self.at(segment, segment.has_face_distances(), |moment| moment.axial_mn)?;
        Some((at_readings[0], self.moments.last()?.axial_mn))
    }
}
