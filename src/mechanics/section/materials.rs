//! Design stress-strain laws (EN 1992-1-1:2004, 3.1.7 and 3.2.7). Neither ever falls.

use crate::mechanics::numerics::lower;

/// εc2, where the parabola ends, ‰.
pub(super) const PEAK_STRAIN_PERMILLE: f64 = 2.0;
/// εcu2, ‰.
pub(super) const CRUSHING_STRAIN_PERMILLE: f64 = 3.5;

/// Concrete up to C50/60.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concrete {
    pub fck_mpa: f64,
    pub alpha_cc: f64,
    pub gamma_c: f64,
    /// The design residual tensile strength; zero without fibres.
    pub fibre_tension_mpa: f64,
}

/// Reinforcing steel, alike in tension and compression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rebar {
    pub fyk_mpa: f64,
    pub gamma_s: f64,
    pub modulus_mpa: f64,
    /// The stress at εuk over that at yield.
    pub k: f64,
    pub strain_uk_permille: f64,
}

impl Concrete {
    /// The same concrete with `maturity` of its final strength, fibres included. This goes beyond the standard.
    pub fn young(self, maturity: f64) -> Self {
        Self { fck_mpa: maturity * self.fck_mpa, fibre_tension_mpa: maturity * self.fibre_tension_mpa, ..self }
    }

    /// fcd, MPa (eq. 3.15).
    pub fn design_strength_mpa(&self) -> f64 {
        self.alpha_cc * self.fck_mpa / self.gamma_c
    }

    /// fctd = fctk,0.05/γc, MPa (Table 3.1 and eq. 3.16).
    pub fn design_tension_mpa(&self) -> f64 {
        0.21 * self.fck_mpa.powf(2.0 / 3.0) / self.gamma_c
    }

    /// The parabola-rectangle (eq. 3.17), with rigid-plastic fibres in tension.
    pub fn stress_mpa(&self, strain_permille: f64) -> f64 {
        if strain_permille < 0.0 {
            return -self.fibre_tension_mpa;
        }
        let share = lower(strain_permille / PEAK_STRAIN_PERMILLE, 1.0);
        self.design_strength_mpa() * share * (2.0 - share)
    }
}

impl Rebar {
    /// fyd, MPa.
    pub fn design_yield_mpa(&self) -> f64 {
        self.fyk_mpa / self.gamma_s
    }

    /// εyd = fyd/Es, ‰.
    pub fn yield_strain_permille(&self) -> f64 {
        1000.0 * self.design_yield_mpa() / self.modulus_mpa
    }

    /// The bilinear law of Figure 3.8.
    pub fn stress_mpa(&self, strain_permille: f64) -> f64 {
        let at_yield = self.yield_strain_permille();
        let past_yield = strain_permille.abs() - at_yield;
        if past_yield <= 0.0 {
            return self.modulus_mpa * strain_permille / 1000.0;
        }
        let hardening = (self.k - 1.0) * past_yield / (self.strain_uk_permille - at_yield);
        (self.design_yield_mpa() * (1.0 + hardening)).copysign(strain_permille)
    }
}

/// Less steel than this share of the concrete breaks as it cracks.
pub const TOKEN_STEEL: f64 = 0.002;
/// The same for the design tension of fibres.
pub const TOKEN_FIBRES_MPA: f64 = 0.3;

/// How far the section may stretch, and where that is measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TensionLimit {
    pub strain_permille: f64,
    /// At the bars alone. Faces keep the limit in fibre layers and in a section without bars.
    pub bars_only: bool,
}
