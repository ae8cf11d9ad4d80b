//! Cases side by side.

pub mod charts;
pub mod tables;
