//! From changes since a zero reading to absolute values, or to a convergence.

use super::interview::{Choice, Interview, all};
use super::rows::{Gathered, Sample, Series, every_series};
use super::vocabulary::Role;
use super::{FROM_FIRST, Stop, Topic, at_section, quoted, to_decimals};
use crate::format::text::{exact, parse_number};

/// Less than any span, and more than most movement.
const SMALL_M: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
enum Values {
    Absolute,
    Changes,
    ChangesFromFirst,
}

const VALUES: [Choice<Values>; 3] = [
    ("absolute", "Absolute", Values::Absolute),
    ("changes", "Changes from a zero reading", Values::Changes),
    ("changes-from-first", "Absolute at first, then changes", Values::ChangesFromFirst),
];
/// Each with the growth that a positive change stands for.
const SIGNS: [Choice<f64>; 2] = [("shorter", "Shorter", -1.0), ("longer", "Longer", 1.0)];

/// Why the values may be changes: a span near zero, or two targets near the origin.
fn doubt(section: &Gathered) -> Option<String> {
    let small = |series: &Series| {
        let is_small = |sample: &&Sample| match &sample.values_m[..] {
            point if series.is_target() => point.iter().all(|value_m| value_m.abs() < SMALL_M),
            lengths => lengths[lengths.len() - 1] < SMALL_M,
        };
        series.samples.iter().find(is_small).map(|sample| sample.line).filter(|_| !series.is_convergence())
    };
    let line = section.series.iter().filter_map(small).nth(usize::from(section.series[0].is_target()))?;
    Some(format!("Line {line}: the values are too small for a tunnel. They may be changes from a zero reading."))
}

fn ask_zero(section: &str, series: &Series, interview: &mut Interview) -> Result<Vec<f64>, Stop> {
    let parts = series.columns.iter().map(|column| column.role.word()).collect::<Vec<_>>().join(" and ");
    let at = at_section(section);
    let label = format!("Zero reading of {}{at}: {parts}, m", quoted(&series.name));
    let cause = format!("The changes of {}{at} need its {parts} at the zero reading.", quoted(&series.name));
    let read = |text: &str| {
        let is_gap = |letter: char| letter.is_whitespace() || letter == ';' || letter == ',' && text.contains('.');
        let numbers =
            text.split(is_gap).filter(|word| !word.is_empty()).map(|word| parse_number(word.trim_end_matches(',')));
        let numbers = numbers.collect::<Option<Vec<_>>>().filter(|numbers| numbers.len() == series.columns.len());
        numbers.ok_or(format!("is not {} numbers with a space between.", series.columns.len()))
    };
    interview.typed(Topic::Zero.of(section, &series.name), &label, Err(cause), read)
}

/// Movement counts from the first reading, so changes that do not start at zero get their zero reading put before them.
fn add_zero_readings(section: &mut Gathered, values: Values, interview: &mut Interview) -> Result<(), Stop> {
    let has_moved = |series: &Series| {
        (values == Values::Changes || series.is_convergence())
            && series.samples[0].values_m.iter().any(|value_m| *value_m != 0.0)
    };
    let moved = section.series.iter().filter(|series| has_moved(series));
    let Some(earliest) = moved.min_by(|one, other| one.samples[0].age_h.total_cmp(&other.samples[0].age_h)) else {
        return Ok(());
    };
    let (at, Sample { line, age_h: first_h, .. }) = (at_section(&section.name), earliest.samples[0].clone());
    let cause = format!(
        "Line {line}: {} has moved already at its first reading. Give the age in hours at its zero reading, or \
         “{FROM_FIRST}” to leave that movement out.",
        quoted(&earliest.name)
    );
    let read = |text: &str| match parse_number(text).filter(|age_h| (0.0..first_h).contains(age_h)) {
        None if text.trim().eq_ignore_ascii_case(FROM_FIRST) => Ok(None),
        None => Err(format!("must be an age from 0 to below {} h, or “{FROM_FIRST}”.", exact(first_h))),
        age_h => Ok(age_h),
    };
    let label = format!("Age at the zero reading{at}, h");
    let Some(age_h) = interview.typed(Topic::ZeroAge.of(&section.name, ""), &label, Err(cause), read)? else {
        interview.note(format!("The changes{at} do not start at zero, and no zero reading is added."));
        return Ok(());
    };
    // A target that has stood still is needed beside those that have not.
    let lacks_zero = |series: &Series| has_moved(series) || series.is_target() && series.samples[0].age_h >= first_h;
    for series in section.series.iter_mut().filter(|series| lacks_zero(series)) {
        let (line, values_m) = (series.samples[0].line, vec![0.0; series.columns.len()]);
        series.samples.insert(0, Sample { line, age_h, face_distance_m: None, values_m });
    }
    Ok(())
}

/// Leaves every series absolute, or as a convergence that is positive when the line shortens.
pub(super) fn settle(sections: &mut [Gathered], interview: &mut Interview) -> Result<(), Stop> {
    let headed: Vec<_> =
        every_series(sections).filter(|one| !one.is_convergence()).map(|one| one.columns[0].is_change).collect();
    let is_headed = !headed.is_empty() && !headed.contains(&false);
    let starts_large = |series: &mut Series| series.samples[0].values_m.iter().any(|value_m| value_m.abs() >= SMALL_M);
    let shown = match sections.iter().find_map(doubt) {
        _ if is_headed && !every_series(sections).any(starts_large) => Ok(Values::Changes),
        None if is_headed => Err("The headings speak of changes, but the values are large.".into()),
        doubt => doubt.map_or(Ok(Values::Absolute), Err),
    };
    let values = if headed.is_empty() {
        Values::Absolute
    } else {
        interview.choose(Topic::Values, "The values are", &VALUES, shown)?
    };
    let is_signed = |series: &Series| series.is_convergence() || values != Values::Absolute && !series.is_target();
    let signed: Vec<_> = every_series(sections).filter(|one| is_signed(one)).collect();
    let shown = match signed.iter().find(|series| !(series.is_convergence() && series.columns[0].is_ours)) {
        Some(series) => Err(format!("A positive change of {} could mean shorter or longer.", quoted(&series.name))),
        None => Ok(-1.0),
    };
    let growth = if signed.is_empty() {
        Ok(1.0)
    } else {
        interview.choose(Topic::Positive, "A positive change is", &SIGNS, shown)
    };
    let zeroed = all(sections.iter_mut().map(|section| add_zero_readings(section, values, interview)));
    let mut make_absolute = |section: &str, series: &mut Series| {
        if values == Values::Changes && series.columns.len() == 1 {
            series.columns[0].role = Role::Convergence;
        }
        let (zero_m, skipped) = match values {
            _ if series.is_convergence() => (vec![0.0], 0),
            Values::Absolute => return Ok(()),
            Values::Changes => (ask_zero(section, series, interview)?, 0),
            Values::ChangesFromFirst => (series.samples[0].values_m.clone(), 1),
        };
        let sign =
            if series.is_target() { 1.0 } else { growth.clone()? * if series.is_convergence() { -1.0 } else { 1.0 } };
        for sample in &mut series.samples[skipped..] {
            let values = sample.values_m.iter_mut().zip(&zero_m);
            values.for_each(|(value_m, zero_m)| *value_m = to_decimals(zero_m + sign * *value_m, 9));
        }
        Ok(())
    };
    let pairs =
        sections.iter_mut().flat_map(|Gathered { name, series, .. }| series.iter_mut().map(|one| (&*name, one)));
    all(pairs.map(|(section, series)| make_absolute(section, series))).and(zeroed).map(drop)
}
