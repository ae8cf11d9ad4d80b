//! The stability of the face, and of the unlined length behind it.
//!
//! Undrained: the lower bounds of Davis et al. (1980). Drained: Vermeer, Ruse and Marcher (2002).

use crate::mechanics::ground::MohrCoulomb;
use crate::mechanics::numerics::roots::rising_root;
use crate::mechanics::numerics::{utilisation, worse};
use serde::Serialize;

/// The critical number is never taken as higher, however deep the tunnel is.
pub const HIGHEST_CRITICAL_NUMBER: f64 = 9.0;
/// The drained formula was fitted up to this open length, in diameters.
const LONGEST_DRAINED_DIAMETERS: f64 = 0.5;
/// It needs at least this cover, in diameters.
const LEAST_DRAINED_COVER_DIAMETERS: f64 = 0.5;
/// Under this cover, in diameters, the ground may not arch, and the surcharge reaches the face.
const ARCHING_COVER_DIAMETERS: f64 = 2.0;

/// Checked input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Input {
    /// Of the circle of equal area.
    pub diameter_m: f64,
    /// Over the crown; above zero.
    pub cover_m: f64,
    pub unit_weight_kn_per_m3: f64,
    /// Vertical, at the axis, with the surcharge.
    pub stress_mpa: f64,
    pub surcharge_mpa: f64,
    pub strength: MohrCoulomb,
    /// Unlined, behind the face.
    pub open_length_m: f64,
    pub support_pressure_mpa: f64,
    /// The capacity of all face bolts, over the area of the face.
    pub bolt_pressure_mpa: f64,
    pub required_safety: f64,
}

/// Which of the two formulas applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    Undrained,
    Drained,
}

/// A number that is not finite is written as null.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Results {
    /// On the ground's strength. `None` where the drained formula has no solution.
    pub safety: Option<f64>,
    pub method: Method,
    /// N and Nc, in undrained ground.
    pub stability_number: Option<f64>,
    pub critical_number: Option<f64>,
    /// Of the support and the bolts together, like the required one.
    pub pressure_mpa: f64,
    pub open_length_m: f64,
    /// Zero if no length holds, and infinite if any does.
    pub longest_open_m: f64,
    pub required_pressure_mpa: Option<f64>,
    pub strength: MohrCoulomb,
}

impl Input {
    /// It follows from the friction angle.
    pub fn method(&self) -> Method {
        if self.strength.is_undrained() { Method::Undrained } else { Method::Drained }
    }

    /// Of the support and the bolts together, MPa.
    pub fn pressure_mpa(&self) -> f64 {
        self.support_pressure_mpa + self.bolt_pressure_mpa
    }

    /// γD, MPa.
    pub fn weight_over_height_mpa(&self) -> f64 {
        self.unit_weight_kn_per_m3 / 1000.0 * self.diameter_m
    }

    /// The open length up to which the formula holds, m.
    pub fn longest_in_range_m(&self) -> f64 {
        match self.method() {
            Method::Undrained => f64::INFINITY,
            Method::Drained => LONGEST_DRAINED_DIAMETERS * self.diameter_m,
        }
    }

    /// The cover that the formula needs, m.
    pub fn least_cover_m(&self) -> f64 {
        match self.method() {
            Method::Undrained => 0.0,
            Method::Drained => LEAST_DRAINED_COVER_DIAMETERS * self.diameter_m,
        }
    }

    /// The factor on the ground's strength. `None` in drained ground past an open length of one diameter, where the
    /// formula has several solutions or none.
    pub fn safety(&self) -> Option<f64> {
        match self.method() {
            Method::Undrained => Some(self.critical_number() / self.acting_number()),
            Method::Drained => self.has_drained_solution().then(|| self.drained_safety()),
        }
    }

    /// Whether the face has the required safety with another open length, within the range of its formula.
    pub fn holds_open(&self, open_length_m: f64) -> bool {
        let other = Self { open_length_m, ..*self }.with_working_bolts();
        open_length_m <= self.longest_in_range_m() && other.safety() >= Some(self.required_safety)
    }

    /// Bolts in the face do not hold a roof that is open for more than a diameter. This rule is ours.
    pub fn with_working_bolts(self) -> Self {
        if self.open_length_m > self.diameter_m { Self { bolt_pressure_mpa: 0.0, ..self } } else { self }
    }

    /// Nc of an unlined tunnel, and of a heading that is lined to its face.
    fn bounding_numbers(&self) -> (f64, f64) {
        let logarithm = (2.0 * self.cover_m / self.diameter_m).ln_1p();
        (2.0 * logarithm, (4.0 * logarithm).max(2.0 + 2.0 * logarithm))
    }

    /// Nc. The way from one bound to the other is ours.
    pub fn critical_number(&self) -> f64 {
        let (unlined, lined) = self.bounding_numbers();
        (unlined + (lined - unlined) / (1.0 + self.open_length_m / self.diameter_m)).min(HIGHEST_CRITICAL_NUMBER)
    }

    /// The size of N, whether the face falls in or is blown out. Bolts can hold it, but never push it.
    pub fn acting_number(&self) -> f64 {
        let inwards_mpa = self.stress_mpa - self.pressure_mpa();
        let outwards_mpa = self.support_pressure_mpa - self.stress_mpa;
        utilisation(worse(worse(inwards_mpa, outwards_mpa), 0.0), self.strength.cohesion_mpa)
    }

    fn longest_undrained_m(&self) -> f64 {
        let (unlined, lined) = self.bounding_numbers();
        let needed = self.required_safety * self.acting_number();
        if needed > lined.min(HIGHEST_CRITICAL_NUMBER) {
            0.0
        } else if needed <= unlined {
            f64::INFINITY
        } else {
            self.diameter_m * ((lined - unlined) / (needed - unlined) - 1.0)
        }
    }

    /// The part of the surcharge that the drained formula takes off the pressure, MPa. This rule is ours.
    pub fn felt_surcharge_mpa(&self) -> f64 {
        if self.cover_m < ARCHING_COVER_DIAMETERS * self.diameter_m { self.surcharge_mpa } else { 0.0 }
    }

    fn has_drained_solution(&self) -> bool {
        self.open_length_m <= self.diameter_m
    }

    fn tan_friction(&self) -> f64 {
        self.strength.friction_deg.to_radians().tan()
    }

    /// The numerator of the drained formula.
    fn drained_resistance(&self) -> f64 {
        let net_pressure_mpa = self.pressure_mpa() - self.felt_surcharge_mpa();
        let cohesion_mpa = self.strength.cohesion_mpa + net_pressure_mpa * self.tan_friction();
        0.9 * self.tan_friction() + 18.0 * cohesion_mpa / self.weight_over_height_mpa()
    }

    /// Its denominator, which holds the safety factor itself.
    fn drained_demand(&self, safety: f64) -> f64 {
        2.0 + 3.0 * (self.open_length_m / self.diameter_m).powf(6.0 * self.tan_friction() / safety)
    }

    fn drained_safety(&self) -> f64 {
        let resistance = worse(self.drained_resistance(), 0.0);
        // The denominator lies between 2 and 5.
        rising_root(|safety| safety * self.drained_demand(safety) - resistance, resistance / 5.0, resistance / 2.0, 0.0)
    }

    fn longest_drained_m(&self) -> f64 {
        let power = ((self.drained_resistance() / self.required_safety - 2.0) / 3.0).max(0.0);
        let length_m = self.diameter_m * power.powf(self.required_safety / (6.0 * self.tan_friction()));
        length_m.min(self.longest_in_range_m())
    }

    fn required_pressure_mpa(&self) -> Option<f64> {
        let safety = self.required_safety;
        let pressure_mpa = match self.method() {
            Method::Undrained => self.stress_mpa - self.strength.cohesion_mpa * self.critical_number() / safety,
            Method::Drained if self.has_drained_solution() => {
                let lacking = safety * self.drained_demand(safety) - self.drained_resistance();
                self.pressure_mpa() + lacking * self.weight_over_height_mpa() / (18.0 * self.tan_friction())
            }
            Method::Drained => return None,
        };
        Some(worse(pressure_mpa, 0.0))
    }
}

/// The safety factor, and the open length and the pressure at which it is the required one.
pub fn solve(input: &Input) -> Results {
    let is_undrained = input.method() == Method::Undrained;
    Results {
        safety: input.safety(),
        method: input.method(),
        stability_number: is_undrained.then(|| (input.stress_mpa - input.pressure_mpa()) / input.strength.cohesion_mpa),
        critical_number: is_undrained.then(|| input.critical_number()),
        pressure_mpa: input.pressure_mpa(),
        open_length_m: input.open_length_m,
        longest_open_m: if is_undrained { input.longest_undrained_m() } else { input.longest_drained_m() },
        required_pressure_mpa: input.required_pressure_mpa(),
        strength: input.strength,
    }
}
