//! From measured rise and span to a traffic light, forces and a reliability index (after Ghiasi and Omar).
//!
//! Units inside are m, MN and MPa, per metre of tunnel. N is positive in compression and M with the inner face in
//! tension. Movement is positive when the rise or the span shrinks.

mod back_analysis;
mod fit;
mod forces;
mod forecast;
mod input;
mod limit_state;
mod movement;
mod placement;
mod prediction;
mod results;
mod sampling;
mod survey;

pub use back_analysis::{BackAnalysis, Fitted, NoFit, Unknown};
pub use fit::CONFIDENCE;
pub use forecast::{Forecast, NoForecast};
pub use input::{Input, Model, NoSolution, Subject};
pub use limit_state::{Mode, Plain};
pub use movement::{Light, Rate, Triggers};
pub use results::{Creep, ReadingResults, Results, SegmentResults, State};
pub use sampling::Estimate;
pub use survey::{Errors, Measure, Reading, Segment, Survey};

/// `progress` is told the share that is done.
pub fn solve(input: &Input, progress: &mut dyn FnMut(f64)) -> Result<Results, NoSolution> {
    let design = input.design.as_ref().and_then(prediction::Design::new);
    let by_sequence = input.sequence.as_ref().map(prediction::Design::of_sequence);
    let expected = by_sequence.as_ref().unwrap_or(&design).as_ref();
    let total = input.segments.iter().map(|segment| segment.readings.len()).sum::<usize>() as f64;
    let mut done = 0.0;
    let solve_segment = |segment: &Segment| {
        let before = done;
        let share = segment.readings.len() as f64 / total;
        done += share;
        SegmentResults::solve(input, segment, design.as_ref(), expected, &mut |part| progress(before + part * share))
    };
    let segments = input.segments.iter().map(solve_segment).collect::<Result<_, _>>()?;
    Ok(Results::new(segments, input.back_analysis.as_ref().map(|subject| back_analysis::solve(input, subject))))
}
