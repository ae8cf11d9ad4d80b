//! The segment that is picked, and what all its charts over age have in common.

use super::over_age;
use crate::analyses::monitoring::read::MonitoringCase;
use crate::mechanics::monitoring::{ReadingResults, Segment, SegmentResults, Track};
use crate::view::chart::{Axis, Chart, Xy};

/// One segment, with what its charts need.
#[derive(Clone, Copy)]
pub(super) struct Shown<'a> {
    pub case: &'a MonitoringCase,
    pub segment: &'a Segment,
    pub track: &'a Track,
    pub results: &'a SegmentResults,
}

impl Shown<'_> {
    /// A chart from spraying to `last_h`. Age is its first column.
    pub fn over_age(&self, title: &str, last_h: f64, y: Axis, columns: &[(&'static str, &'static str)]) -> Chart {
        over_age::frame(title, self.track, last_h, y, columns)
    }

    /// The age at the latest reading.
    pub fn last_h(&self) -> f64 {
        self.results.latest().map_or(0.0, |latest| latest.age_h)
    }

    /// A value over age, from `at_datum` at the first reading.
    pub fn path(&self, at_datum: Option<f64>, value: impl Fn(&ReadingResults) -> Option<f64>) -> Vec<Xy> {
        let later = self.results.moved().filter_map(|at| Some((at.age_h, value(at)?)));
        at_datum.map(|value| (self.segment.datum().age_h, value)).into_iter().chain(later).collect()
    }
}
