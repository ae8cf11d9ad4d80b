//! What a case says of its studies and its uncertainty. `studies` runs them.

pub mod plan;
pub mod study;
pub mod study_fields;
pub mod uncertainty;
pub mod uncertainty_fields;
