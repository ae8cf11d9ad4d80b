//! Puts a surveyor's tables into a project, beside the readings that are there.

mod json;
mod known;
mod merge;
mod placement;
mod plan;
mod shown;

pub use json::{section_json, segment_json};
pub use plan::{Merged, Plan, Request, plan};
