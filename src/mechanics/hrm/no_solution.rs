//! Why the beam model may have no result.

use serde::{Deserialize, Serialize};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum NoSolution {
    #[error(
        "The net vertical load reaches the limit pressure of the ground springs, \
         so the ring sinks without end."
    )]
    NoEquilibrium,
    #[error(
        "The solver did not converge. The stiffnesses of lining and ground are too far apart for \
         this mesh: check their units, or use fewer elements."
    )]
    NotConverged,
}
