//! The tables of the site card: the inputs that the crew builds to, in few words.

use super::cases::Case;
use super::inputs::value_text;
use crate::analyses::analysis::SiteLine;
use crate::analyses::ground_reaction::face_fields::{ADDED_COHESION, FACE_BOLTS};
use crate::analyses::ground_reaction::fields::{
    BOLT_CLOSURE, BOLT_MODULUS, BOLT_SLIP, CCM, INSTALL_DISPLACEMENT, INSTALL_DISTANCE, SUPPORT_DISPLACEMENT,
    SUPPORT_DISTANCE, SUPPORTS,
};
use crate::analyses::lining_forces::fields::HRM;
use crate::analyses::monitoring::fields::{AMBER, AMBER_RATE, MONITORING, RED, RED_RATE, TRIGGERS};
use crate::case::fields::field_at;
use crate::format::field::{Field, Kind};
use crate::format::path::{self, path_of};
use crate::format::text::{capitalised, excerpt, with_unit};
use crate::inputs::advance::fields::{ADVANCE, DEAD_TIME, LONGEST_ROUND, RATE, REENTRY_STRENGTH, ROUND_LENGTH};
use crate::inputs::lining::catalogue::LATTICE_GIRDERS;
use crate::inputs::lining::fields::{
    FCK, HARDENING, INVERT, INVERT_MODULUS, LAYERS, LINING, MODULUS, POISSON, PRESTRAIN, REBAR, REBAR_MODULUS,
    SET_DISTANCE, SET_INERTIA, SET_MODULUS, STEEL_SETS, STRENGTH, TENSILE_STRENGTH,
};
use crate::inputs::lining::joints::{BLOCK_MODULUS, BLOCKS, SLIDING_JOINTS, YIELDING_ELEMENTS};
use crate::inputs::tunnel::fields::TUNNEL;
use crate::inputs::{edits, ground};
use crate::view::table::Table;

/// More would not fit the page.
const MOST_SUPPORTS: usize = 7;
/// Of a list within one line, such as a layer's rows of bars.
const MOST_ITEMS: usize = 4;
/// Stiffnesses and factors serve the calculation. Nobody builds to them.
static FOR_CALCULATION: &[&Field] = &[
    &ground::fields::MODULUS,
    &ground::fields::POISSON,
    &MODULUS,
    &POISSON,
    &TENSILE_STRENGTH,
    &HARDENING,
    &PRESTRAIN,
    &REBAR_MODULUS,
    &SET_MODULUS,
    &SET_INERTIA,
    &BLOCK_MODULUS,
    &INVERT_MODULUS,
    &BOLT_MODULUS,
    &BOLT_CLOSURE,
    &BOLT_SLIP,
    &ADDED_COHESION,
];
/// Expert options that the site has to build, or to keep to.
static TO_BUILD: &[&Field] =
    &[&LATTICE_GIRDERS, &BLOCKS, &SLIDING_JOINTS, &SET_DISTANCE, &SUPPORT_DISTANCE, &SUPPORT_DISPLACEMENT];

/// The value at a path with its unit, if it was typed.
fn typed(case: &Case, at: &str) -> Option<String> {
    let field = field_at(at)?;
    let value = path::get(case.value, at).filter(|value| !value.is_null())?;
    Some(with_unit(&excerpt(&value_text(field, value)), field.unit))
}

fn is_for_the_site(case: &Case, field: &Field, at: &str) -> bool {
    if field == &STRENGTH {
        // Without a class, the mean strength is all that says which concrete it is.
        let (layer, _) = path::split(at);
        return typed(case, &path_of!(layer, FCK)).is_none();
    }
    TO_BUILD.contains(&field) || !(field.is_expert || FOR_CALCULATION.contains(&field))
}

/// The typed values at and below a path, each in a few words.
fn described(case: &Case, at: &str) -> Vec<String> {
    let Some(field) = field_at(at).filter(|field| is_for_the_site(case, field, at)) else { return Vec::new() };
    let Some(text) = typed(case, at) else { return Vec::new() };
    let name = field.label.to_lowercase();
    match field.kind {
        Kind::Group(_) if TO_BUILD.contains(&field) => {
            vec![format!("{name} ({})", described_members(case, at).join(", "))]
        }
        Kind::Group(_) => described_members(case, at),
        Kind::List { item, .. } => described_items(case, item, at),
        Kind::Choice(_) => vec![text],
        Kind::Number { .. } | Kind::Text | Kind::Flag => vec![format!("{name} {text}")],
    }
}

fn described_members(case: &Case, group: &str) -> Vec<String> {
    let members = field_at(group).map(Field::children).unwrap_or_default();
    members.iter().flat_map(|member| described(case, &path::join(group, member.key))).collect()
}

fn described_items(case: &Case, item: &Field, list: &str) -> Vec<String> {
    let count = path::length(case.value, list);
    let mut items = Vec::new();
    for index in 0..count.min(MOST_ITEMS) {
        let parts = described(case, &path::join(list, index));
        items.push(format!("{} {} ({})", item.label.to_lowercase(), index + 1, parts.join(", ")));
    }
    if count > MOST_ITEMS {
        items.push(format!("{} more", count - MOST_ITEMS));
    }
    items
}

/// Adds a row for the group at a path, if there is anything to say of it. An item of a list is numbered.
fn add_group(table: &mut Table, case: &Case, at: &str) {
    let parts = described_members(case, at);
    let Some(field) = field_at(at).filter(|_| !parts.is_empty()) else { return };
    let (_, key) = path::split(at);
    let name = path::index(key).map_or(field.label.into(), |index| format!("{} {}", field.label, index + 1));
    table.text(name, capitalised(parts.join("; ")));
}

fn add_items(table: &mut Table, case: &Case, list: &str) {
    for index in 0..path::length(case.value, list) {
        add_group(table, case, &path::join(list, index));
    }
}

/// What the analyses add to the card.
pub(super) fn site_lines(case: &Case) -> Vec<SiteLine> {
    case.outcome.runs.iter().flat_map(|run| run.site_lines()).collect()
}

/// All that is to be built.
pub(super) fn support(case: &Case) -> Table {
    let mut table = Table::new("Support", &[]);
    add_items(&mut table, case, &path_of!(LINING, LAYERS));
    for group in [&REBAR, &STEEL_SETS, &INVERT] {
        add_group(&mut table, case, &path_of!(LINING, group));
    }
    for group in [&YIELDING_ELEMENTS, &FACE_BOLTS] {
        add_group(&mut table, case, &path_of!(CCM, group));
    }
    add_items(&mut table, case, &path_of!(CCM, SUPPORTS));
    for line in site_lines(case) {
        if let SiteLine::Support { name, text } = line {
            table.text(name, text);
        }
    }
    let count = table.rows.len();
    if count == 0 {
        table.text("None", "This case has no support.");
    } else if count > MOST_SUPPORTS {
        table.rows.truncate(MOST_SUPPORTS - 1);
        table.text("Incomplete", format!("{} more items are in the calculation report.", count + 1 - MOST_SUPPORTS));
    }
    table
}

/// The tunnel, the ground and the loads that the verdict holds for.
pub(super) fn conditions(case: &Case) -> Table {
    let mut table = Table::new("Calculated for", &[]);
    for block in [&TUNNEL, &ground::fields::GROUND, &HRM] {
        add_group(&mut table, case, block.key);
    }
    table
}

/// The round and the advance. It has no rows if they are not part of the calculation.
pub(super) fn cycle(case: &Case) -> Table {
    let rows = [
        (ROUND_LENGTH.label, path_of!(ADVANCE, ROUND_LENGTH)),
        (LONGEST_ROUND.label, path_of!(ADVANCE, LONGEST_ROUND)),
        ("Advance rate while moving", path_of!(ADVANCE, RATE)),
        ("Stop before each round", path_of!(ADVANCE, DEAD_TIME)),
        (REENTRY_STRENGTH.label, path_of!(ADVANCE, REENTRY_STRENGTH)),
        ("Shotcrete placed behind the face", path_of!(CCM, INSTALL_DISTANCE)),
        (INSTALL_DISPLACEMENT.label, path_of!(CCM, INSTALL_DISPLACEMENT)),
    ];
    let mut table = Table::new("Round length and advance", &[]);
    for (label, at) in rows {
        if let Some(text) = typed(case, &at) {
            table.text(label, text);
        }
    }
    let overall = edits::advance(case.value).map(|advance| advance.achieved_m_per_day());
    table.number("Overall advance, stops included", overall.filter(|rate| rate.is_finite()), "m/day");
    table
}

/// The levels of movement at which the crew has to act.
pub(super) fn triggers(case: &Case) -> Table {
    let level = |field: &Field| typed(case, &path_of!(MONITORING, TRIGGERS, field)).unwrap_or("not set".into());
    let mut table = Table::new("Trigger levels", &["Level", "Movement", "Rate"]);
    table.rows.push(vec!["Amber".into(), level(&AMBER), level(&AMBER_RATE)]);
    table.rows.push(vec!["Red".into(), level(&RED), level(&RED_RATE)]);
    table
}
