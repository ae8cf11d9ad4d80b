//! Checks, workings and charts that several analyses use.

pub(crate) mod aside;
pub(crate) mod capacity_charts;
pub(crate) mod eurocode_checks;
pub(crate) mod eurocode_workings;
pub(crate) mod outline_charts;
pub(crate) mod over;
pub(crate) mod point_charts;
pub(crate) mod point_checks;
pub(crate) mod point_summary;
pub(crate) mod section_charts;
pub(crate) mod set_workings;
