//! The analyses.

pub mod early_age;
pub mod ground_reaction;
pub mod imported_forces;
pub mod judgement;
pub mod lining_forces;
pub mod loose_blocks;
pub mod monitoring;
pub mod section;
pub mod shared;
pub mod shotcrete_tests;
pub mod strengthening;
