//! The words for what the mechanics of the ground reaction find.

use crate::format::text::quantity;
use crate::mechanics::ccm::{Results, Safety, SupportLoad};
use crate::mechanics::ground::SqueezingClass;

/// Where and when a safety factor is lowest.
pub(crate) fn weakest_moment(safety: &Safety) -> String {
    moment(safety.minimum_distance_m.unwrap_or(f64::INFINITY), safety.minimum_age_h.unwrap_or(f64::INFINITY))
}

/// A distance and an age. Either is infinite once it no longer matters.
pub(crate) fn moment(distance_m: f64, age_h: f64) -> String {
    if distance_m == f64::INFINITY {
        return "at equilibrium".into();
    }
    let age = if age_h.is_finite() { format!(" at {}", quantity(age_h, "h")) } else { String::new() };
    format!("{} behind the face{age}", quantity(distance_m, "m"))
}

/// The name of the steel sets among the supports.
pub(super) const STEEL_SETS_NAME: &str = "Steel sets";

/// The name of a further support, by its index in their list.
pub(super) fn support_name(index: usize) -> String {
    format!("Support {}", index + 1)
}

/// The supports beside the shotcrete at equilibrium: those of the list, then the steel sets.
pub(super) fn named_supports(results: &Results) -> impl Iterator<Item = (String, &SupportLoad)> {
    let listed = results.supports.iter().enumerate().map(|(index, load)| (support_name(index), load));
    listed.chain(results.steel_sets.iter().map(|load| (STEEL_SETS_NAME.into(), load)))
}

/// Its letter, and what Hoek and Marinos expect of such ground.
pub(super) fn squeezing_words(class: SqueezingClass) -> &'static str {
    match class {
        SqueezingClass::A => "A: few support problems",
        SqueezingClass::B => "B: minor squeezing",
        SqueezingClass::C => "C: severe squeezing",
        SqueezingClass::D => "D: very severe squeezing",
        SqueezingClass::E => "E: extreme squeezing",
    }
}
