//! From series of absolute values to sections and their segments.

use super::interview::{Interview, Stop, Topic, ask_all};
use super::model::{Reading, Section, Segment};
use super::series::{Gathered, Sample, Series};
use super::targets;
use super::vocabulary::Role;
use super::wording::{quoted, some_of, some_quoted};
use crate::format::text::tidy;

/// Design values often stand beside their changes, and would read as a section that never moves.
pub(super) fn check_movement(sections: &[Gathered], passed_over: &[String]) -> Result<(), Stop> {
    let pairs = || sections.iter().flat_map(|section| &section.series).flat_map(|series| series.samples.windows(2));
    if passed_over.is_empty() || pairs().next().is_none() || pairs().any(|pair| pair[0].values_m != pair[1].values_m) {
        return Ok(());
    }
    let listed = some_quoted(passed_over);
    let cause = format!("The columns that are read never change, but these do: {listed}. Say which hold the readings.");
    Err(Stop { cause, open: Some(Topic::Column.into()) })
}

fn reading(series: &Series, sample: &Sample) -> Result<Reading, String> {
    let value_m =
        |role: Role| series.columns.iter().position(|column| column.role == role).map(|at| sample.values_m[at]);
    let reading = Reading {
        age_h: sample.age_h,
        rise_m: value_m(Role::Rise),
        span_m: value_m(Role::Span),
        convergence_mm: value_m(Role::Convergence).map(|length_m| tidy(1000.0 * length_m)),
        face_distance_m: sample.face_distance_m,
    };
    reading.checked(sample.line, &series.name)
}

fn segment(series: Series) -> Result<Segment, Stop> {
    let readings = series.samples.iter().map(|sample| reading(&series, sample)).collect::<Result<_, _>>()?;
    Ok(Segment { name: series.name, position_deg: None, readings })
}

fn section(Gathered { name, sprayed_at, series }: Gathered, interview: &mut Interview) -> Result<Section, Stop> {
    let segments = if series[0].is_target() {
        targets::segments(&name, &series, interview)?
    } else {
        series.into_iter().map(segment).collect::<Result<_, _>>()?
    };
    Ok(Section { name, sprayed_at, segments })
}

/// A name that comes once, among names that come often, may be misspelt.
fn note_lone_names(series: &[Series], interview: &mut Interview) {
    let lone: Vec<_> = series.iter().filter(|one| one.samples.len() == 1).collect();
    if !lone.is_empty() && lone.len() < series.len() {
        let names = some_of(lone.iter().map(|one| format!("{} on line {}", quoted(&one.name), one.samples[0].line)));
        interview.note(format!("Read only once, so check the spelling: {names}."));
    }
}

/// The series must be in order, and hold absolute values or convergences.
pub(super) fn finish(gathered: Vec<Gathered>, interview: &mut Interview) -> Result<Vec<Section>, Stop> {
    for section in &gathered {
        note_lone_names(&section.series, interview);
    }
    ask_all(gathered.into_iter().map(|gathered| section(gathered, interview)))
}
