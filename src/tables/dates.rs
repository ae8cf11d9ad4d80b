//! Dates and times in a table's cells. One order of day, month and year holds for the whole table.

use crate::format::text::parse_number;
use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// As spreadsheets count days: from 1954 to 2119.
const SERIALS: std::ops::Range<f64> = 20_000.0..80_000.0;
const LONGEST: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Dmy,
    Mdy,
    Ymd,
}

const ORDERS: [Order; 3] = [Order::Dmy, Order::Mdy, Order::Ymd];

/// A date, with as much of its time as is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Moment {
    pub date: Date,
    pub time: Option<Time>,
    /// Ahead of UTC.
    pub offset_min: Option<i64>,
}

fn digits<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok().filter(|_| text.bytes().all(|byte| byte.is_ascii_digit()))
}

fn date(text: &str, order: Order) -> Option<Date> {
    let is_mark = |letter: char| " ./-,年月日".contains(letter);
    let parts: Vec<_> = text.split(is_mark).filter(|part| !part.is_empty()).collect();
    let named = |part: &str| MONTHS.iter().position(|month| part.starts_with(month)).map(|index| index as i8 + 1);
    let [first, second, third] = parts[..] else { return None };
    let (year, month, day) = match order {
        _ if first.len() == 4 && named(first).is_none() => (first, second, third),
        _ if named(first).is_some() => (third, first, second),
        _ if named(second).is_some() => (third, second, first),
        Order::Dmy => (third, second, first),
        Order::Mdy => (third, first, second),
        Order::Ymd => (first, second, third),
    };
    let year = match year.len() {
        2 => 2000 + digits::<i16>(year)?,
        _ => digits(year).filter(|year| (1900..2200).contains(year))?,
    };
    Date::new(year, named(month).or_else(|| digits(month))?, digits(day).filter(|_| day.len() <= 2)?).ok()
}

/// `14:30`, `14:30:15.2` or `2:30 pm`, in lower case.
fn clock(text: &str) -> Option<Time> {
    let half_day = [("am", 0), ("pm", 12)].into_iter().find(|(word, _)| text.ends_with(word));
    let mut parts = text.strip_suffix(half_day.map_or("", |(word, _)| word))?.trim().splitn(3, ':');
    let (hour, minute) = (digits::<i8>(parts.next()?)?, digits(parts.next().filter(|part| part.len() == 2)?)?);
    let seconds = parts.next().map_or(Some(0.0), parse_number).filter(|seconds| (0.0..60.0).contains(seconds))?;
    let hour = half_day.map_or(Some(hour), |(_, from)| (1..=12).contains(&hour).then_some(hour % 12 + from))?;
    Time::new(hour, minute, seconds as i8, (seconds.fract() * 1e9) as i32).ok()
}

/// A time of day, or the share of a day as which a spreadsheet holds one.
pub(super) fn time(cell: &str) -> Option<Time> {
    let share = parse_number(cell).filter(|share| (0.0..1.0).contains(share));
    let of_share =
        |share: f64| Time::midnight().saturating_add(SignedDuration::from_secs((share * 86_400.0).round() as i64));
    share.map(of_share).or_else(|| clock(&cell.to_lowercase()))
}

/// `z`, `+02`, `+0200` or `-05:30`.
fn offset_min(text: &str) -> Option<i64> {
    if text == "z" {
        return Some(0);
    }
    let (sign, figures) = (if text.starts_with('-') { -1 } else { 1 }, text.get(1..)?.replace(':', ""));
    let (hours, minutes) = figures.split_at_checked(2)?;
    let minutes = if minutes.is_empty() { 0 } else { digits::<u8>(minutes)? };
    Some(sign * (60 * i64::from(digits::<u8>(hours)?) + i64::from(minutes)))
}

impl Moment {
    fn written(cell: &str, order: Order) -> Option<Self> {
        let text = Some(cell).filter(|cell| cell.len() <= LONGEST)?.to_lowercase();
        let Some((before, _)) = text.split_once(':') else {
            return Some(Self { date: date(&text, order)?, time: None, offset_min: None });
        };
        let (day, rest) = text.split_at(before.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
        let (time, zone) = rest.split_at(rest.find(['z', '+', '-']).unwrap_or(rest.len()));
        Some(Self {
            date: date(day.trim_end_matches('t'), order)?,
            time: Some(clock(time.trim())?),
            offset_min: if zone.is_empty() { None } else { Some(offset_min(zone)?) },
        })
    }

    /// A written date, or a spreadsheet's count of days.
    pub fn parse(cell: &str, order: Order) -> Option<Self> {
        let Some(days) = parse_number(cell).filter(|days| SERIALS.contains(days)) else {
            return Self::written(cell, order);
        };
        let since = SignedDuration::from_secs((days * 86_400.0).round() as i64);
        let moment = DateTime::constant(1899, 12, 30, 0, 0, 0, 0).checked_add(since).ok()?;
        Some(Self { date: moment.date(), time: (days.fract() != 0.0).then_some(moment.time()), offset_min: None })
    }
}

/// A local time as a project holds it: the year first and in full, and with its time of day.
pub(super) fn local_time(text: &str) -> Option<DateTime> {
    let moment = Moment::written(text.trim(), Order::Ymd).filter(|moment| moment.offset_min.is_none())?;
    digits::<u16>(text.trim().get(..4)?)?;
    Some(moment.date.to_datetime(moment.time?))
}

/// To the minute, as `2026-04-03T14:30`.
pub(super) fn local_text(at: DateTime) -> String {
    format!("{}-{:02}-{:02}T{:02}:{:02}", at.year(), at.month(), at.day(), at.hour(), at.minute())
}

pub(super) fn looks_like_one(cell: &str) -> bool {
    ORDERS.iter().any(|order| Moment::written(cell, *order).is_some())
}

impl Order {
    /// The order that the cells show. The error is the index of one that could be read in two ways.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Result<Self, usize> {
        let read = |cell: &str| {
            // Nobody who writes dates with points puts the month first.
            let has_points = cell.split(' ').next().is_some_and(|date| date.matches('.').count() > 1);
            ORDERS.map(|order| Moment::written(cell, if has_points { Self::Dmy } else { order }).map(|at| at.date))
        };
        let dates: Vec<_> = cells.map(read).collect();
        let counts = [0, 1, 2].map(|order| dates.iter().filter(|date| date[order].is_some()).count());
        let best: Vec<_> = (0..3).filter(|order| counts.iter().all(|count| counts[*order] >= *count)).collect();
        let differing = dates.iter().position(|date| best.iter().any(|order| date[*order] != date[best[0]]));
        differing.map_or(Ok(ORDERS[best[0]]), Err)
    }
}
