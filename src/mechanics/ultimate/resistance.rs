//! What one unstrained layer resists at any age, in bending and in shear.

use super::{Effects, Factors};
use crate::mechanics::numerics::{greatest_by, lerp, utilisation};
use crate::mechanics::section::{AgeingEnvelope, Forces, Section, TensionChord, significant};
use serde::{Deserialize, Serialize};

const OUTLINE_STEPS: usize = 60;

pub struct Resistance {
    section: Section,
    /// `None` for plain concrete, to which clause 12 applies.
    envelope: Option<AgeingEnvelope>,
    /// Under a positive and a negative moment.
    chords: [Option<TensionChord>; 2],
}

/// The resistance at one age.
pub struct Aged<'a> {
    resistance: &'a Resistance,
    maturity: f64,
    section: Section,
    /// For 1 kN/m at the minimum eccentricity: its worse moment, and its utilisation.
    per_axial: (f64, f64),
}

/// A utilisation, and the design effects that give it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Usage {
    pub utilisation: f64,
    pub design: Effects,
}

impl Usage {
    pub fn worse(self, other: Self) -> Self {
        if other.utilisation > self.utilisation { other } else { self }
    }
}

impl Resistance {
    /// `section` is one layer, with only the reinforcement that counts.
    pub fn new(section: Section) -> Self {
        let is_reinforced = section.steel_ratio() > 0.0 || section.has_fibres();
        let envelope = is_reinforced.then(|| AgeingEnvelope::new(&section));
        Self { envelope, chords: [1.0, -1.0].map(|moment| section.tension_chord(moment)), section }
    }

    /// Bars count in full at any age.
    pub fn at(&self, maturity: f64) -> Aged<'_> {
        let section = self.section.clone().young(maturity);
        let mut aged = Aged { resistance: self, maturity, section, per_axial: (0.0, 0.0) };
        let moments = [1.0, -1.0].map(|sign| sign * self.section.least_eccentricity_m());
        let tried = moments.map(|moment| (moment, aged.bending_utilisation(Forces::new(1.0, moment))));
        aged.per_axial = greatest_by(tried, |(_, utilisation)| *utilisation).unwrap_or_default();
        aged
    }
}

impl Aged<'_> {
    fn bending_utilisation(&self, load: Forces) -> f64 {
        if load == Forces::default() {
            return 0.0;
        }
        match &self.resistance.envelope {
            Some(envelope) => envelope.utilisation(load, self.maturity),
            None => match self.section.plain(load, 0.0).and_then(|plain| plain.axial_resistance_kn_per_m) {
                Some(resistance_kn_per_m) => utilisation(load.axial_kn_per_m, resistance_kn_per_m),
                None => f64::INFINITY,
            },
        }
    }

    /// VRd,c where the stretched half has bars, else that of plain concrete, kN/m.
    pub fn shear_resistance_kn_per_m(&self, load: Forces) -> f64 {
        let resistance = match self.resistance.chords[usize::from(load.moment_knm_per_m < 0.0)] {
            Some(chord) => self.section.shear_resistance_kn_per_m(chord, load.axial_kn_per_m),
            None => self.section.plain(load, 1.0).map(|plain| plain.shear_strength_mpa / plain.shear_stress_mpa),
        };
        resistance.unwrap_or(0.0)
    }

    /// The worst of both combinations, each also at the minimum eccentricity.
    pub fn bending(&self, effects: Effects, factors: &Factors) -> Usage {
        let usage = |design: Effects| {
            let (moment_per_axial, per_axial) = self.per_axial;
            let axial_kn_per_m = significant(design.forces.axial_kn_per_m);
            let own = Usage { utilisation: self.bending_utilisation(design.forces.significant()), design };
            let design = Effects::new(axial_kn_per_m, axial_kn_per_m * moment_per_axial, design.shear_kn_per_m);
            own.worse(Usage {
                utilisation: if axial_kn_per_m > 0.0 { per_axial * axial_kn_per_m } else { 0.0 },
                design,
            })
        };
        let [first, second] = factors.combinations(effects).map(usage);
        first.worse(second)
    }

    pub fn shear(&self, effects: Effects, factors: &Factors) -> Usage {
        let usage = |design: Effects| {
            let resistance_kn_per_m = self.shear_resistance_kn_per_m(design.forces.significant());
            Usage { utilisation: utilisation(significant(design.shear_kn_per_m), resistance_kn_per_m), design }
        };
        let [first, second] = factors.combinations(effects).map(usage);
        first.worse(second)
    }

    /// The closed N-M envelope.
    pub fn outline(&self) -> Vec<Forces> {
        if let Some(envelope) = &self.resistance.envelope {
            return envelope.outline(self.maturity);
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
