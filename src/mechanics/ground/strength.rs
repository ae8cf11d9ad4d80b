//! Mohr-Coulomb and Hoek-Brown strength, and the conversions between them.

use crate::mechanics::numerics::roots::rising_root;

/// A straight strength envelope.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct MohrCoulomb {
    pub cohesion_mpa: f64,
    pub friction_deg: f64,
}

/// The generalised Hoek-Brown envelope σ1 − σ3 = σci(m·σ3/σci + s)^a.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct HoekBrown {
    pub intact_strength_mpa: f64,
    pub m: f64,
    pub s: f64,
    pub a: f64,
}

/// How elastic strain is counted inside a Hoek-Brown plastic zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum ElasticStrain {
    /// It follows the stresses (Carranza-Torres).
    Exact,
    /// It stays at its value on yielding (Brown et al. 1983).
    Frozen,
}

/// Peak strength, and the residual strength to which it drops at once on yielding.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Strength {
    MohrCoulomb { peak: MohrCoulomb, residual: MohrCoulomb },
    HoekBrown { peak: HoekBrown, residual: HoekBrown, elastic_strain: ElasticStrain },
}

/// (1 + sin θ)/(1 − sin θ): N for a friction angle, K for a dilatancy angle.
pub(crate) fn flow_factor(angle_deg: f64) -> f64 {
    let sin = angle_deg.to_radians().sin();
    (1.0 + sin) / (1.0 - sin)
}

impl MohrCoulomb {
    /// Whether it stands for a clay that has no time to drain: its friction is under 20°.
    pub fn is_undrained(&self) -> bool {
        self.friction_deg < 20.0
    }

    /// σ1 − σ3 at failure, MPa.
    pub fn deviator_mpa(&self, confinement_mpa: f64) -> f64 {
        let friction_factor = flow_factor(self.friction_deg);
        (friction_factor - 1.0) * confinement_mpa + 2.0 * self.cohesion_mpa * friction_factor.sqrt()
    }

    /// The cohesion that adds as much strength as a confinement does, MPa (Grasso et al. 1989).
    pub fn cohesion_of_confinement_mpa(&self, confinement_mpa: f64) -> f64 {
        0.5 * confinement_mpa * flow_factor(self.friction_deg).sqrt()
    }

    /// With a share of both its cohesion and its friction angle.
    pub fn scaled(&self, share: f64) -> Self {
        Self { cohesion_mpa: share * self.cohesion_mpa, friction_deg: share * self.friction_deg }
    }
}

impl HoekBrown {
    /// The constants of a rock mass (Hoek, Carranza-Torres and Corkum 2002).
    pub fn from_gsi(intact_strength_mpa: f64, gsi: f64, mi: f64, disturbance: f64) -> Self {
        Self {
            intact_strength_mpa,
            m: mi * ((gsi - 100.0) / (28.0 - 14.0 * disturbance)).exp(),
            s: ((gsi - 100.0) / (9.0 - 3.0 * disturbance)).exp(),
            a: 0.5 + ((-gsi / 15.0).exp() - (-20.0_f64 / 3.0).exp()) / 6.0,
        }
    }

    /// m·σ3/σci + s.
    pub(crate) fn scaled_stress(&self, confinement_mpa: f64) -> f64 {
        self.m * confinement_mpa / self.intact_strength_mpa + self.s
    }

    /// σ1 − σ3 at failure, MPa.
    pub fn deviator_mpa(&self, confinement_mpa: f64) -> f64 {
        self.intact_strength_mpa * self.scaled_stress(confinement_mpa).powf(self.a)
    }

    /// σcm, the global strength of the rock mass, MPa (Hoek et al. 2002).
    pub fn mass_strength_mpa(&self) -> f64 {
        let Self { intact_strength_mpa: intact_mpa, m, s, a } = *self;
        intact_mpa * (m + 4.0 * s - a * (m - 8.0 * s)) * (m / 4.0 + s).powf(a - 1.0) / (2.0 * (1.0 + a) * (2.0 + a))
    }

    /// σ3max, the confinement up to which the envelope matters around a deep tunnel, MPa (Hoek et al. 2002).
    pub fn fitted_range_mpa(&self, stress_mpa: f64) -> f64 {
        let mass_strength_mpa = self.mass_strength_mpa();
        0.47 * mass_strength_mpa * (mass_strength_mpa / stress_mpa).powf(-0.94)
    }

    /// The equivalent friction angle, with the cohesion that makes σcm the uniaxial strength, as in RocSupport.
    pub fn through_mass_strength(&self, stress_mpa: f64) -> MohrCoulomb {
        let friction_deg = self.equivalent(stress_mpa).friction_deg;
        MohrCoulomb { cohesion_mpa: 0.5 * self.mass_strength_mpa() / flow_factor(friction_deg).sqrt(), friction_deg }
    }

    /// The straight envelope that fits over the stresses around a deep tunnel (Hoek et al. 2002).
    pub fn equivalent(&self, stress_mpa: f64) -> MohrCoulomb {
        self.fitted_up_to(self.fitted_range_mpa(stress_mpa))
    }

    /// The straight envelope that fits up to a confinement σ3max (Hoek et al. 2002).
    pub fn fitted_up_to(&self, confinement_mpa: f64) -> MohrCoulomb {
        let Self { intact_strength_mpa: intact_mpa, m, s, a } = *self;
        let a_terms = (1.0 + a) * (2.0 + a);
        let relative_range = confinement_mpa / intact_mpa;
        let secant_power = (s + m * relative_range).powf(a - 1.0);
        let friction_term = 6.0 * a * m * secant_power;
        MohrCoulomb {
            cohesion_mpa: intact_mpa * ((1.0 + 2.0 * a) * s + (1.0 - a) * m * relative_range) * secant_power
                / (a_terms * (1.0 + friction_term / a_terms).sqrt()),
            friction_deg: (friction_term / (2.0 * a_terms + friction_term)).asin().to_degrees(),
        }
    }
}

impl Strength {
    fn mapped(&self, line: impl Fn(MohrCoulomb) -> MohrCoulomb, curve: impl Fn(HoekBrown) -> HoekBrown) -> Self {
        match *self {
            Self::MohrCoulomb { peak, residual } => Self::MohrCoulomb { peak: line(peak), residual: line(residual) },
            Self::HoekBrown { peak, residual, elastic_strain } => {
                Self::HoekBrown { peak: curve(peak), residual: curve(residual), elastic_strain }
            }
        }
    }

    /// With a share of its uniaxial strength: of the cohesion, or of the intact strength.
    pub fn weakened(&self, share: f64) -> Self {
        self.mapped(
            |line| MohrCoulomb { cohesion_mpa: share * line.cohesion_mpa, ..line },
            |curve| HoekBrown { intact_strength_mpa: share * curve.intact_strength_mpa, ..curve },
        )
    }

    /// Peak cohesion and friction; for a curved envelope, those of the equivalent straight one.
    pub fn straight_peak(&self, stress_mpa: f64) -> MohrCoulomb {
        match self {
            Self::MohrCoulomb { peak, .. } => *peak,
            Self::HoekBrown { peak, .. } => peak.equivalent(stress_mpa),
        }
    }

    /// With more cohesion. That shifts a straight envelope by Δc·cot φ along the normal stress, and so a curved one.
    pub fn reinforced(&self, added_cohesion_mpa: f64, stress_mpa: f64) -> Self {
        let shift_mpa = added_cohesion_mpa / self.straight_peak(stress_mpa).friction_deg.to_radians().tan();
        self.mapped(
            |line| MohrCoulomb { cohesion_mpa: line.cohesion_mpa + added_cohesion_mpa, ..line },
            |curve| HoekBrown { s: curve.scaled_stress(shift_mpa), ..curve },
        )
    }

    /// σ1 − σ3 at first yield, MPa.
    pub fn peak_deviator_mpa(&self, confinement_mpa: f64) -> f64 {
        match self {
            Self::MohrCoulomb { peak, .. } => peak.deviator_mpa(confinement_mpa),
            Self::HoekBrown { peak, .. } => peak.deviator_mpa(confinement_mpa),
        }
    }

    /// σ1 − σ3 after yielding, MPa.
    pub fn residual_deviator_mpa(&self, confinement_mpa: f64) -> f64 {
        match self {
            Self::MohrCoulomb { residual, .. } => residual.deviator_mpa(confinement_mpa),
            Self::HoekBrown { residual, .. } => residual.deviator_mpa(confinement_mpa),
        }
    }

    /// The wall pressure below which the ground yields, MPa; zero if it never does.
    pub fn critical_pressure_mpa(&self, stress_mpa: f64) -> f64 {
        let reserve = |pressure_mpa: f64| self.peak_deviator_mpa(pressure_mpa) - 2.0 * (stress_mpa - pressure_mpa);
        rising_root(reserve, 0.0, stress_mpa, 0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The worked example of Hoek, Carranza-Torres and Corkum 2002: a tunnel at 100 m.
    #[test]
    fn equivalent_values_match_hoek_2002() {
        let fit = HoekBrown::from_gsi(50.0, 45.0, 10.0, 0.0).equivalent(2.7);
        assert!((fit.friction_deg - 47.16).abs() < 0.005);
        assert!((fit.cohesion_mpa - 0.583).abs() < 0.0005);
    }
}
