//! Which control a field gets. Its kind decides, but for the few fields that have a control of their own.

use super::slot::Slot;
use super::{cycle, groups, import, import_strengths, loads, outline, parts, studies, uncertainty, values};
use intrados::analyses::imported_forces::fields::TABLE;
use intrados::analyses::lining_forces::fields::{LOAD_SOURCE, RATINGS};
use intrados::analyses::sequence::fields::PARTS;
use intrados::analyses::shotcrete_tests::fields::TESTS;
use intrados::case::edit;
use intrados::case::plans::study_fields::{KIND, PATH, RESULT, Y};
use intrados::format::field::Kind;
use intrados::format::reader::Use;
use intrados::inputs::advance::fields::RATE;
use intrados::inputs::tunnel::fields::TUNNEL;
use leptos::prelude::*;

/// The control of a slot, with its label and notes.
pub fn control(slot: Slot, usage: Use) -> AnyView {
    match slot.field.kind {
        _ if *slot.field == RATE => cycle::rate(slot),
        _ if *slot.field == TUNNEL => groups::group_with(slot, outline::buttons()),
        _ if *slot.field == PARTS => parts::parts(slot),
        _ if *slot.field == LOAD_SOURCE => loads::source(slot),
        _ if *slot.field == RATINGS => loads::estimates(slot),
        Kind::List { most, .. } if *slot.field == TESTS => import_strengths::tests(slot, most),
        _ if *slot.field == TABLE => import::table_field(slot),
        _ if *slot.field == PATH || *slot.field == RESULT => studies::picker(slot),
        _ if uncertainty::is_picked(slot) => uncertainty::picker(slot),
        _ if *slot.field == Y => studies::second_range(slot),
        // A study of another kind is a new study.
        _ if *slot.field == KIND => slot.messages(),
        Kind::Group(_) if usage == Use::Switch => groups::switch_with(slot, Box::new(edit::switch_on)),
        Kind::Group(_) => groups::group(slot),
        Kind::List { item, most } => groups::list(slot, item, if usage == Use::FirstItem { 1 } else { most }),
        Kind::Choice(_) => values::choice(slot),
        Kind::Flag => values::flag(slot),
        Kind::Number { .. } | Kind::Text => values::typed(slot),
    }
}
