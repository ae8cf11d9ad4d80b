//! Runs the analyses on a case, and joins their checks into a verdict.

pub mod derived;
pub mod edit;
pub mod examples;
pub mod fields;
pub mod finding;
pub mod intake;
pub mod joining;
pub mod opening;
pub mod outcome;
pub mod plans;
pub mod project_fields;
pub mod run;
pub mod view;
