//! What the early-age rings are given, and the two ways in which they meet the ground.

use crate::mechanics::ccm;
use crate::mechanics::lining::Shotcrete;

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub ccm: ccm::Input,
    /// That of `ccm`, which must have one.
    pub lining: Shotcrete,
    pub k0: f64,
    /// On the half ring; even.
    pub elements: usize,
}

/// How the ring meets the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    Bonded,
    Frictionless,
}

impl Contact {
    /// In the order in which the rings are solved and stored.
    pub const ALL: [Self; 2] = [Self::Bonded, Self::Frictionless];

    /// Its name in results and in the ids of checks.
    pub fn key(self) -> &'static str {
        match self {
            Self::Bonded => "bonded",
            Self::Frictionless => "frictionless",
        }
    }
}
