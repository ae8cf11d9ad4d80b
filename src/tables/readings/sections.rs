//! From series of absolute values to sections, with their segments and targets.

use super::interview::{Interview, Stop, Topic, ask_all};
use super::model::{Reading, Section, Segment, Sighting, Target, checked_movement_mm};
use super::series::{Gathered, Sample, Series};
use super::site::KnownSection;
use super::targets;
use super::vocabulary::Role;
use super::wording::{name_key, quoted, some_of, some_quoted};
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

/// Adds one direction of movement to the target with its name. Levels give the settlement since the zero reading.
fn add_movement(targets: &mut Vec<Target>, series: Series, known: &KnownSection) -> Result<(), String> {
    let column = &series.columns[0];
    let index =
        targets.iter().position(|target| name_key(&target.name) == name_key(&series.name)).unwrap_or_else(|| {
            targets.push(Target { name: series.name.clone(), ..Target::default() });
            targets.len() - 1
        });
    let target = &mut targets[index];
    if column.role == Role::Level && !column.is_change {
        let known_m = known.target(&series.name).map(|known| &known.zero_m).filter(|zero_m| zero_m.len() == 1);
        target.zero_m = known_m.unwrap_or(&series.samples[0].values_m).clone();
    }
    let part = [Role::Lateral, Role::Longitudinal].iter().position(|role| *role == column.role).map_or(0, |at| at + 1);
    for Sample { line, age_h, face_distance_m, values_m } in series.samples {
        let zero_m = target.zero_m.first().unwrap_or(&0.0);
        let movement_m = if column.role == Role::Level { zero_m - values_m[0] } else { values_m[0] };
        let place = target.sightings.partition_point(|sighting| sighting.age_h < age_h);
        if target.sightings.get(place).is_none_or(|sighting| sighting.age_h != age_h) {
            target.sightings.insert(place, Sighting { age_h, face_distance_m, ..Sighting::default() });
        }
        target.sightings[place].movements_mm[part] = Some(checked_movement_mm(movement_m, line, &series.name)?);
    }
    Ok(())
}

fn section(mut gathered: Gathered, interview: &mut Interview) -> Result<Section, Stop> {
    let others: Vec<_> = gathered.series.extract_if(.., |series| !series.is_target()).collect();
    let mut section =
        if gathered.series.is_empty() { Section::default() } else { targets::from_coordinates(&gathered, interview)? };
    for series in others {
        if series.is_movement() {
            add_movement(&mut section.targets, series, &gathered.known)?;
        } else {
            section.segments.push(segment(series)?);
        }
    }
    Ok(Section { name: gathered.name, chainage_m: gathered.chainage_m, sprayed_at: gathered.sprayed_at, ..section })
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
