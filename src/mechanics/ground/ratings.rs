//! Ground and loads from a rating. None of these has been checked against its original source.

use super::properties::Ground;
use super::strength::{MohrCoulomb, Strength};
use crate::mechanics::numerics::interpolate;

/// Residual over peak cohesion and friction angle in Oreste 2003, example 1.
pub const RESIDUAL_SHARE: f64 = 0.8;
/// Oreste 2007, Table 7: RMR, cohesion in MPa, friction angle and modulus in MPa.
pub const TABULATED: [[f64; 4]; 4] =
    [[25.0, 0.23, 30.0, 1500.0], [35.0, 0.33, 36.0, 2650.0], [45.0, 0.46, 40.0, 4700.0], [55.0, 0.66, 44.0, 8350.0]];

/// How the ground follows from the rock mass rating.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correlation {
    /// Serafim and Pereira's modulus and Bieniawski's classes, which give the rock of example 1 from RMR 30.
    Oreste2003,
    /// Straight lines between the classes of [`TABULATED`].
    Oreste2007,
}

fn tabulated(rmr: f64, column: usize) -> f64 {
    interpolate(&TABULATED.map(|class| (class[0], class[column])), rmr)
}

impl Correlation {
    /// The least and the greatest rating in [`TABULATED`].
    pub const TABULATED_RMR: (f64, f64) = (TABULATED[0][0], TABULATED[3][0]);

    /// Peak cohesion and friction angle at a rock mass rating.
    pub fn strength(self, rmr: f64) -> MohrCoulomb {
        match self {
            Self::Oreste2003 => MohrCoulomb { cohesion_mpa: 0.005 * rmr, friction_deg: 5.0 + 0.5 * rmr },
            Self::Oreste2007 => MohrCoulomb { cohesion_mpa: tabulated(rmr, 1), friction_deg: tabulated(rmr, 2) },
        }
    }

    /// The modulus of the rock mass at a rating, MPa.
    pub fn modulus_mpa(self, rmr: f64) -> f64 {
        match self {
            Self::Oreste2003 => serafim_pereira_mpa(rmr),
            Self::Oreste2007 => tabulated(rmr, 3),
        }
    }
}

impl Ground {
    /// The ground of [`Correlation::Oreste2003`], with dilatancy as residual friction.
    pub fn from_rating(rmr: f64, stress_mpa: f64, poisson: f64) -> Self {
        let peak = Correlation::Oreste2003.strength(rmr);
        let residual = peak.scaled(RESIDUAL_SHARE);
        Self {
            stress_mpa,
            modulus_mpa: serafim_pereira_mpa(rmr),
            poisson,
            dilatancy_deg: residual.friction_deg,
            strength: Strength::MohrCoulomb { peak, residual },
            is_large_strain: false,
        }
    }
}

/// Bieniawski 1976.
pub fn rmr_from_q(q: f64) -> f64 {
    9.0 * q.ln() + 44.0
}

/// Hoek, Kaiser and Bawden 1995, for the rating of 1989 in dry rock with no adjustment for the joints' direction.
pub fn gsi_from_rmr(rmr: f64) -> f64 {
    rmr - 5.0
}

/// Barton's longest span that stands without support, m.
pub fn unsupported_span_m(q: f64, excavation_support_ratio: f64) -> f64 {
    2.0 * excavation_support_ratio * q.powf(0.4)
}

/// Barton's length of the bolts in the roof, m.
pub fn bolt_length_m(span_m: f64, excavation_support_ratio: f64) -> f64 {
    2.0 + 0.15 * span_m / excavation_support_ratio
}

/// The depth from which a tunnel squeezes, m (Singh et al. 1992).
pub fn squeezing_depth_m(q: f64) -> f64 {
    350.0 * q.cbrt()
}

/// The modulus of the rock mass, MPa: E = 10^((RMR − 10)/40) GPa (Serafim and Pereira 1983).
pub fn serafim_pereira_mpa(rmr: f64) -> f64 {
    1000.0 * 10f64.powf((rmr - 10.0) / 40.0)
}

/// Serafim and Pereira's modulus, reduced for weak and disturbed rock (Hoek, Carranza-Torres and Corkum 2002).
pub fn hoek_2002_mpa(gsi: f64, disturbance: f64, intact_strength_mpa: f64) -> f64 {
    let weakness = if intact_strength_mpa > 100.0 { 1.0 } else { (intact_strength_mpa / 100.0).sqrt() };
    (1.0 - 0.5 * disturbance) * weakness * serafim_pereira_mpa(gsi)
}

/// The simplified equation of Hoek and Diederichs 2006.
pub fn hoek_diederichs_mpa(gsi: f64, disturbance: f64) -> f64 {
    100_000.0 * (1.0 - 0.5 * disturbance) / (1.0 + ((75.0 + 25.0 * disturbance - gsi) / 11.0).exp())
}

/// Their general one: the modulus of the rock mass over that of the intact rock.
pub fn hoek_diederichs_share(gsi: f64, disturbance: f64) -> f64 {
    0.02 + (1.0 - 0.5 * disturbance) / (1.0 + ((60.0 + 15.0 * disturbance - gsi) / 11.0).exp())
}

/// Unal's loosening load, MPa.
pub fn unal_mpa(unit_weight_mn_per_m3: f64, width_m: f64, rmr: f64) -> f64 {
    unit_weight_mn_per_m3 * width_m * (100.0 - rmr) / 100.0
}

/// Barton's roof pressure, MPa.
pub fn barton_mpa(q: f64, joint_roughness: f64) -> f64 {
    0.2 / q.cbrt() / joint_roughness
}

/// Goel's, MPa, for ground that does not squeeze. `rock_mass_number` is Q with SRF = 1.
pub fn goel_mpa(depth_m: f64, radius_m: f64, rock_mass_number: f64) -> f64 {
    0.12 * (depth_m * radius_m).powf(0.1) / rock_mass_number.powf(0.33) - 0.038
}

/// Terzaghi's silo without cohesion and with K = 1, MPa.
pub fn silo_mpa(unit_weight_mn_per_m3: f64, (width_m, height_m): (f64, f64), cover_m: f64, friction_deg: f64) -> f64 {
    let half_width_m = 0.5 * width_m + height_m * (45.0 - 0.5 * friction_deg).to_radians().tan();
    let arching = friction_deg.to_radians().tan() * cover_m / half_width_m;
    unit_weight_mn_per_m3 * cover_m * if arching > 0.0 { -(-arching).exp_m1() / arching } else { 1.0 }
}

/// The mean pressure of the wedge that slides beside a wall, MPa (Oreste 2007, section 3). It equals Rankine's.
/// `weight_mpa` is that of the ground over the height of the wall.
pub fn side_wedge_mpa(vertical_mpa: f64, weight_mpa: f64, strength: MohrCoulomb) -> f64 {
    let root_of_ratio = (45.0 - 0.5 * strength.friction_deg).to_radians().tan();
    (root_of_ratio.powi(2) * (vertical_mpa + 0.5 * weight_mpa) - 2.0 * strength.cohesion_mpa * root_of_ratio).max(0.0)
}
