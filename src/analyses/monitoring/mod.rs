//! x

pub mod charts;
pub mod checks;
pub mod fields;
pub mod read;
mod read_segments;
pub mod summary;
pub mod workings;
