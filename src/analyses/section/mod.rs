//! x

pub mod checks;
pub mod fields;
pub mod read;
pub mod summary;
