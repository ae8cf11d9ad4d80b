//! What each column of a table holds, as its heading and cells suggest and the user confirms.

use super::interview::{Choice, Interview, Key, Stop, Topic, ask_all};
use super::names::name_key;
use super::vocabulary::{Heading, ROLES, Role};
use super::wording::some_quoted;
use crate::tables::grid::Grid;
use crate::tables::{dates, numbers};

const SAMPLED_CELLS: usize = 50;
/// A table with these headings needs no others.
const OUR_HEADINGS: [&str; 6] = ["segment", "age_h", "rise_m", "span_m", "convergence_mm", "face_distance_m"];
const HOLDS: [Choice<Role>; 2] =
    [("length", "Tape lengths", Role::Span), ("convergence", "Convergence", Role::Convergence)];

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

fn drop_where(headings: &mut [Heading], is_dropped: impl Fn(&Heading) -> bool) {
    headings.iter_mut().filter(|heading| is_dropped(heading)).for_each(|heading| heading.role = Role::Unread);
}

/// What one column seems to hold. Dates and times of day are known by their cells, whatever their headings say.
pub(super) fn read_column(grid: &Grid, column: usize) -> Heading {
    let mut heading = Heading::read(&grid.headings[column]);
    let role = heading.role;
    let is_clock = |cell: &str| cell.contains(':') && dates::time(cell).is_some();
    let counts_time = heading.unit_h.is_some() && is_mostly(grid, column, numbers::looks_like_one);
    if matches!(role, Role::Sprayed | Role::Time) && counts_time {
        heading.role = Role::Age;
    } else if matches!(role, Role::Section | Role::Name) && !heading.name.is_empty() {
        heading.role = Role::Unread;
    } else if matches!(role, Role::Sprayed | Role::Section | Role::Name) {
        // These keep their role even if their cells look like dates.
    } else if is_mostly(grid, column, dates::looks_like_one) {
        heading.role = Role::Date;
    } else if is_mostly(grid, column, is_clock) {
        heading.role = Role::Time;
    } else if role == Role::Unread && heading.unit_m.is_some() && heading.name.eq_ignore_ascii_case("cumulative") {
        heading = Heading { role: Role::Convergence, is_vague: true, name: String::new(), ..heading };
    }
    heading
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
        if heading.role == Role::Convergence {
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

fn keep_coordinates_or_lengths(headings: &mut [Heading]) {
    let axes = [Role::X, Role::Y, Role::Z].into_iter().filter(|axis| has(headings, *axis)).count();
    let is_plain_length =
        |heading: &Heading| matches!(heading.role, Role::Span | Role::Convergence) && !heading.is_vague;
    let has_targets = axes > 1 && !headings.iter().any(is_plain_length);
    drop_where(headings, |heading| heading.role.is_measured() && heading.role.is_coordinate() != has_targets);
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

fn guess(grid: &Grid) -> Vec<Heading> {
    let mut headings: Vec<_> = (0..grid.headings.len()).map(|column| read_column(grid, column)).collect();
    let is_long = has(&headings, Role::Name);
    keep_plainest(&mut headings, &grid.headings, is_long);
    if has(&headings, Role::Age) {
        drop_where(&mut headings, |heading| matches!(heading.role, Role::Date | Role::Time | Role::Sprayed));
    }
    keep_coordinates_or_lengths(&mut headings);
    keep_spans_or_convergences(&mut headings, is_long);
    headings
}

/// The command names a column by its heading or its number.
fn key(grid: &Grid, interview: &Interview, index: usize) -> Key {
    let by_heading = Topic::Column.of("", &grid.headings[index]);
    if interview.answer(&by_heading).is_some() { by_heading } else { Topic::Column.of("", &(index + 1).to_string()) }
}

/// The role that the user has given a column, if any.
pub(super) fn answer_for<'a>(grid: &Grid, interview: &Interview<'a>, index: usize) -> Option<&'a str> {
    interview.answer(&key(grid, interview, index))
}

/// If nothing says where the readings are, asks what the columns of numbers that have no role hold.
fn ask_holds(grid: &Grid, headings: &mut [Heading], interview: &mut Interview) -> Result<(), Stop> {
    let is_measured = |answer: &str| ROLES.iter().any(|(word, _, role)| *word == answer && role.is_measured());
    let is_told = (0..headings.len()).any(|index| answer_for(grid, interview, index).is_some_and(is_measured));
    if is_told || headings.iter().any(|heading| heading.role.is_measured()) {
        return Ok(());
    }
    let free: Vec<_> = (0..headings.len())
        .filter(|index| headings[*index].role == Role::Unread && !grid.headings[*index].is_empty())
        .filter(|index| is_mostly(grid, *index, numbers::looks_like_one))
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
    let mut headings = guess(grid);
    let names = grid.column_names();
    // The columns are listed even while this question is open.
    let holds = ask_holds(grid, &mut headings, interview);
    let ask =
        |index: usize| interview.choose(key(grid, interview, index), &names[index], &ROLES, Ok(headings[index].role));
    let roles = ask_all((0..names.len()).map(ask))?;
    holds?;
    Ok(headings.into_iter().zip(roles).map(|(heading, role)| Heading { role, ..heading }).collect())
}
