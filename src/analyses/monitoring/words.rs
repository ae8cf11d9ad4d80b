//! The words for what the mechanics of monitoring find.

use crate::format::text::quantity;
use crate::mechanics::monitoring::{Measure, NoFit, NoForecast, ReadingResults, SegmentResults, State};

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
            "The modulus needs two readings of a span or a rise, and a ground reaction that can be followed over their \
             face distances or, with an advance, their ages."
        }
        NoFit::ModulusUndetermined => {
            "The readings do not determine the modulus. Either the movement is too small beside the survey error, or \
             the lining and the ground's strength decide it."
        }
        NoFit::NoBeamSolution => "The beam model has no solution under any load.",
        NoFit::TooFewChanges => "Two loads need two measured changes, from segments that have a position and a span.",
        NoFit::LoadsUndetermined => {
            "The readings do not determine the loads: very different ones fit as well. Segments at the crown and at \
             the walls together tell them apart best."
        }
    }
}
