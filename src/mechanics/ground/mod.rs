//! The ground: its strength criteria and its reaction to a circular opening.

mod curve;
mod properties;
pub mod ratings;
mod squeezing;
mod strength;

pub use curve::{GroundCurve, GroundPoint};
pub use properties::Ground;
pub use squeezing::{Squeezing, SqueezingClass};
pub(crate) use strength::flow_factor;
pub use strength::{ElasticStrain, HoekBrown, MohrCoulomb, Strength};
