//! x

pub mod charts;
pub mod checks;
pub mod fields;
pub mod loads;
pub mod read;
mod read_springs;
pub mod sketch;
pub mod summary;
pub mod workings;
