//! Brings a stress that the ground cannot hold back to its strength, in all three principal stresses.
//!
//! Compression is positive. Flow follows the Mohr-Coulomb potential with the dilatancy angle, for both criteria.

use super::input::Ground;
use crate::mechanics::ground::{HoekBrown, MohrCoulomb, Strength, flow_factor};

/// At 0.5 the ground could not be compressed, and the equations would have no solution.
const MOST_POISSON: f64 = 0.495;
const MOST_NEWTON_STEPS: usize = 60;

/// σx, σy, τxy and the stress along the tunnel, MPa.
pub(super) type Stress = [f64; 4];

/// A strength envelope.
#[derive(Clone, Copy, PartialEq)]
enum Envelope {
    /// σ1 − σ3 = uniaxial + slope·σ3.
    Straight {
        uniaxial_mpa: f64,
        slope: f64,
    },
    Curved(HoekBrown),
}

/// The stiffness, the strength and the flow of the ground.
pub(super) struct Material {
    /// Lamé's λ.
    pub lame_mpa: f64,
    pub shear_modulus_mpa: f64,
    /// K = (1 + sin ψ)/(1 − sin ψ).
    flow: f64,
    peak: Envelope,
    residual: Envelope,
}

impl From<MohrCoulomb> for Envelope {
    fn from(line: MohrCoulomb) -> Self {
        Self::Straight { uniaxial_mpa: line.deviator_mpa(0.0), slope: flow_factor(line.friction_deg) - 1.0 }
    }
}

impl Envelope {
    /// The least stress that the ground holds, MPa.
    fn cut_off_mpa(&self) -> f64 {
        match self {
            Self::Straight { .. } => 0.0,
            Self::Curved(rock) => -rock.s * rock.intact_strength_mpa / rock.m,
        }
    }

    /// Whether the ground holds the greatest and the least principal stress in shear.
    #[inline(always)]
    fn holds(&self, major_mpa: f64, minor_mpa: f64) -> bool {
        let deviator_mpa = major_mpa - minor_mpa;
        match self {
            Self::Straight { uniaxial_mpa, slope } => deviator_mpa <= (uniaxial_mpa + slope * minor_mpa).max(0.0),
            Self::Curved(rock) => {
                let scaled = rock.scaled_stress(minor_mpa).max(0.0);
                let share = deviator_mpa / rock.intact_strength_mpa;
                // A power is slow, so most points are cleared by a bound on it: x^a ≥ √x + 2(a − ½)(√x − 1).
                let root = scaled.sqrt();
                let is_clear = rock.a >= 0.5 && share <= root + 2.0 * (rock.a - 0.5) * (root - 1.0);
                is_clear || share <= libm::pow(scaled, rock.a)
            }
        }
    }

    /// How much flow brings a stress back to the envelope. Each unit of flow lowers the major stress by `fall`, and
    /// raises the minor one by `rise`.
    fn flow_to_return(&self, [major_mpa, minor_mpa]: [f64; 2], fall: f64, rise: f64) -> f64 {
        let deviator_mpa = major_mpa - minor_mpa;
        let to_apex = deviator_mpa / (fall + rise);
        match self {
            Self::Straight { uniaxial_mpa, slope } => {
                ((deviator_mpa - uniaxial_mpa - slope * minor_mpa) / (fall + rise + slope * rise)).min(to_apex)
            }
            Self::Curved(rock) => {
                let at_apex = rock.scaled_stress(minor_mpa + rise * to_apex);
                if at_apex <= 0.0 {
                    return to_apex;
                }
                // The deviator d that is left, over σci, solves d^(1/a) + softening·d = at_apex. That is convex, so
                // Newton's method comes down to it from any value above.
                let softening = rock.m * rise / (fall + rise);
                let mut left = (deviator_mpa / rock.intact_strength_mpa).min(at_apex / softening);
                for _ in 0..MOST_NEWTON_STEPS {
                    let power = libm::pow(left, 1.0 / rock.a);
                    let change = (power + softening * left - at_apex) / (power / (rock.a * left) + softening);
                    left -= change;
                    if change.is_nan() || change <= 1e-5 * left {
                        break;
                    }
                }
                to_apex - left * rock.intact_strength_mpa / (fall + rise)
            }
        }
    }
}

impl Material {
    pub fn new(ground: &Ground) -> Self {
        let poisson = ground.poisson.min(MOST_POISSON);
        let shear_modulus_mpa = ground.modulus_mpa / (2.0 * (1.0 + poisson));
        let (peak, residual) = match ground.strength {
            Strength::MohrCoulomb { peak, residual } => (peak.into(), residual.into()),
            Strength::HoekBrown { peak, residual, .. } => (Envelope::Curved(peak), Envelope::Curved(residual)),
        };
        let lame_mpa = 2.0 * shear_modulus_mpa * poisson / (1.0 - 2.0 * poisson);
        Self { lame_mpa, shear_modulus_mpa, flow: flow_factor(ground.dilatancy_deg), peak, residual }
    }

    /// Whether it loses strength once it has yielded.
    pub fn is_brittle(&self) -> bool {
        self.peak != self.residual
    }

    /// The stress after yielding; `None` if the ground holds `trial`. Ground that `is_broken` has its residual strength.
    #[inline(always)]
    pub fn returned(&self, trial: Stress, is_broken: bool) -> Option<Stress> {
        let envelope = if is_broken { &self.residual } else { &self.peak };
        let [along_x, along_y, shear, along_tunnel] = trial;
        let mean = 0.5 * (along_x + along_y);
        let half_difference = 0.5 * (along_x - along_y);
        let radius = (half_difference * half_difference + shear * shear).sqrt();
        let major = if along_tunnel > mean + radius { along_tunnel } else { mean + radius };
        let minor = if along_tunnel < mean - radius { along_tunnel } else { mean - radius };
        let holds_shear = envelope.holds(major, minor);
        if holds_shear && (minor >= 0.0 || minor >= envelope.cut_off_mpa()) {
            return None;
        }
        let mut principal = [major, 2.0 * mean + along_tunnel - major - minor, minor];
        if !holds_shear {
            principal = self.after_shear(envelope, principal);
        }
        let [first, second, third] = self.after_tension(envelope.cut_off_mpa(), principal);
        let (greater, lesser, along_tunnel) = if along_tunnel == major {
            (second, third, first)
        } else if along_tunnel == minor {
            (first, second, third)
        } else {
            (first, third, second)
        };
        // The principal directions stay as they were.
        let shrunk = if radius > 0.0 { 0.5 * (greater - lesser) / radius } else { 0.0 };
        let mean = 0.5 * (greater + lesser);
        Some([mean + shrunk * half_difference, mean - shrunk * half_difference, shrunk * shear, along_tunnel])
    }

    /// Returns to the plane of the greatest and the least stress, or to one of its edges if the middle stress would
    /// pass either of them.
    fn after_shear(&self, envelope: &Envelope, [major, middle, minor]: [f64; 3]) -> [f64; 3] {
        let shear = self.shear_modulus_mpa;
        let swelling = self.lame_mpa * (self.flow - 1.0);
        let returned = |[major, minor]: [f64; 2], fall: f64, rise: f64| {
            let flow = envelope.flow_to_return([major, minor], fall, rise);
            (major - fall * flow, minor + rise * flow, flow)
        };
        let fall = 2.0 * shear - swelling;
        let rise = 2.0 * shear * self.flow + swelling;
        let (first, third, flow) = returned([major, minor], fall, rise);
        let second = middle + swelling * flow;
        if third <= second && second <= first {
            [first, second, third]
        } else if (major - middle) * self.flow < middle - minor {
            let (both, third, _) = returned([0.5 * (major + middle), minor], shear - swelling, rise);
            [both, both, third]
        } else {
            let (first, both, _) = returned([major, 0.5 * (middle + minor)], fall, shear * self.flow + swelling);
            [first, both, both]
        }
    }

    /// Cuts tension off, after Rankine. A crack that opens presses on the directions beside it, as in an elastic body.
    fn after_tension(&self, least: f64, [major, middle, minor]: [f64; 3]) -> [f64; 3] {
        if minor >= least {
            return [major, middle, minor];
        }
        let beside_one = (least - minor) * self.lame_mpa / (self.lame_mpa + 2.0 * self.shear_modulus_mpa);
        if middle + beside_one >= least {
            return [major + beside_one, middle + beside_one, least];
        }
        let beside_two =
            (2.0 * least - middle - minor) * 0.5 * self.lame_mpa / (self.lame_mpa + self.shear_modulus_mpa);
        [(major + beside_two).max(least), least, least]
    }
}
