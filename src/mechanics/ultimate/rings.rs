//! Both early-age rings, at every node and loaded step.

use super::{Design, Effects, Resistance, Usage, counted_at};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::staged;
use crate::mechanics::staged::{Contact, NoSolution, Point, Step};
use serde::{Deserialize, Serialize};

/// The worst node of one ring after one step.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Peak {
    pub usage: Usage,
    /// Above the springline.
    pub angle_deg: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct History {
    /// One for each step.
    pub bending: Vec<Peak>,
    pub shear: Vec<Peak>,
}

/// The rings, and their checks if there is a design to check.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub staged: staged::Results,
    /// In the order of [`Contact::ALL`].
    pub checks: Option<[History; 2]>,
}

impl From<&Point> for Effects {
    fn from(point: &Point) -> Self {
        Self::new(point.axial_kn_per_m, point.moment_knm_per_m, point.shear_kn_per_m)
    }
}

/// The step with the highest utilisation, and its peak. Round-off does not move it from the last.
pub fn governing(steps: &[Step], peaks: &[Peak]) -> Option<(usize, Peak)> {
    let last = peaks.len().checked_sub(1)?;
    let weight = |(step, peak): &(usize, Peak)| peak.usage.utilisation * if *step == last { 1.0 + 1e-6 } else { 1.0 };
    // Hard shotcrete only gains load, so of its steps the last is the worst.
    greatest_by(
        peaks.iter().copied().enumerate().filter(|(step, _)| *step == last || steps[*step].age_h.is_finite()),
        weight,
    )
}

pub fn resistance(design: &Design) -> Resistance {
    Resistance::new(counted_at(&design.section, design.section.depth_m()))
}

pub fn solve(
    input: &staged::Input,
    design: Option<&Design>,
    progress: &mut dyn FnMut(f64),
) -> Result<Results, NoSolution> {
    let checked = design.map(|design| (resistance(design), design.factors));
    let mut checks = [History::default(), History::default()];
    let watch = |contact: Contact, step: &Step, points: &[Point]| {
        let Some((resistance, factors)) = &checked else { return };
        let (aged, history) = (resistance.at(step.maturity), &mut checks[contact as usize]);
        let peak = |usage: &dyn Fn(Effects) -> Usage| {
            let angle_deg = |node: usize| 90.0 * node as f64 / (points.len() - 1) as f64;
            let peaks = points
                .iter()
                .enumerate()
                .map(|(node, at)| Peak { usage: usage(at.into()), angle_deg: angle_deg(node) });
            greatest_by(peaks.rev(), |peak| peak.usage.utilisation).unwrap_or_default()
        };
        history.bending.push(peak(&|effects| aged.bending(effects, factors)));
        history.shear.push(peak(&|effects| aged.shear(effects, factors)));
    };
    let staged = staged::solve(input, watch, progress)?;
    Ok(Results { staged, checks: design.map(|_| checks) })
}
