//! A section, and the stages in which it is loaded.

use super::clauses::Interface;
use super::layers::{Forces, Section};

/// Design forces added in one stage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    /// How many layers are present: never fewer than in the stage before.
    pub layers: usize,
    pub added: Forces,
    pub shear_kn_per_m: f64,
    pub size_bars: bool,
    /// The share of its final strength that the innermost layer has by then.
    pub maturity: f64,
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// Every layer that any stage has, each with the pre-strain that it brings.
    pub section: Section,
    pub stages: Vec<Stage>,
    pub interface: Option<Interface>,
}
