//! What each column of a table holds, as its heading and cells suggest and the user confirms.

use super::chainage::chainage_m;
use super::interview::{Interview, Key, Stop, Topic, ask_all};
use super::vocabulary::{Heading, ROLES, Role, mentions};
use super::wording::{Choice, name_key, some_quoted};
use super::{face_role, tiers};
use crate::tables::grid::Grid;
use crate::tables::{dates, numbers};
use std::collections::HashSet;

const SAMPLED_CELLS: usize = 50;
/// A table with these headings needs no others.
const OUR_HEADINGS: [&str; 7] =
    ["segment", "age_h", "rise_m", "span_m", "convergence_mm", "settlement_mm", "face_distance_m"];
const HOLDS: [Choice<Role>; 4] = [
    ("length", "Tape lengths", Role::Span),
    ("convergence", "Convergence", Role::Convergence),
    ("settlement", "Settlement", Role::Settlement),
    ("none", "Not to be read", Role::Unread),
];

fn is_mostly(grid: &Grid, column: usize, test: impl Fn(&str) -> bool) -> bool {
    let votes = grid.filled_cells(column).take(SAMPLED_CELLS).map(|cell| if test(cell) { 1 } else { -1 });
    votes.sum::<i32>() > 0
}

/// Whether it is one of our own headings, whose signs are known.
pub(super) fn is_ours(heading: &str) -> bool {
    OUR_HEADINGS.iter().any(|ours| ours.eq_ignore_ascii_case(heading))
}

/// Whether any of the headings has that role.
pub(super) fn has(headings: &[Heading], role: Role) -> bool {
    headings.iter().any(|heading| heading.role == role)
}

/// Whether a column has two different cells.
pub(super) fn changes(grid: &Grid, column: usize) -> bool {
    let mut cells = grid.filled_cells(column);
    cells.next().is_some_and(|first| cells.any(|cell| cell != first))
}

fn drop_where(headings: &mut [Heading], is_dropped: impl Fn(&Heading) -> bool) {
    headings.iter_mut().filter(|heading| is_dropped(heading)).for_each(|heading| heading.role = Role::Unread);
}

/// What one column seems to hold. Dates and times of day are known by their cells, whatever their headings say.
fn read_column(grid: &Grid, column: usize, wants_targets: bool) -> Heading {
    let mut heading = Heading::read(&grid.headings[column], wants_targets);
    let role = heading.role;
    let is_clock = |cell: &str| cell.contains(':') && dates::time(cell).is_some();
    let counts_time = heading.unit_h.is_some() && is_mostly(grid, column, numbers::looks_like_one);
    let is_duration = is_mostly(grid, column, |cell| numbers::duration_h(cell).is_some());
    let passes_a_day = || grid.filled_cells(column).any(|cell| numbers::duration_h(cell) > Some(24.0));
    if matches!(role, Role::Sprayed | Role::Time) && counts_time {
        heading.role = Role::Age;
    } else if is_duration && (role == Role::Age || passes_a_day()) {
        heading =
            Heading { role: Role::Age, unit_h: Some(1.0), is_vague: heading.is_vague || role != Role::Age, ..heading };
    } else if matches!(role, Role::Section | Role::Chainage | Role::Name) && !heading.name.is_empty() {
        heading.role = Role::Unread;
    } else if matches!(role, Role::Sprayed | Role::Section | Role::Name) {
        // These keep their role even if their cells look like dates.
    } else if is_mostly(grid, column, dates::looks_like_one) {
        heading.role = Role::Date;
    } else if is_mostly(grid, column, is_clock) {
        heading.role = Role::Time;
    }
    heading
}

/// The same for every column, with what the lines above the headings add.
pub(super) fn read_columns(grid: &Grid, wants_targets: bool) -> Vec<Heading> {
    let mut headings: Vec<_> =
        (0..grid.headings.len()).map(|column| read_column(grid, column, wants_targets)).collect();
    tiers::inherit(grid, &mut headings, wants_targets);
    for (column, heading) in headings.iter_mut().enumerate() {
        let is_total = heading.name.eq_ignore_ascii_case("cumulative") && heading.unit_m.is_some() && !heading.is_other;
        if heading.role == Role::Unread && is_total {
            *heading = Heading { role: Role::Convergence, is_vague: true, name: String::new(), ..heading.clone() };
        }
        // An export may have room for more lines and targets than the section has.
        let is_spare = heading.role >= Role::Convergence || grid.headings[column].is_empty();
        if is_spare && grid.filled_cells(column).next().is_none() {
            heading.role = Role::Unread;
        }
    }
    headings
}

/// What speaks against a column's claim to its role. Doubts compare field by field, the gravest first.
#[derive(Default, PartialEq, PartialOrd)]
struct Doubt {
    is_vague: bool,
    is_change: bool,
    has_stray_words: bool,
    is_not_ours: bool,
}

impl Doubt {
    /// A table is long if it has a column of names.
    fn about(heading: &Heading, text: &str, is_long: bool) -> Self {
        let is_not_ours = is_long && !is_ours(text);
        // Of two convergences, either may count from the reading before, and the plainer is no likelier.
        if heading.role == Role::Convergence || heading.role.is_movement() {
            return Self { is_not_ours, ..Self::default() };
        }
        let has_stray_words = !heading.name.is_empty() && (is_long || !heading.role.is_measured());
        Self { is_vague: heading.is_vague, is_change: heading.is_change, has_stray_words, is_not_ours }
    }
}

/// Of several columns that claim a role, only the plainest keep it. If two are left, the user must choose.
fn keep_plainest(headings: &mut [Heading], texts: &[String], is_long: bool) {
    let claims: Vec<_> = headings
        .iter()
        .zip(texts)
        .map(|(heading, text)| (heading.role, Doubt::about(heading, text, is_long)))
        .collect();
    for (heading, (role, own_doubt)) in headings.iter_mut().zip(&claims) {
        if *role != Role::Section && claims.iter().any(|(other, doubt)| other == role && doubt < own_doubt) {
            heading.role = Role::Unread;
        }
    }
}

/// Heights with no other coordinate are the levels of targets, unless the table gives their settlement as well.
fn take_levels(grid: &Grid, headings: &mut [Heading]) {
    if [Role::X, Role::Y, Role::Settlement].into_iter().any(|role| has(headings, role)) {
        return;
    }
    for (column, heading) in headings.iter_mut().enumerate().filter(|(_, heading)| heading.role == Role::Z) {
        let is_level = heading.is_change || mentions(&grid.headings[column], "z elevation elev level rl");
        if is_level && (grid.rows.len() == 1 || changes(grid, column)) {
            heading.role = Role::Level;
        }
    }
}

/// Lengths that the table states hold over those that its coordinates would give.
fn keep_coordinates_or_lengths(headings: &mut [Heading]) {
    let axes = [Role::X, Role::Y, Role::Z].into_iter().filter(|axis| has(headings, *axis)).count();
    let is_plain_length =
        |heading: &Heading| matches!(heading.role, Role::Span | Role::Convergence) && !heading.is_vague;
    // Beside a settlement, two coordinates only say where the target is.
    let least_axes = if has(headings, Role::Settlement) { 3 } else { 2 };
    let has_targets = axes >= least_axes && !headings.iter().any(is_plain_length);
    drop_where(headings, |heading| heading.role.is_measured() && heading.role.is_coordinate() != has_targets);
    if !has(headings, Role::Settlement) && !has(headings, Role::Level) {
        drop_where(headings, |heading| heading.role.is_movement());
    }
}

/// A heading such as "id" names the targets, if nothing else does and its cells come again at other times.
fn take_names(grid: &Grid, headings: &mut [Heading]) {
    let Some(when) = headings.iter().position(|heading| matches!(heading.role, Role::Age | Role::Date)) else { return };
    let first_cells = |column: usize| grid.filled_cells(column).take(SAMPLED_CELLS);
    let repeats = |column: usize| first_cells(column).collect::<HashSet<_>>().len() < first_cells(column).count();
    let holds_names = |column: &usize| {
        let heading = grid.headings[*column].trim_end_matches('.').to_lowercase();
        let is_word = ["id", "pt", "pt id", "ptid", "pointid", "pkt", "pktnr", "no", "nr"].contains(&&*heading);
        let is_text = !is_mostly(grid, *column, numbers::looks_like_one);
        let is_one_round = heading.contains("id") && has(headings, Role::X);
        is_word && changes(grid, *column) && (repeats(*column) && (repeats(when) || is_text) || is_one_round)
    };
    let found = (0..headings.len()).find(holds_names).filter(|_| !has(headings, Role::Name));
    let is_wide = headings.iter().any(|heading| heading.role.is_measured() && !heading.name.is_empty());
    if let Some(column) = found.filter(|_| !is_wide) {
        headings[column].role = Role::Name;
    }
}

fn keep_spans_or_convergences(headings: &mut [Heading], is_long: bool) {
    let spans: Vec<_> = headings.iter().filter(|heading| heading.role == Role::Span).cloned().collect();
    let are_vague = spans.iter().all(|span| span.is_vague) && !has(headings, Role::Rise);
    if is_long && are_vague && has(headings, Role::Convergence) {
        drop_where(headings, |heading| heading.role == Role::Span);
    } else {
        let has_span = |name: &str| spans.iter().any(|span| is_long || name_key(&span.name) == name_key(name));
        drop_where(headings, |heading| heading.role == Role::Convergence && has_span(&heading.name));
    }
}

fn guess(grid: &Grid, wants_targets: bool) -> Vec<Heading> {
    let mut headings = read_columns(grid, wants_targets);
    take_names(grid, &mut headings);
    let is_long = has(&headings, Role::Name);
    keep_plainest(&mut headings, &grid.headings, is_long);
    // Time that has elapsed may count from the first reading, and not from the spraying.
    if wants_targets && has(&headings, Role::Date) {
        let is_elapsed = |text: &String| mentions(text, "elapsed");
        for (heading, _) in headings.iter_mut().zip(&grid.headings).filter(|(_, text)| is_elapsed(text)) {
            heading.role = Role::Unread;
        }
    }
    if has(&headings, Role::Age) {
        drop_where(&mut headings, |heading| matches!(heading.role, Role::Date | Role::Time | Role::Sprayed));
    }
    if has(&headings, Role::Face) {
        drop_where(&mut headings, |heading| heading.role == Role::FaceChainage);
    }
    if wants_targets {
        take_levels(grid, &mut headings);
    }
    keep_coordinates_or_lengths(&mut headings);
    keep_spans_or_convergences(&mut headings, is_long);
    headings
}

/// A column is known by its heading, or by its number if that heading is not its alone or the user has used that.
fn key(grid: &Grid, interview: &Interview, index: usize) -> Key {
    let heading = &grid.headings[index];
    let [by_heading, by_number] = [heading, &(index + 1).to_string()].map(|name| Topic::Column.of("", name));
    let is_own =
        !numbers::looks_like_one(heading) && grid.headings.iter().filter(|other| *other == heading).count() == 1;
    let is_named = !heading.is_empty()
        && (interview.answer(&by_heading).is_some() || is_own && interview.answer(&by_number).is_none());
    if is_named { by_heading } else { by_number }
}

/// The role that the user has given a column, if any.
pub(super) fn answer_for<'a>(grid: &Grid, interview: &Interview<'a>, index: usize) -> Option<&'a str> {
    interview.answer(&key(grid, interview, index))
}

/// If nothing says where the readings are, asks what the columns of numbers that have no role hold.
fn ask_holds(grid: &Grid, headings: &mut [Heading], interview: &mut Interview) -> Result<(), Stop> {
    let is_measured = |answer: &str| ROLES.iter().any(|(word, _, role)| *word == answer && role.is_measured());
    let is_told = (0..headings.len()).any(|index| answer_for(grid, interview, index).is_some_and(is_measured));
    if is_told || headings.iter().any(|heading| heading.role.is_measured() && !heading.role.is_movement()) {
        return Ok(());
    }
    // Beside settlements, only a column that changes by millimetres can be a tape line.
    let has_movements = headings.iter().any(|heading| heading.role.is_movement());
    let could_be_a_line =
        |index: usize| headings[index].unit_m == Some(0.001) && !headings[index].is_other && changes(grid, index);
    let free: Vec<_> = (0..headings.len())
        .filter(|index| headings[*index].role == Role::Unread && !grid.headings[*index].is_empty())
        .filter(|index| is_mostly(grid, *index, numbers::looks_like_a_value))
        .filter(|index| !has_movements || could_be_a_line(*index))
        .collect();
    if free.is_empty() {
        return Ok(());
    }
    let names = grid.column_names();
    let listed = some_quoted(free.iter().map(|index| &names[*index]));
    let cause = format!("No heading names a rise, span, convergence or coordinate. Say what is in {listed}.");
    let role = interview.choose(Topic::Holds, "The numbers are", &HOLDS, Err(cause))?;
    for index in free {
        headings[index].role = role;
    }
    Ok(())
}

/// The heading of each column, with the role that is guessed or that the user has put in its place.
pub(super) fn ask_roles(grid: &Grid, interview: &mut Interview) -> Result<Vec<Heading>, Stop> {
    let mut headings = guess(grid, interview.wants_targets);
    let names = grid.column_names();
    // The columns are listed even while this question is open.
    let holds = ask_holds(grid, &mut headings, interview);
    let given_m = interview.answer(&Topic::Chainage.into()).and_then(|text| chainage_m(text, "chainage"));
    let ask = |index: usize| {
        let shown = match headings[index].role {
            Role::Unread if grid.headings[index].is_empty() && grid.filled_cells(index).next().is_none() => {
                return Ok(Role::Unread);
            }
            Role::Face => face_role::role(grid, &headings, index, given_m),
            role => Ok(role),
        };
        interview.choose(key(grid, interview, index), &names[index], &ROLES, shown)
    };
    let roles = ask_all((0..names.len()).map(ask))?;
    holds?;
    Ok(headings.into_iter().zip(roles).map(|(heading, role)| Heading { role, ..heading }).collect())
}
