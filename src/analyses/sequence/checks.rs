//! Judges the lining of the sequence: to Eurocode 2 if the case asks for it, and otherwise by its safety factor.

use super::fields::SEQUENCE;
use super::read::SequenceCase;
use super::results::{Peak, Results};
use super::words::{mode_key, mode_name, place_along, step_place};
use super::{json, limits, workings};
use crate::analyses::judgement::Judgement;
use crate::analyses::shared::eurocode_checks;
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::inputs::lining::fields::{LAYERS, LINING, TENSILE_STRENGTH};
use crate::mechanics::numerics::is_worse;
use crate::mechanics::sequence::checks::Mode;
use crate::mechanics::sequence::{Lining, Resistances};
use crate::view::verdict::{Check, Kind};
use strum::VariantArray;

/// Every check comes first, so that a limit of the method can then take its pass away.
pub(super) fn judge(case: &SequenceCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    if let Some(lining) = &case.input.lining {
        for peak in Mode::VARIANTS.iter().filter_map(|mode| results.peak(*mode)) {
            let at = AtPeak { case, results, lining, peak };
            match &results.run.resistances {
                Some(resistances) => judgement.checks.push(at.factored(resistances).at(at.place())),
                None => at.add_unfactored(&mut judgement),
            }
        }
        if let Some(design) = &lining.design {
            eurocode_checks::warn_of_tokens(&mut judgement, design);
        }
    }
    judgement.ultimate.push((SEQUENCE.key, json::ultimate(case, results)));
    judgement.checks.extend(case.cycle_limits.checks(&SEQUENCE, &case.ring));
    limits::add_all(&mut judgement, case, results);
    judgement
}

/// The lining where and when one mode is worst.
struct AtPeak<'a> {
    case: &'a SequenceCase,
    results: &'a Results,
    lining: &'a Lining,
    peak: Peak,
}

impl AtPeak<'_> {
    fn is_invert(&self) -> bool {
        self.results.run.stations[self.peak.used.station].is_invert()
    }

    fn age_h(&self) -> f64 {
        self.results.age_h(&self.case.input, self.peak)
    }

    fn place(&self) -> String {
        let run = &self.results.run;
        let place = place_along(&run.mesh.contour, run.stations[self.peak.used.station].along_m);
        format!("{place}, {}", step_place(&self.case.input, &self.results.state(self.peak.step).step, self.age_h()))
    }

    fn factored(&self, resistances: &Resistances) -> Check {
        let used = self.peak.used;
        let id = format!("ultimate.{}.{}", SEQUENCE.key, mode_key(used.mode));
        let label = format!("{}: utilisation", mode_name(used.mode));
        let section = resistances.section_at(self.is_invert(), self.age_h());
        let plain = || Check::at_most(&id, &label, used.usage.utilisation, 1.0, "");
        match used.mode {
            Mode::Shear => {
                let aged = resistances.at(self.is_invert(), self.age_h());
                let check = eurocode_checks::shear(&id, &label, used.usage, &section);
                let by_fibres =
                    aged.shear_by_fibres_kn_per_m() > aged.shear_resistance_kn_per_m(used.usage.design.forces);
                if by_fibres { check.worked(workings::shear_by_fibres(&section, used.usage)) } else { check }
            }
            Mode::Rotation => plain().of_kind(Kind::FactoredShotcrete).worked(workings::rotation(&section, &used)),
            Mode::SteelSets => {
                let working =
                    self.lining.sets.map(|sets| workings::factored_sets(&sets, used.usage, &resistances.factors));
                plain().of_kind(Kind::FactoredSets).worked(working)
            }
            Mode::Axial | Mode::Bending | Mode::Compression | Mode::Tension => {
                eurocode_checks::bending(&id, &label, used.usage, &section)
            }
        }
    }

    fn add_unfactored(&self, judgement: &mut Judgement) {
        let usage = self.peak.used.usage;
        let shotcrete = self.lining.shotcrete_of(self.is_invert());
        let safety = |id: &str, label: &str| {
            Check::at_least(id, label, usage.utilisation.recip(), self.case.required_safety, "").at(self.place())
        };
        let maturity = shotcrete.maturity_at(self.age_h());
        let tension_mpa = maturity * usage.utilisation;
        let check = match (self.peak.used.mode, self.case.tensile_strength_mpa) {
            (Mode::SteelSets, _) => safety("sequence.safety.steel_sets", "Steel sets: safety factor")
                .of_kind(Kind::Support)
                .worked(self.lining.sets.map(|sets| workings::unfactored_sets(&sets, usage))),
            (Mode::Tension, Some(strength_mpa)) => {
                Check::at_most("sequence.tension_mpa", "Tension", tension_mpa, maturity * strength_mpa, "MPa")
                    .at(self.place())
                    .worked(workings::tension(&shotcrete, usage, maturity, strength_mpa))
            }
            (Mode::Tension, None) => return self.warn_of_tension(judgement, tension_mpa),
            _ => safety("sequence.safety.minimum", "Lowest safety factor")
                .of_kind(Kind::RingSafety)
                .worked(workings::safety(&shotcrete, usage, self.age_h())),
        };
        judgement.checks.push(check);
    }

    fn warn_of_tension(&self, judgement: &mut Judgement, tension_mpa: f64) {
        if is_worse(tension_mpa, 0.0) {
            let message = format!(
                "Tension of {}, {}, is not checked. Give a tensile strength, or add the Eurocode 2 check.",
                quantity(tension_mpa, "MPa"),
                self.place()
            );
            judgement.warn("tension", path_of!(LINING, LAYERS, 0, TENSILE_STRENGTH), message);
        }
    }
}
