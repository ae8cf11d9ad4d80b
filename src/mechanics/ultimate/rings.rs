//! Both early-age rings, at every node and loaded step.

use super::design::{Design, counted_at};
use super::effects::{Effects, Factors};
use super::resistance::{Aged, Resistance, Usage};
use crate::mechanics::numerics::{greatest_by, is_worse};
use crate::mechanics::section::LastChord;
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

/// The worst node of one ring after each step, in bending and in shear.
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
    let may_govern =
        |step: usize, peak: &Peak| step == last || steps[step].age_h.is_finite() || peak.usage.utilisation.is_nan();
    greatest_by(peaks.iter().copied().enumerate().filter(|(step, peak)| may_govern(*step, peak)), weight)
}

/// That of the design's layer, without token reinforcement.
pub fn resistance(design: &Design) -> Resistance {
    Resistance::new(counted_at(&design.section, design.section.depth_m()))
}

/// The worst of the nodes `0..=last_node`. Of equal ones, it is the nearest to the crown.
fn worst_node(last_node: usize, mut usage_at: impl FnMut(usize) -> Usage) -> Peak {
    let mut worst_utilisation = f64::NEG_INFINITY;
    let mut worst_node = last_node;
    for node in (0..last_node + 1).rev() {
        let utilisation = usage_at(node).utilisation;
        if is_worse(utilisation, worst_utilisation) {
            worst_utilisation = utilisation;
            worst_node = node;
        }
    }
    Peak { usage: usage_at(worst_node), angle_deg: 90.0 * worst_node as f64 / last_node as f64 }
}

/// Checks the rings as they are loaded.
struct Checker<'a> {
    resistance: &'a Resistance,
    factors: Factors,
    /// The resistance at each step so far, which both rings share.
    ages: Vec<Aged<'a>>,
    /// For each node, where its two combinations met the envelope in the step before.
    last_chords: Vec<[LastChord; 2]>,
    /// In the order of [`Contact::ALL`].
    histories: [History; 2],
}

impl<'a> Checker<'a> {
    fn new(resistance: &'a Resistance, factors: Factors) -> Self {
        Self { resistance, factors, ages: Vec::new(), last_chords: Vec::new(), histories: Default::default() }
    }

    /// Adds a ring's next step. `points` are all nodes of its quarter.
    fn check(&mut self, contact: Contact, step: &Step, points: &[Point]) {
        let [bonded, frictionless] = &mut self.histories;
        let history = match contact {
            Contact::Bonded => bonded,
            Contact::Frictionless => frictionless,
        };
        let step_index = history.bending.len();
        if step_index == 0 {
            self.last_chords = vec![Default::default(); points.len()];
        }
        if step_index == self.ages.len() {
            self.ages.push(self.resistance.at(step.maturity));
        }
        let aged = &self.ages[step_index];
        let effects = |node: usize| Effects::from(&points[node]);
        let bending = |node: usize| aged.bending_near(effects(node), &self.factors, &mut self.last_chords[node]);
        let shear = |node: usize| aged.shear(effects(node), &self.factors);
        let last_node = points.len().checked_sub(1);
        history.bending.push(last_node.map(|last_node| worst_node(last_node, bending)).unwrap_or_default());
        history.shear.push(last_node.map(|last_node| worst_node(last_node, shear)).unwrap_or_default());
    }
}

/// Loads both rings and, with a design, checks them after every step. `progress` is told the share that is done.
pub fn solve(
    input: &staged::Input,
    design: Option<&Design>,
    progress: &mut dyn FnMut(f64),
) -> Result<Results, NoSolution> {
    let Some(design) = design else {
        return Ok(Results { staged: staged::solve(input, |_, _, _| {}, progress)?, checks: None });
    };
    let resistance = resistance(design);
    let mut checker = Checker::new(&resistance, design.factors);
    let staged = staged::solve(input, |contact, step, points| checker.check(contact, step, points), progress)?;
    Ok(Results { staged, checks: Some(checker.histories) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_whose_utilisation_is_not_a_number_is_the_peak() {
        for broken in 0..=2 {
            let usage = |node| Usage { utilisation: if node == broken { f64::NAN } else { 0.5 }, ..Usage::default() };
            assert!(worst_node(2, usage).usage.utilisation.is_nan());
        }
    }
}
