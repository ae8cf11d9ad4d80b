//! The excavation cycle.

pub mod fields;
pub mod read;
