//! Cases side by side.

pub mod charts;
pub mod profile;
pub mod tables;
