//! The movement of one segment or target and its rate, told apart from survey noise and held against the levels.

use super::light::{Light, Triggers};
use super::survey::{Errors, Measure, Segment, noise_mm, without_round_off};
use super::target::{Component, Target};
use crate::mechanics::numerics::{greatest_by, highest, worse};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

pub const DAY_H: f64 = 24.0;
/// A reading sooner than this after another repeats it, and gives no rate of its own.
const LEAST_INTERVAL_H: f64 = 1.0;
/// Of the readings of the last day, an earlier reading is compared with about this many at most. That keeps the work
/// on a logger's record in proportion to its length. The latest reading, which sets the light, is compared with all.
const MOST_COMPARED: usize = 100;

/// The size of a change, and the time over which it counts.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Rate {
    pub change_mm: f64,
    pub over_h: f64,
}

/// One reading of a track.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub age_h: f64,
    pub face_distance_m: Option<f64>,
    /// Since the first reading: of rise and span, or of settlement and lateral movement.
    pub changes_mm: [f64; 2],
    /// The index of the reading whose rate holds here. A new zero measures no rate, and keeps the one before.
    rated: usize,
}

/// What segments and targets have in common.
#[derive(Clone, Debug)]
pub struct Track {
    pub name: String,
    pub is_target: bool,
    /// Never empty, and in order of age.
    pub steps: Vec<Step>,
    /// The standard deviation of each of the two changes.
    errors_mm: [f64; 2],
    pub levels: Option<Triggers>,
}

/// The figures of a track that set its light.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    /// The index of the reading with the largest movement; the latest of equal ones.
    pub most_moved: usize,
    pub movement_mm: f64,
    /// The index of the reading whose rate counts.
    pub rated: usize,
    pub rate: Rate,
    /// `None` without trigger levels.
    pub light: Option<Light>,
}

impl Rate {
    /// The change scaled to 24 hours.
    pub fn mm_per_day(&self) -> f64 {
        if self.over_h == 0.0 { 0.0 } else { self.change_mm * DAY_H / self.over_h }
    }
}

fn push_step(steps: &mut Vec<Step>, age_h: f64, face_distance_m: Option<f64>, changes_mm: [f64; 2], has_rate: bool) {
    let rated = steps.last().filter(|_| !has_rate).map_or(steps.len(), |before| before.rated);
    steps.push(Step { age_h, face_distance_m, changes_mm, rated });
}

impl Track {
    /// Of its rise and span.
    pub fn of_segment(segment: &Segment, errors: &Errors, levels: Option<Triggers>) -> Self {
        let measures = [Measure::Rise, Measure::Span];
        let mut steps = Vec::new();
        for reading in &segment.readings {
            let changes_mm = measures.map(|measure| measure.change_mm(segment.datum(), reading));
            push_step(&mut steps, reading.age_h, reading.face_distance_m, changes_mm, !reading.is_new_zero);
        }
        let errors_mm = measures.map(|measure| measure.error_mm(errors));
        Self { name: segment.name.clone(), is_target: false, steps, errors_mm, levels }
    }

    /// Of its movement in the plane of the section.
    pub fn of_target(target: &Target, errors: &Errors, levels: Option<Triggers>) -> Self {
        let [settlements_mm, laterals_mm] = Component::IN_PLANE.map(|component| target.without_gaps_mm(component));
        let mut steps = Vec::new();
        for (index, sighting) in target.sightings.iter().enumerate() {
            let is_in_plane = Component::IN_PLANE.iter().any(|component| sighting.mm(*component).is_some());
            let changes_mm = [settlements_mm[index], laterals_mm[index]];
            let has_rate = is_in_plane && !sighting.is_new_zero;
            push_step(&mut steps, sighting.age_h, sighting.face_distance_m, changes_mm, has_rate);
        }
        let errors_mm = [Measure::Rise.error_mm(errors); 2];
        Self { name: target.name.clone(), is_target: true, steps, errors_mm, levels }
    }

    /// The sizes of a change between two readings. A target has one, which is the length of its vector.
    fn sizes_mm(&self, from: usize, to: usize) -> [f64; 2] {
        let [first, second] = [0, 1].map(|part| self.steps[to].changes_mm[part] - self.steps[from].changes_mm[part]);
        let sizes_mm = if self.is_target { [first.hypot(second), 0.0] } else { [first.abs(), second.abs()] };
        sizes_mm.map(without_round_off)
    }

    /// The size of the movement since the first reading.
    pub fn movement_mm(&self, index: usize) -> f64 {
        let [first_mm, second_mm] = self.sizes_mm(0, index);
        worse(first_mm, second_mm)
    }

    /// Whether survey errors can explain all that changed between two readings.
    pub fn is_within_noise(&self, from: usize, to: usize) -> bool {
        let mut parts = self.sizes_mm(from, to).into_iter().zip(self.errors_mm);
        parts.all(|(size_mm, error_mm)| size_mm == 0.0 || size_mm < noise_mm(error_mm))
    }

    /// The index of the last reading up to an age, or of the first if all are later.
    pub fn last_until(&self, age_h: f64) -> usize {
        self.steps.partition_point(|step| step.age_h <= age_h).max(1) - 1
    }

    /// The fastest rate since any reading of the last day, or since the last one before that day. Near readings see a
    /// sudden jump, and far ones a creep whose every step is lost in noise.
    pub fn rate(&self, index: usize) -> Rate {
        let index = self.steps[index].rated;
        let now_h = self.steps[index].age_h;
        let first = self.last_until(now_h - DAY_H);
        let is_latest = index == self.steps[self.steps.len() - 1].rated;
        let stride = if is_latest { 1 } else { (index - first).div_ceil(MOST_COMPARED).max(1) };
        let compared = (first..index).rev().step_by(stride).chain([self.last_until(now_h - LEAST_INTERVAL_H), first]);
        let rates = |earlier: usize| {
            let hours = now_h - self.steps[earlier].age_h;
            self.sizes_mm(earlier, index).into_iter().zip(self.errors_mm).map(move |(change_mm, error_mm)| {
                // Noise, or a change over some minutes, would trip any trigger if it were scaled up to a day.
                let is_scaled = hours >= LEAST_INTERVAL_H - 1e-9 && change_mm >= noise_mm(error_mm);
                Rate { change_mm, over_h: if is_scaled { hours } else { hours.max(DAY_H) } }
            })
        };
        greatest_by(compared.flat_map(rates), Rate::mm_per_day).unwrap_or_default()
    }

    /// A reading and those of the hour before it, the latest first. A check reading only dilutes a rate.
    fn within_the_hour(&self, index: usize) -> impl Iterator<Item = usize> {
        let last = self.steps[index].rated;
        let is_recent = move |at: &usize| self.steps[last].age_h - self.steps[*at].age_h < LEAST_INTERVAL_H;
        (1..=last).rev().take_while(is_recent)
    }

    /// From the largest movement up to a reading, and the rate at it. A reading past `present_h` is dated in the
    /// future, and the rate before it counts as well. `None` until a second reading has measured something.
    pub fn standing_at(&self, index: usize, present_h: f64) -> Option<Standing> {
        let most_moved = greatest_by((1..=index).rev(), |at| self.movement_mm(*at))?;
        let recent = self.within_the_hour(index).chain(self.within_the_hour(self.last_until(present_h).min(index)));
        let light_of = |rate: &Rate| self.levels.map(|levels| levels.of_rate(rate.mm_per_day()));
        let (rated, rate) = recent.map(|at| (at, self.rate(at))).min_by_key(|(_, rate)| Reverse(light_of(rate)))?;
        let movement_mm = self.movement_mm(most_moved);
        let light = self.levels.map(|levels| levels.of_movement(movement_mm)).max(light_of(&rate));
        Some(Standing { most_moved, movement_mm, rated, rate, light })
    }

    /// The same at the latest reading.
    pub fn standing(&self, present_h: f64) -> Option<Standing> {
        self.standing_at(self.steps.len() - 1, present_h)
    }

    /// Which of the two changes has been the largest at any reading.
    fn leading_part(&self) -> usize {
        let most_mm = |part: usize| highest(self.steps.iter().map(|step| step.changes_mm[part].abs()));
        usize::from(most_mm(1) > most_mm(0) || most_mm(0) == 0.0)
    }

    /// Of a segment: the measure that has changed most.
    pub fn leading_measure(&self) -> Measure {
        [Measure::Rise, Measure::Span][self.leading_part()]
    }

    /// What a forecast follows: the movement of a target, or the signed change of a segment's leading measure.
    pub fn course_mm(&self) -> Vec<f64> {
        let part = self.leading_part();
        let at =
            |index: usize| if self.is_target { self.movement_mm(index) } else { self.steps[index].changes_mm[part] };
        (0..self.steps.len()).map(at).collect()
    }

    /// The standard deviation of one reading of [`Self::course_mm`].
    pub fn error_mm(&self) -> f64 {
        self.errors_mm[self.leading_part()]
    }
}
