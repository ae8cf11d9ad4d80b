//! Eurocode 2 on computed and imported forces. Effects are factored, never the ground.
//!
//! How the standard is applied to these forces is our decision, not a clause of it.

pub mod beams;
mod design;
mod effects;
pub mod imported;
mod layered;
mod resistance;
pub mod rings;
pub mod strengthening;

pub use design::{Design, counted, counted_at, moved_depth_m};
pub use effects::{Effects, Factors};
pub use layered::StageUse;
pub use resistance::{Aged, Resistance, Usage};
