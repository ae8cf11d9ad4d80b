//! What a case says of its studies and its uncertainty. `studies` runs them.

pub mod study;
pub mod study_fields;
pub mod study_plan;
pub mod uncertainty;
pub mod uncertainty_fields;
pub mod uncertainty_plan;
