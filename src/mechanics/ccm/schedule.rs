//! Distance and time: the rounds in which the face moves away from the hardening lining.

use crate::mechanics::numerics::lerp;

/// The excavation cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Advance {
    /// The rate while the face moves; the stops make the overall rate lower.
    pub rate_m_per_day: f64,
    pub round_length_m: f64,
    /// The stop before each round.
    pub dead_time_h: f64,
    pub working_hours_per_day: f64,
}

/// A distance behind the face, and the lining's age when the face is that far away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Moment {
    pub distance_m: f64,
    pub age_h: f64,
}

/// One round, or several late ones merged, from the end of its stop to the start of the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    pub start: Moment,
    pub end: Moment,
}

/// Past this many rounds, they are merged in groups of 1/100 of those already driven. Distance and
/// age then grow by 1 % a step, which bounds the steps for any round length and hardening rate.
const SEPARATE_ROUNDS: f64 = 300.0;
const MERGED_SHARE: f64 = 0.01;

impl Advance {
    /// Hours for one round with its stop.
    pub fn cycle_time_h(&self) -> f64 {
        self.dead_time_h + self.working_hours_per_day * self.round_length_m / self.rate_m_per_day
    }

    /// The metres made in a day, stops included.
    pub fn achieved_m_per_day(&self) -> f64 {
        self.working_hours_per_day * self.round_length_m / self.cycle_time_h()
    }

    /// The moving rate that gives a cycle time; `None` unless that is longer than the stop.
    pub fn rate_for_cycle_m_per_day(&self, cycle_time_h: f64) -> Option<f64> {
        let moving_h = Some(cycle_time_h - self.dead_time_h).filter(|moving_h| *moving_h > 0.0)?;
        Some(self.working_hours_per_day * self.round_length_m / moving_h)
    }

    /// The same for metres achieved in a day.
    pub fn rate_for_achieved_m_per_day(&self, achieved_m_per_day: f64) -> Option<f64> {
        let cycle_time_h = self.working_hours_per_day * self.round_length_m / achieved_m_per_day;
        self.rate_for_cycle_m_per_day(cycle_time_h).filter(|rate| *rate > 0.0)
    }

    /// Hours to advance a distance, stops included.
    pub fn time_h(&self, distance_m: f64) -> f64 {
        self.cycle_time_h() * distance_m / self.round_length_m
    }

    /// The age of a lining when the face has gone on by a distance, which may be infinite. Each round begins with its stop.
    pub fn age_after_h(&self, distance_m: f64) -> f64 {
        if distance_m == f64::INFINITY {
            return f64::INFINITY;
        }
        let stops = (distance_m / self.round_length_m - 1e-9).ceil().max(0.0);
        stops * self.dead_time_h + self.working_hours_per_day * distance_m / self.rate_m_per_day
    }

    /// The rounds after spraying at `from_m` behind the face, without end.
    pub(super) fn rounds(self, from_m: f64) -> impl Iterator<Item = Round> {
        let after = move |rounds: f64| Moment {
            distance_m: from_m + rounds * self.round_length_m,
            age_h: rounds * self.cycle_time_h(),
        };
        let mut driven = 0.0;
        std::iter::repeat_with(move || {
            let mut start = after(driven);
            start.age_h += self.dead_time_h;
            driven += if driven < SEPARATE_ROUNDS { 1.0 } else { (driven * MERGED_SHARE).floor() };
            Round { start, end: after(driven) }
        })
    }
}

impl Round {
    /// The moment `fraction` of the way through.
    pub fn at(&self, fraction: f64) -> Moment {
        if fraction >= 1.0 {
            return self.end;
        }
        Moment {
            distance_m: lerp(self.start.distance_m, self.end.distance_m, fraction),
            age_h: lerp(self.start.age_h, self.end.age_h, fraction),
        }
    }

    /// The parts before and after a distance that lies within the round.
    pub fn split_at(&self, distance_m: f64) -> (Self, Self) {
        let length_m = self.end.distance_m - self.start.distance_m;
        let age_h = self.at((distance_m - self.start.distance_m) / length_m).age_h;
        let cut = Moment { distance_m, age_h };
        (Self { start: self.start, end: cut }, Self { start: cut, end: self.end })
    }
}
