//! Puts each series in the order of its ages, with one sample at each.

use super::interview::{Interview, Stop, Topic};
use super::series::{Gathered, Sample, every_series};
use super::wording::{Choice, on_lines, quoted};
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

impl Keep {
    /// One sample in place of several at the same age.
    fn one_of(self, samples: &[Sample]) -> Sample {
        let first = &samples[0];
        let mean_m = |at: usize| tidy(samples.iter().map(|one| one.values_m[at]).sum::<f64>() / samples.len() as f64);
        match self {
            Self::First => first.clone(),
            Self::Last => samples[samples.len() - 1].clone(),
            Self::Mean => Sample { values_m: (0..first.values_m.len()).map(mean_m).collect(), ..first.clone() },
        }
    }
}

fn differ(one: &Sample, other: &Sample) -> bool {
    one.values_m != other.values_m || one.face_distance_m != other.face_distance_m
}

fn ask_keep(name: &str, one: &Sample, other: &Sample, interview: &mut Interview) -> Result<Keep, Stop> {
    let lines = format!("Lines {} and {}", one.line, other.line);
    let cause = format!("{lines}: {} has two different readings at {} h.", quoted(name), exact(one.age_h));
    interview.choose(Topic::Duplicates, "Two readings at one time", &KEEPS, Err(cause))
}

/// Samples that agree become one without a question. For those that differ, one answer holds for the whole table.
pub(super) fn settle(sections: &mut [Gathered], interview: &mut Interview) -> Result<(), Stop> {
    let mut answer = None;
    let mut repeated_lines = Vec::new();
    for series in every_series(sections) {
        series.samples.sort_by(|one, other| one.age_h.total_cmp(&other.age_h));
        let mut kept = Vec::new();
        for at_one_age in series.samples.chunk_by(|one, other| one.age_h == other.age_h) {
            let first = &at_one_age[0];
            let keep = match (at_one_age.iter().find(|other| differ(first, other)), answer) {
                (None, _) => Keep::First,
                (Some(_), Some(keep)) => keep,
                (Some(other), None) => *answer.insert(ask_keep(&series.name, first, other, interview)?),
            };
            kept.push(keep.one_of(at_one_age));
            if at_one_age.len() > 1 {
                repeated_lines.extend(at_one_age.iter().map(|sample| sample.line));
            }
        }
        series.samples = kept;
    }
    if !repeated_lines.is_empty() {
        interview.note(format!("Readings at one time were made one: {}.", on_lines(repeated_lines)));
    }
    Ok(())
}
