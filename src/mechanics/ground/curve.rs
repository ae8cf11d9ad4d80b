//! The ground reaction curve: wall displacement against wall pressure.

use super::properties::Ground;
use super::strength::{ElasticStrain, HoekBrown, MohrCoulomb, Strength, flow_factor};
use crate::mechanics::numerics::quadrature::integrate;
use crate::mechanics::numerics::roots::rising_root;

/// The ground's state under one wall pressure. Both values are infinite where it cannot stand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GroundPoint {
    pub displacement_m: f64,
    pub plastic_radius_m: f64,
}

/// The reaction of one ground to one circular opening.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct GroundCurve {
    pub ground: Ground,
    pub radius_m: f64,
    pub critical_pressure_mpa: f64,
    /// c1 = R(1 + ν)/E.
    compliance_m_per_mpa: f64,
    /// K, the ratio of radial to hoop plastic strain.
    dilatancy_factor: f64,
}

impl GroundCurve {
    /// For an opening of this radius. It finds the pressure at which the ground starts to yield.
    pub fn new(ground: Ground, radius_m: f64) -> Self {
        Self {
            ground,
            radius_m,
            critical_pressure_mpa: ground.strength.critical_pressure_mpa(ground.stress_mpa),
            compliance_m_per_mpa: radius_m * (1.0 + ground.poisson) / ground.modulus_mpa,
            dilatancy_factor: flow_factor(ground.dilatancy_deg),
        }
    }

    /// The state under a wall pressure between zero and the in-situ stress.
    pub fn at(&self, pressure_mpa: f64) -> GroundPoint {
        let (log_extent, relief_mpa) = match &self.ground.strength {
            _ if pressure_mpa >= self.critical_pressure_mpa => (0.0, self.ground.stress_mpa - pressure_mpa),
            Strength::MohrCoulomb { residual, .. } => self.mohr_coulomb(residual, pressure_mpa),
            Strength::HoekBrown { residual, elastic_strain, .. } => {
                self.hoek_brown(residual, *elastic_strain, pressure_mpa)
            }
        };
        // An overflow leaves ∞ − ∞.
        let unbounded_if_nan = |value: f64| if value.is_nan() { f64::INFINITY } else { value };
        let mut point = GroundPoint {
            displacement_m: unbounded_if_nan(self.compliance_m_per_mpa * relief_mpa).abs(),
            plastic_radius_m: unbounded_if_nan(self.radius_m * log_extent.exp()),
        };
        if self.ground.is_large_strain && point.displacement_m.is_finite() {
            // Vrakas and Anagnostou 2015: u/R = 1 − [1 + (K + 1)·u_small/R]^(−1/(K + 1)).
            let power = self.dilatancy_factor + 1.0;
            let log_share = -(power * point.displacement_m / self.radius_m).ln_1p() / power;
            point.displacement_m = -self.radius_m * log_share.exp_m1();
            // The zone keeps its ratio to the radius that is left.
            point.plastic_radius_m = unbounded_if_nan(point.plastic_radius_m * log_share.exp());
        }
        point
    }

    /// The radius from which the plastic zone reaches out, after a displacement.
    pub fn wall_radius_m(&self, displacement_m: f64) -> f64 {
        if self.ground.is_large_strain { self.radius_m - displacement_m } else { self.radius_m }
    }

    /// The share of the radius that a ring has if it is placed after a displacement. It stops at a half, so that
    /// the thickest lining still fits.
    pub fn remaining_share(&self, displacement_m: f64) -> f64 {
        (self.wall_radius_m(displacement_m) / self.radius_m).max(0.5)
    }

    /// U(p), m.
    pub fn displacement_m(&self, pressure_mpa: f64) -> f64 {
        self.at(pressure_mpa).displacement_m
    }

    /// The inverse of U, MPa; zero past the displacement of the unsupported wall.
    pub fn pressure_mpa(&self, displacement_m: f64) -> f64 {
        let elastic_mpa = self.ground.stress_mpa - displacement_m / self.compliance_m_per_mpa;
        let excess = |pressure_mpa| displacement_m - self.displacement_m(pressure_mpa);
        match self.critical_pressure_mpa {
            _ if self.ground.is_large_strain => rising_root(excess, 0.0, self.ground.stress_mpa, 0.0),
            critical_mpa if elastic_mpa >= critical_mpa => elastic_mpa,
            critical_mpa => rising_root(excess, 0.0, critical_mpa, 0.0),
        }
    }

    /// ln ρ and U/c1. This is Oreste 2003, appendix 1, rearranged without cot φ to hold for clay.
    fn mohr_coulomb(&self, residual: &MohrCoulomb, pressure_mpa: f64) -> (f64, f64) {
        let Ground { stress_mpa: p0, poisson: nu, .. } = self.ground;
        let critical_mpa = self.critical_pressure_mpa;
        let k = self.dilatancy_factor;
        let n = flow_factor(residual.friction_deg);
        let deviator_mpa = residual.deviator_mpa(pressure_mpa);
        let without_friction = (critical_mpa - pressure_mpa) / deviator_mpa;
        let log_extent = if n > 1.0 { ((n - 1.0) * without_friction).ln_1p() / (n - 1.0) } else { without_friction };
        let relief_mpa = 2.0 * (1.0 - nu) * (p0 - critical_mpa) * ((k + 1.0) * log_extent).exp()
            - (1.0 - 2.0 * nu) * (p0 - pressure_mpa)
            - (1.0 - nu) * (k - 1.0) * deviator_mpa * ((k + n) * log_extent).exp_m1() / (k + n);
        (log_extent, relief_mpa)
    }

    /// ln ρ and U/c1, for any exponent a.
    fn hoek_brown(&self, residual: &HoekBrown, strain: ElasticStrain, pressure_mpa: f64) -> (f64, f64) {
        let Ground { stress_mpa: p0, poisson: nu, .. } = self.ground;
        let HoekBrown { intact_strength_mpa: intact_mpa, m, s, a } = *residual;
        let critical_mpa = self.critical_pressure_mpa;
        let k = self.dilatancy_factor;
        let one_minus_a = 1.0 - a;
        let at_wall = residual.scaled_stress(pressure_mpa).powf(one_minus_a);
        let log_extent = (residual.scaled_stress(critical_mpa).powf(one_minus_a) - at_wall) / (one_minus_a * m);
        let exponent = (k + 1.0) * log_extent;
        let relief_mpa = match strain {
            ElasticStrain::Frozen => (p0 - critical_mpa) * (k - 1.0 + 2.0 * exponent.exp()) / (k + 1.0),
            ElasticStrain::Exact => {
                let elastic_part = |log_radius: f64| {
                    let base = at_wall + one_minus_a * m * log_radius;
                    let scaled_deviator = base.powf(a / one_minus_a);
                    let radial_mpa = (base * scaled_deviator - s) * intact_mpa / m;
                    let hoop_mpa = radial_mpa + intact_mpa * scaled_deviator;
                    ((k + 1.0) * log_radius).exp()
                        * ((1.0 - nu - k * nu) * (radial_mpa - p0) + (k - k * nu - nu) * (hoop_mpa - p0))
                };
                // A panel copes with growth by e⁶; past 8 the wall has moved by e⁴⁸ anyway.
                let panels = (1.0 + exponent / 6.0).min(8.0) as usize;
                (p0 - critical_mpa) * exponent.exp() - integrate(elastic_part, log_extent, panels)
            }
        };
        (log_extent, relief_mpa)
    }
}
