//! Judges a monitored section. The trigger levels set the light; stress can take a pass away; β only warns.

use super::fields::*;
use super::words::{NOT_WATCHED, no_fit_sentence, reading_place, state_words, step_place, watches_sinking};
use super::workings;
use crate::analyses::judgement::{AMBER_REACHED, Judgement, NoSolution};
use crate::analyses::monitoring::read::MonitoringCase;
use crate::format::clock;
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{exact, figure, quantity, with_unit};
use crate::mechanics::monitoring;
use crate::mechanics::monitoring::{Forecast, Light, Model, Results, SegmentResults, Standing, State, Track, noise_mm};
use crate::mechanics::numerics::greatest_by;
use crate::view::verdict::{Check, Kind};

const RED_REACHED: &str = "The red level is reached.";
const LEFT_RANGE: &str = "The lining is past the range of the elastic model. That does not predict a collapse, and it does not show safety. \
    Inspect the lining, and judge it by the trigger levels.";
const LATE: &str = "The first reading was late, and the load before it is left out. Take the force at the first \
    reading from the ground reaction.";

/// The checks of the trigger levels, then that of the stress. A baseline alone has none.
pub fn judge(case: &MonitoringCase, results: &Results) -> Judgement {
    let mut judgement = Judgement { light: results.light, ..Judgement::default() };
    if results.standings().next().is_none() {
        let message = "Baseline only: no target or segment has a second reading.";
        judgement.warn("baseline_only", path_of!(MONITORING, SEGMENTS), message);
        return judgement;
    }
    // A limit of the stress takes away only the passes so far, which leaves those of the trigger levels alone.
    add_stress(&mut judgement, case, results);
    let stress_checks = std::mem::take(&mut judgement.checks);
    if case.input.measured.triggers.is_some() {
        add_movement(&mut judgement, results, false);
        add_movement(&mut judgement, results, true);
        add_rate(&mut judgement, results);
        warn_of_levels_within_noise(&mut judgement, case, results);
    } else {
        let reason = "The readings give no pass until the designer's trigger levels are entered.";
        judgement.checks.push(Check::undecided("monitoring.light", "No light", reason));
    }
    for check in &mut judgement.checks {
        check.kind = Kind::Reading;
    }
    judgement.checks.extend(stress_checks);
    warn_of_the_future(&mut judgement, case);
    warn_of_series(&mut judgement, case, results);
    if !watches_sinking(&case.input.measured) {
        judgement.warn("sinking_not_watched", path_of!(MONITORING, TARGETS), NOT_WATCHED);
    }
    if let Some(cause) = results.back_analysis.as_ref().and_then(|fit| fit.reason) {
        judgement.warn("undetermined", path_of!(MONITORING, BACK_ANALYSIS), no_fit_sentence(cause));
    }
    judgement
}

/// The greatest movement so far of any target, or of any segment, against the red level.
fn add_movement(judgement: &mut Judgement, results: &Results, of_targets: bool) {
    let own = results.standings().filter(|(track, _)| track.is_target == of_targets);
    let Some((track, standing)) = greatest_by(own, |(_, standing)| standing.movement_mm) else { return };
    let Some(levels) = track.levels else { return };
    let Standing { most_moved, movement_mm, .. } = standing;
    let step = &track.steps[most_moved];
    let (id, label, amber, working) = match of_targets {
        true => {
            ("monitoring.target_movement_mm", "Target movement", &AMBER_SETTLEMENT, workings::target_movement(step))
        }
        false => ("monitoring.movement_mm", "Movement", &AMBER, workings::movement(step)),
    };
    let light = levels.of_movement(movement_mm);
    let place = step_place(track, most_moved);
    if light == Light::Amber {
        warn_of_amber(judgement, amber, levels.amber_mm, &format!("the movement of {place}"));
    }
    let check = Check::at_most(id, label, movement_mm, levels.red_mm, "mm");
    judgement.checks.push(check.at(place).worked(working).failing_if(light == Light::Red, RED_REACHED));
}

/// The highest of the latest rates, against the red level if there is one.
fn add_rate(judgement: &mut Judgement, results: &Results) {
    let fastest = greatest_by(results.standings(), |(_, standing)| standing.rate.mm_per_day());
    let Some((track, Standing { rated, rate, .. })) = fastest else { return };
    let Some(levels) = track.levels else { return };
    let light = levels.of_rate(rate.mm_per_day());
    let place = step_place(track, rated);
    if let Some(level) = levels.amber_mm_per_day.filter(|_| light == Light::Amber) {
        warn_of_amber(judgement, &AMBER_RATE, level, &format!("the rate of {place}"));
    }
    if let Some(level) = levels.red_mm_per_day {
        let check =
            Check::at_most("monitoring.rate_mm_per_day", "Rate of movement", rate.mm_per_day(), level, "mm/day");
        judgement
            .checks
            .push(check.at(place).worked(workings::rate(rate)).failing_if(light == Light::Red, RED_REACHED));
    }
}

/// `field` is that of the level, and `subject` what has reached it.
fn warn_of_amber(judgement: &mut Judgement, field: &Field, level: f64, subject: &str) {
    let message = format!("Amber: {subject} has reached the level of {}.", with_unit(&exact(level), field.unit));
    judgement.warn(AMBER_REACHED, path_of!(MONITORING, TRIGGERS, field), message);
}

fn warn_of_levels_within_noise(judgement: &mut Judgement, case: &MonitoringCase, results: &Results) {
    let errors = &case.input.measured.errors;
    let noise_mm = noise_mm(1000.0 * errors.rise_m.max(errors.span_m));
    let message = format!("Survey noise alone, up to {}, can reach this trigger level.", quantity(noise_mm, "mm"));
    for (track, _) in results.standings() {
        let Some(levels) = track.levels else { continue };
        let is_own = track.is_target && Some(levels) != case.input.measured.triggers;
        let amber = if is_own { &AMBER_SETTLEMENT } else { &AMBER };
        for (field, level) in [(amber, Some(levels.amber_mm)), (&AMBER_RATE, levels.amber_mm_per_day)] {
            if level.is_some_and(|level| level < noise_mm) {
                judgement.warn("trigger_within_noise", path_of!(MONITORING, TRIGGERS, field), &message);
            }
        }
    }
}

fn warn_of_the_future(judgement: &mut Judgement, case: &MonitoringCase) {
    let present_h = case.input.measured.present_h;
    if let Some(sprayed_h) = case.sprayed_at.as_deref().and_then(clock::hours_of).filter(|_| present_h.is_finite()) {
        let time = clock::words_of(sprayed_h + present_h);
        let message = format!("The reading of {time} is dated in the future. The rate before it still counts.");
        judgement.warn("future_reading", path_of!(MONITORING, SPRAYED_AT), message);
    }
}

/// The utilisation by the readings, where rise and span were read, and what makes it no evidence.
fn add_stress(judgement: &mut Judgement, case: &MonitoringCase, results: &Results) {
    if let Some(cause) = results.no_forces {
        let note = no_forces(cause);
        judgement.checks.push(Check::undecided("monitoring.utilisation", "No forces", &note.message));
        judgement.cut_short = Some(note);
        return;
    }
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

fn warn_of_series(judgement: &mut Judgement, case: &MonitoringCase, results: &Results) {
    let of_segments = results.segments.iter().enumerate().map(|(index, one)| (&SEGMENTS, index, &one.forecast));
    let of_targets = results.targets.iter().enumerate().map(|(index, one)| (&TARGETS, index, &one.forecast));
    for ((list, index, forecast), (track, standing)) in of_segments.chain(of_targets).zip(&results.tracks) {
        let at = path_of!(MONITORING, list, index);
        if standing.is_none() {
            judgement.warn("baseline_only", at, format!("Baseline only: {} has no second reading.", track.name));
        } else if let Some(forecast) = forecast {
            warn_of_forecast(judgement, &at, track, forecast);
        }
    }
    if case.input.model.is_none() && results.movement_mm.is_some() && results.targets.is_empty() {
        let message = "A tape line gives movement, light and forecast, but no β: forces need the rise as well.";
        judgement.warn("tape_line", path_of!(MONITORING, SEGMENTS), message);
    }
    for (index, segment) in results.segments.iter().enumerate() {
        let Some(latest) = segment.latest().filter(|latest| latest.state == Some(State::Elastic)) else { continue };
        if let Some(beta) = latest.reliability().map(|estimate| estimate.beta).filter(|beta| *beta < case.target_beta) {
            let (beta, target) = (figure(beta), exact(case.target_beta));
            let message = format!("β of {} is {beta}, below the target of {target}.", reading_place(segment, latest));
            judgement.warn("low_beta", path_of!(MONITORING, SEGMENTS, index), message);
        }
    }
}

/// Further ahead than the record is long, a forecast is too weak to raise an alarm.
fn warn_of_forecast(judgement: &mut Judgement, at: &str, track: &Track, forecast: &Forecast) {
    if forecast.red_age_h <= 2.0 * track.steps[track.steps.len() - 1].age_h {
        let age = quantity(forecast.red_age_h, "h");
        let message = format!("By the forecast, {} reaches the red level at an age of {age}.", track.name);
        judgement.warn("forecast_red", at, message);
    }
}

/// Readings that cannot be worked out are no evidence either way.
pub(super) fn no_solution(cause: monitoring::NoSolution) -> NoSolution {
    NoSolution::OutOfRange(no_forces(cause))
}

fn no_forces(cause: monitoring::NoSolution) -> Note {
    match cause {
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
    }
}
