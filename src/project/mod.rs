//! A whole project, run to its results.

pub mod results;
pub mod verification;
