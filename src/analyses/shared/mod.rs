//! Checks, workings and charts that several analyses use.

pub mod aside;
pub mod capacity_charts;
pub mod eurocode_checks;
pub mod eurocode_workings;
pub mod outline_charts;
pub mod point_charts;
pub mod point_checks;
pub mod point_summary;
pub mod section_charts;
pub mod set_workings;
