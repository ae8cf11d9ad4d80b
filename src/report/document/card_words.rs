//! The inputs of a case in few words, as its analyses took them, to four digits.

use super::cases::Case;
use super::inputs::value_text;
use crate::analyses::ground_reaction::face_fields::ADDED_COHESION;
use crate::analyses::ground_reaction::fields::{BOLT, BOLT_CLOSURE, BOLT_MODULUS, BOLT_SLIP, MAY_YIELD};
use crate::case::fields::field_at;
use crate::format::derived::Derivations;
use crate::format::field::{Field, Kind};
use crate::format::path::{self, path_of};
use crate::format::text::{exact, excerpt, rounded, with_unit};
use crate::inputs::ground::fields::ROCK_TYPE;
use crate::inputs::lining::catalogue::{
    BAR_DIAMETER, BAR_SPACING, BY_SIZE, GIRDER, GIRDER_COVER, MESH, PROFILE, PROFILES_PER_SET,
};
use crate::inputs::lining::creep::{CREEP, SHRINKAGE};
use crate::inputs::lining::fields::{
    ALPHA_CC, BAR_DEPTH, FCK, GAMMA_C, GAMMA_S, HARDENING, INVERT_MODULUS, INVERT_THICKNESS, K, MODULUS, POISSON,
    PRESTRAIN, REBAR_MODULUS, SET_HEIGHT, SET_MODULUS, STRAIN_UK, STRENGTH, TENSILE_STRENGTH, THICKNESS,
};
use crate::inputs::lining::joints::BLOCK_MODULUS;
use std::collections::BTreeSet;

/// Of a list within one line, such as a layer's rows of bars.
pub(super) const MOST_ITEMS: usize = 4;
/// A typed value within this share of the catalogue's is that value, rounded.
const ROUNDING: f64 = 0.005;
/// The inputs of a support that serve the calculation. Nobody builds to them.
static FOR_CALCULATION: &[&Field] = &[
    &MODULUS,
    &POISSON,
    &TENSILE_STRENGTH,
    &HARDENING,
    &CREEP,
    &SHRINKAGE,
    &ALPHA_CC,
    &GAMMA_C,
    &PRESTRAIN,
    &GAMMA_S,
    &K,
    &STRAIN_UK,
    &REBAR_MODULUS,
    &SET_MODULUS,
    &BLOCK_MODULUS,
    &INVERT_MODULUS,
    &BOLT_MODULUS,
    &BOLT_CLOSURE,
    &BOLT_SLIP,
    &MAY_YIELD,
    &ADDED_COHESION,
];
/// The inputs that name a product. Its sizes follow from them, unless they are typed over.
static PRODUCTS: &[&Field] =
    &[&MESH, &BAR_DIAMETER, &BAR_SPACING, &PROFILE, &PROFILES_PER_SET, &GIRDER, &BOLT, &ROCK_TYPE];

static IN_MILLIMETRES: &[&Field] = &[&THICKNESS, &INVERT_THICKNESS, &BAR_DEPTH, &GIRDER_COVER, &SET_HEIGHT];

/// Which inputs of a group are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    ToBuild,
    /// Those that `ToBuild` leaves.
    ForCalculation,
    All,
}

/// A case, with what its analyses read of it.
pub(super) struct Checked<'a> {
    pub case: &'a Case,
    uses: BTreeSet<&'a String>,
    derived: Derivations,
}

impl<'a> Checked<'a> {
    pub fn of(case: &'a Case) -> Self {
        let intake = &case.outcome.intake;
        let uses = intake.readings.iter().flat_map(|reading| reading.record.uses.keys()).collect();
        Self { case, uses, derived: intake.derived() }
    }

    /// The value at a path with its unit, if it was typed.
    pub fn typed(&self, at: &str) -> Option<String> {
        let field = field_at(at)?;
        let value = path::get(&self.case.value, at).filter(|value| !value.is_null() || field.null_means.is_some())?;
        Some(value.as_f64().map_or_else(|| excerpt(&value_text(field, value)), |number| in_site_terms(field, number)))
    }

    /// Whether any analysis read it.
    pub fn is_used(&self, at: &str) -> bool {
        self.uses.contains(&at.to_string())
    }

    /// Whether a group names a product, but was checked with other sizes than that has.
    fn is_typed_over(&self, group: &str, members: &[&Field]) -> bool {
        let differs = |member: &&Field| {
            let at = path::join(group, member.key);
            let typed = path::get(&self.case.value, &at).and_then(|value| value.as_f64());
            typed.zip(self.derived.get(&at)).is_some_and(|(typed, own)| (typed / own.value - 1.0).abs() > ROUNDING)
        };
        let names_one =
            |member: &&Field| PRODUCTS.contains(member) && self.typed(&path::join(group, member.key)).is_some();
        members.iter().any(names_one) && members.iter().any(differs)
    }

    fn is_for_calculation(&self, field: &Field, group: &str) -> bool {
        // Without a class, the mean strength is all that says which concrete it is.
        FOR_CALCULATION.contains(&field)
            || (*field == STRENGTH
                && self.is_used(&path_of!(group, FCK))
                && self.typed(&path_of!(group, FCK)).is_some())
    }

    /// The members of a group that were typed and read, each in a few words. `skipped` are shown elsewhere.
    pub fn members(&self, group: &str, wanted: Wanted, skipped: &[&Field]) -> Vec<String> {
        let members = field_at(group).map(Field::children).unwrap_or_default();
        let is_typed_over = self.is_typed_over(group, members);
        let mut parts = Vec::new();
        for &field in members.iter().filter(|field| !skipped.contains(field)) {
            let at = path::join(group, field.key);
            let is_single = !matches!(field.kind, Kind::Group(_) | Kind::List { .. });
            let below = match (wanted, self.is_for_calculation(field, group)) {
                (Wanted::ToBuild, true) => continue,
                (Wanted::ForCalculation, false) if is_single => continue,
                (Wanted::ForCalculation, true) => Wanted::All,
                (wanted, _) => wanted,
            };
            // The size and the spacing follow, and say all.
            let is_by_size = *field == MESH && path::get(&self.case.value, &at).is_some_and(|mesh| mesh == BY_SIZE);
            if !self.is_used(&at) || is_by_size || (is_typed_over && PRODUCTS.contains(&field)) {
                continue;
            }
            let name = lower_first(field.label);
            match (field.kind, self.typed(&at)) {
                (Kind::List { item, .. }, Some(_)) => parts.extend(self.items(item, &at, below)),
                (Kind::Group(_), Some(_)) => parts.extend(bracketed(&name, &self.members(&at, below, &[]))),
                (Kind::Choice(_), Some(text)) if PRODUCTS.contains(&field) || members[0] == field => parts.push(text),
                (Kind::Choice(_) | Kind::Flag, Some(text)) => parts.push(format!("{name}: {text}")),
                (_, Some(text)) => parts.push(format!("{name} {text}")),
                // With the product's name gone, its other sizes have to be spelled out.
                (_, None) => {
                    let derived = self.derived.get(&at).filter(|_| is_typed_over);
                    parts.extend(derived.map(|own| format!("{name} {}", in_site_terms(field, own.value))));
                }
            }
        }
        parts
    }

    fn items(&self, item: &Field, list: &str, wanted: Wanted) -> Vec<String> {
        let count = path::length(&self.case.value, list);
        let mut parts = Vec::new();
        for index in 0..count.min(MOST_ITEMS) {
            let at = path::join(list, index);
            let own = if item.children().is_empty() {
                Vec::from_iter(self.typed(&at))
            } else {
                self.members(&at, wanted, &[])
            };
            parts.extend(bracketed(&format!("{} {}", lower_first(item.label), index + 1), &own));
        }
        if count > MOST_ITEMS && !parts.is_empty() {
            parts.push(format!("{} more", count - MOST_ITEMS));
        }
        parts
    }
}

/// Sizes within the lining are in millimetres, and concrete goes by its class.
fn in_site_terms(field: &Field, value: f64) -> String {
    match FCK.preset_name(value).filter(|_| *field == FCK) {
        Some(class) => class.into(),
        None if IN_MILLIMETRES.contains(&field) => with_unit(&exact(rounded(1000.0 * value, 4)), "mm"),
        None => with_unit(&exact(rounded(value, 4)), field.unit),
    }
}

/// A name with its parts in brackets; `None` without any.
pub(super) fn bracketed(name: &str, parts: &[String]) -> Option<String> {
    (!parts.is_empty()).then(|| format!("{name} ({})", parts.join(", ")))
}

/// A label as it stands within a line. Names and abbreviations keep their capitals.
pub(super) fn lower_first(label: &str) -> String {
    let keeps_capital = label.starts_with("Poisson") || !label.chars().nth(1).is_some_and(char::is_lowercase);
    match label.split_at_checked(1).filter(|_| !keeps_capital) {
        Some((first, rest)) => first.to_lowercase() + rest,
        None => label.into(),
    }
}
