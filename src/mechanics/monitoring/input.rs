//! What the evaluation of readings is given, and why it may have no result.

use super::light::Triggers;
use super::survey::{Errors, Segment};
use super::target::Target;
use super::track::Track;
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::{ccm, hrm, sequence};
use serde::{Deserialize, Serialize};

/// What is fitted.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// In the input's `sequence`, or else in its `design`.
    GroundModulus,
    Loads(Box<hrm::Input>),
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

/// All that the light of a section needs.
#[derive(Clone, Debug, PartialEq)]
pub struct Measured {
    pub segments: Vec<Segment>,
    pub targets: Vec<Target>,
    pub errors: Errors,
    /// For the segments.
    pub triggers: Option<Triggers>,
    pub target_triggers: Option<Triggers>,
    /// A reading past this age is dated in the future. It is infinite if none is.
    pub present_h: f64,
}

impl Measured {
    /// Those of the segments, then those of the targets.
    pub fn tracks(&self) -> Vec<Track> {
        let segments = self.segments.iter().map(|segment| Track::of_segment(segment, &self.errors, self.triggers));
        let targets = self.targets.iter().map(|target| Track::of_target(target, &self.errors, self.target_triggers));
        segments.chain(targets).collect()
    }

    /// The age at every reading of any segment or target.
    pub fn ages_h(&self) -> impl Iterator<Item = f64> {
        let of_segments = self.segments.iter().flat_map(|segment| &segment.readings).map(|reading| reading.age_h);
        of_segments.chain(self.targets.iter().flat_map(|target| &target.sightings).map(|sighting| sighting.age_h))
    }
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub measured: Measured,
    /// `None` if no segment has a rise.
    pub model: Option<Model>,
    /// The case's own ground reaction.
    pub design: Option<ccm::Input>,
    /// Its excavation sequence, from which the expected movement then comes.
    pub sequence: Option<sequence::Input>,
    pub back_analysis: Option<Subject>,
}

/// Why the readings give no forces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoSolution {
    /// The limit state is not finite for some readings or samples.
    NotFinite,
    /// The ground reaction gives no force for the age of the first reading.
    NoDesignForce,
}
