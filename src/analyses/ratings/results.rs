//! What Q says, beside what the ground curve says.

use super::read::RatingsCase;
use crate::mechanics::ground::{GroundCurve, Squeezing, SqueezingClass, ratings};
use serde::Serialize;

/// The three rules of experience.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Results {
    pub unsupported_span_m: f64,
    pub bolt_length_m: f64,
    pub squeezing_depth_m: f64,
    /// Of the unsupported tunnel, if the case describes its ground.
    #[serde(skip)]
    pub computed: Option<Squeezing>,
}

impl Results {
    pub(super) fn of(case: &RatingsCase) -> Self {
        let radius_m = case.tunnel.equal_area_radius_m();
        let strain_percent = |ground| 100.0 * GroundCurve::new(ground, radius_m).displacement_m(0.0) / radius_m;
        Self {
            unsupported_span_m: ratings::unsupported_span_m(case.q, case.support_ratio),
            bolt_length_m: ratings::bolt_length_m(case.tunnel.width_m(), case.support_ratio),
            squeezing_depth_m: ratings::squeezing_depth_m(case.q),
            computed: case.ground.map(strain_percent).map(Squeezing::of),
        }
    }

    /// By Singh's depth; `None` if the case has no depth.
    pub(super) fn squeezes_by_rating(&self, case: &RatingsCase) -> Option<bool> {
        case.depth_m.map(|depth_m| depth_m > self.squeezing_depth_m)
    }

    /// From a strain of 1 % on, by Hoek and Marinos.
    pub(super) fn squeezes_by_curve(&self) -> Option<bool> {
        self.computed.map(|squeezing| squeezing.class != SqueezingClass::A)
    }
}
