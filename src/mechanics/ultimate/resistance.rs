//! What one unstrained layer resists at any age, in bending and in shear.

use super::effects::{Effects, Factors};
use crate::mechanics::numerics::{greatest_by, is_worse, lerp, lower, utilisation, worse};
use crate::mechanics::section::{
    AgedEnvelope, AgeingEnvelope, DuctileBranch, Forces, LastChord, PlainSection, ReinforcedShear, Section,
    TensionChord, significant,
};
use serde::{Deserialize, Serialize};

const OUTLINE_STEPS: usize = 60;
/// The greatest shear stress in a rectangle, over the mean one.
const PEAK_SHEAR: f64 = 1.5;

/// The resistance of a layer to EN 1992-1-1, from which [`Resistance::at`] gives that of one age.
pub struct Resistance {
    section: Section,
    /// `None` for plain concrete, to which clause 12 applies.
    envelope: Option<AgeingEnvelope>,
    /// Under a positive and a negative moment.
    chords: [Option<TensionChord>; 2],
}

/// The resistance at one age, with all that does not depend on the load worked out once.
pub struct Aged<'a> {
    section: Section,
    envelope: Option<AgedEnvelope<'a>>,
    plain: Option<PlainSection>,
    /// Under a positive and a negative moment; `None` where the stretched half has too few bars.
    reinforced_shear: [Option<ReinforcedShear>; 2],
    /// The minimum eccentricity, with the sign that is the worse.
    least_eccentricity_m: f64,
    /// The utilisation under 1 kN/m at that eccentricity.
    utilisation_per_kn: f64,
}

/// A utilisation, and the design effects that give it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Usage {
    pub utilisation: f64,
    pub design: Effects,
}

impl Usage {
    /// The one with the higher utilisation, or with NaN; `self` if they are equal.
    pub fn worse(self, other: Self) -> Self {
        if is_worse(other.utilisation, self.utilisation) { other } else { self }
    }
}

impl Resistance {
    /// `section` is one layer, with only the reinforcement that counts.
    pub fn new(section: Section) -> Self {
        let is_reinforced = section.steel_ratio() > 0.0 || section.has_fibres();
        let envelope = is_reinforced.then(|| AgeingEnvelope::new(&section));
        Self { envelope, chords: [1.0, -1.0].map(|moment| section.shear_chord(moment)), section }
    }

    /// Bars count in full at any age.
    pub fn at(&self, maturity: f64) -> Aged<'_> {
        let section = self.section.clone().young(maturity);
        let mut aged = Aged {
            envelope: self.envelope.as_ref().map(|envelope| envelope.at(maturity)),
            plain: section.plain_section(),
            reinforced_shear: self.chords.map(|chord| section.reinforced_shear(chord?)),
            least_eccentricity_m: 0.0,
            utilisation_per_kn: 0.0,
            section,
        };
        let tried = [1.0, -1.0].map(|sign| {
            let eccentricity_m = sign * self.section.least_eccentricity_m();
            (eccentricity_m, aged.bending_utilisation(Forces::new(1.0, eccentricity_m), &mut LastChord::default()))
        });
        (aged.least_eccentricity_m, aged.utilisation_per_kn) =
            greatest_by(tried, |(_, utilisation)| *utilisation).unwrap_or_default();
        aged
    }
}

impl Aged<'_> {
    #[inline(always)]
    fn bending_utilisation(&self, load: Forces, last: &mut LastChord) -> f64 {
        if load == Forces::default() {
            return 0.0;
        }
        if let Some(envelope) = &self.envelope {
            return envelope.utilisation(load, last);
        }
        match self.plain.and_then(|plain| plain.under(load, 0.0)?.axial_resistance_kn_per_m) {
            Some(resistance_kn_per_m) => utilisation(load.axial_kn_per_m, resistance_kn_per_m),
            None => f64::INFINITY,
        }
    }

    /// That of plain concrete, or VRd,c if the stretched half has bars and that is greater, kN/m.
    #[inline]
    pub fn shear_resistance_kn_per_m(&self, load: Forces) -> f64 {
        let as_plain = self.plain.map_or(0.0, |plain| plain.shear_resistance_kn_per_m(load));
        match &self.reinforced_shear[usize::from(load.moment_knm_per_m < 0.0)] {
            // `worse` is the greater of the two, and keeps a NaN.
            Some(reinforced) => worse(reinforced.resistance_kn_per_m(load.axial_kn_per_m), as_plain),
            None => as_plain,
        }
    }

    /// The worst of both combinations, each also at the minimum eccentricity.
    pub fn bending(&self, effects: Effects, factors: &Factors) -> Usage {
        self.bending_near(effects, factors, &mut Default::default())
    }

    /// The same, sooner, for a place that is checked step after step. `last` is kept for that place.
    #[inline(always)]
    pub(super) fn bending_near(&self, effects: Effects, factors: &Factors, last: &mut [LastChord; 2]) -> Usage {
        let [harming, helping] = factors.combinations(effects);
        self.bending_under(harming, &mut last[0]).worse(self.bending_under(helping, &mut last[1]))
    }

    /// The worse of one combination as it is, and of its N at the minimum eccentricity.
    #[inline(always)]
    fn bending_under(&self, design: Effects, last: &mut LastChord) -> Usage {
        let load = design.forces.significant();
        let eccentric = self.at_least_eccentricity(load.axial_kn_per_m, design.shear_kn_per_m);
        Usage { utilisation: self.bending_utilisation(load, last), design }.worse(eccentric)
    }

    #[inline(always)]
    fn at_least_eccentricity(&self, axial_kn_per_m: f64, shear_kn_per_m: f64) -> Usage {
        Usage {
            utilisation: if axial_kn_per_m > 0.0 { self.utilisation_per_kn * axial_kn_per_m } else { 0.0 },
            design: Effects::new(axial_kn_per_m, axial_kn_per_m * self.least_eccentricity_m, shear_kn_per_m),
        }
    }

    /// The factored thrust alone, at the minimum eccentricity.
    pub fn thrust(&self, effects: Effects, factors: &Factors) -> Usage {
        let design = effects.factored(factors.load, factors.load);
        self.at_least_eccentricity(design.forces.significant().axial_kn_per_m, design.shear_kn_per_m)
    }

    /// The worse of both combinations on the N-M envelope, with their own eccentricity.
    pub fn on_envelope(&self, effects: Effects, factors: &Factors) -> Usage {
        let [harming, helping] = factors.combinations(effects).map(|design| Usage {
            utilisation: self.bending_utilisation(design.forces.significant(), &mut LastChord::default()),
            design,
        });
        harming.worse(helping)
    }

    /// Under a positive and a negative moment. `None` for plain concrete, which is brittle.
    pub fn ductile_branches(&self) -> Option<[DuctileBranch; 2]> {
        Some(self.envelope.as_ref()?.ductile_branches())
    }

    /// The shear that brings the fibres alone to their design tension, kN/m. This rule is ours.
    pub fn shear_by_fibres_kn_per_m(&self) -> f64 {
        let tension_mpa = self.section.weakest_concrete().map_or(0.0, |concrete| concrete.fibre_tension_mpa);
        1000.0 * self.section.depth_m() * tension_mpa / PEAK_SHEAR
    }

    /// As [`Self::shear`], but the fibres alone count where they resist more.
    pub fn shear_with_fibres(&self, effects: Effects, factors: &Factors) -> Usage {
        let usage = self.shear(effects, factors);
        let by_fibres = utilisation(significant(usage.design.shear_kn_per_m), self.shear_by_fibres_kn_per_m());
        Usage { utilisation: lower(usage.utilisation, by_fibres), ..usage }
    }

    /// The worse of both combinations in shear (EN 1992-1-1, 6.2.2 or 12.6.3).
    #[inline(always)]
    pub fn shear(&self, effects: Effects, factors: &Factors) -> Usage {
        let [harming, helping] = factors.combinations(effects);
        self.shear_under(harming).worse(self.shear_under(helping))
    }

    #[inline(always)]
    fn shear_under(&self, design: Effects) -> Usage {
        let resistance_kn_per_m = self.shear_resistance_kn_per_m(design.forces.significant());
        Usage { utilisation: utilisation(significant(design.shear_kn_per_m), resistance_kn_per_m), design }
    }

    /// The closed N-M envelope.
    pub fn outline(&self) -> Vec<Forces> {
        if let Some(envelope) = &self.envelope {
            return envelope.outline();
        }
        let half_m = 0.5 * self.section.depth_m();
        let point = |step: usize| {
            let eccentricity_m =
                lerp(half_m, self.section.least_eccentricity_m().min(half_m), step as f64 / OUTLINE_STEPS as f64);
            let axial_kn_per_m = 2000.0 * self.section.plain_strength_mpa() * (half_m - eccentricity_m);
            Forces::new(axial_kn_per_m, axial_kn_per_m * eccentricity_m)
        };
        let mirrored = |at: Forces| Forces::new(at.axial_kn_per_m, -at.moment_knm_per_m);
        (0..=OUTLINE_STEPS).map(point).chain((0..=OUTLINE_STEPS).rev().map(point).map(mirrored)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::section::{Bar, Concrete, Layer, Plane, Rebar, TensionLimit};

    fn section(bars: Vec<Bar>, fibre_tension_mpa: f64) -> Section {
        let concrete = Concrete { fck_mpa: 30.0, alpha_cc: 1.0, gamma_c: 1.5, fibre_tension_mpa };
        Section {
            layers: vec![Layer { thickness_m: 0.25, concrete, bars, strain: Plane::default() }],
            rebar: Some(Rebar { fyk_mpa: 500.0, gamma_s: 1.15, modulus_mpa: 2e5, k: 1.0, strain_uk_permille: 50.0 }),
            tension_limit: TensionLimit { strain_permille: 25.0, bars_only: false },
        }
    }

    #[test]
    fn a_force_or_an_age_that_is_not_a_number_never_passes() {
        let factors = Factors { load: 1.35, favourable: 1.0, steel_sets: 1.0 };
        let mesh = [0.05, 0.2].map(|depth_m| Bar { depth_m, area_cm2_per_m: 3.35 }).to_vec();
        let passes = |usage: Usage| usage.utilisation <= 1.0;
        for section in [section(Vec::new(), 0.0), section(Vec::new(), 0.6), section(mesh, 0.0)] {
            let resistance = Resistance::new(section);
            let hard = resistance.at(1.0);
            let light = Effects::new(500.0, 5.0, 5.0);
            assert!(passes(hard.bending(light, &factors)) && passes(hard.shear(light, &factors)));
            assert!(!passes(hard.bending(Effects::new(f64::NAN, 5.0, 5.0), &factors)));
            assert!(!passes(hard.bending(Effects::new(500.0, f64::NAN, 5.0), &factors)));
            assert!(!passes(hard.shear(Effects::new(f64::NAN, 5.0, 5.0), &factors)));
            assert!(!passes(hard.shear(Effects::new(500.0, 5.0, f64::NAN), &factors)));
            let ageless = resistance.at(f64::NAN);
            assert!(!passes(ageless.bending(light, &factors)) && !passes(ageless.shear(light, &factors)));
        }
    }
}
