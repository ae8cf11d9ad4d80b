//! The factors of Eurocode 2 on computed forces.

pub mod fields;
pub mod read;
