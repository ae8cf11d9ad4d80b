//! A whole project, run to its results.

pub mod alignment;
mod cores;
pub mod drive;
pub mod import;
pub mod outline;
pub mod recent;
pub mod results;
pub mod start;
pub mod verification;
