//! A shotcrete ring and its gain of stiffness and strength (Oreste 2003).

/// How strength follows age.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StrengthLaw {
    /// σ0(1 − exp(−βt)).
    Exponential { rate_per_h: f64 },
    /// From the modulus, by [`chang_strength_mpa`].
    Chang,
}

/// E(t) = E0(1 − exp(−αt)), and the strength that goes with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hardening {
    pub modulus_rate_per_h: f64,
    pub strength_law: StrengthLaw,
}

/// A layer by its final mean values. Without `hardening` it has them at every age.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shotcrete {
    pub thickness_m: f64,
    pub modulus_mpa: f64,
    pub poisson: f64,
    pub strength_mpa: f64,
    pub hardening: Option<Hardening>,
}

/// Chang's relation, MPa: σc = (E/3.86 GPa)^(1/0.6).
pub fn chang_strength_mpa(modulus_mpa: f64) -> f64 {
    (modulus_mpa / 3860.0).powf(1.0 / 0.6)
}

fn maturity(rate_per_h: f64, age_h: f64) -> f64 {
    -(-rate_per_h * age_h).exp_m1()
}

impl Hardening {
    /// The rate of whichever property hardens more slowly, per hour.
    pub fn slowest_rate_per_h(&self) -> f64 {
        match self.strength_law {
            StrengthLaw::Exponential { rate_per_h } => rate_per_h.min(self.modulus_rate_per_h),
            StrengthLaw::Chang => self.modulus_rate_per_h,
        }
    }
}

impl Shotcrete {
    /// The modulus at an age, which may be infinite, MPa.
    pub fn modulus_at_mpa(&self, age_h: f64) -> f64 {
        self.modulus_mpa * self.hardening.map_or(1.0, |hardening| maturity(hardening.modulus_rate_per_h, age_h))
    }

    /// The compressive strength at an age, which may be infinite, MPa.
    pub fn strength_at_mpa(&self, age_h: f64) -> f64 {
        match self.hardening.map(|hardening| hardening.strength_law) {
            None => self.strength_mpa,
            Some(StrengthLaw::Exponential { rate_per_h }) => self.strength_mpa * maturity(rate_per_h, age_h),
            Some(StrengthLaw::Chang) => chang_strength_mpa(self.modulus_at_mpa(age_h)),
        }
    }

    /// The share of its final strength that it has at an age.
    pub fn maturity_at(&self, age_h: f64) -> f64 {
        self.strength_at_mpa(age_h) / self.strength_at_mpa(f64::INFINITY)
    }

    /// Radial stiffness of a thick elastic ring in plane strain, MPa/m (Oreste 2003, eq. 1).
    pub fn radial_stiffness_mpa_per_m(&self, radius_m: f64, modulus_mpa: f64) -> f64 {
        let outer_m2 = radius_m.powi(2);
        let inner_m2 = (radius_m - self.thickness_m).powi(2);
        let nu = self.poisson;
        modulus_mpa * (outer_m2 - inner_m2) / ((1.0 + nu) * ((1.0 - 2.0 * nu) * outer_m2 + inner_m2) * radius_m)
    }

    /// Ground pressure per unit of hoop stress at the intrados: w = (1 − ri²/R²)/2 (Lamé).
    pub fn pressure_per_stress(&self, radius_m: f64) -> f64 {
        0.5 * (1.0 - (1.0 - self.thickness_m / radius_m).powi(2))
    }
}
