//! The light of a section, straight from its readings. It needs no design and no Monte Carlo, and no refused input
//! hides it: whatever cannot be read is left out, and the rest can still be amber or red.

use super::fields::*;
use super::read::present_h;
use super::read_series::{series_name, survey};
use super::words::{NOT_WATCHED, deciding, light_sentence, watches_sinking};
use crate::format::cases::case_name;
use crate::format::field::Field;
use crate::format::text::excerpt;
use crate::format::{clock, path};
use crate::mechanics::monitoring::{
    Errors, Light, Measured, Reading, Segment, Sighting, Standing, Survey, Target, Track, Triggers,
};
use serde_json::Value;
use std::sync::Arc;

/// A monitored section, as far as it can be read.
#[derive(Clone, Debug)]
pub struct Watched {
    pub chainage_m: Option<f64>,
    /// In hours since 1970, on the site's clock.
    pub sprayed_h: Option<f64>,
    pub measured: Measured,
    /// Those of the segments, then those of the targets.
    pub tracks: Vec<Track>,
    /// Whether every reading and every level could be read.
    pub is_whole: bool,
}

/// What a list of sections says of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    /// Never green unless all of the section could be read.
    pub light: Option<Light>,
    /// The share of a red level that is reached, by which sections with one light are ordered.
    pub share_of_red: f64,
    pub sentence: String,
}

/// Reads values, and remembers whether any was wrong or missing.
struct Lenient {
    is_whole: bool,
}

impl Lenient {
    fn optional(&mut self, group: &Value, field: &Field) -> Option<f64> {
        let value = group.get(field.key)?;
        let number = value.as_f64().filter(|_| field.fault(value).is_none());
        self.is_whole &= number.is_some();
        number
    }

    fn needed(&mut self, group: &Value, field: &Field) -> Option<f64> {
        self.is_whole &= group.get(field.key).is_some();
        self.optional(group, field)
    }

    /// The items of a list in a group, whose keys must all be known: a misspelt one would hide a value.
    fn items<'a>(&mut self, group: &'a Value, of_group: &Field, list: &Field) -> &'a [Value] {
        self.check_keys(group, of_group);
        self.is_whole &= group.get(list.key).is_none_or(|items| list.fault(items).is_none());
        path::items(group, list.key)
    }

    fn check_keys(&mut self, group: &Value, of_group: &Field) {
        self.is_whole &= group.as_object().is_some_and(|keys| keys.keys().all(|key| of_group.child(key).is_some()));
    }

    /// `None` if nothing is left of them.
    fn in_order<T>(&mut self, mut readings: Vec<T>, age_h: fn(&T) -> f64) -> Option<Vec<T>> {
        self.is_whole &= !readings.is_empty() && readings.is_sorted_by(|one, next| age_h(one) < age_h(next));
        readings.sort_by(|one, other| age_h(one).total_cmp(&age_h(other)));
        Some(readings).filter(|readings| !readings.is_empty())
    }

    fn reading(&mut self, item: &Value, survey: Survey) -> Option<Reading> {
        self.check_keys(item, &READING);
        Some(Reading {
            age_h: self.needed(item, &AGE)?,
            rise_m: if survey == Survey::RiseAndSpan { self.needed(item, &RISE)? } else { 0.0 },
            span_m: match survey {
                Survey::TapeChange => -self.needed(item, &CONVERGENCE)? / 1000.0,
                Survey::RiseAndSpan | Survey::TapeLength => self.needed(item, &SPAN)?,
            },
            face_distance_m: self.optional(item, &FACE_DISTANCE),
            is_new_zero: item[NEW_ZERO.key] == true,
        })
    }

    fn segment(&mut self, index: usize, segment: &Value) -> Option<Segment> {
        let items = self.items(segment, &SEGMENT, &READINGS);
        let survey = survey(&|field| items.iter().any(|item| item.get(field.key).is_some()));
        let readings = items.iter().filter_map(|item| self.reading(item, survey)).collect();
        let readings = self.in_order(readings, |reading: &Reading| reading.age_h)?;
        let name = series_name(segment[SEGMENT_NAME.key].as_str(), &SEGMENT, index);
        Some(Segment::new(name, segment[POSITION.key].as_f64(), survey, readings))
    }

    fn sighting(&mut self, item: &Value) -> Option<Sighting> {
        self.check_keys(item, &SIGHTING);
        Some(Sighting {
            age_h: self.needed(item, &AGE)?,
            movements_mm: COMPONENTS.map(|field| self.optional(item, field)),
            face_distance_m: self.optional(item, &FACE_DISTANCE),
            is_new_zero: item[NEW_ZERO.key] == true,
        })
    }

    fn target(&mut self, index: usize, target: &Value) -> Option<Target> {
        let sightings = self.items(target, &TARGET, &SIGHTINGS).iter().filter_map(|item| self.sighting(item)).collect();
        let sightings = self.in_order(sightings, |sighting: &Sighting| sighting.age_h)?;
        let name = series_name(target[SEGMENT_NAME.key].as_str(), &TARGET, index);
        let place_m = target[OFFSET.key].as_f64().zip(target[HEIGHT.key].as_f64());
        Some(Target::new(name, place_m.map(Into::into), sightings))
    }

    /// The levels for the segments or for the targets, if there are any. One that cannot be read is never reached.
    fn triggers(&mut self, levels: &Value, own: [&Field; 2]) -> Option<Triggers> {
        levels.as_object()?;
        self.check_keys(levels, &TRIGGERS);
        let [amber_mm, red_mm] = [(own[0], &AMBER), (own[1], &RED)].map(|(own, shared)| {
            self.needed(levels, if levels.get(own.key).is_some() { own } else { shared }).unwrap_or(f64::INFINITY)
        });
        let [amber_mm_per_day, red_mm_per_day] = [&AMBER_RATE, &RED_RATE].map(|field| self.optional(levels, field));
        Some(Triggers { amber_mm, red_mm, amber_mm_per_day, red_mm_per_day })
    }

    fn measured(&mut self, block: &Value) -> Measured {
        let [segments, targets] = [&SEGMENTS, &TARGETS].map(|list| self.items(block, &MONITORING, list));
        let segments: Vec<_> = segments.iter().enumerate().filter_map(|(at, one)| self.segment(at, one)).collect();
        let targets: Vec<_> = targets.iter().enumerate().filter_map(|(at, one)| self.target(at, one)).collect();
        // With no error to go by, no change counts as noise.
        let [rise_m, span_m] = [&RISE_ERROR, &SPAN_ERROR].map(|error| self.optional(block, error).unwrap_or(0.0) / 1e3);
        let levels = &block[TRIGGERS.key];
        Measured {
            triggers: segments.first().and_then(|_| self.triggers(levels, [&AMBER, &RED])),
            target_triggers: targets.first().and_then(|_| self.triggers(levels, [&AMBER_SETTLEMENT, &RED_SETTLEMENT])),
            segments,
            targets,
            errors: Errors { rise_m, span_m },
            present_h: f64::INFINITY,
        }
    }
}

/// Whether a block has only settings so far. A key that is unknown may be a misspelt list of readings.
fn waits_for_readings(block: &Value) -> bool {
    let is_a_setting =
        |key: &String| MONITORING.child(key).is_some_and(|field| ![&SEGMENTS, &TARGETS].contains(&field));
    block.as_object().is_some_and(|keys| !keys.is_empty() && keys.keys().all(is_a_setting))
}

impl Watched {
    /// `None` if the case is not monitored.
    pub fn of(case: &Value) -> Option<Self> {
        let block = case.get(MONITORING.key).filter(|block| !block.is_null() && !waits_for_readings(block))?;
        let mut lenient = Lenient { is_whole: true };
        let mut measured = lenient.measured(block);
        let sprayed_h = block[SPRAYED_AT.key].as_str().and_then(clock::hours_of);
        measured.present_h = present_h(&measured, sprayed_h);
        let chainage_m = case.get(CHAINAGE.key).filter(|value| CHAINAGE.fault(value).is_none()).and_then(Value::as_f64);
        Some(Self { chainage_m, sprayed_h, tracks: measured.tracks(), measured, is_whole: lenient.is_whole })
    }

    /// Each track that had been read twice by an age, with its figures then.
    pub fn standings_at(&self, age_h: f64) -> Vec<(&Track, Standing)> {
        let standing = |track: &Track| track.standing_at(track.last_until(age_h), self.measured.present_h);
        self.tracks.iter().filter_map(|track| Some((track, standing(track)?))).collect()
    }

    /// The light as it was at an age. Green needs every reading.
    pub fn light_at(&self, age_h: f64) -> Option<Light> {
        let light = self.standings_at(age_h).iter().filter_map(|(_, standing)| standing.light).max();
        light.filter(|light| self.is_whole || *light > Light::Green)
    }

    /// The track that sets the light now, with its figures and the share of a red level that it has reached.
    pub fn deciding(&self) -> Option<(&Track, Standing, f64)> {
        deciding(self.standings_at(f64::INFINITY).into_iter())
    }

    /// Its light now, and why.
    pub fn signal(&self) -> Signal {
        let light = self.light_at(f64::INFINITY);
        let deciding = self.deciding();
        let mut sentence = match deciding.and_then(|(track, standing, _)| light_sentence(track, &standing)) {
            _ if light.is_none() && !self.is_whole => "Some of its readings or levels are refused.".into(),
            Some(sentence) => sentence,
            None if deciding.is_some() => "It has no trigger levels.".into(),
            None => "Baseline only.".into(),
        };
        if light.is_some() && !watches_sinking(&self.measured) {
            sentence = format!("{sentence} {NOT_WATCHED}");
        }
        Signal { light, share_of_red: deciding.map_or(0.0, |(.., share)| share), sentence }
    }
}

impl Signal {
    /// Orders the worst first. A section with no light may be red, and so comes before the green ones.
    pub fn worst_first(&self, other: &Self) -> std::cmp::Ordering {
        let rank = |signal: &Self| (signal.light.filter(|light| *light > Light::Green), signal.light.is_none());
        rank(other).cmp(&rank(self)).then(other.share_of_red.total_cmp(&self.share_of_red))
    }
}

/// A sentence for each of these cases whose light is red.
pub fn red_lights(cases: impl Iterator<Item = Arc<Value>>) -> Vec<String> {
    let red = |(index, case): (usize, Arc<Value>)| {
        let signal = Some(Watched::of(&case)?.signal()).filter(|signal| signal.light == Some(Light::Red))?;
        Some(format!("The light of “{}” is red. {}", excerpt(&case_name(&case, index)), signal.sentence))
    };
    cases.enumerate().filter_map(red).collect()
}
