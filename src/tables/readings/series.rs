//! Puts each series in order, makes its values absolute, and turns it into a segment.

use super::interview::{Choice, Interview, all};
use super::rows::{Gathered, Sample, Series, every_series};
use super::vocabulary::Role;
use super::{LONGEST_SPAN_M, Reading, Section, Segment, Stop, Topic, changes, on_lines, quoted, some_of, targets};
use crate::format::text::{exact, tidy};

#[derive(Clone, Copy, PartialEq)]
enum Keep {
    First,
    Last,
    Mean,
}

const KEEPS: [Choice<Keep>; 3] = [
    ("first", "Keep the first", Keep::First),
    ("last", "Keep the last", Keep::Last),
    ("mean", "Take their mean", Keep::Mean),
];

fn settle_duplicates(sections: &mut [Gathered], interview: &mut Interview) -> Result<(), Stop> {
    let (mut keep, mut repeats) = (None, Vec::new());
    for series in every_series(sections) {
        series.samples.sort_by(|one, other| one.age_h.total_cmp(&other.age_h));
        let mut single = Vec::new();
        for same in series.samples.chunk_by(|one, other| one.age_h == other.age_h) {
            let first = &same[0];
            let differing = same
                .iter()
                .find(|other| other.values_m != first.values_m || other.face_distance_m != first.face_distance_m);
            if let Some(other) = differing.filter(|_| keep.is_none()) {
                let (name, age) = (quoted(&series.name), exact(first.age_h));
                let cause =
                    format!("Lines {} and {}: {name} has two different readings at {age} h.", first.line, other.line);
                keep = Some(interview.choose(Topic::Duplicates, "Two readings at one time", &KEEPS, Err(cause))?);
            }
            let mean = |index: usize| tidy(same.iter().map(|one| one.values_m[index]).sum::<f64>() / same.len() as f64);
            single.push(match differing.and(keep) {
                None | Some(Keep::First) => first.clone(),
                Some(Keep::Last) => same[same.len() - 1].clone(),
                Some(Keep::Mean) => Sample { values_m: (0..first.values_m.len()).map(mean).collect(), ..first.clone() },
            });
            repeats.extend(same.iter().filter(|_| same.len() > 1).map(|sample| sample.line));
        }
        series.samples = single;
    }
    if !repeats.is_empty() {
        interview.note(format!("Readings at one time were made one: {}.", on_lines(repeats)));
    }
    Ok(())
}

/// Refuses lengths that no tunnel has.
pub(super) fn checked(line: usize, name: &str, reading: Reading) -> Result<Reading, Stop> {
    let lengths = [
        ("span", reading.span_m),
        ("rise", reading.rise_m),
        ("convergence", reading.convergence_mm.map(|mm| mm / 1000.0)),
    ];
    for (word, length_m) in lengths.into_iter().filter_map(|(word, length_m)| Some((word, length_m?))) {
        let fault = match length_m.abs() <= LONGEST_SPAN_M {
            false => format!("past the limit of {LONGEST_SPAN_M} m. Check the unit"),
            true if word == "span" && length_m <= 0.0 => "but it must be more than 0".into(),
            true => continue,
        };
        return Err(format!("Line {line}: the {word} of {} is {} m, {fault}.", quoted(name), exact(length_m)).into());
    }
    Ok(reading)
}

fn segment(series: Series) -> Result<Segment, Stop> {
    let reading = |sample: &Sample| {
        let value_m =
            |role: Role| series.columns.iter().position(|column| column.role == role).map(|at| sample.values_m[at]);
        let reading = Reading {
            age_h: sample.age_h,
            rise_m: value_m(Role::Rise),
            span_m: value_m(Role::Span),
            convergence_mm: value_m(Role::Convergence).map(|length_m| tidy(1000.0 * length_m)),
            face_distance_m: sample.face_distance_m,
        };
        checked(sample.line, &series.name, reading)
    };
    let readings = series.samples.iter().map(reading).collect::<Result<_, _>>()?;
    Ok(Segment { name: series.name, position_deg: None, readings })
}

/// Design values often stand beside their changes, and would read as a section that never moves.
pub(super) fn check_movement(sections: &[Gathered], passed_over: &[String]) -> Result<(), Stop> {
    let pairs = || sections.iter().flat_map(|section| &section.series).flat_map(|series| series.samples.windows(2));
    if passed_over.is_empty() || pairs().next().is_none() || pairs().any(|pair| pair[0].values_m != pair[1].values_m) {
        return Ok(());
    }
    let listed = some_of(passed_over.iter().map(|name| quoted(name)));
    let cause = format!("The columns that are read never change, but these do: {listed}. Say which hold the readings.");
    Err(Stop { cause, open: Some(Topic::Column.into()) })
}

pub(super) fn sections(mut gathered: Vec<Gathered>, interview: &mut Interview) -> Result<Vec<Section>, Stop> {
    settle_duplicates(&mut gathered, interview)?;
    changes::settle(&mut gathered, interview)?;
    for Gathered { series, .. } in &gathered {
        let lone: Vec<_> = series.iter().filter(|one| one.samples.len() == 1).collect();
        if !lone.is_empty() && lone.len() < series.len() {
            let names =
                some_of(lone.iter().map(|one| format!("{} on line {}", quoted(&one.name), one.samples[0].line)));
            interview.note(format!("Read only once, so check the spelling: {names}."));
        }
    }
    let section = |Gathered { name, sprayed_at, series }| {
        let segments = match series[0].is_target() {
            true => targets::segments(&name, &series, interview)?,
            false => series.into_iter().map(segment).collect::<Result<_, _>>()?,
        };
        Ok(Section { name, sprayed_at, segments })
    };
    all(gathered.into_iter().map(section))
}
