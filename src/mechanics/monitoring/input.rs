//! What the evaluation of readings is given, and why it may have no result.

use super::movement::Triggers;
use super::survey::{Errors, Segment};
use crate::mechanics::lining::Shotcrete;
use crate::mechanics::{ccm, hrm, sequence};
use serde::{Deserialize, Serialize};

/// What is fitted.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// In the input's `design`.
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
    /// Its excavation sequence, from which the expected movement then comes.
    pub sequence: Option<sequence::Input>,
    pub back_analysis: Option<Subject>,
}

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoSolution {
    /// The limit state is not finite for some readings or samples.
    NotFinite,
    /// The ground reaction gives no force for the age of the first reading.
    NoDesignForce,
}
