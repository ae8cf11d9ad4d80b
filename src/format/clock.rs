//! Local times as a project holds them, and the present, as far as a program has told it.

use jiff::SignedDuration;
use jiff::civil::DateTime;
use std::sync::atomic::{AtomicI64, Ordering};

/// Times are counted in hours from here, on the clock of the site.
const ZERO: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);
/// No site's clock is further ahead of UTC.
const MOST_AHEAD_OF_UTC_H: f64 = 14.0;

/// The library reads no clock itself, so that its results depend on the project alone.
static NOW_S: AtomicI64 = AtomicI64::new(i64::MAX);

/// Tells the present, in milliseconds of UTC since 1970.
pub fn set_now(since_1970_ms: f64) {
    NOW_S.store((since_1970_ms / 1000.0) as i64, Ordering::Relaxed);
}

/// A local time after this one is in the future, wherever the site is.
pub fn latest_h() -> f64 {
    NOW_S.load(Ordering::Relaxed) as f64 / 3600.0 + MOST_AHEAD_OF_UTC_H
}

/// Whether a text reads like `2026-04-03T14:30`, with or without seconds.
pub fn looks_like_a_time(text: &str) -> bool {
    let pattern: String = text.chars().map(|letter| if letter.is_ascii_digit() { '0' } else { letter }).collect();
    matches!(&*pattern, "0000-00-00T00:00" | "0000-00-00T00:00:00")
}

/// Such a time, in hours since 1970.
pub fn hours_of(text: &str) -> Option<f64> {
    let time: DateTime = text.parse().ok().filter(|_| looks_like_a_time(text))?;
    Some(time.duration_since(ZERO).as_secs_f64() / 3600.0)
}

/// The time to the minute, as `2026-04-03T14:30`. It is empty past the year 9999.
pub fn text_of(since_1970_h: f64) -> String {
    let since = SignedDuration::from_mins((60.0 * since_1970_h).round().clamp(-1e10, 1e10) as i64);
    ZERO.checked_add(since).map(|time| time.to_string().chars().take(16).collect()).unwrap_or_default()
}

/// The day alone, as `2026-04-03`.
pub fn date_of(since_1970_h: f64) -> String {
    text_of(since_1970_h).chars().take_while(|letter| *letter != 'T').collect()
}

/// The time for a reader, as `2026-04-03 14:30`.
pub fn words_of(since_1970_h: f64) -> String {
    text_of(since_1970_h).replace('T', "\u{a0}")
}
