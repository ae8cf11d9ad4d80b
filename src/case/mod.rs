//! Runs the analyses on a case, and joins their checks into a verdict.

pub mod analysis;
pub mod calculation;
pub mod drawing;
pub mod edit;
pub mod examples;
pub mod fields;
pub mod finding;
pub mod outcome;
pub mod plans;
pub mod run;
pub mod sketch;
