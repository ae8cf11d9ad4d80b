//! From changes since a zero reading to absolute values, or to a convergence.

use super::interview::{Interview, Stop, Topic, ask_all};
use super::series::{Gathered, Sample, Series, every_series};
use super::site::KnownSection;
use super::vocabulary::Role;
use super::wording::{Choice, at_section, quoted};
use crate::format::text::{exact, parse_number};
use crate::tables::numbers::to_decimals;

/// In place of the age at a zero reading: movement counts from the first one.
const FROM_FIRST: &str = "first";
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

/// The first line on which a span is near zero, or a target near the origin.
fn first_small_line(series: &Series) -> Option<usize> {
    if series.is_convergence() || series.is_movement() {
        return None;
    }
    let is_small = |values_m: &[f64]| {
        if series.is_target() {
            values_m.iter().all(|value_m| value_m.abs() < SMALL_M)
        } else {
            values_m.last().is_some_and(|span_m| *span_m < SMALL_M)
        }
    };
    series.samples.iter().find(|sample| is_small(&sample.values_m)).map(|sample| sample.line)
}

/// Why the values may be changes.
fn doubt(section: &Gathered) -> Option<String> {
    // One target may well stand at the origin.
    let allowed = usize::from(section.series.iter().any(Series::is_target));
    let line = section.series.iter().filter_map(first_small_line).nth(allowed)?;
    Some(format!("Line {line}: the values are too small for a tunnel. They may be changes from a zero reading."))
}

fn starts_large(series: &Series) -> bool {
    series.samples[0].values_m.iter().any(|value_m| value_m.abs() >= SMALL_M)
}

fn ask_values(sections: &[Gathered], interview: &mut Interview) -> Result<Values, Stop> {
    let series = || sections.iter().flat_map(|section| &section.series).filter(|series| !series.is_movement());
    if series().all(Series::is_convergence) {
        return Ok(Values::Absolute);
    }
    let are_headed_as_changes = series().all(|one| one.is_convergence() || one.columns[0].is_change);
    let shown = if are_headed_as_changes && !series().any(starts_large) {
        Ok(Values::Changes)
    } else if let Some(cause) = sections.iter().find_map(doubt) {
        Err(cause)
    } else if are_headed_as_changes {
        Err("The headings speak of changes, but the values are large.".into())
    } else {
        Ok(Values::Absolute)
    };
    interview.choose(Topic::Values, "The values are", &VALUES, shown)
}

/// 1 if a positive change makes a length longer, and −1 if it makes it shorter.
fn ask_growth(sections: &[Gathered], values: Values, interview: &mut Interview) -> Result<f64, Stop> {
    let is_signed = |series: &&Series| {
        series.is_convergence() || values != Values::Absolute && !series.is_target() && !series.is_movement()
    };
    let signed: Vec<_> = sections.iter().flat_map(|section| &section.series).filter(is_signed).collect();
    if signed.is_empty() {
        return Ok(1.0);
    }
    let shown = match signed.iter().find(|series| !(series.is_convergence() && series.columns[0].is_ours)) {
        Some(series) => Err(format!("A positive change of {} could mean shorter or longer.", quoted(&series.name))),
        None => Ok(-1.0),
    };
    interview.choose(Topic::Positive, "A positive change is", &SIGNS, shown)
}

/// Commas part the numbers only if points mark their decimals.
fn typed_numbers(text: &str) -> Option<Vec<f64>> {
    let is_gap = |letter: char| letter.is_whitespace() || letter == ';' || letter == ',' && text.contains('.');
    text.split(is_gap).filter(|word| !word.is_empty()).map(|word| parse_number(word.trim_end_matches(','))).collect()
}

fn ask_zero(
    (section, known): (&str, &KnownSection),
    series: &Series,
    interview: &mut Interview,
) -> Result<Vec<f64>, Stop> {
    let parts = series.columns.iter().map(|column| column.role.word()).collect::<Vec<_>>().join(" and ");
    let at = at_section(section);
    let label = format!("Zero reading of {}{at}: {parts}, m", quoted(&series.name));
    let cause = format!("The changes of {}{at} need its {parts} at the zero reading.", quoted(&series.name));
    let count = series.columns.len();
    let read = |text: &str| {
        let numbers = typed_numbers(text).filter(|numbers| numbers.len() == count);
        numbers.ok_or(format!("is not {count} numbers with a space between."))
    };
    let of_target = known.target(&series.name).map(|target| target.zero_m.clone());
    let zero_m = if series.is_target() { of_target } else { known.segment(&series.name).flatten().map(Vec::from) };
    let as_typed = |zero_m: Vec<f64>| zero_m.into_iter().map(exact).collect::<Vec<_>>().join(" ");
    let shown = zero_m.filter(|zero_m| zero_m.len() == count).map(as_typed).ok_or(cause);
    interview.typed(Topic::Zero.of(section, &series.name), &label, shown, read)
}

/// `None` if movement is to count from the first reading. `moved` is the series that has moved earliest.
fn ask_zero_age(section: &str, moved: &Series, interview: &mut Interview) -> Result<Option<f64>, Stop> {
    let Sample { line, age_h: first_h, .. } = moved.samples[0];
    let cause = format!(
        "Line {line}: {} has moved already at its first reading. Give the age in hours at its zero reading, or \
         “{FROM_FIRST}” to leave that movement out.",
        quoted(&moved.name)
    );
    let read = |text: &str| match parse_number(text).filter(|age_h| (0.0..first_h).contains(age_h)) {
        None if text.trim().eq_ignore_ascii_case(FROM_FIRST) => Ok(None),
        None => Err(format!("must be an age from 0 to below {} h, or “{FROM_FIRST}”.", exact(first_h))),
        age_h => Ok(age_h),
    };
    let label = format!("Age at the zero reading{}, h", at_section(section));
    interview.typed(Topic::ZeroAge.of(section, ""), &label, Err(cause), read)
}

/// Movement counts from the first reading, so changes that do not start at zero get their zero reading put before them.
fn add_zero_readings(section: &mut Gathered, values: Values, interview: &mut Interview) -> Result<(), Stop> {
    let has_moved = |series: &Series| {
        let is_change = if series.is_movement() {
            series.columns[0].role != Role::Level || series.columns[0].is_change
        } else {
            values == Values::Changes || series.is_convergence()
        };
        // The case has the zero reading of a series that it knows.
        let is_known = section.known.target(&series.name).is_some() || section.known.segment(&series.name).is_some();
        is_change && !is_known && series.samples[0].values_m.iter().any(|value_m| *value_m != 0.0)
    };
    let moved = section.series.iter().filter(|series| has_moved(series));
    let Some(earliest) = moved.min_by(|one, other| one.samples[0].age_h.total_cmp(&other.samples[0].age_h)) else {
        return Ok(());
    };
    let first_h = earliest.samples[0].age_h;
    let Some(age_h) = ask_zero_age(&section.name, earliest, interview)? else {
        let at = at_section(&section.name);
        interview.note(format!("The changes{at} do not start at zero, and no zero reading is added."));
        return Ok(());
    };
    // A target that has stood still is needed beside those that have not.
    let lacks_zero = |series: &Series| has_moved(series) || series.is_target() && series.samples[0].age_h >= first_h;
    for series in section.series.iter_mut().filter(|series| lacks_zero(series)) {
        let line = series.samples[0].line;
        let values_m = vec![0.0; series.columns.len()];
        series.samples.insert(0, Sample { line, age_h, face_distance_m: None, values_m });
    }
    Ok(())
}

/// Puts the zero reading plus `sign` times the change in place of each change.
fn add_to_zero(samples: &mut [Sample], zero_m: &[f64], sign: f64) {
    for sample in samples {
        for (value_m, zero_m) in sample.values_m.iter_mut().zip(zero_m) {
            *value_m = to_decimals(zero_m + sign * *value_m, 9);
        }
    }
}

/// `growth` may still be an open question, which stops only a series that needs it.
fn make_absolute(
    section: (&str, &KnownSection),
    series: &mut Series,
    values: Values,
    growth: Result<f64, Stop>,
    interview: &mut Interview,
) -> Result<(), Stop> {
    if values == Values::Changes && series.columns.len() == 1 {
        series.columns[0].role = Role::Convergence;
    }
    if series.is_convergence() {
        add_to_zero(&mut series.samples, &[0.0], -growth?);
        return Ok(());
    }
    let sign = if series.is_target() { Ok(1.0) } else { growth };
    match values {
        Values::Absolute => {}
        Values::Changes => {
            let zero_m = ask_zero(section, series, interview)?;
            add_to_zero(&mut series.samples, &zero_m, sign?);
        }
        Values::ChangesFromFirst => {
            let zero_m = series.samples[0].values_m.clone();
            add_to_zero(&mut series.samples[1..], &zero_m, sign?);
        }
    }
    Ok(())
}

/// 1 if a positive settlement is downwards, and −1 if it is upwards. It goes with the sign of the tape lines, where
/// that was asked: a line that shortens is a wall that moves inwards.
fn ask_downwards(sections: &[Gathered], interview: &mut Interview) -> Result<f64, Stop> {
    let all = sections.iter().flat_map(|section| &section.series);
    let settling: Vec<_> = all.filter(|series| series.columns[0].role == Role::Settlement).collect();
    let Some(first) = settling.first() else { return Ok(1.0) };
    let sum_m: f64 = settling.iter().flat_map(|series| &series.samples).map(|sample| sample.values_m[0]).sum();
    let positive = interview.answer(&Topic::Positive.into());
    let shown = match SIGNS.iter().find(|(word, ..)| Some(*word) == positive) {
        _ if first.columns[0].is_ours => Ok(1.0),
        Some((.., growth)) => Ok(-growth),
        None if sum_m >= 0.0 && !first.columns[0].is_vague => Ok(1.0),
        None => Err(format!("A positive value of {} could mean down or up.", quoted(&first.name))),
    };
    let choices = [("down", "Downwards", 1.0), ("up", "Upwards", -1.0)];
    let downwards = interview.choose(Topic::Settlement, "A positive settlement is", &choices, shown)?;
    if let Some(positive) = positive {
        interview.learn(&Topic::Positive.into(), positive);
    }
    if downwards * sum_m < 0.0 {
        interview.note("As they are read, the targets mostly heave. Check the sign of the settlement.".into());
    }
    Ok(downwards)
}

/// Leaves every series absolute, or as a convergence that is positive when the line shortens, or as a settlement that
/// is positive downwards.
pub(super) fn settle(sections: &mut [Gathered], interview: &mut Interview) -> Result<(), Stop> {
    let values = ask_values(sections, interview)?;
    // The rest of the questions are all put before any of them can stop the reading.
    let growth = ask_growth(sections, values, interview);
    let downwards = ask_downwards(sections, interview);
    let zeros_added = ask_all(sections.iter_mut().map(|section| add_zero_readings(section, values, interview)));
    let mut made_absolute = Vec::new();
    for section in &mut *sections {
        for series in section.series.iter_mut().filter(|series| !series.is_movement()) {
            made_absolute.push(make_absolute(
                (&section.name, &section.known),
                series,
                values,
                growth.clone(),
                interview,
            ));
        }
    }
    ask_all(made_absolute.into_iter())?;
    let downwards = downwards?;
    for series in every_series(sections).filter(|series| series.columns[0].role == Role::Settlement) {
        add_to_zero(&mut series.samples, &[0.0], downwards);
    }
    zeros_added?;
    Ok(())
}
