//! The ground of a new project. All that the form does not ask is assumed here; docs/methods/new-project.md lists it.

use super::brief::{Brief, Ground, GroundKind};
use crate::format::text::{rounded, tidy};
use crate::mechanics::ground::ratings::{gsi_from_rmr, rmr_from_q};
use serde_json::{Value, json};

const ROCK_KN_PER_M3: f64 = 26.0;
const SOIL_KN_PER_M3: f64 = 20.0;
/// The modulus of rock over its uniaxial strength, in the middle of the ratios of Hoek and Diederichs 2006.
const MODULUS_RATIO: f64 = 400.0;
/// The undrained modulus of a stiff clay over its strength.
const CLAY_MODULUS_RATIO: f64 = 500.0;
const LEAST_SOIL_MODULUS_MPA: f64 = 60.0;

/// The class of ground by which the way of digging is picked.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Quality {
    Soil,
    Poor,
    Fair,
    Good,
}

/// The uniaxial strength of Mohr-Coulomb ground.
fn uniaxial_mpa(cohesion_mpa: f64, friction_deg: f64) -> f64 {
    2.0 * cohesion_mpa * (45.0 + friction_deg / 2.0).to_radians().tan()
}

fn mohr_coulomb(cohesion_mpa: f64, friction_deg: f64) -> Value {
    json!({"criterion": "mohr_coulomb", "cohesion_mpa": tidy(cohesion_mpa), "friction_deg": friction_deg})
}

impl Brief {
    pub(super) fn unit_weight_kn_per_m3(&self) -> f64 {
        if matches!(self.ground, Ground::Clay { .. } | Ground::Soil { .. }) { SOIL_KN_PER_M3 } else { ROCK_KN_PER_M3 }
    }

    pub(super) fn axis_depth_m(&self) -> f64 {
        tidy(self.cover_m + self.height_m / 2.0)
    }

    /// By GSI, or by the strength of the rock mass over the stress.
    pub(super) fn quality(&self) -> Quality {
        let stress_mpa = self.axis_depth_m() * self.unit_weight_kn_per_m3() / 1000.0;
        let (measure, fair, good) = match self.ground {
            Ground::Clay { .. } | Ground::Soil { .. } => return Quality::Soil,
            // Rock whose very cores are weak for the stress squeezes, however few joints it has.
            Ground::Rated { intact_mpa, .. } if intact_mpa < 3.0 * stress_mpa => return Quality::Poor,
            Ground::Rated { kind: GroundKind::Rmr, rating, .. } => (gsi_from_rmr(rating), 40.0, 60.0),
            Ground::Rated { kind: GroundKind::Q, rating, .. } => (gsi_from_rmr(rmr_from_q(rating)), 40.0, 60.0),
            Ground::Rated { rating, .. } => (rating, 40.0, 60.0),
            Ground::Rock { cohesion_mpa, friction_deg } => {
                let strength_mpa = uniaxial_mpa(cohesion_mpa, friction_deg);
                (strength_mpa / stress_mpa.max(3.0), 1.0, 3.0)
            }
        };
        match measure {
            _ if measure >= good => Quality::Good,
            _ if measure >= fair => Quality::Fair,
            _ => Quality::Poor,
        }
    }

    /// The block `ground`.
    pub(super) fn ground_block(&self) -> Value {
        let mut block = json!({"overburden": {"depth_m": self.axis_depth_m(), "unit_weight_kn_per_m3": self.unit_weight_kn_per_m3()}});
        let own = match self.ground {
            Ground::Rated { kind, rating, intact_mpa } => json!({
                "k0": 1,
                "modulus_from": "hoek_diederichs_intact",
                "intact_modulus_mpa": rounded(MODULUS_RATIO * intact_mpa, 3),
                "poisson": 0.25,
                "strength": {"criterion": "gsi", rating_key(kind): rating, "intact_strength_mpa": intact_mpa, "mi": 10},
            }),
            Ground::Rock { cohesion_mpa, friction_deg } => json!({
                "k0": 1,
                "modulus_mpa": rounded(MODULUS_RATIO * uniaxial_mpa(cohesion_mpa, friction_deg), 2),
                "poisson": 0.25,
                "strength": mohr_coulomb(cohesion_mpa, friction_deg),
            }),
            Ground::Clay { undrained_mpa } => json!({
                "k0": 1,
                "modulus_mpa": rounded(CLAY_MODULUS_RATIO * undrained_mpa, 2),
                "poisson": 0.5,
                "strength": mohr_coulomb(undrained_mpa, 0.0),
            }),
            Ground::Soil { cohesion_mpa, friction_deg } => json!({
                // Jaky's ratio at rest.
                "k0": rounded(1.0 - friction_deg.to_radians().sin(), 2),
                "modulus_mpa": rounded(MODULUS_RATIO * uniaxial_mpa(cohesion_mpa, friction_deg), 2).max(LEAST_SOIL_MODULUS_MPA),
                "poisson": 0.3,
                "strength": mohr_coulomb(cohesion_mpa, friction_deg),
            }),
        };
        json_patch::merge(&mut block, &own);
        block
    }
}

fn rating_key(kind: GroundKind) -> &'static str {
    match kind {
        GroundKind::Rmr => "from_rmr",
        GroundKind::Q => "from_q",
        GroundKind::Gsi | GroundKind::Rock | GroundKind::Clay | GroundKind::Soil => "gsi",
    }
}
