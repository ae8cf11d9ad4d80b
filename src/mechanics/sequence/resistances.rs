//! What the shotcrete resists to Eurocode 2, in the invert and in the rest, at any age.

use super::input::Lining;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::section::Section;
use crate::mechanics::ultimate::{Aged, Factors, Resistance, counted_at};

/// One thickness of the lining.
struct Zone {
    shotcrete: Shotcrete,
    /// With only the reinforcement that counts.
    section: Section,
    resistance: Resistance,
}

/// Those of a lining that has a design.
pub struct Resistances {
    pub factors: Factors,
    main: Zone,
    invert: Option<Zone>,
}

impl Resistances {
    /// `None` without Eurocode 2.
    pub(super) fn of(lining: &Lining) -> Option<Self> {
        let design = lining.design.as_ref()?;
        let zone = |shotcrete: Shotcrete| {
            let section = counted_at(&design.section, shotcrete.thickness_m);
            Zone { shotcrete, resistance: Resistance::new(section.clone()), section }
        };
        Some(Self { factors: design.factors, main: zone(lining.shotcrete), invert: lining.invert.map(zone) })
    }

    fn zone(&self, is_invert: bool) -> &Zone {
        self.invert.as_ref().filter(|_| is_invert).unwrap_or(&self.main)
    }

    /// The resistance at an age.
    pub fn at(&self, is_invert: bool, age_h: f64) -> Aged<'_> {
        let zone = self.zone(is_invert);
        zone.resistance.at(zone.shotcrete.maturity_at(age_h))
    }

    /// The section, with the strength of that age.
    pub fn section_at(&self, is_invert: bool, age_h: f64) -> Section {
        let zone = self.zone(is_invert);
        zone.section.clone().young(zone.shotcrete.maturity_at(age_h))
    }
}
