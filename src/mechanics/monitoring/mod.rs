//! From surveyed targets, rise and span to a traffic light, forces and a reliability index (after Ghiasi and Omar).
//!
//! Units inside are m, MN and MPa, per metre of tunnel. N is positive in compression and M with the inner face in
//! tension. Movement is positive when the rise or the span shrinks.

mod back_analysis;
mod fit;
mod forces;
mod forecast;
mod input;
mod light;
mod limit_state;
mod placement;
mod prediction;
mod results;
mod sampling;
mod sulem;
mod survey;
mod target;
mod target_results;
mod track;
mod trial_meshes;

pub use back_analysis::{BackAnalysis, Fitted, NoFit, Unknown};
pub use fit::CONFIDENCE;
pub use forecast::{Ahead, Forecast, NoForecast, forecast};
pub use input::{Input, Measured, Model, NoSolution, Subject};
pub use light::{Light, Triggers};
pub use limit_state::{Mode, Plain};
pub use placement::{places_m, position_by_name_deg};
pub use results::{Creep, ReadingResults, Results, SegmentResults, State};
pub use sampling::Estimate;
pub use survey::{Errors, Measure, Reading, Segment, Survey, noise_mm};
pub use target::{Component, Sighting, Target};
pub use target_results::{SightingResults, TargetResults};
pub use track::{DAY_H, Rate, Standing, Step, Track};

/// `progress` is told the share that is done. Forces that cannot be worked out are an error, unless that would hide
/// an amber or a red light.
pub fn solve(input: &Input, progress: &mut dyn FnMut(f64)) -> Result<Results, NoSolution> {
    let design = input.design.as_ref().and_then(prediction::Design::new);
    let by_sequence = input.sequence.as_ref().map(prediction::Design::of_sequence);
    let expected = by_sequence.as_ref().unwrap_or(&design).as_ref();
    let mut results = Results::of_movement(&input.measured, expected);
    let total = input.measured.segments.iter().map(|segment| segment.readings.len()).sum::<usize>() as f64;
    let mut done = 0.0;
    for (segment, own) in input.measured.segments.iter().zip(&mut results.segments) {
        let share = segment.readings.len() as f64 / total;
        let forces = own.add_forces(input, segment, design.as_ref(), &mut |part| progress(done + part * share));
        results.no_forces = results.no_forces.or(forces.err());
        done += share;
    }
    if let Some(cause) = results.no_forces.filter(|_| results.light < Some(Light::Amber)) {
        return Err(cause);
    }
    results.note_utilisation();
    results.back_analysis = input.back_analysis.as_ref().map(|subject| back_analysis::solve(input, subject, progress));
    Ok(results)
}
