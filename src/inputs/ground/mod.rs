//! The ground: its stress, stiffness and strength.

pub mod fields;
pub mod long_term;
pub mod read;
pub mod strength;
