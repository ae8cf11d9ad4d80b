//! The support that the face gives, as a fictitious pressure on the wall.

use super::limits::{NoSolution, movement_limit};
use crate::mechanics::ground::{GroundCurve, GroundPoint};
use crate::mechanics::numerics::interpolate;

/// How the face's support fades with distance.
#[derive(Clone, Debug, PartialEq)]
pub enum FaceProfile {
    /// A law for the pressure itself; the others give a share of the unsupported displacement.
    Oreste(PressureLaw),
    Panet,
    Chern,
    UnluGercek,
    VlachopoulosDiederichs,
    /// Distance in metres and share. Both rise, from the face to a share of 1.
    Table(Vec<(f64, f64)>),
}

/// p_f = at_face·p0/(1 + x/(length·R))^exponent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PressureLaw {
    pub at_face: f64,
    pub length_radii: f64,
    pub exponent: f64,
}

impl PressureLaw {
    /// That of Oreste 2003.
    pub const PUBLISHED: Self = Self { at_face: 0.72, length_radii: 0.845, exponent: 1.0 };
    /// The one that came nearest to tunnels that were dug round by round in an axisymmetric mesh.
    pub const SQUARED: Self = Self { at_face: 0.75, length_radii: 0.75, exponent: 2.0 };

    /// p_f/p0 at a distance in radii.
    pub fn share(&self, radii: f64) -> f64 {
        self.at_face / (1.0 + radii / self.length_radii).powf(self.exponent)
    }
}

impl FaceProfile {
    /// Whether a typed profile has let the ground relax further by `distance_m` than the quickest published one of its
    /// kind does in a whole diameter.
    pub fn relaxes_too_soon(&self, distance_m: f64, radius_m: f64) -> bool {
        match self {
            Self::Oreste(law) => law.share(distance_m / radius_m) < PressureLaw::SQUARED.share(2.0),
            Self::Table(points) => interpolate(points, distance_m) > panet_share(2.0),
            Self::Panet | Self::Chern | Self::UnluGercek | Self::VlachopoulosDiederichs => false,
        }
    }
}

/// Panet's share of the unsupported displacement, at a distance in radii.
pub fn panet_share(radii: f64) -> f64 {
    1.0 - 0.75 * (0.75 / (0.75 + radii)).powi(2)
}

/// A face profile applied to one ground.
pub(super) struct Face<'a> {
    profile: &'a FaceProfile,
    curve: &'a GroundCurve,
    unsupported: GroundPoint,
}

impl<'a> Face<'a> {
    /// Fails if the profile scales an unsupported displacement that is out of range.
    pub fn new(profile: &'a FaceProfile, curve: &'a GroundCurve) -> Result<Self, NoSolution> {
        let unsupported = curve.at(0.0);
        let in_range = unsupported.displacement_m <= movement_limit(&curve.ground) * curve.radius_m;
        if !matches!(profile, FaceProfile::Oreste(_)) && !in_range {
            return Err(NoSolution::ProfileOutOfRange);
        }
        Ok(Self { profile, curve, unsupported })
    }

    /// p_f at a distance behind the face, MPa; zero at infinity.
    pub fn pressure_mpa(&self, distance_m: f64) -> f64 {
        let ground = &self.curve.ground;
        let radii = distance_m / self.curve.radius_m;
        let share = match self.profile {
            FaceProfile::Oreste(law) => return ground.stress_mpa * law.share(radii),
            FaceProfile::Table(points) => interpolate(points, distance_m),
            FaceProfile::Panet => panet_share(radii),
            FaceProfile::Chern => (1.0 + (-radii / 1.1).exp()).powf(-1.7),
            FaceProfile::UnluGercek => {
                let length_radii = 0.39 * ground.poisson + 0.65;
                1.0 - (0.81 - 0.22 * ground.poisson) * (length_radii / (length_radii + radii)).powi(2)
            }
            FaceProfile::VlachopoulosDiederichs => {
                let extent = self.unsupported.plastic_radius_m / self.curve.radius_m;
                let at_face = (-0.15 * extent).exp() / 3.0;
                1.0 - (1.0 - at_face) * (-1.5 * radii / extent).exp()
            }
        };
        // What is left beyond this is round-off, and would show as a huge safety factor.
        if share > 1.0 - 1e-9 {
            return 0.0;
        }
        self.curve.pressure_mpa(share * self.unsupported.displacement_m)
    }
}
