//! Judges a monitored section. The trigger levels set the light; stress can take a pass away; β only warns.

use super::fields::{AMBER, AMBER_RATE, BACK_ANALYSIS, INITIAL_FORCE, MONITORING, SEGMENTS, SPAN_ERROR, TRIGGERS};
use super::words::{no_fit_sentence, reading_place, state_words};
use super::workings;
use crate::analyses::judgement::{AMBER_REACHED, Judgement, NoSolution};
use crate::analyses::monitoring::read::MonitoringCase;
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{exact, figure, quantity, with_unit};
use crate::mechanics::monitoring;
use crate::mechanics::monitoring::{Light, Measure, Model, Results, SegmentResults, State, Survey, Triggers};
use crate::view::verdict::{Check, Kind};

const RED: &str = "The red level is reached.";
const LEFT_RANGE: &str = "The elastic model has left its range: this predicts no collapse, and is no evidence of safety. \
    Inspect the lining, and judge it by the trigger levels.";
const LATE: &str = "The first reading was late, and the load before it is left out. Take the force at the first \
    reading from the ground reaction.";

/// The checks of the trigger levels, then that of the stress. A baseline alone has none.
pub fn judge(case: &MonitoringCase, results: &Results) -> Judgement {
    let mut judgement = Judgement { light: results.light, ..Judgement::default() };
    if results.movement_mm.is_none() {
        judgement.warn(
            "baseline_only",
            path_of!(MONITORING, SEGMENTS),
            "Baseline only: no segment has a second reading.",
        );
        return judgement;
    }
    // A limit of the stress takes away only the passes so far, which leaves those of the trigger levels alone.
    add_stress(&mut judgement, case, results);
    let stress_checks = std::mem::take(&mut judgement.checks);
    match &case.input.triggers {
        Some(triggers) => {
            add_movement(&mut judgement, triggers, results);
            add_rate(&mut judgement, triggers, results);
            warn_of_levels_within_noise(&mut judgement, case, triggers);
        }
        None => {
            let reason = "The readings give no pass until the designer's trigger levels are entered.";
            judgement.checks.push(Check::undecided("monitoring.light", "No light", reason));
        }
    }
    for check in &mut judgement.checks {
        check.kind = Kind::Reading;
    }
    judgement.checks.extend(stress_checks);
    for (index, segment) in results.segments.iter().enumerate() {
        warn_of_segment(&mut judgement, case, index, segment);
    }
    if let Some(cause) = results.back_analysis.as_ref().and_then(|fit| fit.reason) {
        judgement.warn("undetermined", path_of!(MONITORING, BACK_ANALYSIS), no_fit_sentence(cause));
    }
    judgement
}

/// The greatest movement so far, against the red level.
fn add_movement(judgement: &mut Judgement, triggers: &Triggers, results: &Results) {
    let worst = results.worst(SegmentResults::most_moved, |reading| reading.movement_mm);
    let Some((segment, reading)) = worst else { return };
    let light = triggers.of_movement(reading.movement_mm);
    let place = reading_place(segment, reading);
    if light == Light::Amber {
        warn_of_amber(judgement, &AMBER, triggers.amber_mm, &format!("the movement of {place}"));
    }
    let check = Check::at_most("monitoring.movement_mm", "Movement", reading.movement_mm, triggers.red_mm, "mm");
    judgement.checks.push(check.at(place).worked(workings::movement(reading)).failing_if(light == Light::Red, RED));
}

/// The highest of the latest rates, against the red level if there is one.
fn add_rate(judgement: &mut Judgement, triggers: &Triggers, results: &Results) {
    let worst = results.worst(SegmentResults::rate_reading, |reading| reading.rate_mm_per_day);
    let Some((segment, reading)) = worst else { return };
    let light = triggers.of_rate(reading.rate_mm_per_day);
    let place = reading_place(segment, reading);
    if let Some(level) = triggers.amber_mm_per_day.filter(|_| light == Light::Amber) {
        warn_of_amber(judgement, &AMBER_RATE, level, &format!("the rate of {place}"));
    }
    if let Some(level) = triggers.red_mm_per_day {
        let check =
            Check::at_most("monitoring.rate_mm_per_day", "Rate of movement", reading.rate_mm_per_day, level, "mm/day");
        judgement.checks.push(check.at(place).worked(workings::rate(reading)).failing_if(light == Light::Red, RED));
    }
}

/// `field` is that of the level, and `subject` what has reached it.
fn warn_of_amber(judgement: &mut Judgement, field: &Field, level: f64, subject: &str) {
    let message = format!("Amber: {subject} has reached the level of {}.", with_unit(&exact(level), field.unit));
    judgement.warn(AMBER_REACHED, path_of!(MONITORING, TRIGGERS, field), message);
}

fn warn_of_levels_within_noise(judgement: &mut Judgement, case: &MonitoringCase, triggers: &Triggers) {
    let noise_mm = Measure::Rise.noise_mm(&case.input.errors).max(Measure::Span.noise_mm(&case.input.errors));
    for (field, level) in [(&AMBER, Some(triggers.amber_mm)), (&AMBER_RATE, triggers.amber_mm_per_day)] {
        if level.is_some_and(|level| level < noise_mm) {
            let noise = quantity(noise_mm, "mm");
            let message = format!("Survey noise alone, up to {noise}, can reach this trigger level.");
            judgement.warn("trigger_within_noise", path_of!(MONITORING, TRIGGERS, field), message);
        }
    }
}

/// The utilisation by the readings, where rise and span were read, and what makes it no evidence.
fn add_stress(judgement: &mut Judgement, case: &MonitoringCase, results: &Results) {
    let has_forces = |segment: &&SegmentResults| segment.latest().is_some_and(|latest| latest.state.is_some());
    let arcs: Vec<_> = results.segments.iter().filter(has_forces).collect();
    let Some(model) = case.input.model.filter(|_| !arcs.is_empty()) else { return };
    add_utilisation(judgement, &model, results);
    if arcs.iter().any(|segment| segment.is_first_reading_late) {
        judgement.put_out_of_range("late_first_reading", &path_of!(MONITORING, INITIAL_FORCE), LATE);
    }
    for segment in arcs {
        judge_noise(judgement, &model, segment);
    }
}

fn add_utilisation(judgement: &mut Judgement, model: &Model, results: &Results) {
    let worst = results.worst(SegmentResults::most_stressed, |reading| reading.utilisation.unwrap_or(0.0));
    // Readings within survey noise count as zero, but noise does not explain one that gives no number.
    let mut readings = results.segments.iter().flat_map(SegmentResults::moved);
    let lacks_a_number = readings.any(|reading| reading.utilisation.is_some_and(f64::is_nan));
    let utilisation = if lacks_a_number { f64::NAN } else { results.utilisation.unwrap_or(0.0) };
    let mut check = Check::at_most("monitoring.utilisation", "Utilisation by the readings", utilisation, 1.0, "")
        .at(worst.map_or("all within survey noise".into(), |(segment, reading)| reading_place(segment, reading)))
        .worked(worst.and_then(|(_, reading)| workings::utilisation(model, reading)));
    if let Some(state) = worst.and_then(|(_, reading)| reading.state).filter(|state| *state != State::Elastic) {
        check = check.without_evidence(&format!("It is {}. {LEFT_RANGE}", state_words(state)));
        judgement.warn("past_elastic", path_of!(MONITORING), LEFT_RANGE);
    }
    judgement.checks.push(check);
}

/// There is a pass only if the survey can tell the strength from its own noise.
fn judge_noise(judgement: &mut Judgement, model: &Model, segment: &SegmentResults) {
    let Some(latest) = segment.latest() else { return };
    let noise_mpa = 2.0 * latest.noise_stress_mpa.unwrap_or(0.0);
    let strength_mpa = model.section_at(latest.age_h).strength_mpa;
    if noise_mpa < strength_mpa {
        return;
    }
    let message = format!(
        "{} is too short for this survey: noise alone gives up to {}, and the strength is {}. Survey a longer \
         arc, or more precisely.",
        segment.name,
        quantity(noise_mpa, "MPa"),
        quantity(strength_mpa, "MPa")
    );
    judgement.put_out_of_range("noise_hides_stress", &path_of!(MONITORING, SPAN_ERROR), &message);
}

fn warn_of_segment(judgement: &mut Judgement, case: &MonitoringCase, index: usize, results: &SegmentResults) {
    let at = path_of!(MONITORING, SEGMENTS, index);
    let name = &results.name;
    let segment = &case.input.segments[index];
    let Some(latest) = results.latest() else {
        return judgement.warn("baseline_only", at, format!("Baseline only: {name} has no second reading."));
    };
    if segment.survey != Survey::RiseAndSpan {
        let message = "A tape line gives movement, light and forecast, but no β: forces need the rise as well.";
        judgement.warn("tape_line", path_of!(MONITORING, SEGMENTS), message);
    }
    let estimate = latest.reliability().filter(|_| latest.state == Some(State::Elastic));
    if let Some(beta) = estimate.map(|estimate| estimate.beta).filter(|beta| *beta < case.target_beta) {
        let beta = figure(beta);
        let target = exact(case.target_beta);
        let message = format!("β of {} is {beta}, below the target of {target}.", reading_place(results, latest));
        judgement.warn("low_beta", &at, message);
    }
    // Further ahead than the record is long, a forecast is too weak to raise an alarm.
    let forecast = results.forecast.as_ref();
    if let Some(age_h) = forecast.map(|forecast| forecast.red_age_h).filter(|age_h| *age_h <= 2.0 * latest.age_h) {
        let message = format!("By the forecast, {name} reaches the red level at an age of {}.", quantity(age_h, "h"));
        judgement.warn("forecast_red", at, message);
    }
}

/// Readings that cannot be worked out are no evidence either way.
pub(super) fn no_solution(cause: monitoring::NoSolution) -> NoSolution {
    NoSolution::OutOfRange(match cause {
        monitoring::NoSolution::NotFinite => {
            let message = "The limit state is not finite for some readings or samples, and cannot count as safe. \
                Check rise and span against the thickness and the survey errors.";
            Note::new("not_finite", path_of!(MONITORING, SEGMENTS), message)
        }
        monitoring::NoSolution::NoDesignForce => {
            let message = "The force at the first reading cannot be taken from the ground reaction, which gives none \
                for that age.";
            Note::new("no_design_force", path_of!(MONITORING, INITIAL_FORCE), message)
        }
    })
}
