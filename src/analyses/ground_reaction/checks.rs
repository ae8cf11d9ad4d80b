//! Judges the ground reaction: the safety factors of the shotcrete and the supports, and the designer's limits.

use super::fields::{CCM, FACE_PROFILE, SUPPORTS};
use super::read::CcmCase;
use super::words::{STEEL_SETS_NAME, support_name, weakest_moment};
use super::{limits, provisos, workings};
use crate::analyses::judgement::{Judgement, NoSolution};
use crate::analyses::shared::eurocode_checks;
use crate::analyses::shared::set_workings::sets_by_safety;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::ground::fields::LONG_TERM;
use crate::mechanics::ccm::{self, Results, SupportLoad};
use crate::mechanics::ultimate::{Effects, Resistance, counted_at};
use crate::view::verdict::{Check, Kind};
use serde_json::json;

/// The two states in which the supports are checked.
#[derive(Clone, Copy, PartialEq)]
enum When {
    Equilibrium,
    LongTerm,
}

impl When {
    fn words(self) -> &'static str {
        match self {
            Self::Equilibrium => "at equilibrium",
            Self::LongTerm => "in the long term",
        }
    }

    /// The start of the ids of its safety factors.
    fn results_key(self) -> &'static str {
        match self {
            Self::Equilibrium => "ccm",
            Self::LongTerm => "ccm.long_term",
        }
    }

    /// The key of the sets' utilisation among the results of Eurocode 2.
    fn sets_key(self) -> &'static str {
        match self {
            Self::Equilibrium => "steel_sets",
            Self::LongTerm => "long_term_steel_sets",
        }
    }

    /// Says of a check that it is of this state.
    fn mark(self, mut check: Check) -> Check {
        check.is_long_term = self == Self::LongTerm;
        check
    }
}

/// Every check comes first, so that a limit of the method can then take its pass away.
pub(super) fn judge(case: &CcmCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    add_lowest_safety(&mut judgement, case, results);
    add_supports(&mut judgement, case, When::Equilibrium, &results.supports, results.steel_sets);
    if let Some(late) = &results.long_term {
        judgement.checks.extend(long_term_safety(case, results));
        add_supports(&mut judgement, case, When::LongTerm, &late.supports, late.steel_sets);
    }
    add_ultimate(&mut judgement, case, results);
    judgement.checks.extend(ground_alone(case, results, &judgement.checks));
    judgement.checks.extend(case.cycle_limits.checks(&CCM, &case.input));
    limits::add_all(&mut judgement, case, results);
    judgement.provisos = provisos::all(case, results);
    judgement
}

/// A label of the ring names the shotcrete only where something else holds the wall too.
fn ring_label(case: &CcmCase, words: &str) -> String {
    let has_others = case.input.all_supports().next().is_some();
    if has_others { format!("{words} of the shotcrete") } else { words.into() }
}

fn add_lowest_safety(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let Some(safety) = results.safety else { return };
    let label = ring_label(case, "Lowest safety factor");
    let mut check = Check::at_least("ccm.safety.minimum", label, safety.minimum, case.required_safety, "")
        .of_kind(Kind::RingSafety);
    if safety.minimum == f64::INFINITY {
        check.label = "Lining unloaded".into();
        judgement.warn(
            "unloaded",
            path_of!(CCM),
            "The lining takes no load, because the ground has stopped moving before it is placed.",
        );
    } else {
        check = check.at(weakest_moment(&safety)).worked(workings::lowest_safety(&case.input, results));
    }
    judgement.checks.push(check);
}

/// `None` without a lining, or if it stays unloaded.
fn long_term_safety(case: &CcmCase, results: &Results) -> Option<Check> {
    let late = results.long_term.as_ref()?;
    let safety = late.safety.filter(|safety| *safety != f64::INFINITY)?;
    let label = ring_label(case, "Long-term safety factor");
    let check = Check::at_least("ccm.long_term.safety", label, safety, case.required_safety, "")
        .of_kind(Kind::RingSafety)
        .worked(workings::safety(&case.input, results, late.lining_pressure_mpa, f64::INFINITY));
    Some(When::LongTerm.mark(check))
}

fn add_supports(
    judgement: &mut Judgement,
    case: &CcmCase,
    when: When,
    listed: &[SupportLoad],
    sets: Option<SupportLoad>,
) {
    if let Some(load) = &sets {
        judgement.checks.push(support_safety(case, when, "steel_sets", STEEL_SETS_NAME, load));
    }
    for (index, (load, may_yield)) in listed.iter().zip(&case.may_yield).enumerate() {
        let name = support_name(index);
        if !may_yield {
            judgement.checks.push(support_safety(case, when, &format!("supports.{index}"), &name, load));
        } else if load.yielded {
            let message = format!("{name} has yielded {}, as it may. It takes no more load.", when.words());
            judgement.warn("support_yielded", path_of!(CCM, SUPPORTS, index), message);
        }
    }
}

/// The ground's own check, where none of `checks` is of something that takes load.
fn ground_alone(case: &CcmCase, results: &Results, checks: &[Check]) -> Option<Check> {
    const ID: &str = "ccm.ground_safety";
    if checks.iter().any(|check| check.value.is_finite()) {
        None
    } else if results.ground_safety >= 1.0 {
        let check = Check::at_least(ID, "Unsupported ground: strength over stress", results.ground_safety, 1.0, "");
        // The ground curve on its own is no design, and gets no verdict.
        case.input.is_supported().then(|| check.of_kind(Kind::Ground).worked(workings::ground(&case.input.ground)))
    } else {
        let reason = "The ground yields, and no support that is checked takes load. Add a lining, or place it sooner.";
        Some(Check::undecided(ID, "Unsupported ground", reason).of_kind(Kind::Ground))
    }
}

/// `key` is that of the support in the results.
fn support_safety(case: &CcmCase, when: When, key: &str, name: &str, load: &SupportLoad) -> Check {
    let id = format!("{}.{key}.safety", when.results_key());
    let label =
        if load.safety == f64::INFINITY { format!("{name} unloaded") } else { format!("{name}: safety factor") };
    let check = Check::at_least(id, label, load.safety, case.required_safety, "")
        .of_kind(Kind::Support)
        .worked(workings::support(load))
        .at(when.words())
        .failing_if(load.yielded, "It has yielded.")
        .saying(load.yielded.then(|| format!("{name} loaded to yield, {}.", when.words())));
    when.mark(check)
}

/// The steel sets, and the shotcrete in the long term, under the factors of Eurocode 2.
fn add_ultimate(judgement: &mut Judgement, case: &CcmCase, results: &Results) {
    let late_sets = results.long_term.as_ref().and_then(|late| late.steel_sets);
    let mut utilisations = json!({});
    for (when, sets) in [(When::Equilibrium, results.steel_sets), (When::LongTerm, late_sets)] {
        let mut utilisation = None;
        if let Some((sets, factors)) = sets.zip(case.factors) {
            let value = factors.of_sets(sets.safety.recip());
            let id = format!("ultimate.ccm.{}", when.sets_key());
            let check = Check::at_most(id, "Steel sets: utilisation", value, 1.0, "")
                .of_kind(Kind::FactoredSets)
                .at(when.words())
                .worked(sets_by_safety(workings::support(&sets), &factors));
            judgement.checks.push(when.mark(check));
            utilisation = Some(value);
        }
        utilisations[when.sets_key()] = json!(utilisation);
    }
    let thrust = long_term_thrust(case, results);
    utilisations["long_term"] = json!(thrust.as_ref().map(|check| check.value));
    judgement.checks.extend(thrust);
    judgement.ultimate.push((CCM.key, utilisations));
    if case.has_ultimate && !case.has_rings && case.input.lining.is_some() {
        let message = "The young ring is not checked to Eurocode 2 under this load. Add Early age for that check.";
        judgement.warn("no_ultimate", path_of!(ULTIMATE), message);
    }
}

/// The hard ring under its long-term thrust, at the minimum eccentricity.
fn long_term_thrust(case: &CcmCase, results: &Results) -> Option<Check> {
    const ID: &str = "ultimate.ccm.long_term";
    const LABEL: &str = "Shotcrete: long-term utilisation";
    let late = results.long_term.as_ref().filter(|_| case.has_ultimate)?;
    let thrust_kn_per_m = 1000.0 * late.lining_pressure_mpa * results.lining?.radius_m;
    let Some(design) = &case.design else {
        let reason =
            "Eurocode 2 needs the concrete strength fck of the first layer, and the yield strength of any bars.";
        return Some(Check::undecided(ID, LABEL, reason));
    };
    let section = counted_at(&design.section, design.section.depth_m());
    let usage =
        Resistance::new(section.clone()).at(1.0).bending(Effects::new(thrust_kn_per_m, 0.0, 0.0), &design.factors);
    Some(When::LongTerm.mark(eurocode_checks::bending(ID, LABEL, usage, &section).at("at the minimum eccentricity")))
}

/// What it means for the verdict that the ground and its supports find no balance.
pub(crate) fn no_solution(cause: ccm::NoSolution) -> NoSolution {
    match cause {
        ccm::NoSolution::ProfileOutOfRange => {
            let message = "This face profile scales the displacement of the unsupported tunnel, which here is above \
                10 % of the radius (30 % with large strain). The Oreste profile does not need it.";
            NoSolution::OutOfRange(Note::new(limits::PROFILE_OUT_OF_RANGE, path_of!(CCM, FACE_PROFILE), message))
        }
        ccm::NoSolution::Collapse => {
            let message = "The opening closes: the ground curve runs away before the supports can hold it.";
            NoSolution::Fails(Note::new("collapse", path_of!(CCM), message))
        }
        ccm::NoSolution::LongTermStronger => {
            let message = "The long-term ground moves less than the short-term ground under the same pressure. \
                It must not be the stronger or the stiffer of the two.";
            NoSolution::Refused(Note::new("conflict", path_of!(CCM, LONG_TERM), message))
        }
    }
}
