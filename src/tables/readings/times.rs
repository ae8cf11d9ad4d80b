//! The age of the shotcrete at each row, as it is given or from dates and times.

use super::columns::{Column, Layout};
use super::faults::Faults;
use super::interview::{Interview, Stop, Topic, ask_all};
use super::rows::PlacedRow;
use super::series::Gathered;
use super::values::number;
use super::vocabulary::{Heading, Role};
use super::wording::{Choice, quoted};
use crate::format::decimal_mark::DecimalMark;
use crate::format::text::parse_number;
use crate::tables::dates::{self, Moment, Order};
use crate::tables::grid::Grid;
use crate::tables::numbers::to_decimals;
use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};

const ORDERS: [Choice<Order>; 3] = [
    ("dmy", "Day, month, year", Order::DayMonthYear),
    ("mdy", "Month, day, year", Order::MonthDayYear),
    ("ymd", "Year, month, day", Order::YearMonthDay),
];

/// The age at each row, where it can be read, and the time at which each section was sprayed.
pub(super) struct Ages {
    pub of_rows_h: Vec<Option<f64>>,
    pub sprayed_at: Vec<Option<String>>,
}

/// From a column of ages.
pub(super) fn given_ages(
    rows: &[PlacedRow],
    section_count: usize,
    column: &Column,
    mark: DecimalMark,
    faults: &mut Faults,
) -> Ages {
    let age_h = |placed: &PlacedRow| faults.keep(placed.row.line, number(placed.row.line, placed.when, column, mark));
    Ages { of_rows_h: rows.iter().map(age_h).collect(), sprayed_at: vec![None; section_count] }
}

fn moment(line: usize, date: &str, time: &str, order: Order) -> Result<Moment, String> {
    let unreadable = |cell: &str, kind: &str| match cell {
        "" => format!("Line {line}: the {kind} is empty."),
        _ => format!("Line {line}: {} is not a {kind}.", quoted(cell)),
    };
    let moment = Moment::parse(date, order).ok_or_else(|| unreadable(date, "date"))?;
    if time.is_empty() {
        return Ok(moment);
    }
    Ok(Moment { time: Some(dates::time(time).ok_or_else(|| unreadable(time, "time of day"))?), ..moment })
}

/// The time of spraying in a row, from one cell, or from a date and a time in either order.
fn sprayed_in_row(placed: &PlacedRow, layout: &Layout, order: Order) -> Result<Option<Moment>, String> {
    let mut cells: Vec<_> = layout.all(Role::Sprayed).map(|column| placed.row.cell(column.index)).collect();
    cells.sort_by_key(|cell| Moment::parse(cell, order).is_none());
    let Some(date) = cells.first().filter(|date| !date.is_empty()) else { return Ok(None) };
    moment(placed.row.line, date, cells.get(1).unwrap_or(&""), order).map(Some)
}

/// The first spraying time that each section's rows give. The others must agree with it.
fn sprayed_in_table(
    rows: &[PlacedRow],
    layout: &Layout,
    order: Order,
    section_count: usize,
) -> Result<Vec<Option<Moment>>, Stop> {
    let mut sprayed: Vec<Option<(usize, Moment)>> = vec![None; section_count];
    for placed in rows {
        let Some(given) = sprayed_in_row(placed, layout, order)? else { continue };
        let line = placed.row.line;
        let (first_line, first) = *sprayed[placed.section].get_or_insert((line, given));
        if first != given {
            return Err(format!("Lines {first_line} and {line} give one section two times of spraying.").into());
        }
    }
    Ok(sprayed.into_iter().map(|first| first.map(|(_, moment)| moment)).collect())
}

/// Times with an offset from UTC are all put on the clock of the first.
fn on_one_clock(moment: Moment, clock_min: Option<i64>) -> Option<DateTime> {
    let ahead_min = moment.offset_min.zip(clock_min).map_or(0, |(own, clock)| own - clock);
    moment.date.to_datetime(moment.time?).checked_sub(SignedDuration::from_mins(ahead_min)).ok()
}

fn ask_order(rows: &[PlacedRow], layout: &Layout, interview: &mut Interview) -> Result<Order, Stop> {
    let mut dates: Vec<_> = rows.iter().map(|placed| (placed.row.line, placed.when)).collect();
    for PlacedRow { row, .. } in rows {
        dates.extend(layout.all(Role::Sprayed).map(|column| (row.line, row.cell(column.index))));
    }
    let shown = Order::of(dates.iter().map(|(_, date)| *date)).map_err(|doubtful| {
        let (line, date) = dates[doubtful];
        format!("Line {line}: {} could have its day or its month first.", quoted(date))
    });
    // Tomorrow's dates may not show the order as today's do.
    let shows_order = |date: &str| Moment::parse(date, Order::DayMonthYear) != Moment::parse(date, Order::MonthDayYear);
    let order = interview.choose(Topic::DateOrder, "Order of dates", &ORDERS, shown)?;
    if dates.iter().any(|(_, date)| shows_order(date)) {
        interview.learn(&Topic::DateOrder.into(), ORDERS[order as usize].0);
    }
    Ok(order)
}

fn note_clock(ahead_min: i64, interview: &mut Interview) {
    let sign = if ahead_min < 0 { '−' } else { '+' };
    let hours = ahead_min.abs() / 60;
    let minutes = ahead_min.abs() % 60;
    interview.note(format!("Every time, that of spraying too, is on the clock of UTC{sign}{hours:02}:{minutes:02}."));
}

/// `untimed` is the first row that has only a date.
fn ask_time_of_day(untimed: &PlacedRow, interview: &mut Interview) -> Result<Time, Stop> {
    let cause = format!("Line {}: {} has no time of day.", untimed.row.line, quoted(untimed.when));
    let read = |text: &str| dates::time(text).filter(|_| text.contains(':')).ok_or("is not like 08:00.".into());
    interview.typed(Topic::TimeOfDay.into(), "Time of day, where none is given", Err(cause), read)
}

/// The time of spraying that a line above the table gives.
fn sprayed_in_titles(grid: &Grid, order: Order) -> Option<Moment> {
    let mut labelled = grid.properties.iter().filter(|(label, _)| Heading::read(label, false).role == Role::Sprayed);
    labelled.find_map(|(_, value)| Moment::parse(value, order))
}

/// How long before its first reading a section with no time of spraying was sprayed, if the site has such a rule.
fn ask_sprayed_before(interview: &mut Interview) -> Result<Option<SignedDuration>, Stop> {
    let read = |text: &str| match parse_number(text).filter(|hours| (0.0..=1e5).contains(hours)) {
        Some(hours) => Ok(Some(SignedDuration::from_mins((60.0 * hours).round() as i64))),
        None => Err("is not a number of hours.".into()),
    };
    let key = Topic::SprayedBefore.into();
    let is_answered = interview.answer(&key).is_some();
    let label = "For every new section: hours from spraying to its first reading";
    let before = interview.typed(key, label, Err(String::new()), read);
    if is_answered { before } else { Ok(None) }
}

/// The user's answer holds, then the table's time, then the case's, then the site's rule. Among several sections,
/// one answer for all is meant for those that have no other.
fn ask_sprayed(
    section: &Gathered,
    in_table: Option<DateTime>,
    first_read: Option<DateTime>,
    is_alone: bool,
    interview: &mut Interview,
) -> Result<DateTime, Stop> {
    let key = Topic::SprayedAt.of(&section.name, "");
    let known = in_table.or_else(|| dates::local_time(section.known.sprayed_at.as_deref()?));
    let is_for_all = interview.own_answer(&key).is_none() && interview.answer(&key).is_some();
    if let Some(known) = known.filter(|_| is_for_all && !is_alone) {
        return Ok(known);
    }
    let rule = if known.is_none() { ask_sprayed_before(interview)? } else { None };
    let by_rule = rule.zip(first_read).and_then(|(before, first)| first.checked_sub(before).ok());
    let of = if section.name.is_empty() { String::new() } else { format!(" of {}", quoted(&section.name)) };
    let cause = format!("The table has dates. Ages need the date and time of the spraying{of}.");
    let shown = known.or(by_rule).map(dates::local_text).ok_or(cause);
    let read = |text: &str| dates::local_time(text).ok_or("is not like 2026-04-03T14:30.".into());
    interview.typed(key, &format!("Time of spraying{of}"), shown, read)
}

fn age_h(placed: &PlacedRow, read_at: DateTime, sprayed_at: DateTime) -> Result<f64, String> {
    let age = read_at.duration_since(sprayed_at);
    if age.is_negative() {
        let start = dates::local_text(sprayed_at);
        return Err(format!("Line {}: {} is before the spraying, {start}.", placed.row.line, quoted(placed.when)));
    }
    Ok(to_decimals(age.as_secs_f64() / 3600.0, 4))
}

/// From the date and time of each row, and the time at which its section was sprayed.
pub(super) fn ages_from_dates(
    grid: &Grid,
    rows: &[PlacedRow],
    sections: &[Gathered],
    layout: &Layout,
    faults: &mut Faults,
    interview: &mut Interview,
) -> Result<Ages, Stop> {
    let order = ask_order(rows, layout, interview)?;
    let mut moments = Vec::new();
    for placed in rows {
        moments.push(faults.keep(placed.row.line, moment(placed.row.line, placed.when, placed.time, order)));
    }
    let clock_min = moments.iter().flatten().find_map(|moment| moment.offset_min);
    if let Some(ahead_min) = clock_min {
        note_clock(ahead_min, interview);
    }

    // Both questions are put before either can stop the reading.
    let untimed = moments.iter().position(|moment| moment.is_some_and(|moment| moment.time.is_none()));
    let time_of_day = untimed.map(|index| ask_time_of_day(&rows[index], interview)).transpose();
    let usual_time = time_of_day.clone().unwrap_or(None);
    let timed = |moment: Moment| on_one_clock(Moment { time: moment.time.or(usual_time), ..moment }, clock_min);
    let times: Vec<_> = moments.into_iter().map(|moment| timed(moment?)).collect();
    let mut firsts: Vec<Option<DateTime>> = vec![None; sections.len()];
    for (placed, time) in rows.iter().zip(&times) {
        firsts[placed.section] = firsts[placed.section].into_iter().chain(*time).min();
    }
    let in_table = sprayed_in_table(rows, layout, order, sections.len())?;
    let in_titles = sprayed_in_titles(grid, order).filter(|_| sections.len() == 1);
    let is_alone = sections.len() == 1 && !interview.has_several_tables;
    let sprayed = ask_all((0..sections.len()).map(|index| {
        let in_table = in_table[index].or(in_titles).and_then(|moment| on_one_clock(moment, clock_min));
        ask_sprayed(&sections[index], in_table, firsts[index], is_alone, interview)
    }));
    let sprayed = time_of_day.and(sprayed)?;

    let mut of_rows_h = Vec::new();
    for (placed, read_at) in rows.iter().zip(times) {
        of_rows_h.push(read_at.and_then(|at| faults.keep(placed.row.line, age_h(placed, at, sprayed[placed.section]))));
    }
    Ok(Ages { of_rows_h, sprayed_at: sprayed.into_iter().map(|at| Some(dates::local_text(at))).collect() })
}
