//! Dates and times in a table's cells. One order of day, month and year holds for the whole table.

use crate::format::text::parse_number;
use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime;
use std::ops::Range;

/// Whatever stands between day, month and year. The formats below have a slash in its place.
const DATE_MARKS: [char; 8] = [' ', '.', '/', '-', ',', '年', '月', '日'];
/// With the year first and in full, a date needs no order.
const YEAR_FIRST_FORMATS: [&str; 2] = ["%Y/%m/%d", "%Y/%b/%d"];
/// Nor does it with the month in letters.
const NAMED_MONTH_FORMATS: [&str; 2] = ["%d/%b/%Y", "%b/%d/%Y"];
const TIME_FORMATS: [&str; 4] = ["%H:%M", "%H:%M:%S%.f", "%I:%M %p", "%I:%M:%S%.f %p"];
/// `+0200`, and `+02` or `-05:30`.
const OFFSET_FORMATS: [&str; 2] = ["%z", "%:::z"];

const YEARS: Range<i16> = 1900..2200;
/// The day from which spreadsheets count.
const SERIAL_ZERO: DateTime = DateTime::constant(1899, 12, 30, 0, 0, 0, 0);
/// The counts of days that are taken for dates: from 1954 to 2119.
const SERIALS: Range<f64> = 20_000.0..80_000.0;
const LONGEST_CELL: usize = 60;

/// Of day, month and year, in a date such as 03/04/26.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

const ORDERS: [Order; 3] = [Order::DayMonthYear, Order::MonthDayYear, Order::YearMonthDay];

/// A date, with as much of its time as is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Moment {
    pub date: Date,
    pub time: Option<Time>,
    /// Ahead of UTC.
    pub offset_min: Option<i64>,
}

/// A month in letters is known by the first three, so that "Sept" and "Januar" are read too.
fn abbreviated(part: &str) -> &str {
    if part.starts_with(char::is_alphabetic) { part.get(..3).unwrap_or(part) } else { part }
}

/// A year of two digits is of this century. `%y` would also take one digit, and so make a date of the name 2-1-3.
fn in_full(year: &str) -> String {
    if year.len() == 2 { format!("20{year}") } else { year.into() }
}

fn date_in(formats: &[&str], parts: [&str; 3]) -> Option<Date> {
    let text = parts.join("/");
    formats.iter().find_map(|format| Date::strptime(format, &text).ok().filter(|date| YEARS.contains(&date.year())))
}

fn date(text: &str, order: Order) -> Option<Date> {
    let parts: Vec<_> = text.split(DATE_MARKS).filter(|part| !part.is_empty()).map(abbreviated).collect();
    let [first, second, third] = parts[..] else { return None };
    if !parts.iter().all(|part| part.bytes().all(|byte| byte.is_ascii_alphanumeric())) {
        return None;
    }
    let in_order = || match order {
        Order::DayMonthYear => date_in(&["%d/%m/%Y"], [first, second, &in_full(third)]),
        Order::MonthDayYear => date_in(&["%m/%d/%Y"], [first, second, &in_full(third)]),
        Order::YearMonthDay => date_in(&["%Y/%m/%d"], [&in_full(first), second, third]),
    };
    date_in(&YEAR_FIRST_FORMATS, [first, second, third])
        .or_else(|| date_in(&NAMED_MONTH_FORMATS, [first, second, &in_full(third)]))
        .or_else(in_order)
}

/// `14:30`, `14:30:15.2` or `2:30 pm`.
fn clock(text: &str) -> Option<Time> {
    // With one digit after the colon, as in 1:5, it is a ratio.
    let (_, from_minutes) = text.split_once(':')?;
    if !is_digits(from_minutes.get(..2)?) {
        return None;
    }
    let plain = text.trim().replace(char::is_whitespace, " ").replace(',', ".");
    TIME_FORMATS.iter().find_map(|format| Time::strptime(format, &plain).ok())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// To the nearest second.
fn duration_of(days: f64) -> SignedDuration {
    SignedDuration::from_secs((days * 86_400.0).round() as i64)
}

/// A time of day, or the share of a day as which a spreadsheet holds one.
pub(super) fn time(cell: &str) -> Option<Time> {
    match parse_number(cell).filter(|days| (0.0..1.0).contains(days)) {
        Some(days) => Some(Time::midnight().saturating_add(duration_of(days))),
        None => clock(cell),
    }
}

fn offset_min(zone: &str) -> Option<i64> {
    if zone == "z" {
        return Some(0);
    }
    let offset = OFFSET_FORMATS.iter().find_map(|format| strtime::parse(format, zone).ok()?.offset())?;
    Some(i64::from(offset.seconds() / 60))
}

impl Moment {
    fn written(cell: &str, order: Order) -> Option<Self> {
        if cell.len() > LONGEST_CELL {
            return None;
        }
        let text = cell.to_lowercase();
        let Some((before_colon, _)) = text.split_once(':') else {
            return Some(Self { date: date(&text, order)?, time: None, offset_min: None });
        };
        let hour_starts = before_colon.trim_end_matches(|letter: char| letter.is_ascii_digit()).len();
        let (day, rest) = text.split_at(hour_starts);
        let (time, zone) = rest.split_at(rest.find(['z', '+', '-']).unwrap_or(rest.len()));
        Some(Self {
            date: date(day.trim_end_matches('t'), order)?,
            time: Some(clock(time)?),
            offset_min: if zone.is_empty() { None } else { Some(offset_min(zone)?) },
        })
    }

    /// A written date, or a spreadsheet's count of days.
    pub fn parse(cell: &str, order: Order) -> Option<Self> {
        let Some(days) = parse_number(cell).filter(|days| SERIALS.contains(days)) else {
            return Self::written(cell, order);
        };
        let moment = SERIAL_ZERO.checked_add(duration_of(days)).ok()?;
        Some(Self { date: moment.date(), time: (days.fract() != 0.0).then_some(moment.time()), offset_min: None })
    }
}

/// A local time as a project holds it: the year first and in full, and with its time of day.
pub(super) fn local_time(text: &str) -> Option<DateTime> {
    let text = text.trim();
    let moment = Moment::written(text, Order::YearMonthDay)?;
    if moment.offset_min.is_some() || !is_digits(text.get(..4)?) {
        return None;
    }
    Some(moment.date.to_datetime(moment.time?))
}

/// To the minute, as `2026-04-03T14:30`.
pub(super) fn local_text(at: DateTime) -> String {
    at.strftime("%Y-%m-%dT%H:%M").to_string()
}

/// Whether a cell is a written date in any order.
pub(super) fn looks_like_one(cell: &str) -> bool {
    ORDERS.iter().any(|order| Moment::written(cell, *order).is_some())
}

/// The date that a cell gives in each of [`ORDERS`].
fn date_in_each_order(cell: &str) -> [Option<Date>; 3] {
    // Nobody who writes dates with points puts the month first.
    let has_points = cell.split(' ').next().is_some_and(|date| date.matches('.').count() > 1);
    let orders = if has_points { [Order::DayMonthYear; 3] } else { ORDERS };
    orders.map(|order| Moment::written(cell, order).map(|moment| moment.date))
}

impl Order {
    /// The order that reads the most cells. The error is the index of one that could be read in two ways.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Result<Self, usize> {
        let dates: Vec<_> = cells.map(date_in_each_order).collect();
        let counts = [0, 1, 2].map(|order| dates.iter().filter(|date| date[order].is_some()).count());
        let best: Vec<_> = (0..3).filter(|order| counts.iter().all(|count| counts[*order] >= *count)).collect();
        match dates.iter().position(|date| best.iter().any(|order| date[*order] != date[best[0]])) {
            Some(doubtful) => Err(doubtful),
            None => Ok(ORDERS[best[0]]),
        }
    }
}
