//! Judges a monitored section. The trigger levels set the light; stress can take a pass away; β only warns.

use super::fields::{INITIAL_FORCE, MONITORING, SEGMENTS};
use crate::analyses::judgement::{Judgement, NoSolution};
use crate::analyses::monitoring::read::MonitoringCase;
use crate::analyses::monitoring::workings as readings;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{exact, figure, quantity, with_unit};
use crate::mechanics::monitoring;
use crate::mechanics::monitoring::{Light, Measure, ReadingResults, Results, SegmentResults, State, Survey, Triggers};
use crate::view::verdict::{Check, Kind};

const RED: &str = "The red level is reached.";
const LEFT_RANGE: &str =
    "The elastic model has left its range: this predicts no collapse, and is no evidence of safety.";
const LATE: &str = "The first reading was late, and the load before it is left out. Take the force at the first \
    reading from the ground reaction.";

fn place(segment: &SegmentResults, reading: &ReadingResults) -> String {
    format!("{} at {}", segment.name, quantity(reading.age_h, "h"))
}

pub fn judge(case: &MonitoringCase, results: &Results) -> Judgement {
    let mut judgement = Judgement { light: results.light, ..Judgement::default() };
    if results.movement_mm.is_none() {
        judgement.warn("baseline_only", "monitoring.segments", "Baseline only: no segment has a second reading.");
        return judgement;
    }
    add_stress(&mut judgement, case, results);
    match &case.input.triggers {
        Some(triggers) => add_triggers(&mut judgement, case, triggers, results),
        None => {
            let reason = "Without the designer's trigger levels, the readings give no pass.";
            judgement.checks.insert(0, Check::undecided("monitoring.light", "No light", reason));
        }
    }
    for (index, segment) in results.segments.iter().enumerate() {
        warn_of_segment(&mut judgement, case, index, segment);
    }
    if let Some(reason) = results.back_analysis.as_ref().and_then(|fit| fit.reason.as_ref()) {
        judgement.warn("undetermined", "monitoring.back_analysis", reason);
    }
    judgement.checks.iter_mut().for_each(|check| check.kind = Kind::Reading);
    judgement
}

fn add_triggers(judgement: &mut Judgement, case: &MonitoringCase, triggers: &Triggers, results: &Results) {
    let (mut checks, mut warn_of_amber) = (Vec::new(), |light, key: &str, what: String, level: f64, unit| {
        if light == Light::Amber {
            let message = format!("Amber: {what} has reached the level of {}.", with_unit(&exact(level), unit));
            judgement.warn("amber", format!("monitoring.triggers.{key}"), message);
        }
    });
    if let Some((segment, reading)) = results.worst(SegmentResults::most_moved, |reading| reading.movement_mm) {
        let (light, place) = (triggers.of_movement(reading.movement_mm), place(segment, reading));
        warn_of_amber(light, "amber_mm", format!("the movement of {place}"), triggers.amber_mm, "mm");
        let check = Check::at_most("monitoring.movement_mm", "Movement", reading.movement_mm, triggers.red_mm, "mm");
        checks.push(check.at(place).worked(readings::movement(reading)).failing_if(light == Light::Red, RED));
    }
    if let Some((segment, reading)) = results.worst(SegmentResults::latest, |reading| reading.rate_mm_per_day) {
        let (rate, place) = (reading.rate_mm_per_day, place(segment, reading));
        let (light, amber) = (triggers.of_rate(rate), triggers.amber_mm_per_day.unwrap_or(0.0));
        warn_of_amber(light, "amber_mm_per_day", format!("the rate of {place}"), amber, "mm/day");
        let check = |red| Check::at_most("monitoring.rate_mm_per_day", "Rate of movement", rate, red, "mm/day");
        checks.extend(
            triggers
                .red_mm_per_day
                .map(|red| check(red).at(place).worked(readings::rate(reading)).failing_if(light == Light::Red, RED)),
        );
    }
    judgement.checks.splice(0..0, checks);
    let noise_mm = Measure::Rise.noise_mm(&case.input.errors).max(Measure::Span.noise_mm(&case.input.errors));
    let lowest = [("amber_mm", Some(triggers.amber_mm)), ("amber_mm_per_day", triggers.amber_mm_per_day)];
    for (key, _) in lowest.into_iter().filter(|(_, level)| level.is_some_and(|level| level < noise_mm)) {
        let message = format!("Survey noise alone, up to {}, can reach this trigger level.", quantity(noise_mm, "mm"));
        judgement.warn("trigger_within_noise", format!("monitoring.triggers.{key}"), message);
    }
}

fn add_stress(judgement: &mut Judgement, case: &MonitoringCase, results: &Results) {
    let has_forces = |segment: &&SegmentResults| segment.latest().is_some_and(|latest| latest.state.is_some());
    let arcs = || results.segments.iter().filter(has_forces);
    let Some(model) = case.input.model.filter(|_| arcs().next().is_some()) else { return };
    let worst = results.worst(SegmentResults::most_stressed, |reading| reading.utilisation.unwrap_or(0.0));
    let label = "Utilisation by the readings";
    let mut check = Check::at_most("monitoring.utilisation", label, results.utilisation.unwrap_or(0.0), 1.0, "")
        .at(worst.map_or("all within survey noise".into(), |(segment, reading)| place(segment, reading)))
        .worked(worst.and_then(|(_, reading)| readings::utilisation(&model, reading)));
    if let Some(state) = worst.and_then(|(_, reading)| reading.state).filter(|state| *state != State::Elastic) {
        let reason = format!("It is {}. {LEFT_RANGE}", state.words());
        check = check.without_evidence(&reason);
        judgement.warn("past_elastic", "monitoring", LEFT_RANGE);
    }
    judgement.checks.push(check);
    if arcs().any(|segment| segment.is_first_reading_late) {
        judgement.put_out_of_range("late_first_reading", "monitoring.initial_force", LATE);
    }
    for (segment, latest) in arcs().filter_map(|segment| Some((segment, segment.latest()?))) {
        let (noise_mpa, strength_mpa) =
            (2.0 * latest.noise_stress_mpa.unwrap_or(0.0), model.section_at(latest.age_h).strength_mpa);
        if noise_mpa >= strength_mpa {
            let message = format!(
                "{} is too short for this survey: noise alone gives up to {}, and the strength is {}.",
                segment.name,
                quantity(noise_mpa, "MPa"),
                quantity(strength_mpa, "MPa")
            );
            judgement.put_out_of_range("noise_hides_stress", "monitoring.span_error_mm", &message);
        }
    }
}

fn warn_of_segment(judgement: &mut Judgement, case: &MonitoringCase, index: usize, results: &SegmentResults) {
    let (at, name, segment) = (format!("monitoring.segments.{index}"), &results.name, &case.input.segments[index]);
    let Some(latest) = results.latest() else {
        return judgement.warn("baseline_only", at, format!("Baseline only: {name} has no second reading."));
    };
    if segment.survey != Survey::RiseAndSpan {
        let message = "A tape line gives movement, light and forecast, but no β: forces need the rise as well.";
        judgement.warn("tape_line", "monitoring.segments", message);
    }
    let estimate = latest.reliability().filter(|_| latest.state == Some(State::Elastic));
    if let Some(beta) = estimate.map(|estimate| estimate.beta).filter(|beta| *beta < case.target_beta) {
        let (beta, target) = (figure(beta), exact(case.target_beta));
        judgement.warn(
            "low_beta",
            &at,
            format!("β of {} is {beta}, below the target of {target}.", place(results, latest)),
        );
    }
    // Further ahead than the record is long, a forecast is too weak to raise an alarm.
    let forecast = results.forecast.as_ref();
    if let Some(age_h) = forecast.map(|forecast| forecast.red_age_h).filter(|age_h| *age_h <= 2.0 * latest.age_h) {
        let message = format!("By the forecast, {name} reaches the red level at an age of {}.", quantity(age_h, "h"));
        judgement.warn("forecast_red", at, message);
    }
}

/// Readings that cannot be worked out are no evidence either way.
pub fn no_solution(cause: monitoring::NoSolution) -> NoSolution {
    let (code, at) = match cause {
        monitoring::NoSolution::NotFinite => ("not_finite", path_of!(MONITORING, SEGMENTS)),
        monitoring::NoSolution::NoDesignForce => ("no_design_force", path_of!(MONITORING, INITIAL_FORCE)),
    };
    NoSolution::OutOfRange(Note::new(code, at, cause.to_string()))
}
