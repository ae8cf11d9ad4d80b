//! What a segment has lost of its rise and span.

use super::over_age::{self, Line};
use super::shown::Shown;
use crate::mechanics::monitoring::{Measure, ReadingResults};
use crate::view::chart::{Chart, Ink};

impl Shown<'_> {
    /// Against the trigger levels, and with what the design expects of the leading measure.
    pub(super) fn movement(&self) -> Chart {
        let line = |name, ink, value: fn(&ReadingResults) -> Option<f64>| {
            let values_mm = self.results.readings.iter().map(|at| at.as_ref().map_or(Some(0.0), value));
            Line { name, ink, values_mm: values_mm.map(|value_mm| value_mm.unwrap_or(f64::NAN)).collect() }
        };
        let measured = vec![
            line("Rise", Ink::Blue, |at| at.rise_loss_mm),
            line("Span", Ink::Purple, |at| Some(at.convergence_mm)),
        ];
        let name = match self.results.measure {
            Measure::Rise => "Design, rise",
            Measure::Span => "Design, span",
        };
        let design = line(name, Ink::Muted, |at| at.predicted_mm);
        over_age::movement(self.track, measured, design, self.results.expected_final_mm)
    }
}
