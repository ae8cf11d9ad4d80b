//! The tables of the site card: what the crew builds to, and all else that the verdict holds for.

use super::card_words::{Checked, MOST_ITEMS, Wanted, bracketed, lower_first};
use super::cases::Case;
use crate::analyses::analysis::SiteLine;
use crate::analyses::face::fields::FACE;
use crate::analyses::ground_reaction::face_fields::FACE_BOLTS;
use crate::analyses::ground_reaction::fields::{
    CCM, CURVE_PRESSURES, INSTALL_DISPLACEMENT, INSTALL_DISTANCE, SUPPORTS,
};
use crate::analyses::imported_forces::fields::TABLE;
use crate::analyses::lining_forces::fields::{LOAD_ESTIMATE, RATINGS, STATIONS};
use crate::analyses::monitoring::fields::{
    AMBER, AMBER_RATE, AMBER_SETTLEMENT, MONITORING, RED, RED_RATE, RED_SETTLEMENT, TRIGGERS,
};
use crate::analyses::sequence::fields::{self as sequence, SEQUENCE};
use crate::analyses::shotcrete_tests::fields::SHOTCRETE;
use crate::case::fields::{CASE, field_at, path_in_words};
use crate::format::field::Field;
use crate::format::path::{self, path_of};
use crate::format::text::{capitalised, exact, rounded, with_unit};
use crate::inputs::advance::fields::{
    ADVANCE, DEAD_TIME, LONGEST_ROUND, RATE, REENTRY_STRENGTH, ROUND_LENGTH, WORKING_HOURS,
};
use crate::inputs::edits;
use crate::inputs::lining::catalogue::LATTICE_GIRDERS;
use crate::inputs::lining::fields::{BARS, INVERT, LAYERS, LINING, REBAR, STEEL_SETS};
use crate::inputs::lining::joints::YIELDING_ELEMENTS;
use crate::view::table::Table;

/// More would not fit the page.
const MOST_SUPPORTS: usize = 8;
/// Nor would more letters than this in the table of conditions.
const MOST_CONDITION_LETTERS: usize = 2000;
/// Blocks that have a place of their own on the card, or that hold measurements and not the design.
static OTHER_BLOCKS: &[&Field] = &[&LINING, &ADVANCE, &FACE, &MONITORING, &SHOTCRETE];
/// Inputs that stand in another table of the card.
static SHOWN_ELSEWHERE: &[&Field] = &[
    &INSTALL_DISTANCE,
    &INSTALL_DISPLACEMENT,
    &FACE_BOLTS,
    &YIELDING_ELEMENTS,
    &SUPPORTS,
    &sequence::PARTS,
    &sequence::INSTALL_DISTANCE,
    &sequence::BOLTS,
];
/// Inputs that change no check, and the table of forces, which no card can hold.
static NOT_SHOWN: &[&Field] = &[&CURVE_PRESSURES, &STATIONS, &RATINGS, &LOAD_ESTIMATE, &TABLE];

fn item_paths(case: &Case, list: &str) -> Vec<String> {
    (0..path::length(&case.value, list)).map(|index| path::join(list, index)).collect()
}

/// The paths of all groups that describe something to build.
fn support_paths(case: &Case) -> Vec<String> {
    let mut paths = item_paths(case, &path_of!(LINING, LAYERS));
    paths.extend([&REBAR, &STEEL_SETS, &INVERT].map(|group| path_of!(LINING, group)));
    paths.extend([&YIELDING_ELEMENTS, &FACE_BOLTS].map(|group| path_of!(CCM, group)));
    paths.extend(item_paths(case, &path_of!(CCM, SUPPORTS)));
    paths
}

/// An item of a list is numbered.
fn group_name(at: &str) -> String {
    let label = field_at(at).map_or("", |field| field.label);
    path::index(path::split(at).1).map_or(label.into(), |index| format!("{label} {}", index + 1))
}

fn add_row(table: &mut Table, name: impl Into<String>, parts: &[String]) {
    if !parts.is_empty() {
        table.text(name, capitalised(parts.join("; ")));
    }
}

/// What the analyses add to the card.
pub(super) fn site_lines(case: &Case) -> Vec<SiteLine> {
    case.outcome.runs.iter().flat_map(|run| run.site_lines()).collect()
}

/// The parts of the lining that the case describes, but that no analysis has read.
fn unchecked_parts(checked: &Checked) -> Vec<String> {
    let mut paths = vec![path_of!(LINING, STEEL_SETS), path_of!(LINING, INVERT)];
    paths.retain(|at| !checked.is_used(at));
    for layer in item_paths(checked.case, &path_of!(LINING, LAYERS)) {
        if checked.members(&layer, Wanted::All, &[]).is_empty() {
            paths.push(layer);
        } else {
            let steel = [path_of!(layer, BARS), path_of!(layer, LATTICE_GIRDERS)];
            paths.extend(steel.into_iter().filter(|at| !checked.is_used(at)));
        }
    }
    paths.retain(|at| path::get(&checked.case.value, at).is_some_and(has_content));
    let lining = format!("{} › ", LINING.label);
    paths.iter().filter_map(|at| Some(path_in_words(at)?.strip_prefix(&lining)?.to_string())).collect()
}

fn has_content(value: &serde_json::Value) -> bool {
    value.is_object() || value.as_array().is_some_and(|items| !items.is_empty())
}

/// All that was checked and is to be built, and whether the table holds the whole of it.
pub(super) fn support(checked: &Checked) -> (Table, bool) {
    let case = checked.case;
    let mut table = Table::new("Support", &[]);
    let mut is_whole = true;
    for at in support_paths(case) {
        add_row(&mut table, group_name(&at), &checked.members(&at, Wanted::ToBuild, &[]));
        is_whole &= path::length(&case.value, &path_of!(at, BARS)) <= MOST_ITEMS;
    }
    for line in site_lines(case) {
        if let SiteLine::Support { name, text } = line {
            table.text(name, text);
        }
    }
    let count = table.rows.len();
    if count == 0 {
        table.text("None", "No support is part of this calculation.");
    } else if count > MOST_SUPPORTS {
        table.rows.truncate(MOST_SUPPORTS - 1);
        table.text("Incomplete", format!("{} more items are in the calculation report.", count + 1 - MOST_SUPPORTS));
        is_whole = false;
    }
    add_row(&mut table, "In the project, but not checked", &unchecked_parts(checked));
    (table, is_whole)
}

/// The tunnel, the ground, the materials and the loads that the verdict holds for.
pub(super) fn conditions(checked: &Checked) -> Table {
    let mut table = Table::new("Calculated for", &[]);
    let skipped = [SHOWN_ELSEWHERE, NOT_SHOWN].concat();
    for block in CASE.children().iter().filter(|block| !OTHER_BLOCKS.contains(block)) {
        add_row(&mut table, block.label, &checked.members(block.key, Wanted::All, &skipped));
    }
    let material =
        |at: &String| bracketed(&lower_first(&group_name(at)), &checked.members(at, Wanted::ForCalculation, &[]));
    add_row(&mut table, "Materials", &Vec::from_iter(support_paths(checked.case).iter().filter_map(material)));

    let mut letters = 0;
    let fits = |row: &&Vec<String>| {
        letters += row[1].chars().count();
        letters <= MOST_CONDITION_LETTERS
    };
    let fitting = table.rows.iter().take_while(fits).count();
    if fitting < table.rows.len() {
        let names: Vec<_> = table.rows.drain(fitting..).map(|row| row[0].clone()).collect();
        add_row(&mut table, "Only in the calculation report", &names);
    }
    table
}

/// The round and the advance. It has no rows if they are not part of the calculation.
pub(super) fn cycle(checked: &Checked) -> Table {
    let rows = [
        (ROUND_LENGTH.label, path_of!(ADVANCE, ROUND_LENGTH)),
        (LONGEST_ROUND.label, path_of!(ADVANCE, LONGEST_ROUND)),
        ("Advance rate while moving", path_of!(ADVANCE, RATE)),
        ("Stop before each round", path_of!(ADVANCE, DEAD_TIME)),
        (WORKING_HOURS.label, path_of!(ADVANCE, WORKING_HOURS)),
        (REENTRY_STRENGTH.label, path_of!(ADVANCE, REENTRY_STRENGTH)),
        ("Shotcrete placed behind the face", path_of!(CCM, INSTALL_DISTANCE)),
        (INSTALL_DISPLACEMENT.label, path_of!(CCM, INSTALL_DISPLACEMENT)),
    ];
    let mut table = Table::new("Round length and advance", &[]);
    // The ground reaction takes an advance that is given, even where a hard lining does not ask for one.
    let has_ground_reaction = checked.is_used(CCM.key);
    for (label, at) in rows.into_iter().filter(|(_, at)| has_ground_reaction || checked.is_used(at)) {
        if let Some(text) = checked.typed(&at) {
            table.text(label, text);
        }
    }
    let advance = edits::advance(&checked.case.value).filter(|_| has_ground_reaction || checked.is_used(SEQUENCE.key));
    let overall = advance.map(|advance| advance.achieved_m_per_day());
    if let Some(rate) = overall.filter(|rate| rate.is_finite()) {
        table
            .text("Overall advance, stops included", with_unit(&format!("about {}", exact(rounded(rate, 2))), "m/day"));
    }
    table
}

/// The levels of movement at which the crew has to act.
pub(super) fn triggers(checked: &Checked) -> Table {
    let typed = |field: &Field| checked.typed(&path_of!(MONITORING, TRIGGERS, field));
    let mut columns = vec![("Movement", [&AMBER, &RED]), ("Rate", [&AMBER_RATE, &RED_RATE])];
    if typed(&AMBER_SETTLEMENT).or(typed(&RED_SETTLEMENT)).is_some() {
        columns.insert(1, ("Settlement", [&AMBER_SETTLEMENT, &RED_SETTLEMENT]));
    }
    let mut table = Table::new("Trigger levels", &["Level"]);
    table.rows = vec![vec!["Amber".into()], vec!["Red".into()]];
    for (name, fields) in columns {
        table.columns.push(name.into());
        let unset = if name == "Settlement" { "as movement" } else { "not set" };
        for (row, field) in table.rows.iter_mut().zip(fields) {
            row.push(typed(field).unwrap_or(unset.into()));
        }
    }
    table
}
