//! Why the beam model may have no result.

use serde::{Deserialize, Serialize};

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoSolution {
    /// The net vertical load reaches the limit pressure of the springs.
    NoEquilibrium,
    /// The stiffnesses of lining and ground are too far apart for the mesh.
    NotConverged,
}
