//! A whole project, run to its results.

pub mod drive;
pub mod import;
pub mod recent;
pub mod results;
pub mod verification;
