//! Elastic, perfectly plastic supports that share the wall's displacement with the shotcrete.

use crate::mechanics::lining::SteelSets;
use crate::mechanics::numerics::{lower, worse};
use std::f64::consts::{PI, TAU};

/// A support by its effect on the wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Support {
    pub install_distance_m: f64,
    /// It takes no load before the wall has also moved this far.
    pub install_displacement_m: f64,
    pub stiffness_mpa_per_m: f64,
    pub capacity_mpa: f64,
    pub sliding: Option<Yielding>,
    /// A ring is stiffer and stronger in an opening that has shrunk.
    is_ring: bool,
}

/// Joints in a ring, which close under a constant hoop force until their stroke is used up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Yielding {
    /// On the wall, while they close.
    pub pressure_mpa: f64,
    /// The wall displacement that closes them all.
    pub travel_m: f64,
}

/// Square blocks, evenly spaced between a steel set and the ground.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blocks {
    pub count: f64,
    pub thickness_m: f64,
    pub width_m: f64,
    pub modulus_mpa: f64,
}

/// End-anchored bolts on a regular grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AnchoredBolts {
    pub diameter_mm: f64,
    pub length_m: f64,
    /// The wall area that one bolt serves.
    pub grid_area_m2: f64,
    pub capacity_kn: f64,
    /// Anchor slip and plate seating per unit load.
    pub slip_mm_per_kn: f64,
    pub modulus_mpa: f64,
}

impl Yielding {
    /// `count` joints round the ring, each of which closes by `stroke_m` under the hoop force.
    pub fn new(count: f64, stroke_m: f64, force_mn_per_m: f64, radius_m: f64) -> Self {
        Self { pressure_mpa: force_mn_per_m / radius_m, travel_m: count * stroke_m / TAU }
    }

    /// In a ring that has a share of the radius.
    pub(super) fn narrowed(self, share: f64) -> Self {
        Self { pressure_mpa: self.pressure_mpa / share, ..self }
    }

    /// The travel that relieves a ring which would carry `trial_mpa` without it, once `used_m` has gone.
    pub(super) fn slip_m(&self, trial_mpa: f64, stiffness_mpa_per_m: f64, used_m: f64) -> f64 {
        ((trial_mpa - self.pressure_mpa) / stiffness_mpa_per_m).max(0.0).min((self.travel_m - used_m).max(0.0))
    }
}

impl Support {
    /// A support that takes load from its installation on, and has no sliding joints.
    pub fn new(install_distance_m: f64, stiffness_mpa_per_m: f64, capacity_mpa: f64) -> Self {
        Self {
            install_distance_m,
            install_displacement_m: 0.0,
            stiffness_mpa_per_m,
            capacity_mpa,
            sliding: None,
            is_ring: false,
        }
    }

    /// Steel sets in full contact: k = Es·A/(S·R²) and p_max = fy·A/(S·R).
    pub fn steel_sets(
        area_m2_per_m: f64,
        modulus_mpa: f64,
        yield_mpa: f64,
        radius_m: f64,
        install_distance_m: f64,
    ) -> Self {
        let hoop_m = area_m2_per_m / radius_m;
        Self { is_ring: true, ..Self::new(install_distance_m, modulus_mpa * hoop_m / radius_m, yield_mpa * hoop_m) }
    }

    /// The same sets as rings under point loads 2θ apart. Their capacity is first yield at a block.
    pub fn on_blocks(self, sets: &SteelSets, yield_mpa: f64, blocks: &Blocks, radius_m: f64) -> Self {
        let theta = PI / blocks.count;
        let (sin, cos) = theta.sin_cos();
        // For each unit of wall pressure.
        let load_mn = 2.0 * theta * radius_m * sets.spacing_m;
        let axial_mn = 0.5 * load_mn * cos / sin;
        let moment_mnm = 0.5 * load_mn * radius_m * (1.0 / theta - cos / sin);
        let stress_mpa =
            worse(sets.flange_stress_mpa(axial_mn, moment_mnm), sets.web_stress_mpa(axial_mn, 0.5 * load_mn));
        let bending_m = sets.spacing_m * radius_m.powi(4) / (sets.modulus_mpa * sets.inertia_m4)
            * (theta * (theta + sin * cos) / (2.0 * sin * sin) - 1.0).max(0.0);
        let squeeze_m = load_mn * blocks.thickness_m / (blocks.modulus_mpa * blocks.width_m.powi(2));
        Self {
            stiffness_mpa_per_m: 1.0 / (1.0 / self.stiffness_mpa_per_m + bending_m + squeeze_m),
            capacity_mpa: lower(self.capacity_mpa, yield_mpa / stress_mpa),
            ..self
        }
    }

    /// In an opening that has a share of its radius left.
    pub(super) fn narrowed(self, share: f64) -> Self {
        let share = if self.is_ring { share } else { 1.0 };
        Self {
            stiffness_mpa_per_m: self.stiffness_mpa_per_m / share.powi(2),
            capacity_mpa: self.capacity_mpa / share,
            sliding: self.sliding.map(|joints| joints.narrowed(share)),
            ..self
        }
    }

    /// The pressure after the wall has moved this far since installation, MPa.
    pub fn pressure_mpa(&self, closure_m: f64) -> f64 {
        let stiffness = self.stiffness_mpa_per_m;
        let closure_m = closure_m.max(0.0);
        let slip_m = self.sliding.map_or(0.0, |joints| joints.slip_m(stiffness * closure_m, stiffness, 0.0));
        (stiffness * (closure_m - slip_m)).min(self.capacity_mpa)
    }

    /// The closures at which its curve bends, rising from zero.
    pub fn corners_m(&self) -> Vec<f64> {
        let elastic_m = |pressure_mpa: f64| pressure_mpa / self.stiffness_mpa_per_m;
        match self.sliding.filter(|joints| joints.pressure_mpa < self.capacity_mpa) {
            None => vec![0.0, elastic_m(self.capacity_mpa)],
            Some(Yielding { pressure_mpa, travel_m }) => {
                let start_m = elastic_m(pressure_mpa);
                vec![0.0, start_m, start_m + travel_m, elastic_m(self.capacity_mpa) + travel_m]
            }
        }
    }
}

impl AnchoredBolts {
    /// 1/k = sc·sl·[4L/(π·db²·Es) + Q] and p_max = T/(sc·sl).
    pub fn installed_at(&self, install_distance_m: f64) -> Support {
        let bar_area_m2 = PI / 4.0 * (self.diameter_mm / 1000.0).powi(2);
        // A millimetre per kilonewton is a metre per meganewton.
        let flexibility_m_per_mn = self.length_m / (bar_area_m2 * self.modulus_mpa) + self.slip_mm_per_kn;
        let stiffness_mpa_per_m = 1.0 / (self.grid_area_m2 * flexibility_m_per_mn);
        Support::new(install_distance_m, stiffness_mpa_per_m, self.capacity_kn / 1000.0 / self.grid_area_m2)
    }
}
