//! The words for what the mechanics of monitoring find.

use crate::format::text::{exact, quantity, with_unit};
use crate::mechanics::monitoring::{
    Ahead, Component, Measure, Measured, NoFit, NoForecast, ReadingResults, SegmentResults, Standing, State, Track,
};

/// It stands beside the light of a section that has no settlement.
pub const NOT_WATCHED: &str = "Sinking is not watched: no settlement is read.";

/// Whether any target has a settlement.
pub fn watches_sinking(measured: &Measured) -> bool {
    measured.targets.iter().any(|target| target.has(Component::Settlement))
}

/// Such as "Crown at 24.0 h", for a reading of a track.
pub(super) fn step_place(track: &Track, index: usize) -> String {
    format!("{} at {}", track.name, quantity(track.steps[index].age_h, "h"))
}

/// "Settlement" for a target that has only gone down, and otherwise "Movement".
pub(super) fn movement_word(track: &Track, index: usize) -> &'static str {
    let [down_mm, across_mm] = track.steps[index].changes_mm;
    if track.is_target && down_mm > 0.0 && across_mm == 0.0 { "Settlement" } else { "Movement" }
}

/// The track with the worst light, and of those the nearest to a red level, with the share of it that it has reached.
pub(super) fn deciding<'a>(
    standings: impl Iterator<Item = (&'a Track, Standing)>,
) -> Option<(&'a Track, Standing, f64)> {
    let with_share = |(track, standing): (&'a Track, Standing)| {
        let red_mm = track.levels.map_or(1e6, |levels| levels.red_mm);
        let red_mm_per_day = track.levels.and_then(|levels| levels.red_mm_per_day).unwrap_or(f64::INFINITY);
        (track, standing, (standing.movement_mm / red_mm).max(standing.rate.mm_per_day() / red_mm_per_day))
    };
    standings.map(with_share).min_by(|one, other| other.1.light.cmp(&one.1.light).then(other.2.total_cmp(&one.2)))
}

/// The movement if that sets the track's light, and otherwise its rate. `None` if it has no light.
pub(super) fn light_sentence(track: &Track, standing: &Standing) -> Option<String> {
    let triggers = track.levels?;
    if triggers.of_movement(standing.movement_mm) == standing.light? {
        let word = movement_word(track, standing.most_moved);
        let movement = quantity(standing.movement_mm, "mm");
        let noise = if track.is_within_noise(0, standing.most_moved) { ", within survey noise" } else { "" };
        let levels = levels_text(Some(triggers.amber_mm), Some(triggers.red_mm), "mm");
        return Some(format!("{word} {movement}, {}{noise} ({levels}).", step_place(track, standing.most_moved)));
    }
    let rate = quantity(standing.rate.mm_per_day(), "mm/day");
    let levels = levels_text(triggers.amber_mm_per_day, triggers.red_mm_per_day, "mm/day");
    Some(format!("Rate {rate}, {} ({levels}).", step_place(track, standing.rated)))
}

/// Such as "amber 10 mm, red 20 mm", with those that are set.
fn levels_text(amber: Option<f64>, red: Option<f64>, unit: &str) -> String {
    let named = |name: &str, level: Option<f64>| {
        Some(format!("{name} {}", with_unit(&exact(level.filter(|level| level.is_finite())?), unit)))
    };
    named("amber", amber).into_iter().chain(named("red", red)).collect::<Vec<_>>().join(", ")
}

/// Such as "14.2 (13.1 to 16.0)", in mm.
pub fn ahead_text(Ahead { movement_mm, range_mm: [least_mm, most_mm] }: Ahead) -> String {
    format!("{movement_mm:.1} ({least_mm:.1} to {most_mm:.1})")
}

/// What the band of a forecast covers.
pub const BAND: &str = "The 90 % band holds the curves of one law that fit the readings. It does not cover ground \
    that follows another law, the next bench, or a change of advance.";

/// Such as "Crown at 24.0 h".
pub(super) fn reading_place(segment: &SegmentResults, reading: &ReadingResults) -> String {
    format!("{} at {}", segment.name, quantity(reading.age_h, "h"))
}

/// As it stands within a sentence.
pub(super) fn measure_word(measure: Measure) -> &'static str {
    match measure {
        Measure::Rise => "rise",
        Measure::Span => "span",
    }
}

/// As it follows "It is".
pub(super) fn state_words(state: State) -> &'static str {
    match state {
        State::WithinNoise => "within survey noise",
        State::Elastic => "elastic",
        State::PastCracking => "past cracking",
        State::PastCrushing => "past crushing",
    }
}

/// Why a segment has no forecast.
pub(super) fn no_forecast_sentence(cause: NoForecast) -> &'static str {
    match cause {
        NoForecast::TooFewReadings => "A forecast needs 5 readings, or 7 with face distances.",
        NoForecast::NoTrend => "The readings show no trend beyond survey noise.",
    }
}

/// A β for which no sample failed, or every one, is written as a bound.
pub(super) fn beta_text(beta: f64, [least, most]: [f64; 2]) -> String {
    let rounded = |value: f64| format!("{value:.2}").replace('-', "−");
    match beta {
        f64::INFINITY => format!(">\u{a0}{}", rounded(least)),
        f64::NEG_INFINITY => format!("<\u{a0}{}", rounded(most)),
        _ => rounded(beta),
    }
}

/// Why a back-analysis has no values.
pub(super) fn no_fit_sentence(cause: NoFit) -> &'static str {
    match cause {
        NoFit::NoSeries => {
            "The modulus needs two readings of a span, a rise or a target with a place, and a design that can be \
             followed over their face distances or, with an advance, their ages."
        }
        NoFit::ModulusUndetermined => {
            "The readings do not determine the modulus. Either the movement is too small beside the survey error, or \
             the lining and the ground's strength decide it."
        }
        NoFit::NoBeamSolution => "The beam model has no solution under any load.",
        NoFit::TooFewChanges => "Two loads need two measured changes, from targets or segments that have a place.",
        NoFit::LoadsUndetermined => {
            "The readings do not determine the loads: very different ones fit as well. Segments at the crown and at \
             the walls together tell them apart best."
        }
    }
}
