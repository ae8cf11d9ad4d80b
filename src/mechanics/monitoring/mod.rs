//! From measured rise and span to a traffic light, forces and a reliability index (after Ghiasi and Omar).
//!
//! Units inside are m, MN and MPa, per metre of tunnel. N is positive in compression and M with the inner face in
//! tension. Movement is positive when the rise or the span shrinks.

mod back_analysis;
mod fit;
mod forces;
mod forecast;
mod limit_state;
mod movement;
mod placement;
mod prediction;
mod results;
mod sampling;

pub use back_analysis::{BackAnalysis, Fitted, Subject};
pub use fit::CONFIDENCE;
pub use forecast::{Forecast, NoForecast};
pub use limit_state::{Mode, Plain};
pub use movement::{Light, Measure, Rate, Triggers};
pub use results::{Creep, ReadingResults, Results, SegmentResults, State};
pub use sampling::Estimate;

use crate::mechanics::ccm;
use crate::mechanics::lining::Shotcrete;
use serde::{Deserialize, Serialize};

/// One survey of a segment. A tape line has no rise, and may have a span from any datum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub age_h: f64,
    pub rise_m: f64,
    pub span_m: f64,
    pub face_distance_m: Option<f64>,
}

/// What the readings of a segment hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Survey {
    RiseAndSpan,
    TapeLength,
    TapeChange,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub name: String,
    /// Of its middle, clockwise from the crown.
    pub position_deg: Option<f64>,
    pub survey: Survey,
    /// Never empty, and in order of age.
    pub readings: Vec<Reading>,
}

/// Standard deviations of one reading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Errors {
    pub rise_m: f64,
    pub span_m: f64,
}

/// What forces and reliability need beyond the readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    pub shotcrete: Shotcrete,
    pub tensile_strength_mpa: f64,
    /// |M|/(N·h) past which cracking governs.
    pub cracking_eccentricity: f64,
    pub creep_coefficient: f64,
    /// The typed modulus already allows for creep.
    pub is_modulus_reduced: bool,
    pub takes_middle_modulus: bool,
    /// Start from the force of the design, not from zero.
    pub adds_design_force: bool,
    pub samples: usize,
    pub seed: u64,
    pub thickness_cov: f64,
    pub material_cov: f64,
    pub modulus_correlation: Option<f64>,
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub segments: Vec<Segment>,
    pub errors: Errors,
    pub triggers: Option<Triggers>,
    /// `None` if every segment is a tape line.
    pub model: Option<Model>,
    /// The case's own ground reaction.
    pub design: Option<ccm::Input>,
    pub back_analysis: Option<Subject>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum NoSolution {
    #[error(
        "The limit state is not finite for some readings or samples, and cannot count as safe. \
         Check rise and span against the thickness and the survey errors."
    )]
    NotFinite,
    #[error("The force at the first reading cannot be taken from the ground reaction, which gives none for that age.")]
    NoDesignForce,
}

impl Segment {
    pub fn datum(&self) -> &Reading {
        &self.readings[0]
    }

    pub fn measures(&self) -> &'static [Measure] {
        if self.survey == Survey::RiseAndSpan { &[Measure::Rise, Measure::Span] } else { &[Measure::Span] }
    }

    pub fn has_face_distances(&self) -> bool {
        self.readings.iter().all(|reading| reading.face_distance_m.is_some())
    }
}

/// `progress` is told the share that is done.
pub fn solve(input: &Input, progress: &mut dyn FnMut(f64)) -> Result<Results, NoSolution> {
    let design = input.design.as_ref().and_then(prediction::Design::new);
    let total = input.segments.iter().map(|segment| segment.readings.len()).sum::<usize>() as f64;
    let mut done = 0.0;
    let solve_segment = |segment: &Segment| {
        let (before, share) = (done, segment.readings.len() as f64 / total);
        done += share;
        SegmentResults::solve(input, segment, design.as_ref(), &mut |part| progress(before + part * share))
    };
    let segments = input.segments.iter().map(solve_segment).collect::<Result<_, _>>()?;
    Ok(Results::new(segments, input.back_analysis.as_ref().map(|subject| back_analysis::solve(input, subject))))
}
